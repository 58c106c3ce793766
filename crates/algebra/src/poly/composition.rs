//! Composition of polynomials, plain and modular.
//!
//! Modular composition follows Brent and Kung: with the powers g^0, …, g^(k−1) in a table, each
//! block of k coefficients of f is evaluated by one matrix product, and the blocks are joined by
//! Horner's rule in g^k.

use super::dense::images;
use super::{Coefficients, Divisor, Multiplier, Poly, PolyRing};
use crate::control::checkpoint;
use crate::{PolyOver, Ring, tuning};

/// The map f ↦ f(g) modulo a fixed polynomial, prepared for one g and many f.
#[derive(Clone, Debug)]
pub struct Composer<R: Ring> {
    /// The number k of baby steps.
    steps: usize,
    /// Row i holds the coefficients of x^i in g^0, …, g^(k−1).
    table: Vec<R::Elem>,
    /// g^k.
    giant: Multiplier<R>,
}

impl<R: Ring> Composer<R> {
    /// Prepares `inner` for about `expected_uses` compositions: more uses earn a larger table.
    pub fn new(ring: &R, modulus: &Divisor<R>, inner: &PolyOver<R>, expected_uses: usize) -> Self {
        let degree = modulus.degree().max(1);
        let affordable = (tuning::COMPOSITION_TABLE / degree)
            .max(degree.isqrt() / 4)
            .min(tuning::LARGEST_COMPOSITION_TABLE / degree);
        let steps = degree.saturating_mul(expected_uses).isqrt().min(affordable).clamp(1, degree);
        let steps = degree.div_ceil(degree.div_ceil(steps));
        let inner = Multiplier::new(ring, modulus, modulus.rem(ring, inner.clone()));
        let mut table = ring.polys().zeros(degree * steps);
        let mut power = modulus.rem(ring, ring.polys().one());
        // Transposing a few powers at a time fills whole cache lines.
        for first in (0..steps).step_by(8) {
            let advance = |_| {
                let next = inner.mul(ring, modulus, &power);
                std::mem::replace(&mut power, next).into_coeffs().into_iter()
            };
            let mut powers: Vec<_> = (first..steps.min(first + 8)).map(advance).collect();
            for row in table.chunks_exact_mut(steps) {
                for (slot, coeffs) in row[first..].iter_mut().zip(&mut powers) {
                    *slot = coeffs.next().unwrap_or_else(|| ring.zero());
                }
            }
        }
        Composer { steps, table, giant: Multiplier::new(ring, modulus, power) }
    }

    /// `outer(inner)` modulo the `modulus` that was given to [`Self::new`].
    pub fn compose(&self, ring: &R, modulus: &Divisor<R>, outer: &PolyOver<R>) -> PolyOver<R> {
        checkpoint();
        let polys = ring.polys();
        let blocks = polys.padded(outer.clone(), outer.0.len().next_multiple_of(self.steps));
        let values = ring.dots(&blocks, &self.table, self.steps);
        values.chunks(self.table.len() / self.steps).rev().fold(Poly::zero(), |sum, value| {
            let mut sum = self.giant.mul(ring, modulus, &sum);
            polys.add_assign(&mut sum, &polys.poly(value.to_vec()));
            sum
        })
    }
}

impl<R: Coefficients + ?Sized> PolyRing<'_, R> {
    /// `outer(inner)`, by joining neighbouring coefficients with inner, inner², inner⁴, ….
    pub fn compose(self, outer: &Poly<R::Elem>, inner: &Poly<R::Elem>) -> Poly<R::Elem> {
        let mut parts = images(&outer.0, |c| self.constant(c.clone()));
        let mut power = inner.clone();
        while parts.len() > 1 {
            let len = parts.len().div_ceil(2);
            for i in 0..len {
                let mut low = std::mem::take(&mut parts[2 * i]);
                if let Some(high) = parts.get(2 * i + 1) {
                    self.add_product(&mut low, high, &power);
                }
                parts[i] = low;
            }
            parts.truncate(len);
            if len > 1 {
                power = self.mul(&power, &power);
            }
        }
        parts.pop().unwrap_or_default()
    }

    /// f(x + shift).
    pub fn taylor_shift(self, f: &Poly<R::Elem>, shift: &R::Elem) -> Poly<R::Elem> {
        self.compose(f, &self.poly(vec![shift.clone(), self.ring.one()]))
    }
}
