//! The passage from errors to exceptions.

use henselian::{Error, ErrorKind};
use pyo3::prelude::*;

use crate::interrupts::take_raised;

fn exception(py: Python<'_>, class: &str, message: String, column: Option<usize>) -> PyErr {
    let value =
        py.import("henselian.errors").and_then(|errors| errors.call_method1(class, (message, column)));
    value.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn invalid(py: Python<'_>, message: String) -> PyErr {
    exception(py, "InvalidError", message, None)
}

pub fn raise(py: Python<'_>, error: &Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Invalid => "InvalidError",
        ErrorKind::Precision => "PrecisionError",
        ErrorKind::Limit => "LimitError",
        _ => "InternalError",
    };
    take_raised().unwrap_or_else(|| exception(py, class, error.to_string(), error.column()))
}
