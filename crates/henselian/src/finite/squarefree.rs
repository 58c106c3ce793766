//! Squarefree decomposition, by Yun's algorithm adapted to characteristic p.
//!
//! For f = ∏ gᵢ^eᵢ, the logarithmic derivative f′/f = Σ eᵢgᵢ′/gᵢ sees each eᵢ modulo p, and Yun's
//! algorithm sorts the gᵢ by that residue. What remains of f is a p-th power, whose root is
//! decomposed in turn; gcds then join the two lists.

use super::polynomials::Polynomials;

/// Coprime squarefree monic polynomials of positive degree, with exponents, whose product is the monic `f`.
pub(super) fn decompose<P: Polynomials>(ring: &P, f: P::Poly) -> Vec<(P::Poly, usize)> {
    if ring.degree(&f) == 0 {
        return Vec::new();
    }
    let derivative = ring.derivative(&f);
    let repeated = ring.gcd(&f, &derivative);
    if ring.degree(&repeated) == 0 {
        return vec![(f, 1)];
    }
    let mut parts = by_residue(ring, ring.div(&f, &repeated), ring.div(&derivative, &repeated));
    if parts.iter().map(|(part, exponent)| ring.degree(part) * exponent).sum::<usize>() == ring.degree(&f) {
        return parts;
    }
    let pth_power =
        parts.iter().fold(repeated, |rest, (part, exponent)| ring.div(&rest, &ring.pow(part, exponent - 1)));
    let root = ring.pth_root(&pth_power);
    let p = ring.degree(&pth_power) / ring.degree(&root);
    let mut joined = Vec::new();
    for (mut deep, quotient) in decompose(ring, root) {
        for (part, residue) in &mut parts {
            let common = ring.gcd(part, &deep);
            if ring.degree(&common) > 0 {
                (*part, deep) = (ring.div(part, &common), ring.div(&deep, &common));
                joined.push((common, quotient * p + *residue));
            }
        }
        joined.push((deep, quotient * p));
    }
    joined.append(&mut parts);
    joined.retain(|(part, _)| ring.degree(part) > 0);
    joined
}

/// Given f′/f in lowest terms, the product of the gᵢ for each non-zero residue of eᵢ.
fn by_residue<P: Polynomials>(
    ring: &P,
    mut denominator: P::Poly,
    mut numerator: P::Poly,
) -> Vec<(P::Poly, usize)> {
    let mut parts = Vec::new();
    let mut residue = 0;
    while ring.degree(&denominator) > 0 {
        residue += 1;
        numerator = ring.sub(&numerator, &ring.derivative(&denominator));
        let part = ring.gcd(&denominator, &numerator);
        if ring.degree(&part) > 0 {
            (denominator, numerator) = (ring.div(&denominator, &part), ring.div(&numerator, &part));
            parts.push((part, residue));
        }
    }
    parts
}
