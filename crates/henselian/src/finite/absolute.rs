//! Powers of the absolute Frobenius map φ: a ↦ a^p of F_q\[x\]/(f), after Kaltofen and Shoup.
//!
//! It is a ring homomorphism, so φ^m is known from the images of x and of the generator of F_q, and is applied by
//! compositions. Doubling m then reaches φ^k, for q = p^k, in log k steps. A q-th power takes k·log p.

use malachite_base::num::logic::traits::SignificantBits;

use super::polynomials::Polynomials;

/// Whether doubling beats powering modulo a polynomial of this degree. Costs are in products modulo that.
pub(super) fn pays<P: Polynomials>(ring: &P, degree: usize) -> bool {
    let k = ring.absolute_degree();
    k > 1 && {
        let step = 3 * degree.isqrt() + (k / degree).isqrt();
        let bits = ring.order().significant_bits() as usize;
        bits / k + step * (k.ilog2() + k.count_ones() - 1) as usize <= bits && ring.generator().is_some()
    }
}

/// The map φ^m.
struct Power<P: Polynomials> {
    generator: P::Poly,
    x: P::Composer,
}

impl<P: Polynomials> Power<P> {
    /// From the `images` of the generator and of x, which are the first two.
    fn new(ring: &P, images: &[P::Poly], uses: usize, modulus: &P::Modulus) -> Self {
        Power { generator: images[0].clone(), x: ring.composer(&images[1], uses, modulus) }
    }

    fn apply(&self, ring: &P, list: &[P::Poly], modulus: &P::Modulus) -> Vec<P::Poly> {
        let twisted = ring.twist(&Vec::from_iter(list), &self.generator).into_iter();
        twisted.map(|a| if ring.degree(&a) == 0 { a } else { ring.compose(&a, &self.x, modulus) }).collect()
    }
}

/// The image of x under φ^k, and the trace a + φ(a) + ⋯ + φ^(k−1)(a) of an `a`, if one is given.
pub(super) fn image_and_trace<P: Polynomials>(
    ring: &P,
    a: Option<&P::Poly>,
    modulus: &P::Modulus,
) -> (P::Poly, Option<P::Poly>) {
    let (k, p) = (ring.absolute_degree(), ring.characteristic());
    let generators = [ring.generator().expect("doubling pays"), ring.monomial(1)];
    // With m the leading bits of k, these are the images under φ^m, and the sum of m terms.
    let mut state = Vec::from_iter(generators.iter().map(|g| ring.pow_mod(g, &p, modulus)).chain(a.cloned()));
    let (uses, odd_steps) = (state.len() - 1, k.count_ones() as usize - 1);
    let first = (odd_steps > 0).then(|| Power::new(ring, &state, uses * odd_steps, modulus));
    for bit in (0..k.ilog2()).rev() {
        let mut next = Power::new(ring, &state, uses, modulus).apply(ring, &state, modulus);
        if let Some(sum) = next.get_mut(2) {
            *sum = ring.add(sum, &state[2]);
        }
        state = next;
        if let Some(first) = first.as_ref().filter(|_| k >> bit & 1 == 1) {
            state = first.apply(ring, &state, modulus);
            if let Some(a) = a {
                state[2] = ring.add(a, &state[2]);
            }
        }
    }
    let trace = a.and_then(|_| state.pop());
    (state.swap_remove(1), trace)
}
