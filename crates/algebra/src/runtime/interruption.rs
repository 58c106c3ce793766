//! How a computation ends early.

use std::panic::resume_unwind;

/// Why a computation was abandoned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interrupted {
    /// The deadline passed.
    Deadline,
    /// The [`Interrupt`](crate::control::Interrupt) said so.
    Request,
    /// It would not fit in memory.
    Memory,
}

/// Unwinds to the enclosing [`run`](crate::control::run).
pub fn abandon(reason: Interrupted) -> ! {
    resume_unwind(Box::new(reason))
}
