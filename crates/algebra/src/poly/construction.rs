//! The ring of polynomials, and the ways to make one.

use super::dense::{images, try_images};
use super::{Coefficients, Poly};
use crate::memory;

/// The operations on polynomials over a ring; see [`Ring::polys`](crate::Ring::polys).
pub struct PolyRing<'a, R: ?Sized> {
    pub(super) ring: &'a R,
}

impl<R: ?Sized> Clone for PolyRing<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R: ?Sized> Copy for PolyRing<'_, R> {}

impl<'a, R: Coefficients + ?Sized> PolyRing<'a, R> {
    /// The polynomials over `ring`.
    pub fn new(ring: &'a R) -> Self {
        PolyRing { ring }
    }

    /// The polynomial with these coefficients, from the constant term up.
    pub fn poly(self, mut coeffs: Vec<R::Elem>) -> Poly<R::Elem> {
        self.trim(&mut coeffs);
        Poly::new(coeffs)
    }

    /// Drops the zeros at the top.
    #[inline(never)]
    pub(super) fn trim(self, coeffs: &mut Vec<R::Elem>) {
        while let [.., top] = &coeffs[..]
            && self.ring.is_zero(top)
        {
            coeffs.pop();
        }
        memory::list::<R::Elem>(coeffs.len());
    }

    /// Appends zeros up to a length of at least `len`.
    #[inline]
    pub(super) fn pad(self, coeffs: &mut Vec<R::Elem>, len: usize) {
        memory::list::<R::Elem>(len);
        if coeffs.len() < len {
            self.grow(coeffs, len);
        }
    }

    #[inline(never)]
    fn grow(self, coeffs: &mut Vec<R::Elem>, len: usize) {
        coeffs.resize(len, self.ring.zero());
    }

    /// A list of zeros, which may be far longer than any operand so far.
    #[inline(never)]
    pub fn zeros(self, len: usize) -> Vec<R::Elem> {
        memory::need(len.saturating_mul(size_of::<R::Elem>()));
        vec![self.ring.zero(); len]
    }

    /// The polynomial with these small coefficients, from the constant term up.
    pub fn small(self, coeffs: &[i64]) -> Poly<R::Elem> {
        self.poly(images(coeffs, |&c| self.ring.small(c)))
    }

    /// The image in this ring of a polynomial over another.
    pub fn map<E>(self, f: &Poly<E>, image: impl FnMut(&E) -> R::Elem) -> Poly<R::Elem> {
        self.poly(images(&f.0, image))
    }

    /// As [`Self::map`], unless a coefficient has no image.
    pub fn try_map<E>(
        self,
        f: &Poly<E>,
        mut image: impl FnMut(&E) -> Option<R::Elem>,
    ) -> Option<Poly<R::Elem>> {
        Some(self.poly(try_images(&f.0, &mut image)?))
    }

    /// The constant polynomial `c`.
    #[inline(never)]
    pub fn constant(self, c: R::Elem) -> Poly<R::Elem> {
        self.poly(vec![c])
    }

    /// The polynomial 1.
    #[inline(never)]
    pub fn one(self) -> Poly<R::Elem> {
        self.constant(self.ring.one())
    }

    /// The polynomial x.
    #[inline(never)]
    pub fn x(self) -> Poly<R::Elem> {
        self.monomial(self.ring.one(), 1)
    }

    /// The polynomial c·x^degree.
    #[inline(never)]
    pub fn monomial(self, c: R::Elem, degree: usize) -> Poly<R::Elem> {
        let mut coeffs = self.zeros(degree + 1);
        coeffs[degree] = c;
        self.poly(coeffs)
    }

    /// The coefficient of x^index.
    pub fn coeff(self, f: &Poly<R::Elem>, index: usize) -> R::Elem {
        if index < f.0.len() { f.0[index].clone() } else { self.ring.zero() }
    }

    /// The coefficients of `f`, padded with zeros to at least `len`.
    pub fn padded(self, f: Poly<R::Elem>, len: usize) -> Vec<R::Elem> {
        let mut coeffs = f.into_coeffs();
        self.pad(&mut coeffs, len);
        coeffs
    }
}
