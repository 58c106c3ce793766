//! Properties that hold over every local field.

use henselian_algebra::control::{Random, seeded};
use henselian_algebra::{PolyOver, Quotient, Ring};

use super::deep::{self, Known, below};
use crate::local::{self, LocalFactor, LocalField, Request};

pub(crate) fn digits(precision: u64) -> Request {
    Request { precision: Some(precision), ..Request::default() }
}

pub(crate) fn truncate<K: LocalField>(
    field: &K,
    f: &PolyOver<K::Exact>,
    precision: u64,
) -> PolyOver<K::Exact> {
    field.exact().polys().map(f, |c| field.truncate(c, precision as i64))
}

/// Known irreducibles with multiplicities.
type Powers<K> = Vec<(Known<K>, usize)>;

/// A product of known irreducibles, with the (e, f) drawn from `shapes`. Some are close
/// neighbours, some are repeated, and some have roots that are not integral.
pub(crate) fn product<K: LocalField>(
    field: &K,
    rng: &mut Random,
    shapes: &[(usize, usize)],
) -> (PolyOver<K::Exact>, Powers<K>) {
    let (exact, polys) = (field.exact(), field.exact().polys());
    let mut known: Powers<K> = Vec::new();
    for _ in 0..1 + below(rng, 3) {
        let (e, f) = shapes[below(rng, shapes.len())];
        let next = match (known.last(), below(rng, 5)) {
            (Some((last, _)), 0 | 1) => {
                let offset = exact.pow(&field.uniformizer(), below(rng, 12) as u64);
                Known { poly: polys.compose(&last.poly, &polys.poly(vec![offset, exact.one()])), ..*last }
            }
            (_, 2) => {
                let scaling = polys.monomial(exact.pow(&field.uniformizer(), 1 + below(rng, 3) as u64), 1);
                Known {
                    poly: polys.monic(&polys.compose(&deep::irreducible(field, rng, e, f).poly, &scaling)),
                    e,
                    f,
                }
            }
            _ => deep::irreducible(field, rng, e, f),
        };
        if known.iter().all(|(other, _)| other.poly != next.poly) {
            known.push((next, 1 + usize::from(below(rng, 6) == 0)));
        }
    }
    let powers: Vec<_> =
        known.iter().map(|(factor, multiplicity)| polys.pow(&factor.poly, *multiplicity)).collect();
    (polys.scale(&polys.product(&powers), &field.uniformizer()), known)
}

/// Factoring recovers the known factors digit for digit, with their e and f; fewer digits give the
/// truncation, in the same order; and `roots` finds the linear factors.
pub(crate) fn known_products_are_recovered<K: LocalField>(field: &K, shapes: &[(usize, usize)], cases: u64) {
    for seed in 0..cases {
        let rng = &mut seeded(seed);
        let (input, known) = product(field, rng, shapes);
        let precision = 1 + below(rng, 25) as u64;
        let [short, long] = [1, 3].map(|k| local::factor(field, &input, digits(k * precision)).unwrap());
        let summary = |g: &LocalFactor<K>, n| (truncate(field, &g.poly, n), g.multiplicity, g.e, g.f);
        let mut found: Vec<_> = long.iter().map(|g| summary(g, 3 * precision)).collect();
        let mut expected: Vec<_> =
            known.iter().map(|(g, m)| (truncate(field, &g.poly, 3 * precision), *m, g.e, g.f)).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "seed {seed}");

        let invariants = |factors: &[LocalFactor<K>]| -> Vec<_> {
            factors.iter().map(|g| (summary(g, precision), g.disc_exponent, g.index)).collect()
        };
        assert_eq!(invariants(&short), invariants(&long), "seed {seed}");
        assert_eq!(
            local::is_irreducible(field, &input).unwrap(),
            matches!(known[..], [(_, 1)]),
            "seed {seed}"
        );

        let root =
            |g: &LocalFactor<K>| field.truncate(&field.exact().neg(&g.poly.coeffs()[0]), precision as i64);
        let mut linear: Vec<_> =
            short.iter().filter(|g| g.poly.degree() == 1).map(|g| (root(g), g.multiplicity)).collect();
        let mut roots = local::roots(field, &input, precision).unwrap();
        linear.sort();
        roots.sort();
        assert_eq!(roots, linear, "seed {seed}");
    }
}

/// The discriminant of the polynomial is that of the field times the square of the index; the basis
/// is integral and has that index; and the digits printed by default define a field like the true one.
pub(crate) fn invariants_fit_the_discriminant<K: LocalField>(
    field: &K,
    shapes: &[(usize, usize)],
    cases: u64,
) {
    let (exact, polys) = (field.exact(), field.exact().polys());
    for seed in 0..cases {
        let (_, known) = product(field, &mut seeded(seed), shapes);
        let poly = &known[0].0.poly;
        let factor =
            local::factor(field, poly, Request { basis: true, ..Request::default() }).unwrap().remove(0);
        let algebra = Quotient::new(exact.clone(), poly.clone());
        let norm = polys.coeff(&deep::characteristic_polynomial(&algebra, &polys.derivative(poly)), 0);
        assert_eq!(
            field.valuation(&norm),
            factor.disc_exponent.map(|d| d as i64 + 2 * factor.index),
            "seed {seed}"
        );

        let basis = factor.basis.as_ref().unwrap();
        assert!(basis.iter().map(|element| element.degree()).eq(0..poly.degree()));
        let determinant: i64 =
            basis.iter().map(|element| field.valuation(element.leading().unwrap()).unwrap()).sum();
        assert_eq!(determinant, -factor.index, "seed {seed}");
        for element in basis.iter().rev().step_by(3) {
            let charpoly = deep::characteristic_polynomial(&algebra, element);
            assert!(
                charpoly.coeffs().iter().all(|c| field.valuation(c).is_none_or(|v| v >= 0)),
                "seed {seed}"
            );
        }

        let again = local::factor(field, &factor.poly, digits(1)).unwrap();
        let shape = |g: &LocalFactor<K>| (g.poly.degree(), g.e, g.f, g.disc_exponent, g.index);
        assert_eq!(again.iter().map(shape).collect::<Vec<_>>(), [shape(&factor)], "seed {seed}");
    }
}
