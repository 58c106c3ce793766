//! The transitive actions of a pro-p group with at most one relation. Nothing here knows of fields.

use std::collections::{BTreeMap, BTreeSet};

use henselian_permutation::{Group, Permutation};

/// A factor of a relation. The generators are numbered from 0.
#[derive(Clone, Copy)]
pub enum Factor {
    /// x^k.
    Power(usize, usize),
    /// [x, y] = x⁻¹y⁻¹xy.
    Commutator(usize, usize),
}

/// A pro-p group on `rank` generators, in which the product of `relation` is 1. It is free if that is empty.
pub struct Presentation {
    pub p: usize,
    pub rank: usize,
    pub relation: Vec<Factor>,
}

impl Presentation {
    /// For each k, the number of actions on `degree` points with the image nTk, up to renaming the points.
    ///
    /// An action is a tuple of permutations that satisfies the relation. They generate a p-group, which renaming
    /// moves into any one Sylow subgroup.
    pub fn transitive_actions(&self, degree: usize) -> BTreeMap<u32, usize> {
        let sylow = Sylow::new(self.p, degree);
        let order = sylow.elements.len();
        let mut classes = BTreeSet::new();
        let mut tuple = vec![0; self.rank];
        loop {
            if sylow.product(&self.relation, &tuple) == sylow.identity {
                let generators: Vec<_> = tuple.iter().map(|&g| &sylow.elements[g]).collect();
                classes.extend((0..degree).filter_map(|start| renamed(&generators, start)).min());
            }
            let Some(place) = tuple.iter().position(|&g| g + 1 < order) else { break };
            tuple[..place].fill(0);
            tuple[place] += 1;
        }

        let mut counts = BTreeMap::new();
        for images in classes {
            let generators = images.chunks(degree).map(|g| Permutation::new(g.to_vec()).unwrap()).collect();
            *counts.entry(Group::new(degree, generators).transitive_number().unwrap()).or_default() += 1;
        }
        counts
    }
}

/// The images under each generator, with the points named in the order in which a search from `start` meets them,
/// unless it misses some. Two transitive tuples are conjugate exactly if their least such lists agree.
fn renamed(generators: &[&Permutation], start: usize) -> Option<Vec<u32>> {
    let degree = generators[0].degree();
    let (mut met, mut names) = (Vec::with_capacity(degree), vec![None; degree]);
    met.push(start);
    names[start] = Some(0);
    let mut images = vec![0; generators.len() * degree];
    for name in 0..degree {
        let point = *met.get(name)?;
        for (index, g) in generators.iter().enumerate() {
            let image = g.apply(point);
            images[index * degree + name] = *names[image].get_or_insert_with(|| {
                met.push(image);
                met.len() as u32 - 1
            });
        }
    }
    Some(images)
}

/// A Sylow p-subgroup of a symmetric group, with its tables. An element is its place in `elements`.
struct Sylow {
    elements: Vec<Permutation>,
    identity: usize,
    inverses: Vec<usize>,
    products: Vec<Vec<usize>>,
}

impl Sylow {
    /// C_p wr … wr C_p, in which the k-th generator rotates the first p blocks of p^k points.
    fn new(p: usize, degree: usize) -> Self {
        let height = degree.ilog(p);
        assert_eq!(p.pow(height), degree);
        let rotation = |block: usize| {
            let image = |i| if i < p * block { (i + block) % (p * block) } else { i };
            Permutation::new((0..degree).map(|i| image(i) as u32).collect()).unwrap()
        };
        let elements = Group::new(degree, (0..height).map(|k| rotation(p.pow(k))).collect()).elements();
        assert_eq!(elements.len(), p.pow(((degree - 1) / (p - 1)) as u32));

        let places: BTreeMap<_, _> = elements.iter().map(Permutation::images).zip(0..).collect();
        let place = |g: Permutation| places[g.images()];
        Sylow {
            identity: place(Permutation::identity(degree)),
            inverses: elements.iter().map(|g| place(g.inverse())).collect(),
            products: elements.iter().map(|g| elements.iter().map(|h| place(g.then(h))).collect()).collect(),
            elements,
        }
    }

    fn product(&self, factors: &[Factor], tuple: &[usize]) -> usize {
        let times = |g: usize, h: usize| self.products[g][h];
        factors.iter().fold(self.identity, |g, &factor| match factor {
            Factor::Power(x, exponent) => std::iter::repeat_n(tuple[x], exponent).fold(g, times),
            Factor::Commutator(x, y) => {
                let (x, y) = (tuple[x], tuple[y]);
                times(times(g, self.inverses[times(y, x)]), times(x, y))
            }
        })
    }
}
