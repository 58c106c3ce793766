//! Hensel's lemma for factors that are not coprime modulo π.
//!
//! Let f ≡ g·h modulo π^k, and let π^r be the reduced resultant of g and h. If k > 2r, then f has a
//! factor that agrees with g modulo π^(k−r), and a step of Newton's iteration doubles k − 2r.

use henselian_algebra::PolyOver;

use super::algebra::Algebra;
use crate::local::LocalRing;
use crate::local::lifting::newton::next_precision;

/// A proved monic factor g of a monic f.
pub(super) struct Split<R: LocalRing> {
    factor: PolyOver<R>,
    /// π^r/h modulo g, to a relative precision of at least half the surplus.
    inverse: PolyOver<R>,
    /// The r above.
    pub loss: u64,
    /// k − 2r.
    surplus: u64,
}

impl<R: LocalRing> Split<R> {
    /// `None` unless Hensel's bound shows that `g` is near a factor of the modulus of `algebra`.
    pub fn new(algebra: &Algebra<R>, g: &PolyOver<R>) -> Option<Self> {
        let (ring, factor) = (&algebra.ring, algebra.ring.reduce_poly(g));
        let (cofactor, error) = ring.polys().div_rem(algebra.modulus(), &factor);
        let (inverse, loss) = Algebra::new(ring.clone(), &factor).inverse(&cofactor)?;
        let surplus = ring.poly_valuation(&error).checked_sub(2 * loss).filter(|&surplus| surplus > 0)?;
        Some(Split { factor, inverse, loss, surplus })
    }

    /// The proved digits of g.
    pub fn digits(&self) -> u64 {
        self.loss + self.surplus
    }

    /// g in a `ring` of at most [`Self::digits`] digits.
    pub fn factor(&self, ring: &R) -> PolyOver<R> {
        ring.reduce_poly(&self.factor)
    }

    /// Lifts g to the digits of `ring`, given f to `loss` more.
    pub fn lift(&mut self, ring: &R, f: &PolyOver<R>) {
        let r = self.loss;
        while self.digits() < ring.precision() {
            let surplus = next_precision(self.surplus, ring.precision() - r);
            // The division by π^r must leave the new k digits.
            let work = ring.at(3 * r + surplus);
            let (polys, modulo) = (work.polys(), Algebra::new(work.clone(), &self.factor));
            let (cofactor, error) = polys.div_rem(&work.reduce_poly(f), modulo.modulus());
            debug_assert!(work.poly_valuation(&error) >= 2 * r + self.surplus);
            let quotient = work.shift_poly_down(&modulo.mul(&self.inverse, &cofactor), r);
            self.inverse = modulo.mul(&self.inverse, &polys.sub(&polys.small(&[2]), &quotient));
            let step = work.shift_poly_down(&modulo.mul(&self.inverse, &error), r);
            (self.factor, self.surplus) = (polys.add(modulo.modulus(), &step), surplus);
        }
    }
}
