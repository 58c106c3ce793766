//! A finite field: written as a tower in the user's generators, computed in as one flat field.

use std::sync::Arc;

use henselian_algebra::control::Random;
use henselian_algebra::{FiniteField, Flattening, Fq, IntoList, Natural, Poly, PolyOver, Ring, Zn, ZnWord};
use malachite_base::num::logic::traits::SignificantBits;

use super::arithmetic::Coefficients;
use crate::exact::{PBasis, Reducible, Reduction};
use crate::function_field::Constants;
use crate::local::{Flat, PlaceConstants};
use crate::syntax::{self, Form, Notation};

/// F_p, extended any number of times. Its elements are those of the flat field.
#[derive(Clone, Debug)]
pub(super) struct FiniteTower {
    pub flat: Fq,
    pub name: Arc<str>,
    steps: Arc<[Step]>,
}

#[derive(Clone, Debug)]
struct Step {
    name: String,
    modulus: Arc<PolyOver<Fq>>,
    /// The generator, as an element of the top field.
    generator: Poly<Natural>,
    flattening: Arc<Flattening<Zn>>,
}

impl FiniteTower {
    /// F_p, for a prime p.
    pub fn new(p: Natural) -> Self {
        FiniteTower { name: format!("F_{p}").into(), flat: Fq::trivial(Zn::new(p)), steps: Arc::default() }
    }

    /// The name and the modulus of each generator.
    pub fn moduli(&self) -> Vec<(&str, Vec<Form>)> {
        let modulus = |(index, step): (usize, &'_ Step)| {
            step.modulus.coeffs().iter().map(|c| form_in_tower(&self.steps[..index], c)).list()
        };
        self.steps.iter().map(|step| &*step.name).zip(self.steps.iter().enumerate().map(modulus)).list()
    }

    /// The extension by a root of the monic irreducible `modulus`, and the map into it.
    pub fn extended(&self, name: &str, modulus: &PolyOver<Fq>) -> (Self, Arc<Flattening<Zn>>) {
        let flattening = Arc::new(Flattening::new(&self.flat, modulus));
        let raise = |step: &Step| Step {
            generator: flattening.flatten(std::slice::from_ref(&step.generator)),
            ..step.clone()
        };
        let top = Step {
            name: name.to_owned(),
            modulus: Arc::new(modulus.clone()),
            generator: flattening.root().clone(),
            flattening: flattening.clone(),
        };
        let field = FiniteTower {
            flat: flattening.field().clone(),
            name: format!("{}[{name}]/({})", self.name, syntax::polynomial_text(self, modulus, name)).into(),
            steps: self.steps.iter().map(raise).chain([top]).collect(),
        };
        (field, flattening)
    }
}

/// Appends an element of the field that `steps` build.
fn write_in_tower(out: &mut String, steps: &[Step], a: &Poly<Natural>) {
    match steps.split_last() {
        Some((top, lower)) if a.degree() > 0 => {
            let coeffs = top.flattening.unflatten(a);
            let terms = coeffs.iter().enumerate().filter(|(_, c)| !c.is_zero());
            syntax::write_terms(out, &top.name, terms, |out, c| write_in_tower(out, lower, c));
        }
        _ => syntax::write_natural(out, a.leading().unwrap_or(&Natural::default())),
    }
}

fn form_in_tower(steps: &[Step], a: &Poly<Natural>) -> Form {
    match steps.split_last() {
        Some((top, lower)) if a.degree() > 0 => {
            Form::sum(&top.name, top.flattening.unflatten(a).iter().map(|c| form_in_tower(lower, c)))
        }
        _ => Form::number(a.leading().cloned().unwrap_or_default()),
    }
}

impl Ring for FiniteTower {
    henselian_algebra::delegate_ring!(Poly<Natural>, flat);

    fn inv(&self, a: &Poly<Natural>) -> Option<Poly<Natural>> {
        self.flat.inv(a)
    }

    fn is_one(&self, a: &Poly<Natural>) -> bool {
        self.flat.is_one(a)
    }
}

impl henselian_algebra::Field for FiniteTower {
    fn characteristic(&self) -> Natural {
        self.flat.characteristic()
    }
}

impl Reducible for FiniteTower {
    fn reduction(&self, _: u64, _: &mut Random) -> Reduction<'_, Poly<Natural>> {
        Reduction::new(self.flat.clone(), |a: &Poly<Natural>| Some(a.clone()))
    }
}

impl PBasis for FiniteTower {
    fn components(&self, a: &Poly<Natural>, p: usize) -> Vec<Poly<Natural>> {
        vec![self.pow_natural(a, &(self.flat.order() / Natural::from(p)))]
    }
}

impl Constants for FiniteTower {
    type Extension = Fq;

    fn as_extension(&self) -> Fq {
        self.flat.clone()
    }

    fn embed(&self, c: &Poly<Natural>) -> Poly<Natural> {
        c.clone()
    }

    fn restrict(&self, a: &Poly<Natural>) -> Poly<Natural> {
        a.clone()
    }
}

impl PlaceConstants for FiniteTower {
    type Prime = Zn;

    fn residues(&self, prime: &PolyOver<Fq>) -> Flat<Zn> {
        Flat::new(&self.flat, [prime].into_iter())
    }

    fn coordinates(a: &Poly<Natural>) -> &Poly<Natural> {
        a
    }

    fn element(coordinates: Poly<Natural>) -> Poly<Natural> {
        coordinates
    }
}

impl Notation for FiniteTower {
    fn generator(&self, name: &str) -> Option<Poly<Natural>> {
        self.steps.iter().find(|step| step.name == name).map(|step| step.generator.clone())
    }

    fn write(&self, out: &mut String, a: &Poly<Natural>) {
        write_in_tower(out, &self.steps, a);
    }

    fn form(&self, a: &Poly<Natural>) -> Form {
        form_in_tower(&self.steps, a)
    }

    /// Every element counts in full, with a word at least for each coordinate, since factoring
    /// fills in the zeros.
    fn bits(&self, _: &Poly<Natural>) -> u64 {
        self.flat.degree() as u64 * self.flat.base().modulus().significant_bits().max(64)
    }

    fn height<'a>(&self, _: impl ExactSizeIterator<Item = &'a Poly<Natural>>) -> u64 {
        0
    }
}

impl FiniteTower {
    /// The two polynomials in machine words, if this is so small a prime field.
    fn in_words(&self, pair: [&PolyOver<Fq>; 2]) -> Option<(ZnWord, [Poly<u64>; 2])> {
        let words = *self.flat.base().as_word().filter(|_| self.flat.degree() == 1)?;
        let word = |c: &Poly<Natural>| c.leading().map_or(0, |c| words.reduce_natural(c));
        Some((words, pair.map(|f| f.convert(word))))
    }
}

impl Coefficients for FiniteTower {
    fn gcd(&self, f: &PolyOver<Fq>, g: &PolyOver<Fq>) -> PolyOver<Fq> {
        match self.in_words([f, g]) {
            Some((words, [f, g])) => words.polys().gcd(&f, &g).convert(|&c| self.flat.scalar(c.into())),
            None => self.flat.polys().gcd(f, g),
        }
    }

    fn resultant(&self, f: &PolyOver<Fq>, g: &PolyOver<Fq>) -> Poly<Natural> {
        match self.in_words([f, g]) {
            Some((words, [f, g])) => self.flat.scalar(words.polys().resultant(&f, &g).into()),
            None => self.flat.polys().resultant(f, g),
        }
    }
}
