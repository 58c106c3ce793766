//! Quadratic kernels on residues modulo a small n, which doubles multiply exactly.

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

#[inline(always)]
fn convolve_with<S: Simd>(n: Modulo<S>, long: &[u64], short: &[u64], len: usize) -> Vec<u64> {
    let (s, span) = (n.simd, TILE * S::LANES);
    let mut buffer = Buffer::recycled(long.len() + 2 * span + short.len());
    let (padded, scalars) = buffer.split_at_mut(long.len() + 2 * span);
    padded[..span].fill(0);
    padded[span + long.len()..][..span].fill(0);
    padded[span..].iter_mut().zip(long).for_each(|(slot, &c)| *slot = double(c));
    scalars.iter_mut().zip(short).for_each(|(slot, &c)| *slot = double(c));
    let mut product = Vec::with_capacity(len.next_multiple_of(span));
    for start in (0..len).step_by(span) {
        let mut sums = [s.splat(0.0); TILE];
        let (first, end) = ((start + 1).saturating_sub(long.len()), short.len().min(start + span));
        let windows = padded[span + start + 1 - end..2 * span + start - first].windows(span);
        for (window, &scalar) in windows.zip(scalars[first..end].iter().rev()) {
            for (sum, x) in sums.iter_mut().zip(window.chunks_exact(S::LANES)) {
                *sum = s.mul_add(s.load(x), s.splat(f64::from_bits(scalar)), *sum);
            }
        }
        let mut words = [0; TILE * 8];
        for (sum, slot) in sums.into_iter().zip(words.chunks_exact_mut(S::LANES)) {
            s.store(slot, n.word(sum));
        }
        product.extend_from_slice(&words[..span]);
    }
    product.truncate(len);
    product
}

/// [`crate::Ring::dots`] modulo n.
pub(crate) fn dots(backend: Backend, n: u64, a: &[u64], b: &[u64], width: usize) -> Vec<u64> {
    dispatch!(backend, simd => dots_with(Modulo::new(simd, n), a, b, width))
}

/// The lanes run over rows of `a`, which is transposed in strips; `b` passes once, a tile at a time.
#[inline(always)]
fn dots_with<S: Simd>(n: Modulo<S>, a: &[u64], b: &[u64], width: usize) -> Vec<u64> {
    let (s, rows, columns) = (n.simd, a.len() / width, b.len() / width);
    let mut strips = vec![0; rows.next_multiple_of(S::LANES) * width];
    for (i, row) in a.chunks_exact(width).enumerate() {
        let slots = strips[i / S::LANES * S::LANES * width + i % S::LANES..].iter_mut().step_by(S::LANES);
        slots.zip(row).for_each(|(slot, &c)| *slot = double(c));
    }
    let mut product = vec![0; rows * columns];
    let mut tile = vec![0; TILE * width];
    for (index, group) in b.chunks(TILE * width).enumerate() {
        checkpoint();
        tile.iter_mut().zip(group).for_each(|(slot, &c)| *slot = double(c));
        let lines: [&[u64]; TILE] = std::array::from_fn(|j| &tile[j * width..][..width]);
        for (strip, output) in
            strips.chunks_exact(S::LANES * width).zip(product.chunks_mut(S::LANES * columns))
        {
            let mut sums = [s.splat(0.0); TILE];
            for (k, x) in (0..width).zip(strip.chunks_exact(S::LANES)) {
                for (sum, line) in sums.iter_mut().zip(lines) {
                    *sum = s.mul_add(s.load(x), s.splat(f64::from_bits(line[k])), *sum);
                }
            }
            for (column, sum) in (index * TILE..columns).zip(sums) {
                let mut words = [0; 8];
                s.store(&mut words, n.word(sum));
                output[column..].iter_mut().step_by(columns).zip(words).for_each(|(slot, c)| *slot = c);
            }
        }
    }
    product
}
