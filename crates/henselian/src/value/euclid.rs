//! Division with remainder, and what comes of it: gcds, resultants and discriminants.

use henselian_algebra::Natural;
use henselian_algebra::control::checkpoint;
use malachite_base::num::arithmetic::traits::Gcd;

use super::element::Element;
use super::field::FieldKind;
use super::number::Number;
use super::polynomial::Polynomial;
use super::precision::{of_form, overall};
use crate::dispatch::Operation;
use crate::guard::guarded;
use crate::syntax::division_by_zero;
use crate::{Error, Result};

impl Polynomial {
    /// The quotient and the remainder. Over Z it is an error if they are not integral.
    ///
    /// ```
    /// let field = henselian::Field::rationals();
    /// let (quotient, remainder) = field.polynomial("x^3 + 2")?.div_rem(&field.polynomial("x + 1")?)?;
    /// assert_eq!((quotient.to_string(), remainder.to_string()), ("x^2 - x + 1".into(), "1".into()));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn div_rem(&self, divisor: &Polynomial) -> Result<(Polynomial, Polynomial)> {
        let variable = self.common_variable(divisor)?;
        if self.is_exact() && divisor.is_exact() {
            let quotient = self.operate(Operation::Divide(&divisor.handle), Vec::new(), variable)?;
            quotient.handle.admit()?;
            let remainder = self.difference(&quotient.product(divisor)?)?;
            return Ok((quotient, remainder));
        }
        let (degree, inverse) =
            (divisor.degree().ok_or_else(division_by_zero)?, divisor.leading_coefficient()?.0.inverse()?);
        let (mut rest, lower): (Vec<_>, Vec<_>) =
            (self.coefficients().collect(), divisor.coefficients().take(degree).collect());
        guarded(|| {
            for top in (degree..rest.len()).rev() {
                let digit = rest[top].0.product(&inverse)?;
                for (target, c) in rest[top - degree..].iter_mut().zip(&lower) {
                    checkpoint();
                    target.0 = target.0.difference(&digit.product(&c.0)?)?;
                }
                rest[top].0 = digit;
            }
            let (remainder, quotient) = rest.split_at(degree.min(rest.len()));
            let polynomial = |list| Ok(self.field.polynomial_from(list)?.renamed(variable));
            Ok((polynomial(quotient)?, polynomial(remainder)?))
        })
    }

    /// The quotient, where there is no remainder.
    pub(super) fn quotient(&self, divisor: &Self) -> Result<Self> {
        if divisor.degree() == Some(0) {
            let quotient = self.product(&divisor.inverse()?)?;
            return quotient.handle.admit().map(|()| quotient);
        }
        let (quotient, remainder) = self.div_rem(divisor)?;
        match (remainder.is_zero(), remainder.is_exact()) {
            (true, true) => Ok(quotient),
            (true, false) => {
                Err(Error::precision("the digits do not show that the remainder is 0; divide with remainder"))
            }
            (false, _) => Err(Error::invalid("the quotient is not a polynomial; divide with remainder")),
        }
    }

    pub(super) fn remainder(&self, divisor: &Self) -> Result<Self> {
        Ok(self.div_rem(divisor)?.1)
    }

    /// The monic greatest common divisor; over Z, the one with a positive leading coefficient. Digits can show that
    /// inexact polynomials are coprime, but never that they have a common factor, so that is an error.
    ///
    /// ```
    /// let field = henselian::Field::finite(5)?;
    /// assert_eq!(field.polynomial("x^2 - 1")?.gcd(&field.polynomial("x^3 - 1")?)?.to_string(), "x + 4");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn gcd(&self, other: &Polynomial) -> Result<Polynomial> {
        let variable = self.common_variable(other)?;
        if let Some([_, f]) =
            [[self, other], [other, self]].iter().find(|[zero, f]| zero.degree().is_none() && !f.is_exact())
        {
            return f.monic();
        }
        if !self.is_exact() || !other.is_exact() {
            if self.resultant(other)?.is_zero() {
                return Err(Error::precision(
                    "the digits leave open whether there is a common factor; give more digits",
                ));
            }
            return Ok(self.field.one().0.renamed(variable));
        }
        let monic = self.operate(Operation::Gcd(&other.handle), Vec::new(), variable)?;
        if self.field.kind() != FieldKind::Integers || monic.is_zero() {
            return Ok(monic);
        }
        let content = |f: &Self| {
            f.handle
                .forms()
                .iter()
                .filter_map(|c| c.as_number())
                .fold(Natural::default(), |common, c| c.numerator_ref().gcd(common))
        };
        let content = self.field.element_from(Number::new(content(self).gcd(content(other))))?;
        let primitive = match monic.handle.unit() {
            Some(unit) => monic.product(&self.field.wrap(unit).inverse()?)?,
            None => monic,
        };
        primitive.product(&content.0)
    }

    /// The resultant, which is the determinant of Sylvester's matrix.
    ///
    /// ```
    /// let field = henselian::Field::rationals();
    /// assert_eq!(field.polynomial("x^2 + 1")?.resultant(&field.polynomial("x - 2")?)?.to_string(), "5");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn resultant(&self, other: &Polynomial) -> Result<Element> {
        self.common_variable(other)?;
        self.leading_coefficient().and(other.leading_coefficient())?;
        let Some((m, n)) = self.degree().zip(other.degree()) else { return Ok(self.field.zero()) };
        let known = if self.is_exact() && other.is_exact() {
            None
        } else {
            of_form(&[self.bounds(n), other.bounds(m)])
        };
        self.operate(Operation::Resultant(&other.handle), vec![known], "").map(Element)
    }

    /// The discriminant of a polynomial of positive degree.
    ///
    /// ```
    /// assert_eq!(henselian::Field::rationals().polynomial("x^3 - 2")?.discriminant()?.to_string(), "-108");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn discriminant(&self) -> Result<Element> {
        let n = self
            .degree()
            .filter(|&n| n > 0)
            .ok_or_else(|| Error::invalid("a constant has no discriminant"))?;
        let (leading, centre) = (self.leading_coefficient()?.representative(), self.representative());
        let derivative = centre.derivative()?;
        // In characteristic p the derivative can have a degree below n − 1.
        let exponent = n as i64 - 2 - derivative.degree().unwrap_or(0) as i64;
        let value = centre.resultant(&derivative)?.mul(&leading.pow(exponent)?)?;
        let known = if self.is_exact() { None } else { of_form(&[self.bounds(2 * n - 2)]) };
        value
            .0
            .operate(if n % 4 < 2 { Operation::Keep } else { Operation::Negate }, vec![known], "")
            .map(Element)
    }

    /// What [`of_form`] needs of the coefficients, for a form of this degree in them.
    fn bounds(&self, degree: usize) -> (usize, Option<i64>, Option<i64>) {
        (degree, overall(&self.sizes()), overall(&self.precisions()))
    }
}
