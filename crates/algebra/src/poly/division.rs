//! Division with remainder: long division when short, Newton iteration when long.

use super::{PolyOver, PolyRing};
use crate::control::checkpoint;
use crate::ring::binary_power;
use crate::{Natural, Ring};

/// A monic polynomial, prepared for dividing by it many times.
#[derive(Clone, Debug)]
pub struct Divisor<R: Ring> {
    poly: PolyOver<R>,
    /// The coefficients below the leading one, from the top down.
    reversed: Vec<R::Elem>,
    /// The first terms of the series 1/reverse(poly); empty where long division is faster.
    reciprocal: Vec<R::Elem>,
}

impl<R: Ring> Divisor<R> {
    /// Prepares the monic `poly` for reducing products of two remainders.
    pub fn new(ring: &R, poly: PolyOver<R>) -> Self {
        let quotient_len = poly.degree();
        Self::for_quotients(ring, poly, quotient_len)
    }

    /// Prepares the monic `poly` for quotients of about `quotient_len` terms. Longer ones work too.
    pub fn for_quotients(ring: &R, poly: PolyOver<R>, quotient_len: usize) -> Self {
        debug_assert!(poly.leading().is_some_and(|c| ring.is_one(c)));
        let (polys, degree) = (ring.polys(), poly.degree());
        let block = quotient_len.min(degree);
        let reciprocal = if block < ring.newton_division_from() {
            Vec::new()
        } else {
            polys.padded(polys.inv_series(&polys.reverse(&poly, degree + 1), block), block)
        };
        Divisor { reversed: poly.0[..degree].iter().rev().cloned().collect(), poly, reciprocal }
    }

    /// The polynomial to divide by.
    pub fn poly(&self) -> &PolyOver<R> {
        &self.poly
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.reversed.len()
    }

    /// Replaces a dividend by its remainder (the first `degree` places) and its quotient (the rest).
    pub fn divide_in_place(&self, ring: &R, a: &mut [R::Elem]) {
        checkpoint();
        let degree = self.degree();
        let mut end = a.len();
        while !self.reciprocal.is_empty() && end >= degree + ring.newton_division_from() {
            let block = self.reciprocal.len().min(end - degree);
            self.newton_block(ring, &mut a[end - block - degree..end]);
            end -= block;
        }
        // Each place owes one dot product to the quotient terms above it.
        if end > degree {
            for i in (0..end - 1).rev() {
                let first = degree.max(i + 1);
                let owed = ring.dot(&a[first..end], &self.reversed[first - i - 1..]);
                ring.sub_assign(&mut a[i], &owed);
            }
        }
    }

    fn newton_block(&self, ring: &R, a: &mut [R::Elem]) {
        let (remainder, quotient) = a.split_at_mut(self.degree());
        quotient.reverse();
        let reversed = ring.convolve(quotient, &self.reciprocal[..quotient.len()], quotient.len());
        quotient.iter_mut().rev().zip(reversed).for_each(|(slot, c)| *slot = c);
        let owed = ring.convolve(quotient, &self.poly.0[..remainder.len()], remainder.len());
        remainder.iter_mut().zip(&owed).for_each(|(r, c)| ring.sub_assign(r, c));
    }

    /// The quotient and the remainder of `f`.
    pub fn div_rem(&self, ring: &R, f: PolyOver<R>) -> (PolyOver<R>, PolyOver<R>) {
        let mut coeffs = f.0;
        self.divide_in_place(ring, &mut coeffs);
        let quotient = coeffs.split_off(self.degree().min(coeffs.len()));
        (ring.polys().poly(quotient), ring.polys().poly(coeffs))
    }

    /// The remainder of `f`.
    pub fn rem(&self, ring: &R, f: PolyOver<R>) -> PolyOver<R> {
        let mut coeffs = f.0;
        self.divide_in_place(ring, &mut coeffs);
        coeffs.truncate(self.degree());
        ring.polys().poly(coeffs)
    }

    /// The remainder of `f * g`.
    pub fn mul(&self, ring: &R, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        self.rem(ring, ring.polys().mul(f, g))
    }

    /// The remainder of a power of `f`.
    pub fn pow(&self, ring: &R, f: &PolyOver<R>, exponent: &Natural) -> PolyOver<R> {
        binary_power(&self.rem(ring, f.clone()), exponent, |a, b| self.mul(ring, a, b))
            .unwrap_or_else(|| self.rem(ring, ring.polys().one()))
    }
}

impl<R: Ring> PolyRing<'_, R> {
    /// The series 1/f modulo x^len, for an `f` whose constant term is a unit.
    pub fn inv_series(self, f: &PolyOver<R>, len: usize) -> PolyOver<R> {
        if len <= 1 {
            return self.constant(self.ring.inv(&f.0[0]).expect("the constant term is a unit"));
        }
        let half = len.div_ceil(2);
        let inverse = self.inv_series(f, half);
        let error = self.poly(self.padded(self.mul_low(f, &inverse, len), half).split_off(half));
        let correction = self.neg(&self.mul_low(&error, &inverse, len - half));
        let mut coeffs = self.padded(inverse, half);
        coeffs.extend(correction.0);
        self.poly(coeffs)
    }

    /// The quotient and the remainder of `f` by `g`, whose leading coefficient must be a unit.
    pub fn div_rem(self, f: &PolyOver<R>, g: &PolyOver<R>) -> (PolyOver<R>, PolyOver<R>) {
        let leading = g.leading().expect("the divisor is not zero");
        let quotient_len = f.0.len().saturating_sub(g.degree());
        let divide =
            |monic| Divisor::for_quotients(self.ring, monic, quotient_len).div_rem(self.ring, f.clone());
        if self.ring.is_one(leading) {
            return divide(g.clone());
        }
        let inverse = self.ring.inv(leading).expect("the leading coefficient is a unit");
        let (quotient, remainder) = divide(self.scale(g, &inverse));
        (self.scale(&quotient, &inverse), remainder)
    }

    /// The quotient of `f` by `g`; see [`Self::div_rem`].
    pub fn div(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        self.div_rem(f, g).0
    }

    /// The remainder of `f` by `g`; see [`Self::div_rem`].
    pub fn rem(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        self.div_rem(f, g).1
    }
}
