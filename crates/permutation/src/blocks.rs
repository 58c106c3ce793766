//! The blocks of a transitive group.

use std::collections::BTreeSet;

use henselian_algebra::{control, memory};
use malachite_base::num::arithmetic::traits::CoprimeWith;

use crate::chain::Chain;
use crate::element::{Element, orbits};

/// The least block that holds 0 and `points`, by Atkinson's merging of classes.
fn least_block<E: Element>(degree: usize, generators: &[E], points: &[usize]) -> Vec<usize> {
    fn root(parent: &mut [usize], mut point: usize) -> usize {
        while parent[point] != point {
            parent[point] = parent[parent[point]];
            point = parent[point];
        }
        point
    }
    control::checkpoint();
    let mut parent: Vec<usize> = (0..degree).collect();
    let mut pairs: Vec<_> = points.iter().map(|&point| (0, point)).collect();
    while let Some((a, b)) = pairs.pop() {
        let (a, b) = (root(&mut parent, a), root(&mut parent, b));
        if a != b {
            parent[a.max(b)] = a.min(b);
            pairs.extend(generators.iter().map(|g| (g.image(a), g.image(b))));
        }
    }
    (0..degree).filter(|&point| root(&mut parent, point) == 0).collect()
}

/// Every block that holds 0, by rising size. The chain's base starts with 0.
pub(crate) fn blocks<E: Element>(degree: usize, generators: &[E], chain: &Chain<E>) -> Vec<Vec<usize>> {
    let suborbits = orbits(degree, &chain.generators(1));
    let mut suborbit_of = vec![0; degree];
    for (i, suborbit) in suborbits.iter().enumerate() {
        suborbit.iter().for_each(|&point| suborbit_of[point] = i);
    }
    // The block of 0 and 0^g depends only on the suborbit, and only on the cyclic group of g.
    let mut done = vec![false; suborbits.len()];
    let mut found = BTreeSet::from([vec![0]]);
    let mut pending = Vec::new();
    for (i, suborbit) in suborbits.iter().enumerate().skip(1) {
        if done[i] {
            continue;
        }
        let g = chain.to_base(0, suborbit[0]);
        let cycle: Vec<_> =
            std::iter::successors(Some(0), |&p| Some(g.image(p)).filter(|&p| p != 0)).collect();
        for k in (1..cycle.len()).filter(|k| k.coprime_with(cycle.len())) {
            done[suborbit_of[cycle[k]]] = true;
        }
        let block = least_block(degree, generators, &suborbit[..1]);
        if found.insert(block.clone()) {
            pending.push((block, vec![suborbit[0]]));
        }
    }
    // Every block is a join of those.
    let spanning: Vec<usize> = pending.iter().map(|(_, points)| points[0]).collect();
    while let Some((block, points)) = pending.pop() {
        for &point in spanning.iter().filter(|point| block.binary_search(point).is_err()) {
            let points = [&points[..], &[point]].concat();
            let join = least_block(degree, generators, &points);
            if !found.contains(&join) {
                memory::need(16 * join.len());
                found.insert(join.clone());
                pending.push((join, points));
            }
        }
    }
    let mut blocks: Vec<_> = found.into_iter().collect();
    blocks.sort_by_key(Vec::len);
    blocks
}
