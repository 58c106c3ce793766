//! The roots of an inexact polynomial.
//!
//! Where a coefficient might be zero, its point lies anywhere from its precision upwards. A side of
//! the lowest possible polygon that no such point touches belongs to every completion, and Panayi's
//! search runs on it with the digits that are certain.

use henselian_algebra::{Ring, lists};

use crate::Result;
use crate::local::factor::roots::{Isolated, UnitRoots};
use crate::local::factor::sorting;
use crate::local::inexact_polynomial::Inexact;
use crate::local::polygon::{Side, lower_hull};
use crate::local::{Exact, LocalField};

/// The roots that every completion has.
pub(crate) struct ProvedRoots<K: LocalField> {
    /// Each root with its multiplicity and its absolute precision.
    pub roots: Vec<(Exact<K>, usize, i64)>,
    /// Whether it is proved that there are no others.
    pub complete: bool,
}

impl<K: LocalField> Inexact<K> {
    /// The sides of the lowest polygon that a completion can have.
    pub(super) fn polygon(&self, field: &K) -> Vec<Side> {
        lower_hull(
            (0..=self.centre.degree()).filter_map(|i| Some((i, self.valuation(field, i).or(self.known(i))?))),
        )
    }

    /// The roots with the digits that all completions share, and at most `most` of them.
    pub fn roots(&self, field: &K, most: Option<u64>) -> Result<ProvedRoots<K>> {
        let (zeros, rest) = self.normalize(field)?;
        let limit = |digits: i64| most.map_or(digits, |most| digits.min(most as i64));
        let is_certain = |i| rest.valuation(field, i).is_some();
        let (mut roots, mut complete) = (Vec::new(), true);
        for side in rest.polygon(field) {
            if side.end == 1 && zeros == 0 && !is_certain(0) && is_certain(1) {
                roots.push((field.exact().zero(), 1, limit(side.slope.h)));
            } else if side.slope.e > 1 {
                complete &= is_certain(side.start) && is_certain(side.end);
            } else {
                let units = UnitRoots::new(field, &rest.centre, side);
                let height = |(i, known): (usize, i64)| known + (i as i64 - side.start as i64) * side.slope.h;
                let digits =
                    rest.errors().map(height).min().map_or(i64::MAX / 4, |least| least - side.height);
                let (found, all) =
                    if digits > 0 { units.isolate(digits as u64)? } else { (Vec::new(), false) };
                let precision = |root: &Isolated<K::Ring>| limit(side.slope.h + digits - root.loss as i64);
                let lifted = units.lift(&found, precision)?;
                roots.extend(lifted.into_iter().zip(&found).map(|(value, root)| (value, 1, precision(root))));
                complete &= all;
            }
        }
        if zeros > 0 {
            let digits = self.errors().map(|(_, known)| known).fold(1, i64::max);
            roots.push((field.exact().zero(), zeros, most.map_or(digits, |most| most as i64)));
        }
        lists::sort_by(&mut roots, |a, b| sorting::compare_roots(field, (&a.0, a.1), (&b.0, b.1)));
        Ok(ProvedRoots { roots, complete })
    }
}
