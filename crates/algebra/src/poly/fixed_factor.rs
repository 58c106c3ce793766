//! A factor that is the same in many products, so that its transform is computed once.

use std::ops::Range;

use super::Coefficients;
use crate::Transformed;

/// A non-empty list of coefficients, with its transform if the ring has one.
#[derive(Debug)]
pub(super) struct FixedFactor<E> {
    coeffs: Vec<E>,
    other_len: usize,
    transformed: Option<Transformed>,
}

impl<E: Clone> FixedFactor<E> {
    /// The arguments are those of `Ring::transform`.
    pub(super) fn new(
        ring: &(impl Coefficients<Elem = E> + ?Sized),
        coeffs: Vec<E>,
        other_len: usize,
        min_period: usize,
    ) -> Self {
        FixedFactor { transformed: ring.transform(&coeffs, other_len, min_period), coeffs, other_len }
    }

    pub(super) fn len(&self) -> usize {
        self.coeffs.len()
    }

    pub(super) fn into_coeffs(self) -> Vec<E> {
        self.coeffs
    }

    /// The transform, unless the other factor is so short that it would be wasted.
    fn transform_for(&self, a: &[E]) -> Option<&Transformed> {
        self.transformed.as_ref().filter(|_| 3 * a.len() > self.other_len)
    }

    /// Some coefficients of the product by `a`. The caller sees to it that none wraps onto them.
    pub(super) fn mul(
        &self,
        ring: &(impl Coefficients<Elem = E> + ?Sized),
        a: &[E],
        range: Range<usize>,
    ) -> Vec<E> {
        if let Some(transformed) = self.transform_for(a) {
            return ring.convolve_transformed(a, transformed, range);
        }
        let b = &self.coeffs[..self.len().min(range.end)];
        let mut product = ring.convolve(a, b, range.end.min(a.len() + b.len() - 1));
        product.resize(range.end, ring.zero());
        if range.start > 0 {
            product = product.split_off(range.start);
        }
        product
    }

    /// The first `len` coefficients of the product by `a` modulo x^period − 1, and that period.
    pub(super) fn mul_wrapped(
        &self,
        ring: &(impl Coefficients<Elem = E> + ?Sized),
        a: &[E],
        len: usize,
    ) -> (Vec<E>, usize) {
        let period = match self.transform_for(a) {
            Some(transformed) if transformed.period() < a.len() + self.len() - 1 => transformed.period(),
            // Where nothing wraps, the period is as good as infinite.
            _ => usize::MAX,
        };
        (self.mul(ring, a, 0..len), period)
    }
}
