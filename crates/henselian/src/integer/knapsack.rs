//! Van Hoeij's recombination, with gradual feeding and early termination.
//!
//! The lattice always holds a short vector for each true factor: its 0s and 1s, scaled, and its sum
//! in each column. Columns are fed a few bits at a time, and rows that occur in no short vector are
//! dropped. Factors that agree in all the rows then belong to the same true factor, so a class of
//! them that gives a factor gives an irreducible one.

use std::collections::BTreeMap;

use henselian_algebra::control::checkpoint;
use henselian_algebra::lattice::{EXACT_BITS, drop_long};
use henselian_algebra::tuning::FED_BITS;
use henselian_algebra::{Natural, Poly};
use malachite_base::num::arithmetic::traits::{CeilingLogBase2, ModPowerOf2};
use malachite_base::num::conversion::traits::WrappingFrom;
use malachite_base::num::logic::traits::{BitBlockAccess, SignificantBits};

use super::lifting::{Column, Lifting, Problem};
use crate::Result;
use crate::trace::{self, Topic};

/// The coefficients from each end that the first columns come from.
const FIRST_DEPTH: usize = 4;

struct Knapsack {
    rows: Vec<Vec<f64>>,
    items: usize,
    least_rank: usize,
    /// The 0s and 1s are scaled by 2^scale_bits, which bounds the sum of a true factor in any column.
    scale_bits: u64,
    /// The column that is being fed, and how many of its bits are still to come.
    feeding: Option<(Column, u64)>,
}

fn bits_of(size: f64) -> u64 {
    (size as u64).significant_bits()
}

impl Knapsack {
    fn new(items: usize) -> Self {
        let scale_bits = (2 * items as u64).ceiling_log_base_2();
        let row = |i| (0..items).map(|j| (u64::from(i == j) << scale_bits) as f64).collect();
        Knapsack { rows: (0..items).map(row).collect(), items, least_rank: items, scale_bits, feeding: None }
    }

    fn entry_bits(&self) -> u64 {
        bits_of(self.rows.iter().flatten().fold(0.0, |largest, x| x.abs().max(largest)))
    }

    /// The sum of the bits `low..low + len` of a column over each row, modulo 2^64.
    fn sums(&self, column: &Column, low: u64, len: u64) -> Vec<i64> {
        let window: Vec<_> =
            column.entries.iter().map(|y| i64::wrapping_from(&y.get_bits(low, low + len))).collect();
        let term = |(&x, y): (&f64, &i64)| (x as i64 >> self.scale_bits).wrapping_mul(*y);
        self.rows.iter().map(|row| row.iter().zip(&window).map(term).fold(0, i64::wrapping_add)).collect()
    }

    /// Takes in a column from the first bits that some row does not satisfy. False if there are none.
    fn start(&mut self, column: &Column) -> bool {
        let size = self.entry_bits();
        let len = column.bits.min(size + FED_BITS).min(EXACT_BITS.into());
        let mut left = column.bits - len;
        if len <= size + 4 {
            return false;
        }
        loop {
            checkpoint();
            let sums: Vec<_> =
                self.sums(column, left, len).into_iter().map(|sum| sum << (64 - len) >> (64 - len)).collect();
            if sums.iter().any(|sum| sum.unsigned_abs() >> (size + 1) > 0) {
                let modulus =
                    std::iter::repeat_n(0.0, self.rows[0].len()).chain([(1u64 << len) as f64]).collect();
                self.rows.iter_mut().zip(sums).for_each(|(row, sum)| row.push(sum as f64));
                self.rows.insert(0, modulus);
                self.feeding = Some((column.clone(), left));
                return true;
            }
            if left == 0 {
                return false;
            }
            left = left.saturating_sub(len - size - 3);
        }
    }

    /// Feeds the last column until it stands out from the others. False if it has no more bits for that.
    fn feed(&mut self) -> bool {
        let Some((column, mut left)) = self.feeding.take() else { return false };
        let size = self.entry_bits();
        let most = (size + FED_BITS).min(u64::from(EXACT_BITS) - 2);
        let last = |rows: &[Vec<f64>]| {
            bits_of(rows.iter().fold(0.0, |largest, row| row[row.len() - 1].abs().max(largest)))
        };
        loop {
            checkpoint();
            // The new bits add less than a scaled entry, shifted by as much as the old ones.
            let len = most.saturating_sub(last(&self.rows).max(size)).min(left);
            if len == 0 {
                return false;
            }
            left -= len;
            let sums = self.sums(&column, left, len);
            for (row, sum) in self.rows.iter_mut().zip(sums) {
                let last = row.len() - 1;
                row[last] = row[last] * (1u64 << len) as f64 + sum as f64;
            }
            if last(&self.rows) > size + FED_BITS / 2 || (left == 0 && last(&self.rows) > size) {
                self.feeding = Some((column, left));
                return true;
            }
        }
    }

    fn reduce(&mut self) {
        let bound = (self.rows[0].len() as u64) << (2 * self.scale_bits);
        drop_long(&mut self.rows, bound);
        if self.rows.len() < self.least_rank {
            self.least_rank = self.rows.len();
            trace::detail(Topic::Integers, || {
                format!("Van Hoeij: LLL leaves a lattice of rank {}.", self.least_rank)
            });
        }
    }

    /// The items that agree in all the rows, up to sign if `signed`; with each, whether it is negated.
    fn classes(&self, signed: bool) -> Vec<Vec<(usize, bool)>> {
        let mut classes = BTreeMap::<Vec<i64>, Vec<_>>::new();
        for item in 0..self.items {
            let negated =
                signed && self.rows.iter().map(|row| row[item]).find(|x| *x != 0.0).is_some_and(|x| x < 0.0);
            let key =
                self.rows.iter().map(|row| if negated { -row[item] } else { row[item] } as i64).collect();
            classes.entry(key).or_default().push((item, negated));
        }
        classes.into_values().collect()
    }

    /// Whether the sum over a class is as small as that of a true factor.
    fn fits(&self, column: &Column, class: &[(usize, bool)]) -> bool {
        let modulus = Natural::from(1u32) << column.bits;
        let term = |&(item, negated): &(usize, bool)| {
            if negated { &modulus - &column.entries[item] } else { column.entries[item].clone() }
        };
        let slack = Natural::from(1u32) << self.scale_bits;
        (class.iter().map(term).sum::<Natural>() + &slack).mod_power_of_2(column.bits) <= slack << 1u32
    }
}

/// What the rows show.
enum Finding {
    Irreducible,
    /// The p-adic factors of each candidate.
    Candidates(Vec<Vec<usize>>),
}

struct Recombination {
    knapsack: Knapsack,
    /// The factors that the lattice has an item for, and in the case of pairs the partner of each.
    items: Vec<usize>,
    partners: Option<Vec<usize>>,
}

impl Recombination {
    /// The candidates must fit all of `columns`.
    fn finding(&self, columns: &[Column]) -> Option<Finding> {
        let rank = self.knapsack.rows.len();
        let classes = self.knapsack.classes(self.partners.is_some());
        if if self.partners.is_some() { rank == 0 } else { classes.len() == 1 } {
            return Some(Finding::Irreducible);
        }
        let fits = |class: &Vec<_>| columns.iter().all(|column| self.knapsack.fits(column, class));
        if classes.len() > if self.partners.is_some() { 1 } else { rank } || !classes.iter().all(fits) {
            return None;
        }
        Some(Finding::Candidates(match &self.partners {
            None => classes.iter().map(|class| class.iter().map(|(item, _)| *item).collect()).collect(),
            Some(partners) => {
                let half = |side| {
                    classes[0]
                        .iter()
                        .map(
                            |&(item, negated)| {
                                if negated == side { self.items[item] } else { partners[item] }
                            },
                        )
                        .collect()
                };
                vec![half(false), half(true)]
            }
        }))
    }
}

/// The irreducible factors of F, or `None` if it is irreducible itself.
///
/// `pairs` may say that F is irreducible or else ±g(x)·g(−x), by listing its p-adic factors as the
/// pairs that x ↦ −x exchanges. Then g is a choice of signs, which needs a lattice of half the rank;
/// the sum with these signs is the even part of the logarithmic derivative of g.
pub(crate) fn recombine<P: Problem>(
    lifting: &mut Lifting<P>,
    pairs: Option<Vec<(usize, usize)>>,
) -> Result<Option<Vec<P::Factor>>> {
    let (items, partners) = match pairs.map(|pairs| pairs.into_iter().unzip()) {
        Some((items, partners)) => (items, Some(partners)),
        None => ((0..lifting.factors.len()).collect::<Vec<_>>(), None),
    };
    let (is_even, count) = (partners.is_some(), items.len());
    let mut search = Recombination { knapsack: Knapsack::new(count), items, partners };
    let columns_per_bit = lifting.problem.modulus_bits(1) - lifting.problem.modulus_bits(0);
    let mut bits = lifting.least_bound() + 24 + (40 + 4 * count as u64) / columns_per_bit;
    let mut candidates = None::<Vec<Vec<usize>>>;
    for round in 0.. {
        lifting.raise(bits)?;
        let (mut depths, mut tried) = (0..FIRST_DEPTH, None);
        // Candidates that fail may lack digits, or only fit the columns so far: both are raised in turn.
        while depths.start < lifting.degree() / 2
            && (candidates.is_none() || depths.start < FIRST_DEPTH << (round + 2))
        {
            let mut attempt = |candidates: &Option<Vec<Vec<usize>>>| {
                let fresh = candidates.as_ref().filter(|_| *candidates != tried)?;
                tried = candidates.clone();
                trace::detail(Topic::Integers, || {
                    format!(
                        "Van Hoeij: groups of {} factors are tried as divisors.",
                        trace::tally(fresh.iter().map(Vec::len))
                    )
                });
                lifting.problem.rebuild(
                    &lifting.ring,
                    fresh.iter().map(|class| lifting.product(class)).collect::<Vec<Poly<_>>>(),
                )
            };
            if let Some(factors) = attempt(&candidates) {
                return Ok(Some(factors));
            }
            let columns = lifting.columns(&search.items, depths.clone(), search.knapsack.scale_bits, |j| {
                !is_even || j % 2 == 0
            });
            let mut unfed = columns.iter();
            let mut has_changed = !columns.is_empty();
            loop {
                if has_changed {
                    candidates = match search.finding(&columns) {
                        Some(Finding::Irreducible) => return Ok(None),
                        Some(Finding::Candidates(classes)) => Some(classes),
                        None => None,
                    };
                    if let Some(factors) = attempt(&candidates) {
                        return Ok(Some(factors));
                    }
                }
                has_changed = search.knapsack.feed();
                if !has_changed {
                    let Some(column) = unfed.next() else { break };
                    has_changed = search.knapsack.start(column);
                }
                if has_changed {
                    search.knapsack.reduce();
                }
            }
            depths = depths.end..2 * depths.end;
        }
        let degree = |class: &Vec<usize>| class.iter().map(|&i| lifting.factors[i].degree()).sum();
        let largest = candidates.iter().flatten().map(degree).max();
        bits = (2 * bits).max(largest.map_or(0, |degree| lifting.likely_bits(degree)));
    }
    unreachable!("the rounds have no end")
}
