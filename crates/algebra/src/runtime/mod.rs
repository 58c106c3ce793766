//! Deadlines, memory and threads.

pub mod control;
mod interruption;
pub mod memory;
pub mod parallel;
mod reserve;
mod thread_count;
