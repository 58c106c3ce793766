//! Operations that take one pass over the coefficients.

use super::{PolyOver, PolyRing};
use crate::Ring;
use crate::control::paced;

impl<R: Ring> PolyRing<'_, R> {
    /// `f += g`.
    pub fn add_assign(self, f: &mut PolyOver<R>, g: &PolyOver<R>) {
        self.combine(f, g, |a, b| self.ring.add_assign(a, b));
    }

    /// `f -= g`.
    pub fn sub_assign(self, f: &mut PolyOver<R>, g: &PolyOver<R>) {
        self.combine(f, g, |a, b| self.ring.sub_assign(a, b));
    }

    fn combine(self, f: &mut PolyOver<R>, g: &PolyOver<R>, operation: impl Fn(&mut R::Elem, &R::Elem)) {
        let mut coeffs = self.padded(std::mem::take(f), g.0.len());
        coeffs.iter_mut().zip(&g.0).for_each(|(a, b)| operation(a, b));
        *f = self.poly(coeffs);
    }

    /// `f + g`.
    pub fn add(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        let mut sum = f.clone();
        self.add_assign(&mut sum, g);
        sum
    }

    /// `f - g`.
    pub fn sub(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        let mut difference = f.clone();
        self.sub_assign(&mut difference, g);
        difference
    }

    /// `-f`.
    pub fn neg(self, f: &PolyOver<R>) -> PolyOver<R> {
        self.map(f, |c| self.ring.neg(c))
    }

    /// `scalar * f`.
    pub fn scale(self, f: &PolyOver<R>, scalar: &R::Elem) -> PolyOver<R> {
        self.map(f, |c| self.ring.mul(c, scalar))
    }

    /// `f` divided by its leading coefficient, which must be a unit. Zero stays zero.
    pub fn monic(self, f: &PolyOver<R>) -> PolyOver<R> {
        match f.leading() {
            Some(c) if !self.ring.is_one(c) => {
                self.scale(f, &self.ring.inv(c).expect("the leading coefficient is a unit"))
            }
            _ => f.clone(),
        }
    }

    /// The derivative of `f`.
    pub fn derivative(self, f: &PolyOver<R>) -> PolyOver<R> {
        self.poly(f.0.iter().zip(0..).skip(1).map(|(c, i)| self.ring.mul(c, &self.ring.small(i))).collect())
    }

    /// The value of `f` at `point`.
    pub fn eval(self, f: &PolyOver<R>, point: &R::Elem) -> R::Elem {
        paced(f.0.iter().rev())
            .fold(self.ring.zero(), |value, c| self.ring.add(&self.ring.mul(&value, point), c))
    }

    /// The polynomial whose coefficients are the first `len` of `f`, in reverse order.
    pub fn reverse(self, f: &PolyOver<R>, len: usize) -> PolyOver<R> {
        self.poly((0..len).rev().map(|i| self.coeff(f, i)).collect())
    }

    /// f(x^stride).
    pub fn inflate(self, f: &PolyOver<R>, stride: usize) -> PolyOver<R> {
        let mut coeffs = self.zeros(f.degree() * stride + 1);
        coeffs.iter_mut().step_by(stride).zip(&f.0).for_each(|(slot, c)| slot.clone_from(c));
        self.poly(coeffs)
    }

    /// f(`scale`·x).
    pub fn dilate(self, f: &PolyOver<R>, scale: &R::Elem) -> PolyOver<R> {
        if self.ring.is_one(scale) {
            return f.clone();
        }
        let powers = std::iter::successors(Some(self.ring.one()), |power| Some(self.ring.mul(power, scale)));
        self.poly(paced(f.0.iter()).zip(powers).map(|(c, power)| self.ring.mul(c, &power)).collect())
    }

    /// The g with g(x^stride) = f, for an `f` of that form.
    pub fn deflate(self, f: &PolyOver<R>, stride: usize) -> PolyOver<R> {
        self.poly(f.0.iter().step_by(stride).cloned().collect())
    }
}
