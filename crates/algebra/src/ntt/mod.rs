//! Exact convolutions of words, by number-theoretic transforms modulo up to four primes of 49 bits.
//!
//! Products of polynomials modulo a word, of large integers, and of polynomials with large
//! coefficients all come down to these.

mod butterflies;
mod convolution;
mod primes;
#[cfg(test)]
mod tests;

use butterflies::{Butterflies, GRAIN};
pub(crate) use convolution::Convolution;

use crate::control::checkpoint;
use crate::simd::{Backend, Buffer, Simd, dispatch};

/// The shape of the transforms for one product.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    backend: Backend,
    primes: usize,
    /// Whether a word may exceed the primes.
    wide: bool,
    /// A power of two.
    size: usize,
    /// How many of the `size` values are computed.
    points: usize,
}

/// One factor, transformed once for many products.
#[derive(Debug)]
pub(crate) struct Spectrum {
    plan: Plan,
    values: Buffer,
}

/// The second factor of a product.
#[derive(Clone, Copy)]
enum Factor<'a> {
    Same,
    Words(&'a [u64]),
    Values(&'a [u64]),
}

impl Plan {
    /// For products of `len` coefficients, each a sum of at most `terms` products of words up to
    /// `largest`.
    pub(crate) fn new(backend: Backend, largest: u64, terms: usize, len: usize) -> Self {
        let size = len.next_power_of_two().max(GRAIN);
        let points = len.next_multiple_of(GRAIN.max(size / 32));
        Plan {
            backend,
            primes: primes::needed(largest, terms),
            wide: largest >> 49 != 0,
            size,
            points: if points > size - size / 8 { size } else { points },
        }
    }

    /// The same, but modulo x^size − 1 for a power of two from `min_period` up, if that is shorter.
    /// No factor may be longer than `min_period`.
    pub(crate) fn wrapped(self, min_period: usize) -> Self {
        let size = min_period.next_power_of_two().max(GRAIN);
        if size < self.size { Plan { size, points: size, ..self } } else { self }
    }

    /// Products are taken modulo x^period − 1.
    pub(crate) fn period(&self) -> usize {
        self.size
    }

    /// The number of primes.
    pub(crate) fn primes(&self) -> usize {
        self.primes
    }

    /// The product of `a` and `b`, which is cheaper if they are the same slice.
    pub(crate) fn multiply(self, a: &[u64], b: &[u64]) -> Convolution {
        self.product(a, if std::ptr::eq(a, b) { Factor::Same } else { Factor::Words(b) })
    }

    /// The transform of a fixed factor.
    pub(crate) fn spectrum(self, words: &[u64]) -> Spectrum {
        let mut values = Buffer::fresh(self.primes * self.points);
        let mut row = Buffer::recycled(self.size);
        for (index, kept) in values.chunks_exact_mut(self.points).enumerate() {
            dispatch!(self.backend, simd => self.evaluate(&Butterflies::new(simd, index, self.size), &mut row, words));
            kept.copy_from_slice(&row[..self.points]);
        }
        Spectrum { plan: self, values }
    }

    fn product(self, a: &[u64], b: Factor) -> Convolution {
        let spare_rows = usize::from(matches!(b, Factor::Words(_)));
        let mut rows = Buffer::recycled((self.primes + spare_rows) * self.size);
        let (results, spare) = rows.split_at_mut(self.primes * self.size);
        for (index, row) in results.chunks_exact_mut(self.size).enumerate() {
            dispatch!(self.backend, simd => self.product_modulo(simd, index, row, spare, a, b));
        }
        Convolution { backend: self.backend, primes: self.primes, size: self.size, rows }
    }

    #[inline(always)]
    fn product_modulo<S: Simd>(
        self,
        s: S,
        index: usize,
        row: &mut [u64],
        spare: &mut [u64],
        a: &[u64],
        b: Factor,
    ) {
        let transform = Butterflies::new(s, index, self.size);
        self.evaluate(&transform, row, a);
        let other = match b {
            Factor::Same => None,
            Factor::Words(words) => {
                self.evaluate(&transform, spare, words);
                Some(&*spare)
            }
            Factor::Values(values) => Some(&values[index * self.points..]),
        };
        for (i, slot) in row[..self.points].chunks_exact_mut(S::LANES).enumerate() {
            let y = s.load(other.map_or(&*slot, |values| &values[i * S::LANES..]));
            s.store(slot, transform.p.mul(s.load(slot), y));
        }
        row[self.points..].fill(0);
        transform.interpolate(row, 0, self.points);
    }

    /// Fills `row` with the values of `words`. The first layers would only copy a short input, so
    /// it goes straight into each of the shortest blocks that hold it.
    #[inline(always)]
    fn evaluate<S: Simd>(self, transform: &Butterflies<S>, row: &mut [u64], words: &[u64]) {
        checkpoint();
        let (p, s) = (transform.p, transform.p.simd);
        let len = words.len().next_power_of_two().max(GRAIN);
        row[..words.len()].copy_from_slice(words);
        row[words.len()..len].fill(0);
        for slot in row[..words.len().next_multiple_of(S::LANES)].chunks_exact_mut(S::LANES) {
            let residue = if self.wide {
                let [low, high] = s.halves(s.load(slot));
                s.add(s.to_doubles(low), p.mul(s.to_doubles(high), s.splat((1u64 << 32) as f64)))
            } else {
                s.to_doubles(s.load(slot))
            };
            s.store(slot, residue);
        }
        for start in (0..self.points).step_by(len).rev() {
            if start > 0 {
                row.copy_within(..len, start);
            }
            transform.evaluate(&mut row[start..start + len], start / len, self.points - start);
        }
    }
}

impl Spectrum {
    /// Products are taken modulo x^period − 1.
    pub(crate) fn period(&self) -> usize {
        self.plan.period()
    }

    /// The product of this factor and `words`.
    pub(crate) fn multiply(&self, words: &[u64]) -> Convolution {
        self.plan.product(words, Factor::Values(&self.values))
    }
}
