//! The prime factors of integers, by trial division and then the crate `rusqsieve`.

mod powers;
mod primality;

use std::collections::BTreeSet;
use std::time::{Duration, Instant};

use henselian_algebra::Natural;
use henselian_algebra::control::{self, Interrupted, checkpoint};
use malachite_base::num::arithmetic::traits::{DivExactAssign, DivisibleBy, Gcd, ModPow, Square};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::{ExpressAsPower, Factor, Primes};
use malachite_base::num::logic::traits::SignificantBits;
use rusqsieve::{FactorConfig, Parallelism, ProgressAction};

pub(crate) use self::powers::prime_power;
use self::primality::is_probable_prime;
use crate::error::abridged;
use crate::{Error, Result, limits};

const TRIAL_DIVISORS: u64 = 1 << 16;
/// The time for the factors of n − 1 in each step of a proof that n is prime.
const PROOF_TIME: Duration = Duration::from_millis(500);
/// The bases that Pocklington's test tries for each factor.
const PROOF_BASES: u32 = 64;

/// The primes that divide `n`, which is `what`; or else an error with the `way_out`.
pub(crate) fn factors_of(n: &Natural, what: &str, way_out: &str) -> Result<BTreeSet<Natural>> {
    let (primes, rest) = prime_factors(n);
    if rest == 1u32 {
        return Ok(primes);
    }
    let found: Vec<_> = primes.iter().map(Natural::to_string).collect();
    let found = if found.is_empty() { "none".to_owned() } else { found.join(",") };
    let rest = rest.to_string();
    Err(Error::limit(format!(
        "{what} has a factor of {} digits that could not be split: {}. Its other primes are {}. Allow more time with \
         --timeout, or {way_out}",
        rest.len(),
        abridged(&rest),
        abridged(&found)
    )))
}

/// The probable primes that divide a positive `n`, and the composite part that resisted, or 1.
/// Without a timeout the search lasts [`limits::FACTORING_SECONDS`].
fn prime_factors(n: &Natural) -> (BTreeSet<Natural>, Natural) {
    factors_until(
        n,
        control::current()
            .deadline
            .unwrap_or_else(|| Instant::now() + Duration::from_secs(limits::FACTORING_SECONDS)),
    )
}

fn factors_until(n: &Natural, end: Instant) -> (BTreeSet<Natural>, Natural) {
    let (mut primes, mut rest) = (BTreeSet::new(), n.clone());
    let mut remove = |rest: &mut Natural, prime: Natural| {
        while (&*rest).divisible_by(&prime) {
            rest.div_exact_assign(&prime);
            primes.insert(prime.clone());
        }
    };
    for prime in u64::primes_less_than(&TRIAL_DIVISORS) {
        checkpoint();
        if rest.limb_count() <= 1 {
            break;
        }
        remove(&mut rest, prime.into());
    }
    while let Some((root, _)) = rest.express_as_power().filter(|_| rest > 1u32) {
        rest = root;
    }
    let found = match u64::try_from(&rest) {
        Ok(word) => word.factor().into_iter().map(|(prime, _)| prime.into()).collect(),
        Err(_) if rest.significant_bits() <= limits::PRIME_BITS && is_probable_prime(&rest) => {
            vec![rest.clone()]
        }
        Err(_) => sieve(&rest, end).unwrap_or_default(),
    };
    found.into_iter().filter(is_probable_prime).for_each(|prime| remove(&mut rest, prime));
    (primes, rest)
}

fn sieve(n: &Natural, end: Instant) -> Option<Vec<Natural>> {
    let input = rusqsieve::Natural::<16>::from_decimal(&n.to_string()).ok()?;
    let config = FactorConfig::default().with_parallelism(Parallelism::threads(1)?).with_ecm(true);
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
    let factors = factors.ok()?;
    factors.expanded().map(|prime| prime.to_string().parse().ok()).collect()
}

/// Whether Pocklington's test proves a probable prime `n` prime. It needs the factors of most of n − 1.
pub(crate) fn is_proved_prime(n: &Natural) -> bool {
    if n.limb_count() <= 1 {
        return true;
    }
    let order = n - Natural::ONE;
    let has_witness = |prime: &Natural| {
        (2..PROOF_BASES).any(|base| {
            checkpoint();
            let power = Natural::from(base).mod_pow(&order / prime, n);
            (&power).mod_pow(prime, n) == 1u32 && (power + &order).gcd(n) == 1u32
        })
    };
    // Every prime factor of n is 1 modulo the part of n − 1 that is proved.
    let mut unproved = order.clone();
    for prime in factors_until(&order, Instant::now() + PROOF_TIME).0 {
        if (&unproved).square() > order && has_witness(&prime) && is_proved_prime(&prime) {
            while (&unproved).divisible_by(&prime) {
                unproved.div_exact_assign(&prime);
            }
        }
    }
    unproved.square() <= order
}
