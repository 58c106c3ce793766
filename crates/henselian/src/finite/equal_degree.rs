//! Equal-degree factorization, after Cantor and Zassenhaus.
//!
//! If f is a product of r irreducibles of degree d, then F_q\[x\]/(f) is a product of r copies of
//! F_(q^d), and the trace of a random element is a random t in F_q^r. A map that takes half of F_q
//! to 0 then turns t into a zero divisor: t ↦ (t + c)^((q−1)/2) − 1 for odd q, and the trace of ct
//! down to F_2 for even q, with a random c. Where q is a high power of p, t is first traced
//! down to F_p, so that the exponent is short.

use henselian_algebra::Natural;
use henselian_algebra::control::{self, Random, Rng};

use super::distinct_degree::Part;
use super::polynomials::Polynomials;
use super::{absolute, frobenius};

/// Appends the irreducible factors of `part`, where `image` is σ(x) modulo a multiple of it.
pub(super) fn split<P: Polynomials>(
    ring: &P,
    part: Part<P::Poly>,
    image: &P::Poly,
    factors: &mut Vec<P::Poly>,
) {
    let Part { product, degree } = part;
    if ring.degree(&product) == degree {
        return factors.push(product);
    }
    let rng = &mut control::random();
    if degree == 1 && !absolute::pays(ring, ring.degree(&product)) {
        return separate(ring, product, &ring.monomial(1), rng, factors);
    }
    let mut pending = vec![(product, image.clone())];
    while let Some((f, image)) = pending.pop() {
        let modulus = ring.modulus(&f);
        let image = ring.reduce(&image, &modulus);
        let random = ring.random(if degree == 1 { 2 } else { ring.degree(&f) }, rng);
        let (trace, mut pieces) =
            (frobenius::trace(ring, &random, &image, [1, degree], &modulus), Vec::new());
        match absolute::pays(ring, ring.degree(&f))
            .then(|| absolute::image_and_trace(ring, Some(&trace), &modulus))
        {
            Some((_, Some(trace))) => {
                separate_by(ring, f, &trace, &vanish_on_half_of_prime_field, rng, &mut pieces)
            }
            _ => separate(ring, f, &trace, rng, &mut pieces),
        }
        for piece in pieces {
            if ring.degree(&piece) == degree {
                factors.push(piece);
            } else {
                pending.push((piece, image.clone()));
            }
        }
    }
}

/// Splits a monic squarefree `f` into the pieces modulo which `t` is constant, for a `t` fixed by σ.
pub(super) fn separate<P: Polynomials>(
    ring: &P,
    f: P::Poly,
    t: &P::Poly,
    rng: &mut Random,
    pieces: &mut Vec<P::Poly>,
) {
    let halve =
        |ring: &P, t: &_, rng: &mut _, modulus: &_| vanish_on_half(ring, t, &ring.random(1, rng), modulus);
    separate_by(ring, f, t, &halve, rng, pieces);
}

/// A random map that vanishes on about half of the values that `t` can take.
type Halving<'a, P> = dyn Fn(&P, &<P as Polynomials>::Poly, &mut Random, &<P as Polynomials>::Modulus) -> <P as Polynomials>::Poly
    + 'a;

fn separate_by<P: Polynomials>(
    ring: &P,
    f: P::Poly,
    t: &P::Poly,
    halve: &Halving<P>,
    rng: &mut Random,
    pieces: &mut Vec<P::Poly>,
) {
    let t = ring.rem(t, &f);
    if ring.degree(&t) == 0 {
        return pieces.push(f);
    }
    let modulus = ring.modulus(&f);
    let divisor = loop {
        let divisor = ring.gcd(&f, &halve(ring, &t, rng, &modulus));
        if (1..ring.degree(&f)).contains(&ring.degree(&divisor)) {
            break divisor;
        }
    };
    separate_by(ring, ring.div(&f, &divisor), &t, halve, rng, pieces);
    separate_by(ring, divisor, &t, halve, rng, pieces);
}

/// The image of `t` under a random map that vanishes on about half of F_p.
pub(super) fn vanish_on_half_of_prime_field<P: Polynomials>(
    ring: &P,
    t: &P::Poly,
    rng: &mut Random,
    modulus: &P::Modulus,
) -> P::Poly {
    let shifted = ring.add(t, &ring.small((rng.next_u64() >> 1) as i64));
    ring.sub(&ring.pow_mod(&shifted, &(ring.characteristic() >> 1u32), modulus), &ring.monomial(0))
}

/// The image of `t` under a map that vanishes on about half of F_q. The constant `c` chooses the half.
fn vanish_on_half<P: Polynomials>(ring: &P, t: &P::Poly, c: &P::Poly, modulus: &P::Modulus) -> P::Poly {
    if ring.characteristic() == 2u32 {
        let (scaled, two) = (ring.mul_mod(t, c, modulus), Natural::from(2u32));
        (1..ring.absolute_degree())
            .fold(scaled.clone(), |sum, _| ring.add(&scaled, &ring.pow_mod(&sum, &two, modulus)))
    } else {
        ring.sub(&ring.pow_mod(&ring.add(t, c), &(ring.order() >> 1u32), modulus), &ring.monomial(0))
    }
}
