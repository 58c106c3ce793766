//! Lifts the generators of Gal(N/K) through one wild step of each factor.
//!
//! A *block* b is an embedding into N of the part of a factor below the step. It has a chosen extension ι_b to the
//! field F that this part generates with T, and roots α_(b,k) of the ι_b(℘α_k). The point (b, s) above it takes α_k
//! to ζ^(s_k)·α_(b,k). If σ∘ι_b = ι_c∘h, with h in Gal(LT/L), then a lift of σ takes α_(b,k) to ζ^(z_k) times the
//! resolvent of h·χ_k at c. The z are free where the radicands are independent, and their relations fix the others.

use std::cell::OnceCell;
use std::collections::HashMap;

use henselian_algebra::Ring;

use super::classes::{Classes, Radical, Relation};
use super::plan::{Plan, Space};
use super::resolvents::{Resolvents, conjugate_characters, vector};
use super::setback::{Attempt, ensure};
use super::tame::{Images, Tame};
use super::words::{Embedding, Number, Words};

/// An automorphism of N.
pub(super) struct Generator {
    pub tame: Tame,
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

/// The map s ↦ `linear`·s + `shift` of F_p^m, where `linear` is given by its columns, on points numbered from `start`.
pub(super) fn affine_images(
    p: u64,
    linear: &[Words],
    shift: &[u64],
    start: usize,
) -> impl Iterator<Item = u32> {
    (0..(p as usize).pow(shift.len() as u32)).map(move |index| {
        let s = vector(p, shift.len(), index);
        let entry =
            |i: usize| linear.iter().zip(&s).fold(shift[i], |sum, (column, c)| (sum + column[i] * c) % p);
        (start as u64 + (0..shift.len()).rev().fold(0, |image, i| image * p + entry(i))) as u32
    })
}

/// What one h in Gal(LT/L) does to the group of a step.
struct Conjugation {
    /// The h·χ_k.
    characters: Vec<Words>,
    /// The inverse of the matrix whose rows they are, by columns.
    inverse: Vec<Words>,
}

/// One step of one factor, in all its blocks.
pub(super) struct Layer<'a> {
    /// The place of the factor among the wild ones.
    pub factor: usize,
    pub group: &'a Space,
    resolvents: &'a Resolvents,
    /// ι_0.
    embedding: Embedding,
    /// For each block but the first, a generator σ and an earlier block c with ι_b = σ∘ι_c.
    parents: Vec<Option<(usize, usize)>>,
    /// The restriction of each ι_b to T.
    tame: Vec<Tame>,
    /// The relation of α_(b,k) has the place `first` + b·m + k.
    pub first: usize,
    radicands: Vec<Vec<Number>>,
    cofactors: HashMap<(usize, Words), Number>,
    conjugations: HashMap<Tame, Conjugation>,
}

impl<'a> Layer<'a> {
    pub fn new(
        plan: &Plan,
        generators: &[Generator],
        factor: usize,
        (group, resolvents): (&'a Space, &'a Resolvents),
        embedding: Embedding,
    ) -> Self {
        let count = generators[0].blocks[factor].len();
        let (mut parents, mut tame, mut radicands) =
            (vec![None; count], vec![Tame::default(); count], vec![Vec::new(); count]);
        radicands[0] = resolvents.radicands.iter().map(|a| embedding.apply(a)).collect();
        let (mut reached, mut next) = (vec![0], 0);
        while let Some(&block) = reached.get(next) {
            for (index, generator) in generators.iter().enumerate() {
                let image = generator.blocks[factor][block] as usize;
                if radicands[image].is_empty() {
                    radicands[image] = radicands[block].iter().map(|a| generator.apply(a)).collect();
                    (parents[image], tame[image]) =
                        (Some((index, block)), plan.tame.compose(generator.tame, tame[block]));
                    reached.push(image);
                }
            }
            next += 1;
        }
        let (cofactors, conjugations) = Default::default();
        Layer {
            factor,
            group,
            resolvents,
            embedding,
            parents,
            tame,
            first: 0,
            radicands,
            cofactors,
            conjugations,
        }
    }

    /// The h with σ∘ι_b = ι_c∘h.
    fn twist(&mut self, plan: &Plan, generator: &Generator, block: usize) -> Tame {
        let image = generator.blocks[self.factor][block] as usize;
        let h = plan.tame.compose(
            plan.tame.inverse(self.tame[image]),
            plan.tame.compose(generator.tame, self.tame[block]),
        );
        self.conjugations.entry(h).or_insert_with(|| {
            let (p, scale) = (plan.p as u64, plan.cyclotomic_character(plan.tame.inverse(h)));
            let mut inverse = plan.action(self.group, h);
            inverse.iter_mut().flatten().for_each(|c| *c = *c * scale % p);
            Conjugation { characters: conjugate_characters(plan, self.group, h), inverse }
        });
        h
    }

    /// ι_b of the cofactor of a character, unless that is the identity.
    fn cofactor(&mut self, generators: &[Generator], block: usize, character: &Words) -> Option<Number> {
        let (own, key) = (self.resolvents.cofactors.get(character)?, (block, character.clone()));
        if !self.cofactors.contains_key(&key) {
            let image = match self.parents[block] {
                Some((index, parent)) => {
                    generators[index].apply(&self.cofactor(generators, parent, character)?)
                }
                None => self.embedding.apply(own),
            };
            self.cofactors.insert(key.clone(), image);
        }
        self.cofactors.get(&key).cloned()
    }
}

/// A lift of one generator.
pub(super) struct Lift {
    /// The z of each relation.
    pub shifts: Vec<u64>,
    /// The images of the y_i, where they have been needed.
    pub roots: Vec<Option<Radical>>,
}

/// The steps that are taken together.
pub(super) struct Round<'a> {
    plan: &'a Plan,
    pub layers: Vec<Layer<'a>>,
    pub classes: Classes<'a>,
    /// For each α_(b,k): its layer, and its relation.
    relations: Vec<(usize, Relation)>,
    roots: Vec<OnceCell<Radical>>,
    /// The y_i whose images must be known.
    needed: Vec<bool>,
}

impl<'a> Round<'a> {
    /// If the round `is_last`, its roots will not be built, and only those in relations are followed.
    pub fn new(
        plan: &'a Plan,
        mut layers: Vec<Layer<'a>>,
        mut classes: Classes<'a>,
        is_last: bool,
    ) -> Attempt<Self> {
        let mut relations = Vec::new();
        for (index, layer) in layers.iter_mut().enumerate() {
            layer.first = relations.len();
            for radicand in std::mem::take(&mut layer.radicands).into_iter().flatten() {
                relations.push((index, classes.insert(radicand)?));
            }
        }
        let mut needed: Vec<_> =
            (0..classes.basis.len()).map(|i| !is_last || classes.unramified() == Some(i)).collect();
        for (_, relation) in relations.iter().rev() {
            if relation.added.is_none_or(|i| needed[i]) {
                needed
                    .iter_mut()
                    .zip(&relation.cofactor.exponents)
                    .for_each(|(needed, &n)| *needed |= n != 0);
            }
        }
        Ok(Round { plan, layers, classes, roots: vec![OnceCell::new(); relations.len()], relations, needed })
    }

    /// The α_(b,k) at this place.
    pub fn root(&self, place: usize) -> &Radical {
        self.roots[place].get_or_init(|| self.classes.root(&self.relations[place].1))
    }

    /// Lifts the generator with this index. The first is φ, and the others are in the inertia group.
    pub fn lift(&mut self, generators: &[Generator], index: usize) -> Attempt<Lift> {
        let (generator, radicals) = (&generators[index], self.classes.radicals);
        let mut lift = Lift { shifts: vec![0; self.relations.len()], roots: vec![None; self.needed.len()] };
        for place in 0..self.relations.len() {
            let (layer, Relation { added, .. }) = self.relations[place];
            if added.is_some_and(|i| !self.needed[i]) {
                continue;
            }
            let layer = &mut self.layers[layer];
            let rank = layer.group.rank();
            let (block, k) = ((place - layer.first) / rank, (place - layer.first) % rank);
            let (h, image) =
                (layer.twist(self.plan, generator, block), generator.blocks[layer.factor][block] as usize);
            let (character, first) =
                (layer.conjugations[&h].characters[k].clone(), layer.first + image * rank);
            let (resolvent_cofactor, cofactor) =
                (layer.cofactor(generators, image, &character), &self.relations[place].1.cofactor);

            // The image of α·cofactor, if z is 0.
            let mut coefficient = generator.apply(&cofactor.coefficient);
            if let Some(factor) = resolvent_cofactor {
                coefficient = radicals.combine(&coefficient, &factor);
            }
            let resolvent =
                (first..).zip(character).filter(|(_, n)| *n != 0).map(|(place, n)| (self.root(place), n));
            let earlier =
                lift.roots.iter().zip(&cofactor.exponents).filter_map(|(y, &n)| Some((y.as_ref()?, n)));
            let mut product = self.classes.product(coefficient, resolvent.chain(earlier));

            if added.is_none() || added == self.classes.unramified() {
                let z = self.shift(&product, added, generator, index == 0)?;
                product.coefficient = radicals.combine_with(product.coefficient, &radicals.zeta, z as i64);
                lift.shifts[place] = z;
            }
            if let Some(i) = added {
                lift.roots[i] = Some(product);
            }
        }
        Ok(lift)
    }

    /// The z for which ζ^z·`image` is the identity, or is the image of the unramified y_i. That must be moved as the
    /// residue field is: by the q-th power under φ, and not at all by inertia.
    fn shift(
        &self,
        image: &Radical,
        added: Option<usize>,
        generator: &Generator,
        is_frobenius: bool,
    ) -> Attempt<u64> {
        let (radicals, kappa) = (self.classes.radicals, self.plan.cyclotomic_character(generator.tame));
        let expected = |i| if added == Some(i) { kappa } else { 0 };
        ensure(image.exponents.iter().enumerate().all(|(i, &n)| n == expected(i)), "relations are kept")?;
        let residues = &radicals.field.scalars.residues;
        let mut z: Words =
            radicals.torsion_residue(&image.coefficient)?.iter().map(|c| residues.prime.neg(c)).collect();
        if let Some(i) = added.filter(|_| is_frobenius) {
            // If ξ^p − ξ = a, then ξ^q − ξ = a + a^p + … + a^(q/p).
            let mut term = radicals.artin_schreier_residue(&radicals.offset(&self.classes.basis[i].value));
            for _ in 0..residues.degree() / self.plan.tame.f {
                residues.prime.add_scaled(&mut z, &term, &kappa);
                term = residues.frobenius(&term, 1);
            }
        }
        ensure(z[1..].iter().all(|&c| c == 0), "a relation is moved by a p-th root of unity")?;
        Ok(z[0])
    }

    /// The automorphism over N that multiplies y_i by ζ and fixes the other y_j.
    pub fn kernel(&self, i: usize) -> Lift {
        let radicals = self.classes.radicals;
        let root = |j: usize| {
            let coefficient = if j == i { radicals.zeta.clone() } else { radicals.identity() };
            Some(Radical { coefficient, exponents: (0..=j).map(|k| u64::from(k == j)).collect() })
        };
        let shifts = self.relations.iter().map(|(_, relation)| self.classes.exponents(relation)[i]).collect();
        Lift { shifts, roots: (0..self.needed.len()).map(root).collect() }
    }

    /// The action on the points above the blocks of a lift of `generator`.
    pub fn points(&mut self, generator: &Generator, shifts: &[u64]) -> Vec<Images> {
        let (plan, mut points) = (self.plan, generator.blocks.clone());
        let (p, kappa) = (plan.p as u64, plan.cyclotomic_character(generator.tame));
        for layer in &mut self.layers {
            let (rank, mut images) = (layer.group.rank(), Vec::new());
            for (block, &image) in generator.blocks[layer.factor].iter().enumerate() {
                let h = layer.twist(plan, generator, block);
                let (inverse, z) =
                    (&layer.conjugations[&h].inverse, &shifts[layer.first + block * rank..][..rank]);
                let entry =
                    |i: usize| inverse.iter().zip(z).map(|(column, z)| column[i] * z % p).sum::<u64>() % p;
                let shift: Words = (0..rank).map(entry).collect();
                let linear: Vec<Words> =
                    inverse.iter().map(|column| column.iter().map(|c| c * kappa % p).collect()).collect();
                images.extend(affine_images(p, &linear, &shift, image as usize * plan.p.pow(rank as u32)));
            }
            points[layer.factor] = images;
        }
        points
    }
}
