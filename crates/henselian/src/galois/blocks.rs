//! How the generators of Gal(N/K) move the blocks below one wild step.
//!
//! A *block* b is an embedding into N of the part of a factor below the step. It has a chosen extension ι_b to the
//! field F that this part generates with T, and roots α_(b,k) of the ι_b(℘α_k). The point (b, s) above it takes α_k
//! to ζ^(s_k)·α_(b,k). If σ∘ι_b = ι_c∘h, with h in Gal(LT/L), then a lift of σ takes α_(b,k) to ζ^(z_k) times the
//! resolvent of h·χ_k at c. These *shifts* z give its action on the points.

use std::collections::HashMap;
use std::rc::Rc;

use super::plan::{Plan, Space};
use super::resolvents::{conjugate_characters, vector};
use super::tame::{Images, Tame};
use super::words::{Embedding, Number, Words};

/// What a lift of an automorphism must do to an unramified extension.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Act on its residues as the power p^n, for this n. For an element of inertia n is 0.
    Power(usize),
    Free,
}

/// An automorphism of N.
pub(super) struct Generator {
    pub tame: Tame,
    /// It takes ζ to ζ^κ.
    pub kappa: u64,
    pub role: Role,
    /// `None` for the identity.
    pub map: Option<Embedding>,
    /// Its action on the blocks of each wild factor.
    pub blocks: Vec<Images>,
}

impl Generator {
    pub fn apply(&self, a: &Number) -> Number {
        self.map.as_ref().map_or_else(|| a.clone(), |map| map.apply(a))
    }
}

/// The number of the vector Σ s_k·`columns`\[k\].
fn combination(p: u64, columns: &[Words], s: &[u64]) -> u32 {
    let entry = |i: usize| columns.iter().zip(s).fold(0, |sum, (column, c)| (sum + column[i] * c) % p);
    (0..s.len()).rev().fold(0, |number, i| number * p + entry(i)) as u32
}

/// The images of F_p^m under s ↦ M·(κs + z), for the matrix M with these columns.
pub(super) fn affine_images(p: u64, columns: &[Words], kappa: u64, z: &[u64]) -> impl Iterator<Item = u32> {
    (0..(p as usize).pow(z.len() as u32)).map(move |index| {
        let mut s = vector(p, z.len(), index);
        s.iter_mut().zip(z).for_each(|(s, z)| *s = (kappa * *s + z) % p);
        combination(p, columns, &s)
    })
}

/// What one h in Gal(LT/L) does to the group of a step.
struct Conjugation {
    /// The h·χ_k.
    characters: Vec<Words>,
    /// The inverse of the matrix whose rows they are, by columns.
    inverse: Vec<Words>,
}

impl Conjugation {
    fn new(plan: &Plan, group: &Space, h: Tame) -> Self {
        let (mut inverse, scale) = (plan.action(group, h), plan.cyclotomic_character(plan.tame.inverse(h)));
        inverse.iter_mut().flatten().for_each(|c| *c = *c * scale % plan.p as u64);
        Conjugation { characters: conjugate_characters(plan, group, h), inverse }
    }
}

type Move = (usize, Rc<Conjugation>);

pub(super) struct Blocks {
    p: u64,
    /// The m of the step.
    pub rank: usize,
    /// The blocks, each after its parent.
    pub order: Vec<usize>,
    /// For each block but the first, a generator σ and a block c with ι_b = σ∘ι_c.
    pub parents: Vec<Option<(usize, usize)>>,
    /// For each generator, its κ, and the c and the h of each block.
    moves: Vec<(u64, Vec<Move>)>,
}

impl Blocks {
    /// Those of the wild factor at the place `factor`, below the step with this group.
    pub fn new(plan: &Plan, generators: &[Generator], factor: usize, group: &Space) -> Self {
        let (count, tame) = (generators[0].blocks[factor].len(), &plan.tame);
        let (mut parents, mut restrictions) = (vec![None; count], vec![Tame::default(); count]);
        let (mut order, mut next) = (vec![0], 0);
        while let Some(&block) = order.get(next) {
            for (index, generator) in generators.iter().enumerate() {
                let image = generator.blocks[factor][block] as usize;
                if image != 0 && parents[image].is_none() {
                    parents[image] = Some((index, block));
                    restrictions[image] = tame.compose(generator.tame, restrictions[block]);
                    order.push(image);
                }
            }
            next += 1;
        }
        let mut conjugations = HashMap::new();
        let mut one_move = |generator: &Generator, block: usize| {
            let image = generator.blocks[factor][block] as usize;
            let h = tame.compose(
                tame.inverse(restrictions[image]),
                tame.compose(generator.tame, restrictions[block]),
            );
            (
                image,
                conjugations.entry(h).or_insert_with(|| Rc::new(Conjugation::new(plan, group, h))).clone(),
            )
        };
        let moves = generators
            .iter()
            .map(|g| (g.kappa, (0..count).map(|block| one_move(g, block)).collect()))
            .collect();
        Blocks { p: plan.p as u64, rank: group.rank(), order, parents, moves }
    }

    /// The number of the α_(b,k).
    pub fn roots(&self) -> usize {
        self.order.len() * self.rank
    }

    /// The c and the h·χ_k of the root with the number b·m + k.
    pub fn target(&self, generator: usize, root: usize) -> (usize, &Words) {
        let (image, conjugation) = &self.moves[generator].1[root / self.rank];
        (*image, &conjugation.characters[root % self.rank])
    }

    /// The action on the points of the lift with these shifts, of a generator or of the identity.
    pub fn points(&self, generator: Option<usize>, shifts: &[u64]) -> Images {
        let (p, size) = (self.p, self.p.pow(self.rank as u32) as u32);
        let identity: Vec<_> =
            (0..self.rank as u32).map(|k| vector(p, self.rank, p.pow(k) as usize)).collect();
        let mut images = Vec::new();
        for (block, z) in shifts.chunks(self.rank).enumerate() {
            let (image, columns, kappa) = match generator.map(|index| &self.moves[index]) {
                Some((kappa, moves)) => (moves[block].0, &moves[block].1.inverse, *kappa),
                None => (block, &identity, 1),
            };
            images.extend(affine_images(p, columns, kappa, z).map(|point| image as u32 * size + point));
        }
        images
    }

    /// What is added to the shifts of a generator when one root α_(b,k) is divided by ζ.
    pub fn coboundary(&self, generator: usize, changed: usize) -> Words {
        let entry = |root: usize| {
            let (image, character) = self.target(generator, root);
            let gained = if image == changed / self.rank { character[changed % self.rank] } else { 0 };
            (gained + if root == changed { self.p - self.moves[generator].0 } else { 0 }) % self.p
        };
        (0..self.roots()).map(entry).collect()
    }
}
