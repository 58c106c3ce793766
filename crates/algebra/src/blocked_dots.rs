//! Products of matrices from dot products.

use crate::control::checkpoint;
use crate::{memory, tuning};

/// [`Ring::dots`](crate::Ring::dots) from a dot product. The rows of `b` are taken in blocks that stay in the cache.
pub(crate) fn dots_blocked<E, T: Clone>(
    a: &[E],
    b: &[E],
    width: usize,
    zero: T,
    dot: impl Fn(&[E], &[E]) -> T,
) -> Vec<T> {
    let columns = b.len() / width;
    let block = (tuning::MATRIX_BLOCK / width).max(1);
    memory::list::<T>(a.len() / width * columns);
    let mut product = vec![zero; a.len() / width * columns];
    for (index, rows) in b.chunks(block * width).enumerate() {
        checkpoint();
        for (x, line) in a.chunks_exact(width).zip(product.chunks_exact_mut(columns)) {
            for (y, slot) in rows.chunks_exact(width).zip(&mut line[index * block..]) {
                *slot = dot(x, y);
            }
        }
    }
    product
}
