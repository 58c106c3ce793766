//! Galois groups by the usual method, beside the automorphisms of the splitting field and beside closed forms.

use std::collections::{BTreeMap, BTreeSet};

use henselian::extensions::Query;
use henselian::{ErrorKind, Field, GaloisGroup, Method, Options, Permutation, PermutationGroup, Polynomial};
use henselian_algebra::control::{Rng, seeded};

fn polynomial(over: &str, text: &str) -> Polynomial {
    over.parse::<Field>().unwrap().polynomial(text).unwrap()
}

fn group(f: &Polynomial) -> GaloisGroup {
    f.galois_group().unwrap_or_else(|error| panic!("{f} over {}: {error}", f.field()))
}

fn order(group: &GaloisGroup) -> i128 {
    group.order().to_i128().unwrap()
}

/// How many elements have each cycle type on each orbit. It does not depend on the numbering of the roots.
fn cycle_types(group: &PermutationGroup, orbits: &[Vec<usize>]) -> BTreeMap<Vec<(usize, usize)>, usize> {
    let mut pending: Vec<Vec<usize>> = vec![(1..=group.degree()).collect()];
    let (mut elements, mut counts) = (BTreeSet::from_iter(pending.clone()), BTreeMap::new());
    while let Some(element) = pending.pop() {
        for generator in group.generators().iter().map(Permutation::images) {
            let product: Vec<_> = element.iter().map(|&point| generator[point - 1]).collect();
            if elements.insert(product.clone()) {
                pending.push(product);
            }
        }
        let orbit = |point| orbits.iter().position(|orbit| orbit.contains(&point)).unwrap();
        let cycles = Permutation::new(element).unwrap().cycles();
        let mut lengths: Vec<_> = cycles.iter().map(|cycle| (orbit(cycle[0]), cycle.len())).collect();
        lengths.sort();
        *counts.entry(lengths).or_default() += 1;
    }
    counts
}

/// Compares the two methods if the order is at most `most`, and says whether it did.
fn compare(f: &Polynomial, most: i128) -> bool {
    let fast = group(f);
    if order(&fast) > most {
        return false;
    }
    let reference = f.galois_group_with(&Options::new().method(Method::Splitting)).unwrap();
    let invariants = |g: &GaloisGroup| {
        let labels: Vec<_> =
            g.constituents().iter().map(|part| part.transitive().map(String::from)).collect();
        let types = [g.group(), g.inertia(), g.wild_inertia()].map(|group| cycle_types(group, g.orbits()));
        (g.slope_content().to_owned(), labels, types)
    };
    assert_eq!(invariants(&fast), invariants(&reference), "{f} over {}", f.field());
    true
}

fn listed(over: &str, query: Query) -> Vec<Polynomial> {
    let list = Options::new().extensions(&over.parse().unwrap(), &query).unwrap();
    list.map(|row| row.unwrap().poly().clone()).collect()
}

/// Compares on `count` of the `products` of this many `fields`, drawn at random among those of a small enough order.
fn compare_sample(fields: &[Polynomial], factors: usize, count: usize, most: i128) {
    let rng = &mut seeded(fields.len() as u64);
    let mut draw = || {
        let drawn = (0..factors).map(|_| fields[rng.next_u64() as usize % fields.len()].clone());
        drawn.reduce(|f, g| (f * g).unwrap()).unwrap()
    };
    assert_eq!((0..50 * count).filter(|_| compare(&draw(), most)).take(count).count(), count);
}

#[test]
fn primitive_steps() {
    let cases = [
        ("Q_2", 4, "S4", 3),
        ("Q_2", 4, "A4", 1),
        ("Q_2", 8, "8T25", 1),
        ("Q_2", 8, "8T36", 1),
        ("Q_3", 9, "9T9", 2),
        ("Q_3", 9, "9T14", 1),
        ("Q_3", 9, "9T15", 1),
        ("Q_3", 9, "9T16", 1),
    ];
    for (over, degree, name, count) in cases {
        let fields = listed(over, Query::degree(degree).group(name).unwrap());
        assert!(fields[..count].iter().all(|f| compare(f, 168)), "{name}");
    }
}

/// A primitive step above or below another has no closed form.
#[test]
fn primitive_steps_in_a_chain() {
    for name in ["8T13", "8T14", "8T23", "8T24"] {
        compare_sample(&listed("Q_2", Query::degree(8).group(name).unwrap()), 1, 2, 48);
    }
}

#[test]
fn chains_of_steps() {
    compare_sample(&listed("Q_2", Query::degree(8)), 1, 12, 32);
    compare_sample(&listed("Q_2", Query::degree(6)), 1, 8, 48);
    compare_sample(&listed("Q_3", Query::degree(9)), 1, 4, 54);
    compare_sample(&listed("Q_3", Query::degree(6)), 1, 8, 36);
}

#[test]
fn reducible_polynomials() {
    for (over, degrees) in
        [("Q_2", &[2, 3, 4][..]), ("Q_3", &[2, 3, 4]), ("Q_5", &[2, 4, 5]), ("Q_7", &[2, 3, 6])]
    {
        let fields: Vec<_> = degrees.iter().flat_map(|&n| listed(over, Query::degree(n))).collect();
        compare_sample(&fields, 2, 10, 40);
        compare_sample(&fields, 3, 4, 36);
    }
}

#[test]
fn relative_bases() {
    for (over, degree) in [("Q_2(i)", 4), ("Q_4", 4), ("Q_2[a]/(a^3 - 2)", 2), ("Q_3(zeta_3)", 3), ("Q_9", 3)]
    {
        let fields = listed(over, Query::degree(degree));
        compare_sample(&fields, 1, 5, 24);
        compare_sample(&fields, 2, 2, 32);
    }
}

#[test]
fn characteristic_p() {
    let tables = [
        ("F_2((t))", 4, 14),
        ("F_2((t))", 8, 20),
        ("F_4((t))", 4, 10),
        ("F_3((t))", 3, 9),
        ("F_3((t))", 6, 12),
    ];
    for (over, degree, most) in tables {
        compare_sample(&listed(over, Query::degree(degree).max_disc(most)), 1, 6, 36);
    }
    compare_sample(&listed("F_2((t))", Query::degree(4).max_disc(12)), 2, 6, 32);
    compare_sample(&listed("F_3((t))", Query::degree(3).max_disc(8)), 2, 4, 36);
    compare_sample(&listed("F_2((t))[a]/(a^2 + t*a + t)", Query::degree(4).max_disc(10)), 1, 4, 24);
}

/// The slopes of Q_p(ζ_(p^k)) are 2, …, k, and for p odd its tame degree is p − 1.
#[test]
fn cyclotomic_fields() {
    let cases = [
        ("Q_2", "x^16 + 1", 16, "[2, 3, 4, 5]"),
        ("Q_3", "x^27 - 1", 18, "[2, 3]_2"),
        ("Q_2", "x^24 - 1", 8, "[2, 3]^2"),
    ];
    for (over, text, size, slopes) in cases {
        let group = group(&polynomial(over, text));
        assert_eq!((order(&group), group.slope_content()), (size, slopes));
    }
}

#[test]
fn the_answer_depends_on_the_field_alone() {
    let fields = listed("Q_2", Query::degree(12).e(12));
    for (seed, f) in (0..).zip(fields.iter().step_by(fields.len() / 6)) {
        let moved = f.compose(&polynomial("Q_2", "4x + 3")).unwrap();
        let (own, other) = (group(f), group(&moved));
        assert_eq!((own.transitive(), own.slope_content()), (other.transitive(), other.slope_content()));
        assert_eq!(f.galois_group_with(&Options::new().seed(seed)).unwrap().generators(), own.generators());
    }
}

#[test]
fn a_closure_past_the_limit_is_refused() {
    let error =
        polynomial("Q_2", "x^128 + 4x^65 + 2x^64 + 4x^33 + 4x^18 + 4x^4 + 2").galois_group().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
}
