//! The fields F_(2^k) for k ≤ 64, with an element in one word.

use malachite_base::num::arithmetic::traits::Parity;

use super::clmul::{Clmul, kernel};
use super::product::{half_product, product};
use super::words::{bits_at, reciprocal};
use crate::control::{Random, Rng};
use crate::{Field, FiniteField, Integer, Natural, Ring};

/// F_2\[a\]/(m). Bit i of an element is its coefficient of a^i.
#[derive(Clone, Copy, Debug)]
pub struct BinaryField {
    pub(super) clmul: Clmul,
    /// 64 − k: with this shift m reads x^64 + `low`.
    shift: u32,
    low: u64,
    reciprocal: u64,
}

impl BinaryField {
    /// The largest degree k.
    pub const MAX_DEGREE: usize = 64;

    /// The field whose irreducible m has the bits of `modulus`.
    pub fn new(modulus: u128) -> Self {
        let shift = 64 - modulus.ilog2();
        let low = (modulus << shift) as u64;
        BinaryField { clmul: Clmul::fastest(), shift, low, reciprocal: reciprocal(low) }
    }

    /// The class of a product or a sum of products, by Barrett's method.
    #[inline(always)]
    fn reduce(&self, mul: impl Fn(u64, u64) -> u128, wide: u128) -> u64 {
        let wide = wide << (self.shift % 64);
        let top = (wide >> 64) as u64;
        let quotient = top ^ (mul(top, self.reciprocal) >> 64) as u64;
        (wide as u64 ^ mul(quotient, self.low) as u64) >> self.shift
    }
}

kernel! {
    fn dot(mul, field: &BinaryField, a: &[u64], b: &[u64]) -> u64 {
        let mut sum = 0;
        for (&x, &y) in a.iter().zip(b) {
            sum ^= mul(x, y);
        }
        field.reduce(mul, sum)
    }
}

kernel! {
    fn add_scaled(mul, field: &BinaryField, target: &mut [u64], source: &[u64], scalar: u64) {
        for (x, &y) in target.iter_mut().zip(source) {
            *x ^= field.reduce(mul, mul(y, scalar));
        }
    }
}

kernel! {
    /// The classes of the first `len` strings of `stride` bits.
    fn unpack(mul, field: &BinaryField, words: &[u64], stride: usize, len: usize) -> Vec<u64> {
        let mask = u128::MAX >> (128 - stride);
        let mut classes = vec![0; len];
        for (i, class) in classes.iter_mut().enumerate() {
            *class = field.reduce(mul, bits_at(words, i * stride) & mask);
        }
        classes
    }
}

/// The elements, `stride` bits apart.
fn pack(elements: &[u64], stride: usize) -> Vec<u64> {
    let mut words = vec![0; (elements.len() * stride).div_ceil(64) + 1];
    for (i, &element) in elements.iter().enumerate() {
        let (index, shifted) = (i * stride / 64, u128::from(element) << (i * stride % 64));
        words[index] |= shifted as u64;
        words[index + 1] |= (shifted >> 64) as u64;
    }
    words.pop();
    words
}

impl Ring for BinaryField {
    type Elem = u64;

    crate::monomorphic_polys!();

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, n: &Integer) -> u64 {
        n.odd().into()
    }

    fn small(&self, n: i64) -> u64 {
        n.odd().into()
    }

    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    fn add_assign(&self, a: &mut u64, b: &u64) {
        *a ^= b;
    }

    fn sub_assign(&self, a: &mut u64, b: &u64) {
        *a ^= b;
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.dot(&[*a], &[*b])
    }

    /// By Euclid's algorithm, in which each remainder is kept beside its multiple of `a`.
    fn inv(&self, a: &u64) -> Option<u64> {
        let modulus = (1 << 64 | u128::from(self.low)) >> self.shift;
        let (mut larger, mut smaller) = ((modulus, 0), (u128::from(*a), 1u64));
        while smaller.0 > 1 {
            let shift = smaller.0.leading_zeros() - larger.0.leading_zeros();
            larger = (larger.0 ^ smaller.0 << shift, larger.1 ^ smaller.1 << shift);
            if larger.0 < smaller.0 {
                (larger, smaller) = (smaller, larger);
            }
        }
        (smaller.0 == 1).then_some(smaller.1)
    }

    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        dot(self.clmul, self, a, b)
    }

    fn add_scaled(&self, target: &mut [u64], source: &[u64], scalar: &u64) {
        add_scaled(self.clmul, self, target, source, *scalar);
    }

    /// By Kronecker substitution into F_2\[x\].
    fn convolve(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        let stride = 2 * self.absolute_degree() - 1;
        let (x, y) = (pack(a, stride), pack(b, stride));
        let words = if len <= a.len().max(b.len()) {
            half_product(self.clmul, &x, &y, 0..(len * stride).div_ceil(64))
        } else {
            product(self.clmul, &x, &y)
        };
        unpack(self.clmul, self, &words, stride, len)
    }
}

impl Field for BinaryField {
    fn characteristic(&self) -> Natural {
        Natural::from(2u32)
    }
}

impl FiniteField for BinaryField {
    fn absolute_degree(&self) -> usize {
        64 - self.shift as usize
    }

    fn random(&self, rng: &mut Random) -> u64 {
        rng.next_u64() >> self.shift
    }
}
