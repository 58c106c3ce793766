//! Quadratic kernels on words so small that doubles multiply them exactly.

use super::{Backend, Buffer, Modulo, Portable, Simd, dispatch};
use crate::control::checkpoint;

/// The bits of the largest modulus for [`add_scaled`].
pub(crate) const MODULUS_BITS: u32 = 49;

/// The bits of the largest sum of products in [`convolve`] and [`dots`].
pub(crate) const SUM_BITS: u32 = 51;

/// The vectors that accumulate side by side, to hide the latency of each.
const TILE: usize = 4;

#[inline(always)]
fn double(word: u64) -> u64 {
    Portable.to_doubles(f64::from_bits(word)).to_bits()
}

/// `target[i] += scalar * source[i]` modulo n, for slices of one length.
pub(crate) fn add_scaled(backend: Backend, n: u64, target: &mut [u64], source: &[u64], scalar: u64) {
    dispatch!(backend, simd => add_scaled_with(Modulo::new(simd, n), target, source, scalar));
}

#[inline(always)]
fn add_scaled_with<S: Simd>(n: Modulo<S>, target: &mut [u64], source: &[u64], scalar: u64) {
    #[inline(always)]
    fn updated<S: Simd>(n: Modulo<S>, x: &[u64], y: &[u64], scalar: S::Vector) -> S::Vector {
        let s = n.simd;
        n.word(s.add(s.to_doubles(s.load(x)), n.mul(s.to_doubles(s.load(y)), scalar)))
    }
    let scalar = n.constant(scalar);
    // The last vector may overlap the one before it, so it is computed first and stored last.
    let last = target.len() - S::LANES;
    let end = updated(n, &target[last..], &source[last..], scalar);
    for (x, y) in target.chunks_exact_mut(S::LANES).zip(source.chunks_exact(S::LANES)) {
        n.simd.store(x, updated(n, x, y, scalar));
    }
    n.simd.store(&mut target[last..], end);
}

/// The first `len` coefficients of a product modulo n.
pub(crate) fn convolve(backend: Backend, n: u64, long: &[u64], short: &[u64], len: usize) -> Vec<u64> {
    dispatch!(backend, simd => convolve_with(Modulo::new(simd, n), long, short, len))
}

/// Each window of `long` meets `TILE` coefficients of `short`, a vector's length apart.
#[inline(always)]
fn convolve_with<S: Simd>(n: Modulo<S>, long: &[u64], short: &[u64], len: usize) -> Vec<u64> {
    #[inline(always)]
    fn pad(padded: &mut [u64], list: &[u64], margin: usize) {
        padded[..margin].fill(0);
        padded[margin + list.len()..][..margin].fill(0);
        padded[margin..].iter_mut().zip(list).for_each(|(slot, &c)| *slot = double(c));
    }
    let (s, span, reach) = (n.simd, TILE * S::LANES, (TILE - 1) * S::LANES);
    let mut buffer = Buffer::recycled(long.len() + short.len() + 2 * span);
    let (vectors, scalars) = buffer.split_at_mut(long.len() + 2 * S::LANES);
    pad(vectors, long, S::LANES);
    pad(scalars, short, reach);
    let mut product = vec![0; len.next_multiple_of(span)];
    for (index, words) in product.chunks_exact_mut(span).enumerate() {
        // The scalars from place i meet the window from place top − i.
        let top = (index + 1) * span;
        let (first, end) = ((top + 1).saturating_sub(long.len() + S::LANES), top.min(short.len() + reach));
        let windows = vectors[top + 1 - end..top - first + S::LANES].windows(S::LANES).rev();
        let mut sums = [s.splat(0.0); TILE];
        for (window, scalars) in windows.zip(scalars[first..end + reach].windows(reach + 1)) {
            let x = s.load(window);
            for (t, sum) in sums.iter_mut().enumerate() {
                *sum = s.mul_add(x, s.splat(f64::from_bits(scalars[t * S::LANES])), *sum);
            }
        }
        for (t, &sum) in sums.iter().enumerate() {
            s.store(&mut words[t * S::LANES..], n.word(sum));
        }
    }
    product.truncate(len);
    product
}

/// How words are cut into `count` pieces of `bits` bits, lowest first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pieces {
    pub(crate) count: usize,
    pub(crate) bits: u32,
}

impl Pieces {
    #[inline(always)]
    pub(crate) fn get(self, word: u64, index: usize) -> u64 {
        (word >> (index as u32 * self.bits)) & ((1 << self.bits) - 1)
    }
}

/// The exact dot product of each row of `a` with each row of `b`, which has `width` entries. A row
/// of `b` stands for its first pieces, followed by its second, and so on; `a` has rows that long.
pub(crate) fn dots(backend: Backend, a: &[u64], b: &[u64], width: usize, pieces: Pieces) -> Vec<u64> {
    dispatch!(backend, simd => dots_with(simd, a, b, width, pieces))
}

/// The lanes run over rows of `a`, which is transposed in strips; `b` passes once, a tile at a time.
#[inline(always)]
fn dots_with<S: Simd>(s: S, a: &[u64], b: &[u64], width: usize, pieces: Pieces) -> Vec<u64> {
    const LINES: usize = 2 * TILE;
    let long = width * pieces.count;
    let (rows, columns) = (a.len() / long, b.len() / width);
    let mut strips = Buffer::recycled(rows.next_multiple_of(S::LANES) * long);
    strips.fill(0);
    for (i, row) in a.chunks_exact(long).enumerate() {
        let slots = strips[i / S::LANES * S::LANES * long + i % S::LANES..].iter_mut().step_by(S::LANES);
        slots.zip(row).for_each(|(slot, &c)| *slot = double(c));
    }
    let mut product = vec![0; rows * columns];
    let mut tile = vec![0; LINES * long];
    for (index, group) in b.chunks(LINES * width).enumerate() {
        checkpoint();
        for (line, row) in tile.chunks_exact_mut(long).zip(group.chunks_exact(width)) {
            for (piece, part) in line.chunks_exact_mut(width).enumerate() {
                part.iter_mut().zip(row).for_each(|(slot, &c)| *slot = double(pieces.get(c, piece)));
            }
        }
        let outputs = product.chunks_mut(S::LANES * columns);
        for (strip, output) in strips.chunks_exact(S::LANES * long).zip(outputs) {
            let mut sums = [s.splat(0.0); LINES];
            let mut lines = [&tile[..long]; LINES];
            for (j, line) in lines.iter_mut().enumerate() {
                *line = &tile[j * long..][..long];
            }
            for (k, x) in (0..long).zip(strip.chunks_exact(S::LANES)) {
                for (j, sum) in sums.iter_mut().enumerate() {
                    *sum = s.mul_add(s.load(x), s.splat(f64::from_bits(lines[j][k])), *sum);
                }
            }
            let mut words = [[0; 8]; LINES];
            for (j, &sum) in sums.iter().enumerate() {
                s.store(&mut words[j], s.to_words(sum));
            }
            for (i, row) in output.chunks_exact_mut(columns).enumerate() {
                row[index * LINES..].iter_mut().zip(&words).for_each(|(slot, lanes)| *slot = lanes[i]);
            }
        }
    }
    product
}
