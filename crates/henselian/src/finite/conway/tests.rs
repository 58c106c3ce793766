use std::collections::BTreeSet;

use henselian_algebra::{Natural, Ring, ZnWord};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::Factor;

use super::definition::{Definition, WordField, unit_count};
use super::search::conway_polynomial;
use super::sieve::powers;
use crate::ErrorKind;
use crate::Result;

fn word_factors(n: &Natural) -> Result<BTreeSet<Natural>> {
    Ok(u64::try_from(n).unwrap().factor().into_iter().map(|(prime, _)| prime.into()).collect())
}

fn conway(p: u64, k: usize) -> Vec<u64> {
    let f = conway_polynomial(&p.into(), k, &word_factors).unwrap();
    f.iter().map(|c| u64::try_from(c).unwrap()).collect()
}

/// The values here and in the next test are from Frank Lübeck's tables.
#[test]
fn binary_fields_have_the_published_exponents() {
    let published: [&[usize]; 18] = [
        &[1, 0],
        &[2, 1, 0],
        &[3, 1, 0],
        &[4, 1, 0],
        &[6, 4, 3, 1, 0],
        &[8, 4, 3, 2, 0],
        &[9, 4, 0],
        &[10, 6, 5, 3, 2, 1, 0],
        &[12, 7, 6, 5, 3, 1, 0],
        &[15, 5, 4, 2, 0],
        &[16, 5, 3, 2, 0],
        &[18, 12, 10, 1, 0],
        &[20, 10, 9, 7, 6, 5, 4, 1, 0],
        &[24, 16, 15, 14, 13, 10, 9, 7, 5, 3, 0],
        &[30, 17, 16, 13, 11, 7, 5, 3, 2, 1, 0],
        &[32, 15, 9, 7, 4, 3, 0],
        &[36, 23, 22, 20, 19, 17, 14, 13, 8, 6, 5, 1, 0],
        &[61, 5, 2, 1, 0],
    ];
    for exponents in published {
        let f: Vec<_> = (0..=exponents[0]).map(|n| u64::from(exponents.contains(&n))).collect();
        assert_eq!(conway(2, exponents[0]), f);
    }
}

#[test]
fn odd_fields_have_the_published_coefficients() {
    let published: [(u64, &[u64]); 22] = [
        (3, &[1, 1]),
        (3, &[2, 2, 1]),
        (3, &[2, 0, 0, 2, 1]),
        (3, &[2, 2, 1, 0, 2, 0, 1]),
        (3, &[2, 2, 2, 0, 1, 2, 0, 0, 1]),
        (3, &[1, 1, 2, 2, 0, 0, 0, 0, 0, 1]),
        (3, &[2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1]),
        (3, &[2, 1, 2, 2, 2, 0, 2, 2, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
        (3, &[2, 1, 0, 2, 2, 2, 0, 0, 1, 1, 1, 1, 0, 2, 0, 0, 0, 0, 0, 0, 1]),
        (5, &[2, 4, 4, 0, 1]),
        (5, &[2, 0, 1, 4, 1, 0, 1]),
        (5, &[2, 2, 3, 4, 4, 0, 1, 1, 0, 0, 0, 0, 1]),
        (7, &[4, 1]),
        (7, &[4, 0, 6, 1]),
        (7, &[3, 6, 4, 5, 1, 0, 1]),
        (7, &[3, 2, 6, 4, 0, 0, 0, 0, 1]),
        (11, &[2, 6, 6, 10, 8, 7, 0, 0, 0, 0, 1]),
        (13, &[2, 11, 11, 10, 0, 0, 1]),
        (101, &[2, 78, 1, 0, 1]),
        (251, &[245, 3, 0, 1]),
        (65537, &[65534, 1]),
        (65537, &[3, 65536, 1]),
    ];
    for (p, f) in published {
        assert_eq!(conway(p, f.len() - 1), f, "p = {p}");
    }
}

#[test]
fn the_root_is_primitive_and_its_norms_are_roots_for_every_subfield() {
    for (p, k) in [(2, 12), (2, 30), (3, 12), (5, 8), (7, 6), (31, 4), (1_000_003, 2), (1_000_003, 3)] {
        let (base, units) = (ZnWord::new(p), unit_count(p, k));
        let field = WordField::new(base, base.polys().poly(conway(p, k)));
        let power = |divisor: Natural| field.pow_natural(&field.generator(), &(&units / divisor));
        assert!(field.is_one(&power(Natural::ONE)));
        assert!(word_factors(&units).unwrap().into_iter().all(|prime| !field.is_one(&power(prime))));
        for d in (1..k).filter(|&d| k.is_multiple_of(d)) {
            let norm = power(unit_count(p, d));
            let coefficients: Vec<_> = conway(p, d).into_iter().map(|c| field.scalar(c)).collect();
            assert!(
                field.dot(&coefficients, &powers(&field, &norm).take(d + 1).collect::<Vec<_>>()).is_zero()
            );
        }
    }
}

#[test]
fn the_two_searches_agree() {
    for (p, k) in [(2, 4), (2, 6), (2, 8), (2, 15), (2, 18), (3, 4), (3, 8), (3, 9), (5, 6), (7, 4), (131, 4)]
    {
        let definition = Definition::new(p, k, &word_factors, &|degree| Ok(conway(p, degree))).unwrap();
        assert_eq!(definition.least_by_coset().unwrap(), definition.least_by_words().unwrap(), "{p}^{k}");
    }
}

#[test]
fn a_long_search_is_refused_with_the_way_out() {
    for (p, k) in [
        (Natural::from(2u32), 128),
        (3u32.into(), usize::MAX),
        (Natural::from(2u32).pow(89) - Natural::ONE, 2),
    ] {
        let error = conway_polynomial(&p, k, &word_factors).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.to_string().contains(&format!("F_{p}[a]/(...)")));
    }
}
