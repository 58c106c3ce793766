//! Round Four against the papers, against the OM method, and against the verifier.

use henselian_algebra::control::seeded;
use henselian_algebra::{Natural, PolyOver, Rationals, Ring};

use crate::local::tests::properties::product;
use crate::local::{self, Claim, Inexact, LocalFactor, LocalField, Method, PadicField, Request};

const SHAPES: [(usize, usize); 10] =
    [(1, 1), (2, 1), (1, 2), (3, 1), (4, 1), (2, 2), (1, 4), (3, 2), (6, 1), (2, 4)];

fn padic(p: u32) -> PadicField {
    PadicField::new(Natural::from(p))
}

fn summary<K: LocalField>(factors: &[LocalFactor<K>]) -> Vec<impl PartialEq + std::fmt::Debug + use<K>> {
    let row = |g: &LocalFactor<K>| {
        let modulus = g.certificate.as_ref().map(|certificate| certificate.modulus.clone());
        (g.poly.clone(), g.multiplicity, g.precision, g.e, g.f, g.disc_exponent, g.index, modulus)
    };
    factors.iter().map(row).collect()
}

/// The factors by Round Four, once they have been compared with OM's and their proofs verified.
fn checked<K: LocalField>(
    field: &K,
    input: &PolyOver<K::Exact>,
    precision: Option<u64>,
) -> Vec<LocalFactor<K>> {
    let request = |method| Request { precision, certificate: true, basis: true, method };
    let [om, factors] =
        [Method::Om, Method::Round4].map(|m| local::factor(field, input, request(m)).unwrap());
    assert_eq!(summary(&factors), summary(&om), "{input:?}");
    let claim =
        Claim { input: input.clone(), known: Vec::new(), unit: input.leading().unwrap().clone(), factors };
    assert_eq!(local::verify(field, &claim).unwrap(), Ok(()), "{input:?}");
    claim.factors
}

pub(crate) fn agrees_with_om<K: LocalField>(field: &K, shapes: &[(usize, usize)], cases: u64) {
    for seed in 0..cases {
        let (input, known) = product(field, &mut seeded(seed), shapes);
        assert_eq!(checked(field, &input, (seed % 2 == 0).then_some(1 + seed)).len(), known.len());
    }
}

fn shapes<K: LocalField>(factors: &[LocalFactor<K>]) -> Vec<(usize, usize)> {
    factors.iter().map(|g| (g.e, g.f)).collect()
}

#[test]
fn example_6_1_is_totally_ramified() {
    let input = Rationals.polys().small(&[264, -192, 12, 32, 6, 0, 1]);
    assert_eq!(shapes(&checked(&padic(2), &input, None)), [(6, 1)]);
}

#[test]
fn example_6_2_splits_over_an_unramified_extension() {
    // The paper prints the input with 13, and the factors of the polynomial with 4.
    for (constant, quadratic) in [(13, [142051, 101658, 1]), (4, [204634, 372441, 1])] {
        let factors =
            checked(&padic(3), &Rationals.polys().small(&[constant, 9, 7, 0, 6, 0, 4, 0, 1]), Some(12));
        assert_eq!(factors[0].poly, Rationals.polys().small(&quadratic));
        assert_eq!(shapes(&factors), [(1, 2), (3, 2)]);
    }
}

#[test]
fn agrees_with_om_over_the_p_adic_numbers() {
    for p in [2, 3, 5] {
        agrees_with_om(&padic(p), &SHAPES, 30);
    }
}

#[test]
fn agrees_with_om_where_the_ground_field_is_extended_twice() {
    agrees_with_om(&padic(2), &[(2, 4), (2, 6), (1, 8)], 20);
}

#[test]
fn agrees_with_om_on_inexact_input() {
    let (field, centre) = (padic(3), Rationals.polys().small(&[13, 9, 7, 0, 6, 0, 4, 0, 1]));
    let input = Inexact::<PadicField> { centre, known: vec![Some(15); 9] };
    for precision in [None, Some(2)] {
        let request = |method| Request { precision, method, ..Request::default() };
        let [om, round4] = [Method::Om, Method::Round4].map(|m| input.factor(&field, request(m)).unwrap());
        assert_eq!(summary(&round4), summary(&om));
    }
}
