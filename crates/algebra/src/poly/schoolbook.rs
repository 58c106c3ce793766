//! The quadratic methods for products and division, from which rings build their own.

use super::{Coefficients, PolyRing};
use crate::control::checkpoint;

/// The pairs (a_i, b_j) with i + j = k, for `k < a.len() + b.len()`.
#[inline(always)]
pub(crate) fn diagonal<'a, E>(
    a: &'a [E],
    b: &'a [E],
    k: usize,
) -> impl ExactSizeIterator<Item = (&'a E, &'a E)> {
    let (start, end) = ((k + 1).saturating_sub(b.len()), a.len().min(k + 1));
    a[start..end].iter().zip(b[k + 1 - end..k + 1 - start].iter().rev())
}

/// `Ring::divide_long` place by place from the top. `settle(c, xs, ys)` subtracts from c what it
/// owes to the quotient above it: the dot product of `xs` and the reverse of `ys`.
#[inline(always)]
pub(crate) fn divide_by_columns<E>(a: &mut [E], divisor: &[E], mut settle: impl FnMut(&mut E, &[E], &[E])) {
    let degree = divisor.len();
    for i in (0..a.len() - 1).rev() {
        let (first, end) = (degree.max(i + 1), a.len().min(i + degree + 1));
        let (low, high) = a[..end].split_at_mut(first);
        settle(&mut low[i], high, &divisor[i + degree + 1 - end..i + degree + 1 - first]);
    }
}

/// A copy of `list` in reverse order.
pub(super) fn reversed<E: Clone>(list: &[E]) -> Vec<E> {
    let mut copy = list.to_vec();
    copy.reverse();
    copy
}

impl<R: Coefficients + ?Sized> PolyRing<'_, R> {
    /// `Ring::dot` with one product after another.
    #[inline(never)]
    pub(crate) fn dot_by_terms(self, a: &[R::Elem], b: &[R::Elem]) -> R::Elem {
        let mut sum = self.ring.zero();
        for (x, y) in a.iter().zip(b) {
            self.ring.add_assign(&mut sum, &self.ring.mul(x, y));
        }
        sum
    }

    /// `Ring::add_scaled` with one product after another.
    #[inline(never)]
    pub(crate) fn add_scaled_by_terms(self, target: &mut [R::Elem], source: &[R::Elem], scalar: &R::Elem) {
        for (x, y) in target.iter_mut().zip(source) {
            self.ring.add_assign(x, &self.ring.mul(y, scalar));
        }
    }

    /// `Ring::convolve` with one dot product for each coefficient.
    #[inline(never)]
    pub fn convolve_schoolbook(self, a: &[R::Elem], b: &[R::Elem], len: usize) -> Vec<R::Elem> {
        let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
        let (reversed, last) = (reversed(short), short.len() - 1);
        (0..len)
            .map(|k| self.ring.dot(&long[k.saturating_sub(last)..], &reversed[last.saturating_sub(k)..]))
            .collect()
    }

    /// `Ring::divide_long` by subtracting one multiple of the divisor after another.
    pub(crate) fn divide_by_rows(self, a: &mut [R::Elem], divisor: &[R::Elem]) {
        for top in (divisor.len()..a.len()).rev() {
            if !self.ring.is_zero(&a[top]) {
                let scalar = self.ring.neg(&a[top]);
                self.ring.add_scaled(&mut a[top - divisor.len()..top], divisor, &scalar);
            }
        }
    }

    /// `Ring::divide_long` from `Ring::dot`, or from `Ring::add_scaled` for few terms.
    #[inline(never)]
    pub(crate) fn divide_schoolbook(self, a: &mut [R::Elem], divisor: &[R::Elem]) {
        let degree = divisor.len();
        if degree.min(a.len() - degree) <= 2 {
            return self.divide_by_rows(a, divisor);
        }
        let reversed = reversed(divisor);
        for i in (0..a.len() - 1).rev() {
            if i % 64 == 0 {
                checkpoint();
            }
            let first = degree.max(i + 1);
            let owed = self.ring.dot(&a[first..], &reversed[first - i - 1..]);
            self.ring.sub_assign(&mut a[i], &owed);
        }
    }
}
