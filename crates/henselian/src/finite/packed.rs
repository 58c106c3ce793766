//! F_2\[x\] with 64 coefficients to a word.

use henselian_algebra::control::Random;
use henselian_algebra::{BinaryComposer, BinaryDivisor, BinaryPoly, Natural};

use super::polynomials::Polynomials;

/// The ring of [`BinaryPoly`].
pub(super) struct Packed;

impl Polynomials for Packed {
    type Poly = BinaryPoly;
    type Modulus = BinaryDivisor;
    type Composer = BinaryComposer;

    fn characteristic(&self) -> Natural {
        Natural::from(2u32)
    }

    fn absolute_degree(&self) -> usize {
        1
    }

    fn order(&self) -> Natural {
        self.characteristic()
    }

    fn degree(&self, f: &BinaryPoly) -> usize {
        f.degree()
    }

    fn monomial(&self, degree: usize) -> BinaryPoly {
        BinaryPoly::monomial(degree)
    }

    fn random(&self, len: usize, rng: &mut Random) -> BinaryPoly {
        BinaryPoly::random(len, rng)
    }

    fn add(&self, f: &BinaryPoly, g: &BinaryPoly) -> BinaryPoly {
        f.add(g)
    }

    fn sub(&self, f: &BinaryPoly, g: &BinaryPoly) -> BinaryPoly {
        f.add(g)
    }

    fn pow(&self, f: &BinaryPoly, exponent: usize) -> BinaryPoly {
        f.pow(exponent)
    }

    fn div(&self, f: &BinaryPoly, g: &BinaryPoly) -> BinaryPoly {
        f.div_rem(g).0
    }

    fn rem(&self, f: &BinaryPoly, g: &BinaryPoly) -> BinaryPoly {
        f.div_rem(g).1
    }

    fn gcd(&self, f: &BinaryPoly, g: &BinaryPoly) -> BinaryPoly {
        f.gcd(g)
    }

    fn derivative(&self, f: &BinaryPoly) -> BinaryPoly {
        f.derivative()
    }

    fn pth_root(&self, f: &BinaryPoly) -> BinaryPoly {
        f.sqrt()
    }

    fn modulus(&self, f: &BinaryPoly) -> BinaryDivisor {
        BinaryDivisor::new(f.clone())
    }

    fn modulus_degree(&self, modulus: &BinaryDivisor) -> usize {
        modulus.degree()
    }

    fn reduce(&self, f: &BinaryPoly, modulus: &BinaryDivisor) -> BinaryPoly {
        modulus.rem(f.clone())
    }

    fn mul_mod(&self, f: &BinaryPoly, g: &BinaryPoly, modulus: &BinaryDivisor) -> BinaryPoly {
        modulus.mul(f, g)
    }

    fn pow_mod(&self, f: &BinaryPoly, exponent: &Natural, modulus: &BinaryDivisor) -> BinaryPoly {
        modulus.pow(f, exponent)
    }

    fn composer(&self, inner: &BinaryPoly, expected_uses: usize, modulus: &BinaryDivisor) -> BinaryComposer {
        BinaryComposer::new(modulus, inner, expected_uses)
    }

    fn compose(&self, outer: &BinaryPoly, inner: &BinaryComposer, modulus: &BinaryDivisor) -> BinaryPoly {
        inner.compose(modulus, outer)
    }

    fn relations(&self, rows: Vec<BinaryPoly>) -> Vec<BinaryPoly> {
        BinaryPoly::relations(&rows)
    }
}
