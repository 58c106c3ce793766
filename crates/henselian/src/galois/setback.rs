//! Why one attempt at a Galois group did not finish.

use super::words::Number;
use crate::Error;

pub(super) enum Setback {
    /// A number that must be read has too few digits.
    Digits,
    /// A field that must be built has a larger residue field than W, by the factor p.
    Unramified,
    Failed(Error),
}

pub(super) type Attempt<T> = Result<T, Setback>;

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Setback::Failed(error)
    }
}

/// A number that is known not to be 0, if its digits show that.
pub(super) fn significant(a: Number) -> Attempt<Number> {
    if a.is_negligible() { Err(Setback::Digits) } else { Ok(a) }
}

/// Fails unless something that the theory guarantees has come about.
pub(super) fn ensure(holds: bool, what: &str) -> crate::Result<()> {
    if holds { Ok(()) } else { Err(Error::internal(format!("a Galois group failed the check that {what}"))) }
}
