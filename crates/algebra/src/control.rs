//! What governs the computation on this thread: its deadline, its interrupt, its seed and its threads.
//!
//! Long loops call [`checkpoint`]. Past the deadline it unwinds to the enclosing [`run`], so that
//! arithmetic can be interrupted without every product returning a `Result`.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::time::{Duration, Instant};

use rand_chacha::ChaCha8Rng;
pub use rand_chacha::rand_core::Rng;
use rand_chacha::rand_core::SeedableRng;

/// How often an [`Interrupt`] is asked.
pub(crate) const POLL: Duration = Duration::from_millis(50);

/// The generator behind every random choice.
pub type Random = ChaCha8Rng;

/// Says whether to give up.
#[derive(Clone)]
pub struct Interrupt(pub Arc<dyn Fn() -> bool + Send + Sync>);

impl std::fmt::Debug for Interrupt {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str("Interrupt")
    }
}

/// What governs one computation.
#[derive(Clone, Debug, Default)]
pub struct Control {
    /// When to give up.
    pub deadline: Option<Instant>,
    /// What else may end it.
    pub interrupt: Option<Interrupt>,
    /// The seed of [`random`].
    pub seed: u64,
    /// It takes a helper thread only while fewer than this many are at work in the process.
    pub threads: usize,
}

/// Why a computation was abandoned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interrupted {
    /// The deadline passed.
    Deadline,
    /// The [`Interrupt`] said so.
    Request,
}

thread_local! {
    static CURRENT: RefCell<Control> = const { RefCell::new(Control { deadline: None, interrupt: None, seed: 0, threads: 0 }) };
    /// The next time at which [`checkpoint`] has anything to do.
    static ALARM: Cell<Option<Instant>> = const { Cell::new(None) };
}

impl Control {
    fn next_alarm(&self) -> Option<Instant> {
        self.interrupt.iter().map(|_| Instant::now() + POLL).chain(self.deadline).min()
    }
}

/// Runs `work` under `control`.
pub fn run<T>(control: Control, work: impl FnOnce() -> T) -> Result<T, Interrupted> {
    let _busy = (control.threads > 1).then(crate::parallel::Busy::new);
    let (alarm, outer) = (ALARM.replace(control.next_alarm()), CURRENT.replace(control));
    let outcome = catch_unwind(AssertUnwindSafe(work));
    ALARM.set(alarm);
    CURRENT.set(outer);
    outcome.map_err(|payload| payload.downcast_ref().copied().unwrap_or_else(|| resume_unwind(payload)))
}

/// Abandons the computation if it is to end. With no deadline and no interrupt it costs one load.
#[inline]
pub fn checkpoint() {
    if ALARM.get().is_some_and(|alarm| Instant::now() >= alarm) {
        ring();
    }
}

#[cold]
fn ring() {
    let control = current();
    if control.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
        abandon(Interrupted::Deadline);
    }
    if is_interrupted() {
        abandon(Interrupted::Request);
    }
    ALARM.set(control.next_alarm());
}

/// Asks the interrupt now, for code that cannot be unwound through.
pub fn is_interrupted() -> bool {
    current().interrupt.is_some_and(|interrupt| interrupt.0())
}

/// Unwinds to the enclosing [`run`].
pub fn abandon(reason: Interrupted) -> ! {
    resume_unwind(Box::new(reason))
}

/// The control of the current computation.
pub fn current() -> Control {
    CURRENT.with_borrow(Control::clone)
}

/// A generator seeded for the current computation.
pub fn random() -> Random {
    seeded(CURRENT.with_borrow(|control| control.seed))
}

/// A generator with the given seed.
pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}
