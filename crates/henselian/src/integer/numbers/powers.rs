//! Recognises primes and their powers.

use henselian_algebra::Natural;
use malachite_base::num::factorization::traits::{ExpressAsPower, Factor};
use malachite_base::num::logic::traits::SignificantBits;

use super::primality::is_probable_prime;
use super::trial::small_factors;
use crate::error::abridged;
use crate::{Error, Result, limits};

/// The prime p and the exponent k with `q` = p^k.
pub(crate) fn prime_power(q: &Natural) -> Result<(Natural, usize)> {
    let refuse = |detail: &str| {
        let q = q.to_string();
        Error::invalid(format!("not a field: {} is not a prime or a power of a prime{detail}", abridged(&q)))
    };
    if *q < 2u32 {
        return Err(refuse(""));
    }
    let (mut p, mut exponent) = (q.clone(), 1);
    while let Some((root, power)) = p.express_as_power() {
        (p, exponent) = (root, exponent * power as usize);
    }
    if p.significant_bits() > limits::PRIME_BITS {
        return Err(Error::limit(format!("the prime is past the limit of {} bits", limits::PRIME_BITS)));
    }
    if is_probable_prime(&p) {
        return Ok((p, exponent));
    }
    Err(refuse(&small_factor(&p).map(|factor| format!("; it is divisible by {factor}")).unwrap_or_default()))
}

fn small_factor(n: &Natural) -> Option<u64> {
    match u64::try_from(n) {
        Ok(word) => word.factor().into_iter().map(|(prime, _)| prime).min(),
        Err(_) => small_factors(n).0.first().and_then(|prime| u64::try_from(prime).ok()),
    }
}

#[cfg(test)]
mod tests {
    use malachite_base::num::basic::traits::{One, Two};

    use super::*;

    #[test]
    fn mersenne_numbers_and_powers() {
        let mersenne = |k: u64| (Natural::ONE << k) - Natural::ONE;
        let primes: Vec<_> = (60..700).filter(|&k| prime_power(&mersenne(k)).is_ok()).collect();
        assert_eq!(primes, [61, 89, 107, 127, 521, 607]);
        let p = mersenne(89);
        assert_eq!(prime_power(&(&p * &p * &p * &p)), Ok((p, 4)));
        assert_eq!(prime_power(&(Natural::ONE << 60)), Ok((Natural::TWO, 60)));
    }
}
