//! The stages of each method, joined.

use henselian_algebra::{IntoList, tuning};

use super::distinct_degree::Part;
use super::frobenius::{image_of_x, iterate};
use super::polynomials::Polynomials;
use super::{Method, berlekamp, distinct_degree, equal_degree, irreducible, kaltofen_shoup, squarefree};
use crate::trace::{self, Topic};

/// Which irreducible factors are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    All(Method),
    Linear,
    /// Those whose degree divides this.
    Dividing(usize),
    /// The polynomial itself if it is irreducible, and otherwise none.
    Itself,
    /// No factors, but the squarefree parts.
    Parts,
}

/// The wanted factors of a monic `f` of degree at least 2, with their multiplicities, in any order.
pub(super) fn factors<P: Polynomials>(ring: &P, f: P::Poly, goal: Goal) -> Vec<(P::Poly, usize)> {
    let split = |part| match goal {
        _ if goal == Goal::Parts || ring.degree(&part) == 1 => vec![part],
        Goal::All(method) => split_squarefree(ring, part, method),
        Goal::Dividing(degree) => factors_dividing(ring, &part, degree),
        _ => linear_factors(ring, &part),
    };
    if goal == Goal::Itself {
        return if irreducible::test(ring, &f) { vec![(f, 1)] } else { Vec::new() };
    }
    squarefree::decompose(ring, f)
        .into_iter()
        .flat_list(|(part, multiplicity)| split(part).into_iter().map(move |factor| (factor, multiplicity)))
}

fn split_squarefree<P: Polynomials>(ring: &P, f: P::Poly, method: Method) -> Vec<P::Poly> {
    trace::step(Topic::Finite, || format!("A squarefree part of degree {}", ring.degree(&f)));
    let modulus = ring.modulus(&f);
    let image = image_of_x(ring, &modulus);
    let parts = match method {
        Method::Berlekamp => {
            let factors = berlekamp::split(ring, f, &image, &modulus);
            trace::detail(Topic::Finite, || {
                format!("Berlekamp: the Frobenius map fixes a space of dimension {}.", factors.len())
            });
            return factors;
        }
        Method::KaltofenShoup => kaltofen_shoup::split(ring, f, &image, modulus),
        Method::Auto if ring.degree(&f) >= tuning::KALTOFEN_SHOUP => {
            kaltofen_shoup::split(ring, f, &image, modulus)
        }
        Method::CantorZassenhaus | Method::Auto => distinct_degree::split(ring, f, &image, &modulus),
    };
    let mut factors = Vec::new();
    for part in parts {
        trace::detail(Topic::Finite, || {
            format!(
                "The factors of degree {} have a product of degree {}.",
                part.degree,
                ring.degree(&part.product)
            )
        });
        equal_degree::split(ring, part, &image, &mut factors);
    }
    factors
}

/// The linear factors of `f` are those of gcd(f, x^q − x).
fn linear_factors<P: Polynomials>(ring: &P, f: &P::Poly) -> Vec<P::Poly> {
    let image = image_of_x(ring, &ring.modulus(f));
    let product = ring.gcd(f, &ring.sub(&image, &ring.monomial(1)));
    let mut factors = Vec::new();
    if ring.degree(&product) > 0 {
        equal_degree::split(ring, Part { product, degree: 1 }, &image, &mut factors);
    }
    factors
}

/// The factors of `f` whose degree divides k are those of gcd(f, σ^k(x) − x).
fn factors_dividing<P: Polynomials>(ring: &P, f: &P::Poly, k: usize) -> Vec<P::Poly> {
    let modulus = ring.modulus(f);
    let power = iterate(ring, &image_of_x(ring, &modulus), k, &modulus);
    match ring.gcd(f, &ring.sub(&power, &ring.monomial(1))) {
        product if ring.degree(&product) > 1 => split_squarefree(ring, product, Method::Auto),
        product => Vec::from_iter((ring.degree(&product) == 1).then_some(product)),
    }
}
