//! Approximate division in K\[x\]/(φ), for a key φ of a known type.

use henselian_algebra::{Divisor, PolyOver, Ring};

use super::Type;
use crate::local::LocalRing;
use crate::local::polygon::ceil_div;

/// An approximation b/π^k to 1/a(θ). It stays one while a and φ change by terms of higher value,
/// so it can follow them through a Newton iteration.
///
/// The *accuracy* of an approximation is the value of its relative error.
pub(crate) struct Inverse<R: LocalRing> {
    numerator: PolyOver<R>,
    /// a is divided by π^`content` first, and `numerator` times the rest is near π^`shift`.
    content: u64,
    shift: u64,
}

impl<R: LocalRing> Inverse<R> {
    /// The inverse of `a`, whose value is `value`, to accuracy 1.
    pub fn new(ty: &Type<R>, ring: &R, a: &PolyOver<R>, value: i64) -> Self {
        let content = ((value - ty.max_weight()).max(0) / ty.ramification()) as u64;
        let value = value - content as i64 * ty.ramification();
        let residue = ty.residue(ring, &ring.shift_poly_down(a, content), value);
        let residue = ty.field(ring).inv(&residue).expect("a leading residue is not zero");
        let (numerator, shift) = ty.lift_fraction(ring, &residue, -value);
        Inverse { numerator, content, shift }
    }

    /// The polynomial b and the exponent k.
    pub fn fraction(&self) -> (&PolyOver<R>, u64) {
        (&self.numerator, self.content + self.shift)
    }

    /// Newton's iteration b ← b + b·(1 − a·b), until the accuracy is `accuracy`.
    pub fn refine(&mut self, ty: &Type<R>, ring: &R, key: &PolyOver<R>, a: &PolyOver<R>, accuracy: i64) {
        let e = ty.ramification();
        // b has value below μ + E, and each product b·error is divided by π^shift.
        let ring = ring.at(self.shift + 1 + ceil_div(ty.max_weight() + accuracy, e) as u64);
        let polys = ring.polys();
        let (key, a) = (Divisor::new(&ring, ring.reduce_poly(key)), ring.shift_poly_down(a, self.content));
        let one = ring.shift_poly_up(&polys.one(), self.shift);
        self.numerator = ring.reduce_poly(&self.numerator);
        let mut reached = 0;
        while reached < accuracy {
            let error = polys.sub(&one, &key.mul(&ring, &a, &self.numerator));
            reached = ty.value(&ring, &error) - self.shift as i64 * e;
            assert!(reached > 0, "an approximate inverse keeps its leading residue");
            if reached < accuracy {
                let correction = ring.shift_poly_down(&key.mul(&ring, &error, &self.numerator), self.shift);
                polys.add_assign(&mut self.numerator, &correction);
                reached *= 2;
            }
        }
    }

    /// `dividend`/a modulo the key and modulo π^`digits`. The quotient must have value at least μ,
    /// so that it is integral.
    pub fn divide(&self, ring: &R, key: &PolyOver<R>, dividend: &PolyOver<R>, digits: u64) -> PolyOver<R> {
        let denominator = self.content + self.shift;
        let content = ring.poly_valuation(dividend).min(denominator + digits - 1);
        let (work, result) = (ring.at(digits + denominator - content), ring.at(digits));
        let product =
            work.polys().mul(&work.shift_poly_down(dividend, content), &work.reduce_poly(&self.numerator));
        let product = work.polys().rem(&product, &work.reduce_poly(key));
        match content.checked_sub(denominator) {
            Some(excess) => result.shift_poly_up(&product, excess),
            None => result.shift_poly_down(&product, denominator - content),
        }
    }
}
