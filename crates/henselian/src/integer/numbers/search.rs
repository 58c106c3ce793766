//! The search for the prime factors of an integer, within a time. Every factor that is found is kept.

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use henselian_algebra::Natural;
use henselian_algebra::control::{self, Interrupted};
use malachite_base::num::arithmetic::traits::{CheckedRoot, DivExact, Gcd, ModPow};
use malachite_base::num::factorization::traits::IsPrime;
use malachite_base::num::logic::traits::SignificantBits;
use rusqsieve::{FactorConfig, Parallelism, ProgressAction};

use super::primality::is_probable_prime;
use super::smooth;
use super::trial::{SMALL_BITS, remove, small_factors};
use crate::error::abridged;
use crate::{Error, Result, limits};

/// Below this many bits, curves are quicker than the sieve.
const SIEVE_FROM: u64 = 100;
/// The sieve takes about a second at the first of these sizes in bits, and twice as long for each step of the second.
const SIEVE_SCALE: [f64; 2] = [195.0, 10.0];

/// How long a search goes on.
#[derive(Clone, Copy)]
pub(crate) enum Effort {
    Until(Instant),
    /// So many rounds of curves, whatever the machine.
    Rounds(usize),
}

impl Effort {
    /// Most of the time before the deadline, or else [`limits::FACTORING_SECONDS`].
    pub fn usual() -> Self {
        let (now, default) = (Instant::now(), Duration::from_secs(limits::FACTORING_SECONDS));
        let left = control::current().deadline.map(|end| end.saturating_duration_since(now) / 8 * 7);
        Effort::Until(now + left.unwrap_or(default))
    }

    /// For the factors of n − 1, in a proof that n is prime.
    pub fn for_proof() -> Self {
        Effort::Until(Instant::now() + Duration::from_millis(500))
    }

    fn has_time(self) -> bool {
        if control::is_interrupted() {
            control::abandon(Interrupted::Request);
        }
        !matches!(self, Effort::Until(end) if Instant::now() >= end)
    }
}

/// Pairwise coprime numbers, none a power, that have between them the large primes of some number.
pub(crate) struct Pieces {
    effort: Effort,
    /// The least comes last. Each has the rounds that have been spent on it.
    pending: Vec<(Natural, usize)>,
    /// The rounds that the latest piece has had.
    rounds: usize,
}

impl Pieces {
    /// `n` is what [`small_factors`] has left.
    pub fn new(n: Natural, effort: Effort) -> Self {
        Pieces { effort, pending: Vec::from_iter((n != 1u32).then(|| (root(n), 0))), rounds: 0 }
    }

    pub fn pop(&mut self) -> Option<Natural> {
        let (n, rounds) = self.pending.pop()?;
        self.rounds = rounds;
        Some(n)
    }

    /// Puts back the latest piece `n`, of which this is a proper `factor`.
    pub fn refine(&mut self, n: &Natural, factor: Natural) {
        let (mut loose, mut coprime) = (vec![n.div_exact(&factor), factor], Vec::<Natural>::new());
        while let Some(mut a) = loose.pop() {
            let shared =
                coprime.iter().enumerate().map(|(i, b)| (i, b.gcd(&a))).find(|(_, common)| *common != 1u32);
            let Some((index, common)) = shared else {
                coprime.extend((a != 1u32).then_some(a));
                continue;
            };
            let mut b = coprime.swap_remove(index);
            remove(&mut a, &common);
            remove(&mut b, &common);
            loose.extend([a, b, common]);
        }
        self.pending.extend(coprime.into_iter().map(|n| (root(n), self.rounds)));
        self.pending.sort_by(|a, b| b.cmp(a));
    }

    /// Puts back the latest piece `n`, which is composite, in parts. Gives `false` if it has resisted.
    pub fn split(&mut self, n: &Natural) -> bool {
        self.factor(n).map(|factor| self.refine(n, factor)).is_some()
    }

    fn factor(&mut self, n: &Natural) -> Option<Natural> {
        let (effort, bits) = (self.effort, n.significant_bits());
        let sieve_seconds = ((bits as f64 - SIEVE_SCALE[0]) / SIEVE_SCALE[1]).exp2();
        while effort.has_time() {
            match effort {
                Effort::Rounds(most) if self.rounds >= most => break,
                // The curves have then taken a fraction of the time of the sieve.
                Effort::Until(end)
                    if bits >= SIEVE_FROM
                        && 5 * smooth::reach(self.rounds) > bits + 115
                        && sieve_seconds < 2.0 * (end - Instant::now()).as_secs_f64() =>
                {
                    if let Some(factor) = sieve(n, end) {
                        return Some(factor);
                    }
                }
                _ => {}
            }
            if let Some(factor) = smooth::factor(n, self.rounds, &|| effort.has_time()) {
                return Some(factor);
            }
            self.rounds += 1;
        }
        None
    }
}

/// The least number of which `n` is a power. It has no small prime.
fn root(mut n: Natural) -> Natural {
    // Modulo a prime that is 1 modulo q, only one unit in q is a q-th power.
    let may_be_power = |n: &Natural, q: u64| {
        (2 * q + 1..).step_by(2 * q as usize).filter(u64::is_prime).take(2).all(|p| {
            let residue = u64::try_from(&(n % Natural::from(p))).expect("it is below p");
            residue.mod_pow((p - 1) / q, p) <= 1
        })
    };
    let most = n.significant_bits() / SMALL_BITS;
    for q in (2..=most).filter(u64::is_prime) {
        while let Some(root) = may_be_power(&n, q).then(|| (&n).checked_root(q)).flatten() {
            n = root;
        }
    }
    n
}

fn sieve(n: &Natural, end: Instant) -> Option<Natural> {
    let input = rusqsieve::Natural::<16>::from_decimal(&n.to_string()).ok()?;
    let config = FactorConfig::default().with_parallelism(Parallelism::threads(1)?);
    let mut is_interrupted = false;
    let observe = |_: &_| {
        is_interrupted = is_interrupted || control::is_interrupted();
        if Instant::now() < end && !is_interrupted {
            ProgressAction::Continue
        } else {
            ProgressAction::Cancel
        }
    };
    let factors = rusqsieve::factor_with_progress(input, config, observe);
    if is_interrupted {
        control::abandon(Interrupted::Request);
    }
    let factor: Natural = factors.ok()?.expanded().next()?.to_string().parse().ok()?;
    Some(factor.gcd(n)).filter(|factor| *factor != 1u32 && factor != n)
}

/// Whether `n` is within the limit on primes, and passes for one.
pub(crate) fn passes_for_prime(n: &Natural) -> bool {
    n.significant_bits() <= limits::PRIME_BITS && is_probable_prime(n)
}

/// The probable primes that divide a positive `n`, and the parts that have resisted.
pub(crate) fn prime_factors(n: &Natural, effort: Effort) -> (BTreeSet<Natural>, Vec<Natural>) {
    let (small, rest) = small_factors(n);
    let (mut primes, mut pieces, mut resisted) =
        (BTreeSet::from_iter(small), Pieces::new(rest, effort), Vec::new());
    while let Some(piece) = pieces.pop() {
        if passes_for_prime(&piece) {
            primes.insert(piece);
        } else if !pieces.split(&piece) {
            resisted.push(piece);
        }
    }
    (primes, resisted)
}

/// The error for a `cofactor` of `what`, with the other `primes` and the `way_out`.
pub(crate) fn unsplit(what: &str, cofactor: &Natural, primes: &BTreeSet<Natural>, way_out: &str) -> Error {
    let found = Vec::from_iter(primes.iter().map(Natural::to_string)).join(",");
    let (found, cofactor) = (if found.is_empty() { "none" } else { &found }, cofactor.to_string());
    Error::limit(format!(
        "{what} has a factor of {} digits that could not be split: {}. Its other primes are {found}. Allow more time \
         with --timeout, or {way_out}",
        cofactor.len(),
        abridged(&cofactor),
    ))
}

/// The probable primes that divide `n`, which is `what`; or else an error with the `way_out`.
pub(crate) fn factors_of(n: &Natural, what: &str, way_out: &str) -> Result<BTreeSet<Natural>> {
    match prime_factors(n, Effort::usual()) {
        (primes, resisted) if resisted.is_empty() => Ok(primes),
        (primes, resisted) => Err(unsplit(what, &resisted.into_iter().product(), &primes, way_out)),
    }
}

#[cfg(test)]
mod tests {
    use malachite_base::num::arithmetic::traits::Pow;

    use super::*;

    fn next_prime(bits: u64) -> Natural {
        let start = Natural::from(5u32) << (bits - 3);
        (1u32..).step_by(2).map(|step| &start + Natural::from(step)).find(is_probable_prime).unwrap()
    }

    #[test]
    fn products_of_every_size_come_apart() {
        let shapes: [&[u64]; 7] = [
            &[5, 9, 14, 17],
            &[17, 18],
            &[31, 32],
            &[20, 45, 46],
            &[62, 64],
            &[25, 36, 300],
            &[21, 38, 1100],
        ];
        for sizes in shapes {
            let primes = BTreeSet::from_iter(sizes.iter().copied().map(next_prime));
            let n: Natural = primes.iter().rev().zip(1..).map(|(p, exponent)| p.pow(exponent)).product();
            assert_eq!(factors_of(&n, "", "").unwrap(), primes);
        }
    }

    #[test]
    fn what_resists_is_kept_apart_from_what_was_found() {
        let (small, hard) = (next_prime(22), next_prime(200) * next_prime(201));
        assert_eq!(prime_factors(&(&small * &hard * &hard), Effort::Rounds(2)), ([small].into(), vec![hard]));
    }
}
