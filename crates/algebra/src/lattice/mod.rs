//! Lattice reduction. A basis is a list of independent rows of integers.
//!
//! Floating point only chooses the steps. Each step is made exactly, so the lattice never changes,
//! and the one thing that is concluded from doubles, in [`drop_long`], has a proved error bound.

mod exact;
mod feeding;
mod float;
#[cfg(test)]
mod tests;

pub use exact::reduce_exactly;
pub use feeding::reduce_roughly;
pub use float::EXACT_BITS;

use malachite_base::num::conversion::traits::{ExactFrom, RoundingFrom};
use malachite_base::rounding_modes::RoundingMode;

use crate::Integer;
use crate::simd::Backend;

/// Reduces a basis whose entries are integers below 2^[`EXACT_BITS`], held as doubles. It drops the
/// last rows as long as they are proved to occur in no vector of squared length at most `bound`.
/// Where doubles do not suffice for either task, it starts again in exact arithmetic.
pub fn drop_long(rows: &mut Vec<Vec<f64>>, bound: u64) {
    let backend = Backend::best();
    if let Some(estimates) = float::reduce(backend, rows) {
        let kept = |squares: &[f64], bound: f64| {
            squares.iter().rposition(|&square| square <= bound).map_or(0, |i| i + 1)
        };
        if kept(&estimates, bound as f64) == rows.len() {
            return;
        }
        let proved = kept(&float::proved_squares(backend, rows), (bound + 1) as f64);
        if proved <= kept(&estimates, 4.0 * bound as f64) {
            return rows.truncate(proved);
        }
    }
    drop_long_exactly(rows, bound);
}

fn drop_long_exactly(rows: &mut Vec<Vec<f64>>, bound: u64) {
    let mut exact: Vec<Vec<_>> =
        rows.iter().map(|row| row.iter().map(|&x| Integer::exact_from(x)).collect()).collect();
    let minors = reduce_exactly(&mut exact).expect("the rows are independent");
    let kept =
        minors.windows(2).rposition(|pair| pair[1] <= &pair[0] * Integer::from(bound)).map_or(0, |i| i + 1);
    let double = |x| f64::rounding_from(x, RoundingMode::Exact).0;
    *rows = exact[..kept].iter().map(|row| row.iter().map(double).collect()).collect();
}
