//! The Baillie-PSW test: a strong Fermat test to base 2, and a strong Lucas test with Selfridge's
//! parameters. No composite below 2^64 passes it, and none above is known to.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, Natural, Ring, Zn};
use malachite_base::num::arithmetic::traits::{JacobiSymbol, ModPow};
use malachite_base::num::basic::traits::{One, Two};
use malachite_base::num::factorization::traits::{IsPrime, IsSquare};
use malachite_base::num::logic::traits::{BitAccess, SignificantBits};

pub(super) fn is_probable_prime(n: &Natural) -> bool {
    u64::try_from(n)
        .map_or_else(|_| passes_fermat(n) && !n.is_square() && passes_lucas(n), |word| word.is_prime())
}

/// The odd d and the s with `n` = d·2^s.
fn odd_part(n: &Natural) -> (Natural, u64) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// With n − 1 = d·2^s: whether 2^d is 1, or 2^(d·2^r) is −1 for some r < s. Here n > 2.
fn passes_fermat(n: &Natural) -> bool {
    let (ring, minus_one) = (Zn::new(n.clone()), n - Natural::ONE);
    let (odd, twos) = odd_part(&minus_one);
    let power = Natural::TWO.mod_pow(odd, n);
    power == 1u32
        || std::iter::successors(Some(power), |a| Some(ring.mul(a, a)))
            .take(twos as usize)
            .any(|a| a == minus_one)
}

/// With n + 1 = d·2^s: whether U_d is 0, or V_(d·2^r) is 0 for some r < s. The sequences have
/// P = 1 and Q = (1 − D)/4, for the first D of 5, −7, 9, … with (D/n) = −1. Here n is odd and no square.
fn passes_lucas(n: &Natural) -> bool {
    let mut discriminant = 5i64;
    loop {
        match Integer::from(discriminant).jacobi_symbol(Integer::from(n)) {
            -1 => break,
            0 => return *n == discriminant.unsigned_abs(),
            _ => discriminant = -discriminant - 2 * discriminant.signum(),
        }
    }
    let ring = Zn::new(n.clone());
    let q = ring.small((1 - discriminant) / 4);
    let double = |v: &Natural, q_power: &Natural| ring.sub(&ring.mul(v, v), &ring.add(q_power, q_power));
    let (odd, twos) = odd_part(&(n + Natural::ONE));
    // V_k, V_(k+1) and Q^k, as k takes in the bits of d.
    let (mut v, mut next, mut q_power) = (ring.small(2), ring.one(), ring.one());
    for bit in (0..odd.significant_bits()).rev() {
        checkpoint();
        let middle = ring.sub(&ring.mul(&v, &next), &q_power);
        (v, next, q_power) = if odd.get_bit(bit) {
            let higher = ring.mul(&q_power, &q);
            (middle, double(&next, &higher), ring.mul(&q_power, &higher))
        } else {
            (double(&v, &q_power), middle, ring.mul(&q_power, &q_power))
        };
    }
    // D·U_d = 2·V_(d+1) − V_d.
    ring.add(&next, &next) == v
        || (0..twos).any(|_| {
            let vanishes = v == 0u32;
            (v, q_power) = (double(&v, &q_power), ring.mul(&q_power, &q_power));
            vanishes
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The odd non-squares below 20,000 on which `test` disagrees with primality.
    fn mistakes(test: fn(&Natural) -> bool) -> Vec<u64> {
        let candidates = (3..20_000u64).step_by(2).filter(|n| n.isqrt().pow(2) != *n);
        candidates.filter(|n| test(&Natural::from(*n)) != n.is_prime()).collect()
    }

    #[test]
    fn each_half_has_only_its_known_pseudoprimes() {
        assert_eq!(mistakes(passes_fermat), [2047, 3277, 4033, 4681, 8321, 15841]);
        assert_eq!(mistakes(passes_lucas), [5459, 5777, 10877, 16109, 18971]);
    }
}
