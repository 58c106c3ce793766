//! Products and powers. Each ring brings its fast method through [`Ring::convolve`].

use super::{Poly, PolyOver, PolyRing};
use crate::control::checkpoint;
use crate::ring::binary_power;
use crate::{Natural, Ring};

impl<R: Ring> PolyRing<'_, R> {
    /// `f * g`.
    pub fn mul(self, f: &PolyOver<R>, g: &PolyOver<R>) -> PolyOver<R> {
        self.mul_low(f, g, usize::MAX)
    }

    /// `f * g` modulo x^len.
    pub fn mul_low(self, f: &PolyOver<R>, g: &PolyOver<R>, len: usize) -> PolyOver<R> {
        let (a, b) = (&f.0[..len.min(f.0.len())], &g.0[..len.min(g.0.len())]);
        if a.is_empty() || b.is_empty() {
            return Poly::zero();
        }
        checkpoint();
        self.poly(self.ring.convolve(a, b, len.min(a.len() + b.len() - 1)))
    }

    /// `sum += f * g`, in place if `f` is very short.
    pub fn add_product(self, sum: &mut PolyOver<R>, f: &PolyOver<R>, g: &PolyOver<R>) {
        self.add_list_product(sum, &f.0, g);
    }

    pub(super) fn add_list_product(self, sum: &mut PolyOver<R>, f: &[R::Elem], g: &PolyOver<R>) {
        if f.is_empty() || g.is_zero() {
            return;
        }
        let len = f.len() + g.degree();
        let mut coeffs = self.padded(std::mem::take(sum), len);
        if f.len() <= 2 {
            for (i, c) in f.iter().enumerate() {
                self.ring.add_scaled(&mut coeffs[i..], &g.0, c);
            }
        } else {
            let product = self.ring.convolve(f, &g.0, len);
            coeffs.iter_mut().zip(&product).for_each(|(c, term)| self.ring.add_assign(c, term));
        }
        *sum = self.poly(coeffs);
    }

    /// `f` to a power.
    pub fn pow(self, f: &PolyOver<R>, exponent: usize) -> PolyOver<R> {
        binary_power(f, &Natural::from(exponent), |a, b| self.mul(a, b)).unwrap_or_else(|| self.one())
    }

    /// The product of `factors`, on a balanced tree.
    pub fn product(self, factors: &[PolyOver<R>]) -> PolyOver<R> {
        match factors {
            [] => self.one(),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left), &self.product(right))
            }
        }
    }

    /// [`Ring::convolve`] for lists of polynomials, by Kronecker substitution: the coefficients
    /// are laid side by side, far enough apart that their products do not overlap.
    pub fn convolve_nested(self, a: &[PolyOver<R>], b: &[PolyOver<R>], len: usize) -> Vec<PolyOver<R>> {
        let degree = |list: &[PolyOver<R>]| list.iter().map(Poly::degree).max().unwrap_or(0);
        let stride = degree(a) + degree(b) + 1;
        let pack = |list: &[PolyOver<R>]| {
            let mut packed = self.zeros(list.len() * stride);
            for (slot, c) in packed.chunks_mut(stride).zip(list) {
                slot[..c.0.len()].clone_from_slice(&c.0);
            }
            self.poly(packed)
        };
        let (first, second) = (pack(a), (!std::ptr::eq(a, b)).then(|| pack(b)));
        let mut product = self.mul_low(&first, second.as_ref().unwrap_or(&first), len * stride).0.into_iter();
        (0..len).map(|_| self.poly(product.by_ref().take(stride).collect())).collect()
    }
}
