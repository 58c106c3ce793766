//! Lists with Galois groups, and their filters against the plain list and the invariants of each field.

use std::collections::BTreeMap;

use henselian::extensions::{Count, Extension, Query};
use henselian::{ErrorKind, Exporter, Field, Format, Options, Ratio, to_json};

fn field(name: &str) -> Field {
    name.parse().unwrap()
}

fn list(over: &str, query: Query) -> Vec<Extension> {
    field(over).extensions(&query, &Options::new()).unwrap().map(Result::unwrap).collect()
}

fn count(over: &str, query: Query) -> Count {
    field(over).count_extensions(&query, &Options::new().threads(2)).unwrap()
}

fn polys<'a>(rows: impl IntoIterator<Item = &'a Extension>) -> Vec<String> {
    rows.into_iter().map(|row| row.poly().to_string()).collect()
}

fn grouped<K: Ord>(rows: &[Extension], key: impl Fn(&Extension) -> K) -> BTreeMap<K, Vec<&Extension>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    rows.iter().for_each(|row| groups.entry(key(row)).or_default().push(row));
    groups
}

/// The list and the count of a `query` are those of the `expected` rows.
fn assert_selects(over: &str, query: Query, expected: &[&Extension]) {
    assert_eq!(polys(&list(over, query)), polys(expected.iter().copied()), "{over}, {query:?}");
    let mass: usize = expected.iter().map(|row| row.e() * row.f() / row.automorphisms()).sum();
    let count = count(over, query);
    assert_eq!(count.extensions().to_i128(), Some(mass as i128), "{over}, {query:?}");
    assert_eq!(count.classes().unwrap().to_i128(), Some(expected.len() as i128));
}

fn classes_by_label(count: &Count) -> Vec<(String, i128)> {
    let groups = count.groups().unwrap().iter();
    groups.map(|group| (group.transitive().unwrap().into(), group.classes().to_i128().unwrap())).collect()
}

fn tables() -> Vec<(&'static str, Query)> {
    vec![
        ("Q_2", Query::degree(4)),
        ("Q_2", Query::degree(6)),
        ("Q_2", Query::degree(8).max_disc(16)),
        ("Q_2", Query::degree(12).max_disc(14)),
        ("Q_3", Query::degree(6)),
        ("Q_3", Query::degree(8)),
        ("Q_3", Query::degree(9).max_disc(13)),
        ("Q_5", Query::degree(5)),
        ("Q_4", Query::degree(4).max_disc(6)),
        ("Q_2[a]/(a^2 + 1)", Query::degree(4).max_disc(10)),
        ("F_2((t))", Query::degree(4).max_disc(12)),
        ("F_3((t))", Query::degree(6).max_disc(10)),
    ]
}

#[test]
fn published_counts_by_group() {
    // J. Jones and D. Roberts, "A database of local fields".
    let quartics = count("Q_2", Query::degree(4).groups(true));
    let expected = [("4T1", 12), ("4T2", 7), ("4T3", 36), ("4T4", 1), ("4T5", 3)];
    assert_eq!(classes_by_label(&quartics), expected.map(|(label, classes)| (label.to_owned(), classes)));
    assert_eq!(quartics.extensions(), count("Q_2", Query::degree(4)).extensions());
    for (group, classes) in [("Q8", 6), ("D4", 18), ("C2^3", 1), ("8T1", 24), ("8T25", 2)] {
        assert_eq!(list("Q_2", Query::degree(8).group(group).unwrap()).len(), classes, "{group}");
    }
}

#[test]
fn abelian_counts_are_those_of_class_field_theory() {
    // Q_2* is Z × Z/2 × Z_2 and Q_3* is Z × Z/2 × Z_3. So they have (2n² − n²/2)/φ(n) cyclic quotients of the order
    // n = 2^k > 2, and (n² − n²/9)/φ(n) of the order n = 3^k.
    assert_eq!(list("Q_2", Query::degree(16).group("16T1").unwrap()).len(), 48);
    assert_eq!(list("Q_3", Query::degree(27).group("C27").unwrap()).len(), 36);
}

#[test]
fn rows_have_the_groups_of_their_polynomials() {
    for (over, query) in tables() {
        let rows = list(over, query.groups(true));
        assert_eq!(polys(&rows), polys(&list(over, query)));
        for row in rows.iter().step_by(5) {
            let (own, group) = (row.group().unwrap(), row.poly().galois_group().unwrap());
            assert_eq!(
                (own.transitive(), own.name(), own.order()),
                (group.transitive(), group.name(), group.order())
            );
            assert_eq!((own.slope_content(), own.mean_slope()), (group.slope_content(), group.mean_slope()));
        }
    }
}

#[test]
fn a_group_selects_its_rows() {
    for (over, query) in tables() {
        let rows = list(over, query.groups(true));
        for (label, own) in grouped(&rows, |row| row.group().unwrap().transitive().unwrap().to_owned()) {
            let selected = list(over, query.group(&*label).unwrap());
            assert_eq!(polys(&selected), polys(own), "{over}, {label}");
            assert!(selected[0].group().is_none());
        }
        // A name has a letter other than C, or a product other than the direct one, unless its group is abelian.
        let is_abelian = |name: &str| name.chars().all(|c| c.is_ascii_digit() || "Cx^".contains(c));
        let abelian = rows.iter().filter(|row| row.group().unwrap().name().is_some_and(is_abelian));
        assert_selects(over, query.abelian(true), &abelian.collect::<Vec<_>>());
    }
}

#[test]
fn a_name_selects_all_its_labels() {
    let rows = list("Q_2", Query::degree(6).groups(true));
    let named: Vec<_> = rows.iter().filter(|row| row.group().unwrap().name() == Some("S4")).collect();
    assert_eq!(named.len(), 6);
    assert_selects("Q_2", Query::degree(6).group("s_4").unwrap(), &named);
}

#[test]
fn slopes_and_indices_select_their_rows() {
    let more = [("Q_2", Query::degree(8).disc(24)), ("Q_2", Query::degree(16).max_disc(24))];
    for (over, query) in tables().into_iter().chain(more) {
        let rows = list(over, query);
        let families = grouped(&rows, |row| {
            let description = Options::new().describe_extension(row.poly()).unwrap();
            (
                description.visible_slopes().unwrap().to_vec(),
                description.indices_of_inseparability().unwrap().to_vec(),
            )
        });
        let those = |is_wanted: &dyn Fn(&[Ratio], &[u64]) -> bool| {
            let wanted = families.iter().filter(|((slopes, indices), _)| is_wanted(slopes, indices));
            let wanted: Vec<_> = wanted.flat_map(|(_, rows)| rows).collect();
            Vec::from_iter(rows.iter().filter(|row| wanted.iter().any(|other| std::ptr::eq(*row, **other))))
        };
        for ((slopes, indices), both) in &families {
            let by_slopes = query.slopes(Some(slopes)).unwrap();
            assert_selects(over, by_slopes, &those(&|own, _| own == slopes));
            assert_selects(over, query.indices(Some(indices)).unwrap(), &those(&|_, own| own == indices));
            assert_selects(over, by_slopes.indices(Some(indices)).unwrap(), both);
            let galois = both.iter().copied().filter(|row| row.automorphisms() == row.e() * row.f());
            assert_selects(
                over,
                by_slopes.indices(Some(indices)).unwrap().galois(true),
                &galois.collect::<Vec<_>>(),
            );
        }
    }
}

#[test]
fn families_add_up_to_krasners_number() {
    let total = |queries: &mut dyn Iterator<Item = Query>| -> i128 {
        queries.map(|query| count("Q_2", query).extensions().to_i128().unwrap()).sum()
    };
    let (octics, quartics) = (Query::degree(8).e(8), Query::degree(4).e(4));
    let triples = (0..=24).flat_map(|a| (0..=a).flat_map(move |b| (0..=b).map(move |c| [a, b, c, 0])));
    assert_eq!(
        total(&mut triples.map(|indices| octics.indices(Some(&indices)).unwrap())),
        total(&mut [octics].into_iter())
    );
    let pairs = (13..=60).flat_map(|a| (13..=a).map(move |b| [a, b].map(|n| Ratio::new(n, 12).unwrap())));
    assert_eq!(
        total(&mut pairs.map(|slopes| quartics.slopes(Some(&slopes)).unwrap())),
        total(&mut [quartics].into_iter())
    );
}

#[test]
fn shards_add_up() {
    let slopes = ["2", "3", "7/2"].map(|slope| slope.parse().unwrap());
    let queries = [
        Query::degree(6).groups(true),
        Query::degree(8).group("D4").unwrap(),
        Query::degree(8).slopes(Some(&slopes)).unwrap(),
    ];
    for query in queries {
        let shards: Vec<_> = (1..=5).map(|index| list("Q_2", query.shard(index, 5))).collect();
        assert!(shards.iter().filter(|shard| !shard.is_empty()).count() > 1);
        assert_eq!(polys(&shards.concat()), polys(&list("Q_2", query)));
        for (index, shard) in (1..).zip(&shards) {
            assert_selects("Q_2", query.shard(index, 5), &Vec::from_iter(shard));
            assert_selects("Q_2", query.shard(index, 5).groups(true), &Vec::from_iter(shard));
        }
    }
    let shard = Query::degree(8).shard(7, 40);
    assert_eq!(polys(&list("Q_2", shard.groups(true))), polys(&list("Q_2", shard)));
}

#[test]
fn an_impossible_group_has_its_reason() {
    let cases = [
        ("Q_2", Query::degree(4), "8T27", "has the degree 8"),
        ("Q_2", Query::degree(5), "5T5", "no extension of local fields"),
        ("Q_3", Query::degree(4), "S4", "does not occur for p = 3"),
        ("Q_2", Query::degree(4), "Q8", "no local field of degree 4"),
        ("Q_2", Query::degree(16), "C2^4", "needs more generators"),
        ("Q_2", Query::degree(64), "C4^3", "needs more generators"),
        ("Q_2", Query::degree(9), "C3^2", "needs more generators"),
        ("Q_2", Query::degree(64), "C8", "its order"),
        ("Q_2", Query::degree(4).galois(true), "D4", "not Galois"),
        ("Q_2", Query::degree(8).abelian(true), "Q8", "not abelian"),
        ("Q_2", Query::degree(4).f(2), "S4", "the other filters"),
    ];
    for (over, query, group, reason) in cases {
        let query = query.group(group).unwrap();
        let listing = field(over).extensions(&query, &Options::new()).unwrap();
        assert!(listing.warning().unwrap().contains(reason), "{group}: {:?}", listing.warning());
        assert_eq!(count(over, query).warning(), listing.warning());
        assert_eq!(listing.count(), 0);
    }
    assert!(!list("Q_4", Query::degree(9).group("C3^2").unwrap()).is_empty());
    assert!(count("Q_2", Query::degree(2).indices(Some(&[3, 0])).unwrap()).warning().is_some());
}

#[test]
fn bad_filters_are_invalid() {
    let query = Query::degree(4);
    let results = [
        query.group("4T6"),
        query.group("monster"),
        query.group(""),
        query.slopes(Some(&["1".parse().unwrap()])),
        query.indices(Some(&[0, 4, 8])),
        query.indices(Some(&[])),
    ];
    assert!(results.into_iter().all(|result| result.unwrap_err().kind() == ErrorKind::Invalid));
}

#[test]
fn groups_are_stored_and_exported() {
    let query = Query::degree(4).group("S4").unwrap().groups(true);
    let (row, count) = (to_json(&list("Q_2", query)[0]).unwrap(), to_json(&count("Q_2", query)).unwrap());
    assert!(row.ends_with(
        r#""transitive":"4T5","name":"S4","order":"24","slopes":["4/3","4/3"],"tame_degree":3,"unramified_degree":2,"mean_slope":"7/6","slope_content":"[4/3, 4/3]_3^2"}"#
    ));
    assert_eq!(to_json(&Extension::from_json(&row).unwrap()).unwrap(), row);
    assert_eq!(to_json(&Count::from_json(&count).unwrap()).unwrap(), count);
    let export = |format, json| Exporter::new(format).write(json).unwrap();
    assert!(export(Format::Csv, &row).ends_with(",4T5,S4,24,4/3; 4/3,3,2,7/6,\"[4/3, 4/3]_3^2\"\n"));
    assert!(export(Format::Csv, &count).ends_with("transitive,name,order\nQ_2,4,12,3,4T5,S4,24\n"));
    for json in [&row, &count] {
        assert!(export(Format::Gp, json).contains(r#""transitive", "4T5""#));
        assert!(export(Format::Latex, json).contains(r"S_{4},\ 4\mathrm{T}5"));
    }
}
