//! Python's integers and fractions, in and out. They travel as bytes, so the limit on digits never applies.

use henselian::{Number, Ratio};
use pyo3::exceptions::PyOverflowError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyDict, PyInt, PyType};

use crate::errors::{invalid, raise};

fn signed(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    [(intern!(py, "signed"), true)].into_py_dict(py)
}

/// An `int`, or anything that can stand as an index, such as an integer of Sage or NumPy.
pub fn number_from(value: &Bound<'_, PyAny>) -> PyResult<Number> {
    let py = value.py();
    match value.extract::<i64>() {
        Ok(small) => return Ok(i128::from(small).into()),
        Err(error) if !error.is_instance_of::<PyOverflowError>(py) => return Err(error),
        Err(_) => {}
    }
    let int =
        if value.is_instance_of::<PyInt>() { value.clone() } else { value.call_method0("__index__")? };
    let length = int.call_method0(intern!(py, "bit_length"))?.extract::<usize>()? / 8 + 1;
    let bytes =
        int.call_method(intern!(py, "to_bytes"), (length, intern!(py, "little")), Some(&signed(py)?))?;
    Ok(Number::from_signed_bytes_le(bytes.cast::<PyBytes>()?.as_bytes()))
}

/// `None` for whatever is not an integer or a rational number in the sense of the module `numbers`.
pub fn ratio_from(value: &Bound<'_, PyAny>) -> PyResult<Option<Ratio>> {
    static RATIONAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    static INTEGRAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let py = value.py();
    if value.is_instance_of::<PyInt>() || value.is_instance(INTEGRAL.import(py, "numbers", "Integral")?)? {
        return Ok(Some(number_from(value)?.into()));
    }
    if !value.is_instance(RATIONAL.import(py, "numbers", "Rational")?)? {
        return Ok(None);
    }
    // In Sage these are methods.
    let part = |name| match value.getattr(name)? {
        part if part.is_callable() && !part.hasattr("__index__")? => number_from(&part.call0()?),
        part => number_from(&part),
    };
    let ratio = Ratio::new(part(intern!(py, "numerator"))?, part(intern!(py, "denominator"))?);
    ratio.map(Some).map_err(|error| raise(py, &error))
}

pub fn int<'py>(py: Python<'py>, number: &Number) -> PyResult<Bound<'py, PyAny>> {
    if let Some(small) = number.to_i128().and_then(|value| i64::try_from(value).ok()) {
        return Ok(PyInt::new(py, small).into_any());
    }
    let arguments = (PyBytes::new(py, &number.to_signed_bytes_le()), intern!(py, "little"));
    py.get_type::<PyInt>().call_method(intern!(py, "from_bytes"), arguments, Some(&signed(py)?))
}

pub fn fraction<'py>(py: Python<'py>, ratio: &Ratio) -> PyResult<Bound<'py, PyAny>> {
    static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    FRACTION
        .import(py, "fractions", "Fraction")?
        .call1((int(py, &ratio.numerator())?, int(py, &ratio.denominator())?))
}

/// The digits that were asked for, or else those of the field, or else as many as a root has by default.
pub fn digits(py: Python<'_>, prec: Option<i64>, field: &henselian::Field) -> PyResult<u64> {
    const DEFAULT: u64 = 20;
    match prec {
        Some(digits) => digits.try_into().map_err(|_| invalid(py, "the precision must be at least 1")),
        None => Ok(field.default_precision().unwrap_or(DEFAULT)),
    }
}
