//! The passage from errors to exceptions, and from signals to errors.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};

use henselian::{Error, ErrorKind, Options};
use pyo3::prelude::*;

thread_local! {
    /// What a signal handler raised while this thread was computing.
    static RAISED: RefCell<Option<PyErr>> = const { RefCell::new(None) };
}

/// Python runs its handlers only on the main thread, so elsewhere this is false.
fn has_signal() -> bool {
    let raised = Python::try_attach(|py| py.check_signals().err()).flatten();
    raised.is_some() && {
        RAISED.set(raised);
        true
    }
}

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
    RAISED.take().unwrap_or_else(|| exception(py, class, error.to_string(), error.column()))
}

/// Runs `work` without the GIL, under options that stop on a signal.
pub fn compute<T: Send>(
    py: Python<'_>,
    options: Options,
    work: impl FnOnce(&Options) -> henselian::Result<T> + Send,
) -> PyResult<T> {
    // Helper threads cannot see a signal, so it is remembered for them.
    let seen = AtomicBool::new(false);
    let options = options.interrupt(move || {
        seen.fetch_or(has_signal(), Ordering::Relaxed);
        seen.load(Ordering::Relaxed)
    });
    match py.detach(|| catch_unwind(AssertUnwindSafe(|| work(&options)))) {
        Ok(outcome) => outcome.map_err(|error| raise(py, &error)),
        Err(_) => Err(exception(
            py,
            "InternalError",
            "this input met a bug in henselian; please report it".to_owned(),
            None,
        )),
    }
}
