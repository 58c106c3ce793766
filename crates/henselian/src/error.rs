//! The one error type.

use std::borrow::Cow;

use serde::Serialize;

/// Why a computation gave no answer.
///
/// ```
/// use henselian::ErrorKind;
///
/// assert_eq!(henselian::factor("0", "Q_2").unwrap_err().kind(), ErrorKind::Invalid);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ErrorKind {
    /// Bad syntax or usage, the zero polynomial, not a field, or a method that does not apply.
    Invalid,
    /// The digits of the input do not determine the answer.
    Precision,
    /// Past a documented limit, the free memory or the timeout.
    Limit,
    /// Stopped through [`Options::interrupt`](crate::Options::interrupt).
    Interrupted,
    /// A check of the library on itself failed, which is a bug.
    Internal,
}

/// An error, whose message names the cause and the way out.
///
/// ```
/// let error = henselian::factor("x^2 + 1", "Q_91").unwrap_err();
/// assert!(error.to_string().contains("divisible by 7"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
}

/// The result of a computation that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Error { kind: ErrorKind::Invalid, message: message.into(), column: None }
    }

    pub(crate) fn precision(message: impl Into<String>) -> Self {
        Error { kind: ErrorKind::Precision, ..Error::invalid(message) }
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Error { kind: ErrorKind::Limit, message: message.into(), column: None }
    }

    pub(crate) fn interrupted() -> Self {
        Error { kind: ErrorKind::Interrupted, ..Error::invalid("the computation was interrupted") }
    }

    pub(crate) fn internal(message: impl Into<String>) -> Self {
        Error { kind: ErrorKind::Internal, ..Error::invalid(message) }
    }

    /// Points the error at a byte of `text`.
    pub(crate) fn at(self, text: &str, offset: usize) -> Self {
        let column = text[..offset].chars().count() + 1;
        Error { message: format!("column {column}: {}", self.message), column: Some(column), ..self }
    }

    /// Names the part of a larger input in which the error lies.
    pub(crate) fn within(self, part: &str) -> Self {
        Error { message: format!("in {part}: {}", self.message), column: None, ..self }
    }

    /// The kind of this error.
    ///
    /// ```
    /// let error = henselian::factor("x^99999999999", "Q_2").unwrap_err();
    /// assert_eq!(error.kind(), henselian::ErrorKind::Limit);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The place of the fault in the text that was being read, in characters from 1.
    ///
    /// ```
    /// assert_eq!(henselian::factor("x² + * 1", "Q_2").unwrap_err().column(), Some(6));
    /// ```
    pub fn column(&self) -> Option<usize> {
        self.column
    }
}

/// `text`, cut to a length that suits a message.
pub(crate) fn abridged(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(200) {
        Some((end, _)) => format!("{}...", &text[..end]).into(),
        None => text.into(),
    }
}
