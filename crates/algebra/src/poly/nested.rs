//! Lists of polynomials, laid side by side in one polynomial.

use super::{Coefficients, Poly, PolyRing};
use crate::memory;

impl<R: Coefficients + ?Sized> PolyRing<'_, R> {
    /// The polynomial in which each of `parts` has `stride` places. They must fit.
    #[inline(never)]
    pub fn join(self, parts: &[Poly<R::Elem>], stride: usize) -> Poly<R::Elem> {
        let Some((last, earlier)) = parts.split_last() else { return Poly::zero() };
        let len = earlier.len().saturating_mul(stride).saturating_add(last.0.len());
        memory::need(len.saturating_mul(size_of::<R::Elem>()));
        let (mut coeffs, mut start) = (Vec::with_capacity(len), 0);
        for part in parts {
            debug_assert!(part.0.len() <= stride);
            coeffs.resize(start, self.ring.zero());
            coeffs.extend_from_slice(&part.0);
            start += stride;
        }
        self.poly(coeffs)
    }

    /// The inverse of [`Self::join`].
    #[inline(never)]
    pub fn split(self, f: &Poly<R::Elem>, stride: usize) -> Poly<Poly<R::Elem>> {
        let mut parts = Vec::with_capacity(f.0.len().div_ceil(stride));
        for run in f.0.chunks(stride) {
            parts.push(self.poly(run.to_vec()));
        }
        memory::list::<Poly<R::Elem>>(parts.len());
        Poly::new(parts)
    }

    /// [`Ring::convolve`](crate::Ring::convolve) for lists of polynomials, by Kronecker substitution: the
    /// coefficients are laid far enough apart that their products do not overlap.
    #[inline(never)]
    pub fn convolve_nested(self, a: &[Poly<R::Elem>], b: &[Poly<R::Elem>], len: usize) -> Vec<Poly<R::Elem>> {
        let stride = largest_degree(a) + largest_degree(b) + 1;
        let first = self.join(a, stride);
        let second = if std::ptr::eq(a, b) { &first } else { &self.join(b, stride) };
        let mut product = self.mul_low(&first, second, len * stride).into_coeffs().into_iter();
        let mut parts = Vec::with_capacity(len);
        for _ in 0..len {
            parts.push(self.poly(product.by_ref().take(stride).collect()));
        }
        parts
    }
}

fn largest_degree<E>(list: &[Poly<E>]) -> usize {
    let mut largest = 0;
    for f in list {
        largest = largest.max(f.degree());
    }
    largest
}
