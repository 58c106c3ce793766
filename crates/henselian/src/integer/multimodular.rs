//! Integers from their images modulo word primes, and resultants over Z.

use std::sync::OnceLock;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, Integers, Natural, Poly, Ring, Zn, ZnWord};
use malachite_base::num::arithmetic::traits::{BalancedMod, DivExact};
use malachite_base::num::factorization::traits::IsPrime;

use super::resultant_bits;

const PRIME_BITS: u64 = 61;

/// The primes above 2^[`PRIME_BITS`]. Finding one costs more than a small resultant does, so the first are kept.
fn large_primes() -> impl Iterator<Item = u64> {
    static KEPT: [OnceLock<u64>; 256] = [const { OnceLock::new() }; 256];
    (0..).scan((1u64 << PRIME_BITS) - 1, |last, index| {
        let next = || (*last + 2..).step_by(2).find(u64::is_prime).expect("there are enough primes");
        *last = KEPT.get(index).map_or_else(next, |kept| *kept.get_or_init(next));
        Some(*last)
    })
}

/// The integers below 2^bits in size that have these `images`. A prime may be passed over.
pub(crate) fn from_images(bits: u64, mut images: impl FnMut(&ZnWord) -> Option<Vec<u64>>) -> Vec<Integer> {
    let primes = large_primes().inspect(|_| checkpoint());
    let found = primes.filter_map(|prime| Some((prime, images(&ZnWord::new(prime))?)));
    let mut classes: Vec<_> = found
        .take((bits / PRIME_BITS + 1) as usize)
        .map(|(prime, list)| (Natural::from(prime), list.into_iter().map(Natural::from).collect::<Vec<_>>()))
        .collect();
    // Garner's step joins neighbours, up a balanced tree.
    while classes.len() > 1 {
        let join = |pair: &[(Natural, Vec<Natural>)]| {
            let [(low, lows), (high, highs)] = pair else { return pair[0].clone() };
            let ring = Zn::new(high.clone());
            let inverse = ring.inv(&ring.reduce(low)).expect("the primes are distinct");
            let step =
                |(a, b): (&Natural, &Natural)| a + low * ring.mul(&ring.sub(b, &ring.reduce(a)), &inverse);
            (low * high, lows.iter().zip(highs).map(step).collect())
        };
        classes = classes.chunks(2).map(join).collect();
    }
    let (modulus, list) = classes.remove(0);
    list.into_iter().map(|c| Integer::from(c).balanced_mod(Integer::from(&modulus))).collect()
}

/// The resultant of two non-zero polynomials.
pub(crate) fn resultant(f: &Poly<Integer>, g: &Poly<Integer>) -> Integer {
    let image = |field: &ZnWord| {
        let [a, b] = [f, g].map(|poly| field.polys().map(poly, |c| field.integer(c)));
        (a.coeffs().len() == f.coeffs().len() && b.coeffs().len() == g.coeffs().len())
            .then(|| vec![field.polys().resultant(&a, &b)])
    };
    from_images(resultant_bits(f, g), image).remove(0)
}

/// The discriminant of a polynomial of positive degree.
pub(crate) fn discriminant(f: &Poly<Integer>) -> Integer {
    let quotient = resultant(f, &Integers.polys().derivative(f)).div_exact(&f.coeffs()[f.degree()]);
    if f.degree() % 4 < 2 { quotient } else { -quotient }
}
