//! The change of variable y = π^k·x that makes roots integral.

use henselian_algebra::{IntoList, PolyOver, Ring};

use crate::local::{LocalField, Truncated};

/// Rewrites exact polynomials in x as polynomials in y = π^k·x.
pub(super) struct Scaling<'a, K> {
    pub field: &'a K,
    pub k: i64,
}

impl<'a, K: LocalField> Scaling<'a, K> {
    /// The least k ≥ 0 for which y is integral at every root of the monic `f`.
    pub fn for_roots_of(field: &'a K, f: &PolyOver<K::Exact>) -> Self {
        let below_leading = f.coeffs().iter().rev().zip(0..).skip(1);
        let needs = below_leading.filter_map(|(c, depth)| Some(-field.valuation(c)?.div_euclid(depth)));
        Scaling { field, k: needs.fold(0, i64::max) }
    }

    /// The least valuation of a coefficient of `f` as a polynomial in y; `None` for 0.
    pub fn content(&self, f: &PolyOver<K::Exact>) -> Option<i64> {
        f.coeffs().iter().zip(0..).filter_map(|(c, j)| Some(self.field.valuation(c)? - self.k * j)).min()
    }

    /// The least s ≥ 0 for which π^s·`f` is an integral polynomial in y.
    pub fn denominator(&self, f: &PolyOver<K::Exact>) -> u64 {
        self.content(f).map_or(0, |content| content.min(0).unsigned_abs())
    }

    /// π^shift·`f` as a polynomial in y, which must be integral.
    pub fn approximate(&self, ring: &K::Ring, f: &PolyOver<K::Exact>, shift: i64) -> PolyOver<K::Ring> {
        let coeffs =
            f.coeffs().iter().zip(0..).map(|(c, j)| self.field.approximate(ring, c, shift - self.k * j));
        ring.polys().poly(coeffs.list())
    }

    /// The monic multiple of the monic `f` as a polynomial in y, which must be integral.
    pub fn approximate_monic(&self, ring: &K::Ring, f: &PolyOver<K::Exact>) -> PolyOver<K::Ring> {
        self.approximate(ring, f, self.k * f.degree() as i64)
    }

    /// The polynomial in x that equals the representative of `f`, a polynomial in y.
    pub fn undo(&self, ring: &K::Ring, f: &PolyOver<K::Ring>) -> PolyOver<K::Exact> {
        let exact =
            |(c, j): (_, i64)| self.field.representative(c, self.k * j, self.k * j + ring.precision() as i64);
        self.field.exact().polys().poly(f.coeffs().iter().zip(0..).map(exact).list())
    }
}
