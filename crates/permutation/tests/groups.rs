//! Orders, membership, stabilizers and blocks, against enumeration and against formulas.

use std::collections::BTreeSet;

use henselian_algebra::Natural;
use henselian_permutation::{Group, Permutation};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn mapping(degree: usize, image: impl Fn(usize) -> usize) -> Permutation {
    Permutation::new((0..degree).map(|point| image(point) as u32).collect()).unwrap()
}

fn shuffled(degree: usize, rng: &mut ChaCha8Rng) -> Permutation {
    let mut images: Vec<u32> = (0..degree as u32).collect();
    images.sort_by_cached_key(|_| rng.next_u64());
    Permutation::new(images).unwrap()
}

fn enumerate(degree: usize, generators: &[Permutation]) -> BTreeSet<Permutation> {
    let mut pending = vec![Permutation::identity(degree)];
    let mut elements = BTreeSet::from_iter(pending.clone());
    while let Some(g) = pending.pop() {
        pending.extend(generators.iter().map(|h| g.then(h)).filter(|h| elements.insert(h.clone())));
    }
    elements
}

#[test]
fn small_groups_agree_with_enumeration() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..700 {
        let degree = 1 + round % 7;
        let mut random = || shuffled(degree, &mut rng).pow(1 + rng.next_u64() % 4);
        let generators: Vec<_> = (0..round % 4).map(|_| random()).collect();
        let (group, elements) = (Group::new(degree, generators.clone()), enumerate(degree, &generators));
        assert_eq!(group.order(), elements.len());
        assert_eq!(BTreeSet::from_iter(group.elements()), elements);
        assert_eq!(enumerate(degree, group.reduced().generators()), elements);

        let g = random();
        assert_eq!(group.contains(&g), elements.contains(&g));
        let conjugates: BTreeSet<_> = elements.iter().map(|h| h.inverse().then(&g).then(h)).collect();
        if conjugates.len() <= 20 {
            let closure = enumerate(degree, &Vec::from_iter(conjugates));
            assert_eq!(BTreeSet::from_iter(group.normal_closure(vec![g]).elements()), closure);
        }

        let point = round % degree;
        let fixing: BTreeSet<_> = elements.iter().filter(|g| g.apply(point) == point).cloned().collect();
        assert_eq!(group.stabilizer(point).order(), fixing.len());
        assert_eq!(enumerate(degree, group.stabilizer(point).generators()), fixing);

        let orbit = &group.orbits()[0];
        let subsets = (1..1 << degree).step_by(2).map(|set| (0..degree).filter(move |i| set >> i & 1 == 1));
        let is_block = |set: &Vec<usize>| {
            let keeps =
                |g: &Permutation| set.iter().all(|&x| set.contains(&g.apply(x)) == set.contains(&g.apply(0)));
            set.iter().all(|x| orbit.contains(x)) && elements.iter().all(keeps)
        };
        let blocks: BTreeSet<Vec<usize>> = subsets.map(Vec::from_iter).filter(is_block).collect();
        assert_eq!(BTreeSet::from_iter(group.blocks()), blocks);
    }
}

#[test]
fn no_points_give_the_trivial_group() {
    let group = Group::new(0, vec![Permutation::identity(0)]);
    assert_eq!(group.order(), 1u32);
    assert!(group.blocks().is_empty() && !group.is_transitive());
}

#[test]
fn a_cycle_on_many_points_has_a_block_for_each_divisor() {
    let n = 100_000;
    let group = Group::new(n, vec![mapping(n, |x| (x + 1) % n)]);
    assert_eq!(group.order(), n);
    assert_eq!(group.blocks().len(), 36);
    assert!(group.contains(&mapping(n, |x| (x + 77_777) % n)) && !group.contains(&mapping(n, |x| x ^ 1)));
}

#[test]
fn an_affine_group_is_primitive() {
    let p = 65_537;
    let group = Group::new(p, vec![mapping(p, |x| 3 * x % p), mapping(p, |x| (x + 1) % p)]);
    assert_eq!(group.order(), p * (p - 1));
    assert_eq!(group.stabilizer(5).fixed_points(), [5]);
    assert_eq!(group.blocks().len(), 2);
}

#[test]
fn sylow_subgroups_and_symmetric_groups_have_their_orders() {
    let swaps = (0..7).map(|k| mapping(128, |x| if x < 2 << k { x ^ 1 << k } else { x }));
    assert_eq!(Group::new(128, swaps.collect()).order(), Natural::from(1u32) << 127u32);
    let symmetric =
        Group::new(20, vec![mapping(20, |x| (x + 1) % 20), mapping(20, |x| if x < 2 { 1 - x } else { x })]);
    assert_eq!(symmetric.order(), (1..=20u64).product::<u64>());
}

#[test]
fn the_regular_elementary_group_has_a_block_for_each_subspace() {
    let group = Group::new(16, (0..4).map(|k| mapping(16, |x| x ^ 1 << k)).collect());
    assert_eq!(group.blocks().len(), 1 + 15 + 35 + 15 + 1);
}
