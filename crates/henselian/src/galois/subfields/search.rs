//! Every subfield, by intersecting each one that is known with each principal subfield.

use std::collections::HashSet;

use henselian_algebra::control::{Random, checkpoint, seeded};
use henselian_algebra::{IntoList, Matrix, Ring, lists};
use malachite_base::num::factorization::traits::IsPrime;

use super::integers::{Integers, Vector};
use super::polynomials::{Model, Polynomials};
use super::principal::{Block, Principal};
use super::roots::Root;
use crate::enumeration::FiniteGround;
use crate::local::{ExtensionField, LocalField, Over, Truncated};
use crate::{Error, Result, limits};

/// The digits of p that the search starts with, past those that the discriminant calls for.
const SPARE_DIGITS: u64 = 6;

/// A random integer of a field generates them all with a chance of about 1/4 or more.
const TRIES: usize = 64;

/// The isomorphism classes of the subfields, and the subfields by rising degree.
pub(crate) struct Subfields<F: FiniteGround> {
    pub models: Vec<Model<F>>,
    pub fields: Vec<Subfield<F>>,
}

pub(crate) struct Subfield<F: FiniteGround> {
    /// The position of its class.
    pub model: usize,
    /// The first root in this field of the polynomial of its class.
    pub root: Root<F>,
    /// The positions of the fields strictly inside it.
    pub contains: Vec<usize>,
}

/// The fields strictly between `base` and its extension `top`, which has this `disc_exponent`.
pub(crate) fn subfields<F: FiniteGround>(
    base: &ExtensionField<F>,
    top: &ExtensionField<F>,
    disc_exponent: u64,
) -> Result<Subfields<F>> {
    let degree = top.exact().degree() / base.exact().degree();
    let mut polynomials = Polynomials::new(base, degree, disc_exponent);
    let mut digits = polynomials.ground_digits() * 3 / 2 + SPARE_DIGITS;
    // The seed is fixed, since a polynomial that is not canonical depends on the random choices.
    let mut rng = seeded(0);
    loop {
        let integers = Integers::new(base, top, digits)?;
        let [gamma, pi] = [top.gamma(), &top.uniformizer()].map(|a| top.approximate(&integers.ring, a, 0));
        let candidates = [integers.ring.add(&gamma, &pi), gamma, pi];
        let poly = candidates.iter().rev().find_map(|a| polynomials.of_generator(&integers, a, degree));
        let principal =
            Principal::new(top, &integers, &poly.expect("γ or γ + π generates the integers"), &mut rng)?;
        let mut search = Search {
            top,
            degree,
            e: top.e() / base.e(),
            integers: &integers,
            principal,
            polynomials: &mut polynomials,
            rng: &mut rng,
            models: Vec::new(),
            seen: HashSet::new(),
            found: Vec::new(),
        };
        if search.run()? {
            return Ok(search.finish());
        }
        digits *= 2;
    }
}

/// A field that is proved, with its block.
struct Found<F: FiniteGround> {
    model: usize,
    root: Root<F>,
    degree: usize,
    block: Block,
}

/// One attempt at one precision. Its steps give `false` where that is too low.
struct Search<'a, 'b, F: FiniteGround> {
    top: &'a ExtensionField<F>,
    degree: usize,
    e: usize,
    integers: &'a Integers<F>,
    principal: Principal<'a, F>,
    polynomials: &'a mut Polynomials<'b, F>,
    rng: &'a mut Random,
    models: Vec<Model<F>>,
    seen: HashSet<Over<F>>,
    found: Vec<Found<F>>,
}

fn is_within(smaller: &Block, larger: &Block) -> bool {
    smaller.iter().zip(larger).all(|(first, second)| first <= second)
}

impl<F: FiniteGround> Search<'_, '_, F> {
    fn run(&mut self) -> Result<bool> {
        let (mut generator, mut degree) = (self.principal.theta.clone(), self.degree);
        let mut block = vec![false; self.principal.count()];
        for next in 0.. {
            // For each factor, the largest degree of a known field in this one and in its principal subfield.
            let (mut largest, mut counted, mut span) = (vec![1; block.len()], 0, Vec::new());
            for factor in (0..block.len()).filter(|&factor| !block[factor]) {
                checkpoint();
                self.raise(&mut largest, &block, &mut counted);
                // A field of prime index leaves no room for a larger one.
                if (degree / largest[factor]).is_prime() {
                    continue;
                }
                if span.is_empty() {
                    span = self.integers.span(&self.integers.ring.reduce(&generator), degree);
                }
                let (basis, loss) = self.principal.intersect(&span, factor);
                let bound = basis.len() / self.integers.scalars.len();
                if bound > largest[factor] && degree % bound == 0 && self.suggest(basis, loss, bound)? {
                    self.raise(&mut largest, &block, &mut counted);
                }
                if bound != largest[factor] {
                    return Ok(false);
                }
            }
            let Some(field) = self.found.get(next) else { break };
            (generator, degree, block) = (field.root.value.clone(), field.degree, field.block.clone());
        }
        Ok(true)
    }

    /// Brings `largest` up to date with the fields that are not yet `counted`.
    fn raise(&self, largest: &mut [usize], block: &Block, counted: &mut usize) {
        for field in self.found[*counted..].iter().filter(|field| is_within(block, &field.block)) {
            for (largest, _) in largest.iter_mut().zip(&field.block).filter(|(_, inside)| **inside) {
                *largest = field.degree.max(*largest);
            }
        }
        *counted = self.found.len();
    }

    /// Adds every copy of the field of this `degree` whose integers the `basis` seems to span.
    fn suggest(&mut self, basis: Vec<Vector<F>>, loss: u64, degree: usize) -> Result<bool> {
        let (integers, ground) = (self.integers, self.integers.ground());
        if ground.precision() < loss + self.polynomials.ground_digits() {
            return Ok(false);
        }
        let basis = Matrix::from_rows(basis);
        let poly = (0..TRIES).find_map(|_| {
            let element = basis.combine_rows(ground, &integers.random(basis.rows().len(), self.rng));
            self.polynomials.of_generator(integers, &ground.polys().poly(element), degree)
        });
        let model = poly.map(|poly| self.polynomials.model(poly)).transpose()?.flatten();
        let Some(model) = model.filter(|model| self.seen.insert(model.poly.clone())) else {
            return Ok(false);
        };

        let roots = Root::all(self.top, self.e, &model)?;
        let mut blocks = HashSet::new();
        for root in roots.iter() {
            if blocks.len() * model.automorphisms.unwrap_or(1) == roots.len() {
                break;
            }
            let root = root.refined(self.top, &model.poly, integers.ring.precision())?;
            let Some(block) = self.principal.block(&root.value, self.degree / degree) else {
                return Ok(false);
            };
            if blocks.insert(block.clone()) && !self.found.iter().any(|field| field.block == block) {
                self.found.push(Found { model: self.models.len(), root, degree, block });
            }
        }
        self.models.push(model);
        if self.found.len() > limits::SUBFIELDS {
            return Err(Error::limit(format!(
                "the number of subfields is past the limit of {}",
                limits::SUBFIELDS
            )));
        }
        Ok(true)
    }

    fn finish(self) -> Subfields<F> {
        let Search { models, mut found, .. } = self;
        lists::sort_by_key(&mut found, |field| {
            let model = &models[field.model];
            (field.degree, model.e, model.disc_exponent, &model.poly)
        });
        let inside = |outer: &Found<F>| {
            checkpoint();
            let smaller = found.iter().take_while(|inner| inner.degree < outer.degree).enumerate();
            smaller.filter(|(_, inner)| is_within(&outer.block, &inner.block)).map(|(i, _)| i).list()
        };
        let contents = found.iter().map(inside).list();
        let subfield = |(Found { model, root, .. }, contains)| Subfield { model, root, contains };
        Subfields { fields: found.into_iter().zip(contents).map(subfield).list(), models }
    }
}
