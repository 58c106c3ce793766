//! Division with remainder: long division when short, Newton iteration when long.

use std::sync::Arc;

use malachite_base::num::logic::traits::BitIterable;

use super::factor::FixedFactor;
use super::{Poly, PolyOver, PolyRing};
use crate::control::checkpoint;
use crate::ring::binary_power;
use crate::{Natural, Ring};

/// A monic polynomial, prepared for dividing by it many times.
#[derive(Clone, Debug)]
pub struct Divisor<R: Ring> {
    poly: PolyOver<R>,
    /// Absent where long division is faster.
    newton: Option<Arc<Newton<R>>>,
}

/// The two fixed factors in a division by f.
#[derive(Debug)]
struct Newton<R: Ring> {
    /// The first terms of the series 1/reverse(f).
    reciprocal: FixedFactor<R>,
    /// f without its leading term.
    lower: FixedFactor<R>,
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
        let (block, lower) = (quotient_len.min(degree), &poly.0[..degree]);
        let newton = ring.prefers_newton(lower, block).then(|| {
            let reversed = polys.poly(poly.0.iter().rev().take(block).cloned().collect());
            let reciprocal = polys.padded(polys.inv_series(&reversed, block), block);
            Arc::new(Newton {
                reciprocal: FixedFactor::new(ring, reciprocal, block, 2 * block),
                lower: FixedFactor::new(ring, lower.to_vec(), block, degree),
            })
        });
        Divisor { poly, newton }
    }

    /// The polynomial to divide by.
    pub fn poly(&self) -> &PolyOver<R> {
        &self.poly
    }

    /// Its degree.
    pub fn degree(&self) -> usize {
        self.poly.degree()
    }

    /// Replaces a dividend by its remainder (the first `degree` places) and its quotient (the rest).
    pub fn divide_in_place(&self, ring: &R, a: &mut [R::Elem]) {
        checkpoint();
        let degree = self.degree();
        let mut end = a.len();
        if let Some(newton) = &self.newton {
            // With the reciprocal at hand, shorter quotients pay than would pay for computing it.
            while end > degree + ring.newton_division_from() / 2 {
                let block = newton.reciprocal.len().min(end - degree);
                newton.divide(ring, &mut a[end - block - degree..end]);
                end -= block;
                checkpoint();
            }
        }
        if end > degree && degree > 0 {
            ring.divide_long(&mut a[..end], &self.poly.0[..degree]);
        }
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
        if *f == ring.polys().x() {
            // A product by x is a shift and one step of long division.
            return exponent.bits().rev().fold(self.rem(ring, ring.polys().one()), |power, bit| {
                let square = self.mul(ring, &power, &power);
                if bit { self.rem(ring, ring.polys().with_offset(1, &square.0)) } else { square }
            });
        }
        binary_power(&self.rem(ring, f.clone()), exponent, |a, b| self.mul(ring, a, b))
            .unwrap_or_else(|| self.rem(ring, ring.polys().one()))
    }
}

/// A remainder g, prepared for many products modulo one [`Divisor`] f.
///
/// After Shoup: with ⌊g·x^deg f / f⌋ at hand, one product gives the quotient of ag by f, and only
/// the low half of ag is needed.
#[derive(Clone, Debug)]
pub struct Multiplier<R: Ring> {
    poly: PolyOver<R>,
    /// g and that quotient, where Newton division is in use.
    factors: Option<Arc<[FixedFactor<R>; 2]>>,
}

impl<R: Ring> Multiplier<R> {
    /// Prepares `poly`, whose degree is below that of `modulus`.
    pub fn new(ring: &R, modulus: &Divisor<R>, poly: PolyOver<R>) -> Self {
        let degree = modulus.degree();
        let pays = |newton: &&Arc<Newton<R>>| newton.reciprocal.len() == degree && 2 * poly.degree() > degree;
        let factors = modulus.newton.as_ref().filter(pays).map(|newton| {
            let coeffs = ring.polys().padded(poly.clone(), degree);
            let quotient = newton.quotient(ring, &mut coeffs.clone());
            Arc::new([
                FixedFactor::new(ring, coeffs, degree, degree),
                FixedFactor::new(ring, quotient, degree, 2 * degree),
            ])
        });
        Multiplier { poly, factors }
    }

    /// The remainder of the product by `a`, modulo the `modulus` that was given to [`Self::new`].
    pub fn mul(&self, ring: &R, modulus: &Divisor<R>, a: &PolyOver<R>) -> PolyOver<R> {
        let degree = modulus.degree();
        let (Some([factor, scaled]), Some(newton), true) =
            (self.factors.as_deref(), &modulus.newton, (degree / 2..degree).contains(&a.degree()))
        else {
            return modulus.mul(ring, a, &self.poly);
        };
        checkpoint();
        let a = ring.polys().padded(a.clone(), degree);
        let mut quotient = scaled.mul(ring, &a, degree..2 * degree - 1);
        quotient.push(ring.zero());
        // The two products have factors of the same lengths, so they wrap alike.
        let mut remainder = factor.mul(ring, &a, 0..degree);
        newton.subtract_multiple(ring, &mut remainder, &quotient);
        ring.polys().poly(remainder)
    }
}

impl<R: Ring> Newton<R> {
    /// [`Divisor::divide_in_place`] for a quotient no longer than the reciprocal.
    fn divide(&self, ring: &R, a: &mut [R::Elem]) {
        let (remainder, top) = a.split_at_mut(self.lower.len());
        let mut quotient = self.quotient(ring, top);
        let wrapped = self.subtract_multiple(ring, remainder, &quotient);
        remainder.iter_mut().zip(top.iter().rev().skip(wrapped)).for_each(|(r, c)| ring.add_assign(r, c));
        top.swap_with_slice(&mut quotient);
    }

    /// The quotient of top·x^deg f by f. It leaves `top` reversed.
    fn quotient(&self, ring: &R, top: &mut [R::Elem]) -> Vec<R::Elem> {
        top.reverse();
        let mut quotient = self.reciprocal.mul(ring, top, 0..top.len());
        quotient.reverse();
        quotient
    }

    /// Subtracts from the deg f places of `low` those of quotient·f modulo x^period − 1. Returns
    /// period − deg f.
    fn subtract_multiple(&self, ring: &R, low: &mut [R::Elem], quotient: &[R::Elem]) -> usize {
        let (owed, period) = self.lower.mul_wrapped(ring, quotient, low.len());
        let wrapped = period - low.len();
        low.iter_mut().zip(&owed).for_each(|(r, c)| ring.sub_assign(r, c));
        low.iter_mut().zip(quotient.iter().skip(wrapped)).for_each(|(r, q)| ring.sub_assign(r, q));
        wrapped
    }
}

impl<R: Ring> PolyRing<'_, R> {
    /// The series 1/f modulo x^len, for an `f` whose constant term is a unit.
    pub fn inv_series(self, f: &PolyOver<R>, len: usize) -> PolyOver<R> {
        if len <= 1 || f.degree() == 0 {
            return self.constant(self.ring.inv(&f.0[0]).expect("the constant term is a unit"));
        }
        checkpoint();
        let (half, f_low) = (len.div_ceil(2), &f.0[..len.min(f.0.len())]);
        // The first product wraps round only onto its lower half, which is known to be 1.
        let inverse = FixedFactor::new(self.ring, self.padded(self.inv_series(f, half), half), len, len);
        let mut error = inverse.mul(self.ring, f_low, half..len.min(half + f_low.len() - 1));
        error.iter_mut().for_each(|c| *c = self.ring.neg(c));
        let correction = inverse.mul(self.ring, &error, 0..len - half);
        let mut coeffs = inverse.into_coeffs();
        coeffs.extend(correction);
        self.poly(coeffs)
    }

    /// Replaces a dividend by its remainder and the quotient by g/lc(g), as in
    /// [`Divisor::divide_in_place`], given the `inverse` of the leading coefficient lc(g).
    pub(super) fn divide_once(self, a: &mut [R::Elem], g: &PolyOver<R>, inverse: &R::Elem) {
        let (ring, degree) = (self.ring, g.degree());
        let quotient_len = a.len().saturating_sub(degree);
        if quotient_len == 0 || degree == 0 {
            return;
        }
        checkpoint();
        if !ring.is_one(inverse) {
            if quotient_len > 2 {
                return self.divide_once(a, &self.scale(g, inverse), &ring.one());
            }
            for top in (degree..a.len()).rev() {
                let scalar = ring.neg(&ring.mul(&a[top], inverse));
                ring.add_scaled(&mut a[top - degree..top], &g.0[..degree], &scalar);
            }
            return;
        }
        // Used once, a reciprocal of half the length is cheaper, and pays only for longer quotients.
        let block = quotient_len.div_ceil(2).min(degree);
        if ring.prefers_newton(&g.0[..degree], block) {
            let block = if 2 * quotient_len > degree { block } else { quotient_len };
            Divisor::for_quotients(ring, g.clone(), block).divide_in_place(ring, a);
        } else {
            ring.divide_long(a, &g.0[..degree]);
        }
    }

    /// The coefficients of `f` after [`Self::divide_once`], and the inverse that it took.
    fn divided(self, f: &PolyOver<R>, g: &PolyOver<R>) -> (Vec<R::Elem>, R::Elem) {
        let leading = g.leading().expect("the divisor is not zero");
        let inverse = if self.ring.is_one(leading) { Some(self.ring.one()) } else { self.ring.inv(leading) };
        let (mut coeffs, inverse) = (f.0.clone(), inverse.expect("the leading coefficient is a unit"));
        self.divide_once(&mut coeffs, g, &inverse);
        (coeffs, inverse)
    }

    /// The quotient and the remainder of `f` by `g`, whose leading coefficient must be a unit.
    pub fn div_rem(self, f: &PolyOver<R>, g: &PolyOver<R>) -> (PolyOver<R>, PolyOver<R>) {
        let (mut coeffs, inverse) = self.divided(f, g);
        let quotient = Poly(coeffs.split_off(g.degree().min(coeffs.len())));
        (
            if self.ring.is_one(&inverse) { quotient } else { self.scale(&quotient, &inverse) },
            self.poly(coeffs),
        )
    }

    /// The quotient of `f` by `g`; see [`Self::div_rem`]. It depends only on their top coefficients.
    pub fn div(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        match (2 * g.degree()).saturating_sub(f.degree()).min(g.degree()) {
            0 => self.div_rem(f, g).0,
            unused => self.div_rem(&f.shifted_down(unused), &g.shifted_down(unused)).0,
        }
    }

    /// The quotient of `f` by `g`, if there is no remainder; see [`Self::div_rem`].
    pub fn exact_quotient(self, f: &PolyOver<R>, g: &PolyOver<R>) -> Option<PolyOver<R>> {
        let (quotient, remainder) = self.div_rem(f, g);
        remainder.is_zero().then_some(quotient)
    }

    /// The remainder of `f` by `g`; see [`Self::div_rem`].
    pub fn rem(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        let mut coeffs = self.divided(f, g).0;
        coeffs.truncate(g.degree());
        self.poly(coeffs)
    }
}
