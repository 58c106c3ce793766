//! Powers of the Frobenius map σ: a ↦ a^q of F_q\[x\]/(f).
//!
//! As σ fixes F_q, σ^k(a) = a(σ^k(x)). So σ^k is either a power or a modular composition, and the
//! cheaper is taken. Costs are counted in products modulo f.

use henselian_algebra::{Natural, tuning};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::logic::traits::{CountOnes, SignificantBits};

use super::absolute;
use super::polynomials::Polynomials;

/// The map σ^k modulo one polynomial.
pub(super) enum Frobenius<P: Polynomials> {
    Power(Natural),
    Composition(P::Composer),
}

impl<P: Polynomials> Frobenius<P> {
    /// Prepares σ^k, where `image` is σ^k(x).
    pub fn new(ring: &P, k: usize, image: &P::Poly, expected_uses: usize, modulus: &P::Modulus) -> Self {
        if k * power_cost(ring) <= composition_cost(ring.modulus_degree(modulus), expected_uses) {
            Frobenius::Power(ring.order().pow(k as u64))
        } else {
            Frobenius::Composition(ring.composer(image, expected_uses.max(1), modulus))
        }
    }

    /// σ^k(a), for a remainder `a`.
    pub fn apply(&self, ring: &P, a: &P::Poly, modulus: &P::Modulus) -> P::Poly {
        match self {
            Frobenius::Power(exponent) => ring.pow_mod(a, exponent, modulus),
            Frobenius::Composition(image) => ring.compose(a, image, modulus),
        }
    }
}

/// The cost of a q-th power.
pub(super) fn power_cost<P: Polynomials>(ring: &P) -> usize {
    let q = ring.order();
    (q.significant_bits() + (&q).count_ones() - 2) as usize
}

/// The cost of one composition among `uses`: its share of the table, Horner's rule, and the matrix product.
pub(super) fn composition_cost(degree: usize, uses: usize) -> usize {
    (4 * degree / uses.max(1)).isqrt() + degree.isqrt() / tuning::COMPOSITION_MATRIX_SHARE + 1
}

/// σ(x).
pub(super) fn image_of_x<P: Polynomials>(ring: &P, modulus: &P::Modulus) -> P::Poly {
    if absolute::pays(ring, ring.modulus_degree(modulus)) {
        return absolute::image_and_trace(ring, None, modulus).0;
    }
    ring.pow_mod(&ring.monomial(1), &ring.order(), modulus)
}

/// σ^k(x) for k ≥ 1, by doubling, where `image` is σ(x).
pub(super) fn iterate<P: Polynomials>(ring: &P, image: &P::Poly, k: usize, modulus: &P::Modulus) -> P::Poly {
    let step = Frobenius::new(ring, 1, image, k.count_ones() as usize - 1, modulus);
    (0..k.ilog2()).rev().fold(image.clone(), |power, bit| {
        let doubled = Frobenius::new(ring, k >> (bit + 1), &power, 1, modulus).apply(ring, &power, modulus);
        if k >> bit & 1 == 1 { step.apply(ring, &doubled, modulus) } else { doubled }
    })
}

/// a + τ(a) + … + τ^(k−1)(a) for k ≥ 1, where τ is σ^stride and `image` is τ(x).
pub(super) fn trace<P: Polynomials>(
    ring: &P,
    a: &P::Poly,
    image: &P::Poly,
    [stride, k]: [usize; 2],
    modulus: &P::Modulus,
) -> P::Poly {
    let doubling_cost = 3 * k.ilog2() as usize * composition_cost(ring.modulus_degree(modulus), 2);
    if k <= 2 || stride * k * power_cost(ring) <= doubling_cost {
        let step = Frobenius::new(ring, stride, image, k - 1, modulus);
        return (1..k).fold(a.clone(), |sum, _| ring.add(a, &step.apply(ring, &sum, modulus)));
    }
    // With m the leading bits of k, `sum` has m terms and `power` is τ^m(x).
    let step = Frobenius::new(ring, stride, image, 2 * (k.count_ones() as usize - 1), modulus);
    let (mut sum, mut power) = (a.clone(), image.clone());
    for bit in (0..k.ilog2()).rev() {
        let leap = Frobenius::new(ring, stride * (k >> (bit + 1)), &power, 2, modulus);
        sum = ring.add(&sum, &leap.apply(ring, &sum, modulus));
        if bit > 0 {
            power = leap.apply(ring, &power, modulus);
        }
        if k >> bit & 1 == 1 {
            sum = ring.add(a, &step.apply(ring, &sum, modulus));
            if bit > 0 {
                power = step.apply(ring, &power, modulus);
            }
        }
    }
    sum
}
