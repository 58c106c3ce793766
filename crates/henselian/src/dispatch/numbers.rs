//! Z, Q and number fields as a base.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use henselian_algebra::{Integer, IntoList, Natural, Poly, PolyOver, Rational, Rationals, Ring, Tower};

use super::base::{Typed, linear_roots};
use super::functions::Functions;
use super::global::{Factoring, Global};
use super::handles::{AnyPlaces, FieldHandle};
use super::method::Method;
use super::tower;
use crate::error::abridged;
use crate::galois::splitting::degree_divisor;
use crate::local::LaurentField;
use crate::number_field::{NumberField, Primes};
use crate::syntax::{self, Notation};
use crate::{Error, Result, integer, limits};

/// Q, or Z inside it.
#[derive(Clone, Copy)]
pub(super) struct Rationality {
    pub is_integers: bool,
}

impl Rationality {
    pub fn typed(self) -> Typed<Global<Self>> {
        Typed::new(Global(self))
    }

    fn as_tower() -> Numbers {
        Numbers::new(Tower::new(Rationals), "Q".to_owned())
    }
}

fn over_q(f: &Poly<Integer>) -> Poly<Rational> {
    Rationals.polys().map(f, |c| Rational::from(c))
}

impl Factoring for Rationality {
    type Exact = Rationals;

    fn exact(&self) -> &Rationals {
        &Rationals
    }

    fn name(&self) -> &str {
        if self.is_integers { "Z" } else { "Q" }
    }

    fn adjoin(&self, modulus: &Poly<Rational>, generator: &str, is_proved: bool) -> Result<FieldHandle> {
        let modulus = modulus.convert(|c| Rationals.polys().constant(c.clone()));
        Self::as_tower().adjoin(&modulus, generator, is_proved)
    }

    fn laurent(&self, variable: &str) -> Result<FieldHandle> {
        Self::as_tower().laurent(variable)
    }

    fn rational_functions(&self, variable: &str) -> Result<FieldHandle> {
        Self::as_tower().rational_functions(variable)
    }

    fn factors(&self, f: &Poly<Rational>, method: Method) -> Result<Vec<(Poly<Rational>, usize)>> {
        let method = match method {
            Method::Auto => integer::Method::Auto,
            Method::VanHoeij => integer::Method::VanHoeij,
            Method::Zassenhaus => integer::Method::Zassenhaus,
            Method::LllPadic => integer::Method::LllPadic,
            Method::LllComplex => integer::Method::LllComplex,
            Method::ComplexRoots => integer::Method::ComplexRoots,
            Method::Kronecker => integer::Method::Kronecker,
            other => {
                let others =
                    "auto, van-hoeij, zassenhaus, lll-padic, lll-complex, complex-roots or kronecker";
                return Err(other.does_not_apply(self.name(), others));
            }
        };
        Ok(integer::factor(f, method)?.into_iter().map(|(g, multiplicity)| (over_q(&g), multiplicity)).list())
    }

    fn roots(&self, f: &Poly<Rational>, method: Method) -> Result<Vec<(Rational, usize)>> {
        let mut roots = if method == Method::Auto {
            integer::roots(f)?
        } else {
            let factors = self.factors(f, method)?.into_iter();
            linear_roots(&Rationals, factors.map(|(g, count)| (Rationals.polys().monic(&g), count)).list())
        };
        roots.retain(|(root, _)| !self.is_integers || *root.denominator_ref() == 1u32);
        Ok(roots)
    }

    fn splitting_divisor(&self, f: &Poly<Rational>, enough: usize) -> Natural {
        Self::as_tower().splitting_divisor(&f.convert(|c| Rationals.polys().constant(c.clone())), enough)
    }

    fn normalize(&self, f: &Poly<Rational>) -> Poly<Rational> {
        if self.is_integers { over_q(&integer::primitive(f)) } else { Rationals.polys().monic(f) }
    }

    fn admit(&self, f: &Poly<Rational>) -> Result<()> {
        match f.coeffs().iter().find(|c| self.is_integers && *c.denominator_ref() != 1u32) {
            Some(c) => Err(Error::invalid(format!(
                "the coefficient {} is not in Z; work over Q",
                abridged(&c.to_string())
            ))),
            None => Ok(()),
        }
    }

    fn places(&self) -> Option<&dyn AnyPlaces> {
        Some(self)
    }
}

/// A tower over Q.
#[derive(Clone)]
pub(super) struct Numbers {
    pub field: Arc<NumberField>,
    name: String,
    primes: Arc<Mutex<HashMap<Natural, Arc<Primes>>>>,
}

/// A field forgets how rational primes split in it once it knows that of so many.
const KEPT_PRIMES: usize = 256;

impl Numbers {
    fn new(tower: Tower<Rationals>, name: String) -> Self {
        Numbers { field: Arc::new(NumberField::new(tower)), name, primes: Arc::default() }
    }

    pub fn typed(&self) -> Typed<Global<Self>> {
        Typed::new(Global(self.clone()))
    }

    /// The primes above p.
    pub fn primes(&self, p: &Natural) -> Result<Arc<Primes>> {
        let known = || self.primes.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(primes) = known().get(p) {
            return Ok(primes.clone());
        }
        let (primes, mut known) = (Arc::new(Primes::new(&self.field, p)?), known());
        if known.len() >= KEPT_PRIMES {
            known.clear();
        }
        known.insert(p.clone(), primes.clone());
        Ok(primes)
    }
}

type Over = PolyOver<Tower<Rationals>>;

impl Factoring for Numbers {
    type Exact = Tower<Rationals>;

    fn exact(&self) -> &Tower<Rationals> {
        &self.field.tower
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn adjoin(&self, modulus: &Over, generator: &str, is_proved: bool) -> Result<FieldHandle> {
        let (tower, limit) = (self.exact(), limits::NUMBER_FIELD_DEGREE);
        if modulus.degree().saturating_mul(tower.degree()) > limit {
            return Err(Error::limit(format!("the degree of the number field is past the limit of {limit}")));
        }
        if !is_proved {
            self.check_irreducible(modulus, generator)?;
        }
        let modulus = tower.polys().monic(modulus);
        let name =
            format!("{}[{generator}]/({})", self.name, syntax::polynomial_text(tower, &modulus, generator));
        Ok(Numbers::new(tower.extend(modulus).named(generator), name).typed().field())
    }

    fn laurent(&self, variable: &str) -> Result<FieldHandle> {
        let mut steps = Vec::new();
        for (name, level) in self.exact().floors().filter_map(|floor| Some((floor.name(), floor.top()?))) {
            steps.insert(0, (name, level.modulus().coeffs().iter().map(|c| level.base().form(c)).list()));
        }
        Ok(tower::laurent(LaurentField::new(Rationals, variable), &self.name, &steps)?.typed().field())
    }

    fn rational_functions(&self, variable: &str) -> Result<FieldHandle> {
        Ok(Functions::new(self.exact().clone(), &self.name, variable).typed().field())
    }

    fn splitting_divisor(&self, f: &Over, enough: usize) -> Natural {
        degree_divisor(self.exact(), f, enough)
    }

    fn places(&self) -> Option<&dyn AnyPlaces> {
        Some(self)
    }

    fn roots(&self, f: &Poly<Poly<Rational>>, method: Method) -> Result<Vec<(Poly<Rational>, usize)>> {
        if method == Method::Auto && self.field.has_plainly_no_root(f) {
            return Ok(Vec::new());
        }
        Ok(linear_roots(self.exact(), self.factors(f, method)?))
    }

    fn factors(&self, f: &Over, method: Method) -> Result<Vec<(Over, usize)>> {
        match method {
            Method::Auto | Method::VanHoeij => self.field.factor(f),
            other => Err(other.does_not_apply("a number field", "auto or van-hoeij")),
        }
    }
}
