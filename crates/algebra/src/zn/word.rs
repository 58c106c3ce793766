//! Z/n for an n that fits a word. No operation divides: each uses a precomputed reciprocal, after
//! Barrett for one word and after Möller and Granlund for two.

use std::ops::Range;

use malachite_base::num::arithmetic::traits::ModInverse;

use super::Transformed;
use crate::control::{Random, Rng};
use crate::ntt::Plan;
use crate::simd::Backend;
use crate::simd::words::{self, MODULUS_BITS, SUM_BITS};
use crate::{Field, FiniteField, Integer, Natural, Ring, poly, tuning};

/// Z/n for 2 ≤ n < 2^64. Its elements are 0, …, n − 1.
#[derive(Clone, Copy, Debug)]
pub struct ZnWord {
    modulus: u64,
    /// ⌊(2^64 − 1)/n⌋.
    reciprocal: u64,
    /// ⌊(2^128 − 1)/d⌋ − 2^64, where d = n·2^shift has its top bit set.
    wide_reciprocal: u64,
    shift: u32,
    /// The bits of (n − 1)².
    product_bits: u32,
}

#[inline]
fn wide(a: u64, b: u64) -> u128 {
    u128::from(a) * u128::from(b)
}

impl ZnWord {
    /// Z/`modulus`.
    pub fn new(modulus: u64) -> Self {
        let shift = modulus.leading_zeros();
        let normal = modulus << shift;
        ZnWord {
            modulus,
            reciprocal: u64::MAX / modulus,
            wide_reciprocal: ((u128::from(!normal) << 64 | u128::from(u64::MAX)) / u128::from(normal)) as u64,
            shift,
            product_bits: u128::BITS - wide(modulus - 1, modulus - 1).leading_zeros(),
        }
    }

    /// The n of Z/n.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// The class of any word.
    #[inline]
    pub fn reduce(&self, a: u64) -> u64 {
        let remainder = a - (wide(a, self.reciprocal) >> 64) as u64 * self.modulus;
        remainder.min(remainder.wrapping_sub(self.modulus))
    }

    /// The class of any natural number.
    pub fn reduce_natural(&self, a: &Natural) -> u64 {
        match a.as_limbs_asc() {
            [] => 0,
            [limb] => self.reduce(*limb),
            [limb, ..] if self.modulus.is_power_of_two() => limb & (self.modulus - 1),
            limbs => limbs.iter().rev().fold(0, |high, &low| self.reduce_pair(high, low)),
        }
    }

    /// The class of a number below n·2^64.
    #[inline]
    pub(crate) fn reduce_product(&self, a: u128) -> u64 {
        let (a, normal) = (a << (self.shift & 63), self.modulus << self.shift);
        let estimate = wide((a >> 64) as u64, self.wide_reciprocal).wrapping_add(a);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (a as u64).wrapping_sub(quotient.wrapping_mul(normal));
        let remainder = std::hint::select_unpredictable(
            remainder > estimate as u64,
            remainder.wrapping_add(normal),
            remainder,
        );
        remainder.min(remainder.wrapping_sub(normal)) >> self.shift
    }

    #[inline]
    fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.reduce_product(u128::from(high) << 64 | u128::from(low))
    }

    /// A bound on the bits of a sum of `terms` products.
    #[inline]
    fn sum_bits(&self, terms: usize) -> u32 {
        self.product_bits + usize::BITS - terms.saturating_sub(1).leading_zeros()
    }

    /// The sum of the products of `pairs`, with one reduction, given [`Self::sum_bits`].
    #[inline(always)]
    fn sum_within(&self, bits: u32, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        if bits <= 64 {
            self.reduce(pairs.fold(0u64, |sum, (x, y)| sum.wrapping_add(x.wrapping_mul(y))))
        } else if self.modulus.is_power_of_two() {
            pairs.fold(0u64, |sum, (x, y)| sum.wrapping_add(x.wrapping_mul(y))) & (self.modulus - 1)
        } else if bits <= 128 {
            let sum = pairs.fold(0u128, |sum, (x, y)| sum.wrapping_add(wide(x, y)));
            let high = (sum >> 64) as u64;
            self.reduce_pair(if bits + self.shift < 128 { high } else { self.reduce(high) }, sum as u64)
        } else {
            let (sum, overflows) = pairs.fold((0u128, 0), |(sum, overflows), (x, y)| {
                let (sum, overflow) = sum.overflowing_add(wide(x, y));
                (sum, overflows + u64::from(overflow))
            });
            // There are fewer overflows than terms·n²/2^128 < n.
            self.reduce_pair(self.reduce_pair(overflows, (sum >> 64) as u64), sum as u64)
        }
    }

    /// The sum of the products of `pairs`, with one reduction.
    #[inline(always)]
    pub(super) fn sum(&self, pairs: impl ExactSizeIterator<Item = (u64, u64)>) -> u64 {
        self.sum_within(self.sum_bits(pairs.len()), pairs)
    }

    /// [`Ring::convolve`] with one sum for each coefficient.
    #[inline]
    pub(super) fn schoolbook<T: From<u64>>(&self, a: &[u64], b: &[u64], len: usize) -> Vec<T> {
        let bits = self.sum_bits(a.len().min(b.len()));
        let coefficient = |k| self.sum_within(bits, poly::diagonal(a, b, k).map(|(&x, &y)| (x, y)));
        (0..len).map(coefficient).map(T::from).collect()
    }

    /// The method for a product of these lengths.
    pub(super) fn method(&self, a: usize, b: usize) -> Method {
        let (short, bits) = (a.min(b), self.sum_bits(a.min(b)));
        if bits <= SUM_BITS && short < tuning::NTT_AFTER_VECTORS {
            return if a * b < tuning::VECTOR_PRODUCT { Method::Schoolbook } else { Method::Vectors };
        }
        // The harmonic mean of the lengths measures the work for each coefficient.
        let from = tuning::NTT_BY_PRIMES[(bits as usize / 49).min(2)];
        if 2 * a * b < from * (a + b) { Method::Schoolbook } else { Method::Ntt }
    }

    fn plan(&self, a: usize, b: usize) -> Plan {
        Plan::new(Backend::best(), self.modulus - 1, a.min(b), a + b - 1)
    }

    fn has_vectors(&self, len: usize) -> bool {
        len >= tuning::VECTOR_ROW && self.modulus >> MODULUS_BITS == 0
    }
}

/// The ways to multiply polynomials.
#[derive(PartialEq)]
pub(super) enum Method {
    Schoolbook,
    Vectors,
    Ntt,
}

impl Ring for ZnWord {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    fn integer(&self, n: &Integer) -> u64 {
        let size = self.reduce_natural(n.unsigned_abs_ref());
        if *n < 0 { self.neg(&size) } else { size }
    }

    #[inline]
    fn small(&self, n: i64) -> u64 {
        let size = self.reduce(n.unsigned_abs());
        if n < 0 { self.neg(&size) } else { size }
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add_assign(&self, a: &mut u64, b: &u64) {
        self.sub_assign(a, &(self.modulus - b));
    }

    #[inline]
    fn sub_assign(&self, a: &mut u64, b: &u64) {
        let (difference, borrow) = a.overflowing_sub(*b);
        *a = std::hint::select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference);
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if self.product_bits <= 64 { self.reduce(a * b) } else { self.reduce_product(wide(*a, *b)) }
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        match *a {
            0 => None,
            _ if *a == 1 || *a == self.modulus - 1 => Some(*a),
            _ => a.mod_inverse(self.modulus),
        }
    }

    #[inline]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.sum(a.iter().copied().zip(b.iter().copied()))
    }

    fn dots(&self, a: &[u64], b: &[u64], width: usize) -> Vec<u64> {
        self.dots_on(Backend::best(), a, b, width)
    }

    fn add_scaled(&self, target: &mut [u64], source: &[u64], scalar: &u64) {
        let len = target.len().min(source.len());
        if self.has_vectors(len) {
            words::add_scaled(Backend::best(), self.modulus, &mut target[..len], &source[..len], *scalar);
        } else if len >= tuning::VECTOR_ROW && self.shift > 0 {
            // Shoup's product: with the quotient of the scalar known, the remainder is below 2n.
            let quotient = ((u128::from(*scalar) << 64) / u128::from(self.modulus)) as u64;
            for (x, &y) in target.iter_mut().zip(source) {
                let multiple = ((wide(y, quotient) >> 64) as u64).wrapping_mul(self.modulus);
                let product = y.wrapping_mul(*scalar).wrapping_sub(multiple);
                self.add_assign(x, &product.min(product.wrapping_sub(self.modulus)));
            }
        } else {
            target.iter_mut().zip(source).for_each(|(x, y)| self.add_assign(x, &self.mul(y, scalar)));
        }
    }

    fn convolve(&self, a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        match self.method(a.len(), b.len()) {
            Method::Schoolbook => self.schoolbook(a, b, len),
            Method::Vectors => words::convolve(Backend::best(), self.modulus, long, short, len),
            Method::Ntt => self.plan(a.len(), b.len()).multiply(a, b).residues(0..len, self),
        }
    }

    fn transform(&self, b: &[u64], other_len: usize, min_period: usize) -> Option<Transformed> {
        // A fixed factor saves a third of the work, so it pays from shorter lengths.
        (self.method(3 * other_len / 2, 3 * b.len() / 2) == Method::Ntt)
            .then(|| self.plan(other_len, b.len()).wrapped(min_period))
            .filter(|plan| plan.primes() * plan.period() <= tuning::KEPT_TRANSFORM)
            .map(|plan| Transformed { spectrum: plan.spectrum(b), stride: 1 })
    }

    fn convolve_transformed(&self, a: &[u64], b: &Transformed, range: Range<usize>) -> Vec<u64> {
        b.spectrum.multiply(a).residues(range, self)
    }

    fn divide_long(&self, a: &mut [u64], divisor: &[u64]) {
        let terms = divisor.len().min(a.len() - divisor.len());
        if self.has_vectors(divisor.len()) && terms <= 3 || terms <= 1 {
            return poly::divide_by_rows(self, a, divisor);
        }
        let bits = self.sum_bits(terms);
        poly::divide_by_columns(a, divisor, |c, quotient, divisor| {
            let pairs = quotient.iter().copied().zip(divisor.iter().rev().copied());
            self.sub_assign(c, &self.sum_within(bits, pairs));
        });
    }

    fn newton_division_from(&self) -> usize {
        if self.sum_bits(tuning::NTT_AFTER_VECTORS) <= SUM_BITS {
            tuning::NEWTON_SMALL_WORD
        } else {
            tuning::NEWTON_WORD
        }
    }
}

impl Field for ZnWord {
    fn characteristic(&self) -> Natural {
        Natural::from(self.modulus)
    }
}

impl FiniteField for ZnWord {
    fn absolute_degree(&self) -> usize {
        1
    }

    fn random(&self, rng: &mut Random) -> u64 {
        self.reduce_pair(self.reduce(rng.next_u64()), rng.next_u64())
    }
}
