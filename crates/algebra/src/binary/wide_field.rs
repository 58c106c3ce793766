//! The fields F_(2^k) for any k, with an element in a list of words.

use std::sync::Arc;

use malachite_base::num::arithmetic::traits::Parity;

use super::words::xor;
use super::{BinaryDivisor, BinaryPoly};
use crate::control::{Random, checkpoint};
use crate::{Field, FiniteField, Integer, Natural, Ring};

/// F_2\[a\]/(m). Where an element fits a word, [`super::BinaryField`] is faster.
#[derive(Clone, Debug)]
pub struct WideBinaryField(Arc<BinaryDivisor>);

impl WideBinaryField {
    /// The field with the irreducible m = `modulus`.
    pub fn new(modulus: BinaryPoly) -> Self {
        WideBinaryField(Arc::new(BinaryDivisor::new(modulus)))
    }
}

impl Ring for WideBinaryField {
    type Elem = BinaryPoly;

    crate::monomorphic_polys!();

    fn zero(&self) -> BinaryPoly {
        BinaryPoly::default()
    }

    fn one(&self) -> BinaryPoly {
        BinaryPoly::monomial(0)
    }

    fn integer(&self, n: &Integer) -> BinaryPoly {
        BinaryPoly::from_short(n.odd().into())
    }

    fn is_zero(&self, a: &BinaryPoly) -> bool {
        a.0.is_empty()
    }

    fn add_assign(&self, a: &mut BinaryPoly, b: &BinaryPoly) {
        a.add_assign(b);
    }

    fn sub_assign(&self, a: &mut BinaryPoly, b: &BinaryPoly) {
        a.add_assign(b);
    }

    fn mul(&self, a: &BinaryPoly, b: &BinaryPoly) -> BinaryPoly {
        self.0.mul(a, b)
    }

    /// By Euclid's algorithm, in which each remainder is kept beside its multiple of `a`.
    fn inv(&self, a: &BinaryPoly) -> Option<BinaryPoly> {
        let (mut larger, mut smaller) = ((self.0.poly().clone(), self.zero()), (a.clone(), self.one()));
        while smaller.0.degree() > 0 {
            let (quotient, remainder) = larger.0.div_rem(&smaller.0);
            let multiple = larger.1.add(&quotient.mul(&smaller.1));
            (larger, smaller) = (smaller, (remainder, multiple));
        }
        (!self.is_zero(&smaller.0)).then_some(smaller.1)
    }

    fn dot(&self, a: &[BinaryPoly], b: &[BinaryPoly]) -> BinaryPoly {
        let mut sum = self.zero();
        a.iter().zip(b).for_each(|(x, y)| sum.add_assign(&x.mul(y)));
        self.0.rem(sum)
    }

    /// By Kronecker substitution into F_2\[x\], with whole words for each coefficient.
    fn convolve(&self, a: &[BinaryPoly], b: &[BinaryPoly], len: usize) -> Vec<BinaryPoly> {
        let stride = self.absolute_degree().div_ceil(32);
        let pack = |list: &[BinaryPoly]| {
            let mut words = vec![0; list.len() * stride];
            words.chunks_mut(stride).zip(list).for_each(|(slot, c)| xor(slot, &c.0));
            BinaryPoly::from_words(words)
        };
        checkpoint();
        let mut product = pack(a).mul(&pack(b)).0;
        product.resize(len * stride, 0);
        product.chunks(stride).map(|words| self.0.rem(BinaryPoly::from_words(words.to_vec()))).collect()
    }

    /// Reducing a coefficient costs more than multiplying two, so products in bulk pay early.
    fn newton_division_from(&self) -> usize {
        crate::tuning::NEWTON_WIDE_BINARY
    }
}

impl Field for WideBinaryField {
    fn characteristic(&self) -> Natural {
        Natural::from(2u32)
    }
}

impl FiniteField for WideBinaryField {
    fn absolute_degree(&self) -> usize {
        self.0.degree()
    }

    fn random(&self, rng: &mut Random) -> BinaryPoly {
        BinaryPoly::random(self.absolute_degree(), rng)
    }
}
