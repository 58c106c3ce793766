//! Writes the table of hashes from the output of `scripts/groups.g`, or with `--check` tests the compiled table
//! against it. `scripts/group-table` does both.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Instant;

use henselian_permutation::tabulation::{PRIMES, fingerprints, small_fingerprint};
use henselian_permutation::{Group, Label, Permutation, Selector};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const DISGUISES: usize = 5;

struct Transitive<'a> {
    number: u32,
    order: u64,
    /// The mask of the primes for which it is a candidate.
    primes: u16,
    name: &'a str,
    group: Group,
}

#[derive(Default)]
struct Library<'a> {
    counts: BTreeMap<usize, u32>,
    transitive: BTreeMap<usize, Vec<Transitive<'a>>>,
    small: Vec<(&'a str, Group)>,
    aliases: Vec<(&'a str, &'a str)>,
}

fn numbers<T: std::str::FromStr>(list: &str) -> Vec<T> {
    list.split_terminator(',').map(|word| word.parse().ok().expect("a number")).collect()
}

fn read_group(text: &str) -> Group {
    let generators: Vec<_> =
        text.split(' ').map(|g| Permutation::new(numbers(g)).expect("a permutation")).collect();
    Group::new(generators[0].degree(), generators)
}

fn read(text: &str) -> Library<'_> {
    let mut library = Library::default();
    assert!(text.ends_with("end\n"), "the input is cut short");
    for line in text.lines() {
        match line.split('\t').collect::<Vec<_>>()[..] {
            ["degree", degree, count] => drop(library.counts.insert(numbers(degree)[0], numbers(count)[0])),
            ["transitive", degree, number, order, primes, name, generators] => {
                let bit = |p: &u64| 1 << PRIMES.binary_search(p).expect("a listed prime");
                let (number, order) = (numbers(number)[0], numbers(order)[0]);
                let (primes, group) = (numbers(primes).iter().map(bit).sum(), read_group(generators));
                let groups = library.transitive.entry(numbers(degree)[0]).or_default();
                groups.push(Transitive { number, order, primes, name, group });
            }
            ["small", name, generators] => library.small.push((name, read_group(generators))),
            ["alias", alias, name] => library.aliases.push((alias, name)),
            ["end"] => {}
            _ => panic!("cannot read the line {line}"),
        }
    }
    library
}

fn fingerprint(group: &Group, stage: usize) -> Option<u32> {
    let mut hashes = Vec::new();
    fingerprints(group.degree(), group.generators(), &mut |hash| {
        hashes.push(hash);
        hashes.len() <= stage
    });
    hashes.get(stage).copied()
}

/// The group that `group` and `more` generate.
fn joined(group: &Group, more: impl IntoIterator<Item = Permutation>) -> Group {
    Group::new(group.degree(), group.generators().iter().cloned().chain(more).collect())
}

/// The orders of the primary cyclic factors of an abelian quotient, rising for each prime.
fn invariants(group: &Group, kernel: &Group) -> Vec<u64> {
    let mut orders = Vec::new();
    for p in PRIMES {
        let powers = |k: u32| joined(kernel, group.generators().iter().map(|g| g.pow(p.pow(k)))).order();
        // The number of factors whose order p^(k+1) divides.
        let rank = |k: u32| u64::try_from(&(powers(k) / powers(k + 1))).expect("a small index").ilog(p);
        let ranks: Vec<_> = (0..).map(rank).take_while(|&rank| rank > 0).collect();
        let order = |place: u32| p.pow(ranks.iter().filter(|&&rank| rank > place).count() as u32);
        orders.extend((0..ranks.first().copied().unwrap_or(0)).rev().map(order));
    }
    orders
}

/// The columns `fixed cyclic blocks abelian`.
fn structure(group: &Group) -> String {
    let (generators, stabilizer) = (group.generators(), group.stabilizer(0));
    let commutator = |a: &Permutation, b: &Permutation| b.then(a).inverse().then(a).then(b);
    let commutators = generators.iter().flat_map(|a| generators.iter().map(move |b| commutator(a, b)));
    let derived = group.normal_closure(commutators.collect());
    let kernel = joined(&derived, stabilizer.generators().iter().cloned());
    let cyclic = (1..).find(|&k| generators.iter().all(|g| kernel.contains(&g.pow(k)))).expect("an exponent");
    let sizes =
        group.blocks().into_iter().map(|block| block.len()).filter(|size| (2..group.degree()).contains(size));
    let blocks = sizes.fold(0u16, |mask, size| mask | 1 << (size - 2));
    let abelian: Vec<_> = invariants(group, &derived).iter().map(u64::to_string).collect();
    let abelian = if abelian.is_empty() { "1".to_owned() } else { abelian.join(",") };
    format!("{} {cyclic} {blocks:x} {abelian}", stabilizer.fixed_points().len())
}

/// The lines of one degree: stage by stage, the groups that still share a hash with a candidate are told apart.
fn separate(degree: usize, groups: &[Transitive]) -> Vec<String> {
    let (mut lines, mut used) = (Vec::new(), BTreeSet::new());
    let (mut tied, mut stage) = (Vec::from_iter(groups), 0);
    while !tied.is_empty() {
        eprintln!("degree {degree}: {} groups reach stage {}", tied.len(), stage + 1);
        let mut by_hash: BTreeMap<u32, Vec<&Transitive>> = BTreeMap::new();
        for t in tied.drain(..) {
            let hash =
                fingerprint(&t.group, stage).unwrap_or_else(|| panic!("{degree}T{} stays tied", t.number));
            by_hash.entry(hash).or_default().push(t);
        }
        for (hash, sharing) in by_hash {
            assert!(used.insert(hash), "two stages have the hash {hash:x}");
            match sharing[..] {
                _ if sharing.iter().all(|t| t.primes == 0) => {}
                [Transitive { number, order, primes, name, group }] => lines.push((
                    *number,
                    format!("{hash:x} {number} {order} {primes:x} {} {name}", structure(group)),
                )),
                _ => {
                    lines.push((u32::MAX, format!("{hash:x}")));
                    tied.extend(sharing);
                }
            }
        }
        stage += 1;
    }
    lines.sort();
    lines.into_iter().map(|(_, line)| line.trim_end().into()).collect()
}

fn write(library: &Library) {
    println!(
        "Written by scripts/group-table; see table.rs. The numbering is that of GAP's library transgrp."
    );
    for (&degree, groups) in &library.transitive {
        println!("={degree} {}\n{}", library.counts[&degree], separate(degree, groups).join("\n"));
    }
    println!("=small");
    let hashes: Vec<_> = library.small.iter().map(|(_, group)| small_fingerprint(group)).collect();
    for ((name, group), hash) in library.small.iter().zip(&hashes) {
        if !name.is_empty() && !group.is_abelian() {
            assert_eq!(hashes.iter().filter(|other| *other == hash).count(), 1, "{name} is tied");
            println!("{hash:x} {name}");
        }
    }
    println!("=aliases");
    library.aliases.iter().for_each(|(alias, name)| println!("{alias}={name}"));
}

/// A random conjugate on other generators.
fn disguise(group: &Group, rng: &mut ChaCha8Rng) -> Group {
    let mut images: Vec<u32> = (0..group.degree() as u32).collect();
    images.sort_by_cached_key(|_| rng.next_u64());
    let by = Permutation::new(images).expect("a permutation");
    let mut pool: Vec<_> = group.generators().iter().map(|g| by.inverse().then(g).then(&by)).collect();
    pool.push(Permutation::identity(group.degree()));
    for _ in 0..100 {
        let [i, j] = [(); 2].map(|()| rng.next_u32() as usize % pool.len());
        if i != j {
            pool[i] = pool[i].then(&pool[j]);
        }
    }
    Group::new(group.degree(), pool)
}

/// The same abstract group on two copies of its points, where no label names it.
fn doubled(group: &Group) -> Group {
    let n = group.degree();
    let double = |g: &Permutation| (0..2 * n).map(|x| (g.apply(x % n) + x / n * n) as u32).collect();
    Group::new(2 * n, group.generators().iter().filter_map(|g| Permutation::new(double(g))).collect())
}

fn check(library: &Library) {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    for (&degree, groups) in &library.transitive {
        let mut times = Vec::new();
        for t in groups {
            let label = Label::new(degree, t.number).ok();
            assert_eq!(label.is_some(), t.primes != 0);
            let mut microseconds = [0.0; DISGUISES].map(|_| {
                let group = disguise(&t.group, &mut rng);
                let start = Instant::now();
                assert_eq!(group.label(), label, "{degree}T{}", t.number);
                let elapsed = start.elapsed();
                assert_eq!(group.order(), t.order);
                elapsed.as_secs_f64() * 1e6
            });
            let Some(label) = label else { continue };
            microseconds.sort_by(f64::total_cmp);
            times.push((microseconds[DISGUISES / 2], label));
            assert_eq!(label.is_abelian(), t.group.is_abelian());
            assert_eq!(doubled(&t.group).name().unwrap_or_default(), t.name, "{label}");
        }
        let mean = times.iter().map(|(time, _)| time).sum::<f64>() / times.len() as f64;
        let (worst, label) = times.iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("a cyclic group");
        println!(
            "degree {degree}: {} candidates, mean {mean:.0} µs, worst {worst:.0} µs ({label})",
            times.len()
        );
    }
    let mut named: BTreeMap<String, &str> = BTreeMap::new();
    for (name, group) in &library.small {
        assert_eq!(doubled(&disguise(group, &mut rng)).name().unwrap_or_default(), *name);
    }
    // Different names must not be read as spellings of one another.
    let transitive = library.transitive.values().flatten().map(|t| t.name);
    for name in transitive.chain(library.small.iter().map(|(name, _)| *name)).filter(|name| !name.is_empty())
    {
        let selector: Selector = name.parse().expect("a known name");
        assert_eq!(*named.entry(format!("{selector:?}")).or_insert(name), name);
    }
}

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).expect("the output of scripts/groups.g");
    let library = read(&text);
    if std::env::args().any(|argument| argument == "--check") { check(&library) } else { write(&library) }
}
