//! Invariants under conjugacy of a solvable transitive group of small degree, the cheap ones first.
//!
//! 1. The order and the orbitals, the orbits on pairs of points.
//! 2. For each coset of the derived group, the cycles of its elements, with each arrow coloured by its orbital.
//! 3. For each conjugacy class, how multiplying by it changes the classes.

use std::collections::HashMap;

use henselian_algebra::control;

use super::bytes::Bytes;
use super::hash::{multiset, pair, shorten};
use crate::chain::Chain;
use crate::element::{Element, orbits};
use crate::permutation::Permutation;

/// The largest degree in the table.
pub const MAX_DEGREE: usize = 23;

/// Gives hashes of more and more invariants of a transitive group to `wants_more`, until it has enough. A group
/// that is not solvable has none.
pub fn fingerprints(degree: usize, generators: &[Permutation], wants_more: &mut dyn FnMut(u32) -> bool) {
    match degree {
        1..=16 => Subject::<16>::examine(degree, generators, wants_more),
        17..=MAX_DEGREE => Subject::<32>::examine(degree, generators, wants_more),
        _ => {}
    }
}

struct Subject<const N: usize> {
    degree: usize,
    generators: Vec<Bytes<N>>,
    order: u64,
    /// The orbits of the stabilizer of 0.
    suborbits: Vec<Vec<usize>>,
    /// An invariant of the orbital of each pair.
    colours: [[u64; N]; N],
}

impl<const N: usize> Subject<N> {
    fn examine(degree: usize, generators: &[Permutation], wants_more: &mut dyn FnMut(u32) -> bool) {
        let Some(subject) = Self::new(degree, generators) else { return };
        let mut hash = subject.order;
        for invariant in [Self::orbitals, Self::cosets, Self::classes] {
            hash = pair(hash, invariant(&subject));
            if !wants_more(shorten(hash)) {
                return;
            }
        }
    }

    fn new(degree: usize, generators: &[Permutation]) -> Option<Self> {
        let generators: Vec<_> = generators.iter().map(Bytes::new).collect();
        let mut chain = Chain::trivial(degree, &[0]);
        if !generators.iter().all(|g| chain.add_solvable(g, &generators)) {
            return None;
        }
        let order = chain.orbit_lengths().product::<usize>() as u64;
        let suborbits = orbits(degree, &chain.generators(1));
        let colours = orbital_colours(degree, &chain, &suborbits);
        Some(Subject { degree, generators, order, suborbits, colours })
    }

    fn orbitals(&self) -> u64 {
        multiset(self.colours[0][..self.degree].iter().copied())
    }

    /// An invariant of an element: the colours of the arrows from each point to its images under a few powers.
    #[inline]
    fn cycles(&self, g: &Bytes<N>) -> u64 {
        let square = g.times(g);
        let fourth = square.times(&square);
        let mut sum = 0u64;
        for point in 0..self.degree {
            let row = &self.colours[point % N];
            let arrows = row[g.image(point)]
                ^ row[square.image(point)].rotate_left(13)
                ^ row[g.image(square.image(point))].rotate_left(29)
                ^ row[fourth.image(point)].rotate_left(43);
            sum = sum.wrapping_add(arrows);
        }
        sum
    }

    fn cosets(&self) -> u64 {
        let mut chain = Chain::trivial(self.degree, &[0]);
        for (i, a) in self.generators.iter().enumerate() {
            for b in &self.generators[..i] {
                chain.add_solvable(&a.commutator(b), &self.generators);
            }
        }
        let stabilizer = chain.elements(1);
        let transversal: Vec<_> = chain.orbit(0).map(|point| chain.to_base(0, point).inverted()).collect();

        // With the squares first, the high bits of a coset's index are its coordinates in G/G².
        let mut cosets = vec![Bytes::identity(N)];
        self.generators.iter().for_each(|g| extend_cosets(&mut chain, &mut cosets, g.times(g)));
        let in_squares = cosets.len();
        self.generators.iter().for_each(|g| extend_cosets(&mut chain, &mut cosets, *g));

        // Conjugation keeps the cosets, so it is enough to send 0 to one point of each suborbit.
        let mut is_first = [false; N];
        self.suborbits.iter().for_each(|suborbit| is_first[suborbit[0]] = true);
        let of_coset = |coset: &Bytes<N>| {
            control::checkpoint();
            let starts =
                transversal.iter().filter(|u| is_first[coset.image(u.image(0))]).map(|u| u.times(coset));
            let of_start = |start: Bytes<N>| {
                let elements = multiset(stabilizer.iter().map(|h| pair(0, self.cycles(&h.times(&start)))));
                pair(self.colours[0][start.image(0)], elements)
            };
            pair(0, multiset(starts.map(of_start)))
        };
        let mut values: Vec<_> =
            cosets.chunks(in_squares).map(|part| multiset(part.iter().map(of_coset))).collect();
        // The transform passes to the subgroups of index 2 and back, and so sees the linear structure.
        for _ in 0..2 {
            walsh_transform(&mut values);
            values.iter_mut().for_each(|value| *value = pair(0, *value));
        }
        multiset(values)
    }

    fn classes(&self) -> u64 {
        let elements = Chain::new(self.degree, &[], &self.generators, &self.generators).elements(0);
        let index: HashMap<Bytes<N>, usize> = elements.iter().copied().zip(0..).collect();
        let conjugations = self.generators.iter().map(|by| {
            let images = elements.iter().map(|g| index[&g.conjugate(by)] as u32);
            Permutation::new(images.collect()).expect("conjugation is a bijection")
        });
        let classes = orbits(elements.len(), &conjugations.collect::<Vec<_>>());
        let mut colours = vec![0; elements.len()];
        let paint = |colours: &mut Vec<u64>, of_classes: Vec<u64>| {
            for (class, colour) in classes.iter().zip(of_classes) {
                class.iter().for_each(|&i| colours[i] = colour);
            }
        };
        let first = classes.iter().map(|class| pair(class.len() as u64, self.cycles(&elements[class[0]])));
        paint(&mut colours, first.collect());
        for _ in 0..2 {
            let mut roots = vec![0u64; elements.len()];
            let squares: Vec<_> = elements.iter().map(|g| index[&g.times(g)]).collect();
            for (i, &square) in squares.iter().enumerate() {
                roots[square] = roots[square].wrapping_add(colours[i]);
            }
            let refined =
                classes.iter().map(|c| pair(pair(colours[c[0]], colours[squares[c[0]]]), roots[c[0]]));
            let refined = refined.collect();
            paint(&mut colours, refined);
        }
        multiset(classes.iter().map(|class| {
            control::checkpoint();
            let g = &elements[class[0]];
            let moves =
                elements.iter().zip(&colours).map(|(x, &colour)| pair(colour, colours[index[&g.times(x)]]));
            pair(colours[class[0]], multiset(moves))
        }))
    }
}

/// Colours each pair by the size of its orbital and whether that is its own reverse, and then twice by the
/// colours of the paths of two steps between its points.
fn orbital_colours<const N: usize>(
    degree: usize,
    chain: &Chain<Bytes<N>>,
    suborbits: &[Vec<usize>],
) -> [[u64; N]; N] {
    let mut suborbit_of = [0; N];
    for (i, suborbit) in suborbits.iter().enumerate() {
        suborbit.iter().for_each(|&point| suborbit_of[point] = i as u8);
    }
    let mut orbital = [[0; N]; N];
    for (a, row) in orbital[..degree].iter_mut().enumerate() {
        let to_zero = chain.to_base(0, a);
        *row = std::array::from_fn(|b| suborbit_of[to_zero.image(b)]);
    }
    let mut colours = [0; N];
    for (i, suborbit) in suborbits.iter().enumerate() {
        let kind = u64::from(i == 0) + u64::from(orbital[suborbit[0]][0] as usize == i);
        colours[i] = pair(suborbit.len() as u64, kind);
    }
    for _ in 0..2 {
        let old = colours;
        let colour = |a: usize, b: usize| old[orbital[a][b] as usize % N];
        for (i, suborbit) in suborbits.iter().enumerate() {
            let paths = (0..degree).map(|via| pair(colour(0, via), colour(via, suborbit[0])));
            colours[i] = pair(old[i], multiset(paths));
        }
    }
    orbital.map(|row| row.map(|i| colours[i as usize % N]))
}

/// Adds `g` to a group that holds the derived group, and extends the list of the cosets in it.
fn extend_cosets<const N: usize>(chain: &mut Chain<Bytes<N>>, cosets: &mut Vec<Bytes<N>>, g: Bytes<N>) {
    let (old, mut power) = (cosets.len(), g);
    while !chain.contains(&power) {
        for i in 0..old {
            cosets.push(cosets[i].times(&power));
        }
        power.append(&g);
    }
    chain.add_normalizing(g);
}

fn walsh_transform(values: &mut [u64]) {
    for bit in (0..values.len().ilog2()).map(|k| 1 << k) {
        for i in (0..values.len()).filter(|i| i & bit == 0) {
            let (a, b) = (values[i], values[i | bit]);
            (values[i], values[i | bit]) = (a.wrapping_add(b), a.wrapping_sub(b));
        }
    }
}
