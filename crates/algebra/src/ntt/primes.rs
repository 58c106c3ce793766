//! The primes of the transform, and their roots of unity.

use std::sync::OnceLock;

use crate::simd::{Backend, Buffer, Modulo, Simd, dispatch};

/// The four largest primes below 2^49 that are 1 modulo 2^32, each with a primitive root.
const PRIMES_AND_ROOTS: [(u64, u64); COUNT] =
    [(0x1fffe00000001, 13), (0x1fffc00000001, 3), (0x1ffe700000001, 3), (0x1ffe100000001, 3)];

pub(super) const COUNT: usize = 4;

/// The longest transform has 2^MAX_DEPTH points.
const MAX_DEPTH: usize = 32;

/// Shorter transforms share the table of this depth.
const MIN_DEPTH: usize = 10;

pub(super) const fn prime(index: usize) -> u64 {
    PRIMES_AND_ROOTS[index].0
}

/// `INVERSES[i][j]` is the inverse of prime j modulo prime i.
pub(super) const INVERSES: [[u64; COUNT]; COUNT] = {
    let mut table = [[0; COUNT]; COUNT];
    let mut place = 0;
    while place < COUNT * COUNT {
        let (i, j) = (place / COUNT, place % COUNT);
        table[i][j] = power(prime(j), prime(i) - 2, prime(i));
        place += 1;
    }
    table
};

const fn power(base: u64, exponent: u64, p: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let rest = power((base as u128 * base as u128 % p as u128) as u64, exponent / 2, p);
    if exponent % 2 == 1 { (rest as u128 * base as u128 % p as u128) as u64 } else { rest }
}

/// The fewest primes whose product exceeds every sum of `terms` products of words up to `largest`.
pub(super) fn needed(largest: u64, terms: usize) -> usize {
    // The margin covers the rounding on both sides.
    let bound = (largest as f64).powi(2) * terms as f64 * (1.0 + 1e-9);
    let mut product = 1.0;
    let too_few = |&index: &usize| {
        product *= prime(index) as f64;
        product <= bound
    };
    1 + (0..COUNT - 1).take_while(too_few).count()
}

/// Roots of unity w_j in bit-reversed order, as doubles of size about p/2 at most: w_0 = 1,
/// w_2j² = w_j and w_(2j+1)² = −w_j.
pub(super) struct Roots {
    pub(super) forward: Buffer,
    /// The inverses of the same.
    pub(super) inverse: Buffer,
}

impl Roots {
    /// The roots modulo prime `index` for a transform of `size` points. They are computed once.
    pub(super) fn get(index: usize, size: usize) -> &'static Roots {
        static TABLES: [[OnceLock<Roots>; MAX_DEPTH + 1]; COUNT] =
            [const { [const { OnceLock::new() }; MAX_DEPTH + 1] }; COUNT];
        let depth = MIN_DEPTH.max(size.ilog2() as usize);
        TABLES[index][depth].get_or_init(|| {
            let (p, root) = PRIMES_AND_ROOTS[index];
            let [forward, inverse] = [root, power(root, p - 2, p)].map(|root| table(p, root, depth));
            Roots { forward, inverse }
        })
    }
}

/// Doubles the table again and again, by w_(2^k + j) = w_(2^k)·w_j.
fn table(p: u64, primitive_root: u64, depth: usize) -> Buffer {
    #[inline(always)]
    fn scale<S: Simd>(p: Modulo<S>, target: &mut [u64], source: &[u64], factor: u64) {
        let factor = p.constant(factor);
        for (x, y) in target.chunks_exact_mut(S::LANES).zip(source.chunks_exact(S::LANES)) {
            p.simd.store(x, p.reduce(p.mul(p.simd.load(y), factor)));
        }
    }
    let mut roots = Buffer::fresh(1 << (depth - 1));
    roots[0] = 1f64.to_bits();
    for k in 0..depth - 1 {
        let factor = power(primitive_root, (p - 1) >> (k + 2), p);
        let backend = if k < 3 { Backend::Portable(crate::simd::Portable) } else { Backend::best() };
        let (known, next) = roots.split_at_mut(1 << k);
        dispatch!(backend, simd => scale(Modulo::new(simd, p), next, known, factor));
    }
    roots
}
