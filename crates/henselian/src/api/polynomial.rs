//! Polynomials over a field chosen at run time.

use std::fmt;
use std::sync::Arc;

use super::base::AnyPolynomial;
use crate::text::Expression;
use crate::{Element, Field, Options, Result};

/// A polynomial in one variable, which knows its [`Field`]. Cloning is cheap.
///
/// It prints with explicit `*`, in a form that gp and [`Field::polynomial`] read back.
///
/// ```
/// let f = "Q_2".parse::<henselian::Field>()?.polynomial("2(x + 1)^2 - 5/2")?;
/// assert_eq!(f.to_string(), "2*x^2 + 4*x - 1/2");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial(pub(super) Arc<dyn AnyPolynomial>);

impl Polynomial {
    /// The field of the coefficients.
    ///
    /// ```
    /// let f = "Qp(2)".parse::<henselian::Field>()?.polynomial("x")?;
    /// assert_eq!(f.field().to_string(), "Q_2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn field(&self) -> Field {
        self.0.field()
    }

    /// The name of the variable.
    ///
    /// ```
    /// let f = "F_4".parse::<henselian::Field>()?.polynomial("a*T + 1")?;
    /// assert_eq!(f.variable(), "T");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn variable(&self) -> &str {
        self.0.variable()
    }

    /// The degree, or `None` for the zero polynomial.
    ///
    /// ```
    /// let field: henselian::Field = "F_2".parse()?;
    /// assert_eq!(field.polynomial("2x^3 + x")?.degree(), Some(1));
    /// assert_eq!(field.polynomial("2x^3")?.degree(), None);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.0.coefficient_count().checked_sub(1)
    }

    /// The coefficients, from the constant term up to the leading one, without any `O(…)`.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^2 - 1/3")?;
    /// let coefficients: Vec<_> = f.coefficients().map(|c| c.to_string()).collect();
    /// assert_eq!(coefficients, ["-1/3", "0", "1"]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator {
        (0..self.0.coefficient_count()).map(|index| self.0.coefficient(index))
    }

    /// The absolute precision of the coefficient of this degree, or `None` if it is exact.
    ///
    /// ```
    /// let f = "Q_3".parse::<henselian::Field>()?.polynomial("x^2 + 3*(2 + O(3^5))")?;
    /// assert_eq!((f.precision(0), f.precision(1)), (Some(6), None));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn precision(&self, degree: usize) -> Option<i64> {
        *self.0.known().get(degree)?
    }
}

impl Options {
    /// Reads a polynomial over `field`: an expression, or a list of coefficients.
    ///
    /// ```
    /// let f = henselian::Options::new().polynomial(&"Q_2".parse()?, "(x^3 - 1)/(x - 1)")?;
    /// assert_eq!(f.to_string(), "x^2 + x + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn polynomial(&self, field: &Field, text: &str) -> Result<Polynomial> {
        self.run(|| field.0.clone().read(&Expression::parse_statement(text)?, self))
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.0.full_text())
    }
}
