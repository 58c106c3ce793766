//! The passage from errors to exceptions and warnings.

use std::cell::RefCell;

use henselian::{Error, ErrorKind};
use pyo3::prelude::*;

thread_local! {
    /// What a signal handler raised while this thread was computing.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Keeps an exception, to be raised in place of the error with which the computation ends.
pub fn defer(raised: PyErr) {
    RAISED.set(Some(raised));
}

fn exception(py: Python<'_>, class: &str, message: String, column: Option<usize>) -> PyErr {
    let value =
        py.import("henselian.errors").and_then(|errors| errors.call_method1(class, (message, column)));
    value.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn invalid(py: Python<'_>, message: impl Into<String>) -> PyErr {
    exception(py, "InvalidError", message.into(), None)
}

pub fn division_by_zero(py: Python<'_>) -> PyErr {
    exception(py, "DivisionByZeroError", "division by zero".to_owned(), None)
}

pub fn raise(py: Python<'_>, error: &Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Invalid => "InvalidError",
        ErrorKind::Precision => "PrecisionError",
        ErrorKind::Limit => "LimitError",
        _ => "InternalError",
    };
    RAISED.take().unwrap_or_else(|| exception(py, class, error.to_string(), error.column()))
}

pub fn warn(py: Python<'_>, messages: impl IntoIterator<Item: AsRef<str>>) -> PyResult<()> {
    messages.into_iter().try_for_each(|message| {
        py.import("henselian._warnings")?.call_method1("warn", (message.as_ref(),)).map(drop)
    })
}
