//! Factors as short vectors: the polynomials of degree m that nearly vanish at one root of f.
//!
//! Let h be the irreducible factor with that root. If it has degree at most m, it gives a vector of
//! about Mignotte's size H, so LLL finds one, g, of size G ≤ 2^(m/2)·H. Were g and h coprime, their
//! resultant would be a non-zero integer below (G·H)^m; the precision is chosen to rule that out.

use henselian_algebra::lattice::{reduce_exactly, reduce_roughly};
use henselian_algebra::{Integer, Integers, Ring};
use malachite_base::num::arithmetic::traits::CeilingLogBase2;

use super::Factor;
use super::complex::{gaussian_integers, roots, scaled};
use crate::Result;
use crate::exact::integer_gcd;
use crate::integer::over_integers::{OverIntegers, local_factors};
use crate::integer::{Lifting, norm_bits, radius_bits};

/// A bound in bits for that resultant, with room for the roundings in the complex lattice.
fn resultant_bits(f: &Factor, m: usize) -> u64 {
    let (m, slack) = (m as u64, 2 * (2 * m as u64 + 4).ceiling_log_base_2());
    (m + 1) * (2 * (m + norm_bits(f.coeffs())) + m.div_ceil(2) + slack)
}

/// Tries m = `least`, twice that, and so on up to deg f − 1. The first m + 1 columns of each
/// `lattice` are coefficients.
fn search(
    f: &Factor,
    least: usize,
    mut lattice: impl FnMut(usize) -> Result<Vec<Vec<Integer>>>,
) -> Result<Option<Factor>> {
    let degrees = std::iter::successors(Some(least), |m| Some(2 * m)).take_while(|&m| m < f.degree() - 1);
    for m in degrees.chain([f.degree() - 1]) {
        let mut rows = lattice(m)?;
        reduce_roughly(&mut rows);
        reduce_exactly(&mut rows).expect("the rows are independent");
        let common = integer_gcd(f, &Integers.polys().poly(rows[0][..=m].to_vec())).gcd;
        if (1..f.degree()).contains(&common.degree()) {
            return Ok(Some(common));
        }
    }
    Ok(None)
}

fn unit_vector(i: usize, len: usize) -> impl Iterator<Item = Integer> {
    (0..len).map(move |j| Integer::from(i == j))
}

/// A proper factor, if there is any, from the rows (x^i, λ·α^i) for a complex root α.
pub(in crate::integer) fn complex_lattice_factor(f: &Factor) -> Result<Option<Factor>> {
    let ring = gaussian_integers();
    search(f, 1, |m| {
        let lambda = resultant_bits(f, m);
        let (roots, scale) = roots(f, lambda + m as u64 * (radius_bits(f) + 1) + 2);
        let powers = std::iter::successors(Some(ring.one()), |power| Some(ring.mul(power, &roots[0])));
        let row = |(i, power)| {
            let value = scaled(&power, lambda as i64 - (scale * i as u64) as i64);
            unit_vector(i, m + 1).chain(Integers.polys().padded(value, 2)).collect()
        };
        Ok(powers.take(m + 1).enumerate().map(row).collect())
    })
}

/// A proper factor, if there is any, from the multiples modulo p^k of a p-adic factor u. The
/// resultant of two of them is a multiple of p^(k·deg u).
pub(in crate::integer) fn padic_lattice_factor(f: &Factor) -> Result<Option<Factor>> {
    let Some((choice, _)) = local_factors(f, 1) else { return Ok(None) };
    let least = choice.factors[0].degree();
    let mut lifting = Lifting::new(OverIntegers(f.clone()), choice.prime, choice.factors);
    search(f, least, |m| {
        lifting.raise(resultant_bits(f, m).div_ceil(least as u64))?;
        let (ring, polys) = (&lifting.ring, lifting.ring.polys());
        let row = |i| {
            let power = polys.monomial(ring.one(), i);
            let multiple = polys.padded(polys.sub(&power, &polys.rem(&power, &lifting.factors[0])), m + 1);
            match i < least {
                true => unit_vector(i, m + 1).map(|c| c * Integer::from(ring.modulus())).collect(),
                false => multiple.into_iter().map(Integer::from).collect(),
            }
        };
        Ok((0..=m).map(row).collect())
    })
}
