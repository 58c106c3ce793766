//! The kinds of base field, and the one place where a run-time field meets monomorphic code.
//!
//! To add a kind of field, implement [`Base`] for it, and return it from [`build`] or from the
//! [`Base::extend`] of the field below. A [`LocalField`](crate::local::LocalField) whose exact
//! field has a [`Notation`] is a `Base` already, inside [`local::Local`].

mod codes;
mod dispatch;
mod finite;
mod function_places;
mod functions;
mod global;
mod listing;
mod local;
mod narration;
mod numbers;
mod standard;
mod tower;

use std::any::Any;

use henselian_algebra::{PolyOver, Ring};

pub(super) use self::codes::AnyCodes;
pub(super) use self::dispatch::{AnyField, AnyPolynomial, Operation};
use self::dispatch::{Input, Typed};
pub(super) use self::functions::AnyFunctions;
pub(super) use self::global::AnyPlaces;
pub(super) use self::listing::{Part, Parts};
pub(super) use self::tower::AnyTower;
use super::explanation::Story;
use super::queries::FoundRoots;
use super::verification::{Judgement, Stored};
use crate::error::abridged;
use crate::integer::prime_power;
use crate::text::{FieldSyntax, Ground, Notation, Suffix};
use crate::{Error, Factor, Field, Options, Result};

/// The generator of F_q and Q_q.
const DEFAULT_GENERATOR: &str = "a";

/// What the public interface asks of a field. Each polynomial passed in is non-zero.
trait Base: Send + Sync + Sized + 'static {
    /// The field in which coefficients are written.
    type Exact: Notation;

    fn exact(&self) -> &Self::Exact;
    /// A name that reads back as this field.
    fn name(&self) -> &str;
    /// For a local field, the uniformizer as it stands in `O(…^n)`.
    fn uniformizer(&self) -> Option<&str> {
        None
    }
    /// For a local field, the valuation of a non-zero element.
    fn valuation(&self, _a: &<Self::Exact as Ring>::Elem) -> Option<i64> {
        None
    }
    /// For a local field, its structure as a tower.
    fn tower(&self) -> Option<&dyn AnyTower> {
        None
    }
    /// For Q and F_q(t), the primes and the orders of their extensions.
    fn places(&self) -> Option<&dyn AnyPlaces> {
        None
    }
    /// For a function field, the searches in its spaces.
    fn functions(&self) -> Option<&dyn AnyFunctions> {
        None
    }
    /// For a finite field, its Reed-Solomon codes.
    fn codes(&self) -> Option<&dyn AnyCodes> {
        None
    }
    /// Refuses a polynomial that was read, but whose coefficients are not in this ring.
    fn admit(&self, _f: &PolyOver<Self::Exact>) -> Result<()> {
        Ok(())
    }
    /// The constant that the factors of `f` leave.
    fn unit(&self, f: &PolyOver<Self::Exact>) -> <Self::Exact as Ring>::Elem {
        self.exact().polys().coeff(f, f.degree())
    }
    /// The field that `suffix` makes of this one. Its generator is a new name.
    fn extend(&self, suffix: &Suffix) -> Result<Field>;

    fn factor(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Factor>>;
    /// The steps among the `events` of [`Self::factor`].
    fn narrate(&self, variable: &str, events: &[Box<dyn Any>]) -> Story;
    fn roots(&self, input: &Input<Self>, options: &Options) -> Result<FoundRoots>;
    fn is_irreducible(&self, input: &Input<Self>) -> Result<bool>;
    /// Whether two polynomials, which must be irreducible, define isomorphic extensions.
    fn is_isomorphic(&self, f: &Input<Self>, g: &Input<Self>) -> Result<bool>;
    /// Judges a stored result that has passed [`Stored::check_shape`].
    fn verify(&self, stored: Stored<PolyOver<Self::Exact>>) -> Result<Judgement>;
}

/// The field with this name.
pub(super) fn build(syntax: &FieldSyntax) -> Result<Field> {
    let ground = match &syntax.ground {
        Ground::Rationals => numbers::rationals(),
        Ground::Integers => numbers::integers(),
        Ground::Finite(order) => {
            let (p, degree) = prime_power(order)?;
            Typed::new(finite::FiniteTower::new(p, degree)?).field()
        }
        Ground::Padic(order) => {
            let (p, degree) = prime_power(order)?;
            tower::padic(p, degree)?
        }
    };
    syntax.suffixes.iter().try_fold(ground, |field, suffix| field.0.extend(suffix))
}

/// Refuses the options that only a local field has.
fn refuse_local_options(options: &Options) -> Result<()> {
    if options.precision.is_some() || options.basis {
        return Err(Error::invalid(
            "a precision, or an integral basis for each factor, needs a local field such as Q_3",
        ));
    }
    Ok(())
}

/// The error for a polynomial over `field` that defines no extension, given the text of its factors.
fn not_a_field(field: &str, poly: &str, factors: impl Iterator<Item = (String, usize)>) -> Error {
    const SHOWN: usize = 8;
    let power = |(factor, multiplicity): (String, usize)| match multiplicity {
        1 => format!("({})", abridged(&factor)),
        _ => format!("({})^{multiplicity}", abridged(&factor)),
    };
    let mut factors: Vec<_> = factors.take(SHOWN + 1).map(power).collect();
    if factors.len() > SHOWN {
        factors[SHOWN] = "...".to_owned();
    }
    let fault = if factors.is_empty() {
        "is a constant".to_owned()
    } else {
        format!("has the factors {}", factors.join(" * "))
    };
    let [field, poly] = [field, poly].map(abridged);
    Error::invalid(format!(
        "not a field: over {field} the defining polynomial {poly} {fault}; give an irreducible one"
    ))
}
