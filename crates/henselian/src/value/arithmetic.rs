//! Sums, products, powers and values of polynomials, and so of elements, with their precisions.

use henselian_algebra::control::checkpoint;

use super::coefficients::Coefficient;
use super::element::Element;
use super::polynomial::Polynomial;
use super::precision::{least, of_product};
use crate::dispatch::{Operation, check_same_field};
use crate::guard::guarded;
use crate::syntax::Precisions;
use crate::{Error, Result};

impl Polynomial {
    /// The variable of a result of this polynomial and `other`, unless they cannot be mixed.
    pub(super) fn common_variable<'a>(&'a self, other: &'a Self) -> Result<&'a str> {
        check_same_field(self.field.name(), other.field.name())?;
        match (self.true_variable(), other.true_variable()) {
            (Some(own), Some(another)) if own != another => Err(Error::invalid(format!(
                "a polynomial has one variable, and these are in `{own}` and `{another}`"
            ))),
            (Some(variable), _) | (_, Some(variable)) => Ok(variable),
            (None, None) => Ok(if self.variable().is_empty() { other.variable() } else { self.variable() }),
        }
    }

    /// A bound on the valuation of each coefficient, whatever its unknown digits.
    pub(super) fn sizes(&self) -> Precisions {
        least(&self.handle.valuations(), &self.precisions())
    }

    pub(super) fn sum(&self, other: &Self) -> Result<Self> {
        let known = least(&self.precisions(), &other.precisions());
        self.operate(Operation::Add(&other.handle), known, self.common_variable(other)?)
    }

    pub(super) fn difference(&self, other: &Self) -> Result<Self> {
        let known = least(&self.precisions(), &other.precisions());
        self.operate(Operation::Subtract(&other.handle), known, self.common_variable(other)?)
    }

    pub(super) fn negative(&self) -> Result<Self> {
        self.operate(Operation::Negate, self.precisions(), self.variable())
    }

    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        let variable = self.common_variable(other)?;
        let spread = |f: &Self, g: &Self| {
            if f.is_exact() { Vec::new() } else { of_product(&f.precisions(), &g.sizes()) }
        };
        guarded(|| {
            self.operate(
                Operation::Multiply(&other.handle),
                least(&spread(self, other), &spread(other, self)),
                variable,
            )
        })
    }

    /// The inverse of a constant, which keeps its relative precision.
    pub(super) fn inverse(&self) -> Result<Self> {
        let known = match self.precisions()[..] {
            [Some(_)] if self.is_zero() => {
                return Err(Error::precision("this divisor might be zero; give it more digits"));
            }
            [Some(digits)] => vec![self.sizes()[0].map(|size| digits - 2 * size)],
            _ => Vec::new(),
        };
        self.operate(Operation::Power(-1), known, self.variable())
    }

    /// A negative exponent needs a constant.
    fn power(&self, exponent: i64) -> Result<Self> {
        if self.is_exact() || exponent == 0 {
            return self.operate(Operation::Power(exponent), Vec::new(), self.variable());
        }
        let (base, n) = (if exponent < 0 { self.inverse()? } else { self.stated() }, exponent.unsigned_abs());
        (0..n.ilog2()).rev().try_fold(base.clone(), |power, bit| {
            let square = power.product(&power)?;
            if n >> bit & 1 == 1 { square.product(&base) } else { Ok(square) }
        })
    }

    /// The power.
    ///
    /// ```
    /// let f = henselian::Field::finite(3)?.polynomial_from([1, 1])?;
    /// assert_eq!(f.pow(3)?.to_string(), "x^3 + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn pow(&self, exponent: u64) -> Result<Polynomial> {
        self.power(
            exponent.try_into().map_err(|_| Error::limit("the exponent is past the limit of 63 bits"))?,
        )
    }

    /// Whether the two are equal in every digit that both know.
    ///
    /// ```
    /// let factorization = henselian::factor("x^2 + 1", "Q_5")?;
    /// assert!(factorization.product()?.agrees_with(factorization.input())?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn agrees_with(&self, other: &Polynomial) -> Result<bool> {
        Ok(self.difference(other)?.is_zero())
    }

    /// The leading coefficient, which is 0 only for the zero polynomial. It is an error if the digits leave the
    /// degree open.
    ///
    /// ```
    /// let f = henselian::Field::padic(3)?.polynomial_from([1, 6])?;
    /// assert_eq!(f.leading_coefficient()?.to_string(), "6");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn leading_coefficient(&self) -> Result<Element> {
        let leading = self.coefficient(self.degree().unwrap_or(0));
        if leading.is_zero() && !self.is_exact() {
            return Err(Error::precision("the leading coefficient might be zero; give it more digits"));
        }
        Ok(leading)
    }

    /// This non-zero polynomial divided by its leading coefficient.
    ///
    /// ```
    /// assert_eq!(henselian::Field::finite(5)?.polynomial_from([1, 2])?.monic()?.to_string(), "x + 3");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn monic(&self) -> Result<Polynomial> {
        let scaled = self.product(&self.leading_coefficient()?.0.inverse()?)?;
        if scaled.precisions().len() <= self.degree().unwrap_or(0) {
            return scaled.handle.admit().map(|()| scaled);
        }
        // The quotient of the leading coefficient by itself is exactly 1, whatever its unknown digits.
        let lower = (0..self.degree().unwrap_or(0)).map(|degree| scaled.coefficient(degree));
        Ok(self.field.polynomial_from(lower.chain([self.field.one()]))?.renamed(self.variable()))
    }

    /// The derivative.
    ///
    /// ```
    /// let f = henselian::Field::padic(3)?.polynomial("(1 + O(3^5))*x^3")?;
    /// assert_eq!(f.derivative()?.to_string(), "(3 + O(3^6))*x^2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn derivative(&self) -> Result<Polynomial> {
        let known = self.precisions();
        let weights = self.field.polynomial_from(1..known.len())?.handle.valuations();
        let known = known.iter().skip(1).zip(weights).map(|(digits, weight)| Some((*digits)? + weight?));
        self.operate(Operation::Derivative, known.collect(), self.variable())
    }

    /// This polynomial of `inner`, which may have another variable.
    ///
    /// ```
    /// let field = henselian::Field::rationals();
    /// let shifted = field.polynomial("x^2 + 1")?.compose(&field.polynomial("y + 1")?)?;
    /// assert_eq!(shifted.to_string(), "y^2 + 2*y + 2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn compose(&self, inner: &Polynomial) -> Result<Polynomial> {
        check_same_field(self.field.name(), inner.field.name())?;
        if self.is_exact() && inner.is_exact() {
            return self.operate(Operation::Compose(&inner.handle), Vec::new(), inner.variable());
        }
        let zero = self.field.polynomial_of(&[], inner.variable())?;
        guarded(|| {
            (0..=self.degree().unwrap_or(0)).rev().try_fold(zero, |sum, degree| {
                checkpoint();
                sum.product(inner)?.sum(&self.coefficient(degree).0)
            })
        })
    }

    /// The value at a number, or at an element of the field, of one under it or of one above it.
    ///
    /// ```
    /// let f = henselian::Field::padic(7)?.polynomial_from([-2, 0, 1])?;
    /// assert_eq!(f.evaluate(3)?.valuation()?, Some(1));
    /// assert_eq!(f.evaluate(f.roots()?.roots()[0].root())?.to_string(), "O(7^20)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn evaluate(&self, point: impl Coefficient) -> Result<Element> {
        let field =
            point.own_field().filter(|field| !self.field.contains(field)).unwrap_or_else(|| self.field());
        Ok(self.over(&field)?.compose(&point.to_element(&field)?.0)?.coefficient(0))
    }
}

impl Element {
    /// The sum. Unlike the operators, this method and the next four take a root from a result as exact.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a")?.add(&field.element("1")?)?, field.element("a + 1")?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn add(&self, other: &Element) -> Result<Element> {
        self.0.as_printed().sum(&other.0.as_printed()).map(Element)
    }

    /// The difference.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a")?.sub(&field.element("1")?)?, field.element("a - 1")?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn sub(&self, other: &Element) -> Result<Element> {
        self.0.as_printed().difference(&other.0.as_printed()).map(Element)
    }

    /// The product.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.element("a")?.mul(&field.element("3a")?)?, field.element("6")?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn mul(&self, other: &Element) -> Result<Element> {
        self.0.as_printed().product(&other.0.as_printed()).map(Element)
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
        self.0.as_printed().power(exponent).map(Element)
    }

    /// As [`pow`](Self::pow), but a root from a result is not taken as exact.
    ///
    /// ```
    /// let roots = henselian::roots("x^2 - 2", "Q_7")?;
    /// assert_eq!(roots.roots()[0].root().power(2)?.to_string(), "2 + O(7^20)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn power(&self, exponent: i64) -> Result<Element> {
        let power = self.0.power(exponent)?;
        power.handle.admit().map(|()| Element(power))
    }

    /// Whether the two are equal in every digit that both know.
    ///
    /// ```
    /// let field = henselian::Field::padic(5)?;
    /// assert!(field.element("124 + O(5^3)")?.agrees_with(&field.element_from(-1)?)?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn agrees_with(&self, other: &Element) -> Result<bool> {
        self.0.agrees_with(&other.0)
    }
}
