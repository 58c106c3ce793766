//! The kinds of base field, and the one place where a run-time field meets monomorphic code.
//!
//! To add a kind of field, implement [`Base`] for it, and return it from [`build`] or from the
//! [`Base::extend`] of the field below. A [`LocalField`](crate::local::LocalField) whose exact
//! field has a [`Notation`] is a `Base` already, inside [`local::Local`].

mod dispatch;
mod finite;
mod local;
mod prime;

use henselian_algebra::PolyOver;

use self::dispatch::Input;
pub(super) use self::dispatch::{AnyField, AnyPolynomial};
use super::verification::{Judgement, Stored};
use crate::local::PadicField;
use crate::text::{FieldSyntax, Ground, Notation, Suffix};
use crate::{Error, Factor, Field, Options, Result, Root};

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
    /// The field that `suffix` makes of this one. Its generator is a new name.
    fn extend(&self, suffix: &Suffix) -> Result<Field> {
        Err(unsupported_suffix(self.name(), suffix))
    }

    fn factor(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Factor>>;
    fn roots(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Root>>;
    fn is_irreducible(&self, input: &Input<Self>) -> Result<bool>;
    /// Judges a stored result that has passed [`Stored::check_shape`].
    fn verify(&self, stored: Stored<PolyOver<Self::Exact>>) -> Result<Judgement>;
}

/// The field with this name.
pub(super) fn build(syntax: &FieldSyntax) -> Result<Field> {
    let ground = match &syntax.ground {
        Ground::Rationals => return Err(unsupported("Q (the default field) and the fields built on it")),
        Ground::Integers => return Err(unsupported("Z")),
        Ground::Finite(order) => {
            let (p, degree) = prime::prime_power(order)?;
            dispatch::field(finite::FiniteTower::new(p, degree)?)
        }
        Ground::Padic(order) => match prime::prime_power(order)? {
            (p, 1) => dispatch::field(local::Local::new(format!("Q_{p}"), PadicField::new(p))),
            _ => return Err(unsupported("unramified extensions of Q_p")),
        },
    };
    syntax.suffixes.iter().try_fold(ground, |field, suffix| field.0.extend(suffix))
}

fn unsupported(what: &str) -> Error {
    Error::invalid(format!(
        "this version does not yet factor over {what}; choose a p-adic or a finite field, such as Q_3, F_7 or F_9"
    ))
}

fn unsupported_suffix(name: &str, suffix: &Suffix) -> Error {
    unsupported(&match suffix {
        Suffix::Algebraic { .. } => format!("extensions of {name}"),
        Suffix::Laurent(_) => "fields of Laurent series".to_owned(),
        Suffix::RationalFunctions(_) => "function fields".to_owned(),
    })
}
