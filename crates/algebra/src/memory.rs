//! Gives up a computation before memory runs out, since a failed allocation would end the process.
//!
//! Most allocations cannot fail gracefully, so a reserve is kept free for them: a spare amount, and room for
//! a few copies of the largest operand. It is tested as lists are made, and from time to time.

use std::cell::Cell;
use std::sync::OnceLock;

use crate::control::{self, Interrupted};

/// The allocator of a thread grows in steps of up to 128 MB.
const MOST_SPARE: usize = 144 << 20;
/// The copies of its operands that an operation may make between two tests.
const COPIES: usize = 3;
/// The bytes that may be allocated between two tests.
const CREDIT: usize = 16 << 20;
/// Shorter lists are left to the tests by the clock.
const LONG_LIST: usize = 256;
/// The least that the allocator takes for an element that owns memory.
const HEAP_CELL: usize = 32;

/// What one computation has declared.
#[derive(Clone, Copy)]
pub(crate) struct Account {
    credit: usize,
    largest_operand: usize,
}

thread_local! {
    /// `None` outside [`control::run`], where there is nothing to unwind to.
    static ACCOUNT: Cell<Option<Account>> = const { Cell::new(None) };
}

/// Starts the account of a computation, and gives the one to [`restore`] after it.
pub(crate) fn open() -> Option<Account> {
    ACCOUNT.replace(Some(Account { credit: CREDIT, largest_operand: 0 }))
}

pub(crate) fn restore(outer: Option<Account>) {
    ACCOUNT.set(outer);
}

/// Declares that about this many bytes are to be allocated.
pub fn need(bytes: usize) {
    let Some(account) = ACCOUNT.get() else { return };
    match account.credit.checked_sub(bytes) {
        Some(credit) => ACCOUNT.set(Some(Account { credit, ..account })),
        None => require(bytes),
    }
}

/// Declares an operand of about this many bytes, which may be copied.
#[inline]
pub fn operand(bytes: usize) {
    if bytes >= 8 * LONG_LIST
        && let Some(account) = ACCOUNT.get()
    {
        ACCOUNT.set(Some(Account { largest_operand: account.largest_operand.max(bytes), ..account }));
        need(bytes);
    }
}

/// Declares a list of `len` elements as an operand. A long one is also a checkpoint.
#[inline]
pub fn list<E>(len: usize) {
    if len >= LONG_LIST {
        control::checkpoint();
        operand(len.saturating_mul(size_of::<E>() + if std::mem::needs_drop::<E>() { HEAP_CELL } else { 0 }));
    }
}

/// Pushes onto a list that may grow very long.
#[inline]
pub fn push<E>(list: &mut Vec<E>, item: E) {
    if list.len() == list.capacity() && list.len() >= LONG_LIST {
        need(size_of_val(&list[..]));
    }
    list.push(item);
}

/// Declares that a buffer of this `capacity` is to hold `bytes`. If they do not fit, it at least doubles.
#[inline]
pub fn growth(bytes: usize, capacity: usize) {
    if bytes > capacity {
        need(bytes.max(2 * capacity));
    }
}

/// Abandons the computation unless `bytes` are free beside the reserve.
#[cold]
pub(crate) fn require(bytes: usize) {
    let Some(account) = ACCOUNT.get() else { return };
    let wanted = account.largest_operand.saturating_mul(COPIES).saturating_add(bytes).saturating_add(spare());
    if !can_allocate(wanted) || unused_by_system() < wanted as u64 {
        control::abandon(Interrupted::Memory);
    }
    ACCOUNT.set(Some(Account { credit: CREDIT, ..account }));
}

/// A process with a tight cap keeps less spare, so that it can still do small work.
fn spare() -> usize {
    static SPARE: OnceLock<usize> = OnceLock::new();
    *SPARE.get_or_init(|| {
        (0..5).map(|halvings| MOST_SPARE >> halvings).find(|spare| can_allocate(2 * spare)).unwrap_or(0)
    })
}

/// The pages are never touched, so this sees a cap on the address space at the cost of two system calls.
fn can_allocate(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(probe);
    is_granted
}

/// Linux grants memory that it does not have, and later kills the process. So the machine and the container are asked.
#[cfg(target_os = "linux")]
fn unused_by_system() -> u64 {
    use std::time::{Duration, Instant};

    const FRESH: Duration = Duration::from_millis(50);
    thread_local! {
        static LATEST: Cell<Option<(Instant, u64)>> = const { Cell::new(None) };
    }
    if let Some((_, bytes)) = LATEST.get().filter(|(time, _)| time.elapsed() < FRESH) {
        return bytes;
    }
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    let bytes = match system.total_memory() {
        0 => u64::MAX,
        _ => {
            let in_container =
                system.cgroup_limits().map(|group| group.total_memory.saturating_sub(group.rss));
            system.available_memory().min(in_container.unwrap_or(u64::MAX)).saturating_add(system.free_swap())
        }
    };
    LATEST.set(Some((Instant::now(), bytes)));
    bytes
}

#[cfg(not(target_os = "linux"))]
fn unused_by_system() -> u64 {
    u64::MAX
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Control, run};

    #[test]
    fn only_an_impossible_need_is_refused() {
        assert_eq!(run(Control::default(), || need(2 * CREDIT)), Ok(()));
        assert_eq!(run(Control::default(), || list::<u64>(1 << 55)), Err(Interrupted::Memory));
        assert_eq!(run(Control::default(), || require(0)), Ok(()));
    }
}
