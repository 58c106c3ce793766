//! Distinct small elements of a field, at which to evaluate.

use henselian_algebra::{Field, IntoList};

/// In characteristic 0 they are 0, 1, −1, 2, …. Otherwise they are the polynomials in `generator` whose
/// coefficients are the digits of `index` in base p.
pub(crate) fn point<K: Field>(field: &K, generator: &K::Elem, index: u64) -> K::Elem {
    match u64::try_from(&field.characteristic()).unwrap_or(u64::MAX) {
        0 => field.small(index.div_ceil(2) as i64 * if index.is_multiple_of(2) { -1 } else { 1 }),
        p => {
            let rests = std::iter::successors(Some(index), |n| Some(n / p)).take_while(|&n| n > 0);
            field
                .polys()
                .eval(&field.polys().poly(rests.map(|n| field.integer(&(n % p).into())).list()), generator)
        }
    }
}
