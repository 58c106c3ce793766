//! Finite fields as a base: written as a tower in the user's generators, computed in as one flat field.

use std::collections::HashSet;
use std::sync::Arc;

use henselian_algebra::{Flattening, Fq, Natural, Poly, PolyOver, Ring, Zn};
use malachite_base::num::logic::traits::SignificantBits;

use super::{Base, DEFAULT_GENERATOR, Input, dispatch, unsupported_suffix};
use crate::api::verification::{Judgement, Stored};
use crate::text::{self, Notation, Suffix, abridged};
use crate::{Error, Factor, Field, Method, Options, Result, Root, finite, limits};

/// F_p, extended any number of times. Its elements are those of the flat field.
#[derive(Clone, Debug)]
pub(super) struct FiniteTower {
    flat: Fq,
    name: Arc<str>,
    steps: Arc<[Step]>,
}

#[derive(Clone, Debug)]
struct Step {
    name: String,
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
        let flattening = Arc::new(Flattening::new(&self.flat, modulus));
        let raise = |step: &Step| Step {
            generator: flattening.flatten(std::slice::from_ref(&step.generator)),
            ..step.clone()
        };
        let top = Step {
            name: name.to_owned(),
            generator: flattening.root().clone(),
            flattening: flattening.clone(),
        };
        FiniteTower {
            flat: flattening.field().clone(),
            name: format!("{}[{name}]/({})", self.name, text::polynomial_text(self, modulus, name)).into(),
            steps: self.steps.iter().map(raise).chain([top]).collect(),
        }
    }

    fn refuse_local_options(options: &Options) -> Result<()> {
        if options.precision.is_some() || options.basis {
            return Err(Error::invalid(
                "a precision or an integral basis needs a local field, and this one is finite",
            ));
        }
        Ok(())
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

    fn extend(&self, suffix: &Suffix) -> Result<Field> {
        let Suffix::Algebraic { generator, modulus } = suffix else {
            return Err(unsupported_suffix(&self.name, suffix));
        };
        let modulus = self.polys().monic(&text::evaluate(self, modulus, generator, None)?);
        self.check_degree(modulus.degree())?;
        if finite::is_irreducible(&self.flat, &modulus) {
            return Ok(dispatch::field(self.adjoin(generator, &modulus)));
        }
        let shown = |f| abridged(&text::polynomial_text(self, f, generator)).into_owned();
        let fault = match modulus.degree() {
            0 => "is a constant".to_owned(),
            _ => {
                let factors = finite::factor(&self.flat, &modulus, finite::Method::Auto);
                format!("{} has the factor {}", shown(&modulus), shown(&factors[0].0))
            }
        };
        Err(Error::invalid(format!(
            "not a field: over {} the defining polynomial {fault}; give an irreducible one",
            abridged(&self.name)
        )))
    }

    fn factor(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Factor>> {
        Self::refuse_local_options(options)?;
        let method = match options.method {
            Method::Auto => finite::Method::Auto,
            Method::CantorZassenhaus => finite::Method::CantorZassenhaus,
            Method::KaltofenShoup => finite::Method::KaltofenShoup,
            Method::Berlekamp => finite::Method::Berlekamp,
            other => {
                return Err(
                    other.does_not_apply("finite", "auto, cantor-zassenhaus, kaltofen-shoup or berlekamp")
                );
            }
        };
        method.check_degree(&self.flat, input.poly.degree())?;
        let publish = |(poly, multiplicity)| Factor::new(input.polynomial(poly), multiplicity, None);
        Ok(finite::factor(&self.flat, &input.poly, method).into_iter().map(publish).collect())
    }

    fn roots(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Root>> {
        Self::refuse_local_options(options)?;
        let publish =
            |(root, multiplicity)| Root { root: input.element(root), multiplicity, precision: None };
        Ok(finite::roots(&self.flat, &input.poly).into_iter().map(publish).collect())
    }

    fn is_irreducible(&self, input: &Input<Self>) -> Result<bool> {
        Ok(finite::is_irreducible(&self.flat, &input.poly))
    }

    /// No certificate is needed: the factors are multiplied back, and each is tested.
    fn verify(&self, stored: Stored<PolyOver<Self>>) -> Result<Judgement> {
        let polys = self.flat.polys();
        let powers: Vec<_> =
            stored.factors.iter().map(|factor| polys.pow(&factor.poly, factor.multiplicity)).collect();
        if polys.mul(&stored.unit, &polys.product(&powers)) != stored.input {
            return Ok(Err("the product of the factors is not the input".to_owned()));
        }
        let mut seen = HashSet::new();
        Ok(stored.factors.iter().zip(1..).try_for_each(|(factor, number)| {
            let fault = match &factor.poly {
                _ if factor.has_local_keys() => "has keys that mean nothing over a finite field",
                f if !f.leading().is_some_and(|c| self.is_one(c)) => "is not monic",
                f if !seen.insert(f) => "is listed twice",
                f if !finite::is_irreducible(&self.flat, f) => "is reducible",
                _ => return Ok(()),
            };
            Err(format!("factor {number} {fault}"))
        }))
    }
}
