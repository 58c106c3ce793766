//! Finite fields as a base: written as a tower in the user's generators, computed in as one flat field.

use std::any::Any;
use std::sync::Arc;

use henselian_algebra::{Flattening, Fq, Natural, Poly, PolyOver, Ring, Zn};
use malachite_base::num::logic::traits::SignificantBits;

use super::functions::Functions;
use super::narration;
use super::{AnyCodes, Base, DEFAULT_GENERATOR, Input, Typed, not_a_field, refuse_local_options, tower};
use crate::api::explanation::Story;
use crate::api::queries::FoundRoots;
use crate::api::verification::{Judgement, Stored};
use crate::exact::{PBasis, Reducible, Reduction};
use crate::function_field::Constants;
use crate::text::{self, Notation, Suffix};
use crate::trace::Topic;
use crate::{Error, Factor, Field, Method, Options, Result, Root, finite, limits};
use henselian_algebra::FiniteField;
use henselian_algebra::control::Random;

/// F_p, extended any number of times. Its elements are those of the flat field.
#[derive(Clone, Debug)]
pub(super) struct FiniteTower {
    pub flat: Fq,
    name: Arc<str>,
    steps: Arc<[Step]>,
}

#[derive(Clone, Debug)]
struct Step {
    name: String,
    /// The text of the defining polynomial.
    modulus: String,
    /// The generator, as an element of the top field.
    generator: Poly<Natural>,
    flattening: Arc<Flattening<Zn>>,
}

impl FiniteTower {
    /// The field with p^degree elements, for a prime p.
    pub fn new(p: Natural, degree: usize) -> Result<Self> {
        let (name, prime) = (format!("F_{p}").into(), Zn::new(p));
        let ground = FiniteTower { flat: Fq::trivial(prime.clone()), name, steps: Arc::default() };
        if degree == 1 {
            return Ok(ground);
        }
        ground.check_degree(degree)?;
        let modulus =
            ground.polys().map(&finite::default_modulus(&prime, degree), |c| ground.flat.scalar(c.clone()));
        Ok(ground.adjoin(DEFAULT_GENERATOR, &modulus))
    }

    fn check_degree(&self, degree: usize) -> Result<()> {
        if degree.saturating_mul(self.flat.degree()) > limits::FIELD_DEGREE {
            return Err(Error::limit(format!(
                "the degree of the field is past the limit of {}",
                limits::FIELD_DEGREE
            )));
        }
        Ok(())
    }

    /// The extension by a root of the monic irreducible `modulus`.
    fn adjoin(&self, name: &str, modulus: &PolyOver<Fq>) -> Self {
        self.adjoin_with_map(name, modulus).0
    }

    pub fn adjoin_with_map(&self, name: &str, modulus: &PolyOver<Fq>) -> (Self, Arc<Flattening<Zn>>) {
        let flattening = Arc::new(Flattening::new(&self.flat, modulus));
        let raise = |step: &Step| Step {
            generator: flattening.flatten(std::slice::from_ref(&step.generator)),
            ..step.clone()
        };
        let top = Step {
            name: name.to_owned(),
            modulus: text::polynomial_text(self, modulus, name),
            generator: flattening.root().clone(),
            flattening: flattening.clone(),
        };
        let field = FiniteTower {
            flat: flattening.field().clone(),
            name: format!("{}[{name}]/({})", self.name, top.modulus).into(),
            steps: self.steps.iter().map(raise).chain([top]).collect(),
        };
        (field, flattening)
    }

    /// Refuses an `f` that is not irreducible.
    fn check_irreducible(&self, f: &PolyOver<Fq>, variable: &str) -> Result<()> {
        if finite::is_irreducible(&self.flat, f) {
            return Ok(());
        }
        let shown = |f: &_| text::polynomial_text(self, f, variable);
        let factors = finite::factor(&self.flat, f, finite::Method::Auto).into_iter();
        Err(not_a_field(&self.name, &shown(f), factors.map(|(g, multiplicity)| (shown(&g), multiplicity))))
    }
}

/// Appends an element of the field that `steps` build.
fn write_in_tower(out: &mut String, steps: &[Step], a: &Poly<Natural>) {
    match steps.split_last() {
        Some((top, lower)) if a.degree() > 0 => {
            let coeffs = top.flattening.unflatten(a);
            let terms = coeffs.iter().enumerate().filter(|(_, c)| !c.is_zero());
            text::write_terms(out, &top.name, terms, |out, c| write_in_tower(out, lower, c));
        }
        _ => text::write_natural(out, a.leading().unwrap_or(&Natural::default())),
    }
}

impl Ring for FiniteTower {
    henselian_algebra::delegate_ring!(Poly<Natural>, flat);

    fn inv(&self, a: &Poly<Natural>) -> Option<Poly<Natural>> {
        self.flat.inv(a)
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

impl Notation for FiniteTower {
    fn generator(&self, name: &str) -> Option<Poly<Natural>> {
        self.steps.iter().find(|step| step.name == name).map(|step| step.generator.clone())
    }

    fn write(&self, out: &mut String, a: &Poly<Natural>) {
        write_in_tower(out, &self.steps, a);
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

impl Base for FiniteTower {
    type Exact = Self;

    fn exact(&self) -> &Self {
        self
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn codes(&self) -> Option<&dyn AnyCodes> {
        Some(self)
    }

    fn extend(&self, suffix: &Suffix) -> Result<Field> {
        match suffix {
            Suffix::Algebraic { generator, modulus } => {
                let modulus = self.polys().monic(&text::evaluate(self, modulus, generator, None)?);
                self.check_degree(modulus.degree())?;
                self.check_irreducible(&modulus, generator)?;
                Ok(Typed::new(self.adjoin(generator, &modulus)).field())
            }
            Suffix::Laurent(name) => {
                let steps: Vec<_> = self.steps.iter().map(|step| (&*step.name, &*step.modulus)).collect();
                tower::finite_laurent(self.flat.base(), &self.name, &steps, name)
            }
            Suffix::RationalFunctions(name) => {
                Ok(Functions::new(self.clone(), &self.name, name).typed().field())
            }
        }
    }

    fn factor(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Factor>> {
        refuse_local_options(options)?;
        let method = match options.method {
            Method::Auto => finite::Method::Auto,
            Method::CantorZassenhaus => finite::Method::CantorZassenhaus,
            Method::KaltofenShoup => finite::Method::KaltofenShoup,
            Method::Berlekamp => finite::Method::Berlekamp,
            other => {
                return Err(other.does_not_apply(
                    "a finite field",
                    "auto, cantor-zassenhaus, kaltofen-shoup or berlekamp",
                ));
            }
        };
        method.check_degree(&self.flat, input.poly.degree())?;
        let publish = |(poly, multiplicity)| Factor::new(input.polynomial(poly), multiplicity, None);
        Ok(finite::factor(&self.flat, &input.poly, method).into_iter().map(publish).collect())
    }

    fn narrate(&self, _: &str, events: &[Box<dyn Any>]) -> Story {
        narration::notes(events, Topic::Finite)
    }

    fn roots(&self, input: &Input<Self>, options: &Options) -> Result<FoundRoots> {
        refuse_local_options(options)?;
        let publish =
            |(root, multiplicity)| Root { root: input.element(root), multiplicity, precision: None };
        Ok(FoundRoots::all(finite::roots(&self.flat, &input.poly).into_iter().map(publish)))
    }

    fn is_irreducible(&self, input: &Input<Self>) -> Result<bool> {
        Ok(finite::is_irreducible(&self.flat, &input.poly))
    }

    fn is_isomorphic(&self, f: &Input<Self>, g: &Input<Self>) -> Result<bool> {
        [f, g].iter().try_for_each(|input| self.check_irreducible(&input.poly, &input.variable))?;
        Ok(f.poly.degree() == g.poly.degree())
    }

    fn verify(&self, stored: Stored<PolyOver<Self>>) -> Result<Judgement> {
        stored.check_exactly(
            self,
            |f| f.leading().is_some_and(|c| self.is_one(c)),
            |f| Ok(finite::is_irreducible(&self.flat, f)),
        )
    }
}
