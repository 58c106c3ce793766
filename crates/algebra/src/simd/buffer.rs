//! Working memory, aligned to cache lines and recycled within each thread: fresh pages cost about
//! as much as a transform on them.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut, Range};

use crate::{memory, tuning};

/// The words in a cache line.
const LINE: usize = 8;

/// The buffers that a thread keeps.
const KEPT: usize = 4;

thread_local! {
    /// Sorted by size.
    static SPARE: RefCell<Vec<Vec<u64>>> = const { RefCell::new(Vec::new()) };
}

/// Words whose first values are arbitrary.
#[derive(Debug)]
pub(crate) struct Buffer {
    storage: Vec<u64>,
    used: Range<usize>,
}

impl Buffer {
    /// A buffer for brief use, which may hold on to much more memory than it shows.
    pub(crate) fn recycled(len: usize) -> Self {
        let smallest_fit = |spare: &mut Vec<Vec<u64>>| {
            spare.iter().position(|storage| storage.len() >= len + LINE).map(|index| spare.remove(index))
        };
        SPARE
            .with_borrow_mut(smallest_fit)
            .map_or_else(|| Self::fresh(len), |storage| Self::within(storage, len))
    }

    /// A buffer to keep.
    pub(crate) fn fresh(len: usize) -> Self {
        memory::need(len * size_of::<u64>());
        Self::within(vec![0; len + LINE], len)
    }

    fn within(storage: Vec<u64>, len: usize) -> Self {
        let start = (storage.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % LINE;
        Buffer { storage, used: start..start + len }
    }
}

impl Drop for Buffer {
    fn drop(&mut self) {
        // While the thread ends there is no list, and the memory is simply freed.
        let _ = SPARE.try_with(|spare| {
            let (mut spare, len) = (spare.borrow_mut(), self.storage.len());
            if len <= tuning::RECYCLED_WORDS {
                let index = spare.partition_point(|storage| storage.len() < len);
                spare.insert(index, std::mem::take(&mut self.storage));
                while spare.len() > KEPT || spare.iter().map(Vec::len).sum::<usize>() > tuning::RECYCLED_WORDS
                {
                    spare.remove(0);
                }
            }
        });
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.storage[self.used.clone()]
    }
}

impl DerefMut for Buffer {
    #[inline]
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.storage[self.used.clone()]
    }
}
