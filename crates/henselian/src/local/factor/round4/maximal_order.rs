//! The triangular integral basis, from the basis Γ^i·Π^j of a two-element certificate.
//!
//! The value of a combination of the Γ^i·Π^j is the least value of a term. Row reduction keeps
//! that so if, of two equal pivots, it takes the one with the greater j. The monic numerator of
//! each degree then has the greatest value that any monic polynomial of that degree has.

use henselian_algebra::{IntoList, PolyOver};

use super::algebra::{Algebra, Fraction, triangular_form};
use super::search::TwoElements;
use crate::local::LocalRing;

/// For each degree, a monic polynomial and its value, which is e times its valuation. Over the
/// greatest powers of π that leave them integral, these are a basis.
pub(super) fn triangular_basis<R: LocalRing>(
    algebra: &Algebra<R>,
    elements: &TwoElements<R>,
) -> Option<Vec<(PolyOver<R>, i64)>> {
    let TwoElements { gamma, pi, e, f } = elements;
    let mut basis = vec![Fraction::one(&algebra.ring)];
    for k in 1..e * f {
        basis.push(match pi {
            Some(pi) if k >= *f => algebra.mul_fractions(&basis[k - f], pi)?,
            _ => algebra.mul_fractions(&basis[k - 1], gamma)?,
        });
    }
    let common = basis.iter().map(|element| element.denominator).max()?;
    let ring = algebra.ring.at(common + 1);
    let numerators = basis.iter().rev().map(|w| ring.shift_poly_up(&w.numerator, common - w.denominator));
    let rows = triangular_form(&ring, numerators.list(), 0)?.into_iter().map(|row| {
        let j = e - 1 - row.origin / f;
        Some((row.monic?, (common - row.valuation) as i64 * *e as i64 + j as i64))
    });
    rows.collect()
}

/// Okutsu's bound: the degree of the field, times the greatest ratio of value to degree in `basis`.
pub(super) fn okutsu_bound<P>(basis: &[(P, i64)]) -> i64 {
    let ratios =
        basis.iter().zip(0..).skip(1).map(|((_, value), degree)| basis.len() as i64 * value / degree);
    ratios.max().unwrap_or(0)
}
