//! Dense polynomials in one variable.

mod arithmetic;
mod composition;
mod division;
mod factor;
mod gcd;
mod product;
mod radix;
mod schoolbook;
mod series;
#[cfg(test)]
mod tests;

pub use composition::Composer;
pub use division::{Divisor, Multiplier};
pub use radix::Radix;
pub use schoolbook::convolve_schoolbook;
pub(crate) use schoolbook::{diagonal, divide_by_columns, divide_by_rows, divide_schoolbook};

use crate::{Ring, memory};

/// The coefficients of a polynomial from the constant term up, with no zero at the top.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<E>(Vec<E>);

/// A polynomial over the ring `R`.
pub type PolyOver<R> = Poly<<R as Ring>::Elem>;

impl<E> Poly<E> {
    /// The zero polynomial.
    pub const fn zero() -> Self {
        Poly(Vec::new())
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The coefficients from the constant term up.
    pub fn coeffs(&self) -> &[E] {
        &self.0
    }

    /// The coefficients from the constant term up.
    pub fn into_coeffs(self) -> Vec<E> {
        self.0
    }

    /// The same polynomial in another representation. Only zero may have the `image` zero.
    pub fn convert<T>(&self, image: impl FnMut(&E) -> T) -> Poly<T> {
        memory::list::<T>(self.0.len());
        Poly(self.0.iter().map(image).collect())
    }

    /// The leading coefficient, unless this is the zero polynomial.
    pub fn leading(&self) -> Option<&E> {
        self.0.last()
    }
}

impl<E: Clone> Poly<E> {
    /// The quotient by x^places.
    pub fn shifted_down(&self, places: usize) -> Self {
        Poly(self.0.get(places..).unwrap_or_default().to_vec())
    }
}

impl<E> Default for Poly<E> {
    fn default() -> Self {
        Poly::zero()
    }
}

/// By degree, then by coefficients from the top down.
impl<E: Ord> Ord for Poly<E> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.0.len().cmp(&other.0.len()).then_with(|| self.0.iter().rev().cmp(other.0.iter().rev()))
    }
}

impl<E: Ord> PartialOrd for Poly<E> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

/// The operations on polynomials over a ring; see [`Ring::polys`].
#[derive(Debug)]
pub struct PolyRing<'a, R> {
    ring: &'a R,
}

impl<R> Clone for PolyRing<'_, R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for PolyRing<'_, R> {}

impl<'a, R: Ring> PolyRing<'a, R> {
    pub(crate) fn new(ring: &'a R) -> Self {
        PolyRing { ring }
    }

    /// The polynomial with these coefficients, from the constant term up.
    pub fn poly(self, mut coeffs: Vec<R::Elem>) -> PolyOver<R> {
        while coeffs.last().is_some_and(|c| self.ring.is_zero(c)) {
            coeffs.pop();
        }
        memory::list::<R::Elem>(coeffs.len());
        Poly(coeffs)
    }

    /// A list of zeros, which may be far longer than any operand so far.
    pub fn zeros(self, len: usize) -> Vec<R::Elem> {
        memory::need(len.saturating_mul(size_of::<R::Elem>()));
        vec![self.ring.zero(); len]
    }

    /// The polynomial with these small coefficients, from the constant term up.
    pub fn small(self, coeffs: &[i64]) -> PolyOver<R> {
        self.poly(coeffs.iter().map(|&c| self.ring.small(c)).collect())
    }

    /// The image in this ring of a polynomial over another.
    pub fn map<E>(self, f: &Poly<E>, image: impl FnMut(&E) -> R::Elem) -> PolyOver<R> {
        memory::list::<R::Elem>(f.0.len());
        self.poly(f.0.iter().map(image).collect())
    }

    /// As [`Self::map`], unless a coefficient has no image.
    pub fn try_map<E>(self, f: &Poly<E>, image: impl FnMut(&E) -> Option<R::Elem>) -> Option<PolyOver<R>> {
        Some(self.poly(f.0.iter().map(image).collect::<Option<_>>()?))
    }

    /// The constant polynomial `c`.
    pub fn constant(self, c: R::Elem) -> PolyOver<R> {
        self.poly(vec![c])
    }

    /// The polynomial 1.
    pub fn one(self) -> PolyOver<R> {
        self.constant(self.ring.one())
    }

    /// The polynomial x.
    pub fn x(self) -> PolyOver<R> {
        self.monomial(self.ring.one(), 1)
    }

    /// The polynomial c·x^degree.
    pub fn monomial(self, c: R::Elem, degree: usize) -> PolyOver<R> {
        let mut coeffs = self.zeros(degree + 1);
        coeffs[degree] = c;
        self.poly(coeffs)
    }

    /// The coefficient of x^index.
    pub fn coeff(self, f: &PolyOver<R>, index: usize) -> R::Elem {
        f.0.get(index).cloned().unwrap_or_else(|| self.ring.zero())
    }

    /// The coefficients of `f`, padded with zeros to at least `len`.
    pub fn padded(self, f: PolyOver<R>, len: usize) -> Vec<R::Elem> {
        let mut coeffs = f.0;
        memory::list::<R::Elem>(len);
        coeffs.resize(len.max(coeffs.len()), self.ring.zero());
        coeffs
    }
}
