//! The number of fields with each p-group, against the presentation of the maximal pro-p Galois group.
//!
//! The extensions of degree n, up to isomorphism, are the transitive actions of the absolute Galois group on n points.
//! Where the image is a p-group, the action is one of the maximal pro-p quotient. That is free if ζ_p is not in the
//! field (Shafarevich), and otherwise has one relation (Demushkin, Serre).

#[path = "p_group_counts/presentation.rs"]
mod presentation;

use std::collections::BTreeMap;

use henselian::extensions::Query;
use henselian::{Field, Options};
use henselian_permutation::Label;
use presentation::Factor::{Commutator, Power};
use presentation::Presentation;

/// For each k, the listed fields whose group nTk is a p-group.
fn listed(over: &str, p: u64, degree: usize) -> BTreeMap<u32, usize> {
    let field: Field = over.parse().unwrap();
    let mut counts = BTreeMap::new();
    for row in field.extensions(&Query::degree(degree).groups(true), &Options::new()).unwrap() {
        let label: Label = row.unwrap().group().unwrap().transitive().unwrap().parse().unwrap();
        if p.pow(label.order().ilog(p)) == label.order() {
            *counts.entry(label.number()).or_default() += 1;
        }
    }
    counts
}

fn compare(over: &str, group: &Presentation, degrees: &[usize]) {
    for &degree in degrees {
        let expected = group.transitive_actions(degree);
        assert!(!expected.is_empty());
        assert_eq!(listed(over, group.p as u64, degree), expected, "degree {degree} over {over}");
    }
}

#[test]
fn without_the_pth_roots_of_unity_the_group_is_free() {
    // The rank is [K : Q_p] + 1.
    let free = |p, rank| Presentation { p, rank, relation: vec![] };
    compare("Q_3", &free(3, 2), &[3, 9]);
    compare("Q_5", &free(5, 2), &[5]);
    compare("Q_9", &free(3, 3), &[3]);
    compare("Q_3(sqrt(3))", &free(3, 3), &[3]);
}

#[test]
fn the_dyadic_numbers_have_the_relation_of_serre() {
    // x²y⁴[y, z].
    let relation = vec![Power(0, 2), Power(1, 4), Commutator(1, 2)];
    compare("Q_2", &Presentation { p: 2, rank: 3, relation }, &[2, 4, 8]);
}

#[test]
fn with_the_pth_roots_of_unity_there_is_the_relation_of_demushkin() {
    // The rank is [K : Q_p] + 2, and K has q > 2 roots of unity whose order is a power of p.
    let demushkin = |p, q| {
        let relation = vec![Power(0, q), Commutator(0, 1), Commutator(2, 3)];
        Presentation { p, rank: 4, relation }
    };
    compare("Q_3(zeta_3)", &demushkin(3, 3), &[3]);
    compare("Q_2(i)", &demushkin(2, 4), &[2, 4]);
}

#[test]
fn away_from_the_residue_characteristic_frobenius_raises_inertia_to_a_power() {
    // y⁻¹xy = x^q, for a residue field of q elements.
    let tame = |p, q: usize| Presentation { p, rank: 2, relation: vec![Power(0, q - 1), Commutator(1, 0)] };
    compare("Q_3", &tame(2, 3), &[4, 8]);
    compare("Q_7", &tame(3, 7), &[9]);
}
