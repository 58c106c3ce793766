//! Elements of a field chosen at run time, and their arithmetic.

use std::fmt;

use super::base::Operation;
use super::run::guarded;
use crate::{Field, Polynomial, Result};

/// An exact element of a [`Field`]. It prints as an expression in integers and the field's generators.
///
/// An operation fails if its operands lie in different fields. Those from [`valuation`](Self::valuation)
/// on need a local field.
///
/// ```
/// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
/// let unit = field.element("1/(1 + a)")?;
/// assert_eq!(unit.to_string(), "a - 1");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone)]
pub struct Element(pub(super) Polynomial);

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

    /// The sum.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a")?.add(&field.element("1")?)?, field.element("a + 1")?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn add(&self, other: &Element) -> Result<Element> {
        guarded(|| self.0.0.operate(Operation::Add(other)))
    }

    /// The difference.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a")?.sub(&field.element("1")?)?, field.element("a - 1")?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn sub(&self, other: &Element) -> Result<Element> {
        guarded(|| self.0.0.operate(Operation::Subtract(other)))
    }

    /// The product.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a")?.mul(&field.element("3a")?)?, field.element("6")?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn mul(&self, other: &Element) -> Result<Element> {
        guarded(|| self.0.0.operate(Operation::Multiply(other)))
    }

    /// The quotient by a non-zero element.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("2")?.div(&field.element("a")?)?, field.element("a")?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn div(&self, other: &Element) -> Result<Element> {
        self.mul(&other.pow(-1)?)
    }

    /// The power, for an exponent of either sign.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a")?.pow(-3)?.to_string(), "1/4*a");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn pow(&self, exponent: i64) -> Result<Element> {
        guarded(|| self.0.0.operate(Operation::Power(exponent)))
    }

    /// The valuation, which is 1 for a uniformizer and `None` for 0.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("4 + 2a")?.valuation()?, Some(3));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn valuation(&self) -> Result<Option<i64>> {
        guarded(|| self.field().tower()?.valuation(self))
    }

    /// The canonical representative modulo π^`digits`, in which results are printed.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a/3")?.truncate(5)?.to_string(), "3*a");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn truncate(&self, digits: i64) -> Result<Element> {
        guarded(|| self.field().tower()?.truncate(self, digits))
    }

    /// The class of an integral element in the [residue field](Field::residue_field).
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a + 1/3")?.residue()?.to_string(), "1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn residue(&self) -> Result<Element> {
        guarded(|| self.field().tower()?.residue(self))
    }

    /// The root of unity, or 0, with the same residue as this integral element, modulo π^`digits`.
    ///
    /// ```
    /// let two = "Q_5".parse::<henselian::Field>()?.element("2")?;
    /// assert_eq!(two.teichmuller(3)?.to_string(), "57");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn teichmuller(&self, digits: u64) -> Result<Element> {
        self.field().teichmuller(&self.residue()?, digits)
    }

    /// The norm down to the field [below](Field::below).
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("3 + a")?.norm()?.to_string(), "7");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn norm(&self) -> Result<Element> {
        guarded(|| self.field().tower()?.norm(self))
    }

    /// The trace down to the field [below](Field::below).
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("3 + a")?.trace()?.to_string(), "6");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn trace(&self) -> Result<Element> {
        guarded(|| self.field().tower()?.trace(self))
    }
}

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.0.0.operate(Operation::Subtract(other)).is_ok_and(|difference| difference.0.degree().is_none())
    }
}

impl Eq for Element {}

impl fmt::Display for Element {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
