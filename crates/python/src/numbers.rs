//! Python's integers and fractions, in and out. They travel as bytes, so the limit on digits never applies.

use henselian::{Number, Ratio};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{IntoPyDict, PyBytes, PyInt, PyType};

use crate::errors::{invalid, raise};

/// An `int`, or anything that can stand as an index, such as an integer of Sage or NumPy.
pub fn number_from(value: &Bound<'_, PyAny>) -> PyResult<Number> {
    if let Ok(small) = value.extract::<i64>() {
        return Ok(i128::from(small).into());
    }
    let py = value.py();
    let int = py.import("operator")?.call_method1("index", (value,))?;
    let length = int.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
    let bytes =
        int.call_method("to_bytes", (length, "little"), Some(&[("signed", true)].into_py_dict(py)?))?;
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
    let arguments = (PyBytes::new(py, &number.to_signed_bytes_le()), "little");
    py.get_type::<PyInt>().call_method("from_bytes", arguments, Some(&[("signed", true)].into_py_dict(py)?))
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
