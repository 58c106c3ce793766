//! Equality and hashing. Equal values have the same field, the same precision and the same digits.

use std::hash::{DefaultHasher, Hash, Hasher};

use henselian::Result;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;

use crate::classes::Expression;
use crate::interrupts::compute;
use crate::native::Native;
use crate::numbers::{fraction, int, ratio_from};

/// `None` for a text that cannot be read, which is still equal to itself.
fn readable<'a>(py: Python<'_>, value: &'a Expression) -> PyResult<Option<&'a Native>> {
    match value.stated(py) {
        Err(error) if error.is_instance_of::<PyException>(py) => Ok(None),
        stated => stated.map(Some),
    }
}

fn are_same(left: &Native, right: &Native) -> Result<bool> {
    let known = left.precisions();
    if left.field() != right.field() || known != right.precisions() {
        return Ok(false);
    }
    // Adding 0 takes off the digits that are not known.
    Ok(match (left, right) {
        (Native::Element(a), Native::Element(b)) => a == b || !known.is_empty() && (a + 0)? == (b + 0)?,
        (Native::Polynomial(f), Native::Polynomial(g)) => f == g || !known.is_empty() && (f + 0)? == (g + 0)?,
        _ => false,
    })
}

/// `None` if `other` is of a type that Python should ask instead.
pub fn equals(value: &Expression, other: &Bound<'_, PyAny>) -> PyResult<Option<bool>> {
    let py = other.py();
    if let Ok(other) = other.cast::<Expression>().map(Bound::get) {
        let is_same_text = value.written.get().is_some_and(|own| other.written.get() == Some(own));
        if is_same_text || value.is_element != other.is_element {
            return Ok(Some(value.is_element == other.is_element));
        }
        let pair = readable(py, value)?.zip(readable(py, other)?);
        return pair.map_or(Ok(false), |(left, right)| compute(py, || are_same(left, right))).map(Some);
    }
    let Some(number) = ratio_from(other)? else { return Ok(None) };
    let exact = readable(py, value)?.and_then(Native::constant).filter(|a| a.precision().is_none());
    Ok(Some(exact.is_some_and(|a| a.field().element_from(number).is_ok_and(|b| a == b))))
}

/// An exact rational constant has the hash of its number, which modulo p is the least residue.
pub fn hash(py: Python<'_>, value: &Expression) -> PyResult<isize> {
    let mut hasher = DefaultHasher::new();
    let Some(native) = readable(py, value)? else {
        value.written.get().hash(&mut hasher);
        return Ok(hasher.finish() as isize);
    };
    match native.constant().filter(|a| a.precision().is_none()).and_then(|a| a.to_ratio()) {
        Some(ratio) if ratio.denominator() == 1.into() => int(py, &ratio.numerator())?.hash(),
        Some(ratio) => fraction(py, &ratio)?.hash(),
        None => compute(py, || {
            (native.to_polynomial()? + 0)?.hash(&mut hasher);
            Ok(hasher.finish() as isize)
        }),
    }
}
