//! A polynomial over Z as a [`Problem`] of recombination, and its factors modulo a prime.

use henselian_algebra::{Integer, Integers, Natural, Poly, Ring, lists, tuning};
use malachite_base::num::arithmetic::traits::{BalancedMod, DivisibleBy};
use malachite_base::num::basic::traits::One;
use malachite_base::num::logic::traits::SignificantBits;

use super::lifting::Problem;
use super::patterns::{Choice, Degrees, Image, choose_prime, small_primes};
use crate::exact::{exact_quotient, primitive_part};
use crate::local::PadicRing;

/// The factors of `f` modulo a good prime, unless they prove it irreducible. Where `stride` is a
/// prime q, f is h(x^q) for an irreducible h, and a factor in x^q shows that its root is no q-th power.
pub(super) fn local_factors(f: &Poly<Integer>, stride: usize) -> Option<(Choice<()>, Degrees)> {
    let mut degrees = Degrees::multiples(if stride > 1 { f.degree() / stride } else { 1 }, f.degree());
    let images = small_primes().map(|field| Image {
        poly: field.polys().map(f, |c| field.integer(c)),
        field,
        extra: (),
    });
    let is_witness = |g: &Poly<Natural>| {
        stride > 1 && g.coeffs().iter().enumerate().all(|(i, c)| i % stride == 0 || *c == 0u32)
    };
    let patience = |count| tuning::primes_to_try(f.degree(), count);
    let choice = (f.degree() > 1).then(|| choose_prime(images, &mut degrees, patience, is_witness))??;
    Some((choice, degrees))
}

/// A primitive F over Z.
pub(super) struct OverIntegers(pub Poly<Integer>);

impl OverIntegers {
    /// The primitive polynomial that a monic image suggests, unless its constant term rules it out.
    pub fn candidate(&self, ring: &PadicRing, image: &Poly<Natural>) -> Option<Poly<Integer>> {
        let (leading, modulus) = (&self.0.coeffs()[self.0.degree()], Integer::from(ring.modulus()));
        let lift = |c: &Natural| (Integer::from(c) * leading).balanced_mod(&modulus);
        (leading * &self.0.coeffs()[0])
            .divisible_by(lift(&image.coeffs()[0]))
            .then(|| primitive_part(&Integers.polys().map(image, lift)))
    }
}

impl Problem for OverIntegers {
    type Factor = Poly<Integer>;

    fn heights(&self) -> Vec<Option<u64>> {
        self.0.coeffs().iter().map(|c| (*c != 0).then(|| c.unsigned_abs_ref().significant_bits())).collect()
    }

    fn modulus_bits(&self, bits: u64) -> u64 {
        bits + 1
    }

    fn enter(&mut self, ring: &PadicRing) -> Poly<Natural> {
        ring.polys().map(&self.0, |c| ring.integer(c))
    }

    fn projections(&self) -> Vec<(Natural, u64)> {
        vec![(Natural::ONE, 0)]
    }

    /// The largest factor is the quotient by the others.
    fn rebuild(&self, ring: &PadicRing, mut images: Vec<Poly<Natural>>) -> Option<Vec<Poly<Integer>>> {
        lists::sort_by_key(&mut images, Poly::degree);
        images.pop();
        let mut factors =
            images.iter().map(|image| self.candidate(ring, image)).collect::<Option<Vec<Poly<Integer>>>>()?;
        factors.push(exact_quotient(&self.0, &Integers.polys().product(&factors))?);
        Some(factors)
    }
}
