//! The operators.

use henselian::{Element, Number, Polynomial, Result};
use pyo3::prelude::*;

use crate::classes::{Expression, computed, wrap};
use crate::coercion::{Operand, polynomials};
use crate::errors::{division_by_zero, invalid};
use crate::interrupts::compute;
use crate::native::Native;
use crate::numbers::{int, number_from, ratio_from};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    QuotientAndRemainder,
}

/// On which side of the operator a value stands.
#[derive(Clone, Copy)]
pub enum Side {
    Left,
    Right,
}

enum Outcome {
    One(Native),
    Two(Polynomial, Polynomial),
    DivisionByZero,
    /// Elements have no division with remainder.
    Undefined,
}

fn apply(operator: Operator, left: &Native, right: &Native) -> Result<Outcome> {
    let divides = !matches!(operator, Operator::Add | Operator::Subtract | Operator::Multiply);
    if divides && right.is_zero() && right.precision().is_none() {
        return Ok(Outcome::DivisionByZero);
    }
    macro_rules! operate {
        ($left:expr, $right:expr, $with_remainder:expr) => {
            Outcome::One(match operator {
                Operator::Add => ($left + $right)?.into(),
                Operator::Subtract => ($left - $right)?.into(),
                Operator::Multiply => ($left * $right)?.into(),
                Operator::Divide => ($left / $right)?.into(),
                _ => return Ok($with_remainder),
            })
        };
    }
    let with_remainder = || {
        let (quotient, remainder) = left.to_polynomial()?.div_rem(&right.to_polynomial()?)?;
        Ok(match operator {
            Operator::Quotient => Outcome::One(quotient.into()),
            Operator::Remainder => Outcome::One(remainder.into()),
            _ => Outcome::Two(quotient, remainder),
        })
    };
    Ok(match (left, right) {
        (Native::Element(a), Native::Element(b)) => operate!(a, b, Outcome::Undefined),
        (Native::Element(a), Native::Polynomial(g)) => operate!(a, g, with_remainder()?),
        (Native::Polynomial(f), Native::Element(b)) => operate!(f, b, with_remainder()?),
        (Native::Polynomial(f), Native::Polynomial(g)) => operate!(f, g, with_remainder()?),
    })
}

pub fn binary<'py>(
    operator: Operator,
    side: Side,
    value: &Expression,
    other: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = other.py();
    let Some(other) = Operand::of(other)? else { return Ok(py.NotImplemented().into_bound(py)) };
    let value = value.stated(py)?;
    let field = other.common_field(py, value)?;
    let outcome = compute(py, || match (side, value.over(&field)?, other.over(&field)?) {
        (Side::Left, left, right) | (Side::Right, right, left) => apply(operator, &left, &right),
    })?;
    match outcome {
        Outcome::One(result) => wrap(py, result),
        Outcome::Two(quotient, remainder) => {
            Ok((wrap(py, quotient)?, wrap(py, remainder)?).into_pyobject(py)?.into_any())
        }
        Outcome::DivisionByZero => Err(division_by_zero(py)),
        Outcome::Undefined => Ok(py.NotImplemented().into_bound(py)),
    }
}

/// The bytes of the absolute value, from the most significant down.
fn magnitude(exponent: &Bound<'_, PyAny>) -> PyResult<Vec<u8>> {
    let mut bytes = number_from(&exponent.abs()?)?.to_signed_bytes_le();
    bytes.reverse();
    Ok(bytes)
}

/// For an exponent of any size, as the order of a finite field is.
fn element_power(a: &Element, bytes: &[u8]) -> Result<Element> {
    bytes.iter().try_fold(a.field().one(), |power, &byte| &power.power(256)? * a.power(byte.into()))
}

fn modular_power(f: &Polynomial, bytes: &[u8], modulus: &Polynomial) -> Result<Polynomial> {
    let (base, one) = ((f % modulus)?, (f.pow(0) % modulus)?);
    let mut bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
    bits.try_fold(one, |power, is_set| {
        let square = (&power * &power) % modulus;
        if is_set { square * &base % modulus } else { square }
    })
}

pub fn power<'py>(
    value: &Expression,
    exponent: &Bound<'py, PyAny>,
    modulus: Option<&Bound<'py, PyAny>>,
) -> PyResult<Bound<'py, PyAny>> {
    let py = exponent.py();
    let whole = ratio_from(exponent)?.filter(|ratio| ratio.denominator() == 1.into());
    let Some(n) = whole.map(|ratio| ratio.numerator()) else { return Ok(py.NotImplemented().into_bound(py)) };
    let (value, is_negative) = (value.stated(py)?, n < Number::from(0));
    let bytes = || magnitude(&int(py, &n)?);
    match (value, modulus, n.to_i128().and_then(|n| i64::try_from(n).ok())) {
        (Native::Element(_), Some(_), _) => Ok(py.NotImplemented().into_bound(py)),
        (Native::Element(a), ..) if is_negative && a.is_zero() && a.precision().is_none() => {
            Err(division_by_zero(py))
        }
        (Native::Element(a), None, Some(n)) => computed(py, || a.power(n)),
        (Native::Element(a), None, None) => {
            let bytes = bytes()?;
            computed(py, || element_power(&a.power(if is_negative { -1 } else { 1 })?, &bytes))
        }
        _ if is_negative => Err(invalid(py, "a polynomial has no negative powers")),
        (_, Some(modulus), _) => {
            let ((f, modulus), bytes) = (polynomials(value, modulus)?, bytes()?);
            computed(py, || modular_power(&f, &bytes, &modulus))
        }
        (Native::Polynomial(f), None, n) => computed(py, || f.pow(n.map_or(u64::MAX, i64::unsigned_abs))),
    }
}
