//! Products and powers. Each ring brings its fast method through [`Ring::convolve`](crate::Ring::convolve).

use super::{Coefficients, Poly, PolyRing};
use crate::Natural;
use crate::control::checkpoint;
use crate::power::binary_power;

impl<R: Coefficients + ?Sized> PolyRing<'_, R> {
    /// `f * g`.
    pub fn mul(self, f: &Poly<R::Elem>, g: &Poly<R::Elem>) -> Poly<R::Elem> {
        self.mul_low(f, g, usize::MAX)
    }

    /// `f * g` modulo x^len.
    #[inline(never)]
    pub fn mul_low(self, f: &Poly<R::Elem>, g: &Poly<R::Elem>, len: usize) -> Poly<R::Elem> {
        let (a, b) = (&f.0[..len.min(f.0.len())], &g.0[..len.min(g.0.len())]);
        if a.is_empty() || b.is_empty() {
            return Poly::zero();
        }
        checkpoint();
        self.poly(self.ring.convolve(a, b, len.min(a.len() + b.len() - 1)))
    }

    /// `sum += f * g`, in place if `f` is very short.
    pub fn add_product(self, sum: &mut Poly<R::Elem>, f: &Poly<R::Elem>, g: &Poly<R::Elem>) {
        self.add_list_product(sum, &f.0, g);
    }

    #[inline(never)]
    pub(super) fn add_list_product(self, sum: &mut Poly<R::Elem>, f: &[R::Elem], g: &Poly<R::Elem>) {
        if f.is_empty() || g.is_zero() {
            return;
        }
        let len = f.len() + g.degree();
        self.pad(&mut sum.0, len);
        if f.len() <= 2 {
            self.ring.add_scaled(&mut sum.0, &g.0, &f[0]);
            if let [_, linear] = f {
                self.ring.add_scaled(&mut sum.0[1..], &g.0, linear);
            }
        } else {
            self.add_lists(&mut sum.0, &self.ring.convolve(f, &g.0, len));
        }
        self.trim(&mut sum.0);
    }

    /// `f` to a power.
    #[inline(never)]
    pub fn pow(self, f: &Poly<R::Elem>, exponent: usize) -> Poly<R::Elem> {
        binary_power(f, &Natural::from(exponent), &|a, b| self.mul(a, b)).unwrap_or_else(|| self.one())
    }

    /// The product of `factors`, on a balanced tree.
    pub fn product(self, factors: &[Poly<R::Elem>]) -> Poly<R::Elem> {
        match factors {
            [] => self.one(),
            [only] => only.clone(),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                self.mul(&self.product(left), &self.product(right))
            }
        }
    }
}
