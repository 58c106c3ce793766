//! Lifts the generators of Gal(N/K) through wild steps that are taken together.
//!
//! The shifts of a lift are free where the radicands are independent, and are taken to be 0. The relations among the
//! radicands then fix the others.

use std::cell::OnceCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use henselian_algebra::Ring;

use super::blocks::{Blocks, Generator, Role};
use super::classes::{Classes, Radical, Relation};
use super::resolvents::Resolvents;
use super::setback::{Attempt, ensure};
use super::words::{Embedding, Number, Words};

/// One step of one field, in all its blocks.
struct Layer {
    blocks: Rc<Blocks>,
    /// ι_0, and the cofactors that it applies to.
    embedding: Embedding,
    cofactors: HashMap<Words, Number>,
    conjugate_cofactors: HashMap<(usize, Words), Number>,
    /// α_(b,k) has the place `first` + b·m + k.
    first: usize,
}

impl Layer {
    /// ι_b of the cofactor of a character, unless that is the identity.
    fn cofactor(&mut self, generators: &[Generator], block: usize, character: &Words) -> Option<Number> {
        let (own, key) = (self.cofactors.get(character)?, (block, character.clone()));
        if !self.conjugate_cofactors.contains_key(&key) {
            let image = match self.blocks.parents[block] {
                Some((index, parent)) => {
                    generators[index].apply(&self.cofactor(generators, parent, character)?)
                }
                None => self.embedding.apply(own),
            };
            self.conjugate_cofactors.insert(key.clone(), image);
        }
        self.conjugate_cofactors.get(&key).cloned()
    }
}

/// One α_(b,k).
struct Root {
    layer: usize,
    relation: Relation,
    radical: OnceCell<Radical>,
}

pub(super) struct Round {
    pub generators: Rc<Vec<Generator>>,
    pub classes: Classes,
    layers: Vec<Layer>,
    roots: Vec<Root>,
    /// The place of the root that added each y_i.
    origins: Vec<usize>,
    /// For a generator and a y_i: the shift of that root, and the image of y_i.
    images: HashMap<(usize, usize), (u64, Rc<Radical>)>,
}

impl Round {
    pub fn new(generators: Rc<Vec<Generator>>, classes: Classes) -> Self {
        Round {
            generators,
            classes,
            layers: Vec::new(),
            roots: Vec::new(),
            origins: Vec::new(),
            images: HashMap::new(),
        }
    }

    /// Takes one more step, where `embedding` is ι_0. Returns the places of its roots.
    pub fn add(
        &mut self,
        blocks: &Rc<Blocks>,
        step: &Resolvents,
        embedding: Embedding,
    ) -> Attempt<Range<usize>> {
        let (first, mut radicands) = (self.roots.len(), vec![Vec::new(); blocks.order.len()]);
        for &block in &blocks.order {
            radicands[block] = match blocks.parents[block] {
                Some((index, parent)) => {
                    radicands[parent].iter().map(|a| self.generators[index].apply(a)).collect()
                }
                None => step.radicands.iter().map(|a| embedding.apply(a)).collect(),
            };
        }
        for radicand in radicands.into_iter().flatten() {
            let relation = self.classes.insert(radicand)?;
            self.origins.extend(relation.added.map(|_| self.roots.len()));
            self.roots.push(Root { layer: self.layers.len(), relation, radical: OnceCell::new() });
        }
        let (blocks, cofactors) = (blocks.clone(), step.cofactors.clone());
        self.layers.push(Layer { blocks, embedding, cofactors, conjugate_cofactors: HashMap::new(), first });
        Ok(first..self.roots.len())
    }

    /// Forgets the last step, unless it has added a class.
    pub fn release(&mut self) {
        let is_spare = |layer: &mut Layer| self.origins.last().is_none_or(|&place| place < layer.first);
        if let Some(layer) = self.layers.pop_if(is_spare) {
            self.roots.truncate(layer.first);
        }
    }

    /// The α_(b,k) at this place.
    pub fn root(&self, place: usize) -> &Radical {
        let root = &self.roots[place];
        root.radical.get_or_init(|| self.classes.root(&root.relation))
    }

    /// For each y_i, the shifts at these places of the automorphism over N that multiplies it alone by ζ.
    pub fn kernel(&self, places: Range<usize>) -> Vec<Words> {
        let exponents: Vec<_> =
            self.roots[places].iter().map(|root| self.classes.exponents(&root.relation)).collect();
        (0..self.origins.len()).map(|i| exponents.iter().map(|row| row[i]).collect()).collect()
    }

    /// The shifts at these places of the lift of a generator.
    pub fn shifts(&mut self, generator: usize, places: Range<usize>) -> Attempt<Words> {
        let shift = |place: usize| match self.roots[place].relation.added {
            None => Ok(self.follow(generator, place)?.0),
            Some(i) if self.classes.unramified() == Some(i) => Ok(self.moved(generator, i)?.0),
            Some(_) => Ok(0),
        };
        places.map(shift).collect()
    }

    /// The image of y_i under the lift of a generator.
    pub fn image(&mut self, generator: usize, i: usize) -> Attempt<Rc<Radical>> {
        Ok(self.moved(generator, i)?.1)
    }

    fn moved(&mut self, generator: usize, i: usize) -> Attempt<(u64, Rc<Radical>)> {
        if !self.images.contains_key(&(generator, i)) {
            let (shift, image) = self.follow(generator, self.origins[i])?;
            self.images.insert((generator, i), (shift, Rc::new(image)));
        }
        Ok(self.images[&(generator, i)].clone())
    }

    /// The shift of a root α, and the image of α times the cofactor of its relation.
    fn follow(&mut self, index: usize, place: usize) -> Attempt<(u64, Radical)> {
        let mut earlier = Vec::new();
        for (i, n) in self.roots[place].relation.cofactor.exponents.clone().into_iter().enumerate() {
            if n != 0 {
                earlier.push((self.image(index, i)?, n));
            }
        }
        let (Root { layer, relation, .. }, generator) = (&self.roots[place], &self.generators[index]);
        let (radicals, layer) = (&self.classes.radicals, &mut self.layers[*layer]);
        let blocks = layer.blocks.clone();
        let (block, character) = blocks.target(index, place - layer.first);
        let mut coefficient = generator.apply(&relation.cofactor.coefficient);
        if let Some(cofactor) = layer.cofactor(&self.generators, block, character) {
            coefficient = radicals.combine(&coefficient, &cofactor);
        }
        let resolvent = (layer.first + block * blocks.rank..).zip(character).filter(|(_, n)| **n != 0);
        let resolvent = resolvent.map(|(place, &n)| (self.root(place), n));
        let mut image =
            self.classes.product(coefficient, resolvent.chain(earlier.iter().map(|(y, n)| (&**y, *n))));
        let is_bound = relation.added.is_none()
            || relation.added == self.classes.unramified() && generator.role != Role::Free;
        let shift = if is_bound { self.forced_shift(&image, relation.added, generator)? } else { 0 };
        image.coefficient = radicals.combine_with(image.coefficient, &radicals.zeta, shift as i64);
        Ok((shift, image))
    }

    /// The z for which ζ^z·`image` is the identity, or is the image of the unramified y_i that the role asks for.
    fn forced_shift(&self, image: &Radical, added: Option<usize>, generator: &Generator) -> Attempt<u64> {
        let radicals = &self.classes.radicals;
        let expected = |i| if added == Some(i) { generator.kappa } else { 0 };
        ensure(image.exponents.iter().enumerate().all(|(i, &n)| n == expected(i)), "relations are kept")?;
        let residues = &radicals.field.scalars.residues;
        let mut z = radicals.torsion_residue(&image.coefficient)?;
        z.iter_mut().for_each(|c| *c = residues.prime.neg(c));
        if let (Some(i), Role::Power(count)) = (added, generator.role) {
            // If ξ^p − ξ = a, then ξ^q − ξ = a + a^p + … + a^(q/p).
            let mut term = radicals.artin_schreier_residue(&radicals.offset(&self.classes.basis[i].value));
            for _ in 0..count {
                residues.prime.add_scaled(&mut z, &term, &generator.kappa);
                term = residues.frobenius(&term, 1);
            }
        }
        ensure(z[1..].iter().all(|&c| c == 0), "a relation is moved by a p-th root of unity")?;
        Ok(z[0])
    }
}
