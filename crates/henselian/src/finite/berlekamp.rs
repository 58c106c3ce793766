//! Berlekamp's algorithm.
//!
//! For a squarefree f with r irreducible factors, the elements of F_q\[x\]/(f) that σ fixes form a
//! copy of F_q^r: the kernel of the matrix of σ − 1. Its dimension counts the factors, and its random
//! elements separate them at a cost that grows only with log q.

use henselian_algebra::IntoList;
use henselian_algebra::control;

use super::equal_degree::separate;
use super::polynomials::Polynomials;

/// The irreducible factors of a monic squarefree `f`, where `image` is σ(x) modulo `f`.
pub(super) fn split<P: Polynomials>(
    ring: &P,
    f: P::Poly,
    image: &P::Poly,
    modulus: &P::Modulus,
) -> Vec<P::Poly> {
    let powers =
        std::iter::successors(Some(ring.monomial(0)), |power| Some(ring.mul_mod(power, image, modulus)));
    let rows = (0..ring.degree(&f)).zip(powers).map(|(i, power)| ring.sub(&power, &ring.monomial(i)));
    let fixed = ring.relations(rows.list());
    let rng = &mut control::random();
    let mut pieces = vec![f];
    while pieces.len() < fixed.len() {
        let terms = fixed.iter().map(|element| ring.mul_mod(element, &ring.random(1, rng), modulus));
        let t = terms.reduce(|a, b| ring.add(&a, &b)).expect("the constants are fixed");
        for piece in std::mem::take(&mut pieces) {
            separate(ring, piece, &t, rng, &mut pieces);
        }
    }
    pieces
}
