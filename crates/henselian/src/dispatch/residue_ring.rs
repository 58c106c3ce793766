//! The ring Z/n, for an n that is not prime. It has arithmetic and roots, but no factors.

use std::any::Any;
use std::collections::BTreeSet;
use std::sync::OnceLock;

use henselian_algebra::{IntoList, Natural, PolyOver, Ring};

use super::answers::{FoundFactor, FoundRoots, ResidueRoots, Settings};
use super::base::{Base, Input};
use super::finite_tower::FiniteTower;
use super::handles::{AnyResidues, FieldHandle, Operation, PolyHandle};
use super::method::Method;
use super::narration;
use super::stored::{Judgement, Stored};
use super::story::Story;
use crate::error::abridged;
use crate::integer::{self, ResidueClass};
use crate::trace::Topic;
use crate::{Error, Result, limits};

pub(super) struct ResidueRing {
    /// Only its arithmetic is used, which needs no prime.
    classes: FiniteTower,
    name: String,
    primes: OnceLock<BTreeSet<Natural>>,
}

impl ResidueRing {
    pub fn new(n: Natural) -> Self {
        ResidueRing { name: format!("Z/{n}"), classes: FiniteTower::new(n), primes: OnceLock::new() }
    }

    fn modulus(&self) -> &Natural {
        self.classes.flat.base().modulus()
    }

    fn refusal(&self, what: &str) -> Error {
        let p = integer::small_factors(self.modulus()).0.first().map_or("p".to_owned(), Natural::to_string);
        Error::invalid(format!(
            "{} is not a field, so {what}. `roots` works over it. For the factors that lift to every power of a \
             prime, use --over Q_{p} with --prec",
            abridged(&self.name)
        ))
    }

    fn no_factors(&self) -> Error {
        self.refusal(
            "a factorization over it is not unique: modulo 8, x^2 - 1 is (x - 1)*(x + 1) and (x - 3)*(x + 3)",
        )
    }

    fn no_extensions(&self) -> Error {
        self.refusal("no field is built on it")
    }
}

impl AnyResidues for ResidueRing {
    fn roots(&self, f: &PolyHandle, settings: &Settings) -> Result<ResidueRoots> {
        settings.refuse_local()?;
        if settings.method != Method::Auto {
            return Err(settings.method.does_not_apply("a ring of residues", "auto"));
        }
        let primes = match self.primes.get() {
            Some(primes) => primes,
            None => {
                let primes = integer::factors_of(
                    self.modulus(),
                    "the modulus",
                    "work modulo the parts that you know",
                )?;
                self.primes.get_or_init(|| primes)
            }
        };
        let ring = self.classes.flat.base();
        let f = ring.polys().poly(
            f.forms()
                .iter()
                .map(|c| c.as_number().map_or_else(Natural::default, |c| c.to_numerator()))
                .list(),
        );
        let (mut parts, mut count) = (Vec::new(), Natural::from(1u32));
        for p in primes {
            let mut rest = self.modulus().clone();
            let classes = integer::classes_of_roots(&f, p, integer::remove(&mut rest, p))?;
            let power = self.modulus() / rest;
            count *= classes.iter().map(|class| &power / &class.modulus).sum::<Natural>();
            parts.push((power, classes));
        }
        let listed: Natural = parts.iter().map(|(_, classes)| Natural::from(classes.len())).product();
        let probable_primes = primes.iter().filter(|p| !integer::is_quickly_proved(p)).cloned().list();
        if parts.len() > 1 && listed > limits::RESIDUE_CLASSES {
            return Ok(ResidueRoots { count, classes: Vec::new(), parts, probable_primes });
        }
        // An empty part comes first, so that no long list is made in vain.
        parts.sort_by_key(|(_, classes)| classes.len());
        let whole = vec![ResidueClass { root: Natural::default(), modulus: 1u32.into() }];
        let mut classes = parts.iter().fold(whole, |classes, (_, own)| integer::intersections(&classes, own));
        classes.sort();
        Ok(ResidueRoots { count, classes, parts: Vec::new(), probable_primes })
    }
}

impl Base for ResidueRing {
    type Exact = FiniteTower;

    fn exact(&self) -> &FiniteTower {
        &self.classes
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn residues(&self) -> Option<&dyn AnyResidues> {
        Some(self)
    }

    fn check(&self, operation: Operation) -> Result<()> {
        match operation {
            Operation::Gcd(_) | Operation::Resultant(_) => {
                Err(self.refusal("gcds and resultants are not computed"))
            }
            _ => Ok(()),
        }
    }

    fn adjoin(&self, _: &Input<Self>, _: bool) -> Result<FieldHandle> {
        Err(self.no_extensions())
    }

    fn laurent(&self, _: &str) -> Result<FieldHandle> {
        Err(self.no_extensions())
    }

    fn rational_functions(&self, _: &str) -> Result<FieldHandle> {
        Err(self.no_extensions())
    }

    fn factor(&self, _: &Input<Self>, _: &Settings) -> Result<Vec<FoundFactor<PolyHandle>>> {
        Err(self.no_factors())
    }

    fn narrate(&self, _: &str, events: &[Box<dyn Any>]) -> Story {
        narration::notes(events, Topic::Finite)
    }

    /// The callers of this take roots for linear factors.
    fn roots(&self, _: &Input<Self>, _: &Settings) -> Result<FoundRoots<PolyHandle>> {
        Err(self.no_factors())
    }

    fn is_irreducible(&self, _: &Input<Self>) -> Result<bool> {
        Err(self.no_factors())
    }

    fn is_isomorphic(&self, _: &Input<Self>, _: &Input<Self>) -> Result<bool> {
        Err(self.no_extensions())
    }

    fn verify(&self, _: Stored<PolyOver<FiniteTower>>) -> Result<Judgement> {
        Err(self.no_factors())
    }
}
