//! The one error type.

/// Why a computation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Bad syntax or usage, the zero polynomial, not a field, or a method that does not apply.
    Invalid,
    /// The digits of the input do not determine the answer.
    Precision,
    /// Past a documented limit, or past the timeout.
    Limit,
}

/// An error, whose message names the cause and the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The result of a computation that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Error { kind: ErrorKind::Invalid, message: message.into() }
    }

    pub(crate) fn precision(message: impl Into<String>) -> Self {
        Error { kind: ErrorKind::Precision, message: message.into() }
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Error { kind: ErrorKind::Limit, message: message.into() }
    }

    /// The kind of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}
