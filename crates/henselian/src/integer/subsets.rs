//! The search for factors among the subsets of roots or of p-adic factors, from the smallest up.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, Natural, Poly};
use malachite_base::num::arithmetic::traits::BinomialCoefficient;
use malachite_base::num::conversion::traits::WrappingFrom;

use crate::{Error, Result, limits};

/// Fractions modulo 1, in units of 2^−64, whose sum over a true factor is within `tolerance` of 0.
pub(super) struct Sieve {
    pub fractions: Vec<u64>,
    pub tolerance: u64,
}

impl Sieve {
    /// From numbers in units of 2^−bits, whose sum over a true factor is within 2^`error_bits` of them.
    pub fn new(entries: impl Iterator<Item = Integer>, bits: u64, error_bits: u64) -> Self {
        let fractions: Vec<_> =
            entries.map(|entry| u64::wrapping_from(&(entry << (64 - bits as i64)))).collect();
        let tolerance = (1 << (error_bits + 64).saturating_sub(bits).min(63)) + fractions.len() as u64;
        Sieve { fractions, tolerance }
    }

    fn passes(&self, sum: u64) -> bool {
        (sum as i64).unsigned_abs() <= self.tolerance
    }
}

struct Search<'a, T> {
    sieves: &'a [Sieve],
    test: T,
    chosen: Vec<usize>,
}

impl<T: FnMut(&[usize]) -> Result<Option<Poly<Integer>>>> Search<'_, T> {
    /// Extends the chosen items by `count` of `items`, until they give a factor. `sum` is theirs in the first sieve.
    fn extend(&mut self, items: &[usize], count: usize, sum: u64) -> Result<Option<Poly<Integer>>> {
        checkpoint();
        let first = &self.sieves[0];
        for (place, &item) in items[..items.len() + 1 - count].iter().enumerate() {
            let sum = sum.wrapping_add(first.fractions[item]);
            if count == 1 && !first.passes(sum) {
                continue;
            }
            self.chosen.push(item);
            let passes = |sieve: &Sieve| {
                sieve.passes(self.chosen.iter().fold(0, |sum: u64, &i| sum.wrapping_add(sieve.fractions[i])))
            };
            let found = match count {
                1 if self.sieves.iter().all(passes) => (self.test)(&self.chosen)?,
                1 => None,
                _ => self.extend(&items[place + 1..], count - 1, sum)?,
            };
            if found.is_some() {
                return Ok(found);
            }
            self.chosen.pop();
        }
        Ok(None)
    }
}

/// The irreducible factors of the polynomial with so many items, but for the last. `test` gives the
/// factor of a subset, if it has one; it sees only those that pass the sieves.
pub(super) fn search(
    count: usize,
    mut sieves: Vec<Sieve>,
    test: impl FnMut(&[usize]) -> Result<Option<Poly<Integer>>>,
) -> Result<Vec<Poly<Integer>>> {
    // The sum of the sieves comes first, since any one of them may be idle.
    let fractions = (0..count)
        .map(|i| sieves.iter().fold(0, |sum: u64, sieve| sum.wrapping_add(sieve.fractions[i])))
        .collect();
    sieves.insert(
        0,
        Sieve {
            fractions,
            tolerance: sieves.iter().fold(0, |sum: u64, sieve| sum.saturating_add(sieve.tolerance)),
        },
    );
    let mut search = Search { sieves: &sieves, test, chosen: Vec::new() };
    let (mut items, mut size, mut factors) = ((0..count).collect::<Vec<_>>(), 1, Vec::new());
    while 2 * size <= items.len() {
        if Natural::binomial_coefficient(Natural::from(items.len()), Natural::from(size)) > limits::TRIALS {
            return Err(too_many_trials());
        }
        match search.extend(&items, size, 0)? {
            Some(factor) => {
                factors.push(factor);
                items.retain(|item| !search.chosen.contains(item));
                search.chosen.clear();
            }
            None => size += 1,
        }
    }
    Ok(factors)
}

pub(super) fn too_many_trials() -> Error {
    Error::limit("this method would have to try too many combinations here; use the method auto")
}
