//! An invariant under isomorphism of a small group, read from its table of multiplication.

use std::collections::HashMap;

use super::hash::{multiset, pair, shorten};
use crate::group::Group;

/// The largest order in the table of small groups.
pub const MAX_ORDER: usize = 127;

/// The product of the elements a and b is at `[b][a]`, and 0 is the identity.
fn multiplication(group: &Group) -> Vec<Vec<usize>> {
    // An element is known by the images of a base.
    let mut elements = vec![group.base()];
    let mut index = HashMap::from([(elements[0].clone(), 0)]);
    let mut by_generator = vec![Vec::new(); group.generators().len()];
    let mut words = Vec::new();
    let mut next = 0;
    while next < elements.len() {
        for (k, g) in group.generators().iter().enumerate() {
            let product: Vec<_> = elements[next].iter().map(|&point| g.apply(point)).collect();
            by_generator[k].push(*index.entry(product.clone()).or_insert_with(|| {
                elements.push(product);
                words.push((next, k));
                elements.len() - 1
            }));
        }
        next += 1;
    }
    let mut table = vec![(0..elements.len()).collect::<Vec<_>>()];
    for (shorter, k) in words {
        table.push(table[shorter].iter().map(|&a| by_generator[k][a]).collect());
    }
    table
}

/// Colours each element by its order, and refines the colours along products, powers and commutators.
pub fn fingerprint(group: &Group) -> u32 {
    let table = multiplication(group);
    let all = || 0..table.len();
    let times = |a: usize, b: usize| table[b][a];
    let powers =
        |a| std::iter::successors(Some(0), move |&power| Some(times(power, a)).filter(|&next| next != 0));
    let inverses: Vec<usize> = all().map(|a| powers(a).last().unwrap_or(0)).collect();
    let mut colours: Vec<u64> = all().map(|a| pair(0, powers(a).count() as u64)).collect();
    for _ in 0..3 {
        let with = |a: usize, b: usize| {
            let commutator = times(inverses[times(b, a)], times(a, b));
            let square = times(a, a);
            let related = [
                b,
                times(a, b),
                commutator,
                times(square, commutator),
                times(square, times(b, b)),
                times(square, times(a, commutator)),
            ];
            related.into_iter().fold(0, |hash, c| pair(hash, colours[c]))
        };
        colours = all().map(|a| pair(colours[a], multiset(all().map(|b| with(a, b))))).collect();
    }
    shorten(multiset(colours))
}
