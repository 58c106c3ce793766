//! The roots of an irreducible polynomial in a field where it splits.
//!
//! One root gives the others by Frobenius. To find it, the polynomial is split by traces: with f irreducible of degree
//! d over F_q, the powers X_i = x^(q^i) modulo f have their coefficients in F_q. For a random r in the large field,
//! T = Σ r^(q^i)·X_i takes a value in F_q at each root, and so can be split with exponents as small as q.

use henselian_algebra::control::{Random, checkpoint, random};
use henselian_algebra::{Divisor, Field, FiniteField, Fq, IntoList, Natural, Poly, PolyOver, Ring, lists};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::basic::traits::One;

use super::model::{Model, word_field};
use super::subfield;

/// The sorted roots of the monic `f`, which splits in `field` and is irreducible over the subfield of this `index`.
pub(crate) fn conjugates(
    field: &Fq,
    f: &PolyOver<Fq>,
    known: Option<Poly<Natural>>,
    index: usize,
) -> Vec<Poly<Natural>> {
    let q = field.characteristic().pow((field.degree() / index) as u64);
    let mut roots = match known {
        None if index == field.degree() => {
            from_prime_field(field, &f.convert(|c| field.base().polys().coeff(c, 0)))
        }
        _ => {
            let root = known.unwrap_or_else(|| by_traces(field, f, &q, index, &mut random()));
            orbit(field, root, &q).take(f.degree()).list()
        }
    };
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

/// A random element of the extension of F_q of this `degree` and its conjugates, as the traces of some other one.
fn random_conjugates(
    field: &Fq,
    q: &Natural,
    degree: usize,
    index: usize,
    rng: &mut Random,
) -> Vec<Poly<Natural>> {
    let mut traces = vec![field.zero(); degree];
    for (i, r) in orbit(field, field.random(rng), q).take(index).enumerate() {
        field.add_assign(&mut traces[i % degree], &r);
    }
    traces
}

fn from_prime_field(field: &Fq, f: &Poly<Natural>) -> Vec<Poly<Natural>> {
    let Some(&prime) = field.base().as_word() else { return subfield::roots(field, f) };
    let words = word_field(prime, field.modulus());
    subfield::roots(&words, &words.enter(f)).iter().map(|root| words.leave(field, root)).list()
}

fn by_traces(field: &Fq, f: &PolyOver<Fq>, q: &Natural, index: usize, rng: &mut Random) -> Poly<Natural> {
    let (polys, degree) = (field.polys(), f.degree());
    let whole = Divisor::new(field, f.clone());
    let first = whole.rem(field, polys.x());
    let powers = std::iter::successors(Some(first), |x| Some(whole.pow(field, x, q))).take(degree).list();
    let mut factor = f.clone();
    while factor.degree() > 1 {
        // Without the constant, roots whose quotient is a square in F_q would never be parted.
        let mut trace = polys.constant(field.scalar(field.base().random(rng)));
        for (power, weight) in powers.iter().zip(&random_conjugates(field, q, degree, index, rng)) {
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
