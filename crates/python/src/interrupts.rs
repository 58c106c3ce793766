//! What stops a call: a signal on the main thread, or the end of the batch that it belongs to.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use henselian::Options;
use pyo3::prelude::*;

use crate::errors::{defer, raise};

thread_local! {
    static BATCH_HAS_ENDED: RefCell<Option<Arc<AtomicBool>>> = const { RefCell::new(None) };
}

/// Stops the calls on some threads, which cannot see signals.
#[pyclass(frozen, module = "henselian._native")]
pub struct Cancellation(Arc<AtomicBool>);

#[pymethods]
impl Cancellation {
    #[new]
    fn new() -> Self {
        Cancellation(Arc::default())
    }

    /// Adds the current thread to them.
    fn join(&self) {
        BATCH_HAS_ENDED.set(Some(self.0.clone()));
    }

    fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Python runs its handlers only on the main thread, so elsewhere this is false.
fn has_signal() -> bool {
    let raised = Python::try_attach(|py| py.check_signals().err()).flatten();
    raised.map(defer).is_some()
}

/// Runs `work` without the GIL.
pub fn compute<T: Send>(py: Python<'_>, work: impl FnOnce() -> henselian::Result<T> + Send) -> PyResult<T> {
    let options = interruptible(Options::new());
    py.detach(|| options.run(work)).map_err(|error| raise(py, &error))
}

pub fn interruptible(options: Options) -> Options {
    if let Some(has_ended) = BATCH_HAS_ENDED.with_borrow(Clone::clone) {
        return options.interrupt(move || has_ended.load(Ordering::Relaxed));
    }
    // Helper threads cannot see a signal, so it is remembered for them.
    let seen = AtomicBool::new(false);
    options.interrupt(move || {
        seen.fetch_or(has_signal(), Ordering::Relaxed);
        seen.load(Ordering::Relaxed)
    })
}
