//! Collecting and sorting, for code that is compiled for many rings.
//!
//! The standard library compiles its loops again for each closure and each type, and a sort is some 8 KB of code.
//! These take a call for each entry instead, which is little beside arithmetic on polynomials.

use std::cmp::Ordering;

/// [`Iterator::collect`] into a `Vec`, with one loop for each type of item.
pub trait IntoList: Iterator + Sized {
    /// The items in order.
    #[inline]
    fn list(mut self) -> Vec<Self::Item> {
        drain(self.size_hint().0, &mut self)
    }

    /// The items of the `parts` of each item, in order.
    #[inline]
    fn flat_list<I: IntoIterator>(self, mut parts: impl FnMut(Self::Item) -> I) -> Vec<I::Item> {
        let mut list = Vec::new();
        for item in self {
            for part in parts(item) {
                list.push(part);
            }
        }
        list
    }
}

impl<I: Iterator> IntoList for I {}

/// An iterator behind a trait object. With a single method, it adds far less code than a `dyn Iterator` or a `dyn FnMut`.
pub trait Items<T> {
    /// [`Iterator::next`].
    fn next_item(&mut self) -> Option<T>;
}

impl<I: Iterator> Items<I::Item> for I {
    fn next_item(&mut self) -> Option<I::Item> {
        self.next()
    }
}

#[inline(never)]
fn drain<T>(capacity: usize, items: &mut dyn Items<T>) -> Vec<T> {
    let mut list = Vec::with_capacity(capacity);
    while let Some(item) = items.next_item() {
        list.push(item);
    }
    list
}

/// A stable sort.
pub fn sort<T: Ord>(list: &mut [T]) {
    sort_by(list, T::cmp);
}

/// A stable sort by a key.
pub fn sort_by_key<T, K: Ord>(list: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(list, |a, b| key(a).cmp(&key(b)));
}

/// A stable sort by a comparison. One compiled sort, of the positions, serves every type.
pub fn sort_by<T>(list: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if list.len() > 1 {
        let swaps = sorting_swaps(list.len(), &|i, j| compare(&list[i], &list[j]));
        for (place, &other) in swaps.iter().enumerate() {
            list.swap(place, other);
        }
    }
}

/// The positions below `len` in classes of equal ones, from the least class up.
pub fn classes(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<Vec<usize>> {
    sorted_positions(len, compare).chunk_by(|&i, &j| compare(i, j).is_eq()).map(<[_]>::to_vec).collect()
}

fn sorted_positions(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions: Vec<_> = (0..len).collect();
    positions.sort_by(|&i, &j| compare(i, j));
    positions
}

/// For each place in turn, the place to swap it with.
fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources = sorted_positions(len, compare);
    for place in 0..len {
        // An entry from an earlier place went where that place was swapped to. Each move is followed once.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Rng, seeded};

    #[test]
    fn sorts_agree_with_the_stable_one() {
        let mut rng = seeded(1);
        for len in 0..200 {
            let mut pairs = (0..len).map(|i| (rng.next_u32() % 20, i)).list();
            let mut expected = pairs.clone();
            expected.sort_by_key(|pair| pair.0);
            sort_by_key(&mut pairs, |pair| pair.0);
            assert_eq!(pairs, expected);
        }
    }
}
