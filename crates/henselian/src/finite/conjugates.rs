//! The roots of an irreducible polynomial in a field where it splits.
//!
//! One root gives the others by Frobenius. To find it, the polynomial is split by traces: with f irreducible of degree
//! d over F_q, the powers X_i = x^(q^i) modulo f have their coefficients in F_q. For a random r in the large field,
//! T = Σ r^(q^i)·X_i takes a value in F_q at each root, and so can be split with exponents as small as q.

use henselian_algebra::control::{checkpoint, random};
use henselian_algebra::{Divisor, Field, FiniteField, Fq, IntoList, Natural, Poly, PolyOver, Ring, lists};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::basic::traits::One;

const ATTEMPTS_PER_TRACE: usize = 16;

/// The sorted roots of the monic `f`, which splits in `field` and is irreducible over the subfield of this `index`.
pub(crate) fn conjugates(
    field: &Fq,
    f: &PolyOver<Fq>,
    known: Option<Poly<Natural>>,
    index: usize,
) -> Vec<Poly<Natural>> {
    let q = field.characteristic().pow((field.degree() / index) as u64);
    let root = known.unwrap_or_else(|| one_root(field, f, &q, index));
    let mut roots = orbit(field, root, &q).take(f.degree()).list();
    lists::sort(&mut roots);
    roots
}

/// a, a^q, a^(q²), ….
fn orbit<'a>(field: &'a Fq, a: Poly<Natural>, q: &'a Natural) -> impl Iterator<Item = Poly<Natural>> + 'a {
    std::iter::successors(Some(a), move |a| {
        checkpoint();
        Some(field.pow_natural(a, q))
    })
}

fn one_root(field: &Fq, f: &PolyOver<Fq>, q: &Natural, index: usize) -> Poly<Natural> {
    let (polys, rng, degree) = (field.polys(), &mut random(), f.degree());
    let whole = Divisor::new(field, f.clone());
    let first = whole.rem(field, polys.x());
    let powers = std::iter::successors(Some(first), |x| Some(whole.pow(field, x, q))).take(degree).list();
    let (mut factor, mut weights, mut seeds) = (f.clone(), Vec::new(), Vec::new());
    for attempt in 0.. {
        if factor.degree() == 1 {
            break;
        }
        // The conjugates of a trace are dear, but any polynomial in them will do as well.
        if attempt % ATTEMPTS_PER_TRACE == 0 {
            seeds = vec![field.zero(); degree];
            for (i, r) in orbit(field, field.random(rng), q).take(index).enumerate() {
                field.add_assign(&mut seeds[i % degree], &r);
            }
            weights = vec![field.one(); degree];
        }
        let shift = field.scalar(field.base().random(rng));
        for (weight, seed) in weights.iter_mut().zip(&seeds) {
            *weight = field.add(&field.mul(weight, seed), &shift);
        }
        let mut trace = Poly::zero();
        for (power, weight) in powers.iter().zip(&weights) {
            checkpoint();
            polys.add_assign(&mut trace, &polys.scale(power, weight));
        }
        let modulus = Divisor::new(field, factor.clone());
        let trace = modulus.rem(field, trace);
        // About half of the values in F_q are squares, or have the trace 0 to F_2.
        let test = if field.characteristic() == 2u32 {
            let squares = std::iter::successors(Some(trace), |t| Some(modulus.mul(field, t, t)));
            squares.take(field.degree() / index).fold(Poly::zero(), |sum, t| polys.add(&sum, &t))
        } else {
            polys.sub(&modulus.pow(field, &trace, &((q - Natural::ONE) >> 1u32)), &polys.one())
        };
        let part = polys.gcd(&factor, &test);
        if (1..factor.degree()).contains(&part.degree()) {
            factor = if 2 * part.degree() <= factor.degree() { part } else { polys.div(&factor, &part) };
        }
    }
    field.neg(&factor.coeffs()[0])
}
