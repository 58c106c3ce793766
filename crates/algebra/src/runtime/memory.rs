//! Declarations of the memory that a computation takes, so that it can give up before memory runs out.

pub use super::reserve::need;
use super::{control, reserve};

/// Shorter lists are left to the tests by the clock.
const LONG_LIST: usize = 256;
/// The least that the allocator takes for an element that owns memory.
const HEAP_CELL: usize = 32;

/// Declares an operand of about this many bytes, which may be copied.
#[inline]
pub fn operand(bytes: usize) {
    if bytes >= 8 * LONG_LIST {
        reserve::keep_room_for(bytes);
    }
}

/// Declares a list of `len` elements as an operand. A long one is also a checkpoint.
#[inline]
pub fn list<E>(len: usize) {
    if len >= LONG_LIST {
        long_list(len, size_of::<E>() + if std::mem::needs_drop::<E>() { HEAP_CELL } else { 0 });
    }
}

#[inline(never)]
fn long_list(len: usize, element_bytes: usize) {
    control::checkpoint();
    operand(len.saturating_mul(element_bytes));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Control, Interrupted, run};
    use crate::runtime::reserve::{CREDIT, require};

    #[test]
    fn only_an_impossible_need_is_refused() {
        assert_eq!(run(Control::default(), || need(2 * CREDIT)), Ok(()));
        assert_eq!(run(Control::default(), || list::<u64>(1 << 55)), Err(Interrupted::Memory));
        assert_eq!(run(Control::default(), || require(0)), Ok(()));
    }
}
