//! Polynomials over a field chosen at run time.

use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};

use super::field::Field;
use super::precision::{checked_digits, least, trimmed};
use crate::dispatch::{Operation, PolyHandle};
use crate::error::abridged;
use crate::guard::guarded;
use crate::syntax::{Form, Precisions, check_name, check_size};
use crate::{Error, Result};

/// A polynomial in one variable, which knows its [`Field`]. Cloning is cheap.
///
/// It prints with explicit `*`, in a form that gp and [`Field::polynomial`] read back.
///
/// Over a local field it knows the [precisions](Self::precisions) of its coefficients. The operators
/// `+ - * / %` keep only the digits that are proved, and give a `Result`, because operands over different fields
/// or in different variables are an error. Equality and hashing go by the digits that are written;
/// [`agrees_with`](Self::agrees_with) allows for precision.
///
/// ```
/// let field = henselian::Field::padic(2)?;
/// let x = field.variable("x")?;
/// let f = (&x * &x - &x)? + 3;
/// assert_eq!(f?, field.polynomial("x^2 - x + 3")?);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial {
    pub(crate) field: Field,
    pub(crate) handle: PolyHandle,
    /// In a result: the digits to which so many of the lowest coefficients are right. Unlike the precisions
    /// in the handle they are not printed, and the methods of `Options` pass over them.
    rounding: Option<(i64, usize)>,
}

impl Field {
    pub(crate) fn wrap(&self, handle: PolyHandle) -> Polynomial {
        Polynomial { field: self.clone(), handle, rounding: None }
    }

    pub(crate) fn polynomial_of(&self, coefficients: &[Form], variable: &str) -> Result<Polynomial> {
        Ok(self.wrap(self.handle().clone().polynomial(coefficients, Vec::new(), variable)?))
    }

    pub(super) fn check_free(&self, name: &str) -> Result<()> {
        check_name(name)?;
        if self.is_free(name) {
            return Ok(());
        }
        let field = abridged(self.name());
        Err(Error::invalid(format!("`{name}` is already a generator of {field}; choose another name")))
    }
}

impl Polynomial {
    /// The field of the coefficients.
    ///
    /// ```
    /// let f = "Qp(2)".parse::<henselian::Field>()?.polynomial("x")?;
    /// assert_eq!(f.field().to_string(), "Q_2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn field(&self) -> Field {
        self.field.clone()
    }

    /// The name of the variable.
    ///
    /// ```
    /// let f = "F_4".parse::<henselian::Field>()?.polynomial("a*T + 1")?;
    /// assert_eq!(f.variable(), "T");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn variable(&self) -> &str {
        self.handle.variable()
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
        let inexact = self.rounding.map_or(self.handle.known().len(), |(_, count)| count);
        self.handle.len().max(inexact).checked_sub(1)
    }

    /// The digits of the `O(…)` term that is printed with the coefficient of this degree. A factor in a result
    /// prints none, and [`precisions`](Self::precisions) has its digits.
    ///
    /// ```
    /// let f = "Q_3".parse::<henselian::Field>()?.polynomial("x^2 + 3*(2 + O(3^5))")?;
    /// assert_eq!((f.precision(0), f.precision(1)), (Some(6), None));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn precision(&self, degree: usize) -> Option<i64> {
        *self.handle.known().get(degree)?
    }

    /// The absolute precision of each coefficient from the constant term up, with `None` for an exact one.
    /// The list ends with the last inexact one, so it is empty for an exact polynomial.
    ///
    /// ```
    /// let factorization = henselian::factor("x^2 + 1", "Q_5")?;
    /// assert_eq!(factorization.factors()[0].poly().precisions(), [Some(20)]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn precisions(&self) -> Vec<Option<i64>> {
        match self.rounding {
            Some((digits, count)) => vec![Some(digits); count],
            None => self.handle.known().clone(),
        }
    }

    /// Whether every coefficient is exact.
    ///
    /// ```
    /// assert!(!henselian::factor("x^2 + 1", "Q_5")?.factors()[0].poly().is_exact());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_exact(&self) -> bool {
        self.rounding.is_none() && self.handle.known().is_empty()
    }

    /// This polynomial with each coefficient known only to so many digits, from the constant term up. No
    /// precision is ever raised.
    ///
    /// ```
    /// let f = henselian::Field::padic(3)?.polynomial_from([-9, 0, 1])?;
    /// assert_eq!(f.with_precisions(&[Some(10)])?.to_string(), "x^2 - 9 + O(3^10)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn with_precisions(&self, precisions: &[Option<i64>]) -> Result<Polynomial> {
        let known = trimmed(least(&self.precisions(), precisions));
        if !known.is_empty() && !self.field.is_local() {
            return Err(Error::invalid("an input precision needs a local field"));
        }
        check_size(known.len().saturating_sub(1), 1, 0)?;
        Ok(self.field.wrap(self.handle.restated(checked_digits(known)?, self.variable())))
    }

    /// The exact polynomial that the written digits make.
    ///
    /// ```
    /// assert!(henselian::factor("x^2 + 1", "Q_5")?.factors()[0].poly().representative().is_exact());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn representative(&self) -> Polynomial {
        self.field.wrap(self.handle.restated(Vec::new(), self.variable()))
    }

    /// The same coefficients in another variable.
    ///
    /// ```
    /// let f = henselian::Field::rationals().polynomial_from([1, 0, 1])?;
    /// assert_eq!(f.with_variable("y")?.to_string(), "y^2 + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn with_variable(&self, name: &str) -> Result<Polynomial> {
        self.field.check_free(name).map(|()| self.renamed(name))
    }

    /// Whether every digit that is known is 0.
    ///
    /// ```
    /// assert!(henselian::Field::padic(5)?.polynomial("O(5^3)*x")?.is_zero());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_zero(&self) -> bool {
        let known = self.precisions();
        let is_hidden = |(valuation, digits): (Option<i64>, &Option<i64>)| {
            valuation.is_none_or(|valuation| digits.is_some_and(|digits| valuation >= digits))
        };
        self.handle.len() <= known.len() && self.handle.valuations().into_iter().zip(&known).all(is_hidden)
    }

    /// One entry of [`Self::precisions`].
    pub(super) fn digits_of(&self, degree: usize) -> Option<i64> {
        self.rounding
            .filter(|(_, count)| degree < *count)
            .map(|(digits, _)| digits)
            .or(self.precision(degree))
    }

    pub(super) fn renamed(&self, variable: &str) -> Self {
        Polynomial { handle: self.handle.restated(self.handle.known().clone(), variable), ..self.clone() }
    }

    /// This exact polynomial as part of a result, in which `count` coefficients are right to so many digits.
    pub(crate) fn rounded(self, digits: Option<i64>, count: usize) -> Self {
        Polynomial { rounding: digits.filter(|_| count > 0).map(|digits| (digits, count)), ..self }
    }

    /// The polynomial that its text stands for, in which a factor from a result is exact.
    pub(crate) fn as_printed(&self) -> Cow<'_, Self> {
        self.rounding.map_or(Cow::Borrowed(self), |_| Cow::Owned(self.field.wrap(self.handle.clone())))
    }

    /// The polynomial with all its precisions as `O(…)` terms.
    pub(crate) fn stated(&self) -> Self {
        match self.rounding {
            Some(_) => self.field.wrap(self.handle.restated(self.precisions(), self.variable())),
            None => self.clone(),
        }
    }

    /// Without the digits that are not known.
    pub(super) fn truncated(&self) -> Result<Self> {
        self.operate(Operation::Keep, self.precisions(), self.variable())
    }

    pub(super) fn operate(&self, operation: Operation, known: Precisions, variable: &str) -> Result<Self> {
        guarded(|| {
            Ok(self.field.wrap(self.handle.operate(operation, checked_digits(trimmed(known))?, variable)?))
        })
    }

    /// The variable, unless this is a constant.
    pub(super) fn true_variable(&self) -> Option<&str> {
        (self.degree() > Some(0)).then(|| self.variable())
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.handle.has_centre_of(&other.handle)
            && (self.handle.len() < 2 || self.variable() == other.variable())
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.field, self.handle.forms()).hash(state);
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.handle.full_text())
    }
}
