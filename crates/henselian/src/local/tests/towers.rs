//! The shared properties, over Laurent series and over towers.

use henselian_algebra::control::seeded;
use henselian_algebra::{Poly, Ring, Zn, ZnWord};

use super::deep::{self, below};
use super::inexact::claims_hold_for_completions;
use super::properties::{digits, invariants_fit_the_discriminant, known_products_are_recovered, product};
use crate::local::factor::round4::tests::agrees_with_om;
use crate::local::{self, ExtensionField, LaurentField, LocalField, PadicField, TowerGround, Truncated};
use crate::syntax::{Expression, Notation, evaluate};

const SMALL: &[(usize, usize)] = &[(1, 1), (2, 1), (1, 2), (3, 1), (2, 2), (4, 1)];
const DEEP: &[(usize, usize)] = &[(1, 1), (2, 1), (3, 1), (4, 1), (2, 2), (6, 1), (8, 1), (4, 2), (9, 1)];

/// The tower with these defining polynomials, in the generators a, b, c.
fn tower<F: TowerGround<Exact: Notation>>(ground: F, moduli: &[&str]) -> ExtensionField<F> {
    moduli.iter().zip(["a", "b", "c"]).fold(ExtensionField::new(ground), |field, (modulus, name)| {
        let g = evaluate(field.exact(), &Expression::parse(modulus).unwrap(), name).unwrap();
        assert!(local::is_irreducible(&field, &g).unwrap(), "{modulus}");
        field.adjoin(&field.exact().polys().monic(&g), name).unwrap()
    })
}

fn padic_towers() -> Vec<ExtensionField<PadicField>> {
    let towers: [(u32, &[&str]); 7] = [
        (2, &["a^2 + a + 1"]),
        (2, &["a^4 + 1"]),
        (3, &["a^4 - 3a^2 + 18"]),
        (5, &["125a^2 - 1"]),
        (2, &["a^2 + a + 1", "b^2 - 2a"]),
        (3, &["a^2 - 3", "b - 1/a", "c^2 + 9"]),
        (2, &["a^2 - 12", "b^2 + 3 + 4a"]),
    ];
    towers.map(|(p, moduli)| tower(PadicField::new(p.into()), moduli)).into()
}

fn series_towers() -> Vec<ExtensionField<LaurentField<Zn>>> {
    let towers: [(u32, &[&str]); 5] = [
        (2, &["a^2 + a + 1"]),
        (5, &["a^2 - t^3"]),
        (2, &["a^2 + a + 1/t"]),
        (3, &["a^3 - t^2 - 1"]),
        (2, &["a^2 + t^3", "b^2 + b + 1 + a"]),
    ];
    towers.map(|(p, moduli)| tower(LaurentField::new(Zn::new(p.into()), "t"), moduli)).into()
}

fn all_properties<K: LocalField>(field: &K, shapes: &[(usize, usize)], cases: u64) {
    known_products_are_recovered(field, shapes, 2 * cases);
    invariants_fit_the_discriminant(field, shapes, cases);
    agrees_with_om(field, SMALL, cases);
    claims_hold_for_completions(field, SMALL, cases);
}

#[test]
fn properties_over_laurent_series() {
    for p in [2, 3, 5, 101] {
        all_properties(&LaurentField::new(ZnWord::new(p), "t"), DEEP, 12);
    }
}

#[test]
fn properties_over_extensions_of_the_p_adic_numbers() {
    padic_towers().iter().for_each(|field| all_properties(field, SMALL, 4));
}

#[test]
fn properties_over_extensions_of_laurent_series() {
    series_towers().iter().for_each(|field| all_properties(field, SMALL, 3));
}

/// The passage from exact elements to the ring and back respects sums, products and valuations.
fn ring_is_the_completion<K: LocalField>(field: &K) {
    let (exact, rng) = (field.exact(), &mut seeded(1));
    for precision in 1..24 {
        let (ring, shift) = (field.ring().at(precision), below(rng, 5));
        let (a, b) = (deep::element(field, rng, 30, shift), deep::element(field, rng, 30, 0));
        let [x, y] = [&a, &b].map(|c| field.approximate(&ring, c, 0));
        let class = |c| field.approximate(&ring, &c, 0);
        assert_eq!(ring.mul(&x, &y), class(exact.mul(&a, &b)));
        assert_eq!(ring.sub(&x, &y), class(exact.sub(&a, &b)));
        assert_eq!(ring.shift_up(&y, 3), class(exact.mul(&b, &exact.pow(&field.uniformizer(), 3))));
        assert_eq!(ring.inv(&y), exact.inv(&b).filter(|_| field.valuation(&b) == Some(0)).map(class));
        assert_eq!(Some(ring.valuation(&x) as i64), field.valuation(&a).map(|v| v.min(precision as i64)));
        let pole = exact.mul(&b, &exact.inv(&a).unwrap());
        let cut = field.truncate(&pole, precision as i64 - 6);
        assert!(field.valuation(&exact.sub(&pole, &cut)).is_none_or(|v| v >= precision as i64 - 6));
        let near = exact.add(&pole, &exact.mul(&b, &exact.pow(&field.uniformizer(), precision)));
        assert_eq!(field.truncate(&near, precision as i64 - 6), cut);
    }
}

#[test]
fn each_ring_is_the_completion_of_its_exact_field() {
    ring_is_the_completion(&PadicField::new(3u32.into()));
    ring_is_the_completion(&LaurentField::new(ZnWord::new(3), "t"));
    padic_towers().iter().for_each(ring_is_the_completion);
    series_towers().iter().for_each(ring_is_the_completion);
}

/// A factor over L = K(a) with invariants (e, f, d) gives a factor of the norm over K with
/// e·e(L), f·f(L), and the discriminant exponent f(L)·d + degree·d(L).
fn agrees_with_the_norm<F: TowerGround<Exact: Notation>>(ground: F, modulus: &str) {
    let (base, field) = (tower(ground.clone(), &[]), tower(ground, &[modulus]));
    let (exact, level) = (field.exact(), field.exact().top().unwrap());
    let own = local::factor(&base, level.modulus(), digits(1)).unwrap().remove(0);
    let mut compared = 0;
    for seed in 0..10 {
        let f = product(&field, &mut seeded(seed), SMALL).0;
        let f = exact.polys().monic(&exact.polys().taylor_shift(&f, &exact.generators()[0]));
        // The norm is the determinant of multiplication by f, and is found modulo a large power of x.
        let series = henselian_algebra::Quotient::new(
            base.exact().clone(),
            base.exact().polys().monomial(base.exact().one(), f.degree() * level.degree() + 1),
        );
        let polys = series.polys();
        let column =
            |j| base.exact().polys().map(&f, |c| base.exact().polys().coeff(&base.exact().split(c), j));
        let algebra = henselian_algebra::Quotient::new(
            series.clone(),
            polys.map(level.modulus(), |c| series.scalar(c.clone())),
        );
        let charpoly =
            deep::characteristic_polynomial(&algebra, &polys.poly((0..level.degree()).map(column).collect()));
        let norm: Poly<_> = polys.coeff(&charpoly, 0);

        let [above, below] =
            [(&field, &f), (&base, &norm)].map(|(k, g)| local::factor(k, g, digits(1)).unwrap());
        if below.iter().any(|g| g.multiplicity > 1) {
            continue;
        }
        let mut found: Vec<_> = below.iter().map(|g| (g.e, g.f, g.disc_exponent)).collect();
        let disc = |d: u64, degree: usize| own.f as u64 * d + degree as u64 * own.disc_exponent.unwrap();
        let mut expected: Vec<_> = above
            .iter()
            .map(|g| (g.e * own.e, g.f * own.f, g.disc_exponent.map(|d| disc(d, g.poly.degree()))))
            .collect();
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected, "{modulus}, seed {seed}");
        compared += 1;
    }
    assert!(compared >= 5);
}

#[test]
fn a_factorization_agrees_with_that_of_its_norm() {
    for (p, modulus) in [(2u32, "a^2 - 2"), (2, "a^3 + a + 1"), (3, "a^3 + 3a + 3"), (3, "a^2 + 81")] {
        agrees_with_the_norm(PadicField::new(p.into()), modulus);
    }
    for (p, modulus) in [(2u32, "a^2 + t*a + t"), (3, "a^2 + 1")] {
        agrees_with_the_norm(LaurentField::new(Zn::new(p.into()), "t"), modulus);
    }
}
