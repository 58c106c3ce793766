//! The deadline and the random seed of the computation on this thread.
//!
//! Long loops call [`checkpoint`]. Past the deadline it unwinds to the enclosing [`run`], so that
//! arithmetic can be interrupted without every product returning a `Result`.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::Instant;

use rand_chacha::ChaCha8Rng;
pub use rand_chacha::rand_core::Rng;
use rand_chacha::rand_core::SeedableRng;

/// The generator behind every random choice.
pub type Random = ChaCha8Rng;

/// What governs one computation.
#[derive(Clone, Copy, Debug, Default)]
pub struct Control {
    /// When to give up.
    pub deadline: Option<Instant>,
    /// The seed of [`random`].
    pub seed: u64,
}

/// The deadline passed before the computation ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interrupted;

thread_local! {
    static CURRENT: Cell<Control> = const { Cell::new(Control { deadline: None, seed: 0 }) };
}

/// Runs `work` under `control`.
pub fn run<T>(control: Control, work: impl FnOnce() -> T) -> Result<T, Interrupted> {
    let outer = CURRENT.replace(control);
    let outcome = catch_unwind(AssertUnwindSafe(work));
    CURRENT.set(outer);
    outcome.map_err(|payload| if payload.is::<Interrupted>() { Interrupted } else { resume_unwind(payload) })
}

/// Abandons the computation if its deadline has passed. Without a deadline it costs one load.
#[inline]
pub fn checkpoint() {
    if CURRENT.get().deadline.is_some_and(|deadline| Instant::now() >= deadline) {
        resume_unwind(Box::new(Interrupted));
    }
}

/// The deadline of the current computation.
pub fn deadline() -> Option<Instant> {
    CURRENT.get().deadline
}

/// A generator seeded for the current computation.
pub fn random() -> Random {
    seeded(CURRENT.get().seed)
}

/// A generator with the given seed.
pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}
