use std::collections::BTreeMap;

use henselian_algebra::control::{self, Control, Random, seeded};
use henselian_algebra::{FiniteField, Fq, Natural, PolyOver, Ring, Zn};

use super::{Method, default_modulus, factor, is_irreducible, roots};

const METHODS: [Method; 4] =
    [Method::Auto, Method::CantorZassenhaus, Method::KaltofenShoup, Method::Berlekamp];
const MERSENNE_61: u128 = (1 << 61) - 1;
const MERSENNE_127: u128 = (1 << 127) - 1;

fn field(p: u128, degree: usize) -> Fq {
    let base = Zn::new(p.into());
    let modulus = default_modulus(&base, degree);
    Fq::new(base, modulus)
}

fn sparse(field: &Fq, terms: &[(i64, usize)]) -> PolyOver<Fq> {
    let polys = field.polys();
    terms.iter().fold(polys.small(&[]), |sum, &(c, i)| polys.add(&sum, &polys.monomial(field.small(c), i)))
}

fn random_monic(field: &Fq, degree: usize, rng: &mut Random) -> PolyOver<Fq> {
    field.polys().poly((0..degree).map(|_| field.random(rng)).chain([field.one()]).collect())
}

/// The degrees and multiplicities of the factors, once all methods agree and multiply back to `f`.
fn shape(field: &Fq, f: &PolyOver<Fq>) -> Vec<(usize, usize)> {
    let factors = factor(field, f, Method::Auto);
    for &method in &METHODS[1..] {
        assert_eq!(factor(field, f, method), factors, "{method:?}");
    }
    let powers: Vec<_> = factors.iter().map(|(g, exponent)| field.polys().pow(g, *exponent)).collect();
    assert_eq!(field.polys().product(&powers), field.polys().monic(f));
    let mut shape: Vec<_> = factors.iter().map(|(g, exponent)| (g.degree(), *exponent)).collect();
    shape.sort_unstable();
    shape
}

/// Gauss: q^n is the sum of d times the number of monic irreducibles of degree d, over the d dividing n.
fn irreducible_count(q: usize, n: usize) -> usize {
    let lower: usize = (1..n).filter(|&d| n.is_multiple_of(d)).map(|d| d * irreducible_count(q, d)).sum();
    (q.pow(n as u32) - lower) / n
}

#[test]
fn products_of_irreducibles_come_apart_over_each_kind_of_field() {
    let small =
        [(2, 1), (3, 1), (5, 1), (65537, 1), (MERSENNE_61, 1), (2, 2), (2, 8), (2, 64), (3, 2), (7, 3)];
    let large = [(MERSENNE_127, 1), (101, 3), (MERSENNE_127, 2), (2, 65)];
    let cases = small.map(|case| (case, 6, 9)).into_iter().chain(large.map(|case| (case, 1, 3)));
    for ((p, k), rounds, top) in cases {
        let field = field(p, k);
        let polys = field.polys();
        for seed in 0..rounds {
            let rng = &mut seeded(seed);
            let mut expected = BTreeMap::new();
            for i in 0..top + 1 {
                let degree = 1 + (i / 2 * (seed as usize + 1)) % top;
                let g = std::iter::repeat_with(|| random_monic(&field, degree, rng))
                    .find(|g| is_irreducible(&field, g))
                    .unwrap();
                *expected.entry(g).or_insert(0) += [1, 1, 1, 2, 1, 3, 1, 1, 4, 7][(i + seed as usize) % 10];
            }
            let expected: Vec<_> = expected.into_iter().collect();
            let powers: Vec<_> = expected.iter().map(|(g, exponent)| polys.pow(g, *exponent)).collect();
            let f = polys.neg(&polys.product(&powers));
            for method in METHODS {
                let found =
                    control::run(Control { seed, ..Control::default() }, || factor(&field, &f, method));
                assert_eq!(found.unwrap(), expected, "{p}^{k}, seed {seed}, {method:?}");
            }
            let linear = expected.iter().filter(|(g, _)| g.degree() == 1);
            let mut expected: Vec<_> =
                linear.map(|(g, exponent)| (field.neg(&g.coeffs()[0]), *exponent)).collect();
            expected.sort_unstable();
            assert_eq!(roots(&field, &f), expected);
            assert!(!is_irreducible(&field, &f));
        }
    }
}

#[test]
fn methods_agree_on_random_polynomials() {
    let rng = &mut seeded(7);
    for (p, k, long) in
        [(2, 1, 1500), (3, 1, 200), (101, 1, 120), (MERSENNE_61, 1, 70), (2, 8, 90), (3, 2, 110)]
    {
        let field = field(p, k);
        for degree in (0..30).chain([long]) {
            let f = random_monic(&field, degree, rng);
            assert_eq!(is_irreducible(&field, &f), shape(&field, &f) == [(degree, 1)]);
        }
    }
}

#[test]
fn every_short_polynomial_is_counted_by_gauss() {
    for (p, k, n) in [(2, 1, 10), (3, 1, 6), (2, 2, 4), (5, 1, 4), (3, 2, 3)] {
        let field = field(p, k);
        let q = p.pow(k as u32) as usize;
        let elements = roots(&field, &sparse(&field, &[(1, q), (-1, 1)]));
        assert_eq!(elements.len(), q);
        let count = (0..q.pow(n)).filter(|index| {
            let coeffs = (0..n).map(|i| elements[index / q.pow(i) % q].0.clone()).chain([field.one()]);
            let f = field.polys().poly(coeffs.collect());
            let irreducible = is_irreducible(&field, &f);
            assert_eq!(irreducible, shape(&field, &f) == [(n as usize, 1)]);
            irreducible
        });
        assert_eq!(count.count(), irreducible_count(q, n as usize));
    }
}

#[test]
fn the_field_polynomial_holds_each_irreducible_once() {
    for (p, k, n) in [(2, 1, 10), (3, 1, 5), (2, 2, 4), (3, 2, 2), (257, 1, 1), (2, 8, 1)] {
        let (field, q) = (field(p, k), p.pow(k as u32) as usize);
        let degrees = (1..=n).filter(|d| n % d == 0);
        let expected: Vec<_> = degrees.flat_map(|d| vec![(d, 1); irreducible_count(q, d)]).collect();
        assert_eq!(shape(&field, &sparse(&field, &[(1, q.pow(n as u32)), (-1, 1)])), expected);
    }
}

#[test]
fn long_factors_of_one_degree_are_separated() {
    // The cyclotomic polynomial of a prime r has factors whose degree is the order of p modulo r.
    for (p, r) in [(2, 1013), (2, 1061), (3, 107), (3, 101), (65537, 97), (MERSENNE_61, 103), (101, 127)] {
        let field = field(p, 1);
        let order =
            (1..).find(|&d| Zn::new(r.into()).pow(&Natural::from(p % r), d) == 1u32).unwrap() as usize;
        let f = field.polys().small(&vec![1; r as usize]);
        assert_eq!(shape(&field, &f), vec![(order, 1); (r as usize - 1) / order]);
        assert_eq!(is_irreducible(&field, &f), order == r as usize - 1);
    }
}

#[test]
fn multiplicities_pass_the_characteristic() {
    for (p, k) in [(2, 1), (3, 1), (2, 3), (5, 2)] {
        let field = field(p, k);
        let polys = field.polys();
        let linear = polys.poly(vec![field.add(&field.generator(), &field.one()), field.one()]);
        for (a, b) in [(1, 2), (8, 9), (25, 27), (26, 76), (31, 31), (64, 4)] {
            let f = polys.mul(&polys.pow(&polys.x(), a), &polys.pow(&linear, b));
            assert_eq!(shape(&field, &f), [(1, a.min(b)), (1, a.max(b))]);
        }
    }
}

#[test]
fn values_agree_with_pari() {
    let shapes: [(u128, &[(usize, usize)]); 5] = [
        (2, &[(1, 1), (1, 2), (2, 1), (15, 1)]),
        (3, &[(1, 1), (9, 1), (10, 1)]),
        (101, &[(1, 1), (2, 1), (2, 1), (15, 1)]),
        (MERSENNE_61, &[(1, 1), (19, 1)]),
        (MERSENNE_127, &[(1, 1), (1, 1), (4, 1), (14, 1)]),
    ];
    for (p, expected) in shapes {
        let field = field(p, 1);
        assert_eq!(shape(&field, &sparse(&field, &[(1, 20), (3, 11), (5, 4), (1, 1), (2, 0)])), expected);
    }

    let f101 = field(101, 1);
    let expected =
        [&[70, 1][..], &[80, 1], &[84, 1], &[5, 66, 55, 99, 69, 1]].map(|g| (f101.polys().small(g), 1));
    assert_eq!(factor(&f101, &f101.polys().small(&[13, 9, 7, 0, 6, 0, 4, 0, 1]), Method::Auto), expected);

    let large = field(MERSENNE_61, 1);
    let expected =
        [2199023255552, 762717415263267033, 1543123394927171366].map(|root| (large.small(root), 1));
    assert_eq!(roots(&large, &large.polys().small(&[-2, 0, 0, 1])), expected);

    let f2 = field(2, 1);
    assert!(is_irreducible(&f2, &sparse(&f2, &[(1, 1279), (1, 216), (1, 0)])));
    assert!(!is_irreducible(&f2, &sparse(&f2, &[(1, 1279), (1, 217), (1, 0)])));
}

#[test]
fn default_moduli_follow_the_rule() {
    let period = [
        1, 3, 4, 3, 1, 1, 0, 5, 5, 0, 0, 0, 0, 0, 4, 5, 2, 5, 4, 4, 0, 1, 1, 0, 0, 0, 0, 0, 1, 3, 4, 3, 1, 1,
    ];
    let cases: [(u32, &[i64]); 7] = [
        (7, &[0, 1]),
        (2, &[1, 1, 1]),
        (2, &[1, 1, 0, 1, 1, 0, 0, 0, 1]),
        (3, &[1, 0, 1]),
        (3, &[1, 2, 0, 1]),
        (5, &[1, 1, 1]),
        // PARI's polsubcyclo(67, 33).
        (7, &period),
    ];
    for (p, coeffs) in cases {
        let base = Zn::new(p.into());
        assert_eq!(default_modulus(&base, coeffs.len() - 1), base.polys().small(coeffs));
    }
}

#[test]
fn default_moduli_are_irreducible() {
    for (p, top) in [(2, 70), (3, 70), (5, 70), (11, 50), (MERSENNE_61, 42), (MERSENNE_127, 6)] {
        let prime_field = field(p, 1);
        for degree in (1..=top).chain([64, 81]) {
            let modulus = default_modulus(prime_field.base(), degree);
            let lifted = prime_field.polys().map(&modulus, |c| prime_field.scalar(c.clone()));
            assert_eq!(lifted.degree(), degree);
            assert_eq!(factor(&prime_field, &lifted, Method::Auto), [(lifted, 1)], "{p}^{degree}");
        }
    }
}

#[test]
fn only_berlekamp_is_limited_by_its_matrix() {
    for (p, largest) in [(2, 65_536), (101, 8192)] {
        let field = field(p, 1);
        assert_eq!(Method::Berlekamp.check_degree(&field, largest), Ok(()));
        let error = Method::Berlekamp.check_degree(&field, largest + 1).unwrap_err();
        assert_eq!(error.kind(), crate::ErrorKind::Limit);
        assert_eq!(Method::Auto.check_degree(&field, largest + 1), Ok(()));
    }
}
