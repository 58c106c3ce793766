//! The order of results. Elements compare by their digits from the lowest up, so asking for more
//! digits never reorders two that could already be told apart.

use std::cmp::Ordering;
use std::slice;

use henselian_algebra::{Ring, lists};

use crate::local::{Exact, LocalFactor, LocalField};

/// Compares two lists at the first digit where any entry differs, the last entry first.
fn compare_digits<K: LocalField>(field: &K, a: &[Exact<K>], b: &[Exact<K>]) -> Ordering {
    let distances =
        a.iter().zip(b).rev().filter_map(|(x, y)| Some((field.valuation(&field.exact().sub(x, y))?, x, y)));
    match distances.min_by_key(|&(place, ..)| place) {
        Some((place, x, y)) => field.truncate(x, place + 1).cmp(&field.truncate(y, place + 1)),
        None => Ordering::Equal,
    }
}

/// Compares roots by multiplicity, then by digits.
pub(crate) fn compare_roots<K: LocalField>(
    field: &K,
    a: (&Exact<K>, usize),
    b: (&Exact<K>, usize),
) -> Ordering {
    a.1.cmp(&b.1).then_with(|| compare_digits(field, slice::from_ref(a.0), slice::from_ref(b.0)))
}

/// Sorts by degree, then by the invariants, then by digits, those of the certificates' moduli included.
pub(crate) fn sort_factors<K: LocalField>(field: &K, factors: &mut [LocalFactor<K>]) {
    let invariants = |g: &LocalFactor<K>| (g.poly.degree(), g.e, g.disc_exponent, g.index, g.multiplicity);
    lists::sort_by(factors, |a, b| {
        invariants(a)
            .cmp(&invariants(b))
            .then_with(|| compare_digits(field, a.poly.coeffs(), b.poly.coeffs()))
            .then_with(|| match (&a.certificate, &b.certificate) {
                (Some(a), Some(b)) => compare_digits(field, a.modulus.coeffs(), b.modulus.coeffs()),
                _ => Ordering::Equal,
            })
    });
}
