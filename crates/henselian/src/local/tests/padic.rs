//! Factoring over Q_p.

use henselian_algebra::{Natural, Poly, Rational, Rationals, Ring};

use super::inexact;
use super::properties::{self, digits};
use crate::ErrorKind;
use crate::local::{self, Inexact, LocalField, PadicField, Request};

fn padic(p: u128) -> PadicField {
    PadicField::new(Natural::from(p))
}

fn poly(coeffs: &[i64]) -> Poly<Rational> {
    Rationals.polys().small(coeffs)
}

/// f^n + p^k.
fn near_power(f: &Poly<Rational>, n: usize, p: i64, k: u64) -> Poly<Rational> {
    let polys = Rationals.polys();
    polys.add(&polys.pow(f, n), &polys.constant(Rationals.pow(&Rational::from(p), k)))
}

/// The degree, e, f and discriminant exponent of each factor.
fn shape(p: u128, f: &Poly<Rational>) -> Vec<(usize, usize, usize, u64)> {
    let factors = local::factor(&padic(p), f, digits(20)).unwrap();
    factors.iter().map(|g| (g.poly.degree(), g.e, g.f, g.disc_exponent.unwrap())).collect()
}

#[test]
fn examples_of_pauli_2001() {
    assert_eq!(shape(2, &poly(&[264, -192, 12, 32, 6, 0, 1])), [(6, 6, 1, 11)]);
    // The paper prints the input with 13, and the factors of the polynomial with 4.
    for (constant, quadratic) in [(13, [142051, 101658, 1]), (4, [204634, 372441, 1])] {
        let input = poly(&[constant, 9, 7, 0, 6, 0, 4, 0, 1]);
        assert_eq!(local::factor(&padic(3), &input, digits(12)).unwrap()[0].poly, poly(&quadratic));
        assert_eq!(shape(3, &input), [(2, 1, 2, 0), (6, 3, 2, 8)]);
    }
}

#[test]
fn hard_families_have_their_known_shapes() {
    assert_eq!(shape(2, &near_power(&poly(&[1, 1]), 50, 2, 5001)), [(50, 50, 1, 99)]);
    assert_eq!(shape(7, &near_power(&poly(&[4, -2, 1]), 3, 7, 1000)), [(3, 3, 1, 2); 2]);
    let inner = near_power(&poly(&[100, 0, 75, 20, 0, 0, 1]), 2, 5, 6);
    assert_eq!(shape(5, &near_power(&inner, 3, 5, 100)), [(6, 3, 2, 4); 6]);
}

#[test]
fn constants_have_no_factors() {
    assert!(shape(5, &poly(&[25])).is_empty());
    assert!(!local::is_irreducible(&padic(5), &poly(&[5])).unwrap());
}

#[test]
fn default_precision_grows_until_the_field_is_defined() {
    let precision =
        |p, f: &Poly<Rational>| local::factor(&padic(p), f, Request::default()).unwrap()[0].precision;
    assert_eq!(precision(3, &poly(&[1, 0, 1])), 20);
    assert_eq!(precision(3, &near_power(&poly(&[0, 1]), 2, 3, 41)), 42);
    // 2^41·(1 + 4u) and 2^41 differ by a square only for even u.
    assert_eq!(precision(2, &near_power(&poly(&[0, 1]), 2, 2, 41)), 44);
}

const WILD_AT_2: &[(usize, usize)] =
    &[(1, 1), (1, 1), (2, 1), (4, 1), (8, 1), (2, 2), (4, 2), (1, 4), (6, 2), (16, 1)];
const WILD_AT_3: &[(usize, usize)] =
    &[(1, 1), (1, 1), (3, 1), (9, 1), (6, 1), (3, 2), (2, 3), (1, 6), (6, 2), (18, 1)];
const SMALL: &[(usize, usize)] = &[(1, 1), (2, 1), (1, 2), (2, 2), (5, 1), (4, 1), (3, 2)];

#[test]
fn products_of_known_irreducibles() {
    properties::known_products_are_recovered(&padic(2), WILD_AT_2, 120);
    properties::known_products_are_recovered(&padic(3), WILD_AT_3, 80);
    properties::known_products_are_recovered(&padic(5), SMALL, 60);
    properties::known_products_are_recovered(&padic((1 << 127) - 1), SMALL, 10);
}

#[test]
fn invariants_and_bases() {
    properties::invariants_fit_the_discriminant(&padic(2), &WILD_AT_2[2..9], 50);
    properties::invariants_fit_the_discriminant(&padic(3), &WILD_AT_3[1..8], 40);
}

fn known_to(coeffs: &[i64], known: i64) -> Inexact<PadicField> {
    Inexact { centre: poly(coeffs), known: vec![Some(known); coeffs.len() - 1] }
}

#[test]
fn inexact_input_gives_the_digits_it_proves() {
    let precisions = |input: Inexact<_>| -> Result<Vec<_>, _> {
        let factors = input.factor(&padic(3), Request::default()).map_err(|error| error.kind())?;
        Ok(factors.iter().map(|g| g.precision).collect())
    };
    assert_eq!(precisions(known_to(&[-9, 0, 1], 10)), Ok(vec![9, 9]));
    assert_eq!(precisions(known_to(&[243, 0, 1], 6)), Ok(vec![6]));
    assert_eq!(precisions(known_to(&[243, 0, 1], 5)), Err(ErrorKind::Precision));
    assert_eq!(precisions(known_to(&[0, 0, 1], 20)), Err(ErrorKind::Precision));
    assert_eq!(precisions(known_to(&[0, 3, 1], 2)), Err(ErrorKind::Precision));
    assert_eq!(
        precisions(Inexact { centre: poly(&[1, 1, 9]), known: vec![None, None, Some(2)] }),
        Err(ErrorKind::Precision)
    );

    // x²·(x − 1) modulo 3^5 has a root near 1, and perhaps two near 0.
    let input = known_to(&[0, 0, -1, 1], 5);
    let found = input.roots(&padic(3), None).unwrap();
    assert_eq!((found.roots, found.complete), (vec![(Rational::from(1), 1, 5)], false));
    assert_eq!(input.is_irreducible(&padic(3)), Ok(false));
}

#[test]
fn inexact_claims_hold_and_are_nearly_the_best() {
    for (p, shapes) in [(2, &WILD_AT_2[..8]), (3, &WILD_AT_3[..8]), (5, SMALL)] {
        let tally = inexact::claims_hold_for_completions(&padic(p), shapes, 100);
        assert!(tally.factors > 50 && tally.undecided > 10 && tally.modest * 50 < tally.factors, "{tally:?}");
    }
}

#[test]
fn roots_in_a_deep_cluster() {
    // (x² − 17)² = 2^4000 has the roots ±√(17 ± 2^2000).
    let (polys, offset) = (Rationals.polys(), Rationals.pow(&Rational::from(2), 2000));
    let input = polys.sub(&polys.pow(&poly(&[-17, 0, 1]), 2), &polys.constant(&offset * &offset));
    let roots = local::roots(&padic(2), &input, 2100).unwrap();
    let square = |root: &Rational| padic(2).truncate(&(root * root - Rational::from(17) + &offset), 2100);
    let mut squares: Vec<_> = roots.iter().map(|(root, _)| square(root) / &offset).collect();
    squares.sort();
    assert_eq!(squares, [0, 0, 2, 2]);
}
