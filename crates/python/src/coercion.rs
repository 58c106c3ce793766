//! Brings the other operand to the field of a value.

use henselian::{Element, Field, FieldKind, Polynomial, Ratio, Result};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString, PyTuple};

use crate::classes::Expression;
use crate::errors::invalid;
use crate::interrupts::compute;
use crate::native::Native;
use crate::numbers::ratio_from;

/// What an operator takes.
pub enum Operand {
    Value(Native),
    Number(Ratio),
}

impl Operand {
    pub fn of(object: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        match object.cast::<Expression>() {
            Ok(value) => Ok(Some(Operand::Value(value.get().stated(object.py())?.clone()))),
            Err(_) => Ok(ratio_from(object)?.map(Operand::Number)),
        }
    }

    pub fn required(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        let refusal =
            |kind| PyTypeError::new_err(format!("expected a value, an int or a Fraction, not a {kind}"));
        Operand::of(object)?.map_or_else(|| Err(refusal(object.get_type().name()?)), Ok)
    }

    pub fn over(&self, field: &Field) -> Result<Native> {
        match self {
            Operand::Value(value) => value.over(field),
            Operand::Number(number) => field.element_from(number).map(Native::from),
        }
    }

    /// The field in which this meets `value`: the larger, if it was built on the other.
    pub fn common_field(&self, py: Python<'_>, value: &Native) -> PyResult<Field> {
        let Operand::Value(other) = self else { return Ok(value.field()) };
        match [value.field(), other.field()] {
            [upper, lower] | [lower, upper] if is_built_on(&upper, &lower) => Ok(upper),
            [first, second] => Err(invalid(
                py,
                format!(
                    "values over {first} and over {second} cannot be mixed; convert one with K(a) or f.over(K)"
                ),
            )),
        }
    }
}

fn is_built_on(upper: &Field, lower: &Field) -> bool {
    // A completion also holds the local fields that it was built from.
    let is_completion = |floor: &Field| floor.kind() == FieldKind::Completion;
    std::iter::successors(Some(upper), |field| field.base()).any(|floor| {
        (is_completion(floor) && lower.is_local() && floor.element_from(lower.one()).is_ok())
            || floor == lower
            || (floor.kind(), lower.kind()) == (FieldKind::Rationals, FieldKind::Integers)
    })
}

/// Both operands of a method, as polynomials over one field.
pub fn polynomials(value: &Native, other: &Bound<'_, PyAny>) -> PyResult<(Polynomial, Polynomial)> {
    let (py, other) = (other.py(), Operand::required(other)?);
    let field = other.common_field(py, value)?;
    compute(py, || Ok((value.over(&field)?.to_polynomial()?, other.over(&field)?.to_polynomial()?)))
}

/// What `K(object)` gives.
pub fn element(field: &Field, object: &Bound<'_, PyAny>) -> PyResult<Element> {
    let py = object.py();
    if let Ok(text) = object.cast::<PyString>() {
        let text = text.to_str()?;
        return compute(py, || field.element(text));
    }
    if let Some(base) =
        field.base().filter(|_| object.is_instance_of::<PyList>() || object.is_instance_of::<PyTuple>())
    {
        let f = polynomial_from(base, object)?;
        return compute(py, || f.evaluate(field.generator()?));
    }
    let operand = match Operand::of(object)? {
        Some(operand) => operand,
        None => {
            let own = crate::classes::Field(field.clone());
            Operand::required(&py.import("henselian._inputs")?.call_method1("element", (object, own))?)?
        }
    };
    let constant = compute(py, || Ok(operand.over(field)?.constant()))?;
    constant.ok_or_else(|| invalid(py, "this polynomial is not a constant"))
}

/// The polynomial with these coefficients, from the constant term up.
pub fn polynomial_from(field: &Field, coefficients: &Bound<'_, PyAny>) -> PyResult<Polynomial> {
    let (py, objects) = (coefficients.py(), coefficients.try_iter()?.collect::<PyResult<Vec<_>>>()?);
    let is_value = |object: &Bound<'_, PyAny>| object.is_instance_of::<Expression>();
    let number = |object| if is_value(object) { Ok(None) } else { ratio_from(object) };
    // Plain numbers need not become elements one by one.
    if let Some(numbers) = objects.iter().map(number).collect::<PyResult<Option<Vec<_>>>>()? {
        return compute(py, || field.polynomial_from(numbers));
    }
    let elements = objects.iter().map(|object| element(field, object)).collect::<PyResult<Vec<_>>>()?;
    compute(py, || field.polynomial_from(elements))
}
