//! Lists of extensions, against the published counts, the classical constructions and Panayi's root finding.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use henselian::extensions::{Construction, Extension, Group, Query, e1_extension, shafarevich, yamagishi};
use henselian::{ErrorKind, Field, Options, Polynomial};

fn field(name: &str) -> Field {
    name.parse().unwrap()
}

fn list(over: &str, query: Query) -> Vec<Extension> {
    Options::new().extensions(&field(over), &query).unwrap().map(Result::unwrap).collect()
}

fn count(over: &str, query: Query) -> (i128, i128) {
    let count = Options::new().count_extensions(&field(over), &query).unwrap();
    (count.extensions().to_i128().unwrap(), count.classes().unwrap().to_i128().unwrap())
}

fn mass(rows: &[Extension]) -> i128 {
    rows.iter().map(|row| (row.e() * row.f() / row.automorphisms()) as i128).sum()
}

fn polys(rows: &[Extension]) -> Vec<String> {
    rows.iter().map(|row| row.poly().to_string()).collect()
}

fn canonical(f: &Polynomial) -> String {
    Options::new().describe_extension(f).unwrap().poly().unwrap().to_string()
}

/// The classes of `rows` by their canonical polynomials, none twice, with their automorphisms.
fn classes(rows: &[Extension]) -> BTreeMap<String, usize> {
    let classes: BTreeMap<_, _> =
        rows.iter().map(|row| (canonical(row.poly()), row.automorphisms())).collect();
    assert_eq!(classes.len(), rows.len());
    classes
}

#[test]
fn published_counts() {
    // J. Jones and D. Roberts, "A database of local fields".
    let over_q2 = [1, 7, 2, 59, 2, 47, 2, 1823, 3, 158, 2, 5493];
    for (degree, classes) in (1..).zip(over_q2) {
        assert_eq!(count("Q_2", Query::degree(degree)).1, classes);
    }
    assert_eq!(count("Q_3", Query::degree(9)), (5323, 795));
    assert_eq!(count("Q_2", Query::degree(16)), (6999011, 890111));
}

#[test]
fn lists_have_the_lengths_and_masses_of_the_formulas() {
    let cases: [(&str, &[usize]); 9] = [
        ("Q_2", &[1, 2, 3, 4, 6, 8, 10, 12, 14, 15]),
        ("Q_3", &[3, 6, 8, 9, 12]),
        ("Q_7", &[7, 12, 14]),
        ("Q_4", &[2, 3, 4, 6]),
        ("Q_2[a]/(a^2 + 1)", &[2, 4, 6]),
        ("Q_3[a]/(a^2 + a + 1)", &[3, 6]),
        ("Q_9[b]/(b^2 - 3a)", &[3, 4]),
        ("Q_(2^89 - 1)", &[6, 8]),
        ("F_4((t))", &[3, 9, 15]),
    ];
    for (over, degrees) in cases {
        for &degree in degrees {
            let rows = list(over, Query::degree(degree));
            assert_eq!(
                (mass(&rows), rows.len() as i128),
                count(over, Query::degree(degree)),
                "{over}, {degree}"
            );
            let galois: Vec<_> = rows.into_iter().filter(|row| row.automorphisms() == degree).collect();
            assert_eq!(
                polys(&list(over, Query::degree(degree).galois(true))),
                polys(&galois),
                "{over}, {degree}"
            );
        }
    }
}

/// Factoring and Panayi's algorithm give the invariants again, and another generator gives the same row.
#[test]
fn each_row_describes_its_field_and_is_found_from_any_generator() {
    let cases = [
        ("Q_2", Query::degree(4), "2"),
        ("Q_2", Query::degree(8), "2"),
        ("Q_2", Query::degree(12), "2"),
        ("Q_3", Query::degree(6), "3"),
        ("Q_3", Query::degree(9), "3"),
        ("Q_5", Query::degree(8), "5"),
        ("Q_4", Query::degree(4), "2a"),
        ("Q_2[a]/(a^2 + 2a + 6)", Query::degree(4), "a"),
        ("Q_3[a]/(a^2 + 3)", Query::degree(6), "a"),
        ("F_2((t))", Query::degree(4).max_disc(14), "t"),
        ("F_9((t))", Query::degree(6).max_disc(10), "t"),
        ("F_2((t))[b]/(b^2 + t*b + t)", Query::degree(2).max_disc(8), "b"),
    ];
    for (over, query, pi) in cases {
        let rows = list(over, query);
        for row in rows.iter().step_by(1 + rows.len() / 24) {
            // The polynomial of 1/(θ + π) + 1, for a root θ.
            let (coeffs, degree) = (row.poly().coefficients().enumerate(), row.e() * row.f());
            let terms =
                coeffs.map(|(i, c)| format!("({c})*(1 - ({pi})^2*(x - 1))^{i}*(x - 1)^{}", degree - i));
            let other = field(over).polynomial(&terms.collect::<Vec<_>>().join(" + ")).unwrap();
            let found = Options::new().describe_extension(&other).unwrap();
            assert_eq!(
                (found.e(), found.f(), found.disc_exponent(), found.automorphisms()),
                (row.e(), row.f(), Some(row.disc_exponent()), row.automorphisms()),
                "{over}: {row}"
            );
            assert_eq!(found.poly().unwrap().to_string(), row.poly().to_string(), "{over}");
            assert_eq!(found.eisenstein().to_string(), row.eisenstein().to_string(), "{over}");
        }
    }
}

#[test]
fn shards_and_threads_give_the_same_list() {
    for query in [Query::degree(8), Query::degree(8).galois(true), Query::degree(6), Query::degree(3)] {
        let whole = polys(&list("Q_2", query));
        for count in [2, 7, 40] {
            let shards: Vec<_> =
                (1..=count).flat_map(|index| polys(&list("Q_2", query.shard(index, count)))).collect();
            assert_eq!(shards, whole);
        }
        let mut threaded = Vec::new();
        let gather = |rows: Vec<String>, _| {
            threaded.extend(rows);
            ControlFlow::Continue(())
        };
        Options::new()
            .extensions(&field("Q_2"), &query)
            .unwrap()
            .in_parallel(3, |rows| polys(&rows), gather)
            .unwrap();
        assert_eq!(threaded, whole);
    }
    let slice = list("Q_2", Query::degree(32).shard(7_000_000_000, 10_000_000_000));
    assert!(!slice.is_empty() && slice.iter().all(|row| canonical(row.poly()) == row.poly().to_string()));
}

#[test]
fn endless_and_long_lists_are_refused() {
    let refusal = |over, query| Options::new().extensions(&field(over), &query).unwrap_err();
    let long = refusal("Q_2", Query::degree(32));
    assert!(
        long.kind() == ErrorKind::Limit
            && long.to_string().contains(&count("Q_2", Query::degree(32)).1.to_string())
    );
    for (over, query) in [
        ("F_2((t))", Query::degree(2)),
        ("Q_2", Query::degree(0)),
        ("F_2", Query::degree(2)),
        ("Q_2", Query::degree(2).shard(0, 2)),
    ] {
        assert_eq!(refusal(over, query).kind(), ErrorKind::Invalid);
    }
    assert!(
        list("Q_2", Query::degree(4).e(3)).is_empty() && list("Q_2", Query::degree(4).disc(7)).is_empty()
    );
}

#[test]
fn example_3_10_1_and_its_subfields() {
    let rows = list("Q_3", Query::degree(9).e(9).disc(12));
    assert_eq!((rows.len(), mass(&rows)), (6, 54));
    let thesis = ["6x^4", "3x^4 + 6x^3", "3x^4 + 3x^3", "6x^4 + 6x^3", "3x^4", "6x^4 + 3x^3"];
    let thesis = thesis.map(|middle| field("Q_3").polynomial(&format!("x^9 + {middle} + 3")).unwrap());
    assert_eq!(BTreeSet::from(thesis.each_ref().map(canonical)), BTreeSet::from_iter(polys(&rows)));
    let subfields = thesis.iter().flat_map(|f| Options::new().subfields(f).unwrap());
    let mut found: Vec<_> =
        subfields.map(|(subfield, copies)| (subfield.poly().to_string(), copies)).collect();
    found.sort();
    assert_eq!(found.iter().map(|(_, copies)| copies).sum::<usize>(), 4);
    assert_eq!(
        BTreeSet::from_iter(found.iter().map(|(poly, _)| &**poly)),
        ["x^3 + 3*x + 3", "x^3 + 6*x + 3"].into()
    );
}

#[test]
fn example_3_10_2() {
    let by_e = [1, 2, 5, 10].map(|e| list("Q_5", Query::degree(10).e(e)));
    assert_eq!(by_e.map(|rows| (rows.len(), mass(&rows))), [(1, 1), (2, 2), (85, 605), (170, 1210)]);
    let masses =
        |over| (5..=14).map(|disc| mass(&list(over, Query::degree(5).disc(disc)))).collect::<Vec<_>>();
    assert_eq!(masses("Q_5[a]/(a^2 + 2)"), [120, 120, 120, 120, 125, 0, 0, 0, 0, 0]);
    for over in ["Q_5[a]/(a^2 + 5)", "Q_5[a]/(a^2 + 10)"] {
        assert_eq!(masses(over), [20, 20, 20, 20, 0, 100, 100, 100, 100, 125]);
    }
}

fn construct(over: &str, construction: Construction) -> Vec<Extension> {
    Options::new().construct(&field(over), construction).unwrap()
}

#[test]
fn tame_and_degree_p_constructions_give_the_listed_classes() {
    let bases = [
        ("Q_2", 2),
        ("Q_4", 2),
        ("Q_2[a]/(a^3 - 2)", 2),
        ("Q_3", 3),
        ("Q_3[a]/(a^2 + 3)", 3),
        ("Q_9", 3),
        ("Q_3[a]/(a^3 + 3a + 3)", 3),
        ("Q_5[a]/(a^2 + 5)", 5),
    ];
    for (over, p) in bases {
        assert_eq!(
            classes(&construct(over, Construction::DegreeP)),
            classes(&list(over, Query::degree(p).e(p))),
            "{over}"
        );
        let degree = p * p - 1;
        assert_eq!(mass(&construct(over, Construction::Tame { degree })), degree as i128);
    }
}

/// The proposition claims 8, 128, 81 and 64 classes.
#[test]
fn independent_families_keep_one_polynomial_of_each_class() {
    for (over, exponent, size) in [("Q_2", 2, 7), ("Q_2", 3, 31), ("Q_3", 2, 27), ("Q_4", 2, 30)] {
        let rows = construct(over, Construction::Independent { exponent });
        assert_eq!(rows.len(), size);
        for (i, row) in rows.iter().enumerate() {
            let is_same = |other: &Extension| {
                Options::new().isomorphism(row.poly(), other.poly()).unwrap().is_isomorphic()
            };
            assert!(!rows[..i].iter().any(is_same), "{row}");
        }
    }
    // Both are in the family, and 1 + 3^4 is a ninth power.
    let [f, g] = ["x^9 + 3", "x^9 + 3 + 3^5"].map(|text| field("Q_3").polynomial(text).unwrap());
    assert!(Options::new().isomorphism(&f, &g).unwrap().is_isomorphic());
}

#[test]
fn both_algorithms_of_the_thesis_give_the_listed_classes() {
    let cases = [
        ("Q_2", 2, 3),
        ("Q_2", 4, 6),
        ("Q_2", 4, 8),
        ("Q_2", 6, 6),
        ("Q_3", 3, 4),
        ("Q_3", 4, 3),
        ("Q_4", 2, 2),
        ("F_2((t))", 2, 4),
        ("Q_2", 4, 7),
    ];
    for (over, degree, disc_exponent) in cases {
        let listed = classes(&list(over, Query::degree(degree).e(degree).disc(disc_exponent)));
        for construction in [
            Construction::ByRoots { degree, disc_exponent },
            Construction::ByCharacteristicPolynomials { degree, disc_exponent },
        ] {
            assert_eq!(classes(&construct(over, construction)), listed, "{over}, {construction:?}");
        }
    }
    assert_eq!(construct("Q_2", Construction::ByRoots { degree: 4, disc_exponent: 11 }).len(), 20);
    assert_eq!(construct("Q_3", Construction::ByRoots { degree: 9, disc_exponent: 12 }).len(), 6);
}

#[test]
fn galois_extensions_of_degree_p_squared() {
    for (over, p) in [("Q_2", 2), ("Q_3", 3), ("Q_2[a]/(a^2 + 1)", 2), ("Q_4", 2), ("Q_5", 5)] {
        let mut all = Vec::new();
        for (group, subfields) in [(Group::Cyclic, 1), (Group::Elementary, p + 1)] {
            let rows = construct(over, Construction::GaloisOfDegreePSquared(group));
            let by_e = [1, p, p * p].map(|e| Some(rows.iter().filter(|row| row.e() == e).count() as i128));
            assert_eq!(by_e, yamagishi(&field(over), group).unwrap().map(|count| count.to_i128()), "{over}");
            for row in rows.iter().filter(|row| row.e() == p).take(3) {
                assert_eq!(Options::new().subfields(row.poly()).unwrap().len(), subfields, "{over}: {row}");
            }
            all.extend(polys(&rows));
        }
        let mut listed = polys(&list(over, Query::degree(p * p).galois(true)));
        all.sort();
        listed.sort();
        assert_eq!(all, listed, "{over}");
    }
}

#[test]
fn shafarevich_counts_the_galois_extensions_of_degree_27() {
    // C_27, C_9 × C_3, C_3³, E_1 and C_9 ⋊ C_3, by their generators and automorphisms.
    let groups = [(1, 18), (2, 108), (3, 11232), (2, 432), (2, 54)];
    let counts = groups.map(|(generators, order)| {
        shafarevich(&field("Q_3"), 3, generators, order).unwrap().to_i128().unwrap()
    });
    assert_eq!(counts.iter().sum::<i128>(), count("Q_3", Query::degree(27).galois(true)).1);
    assert!(shafarevich(&field("Q_2"), 1, 1, 1).is_err());
}

#[test]
fn the_e1_extension_has_the_subfields_of_its_group() {
    let description = Options::new().describe(&e1_extension(3).unwrap()).unwrap();
    let subfields = Options::new().subfields(description.poly().unwrap()).unwrap();
    let copies = |degree| {
        subfields.iter().filter(|(row, _)| row.e() * row.f() == degree).map(|(_, n)| n).sum::<usize>()
    };
    // Only E_1 and C_3³ have 13 subgroups of order 3, and the latter has 13 of order 9.
    assert_eq!((description.is_galois(), copies(3), copies(9)), (true, 4, 13));
}

#[test]
fn the_largest_bound_on_the_discriminant_is_no_bound() {
    let count = Options::new()
        .count_extensions(&"Q_2".parse().unwrap(), &Query::degree(4).max_disc(u64::MAX))
        .unwrap();
    assert_eq!(count.extensions().to_string(), "107");
}
