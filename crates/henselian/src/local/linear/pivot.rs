//! Pivots for elimination over O/π^N.
//!
//! An entry of least valuation divides all the others. Eliminating with it is an invertible
//! operation over O, so no digit is lost.

use crate::local::LocalRing;

/// A non-zero element, prepared for dividing its multiples.
pub(crate) struct Pivot<R: LocalRing> {
    pub valuation: u64,
    pub unit_inverse: R::Elem,
}

impl<R: LocalRing> Pivot<R> {
    /// An entry of least valuation with its position, unless all are 0.
    pub fn among<'a>(ring: &R, entries: impl Iterator<Item = &'a R::Elem>) -> Option<(usize, Self)> {
        let mut least = None;
        for (position, entry) in entries.enumerate() {
            if !ring.is_zero(entry) {
                let valuation = ring.valuation(entry);
                if least.is_none_or(|(least, _, _)| valuation < least) {
                    least = Some((valuation, position, entry));
                }
            }
        }
        let (valuation, position, entry) = least?;
        let unit_inverse = ring.inv(&ring.shift_down(entry, valuation)).expect("the valuation is now 0");
        Some((position, Pivot { valuation, unit_inverse }))
    }

    /// Some q for which q times the pivot is `multiple`.
    pub fn divide(&self, ring: &R, multiple: &R::Elem) -> R::Elem {
        if ring.is_zero(multiple) {
            return ring.zero();
        }
        ring.mul(&ring.shift_down(multiple, self.valuation), &self.unit_inverse)
    }
}

/// `target -= scalar * source`, at no cost for the zeros of a sparse matrix.
pub(crate) fn subtract_multiple<R: LocalRing>(
    ring: &R,
    target: &mut [R::Elem],
    source: &[R::Elem],
    scalar: &R::Elem,
) {
    if !ring.is_zero(scalar) {
        ring.add_scaled(target, source, &ring.neg(scalar));
    }
}
