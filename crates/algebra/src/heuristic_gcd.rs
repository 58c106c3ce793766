//! The gcd of polynomials over Q, from that of their values at one large integer (Char, Geddes and Gonnet).
//!
//! Let the point exceed twice the height of the primitive f, plus 2. If the primitive part of the polynomial whose digits
//! are the gcd of the values divides both f and g, then it is their gcd. No coefficient swells, as in Euclid's algorithm.

use malachite_base::num::arithmetic::traits::{DivExact, Gcd};
use malachite_base::num::logic::traits::SignificantBits;

use crate::control::checkpoint;
use crate::{Integer, Natural, Poly, Ring};

/// The bits by which the first point exceeds the bound, to leave room for a chance factor of the values.
const SPARE_BITS: u64 = 24;
const ATTEMPTS: u32 = 4;

fn primitive(ring: &impl Ring<Elem = Integer>, list: &[Integer]) -> Poly<Integer> {
    let content =
        Integer::from(list.iter().fold(Natural::default(), |content, c| content.gcd(c.unsigned_abs_ref())));
    ring.polys().poly(list.iter().map(|c| c.div_exact(&content)).collect())
}

/// The value at 2^width.
fn pack(list: &[Integer], width: u64) -> Integer {
    match list {
        [] => Integer::default(),
        [c] => c.clone(),
        _ => {
            let (low, high) = list.split_at(list.len() / 2);
            pack(low, width) + (pack(high, width) << (width * low.len() as u64))
        }
    }
}

/// So many balanced digits in base 2^width. The last takes all that is left.
fn unpack(n: Integer, width: u64, len: usize) -> Vec<Integer> {
    if len == 1 {
        return vec![n];
    }
    let bits = width * (len / 2) as u64;
    let high = ((&n >> (bits - 1)) + Integer::from(1)) >> 1u32;
    let mut digits = unpack(n - (&high << bits), width, len / 2);
    digits.extend(unpack(high, width, len - len / 2));
    digits
}

/// The primitive gcd of two non-zero polynomials over the `ring` Z, unless every point is unlucky.
pub(crate) fn gcd(ring: &impl Ring<Elem = Integer>, f: &[Integer], g: &[Integer]) -> Option<Poly<Integer>> {
    let pair = [f, g].map(|list| primitive(ring, list));
    let height = pair.iter().flat_map(Poly::coeffs).map(SignificantBits::significant_bits).max()?;
    (0..ATTEMPTS).map(|attempt| (height + SPARE_BITS) << attempt).find_map(|width| {
        checkpoint();
        let values = pair.each_ref().map(|poly| pack(poly.coeffs(), width));
        let value = values[0].unsigned_abs_ref().gcd(values[1].unsigned_abs_ref());
        let len = (value.significant_bits() / width + 1) as usize;
        let common = primitive(ring, &unpack(value.into(), width, len));
        let divisor = pack(common.coeffs(), width);
        let divides = |(poly, value): (&Poly<Integer>, &Integer)| {
            poly.degree().checked_sub(common.degree()).is_some_and(|degree| {
                let cofactor = ring.polys().poly(unpack(value / &divisor, width, degree + 1));
                ring.polys().mul(&cofactor, &common) == *poly
            })
        };
        (common.degree() == 0 || pair.iter().zip(&values).all(divides)).then_some(common)
    })
}

#[cfg(test)]
mod tests {
    use crate::control::{Rng, seeded};
    use crate::{Rationals, Ring};

    #[test]
    fn it_is_the_gcd_of_euclid() {
        let (rng, polys) = (&mut seeded(1), Rationals.polys());
        for round in 0..300 {
            let mut random = |len: u64| {
                let len = rng.next_u64() % len;
                let lower = (0..len).map(|_| (rng.next_u64() % (3 + round)) as i64 - round as i64 / 2);
                polys.small(&lower.chain([1 + round as i64 % 3]).collect::<Vec<_>>())
            };
            let common = random(5);
            let [f, g] = [random(6), random(6)].map(|f| polys.mul(&f, &common));
            let (mut a, mut b) = (f.clone(), g.clone());
            while !b.is_zero() {
                (a, b) = (b.clone(), polys.rem(&a, &polys.monic(&b)));
            }
            assert_eq!(Rationals.quick_gcd(f.coeffs(), g.coeffs()), Some(polys.monic(&a).into_coeffs()));
        }
    }
}
