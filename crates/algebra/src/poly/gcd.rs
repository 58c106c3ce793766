//! Greatest common divisors, over a ring whose non-zero elements are all units.

use super::{Poly, PolyOver, PolyRing};
use crate::Ring;

impl<R: Ring> PolyRing<'_, R> {
    /// The monic gcd of `f` and `g`.
    pub fn gcd(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        let (mut f, mut g) = (f.clone(), g.clone());
        while !g.is_zero() {
            (g, f) = (self.rem(&f, &g), g);
        }
        self.monic(&f)
    }

    /// The inverse of `f` modulo `modulus`. `None` if they are not coprime, or if Euclid's
    /// algorithm meets a leading coefficient that is no unit.
    pub fn inv_mod(self, f: &PolyOver<R>, modulus: &PolyOver<R>) -> Option<PolyOver<R>> {
        let (mut r0, mut r1) = (modulus.clone(), self.rem(f, modulus));
        let (mut t0, mut t1) = (Poly::zero(), self.one());
        loop {
            let inverse = self.ring.inv(r1.leading()?)?;
            if r1.degree() == 0 {
                return Some(self.scale(&t1, &inverse));
            }
            let (quotient, remainder) = self.div_rem(&r0, &r1);
            (r0, r1) = (r1, remainder);
            (t1, t0) = (self.sub(&t0, &self.mul(&quotient, &t1)), t1);
        }
    }
}
