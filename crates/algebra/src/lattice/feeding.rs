//! Reduction of large entries by their leading bits.
//!
//! Each round cuts the smallest column to a few bits, and the others by as much or more, so that
//! none is far larger. That matrix is reduced in doubles beside an identity, which records the steps.

use malachite_base::num::arithmetic::traits::AddMulAssign;
use malachite_base::num::basic::traits::Zero;
use malachite_base::num::conversion::traits::ExactFrom;
use malachite_base::num::logic::traits::SignificantBits;

use super::float;
use crate::Integer;
use crate::control::checkpoint;
use crate::simd::Backend;
use crate::tuning::FED_BITS;

/// The bits that are kept of the smallest column.
const KEPT_BITS: u64 = 20;
/// The rounds in a row that may bring no gain.
const IDLE_ROUNDS: usize = 2;

fn column_bits(rows: &[Vec<Integer>]) -> Vec<u64> {
    let bits =
        |j: usize| rows.iter().map(|row| row[j].unsigned_abs_ref().significant_bits()).max().unwrap_or(0);
    (0..rows.first().map_or(0, Vec::len)).map(bits).collect()
}

/// Makes the rows nearly LLL-reduced, as a rule. Nothing is promised but that they span the same lattice.
pub fn reduce_roughly(rows: &mut Vec<Vec<Integer>>) {
    let (mut least_excess, mut idle) = (u64::MAX, 0);
    while idle <= IDLE_ROUNDS {
        let bits = column_bits(rows);
        let Some(&smallest) = bits.iter().filter(|&&bits| bits > 0).min() else { return };
        let excess: u64 = bits.iter().map(|bits| bits.saturating_sub(smallest + FED_BITS)).sum();
        (least_excess, idle) = if excess < least_excess { (excess, 0) } else { (least_excess, idle + 1) };
        let cut = |(x, &bits): (&Integer, &u64)| {
            i64::exact_from(&(x >> (bits.saturating_sub(FED_BITS).max(smallest) as i64 - KEPT_BITS as i64)))
                as f64
        };
        let identity = |i| (0..rows.len()).map(move |j| f64::from(i == j));
        let mut small: Vec<Vec<_>> = rows
            .iter()
            .zip(0..)
            .map(|(row, i)| row.iter().zip(&bits).map(cut).chain(identity(i)).collect())
            .collect();
        float::reduce(Backend::best(), &mut small);
        *rows = small.iter().map(|row| combine(rows, &row[bits.len()..])).collect();
        if excess == 0 {
            return;
        }
    }
}

fn combine(rows: &[Vec<Integer>], weights: &[f64]) -> Vec<Integer> {
    checkpoint();
    let mut sum = vec![Integer::ZERO; rows[0].len()];
    for (row, &weight) in rows.iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
        let weight = Integer::from(weight as i64);
        sum.iter_mut().zip(row).for_each(|(x, y)| x.add_mul_assign(y, &weight));
    }
    sum
}
