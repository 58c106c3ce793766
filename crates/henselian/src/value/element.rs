//! Elements of a field chosen at run time.

use std::fmt;

use super::field::Field;
use super::polynomial::Polynomial;
use crate::dispatch::PolyHandle;
use crate::syntax::Form;
use crate::{Error, Result};

/// An element of a [`Field`]. It prints as an expression in integers and the field's generators.
///
/// Over a local field it knows its [precision](Self::precision). The operators `+ - * /` take references,
/// keep only the digits that are proved, and give a `Result`, because operands in different fields are an error.
/// Equality and hashing go by the digits that are written; [`agrees_with`](Self::agrees_with) allows for precision.
///
/// ```
/// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
/// let unit = (1 / (&field.generator()? + 1)?)?;
/// assert_eq!(unit.to_string(), "a - 1");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Element(pub(crate) Polynomial);

impl Element {
    /// The field of this element.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a")?.field(), field);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn field(&self) -> Field {
        self.0.field()
    }

    /// The N for which this element is known modulo π^N, or `None` if it is exact.
    ///
    /// ```
    /// let roots = henselian::roots("x^2 - 2", "Q_7")?;
    /// assert_eq!((roots.roots()[0].root() * 7)?.precision(), Some(21));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn precision(&self) -> Option<i64> {
        self.0.precisions().first().copied().flatten()
    }

    /// This element of a local field, known only modulo π^`digits`. No precision is ever raised.
    ///
    /// ```
    /// let third = henselian::Field::padic(5)?.element("1/3")?;
    /// assert_eq!(third.with_precision(2)?.to_string(), "17 + O(5^2)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn with_precision(&self, digits: i64) -> Result<Element> {
        self.0.with_precisions(&[Some(digits)])?.truncated().map(Element)
    }

    /// The exact element that the written digits make.
    ///
    /// ```
    /// let inexact = henselian::Field::padic(5)?.element("17 + O(5^2)")?;
    /// assert_eq!(inexact.representative().precision(), None);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn representative(&self) -> Element {
        Element(self.0.representative())
    }

    /// Whether every digit that is known is 0.
    ///
    /// ```
    /// assert!(henselian::Field::padic(5)?.element("25 + O(5^2)")?.is_zero());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    pub(crate) fn form(&self) -> Form {
        self.0.handle.forms().pop().unwrap_or_else(|| Form::number(0))
    }

    /// This exact element as part of a result that is right to so many digits.
    pub(crate) fn rounded(self, digits: Option<i64>) -> Self {
        Element(self.0.rounded(digits, 1))
    }

    /// The digits of its `O(…)` term. A root in a result has none, though it knows its precision.
    pub(super) fn stated_digits(&self) -> Option<i64> {
        self.0.handle.known().first().copied().flatten()
    }

    pub(super) fn check_digits(&self, needed: i64) -> Result<()> {
        match self.stated_digits().filter(|&digits| digits < needed) {
            Some(digits) => {
                Err(Error::precision(format!("this needs {needed} digits, and the element has {digits}")))
            }
            None => Ok(()),
        }
    }
}

impl Field {
    pub(crate) fn wrap_element(&self, handle: PolyHandle) -> Element {
        Element(self.wrap(handle))
    }

    pub(crate) fn element_of(&self, form: Form) -> Result<Element> {
        self.polynomial_of(&[form], "").map(Element)
    }
}

impl fmt::Display for Element {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
