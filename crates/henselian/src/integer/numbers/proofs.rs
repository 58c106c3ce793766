//! Proofs that a probable prime is prime, or at least squarefree.

use henselian_algebra::Natural;
use henselian_algebra::control::checkpoint;
use malachite_base::num::arithmetic::traits::{Gcd, ModPow, Square};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::Primes;
use malachite_base::num::logic::traits::SignificantBits;

use super::search::{Effort, prime_factors};
use super::trial::{SMALL_BITS, remove};

/// The bases that Pocklington's test tries for each factor.
const PROOF_BASES: u32 = 64;
/// Below 2^this, only 1093 and 3511 have 2^(p − 1) ≡ 1 modulo p² (Dorais and Klyve, 2011).
const WIEFERICH_BITS: u64 = 52;
/// Up to this many bits, a proof by counting takes a fraction of a second.
const COUNTING_BITS: u64 = 320;

/// Whether Pocklington's test proves a probable prime `n` prime. It needs the factors of half of n − 1.
pub(crate) fn is_proved_prime(n: &Natural, effort: Effort) -> bool {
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
    let is_enough = |is_sound: &dyn Fn(&Natural) -> bool, primes: &[Natural]| {
        let mut unproved = order.clone();
        primes
            .iter()
            .any(|prime| is_sound(prime) && remove(&mut unproved, prime) > 0 && (&unproved).square() <= order)
    };
    let primes = Vec::from_iter(prime_factors(&order, effort).0);
    is_enough(&|_| true, &primes) && is_enough(&|p| has_witness(p) && is_proved_prime(p, effort), &primes)
}

/// As [`is_proved_prime`], in about a millisecond, and with the same outcome on every machine.
pub(crate) fn is_quickly_proved(n: &Natural) -> bool {
    is_proved_prime(n, Effort::Rounds(if n.limb_count() <= 4 { 2 } else { 0 }))
}

/// Whether it is proved that no square divides `n`, which is no power and has no small prime.
///
/// If p² divides n and a^(n − 1) is 1 modulo n, then a^(p − 1) is 1 modulo p². Only p − 1 numbers below p² are such.
/// So it cannot hold for all the primes a up to a bound that gives more products than that (Lenstra, 1979).
pub(crate) fn is_proved_squarefree(n: &Natural) -> bool {
    let bits = n.significant_bits();
    if bits <= 3 * SMALL_BITS {
        return true;
    }
    let order = n - Natural::ONE;
    let passes = |a: u64| Natural::from(a).mod_pow(&order, n) == 1u32;
    // With k primes up to B, and B^u ≤ p² < B^(u + 1), there are at least (k + u choose u) products.
    let suffices = |k: usize, bound: u64| {
        let (size, mut products) = ((bound as f64).log2(), 0.0);
        (1..=((bits - SMALL_BITS) as f64 / size) as usize).all(|u| {
            products += ((k + u) as f64 / u as f64).log2();
            let most = (u + 1) as f64 * size / 2.0;
            most <= WIEFERICH_BITS as f64 || products > most + 1.0
        })
    };
    if bits > COUNTING_BITS || !passes(2) {
        return false;
    }
    let needed = |&(k, a): &(usize, u64)| !(k.is_multiple_of(16) && suffices(k, a));
    bits <= 2 * WIEFERICH_BITS + SMALL_BITS
        || u64::primes()
            .enumerate()
            .skip(1)
            .take_while(needed)
            .inspect(|_| checkpoint())
            .all(|(_, a)| passes(a))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn proofs_hold_for_primes_and_fail_for_squares() {
        let mersenne = |k: u64| (Natural::ONE << k) - Natural::ONE;
        assert!(is_quickly_proved(&mersenne(89)) && is_quickly_proved(&mersenne(127)));
        assert!(!is_quickly_proved(&(mersenne(61) * mersenne(89))));
        assert!(is_proved_squarefree(&mersenne(107)) && is_proved_squarefree(&mersenne(127)));
        assert!(!is_proved_squarefree(&(mersenne(31).square() * mersenne(89))));
    }
}
