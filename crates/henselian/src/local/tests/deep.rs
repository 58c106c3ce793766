//! Irreducible polynomials of known ramification, built without the OM code.
//!
//! If α generates a field with a uniformizer ϖ and an unramified part, then so does any element
//! θ = Σ c_i·ϖ^i whose minimal polynomial has full degree. Leading terms in ϖ^(multiples of a
//! divisor of e) make θ look as if it lay in a subfield for a long time, which is a deep type.

use henselian_algebra::control::{Random, Rng};
use henselian_algebra::{PolyOver, Quotient, Ring};

use crate::exact::ExactField;
use crate::local::{Exact, LocalField, LocalRing, PrimeField};

/// A monic irreducible polynomial with the e and f of its field.
pub(crate) struct Known<K: LocalField> {
    pub poly: PolyOver<K::Exact>,
    pub e: usize,
    pub f: usize,
}

pub(crate) fn below(rng: &mut Random, bound: usize) -> usize {
    (rng.next_u64() % bound as u64) as usize
}

/// A random residue, as an exact element.
pub(crate) fn digit<K: LocalField>(field: &K, rng: &mut Random) -> Exact<K> {
    field.representative(&field.ring().lift(&residue(field.ring(), rng)), 0, 1)
}

fn residue<R: LocalRing>(ring: &R, rng: &mut Random) -> crate::local::Residue<R> {
    let (residues, prime) = (ring.residue_field(), ring.residue_field().base());
    prime.polys().poly((0..residues.degree()).map(|_| prime.small(below(rng, 1000) as i64)).collect())
}

/// A random integral element with `digits` digits, times π^shift.
pub(crate) fn element<K: LocalField>(field: &K, rng: &mut Random, digits: usize, shift: usize) -> Exact<K> {
    let (exact, pi) = (field.exact(), field.uniformizer());
    let unit = (0..digits).fold(exact.zero(), |sum, _| exact.add(&exact.mul(&sum, &pi), &digit(field, rng)));
    exact.mul(&unit, &exact.pow(&pi, shift as u64))
}

/// An irreducible polynomial of degree e·f whose type is deep where e·f has many divisors.
pub(crate) fn irreducible<K: LocalField>(field: &K, rng: &mut Random, e: usize, f: usize) -> Known<K> {
    let (exact, polys) = (field.exact(), field.exact().polys());
    let nu = unramified(field, rng, f);
    // ν^e + π·(1 + ν·…) is irreducible by Schönemann's criterion, and for e > 1 ν is a uniformizer.
    let tail = polys.mul(&nu, &polys.poly((f..e * f).map(|_| element(field, rng, 2, 1)).collect()));
    let modulus = polys.add(&polys.add(&polys.pow(&nu, e), &tail), &polys.constant(field.uniformizer()));
    let algebra = Quotient::new(exact.clone(), modulus);
    let nu = algebra.class(nu);
    for attempt in 0.. {
        let (mut theta, mut stride, mut exponent) = (algebra.scalar(digit(field, rng)), e, 0);
        for term in 0..4 + attempt {
            let divisors: Vec<_> = (1..=stride).filter(|d| stride % d == 0).collect();
            stride = if term >= 3 {
                1
            } else {
                divisors[divisors.len().saturating_sub(1 + below(rng, 2).max(term.min(1)))]
            };
            exponent = (exponent / stride + 1 + below(rng, 3)) * stride;
            let len = if term + below(rng, 3) >= 2 { f } else { 1 };
            let coefficient = polys.poly((0..len).map(|_| digit(field, rng)).collect());
            let power = algebra.pow(&nu, (exponent % e) as u64);
            let coefficient =
                polys.scale(&coefficient, &exact.pow(&field.uniformizer(), (exponent / e) as u64));
            algebra.add_assign(&mut theta, &algebra.mul(&coefficient, &power));
        }
        let poly = characteristic_polynomial(&algebra, &theta);
        if exact.squarefree_parts(&poly).iter().all(|part| part.multiplicity == 1) {
            return Known { poly, e, f };
        }
    }
    unreachable!("most elements are primitive")
}

/// A monic polynomial of degree f that is irreducible modulo π.
fn unramified<K: LocalField>(field: &K, rng: &mut Random, f: usize) -> PolyOver<K::Exact> {
    let (ring, residues) = (field.ring(), field.ring().residue_field());
    loop {
        let nu = residues.polys().poly((0..f).map(|_| residue(ring, rng)).chain([residues.one()]).collect());
        if matches!(<K::Ring as LocalRing>::Prime::factor(residues, &nu)[..], [(_, 1)]) {
            let lower = nu.coeffs()[..f].iter().map(|c| field.representative(&ring.lift(c), 0, 1));
            return field.exact().polys().poly(lower.chain([field.exact().one()]).collect());
        }
    }
}

/// By Berkowitz's algorithm, which does not divide.
pub(crate) fn characteristic_polynomial<R: Ring>(
    algebra: &Quotient<R>,
    element: &PolyOver<R>,
) -> PolyOver<R> {
    let (ring, size) = (algebra.base(), algebra.degree());
    let products =
        std::iter::successors(Some(element.clone()), |row| Some(algebra.mul(row, &algebra.generator())));
    let matrix: Vec<_> = products.take(size).map(|row| ring.polys().padded(row, size)).collect();
    let mut reversed = ring.polys().one();
    for k in 0..size {
        let mut series = vec![ring.one(), ring.neg(&matrix[k][k])];
        let mut column: Vec<_> = (0..k).map(|i| matrix[i][k].clone()).collect();
        for _ in 0..k {
            series.push(ring.neg(&ring.dot(&matrix[k], &column)));
            column = (0..k).map(|i| ring.dot(&matrix[i], &column)).collect();
        }
        reversed = ring.polys().mul_low(&reversed, &ring.polys().poly(series), k + 2);
    }
    ring.polys().reverse(&reversed, size + 1)
}
