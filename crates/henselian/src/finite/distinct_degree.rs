//! Distinct-degree factorization, one degree at a time.
//!
//! σ^d(x) − x = x^(q^d) − x is the product of the monic irreducibles whose degree divides d. So once
//! the factors of lower degree are gone, its gcd with f is the product of those of degree d.

use super::frobenius::Frobenius;
use super::polynomials::Polynomials;

/// The product of all the irreducible factors of one degree.
pub(super) struct Part<T> {
    pub product: T,
    pub degree: usize,
}

/// A squarefree polynomial that gives up its factors in order of degree.
pub(super) struct Sieve<T> {
    /// What is left. It has no factor of degree up to `cleared`.
    pub rest: T,
    pub cleared: usize,
}

impl<T: Clone> Sieve<T> {
    /// The degrees still to try: a reducible polynomial has a factor of at most half its degree.
    pub fn pending<P: Polynomials<Poly = T>>(&self, ring: &P) -> usize {
        (ring.degree(&self.rest) / 2).saturating_sub(self.cleared)
    }

    /// Clears the next `count` degrees, given a `product` divisible by just the factors of those
    /// degrees. Returns those factors, if any, as a sieve of their own.
    pub fn take<P: Polynomials<Poly = T>>(&mut self, ring: &P, product: &T, count: usize) -> Option<Self> {
        let found = Sieve { rest: ring.gcd(&self.rest, product), cleared: self.cleared };
        self.cleared += count;
        (ring.degree(&found.rest) > 0).then(|| {
            self.rest = ring.div(&self.rest, &found.rest);
            found
        })
    }

    /// Separates all that is left. For each next degree in turn, `tests` has a polynomial divisible by
    /// the factors of that degree, and by none of a higher one.
    pub fn drain<P: Polynomials<Poly = T>>(
        mut self,
        ring: &P,
        mut tests: impl Iterator<Item = T>,
        parts: &mut Vec<Part<T>>,
    ) {
        while self.pending(ring) > 0 {
            let test = tests.next().expect("there is a test for the degree of each factor");
            let found = self.take(ring, &test, 1);
            parts.extend(found.map(|found| Part { product: found.rest, degree: self.cleared }));
        }
        self.finish(ring, parts);
    }

    /// With no degree pending, what is left is irreducible or 1.
    pub fn finish<P: Polynomials<Poly = T>>(self, ring: &P, parts: &mut Vec<Part<T>>) {
        let degree = ring.degree(&self.rest);
        if degree > 0 {
            parts.push(Part { product: self.rest, degree });
        }
    }
}

/// The polynomials σ^d(x) − x for d = 1, 2, …, where `image` is σ(x).
pub(super) fn tests<'a, P: Polynomials>(
    ring: &'a P,
    image: &P::Poly,
    expected: usize,
    modulus: &'a P::Modulus,
) -> impl Iterator<Item = P::Poly> + use<'a, P> {
    let (x, mut power) = (ring.monomial(1), image.clone());
    let mut step = None;
    (1..).map(move |degree| {
        if degree > 1 {
            let step = step.get_or_insert_with(|| Frobenius::new(ring, 1, &power, expected, modulus));
            power = step.apply(ring, &power, modulus);
        }
        ring.sub(&power, &x)
    })
}

/// The parts of a monic squarefree `f`, where `image` is σ(x) modulo `f`.
pub(super) fn split<P: Polynomials>(
    ring: &P,
    f: P::Poly,
    image: &P::Poly,
    modulus: &P::Modulus,
) -> Vec<Part<P::Poly>> {
    let mut parts = Vec::new();
    let tests = tests(ring, image, ring.degree(&f) / 3, modulus);
    Sieve { rest: f, cleared: 0 }.drain(ring, tests, &mut parts);
    parts
}
