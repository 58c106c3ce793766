//! Factoring over local fields.

mod factorization;
mod padic;
mod ring;
mod verify;

use henselian_algebra::PolyOver;

pub(crate) use factorization::{Certificate, DEFAULT_PRECISION, LocalFactor, Request};
pub(crate) use padic::PadicField;
pub(crate) use ring::{Approximate, Exact, LocalField, LocalRing, Residue, ResidueField};
pub(crate) use verify::{Claim, verify};

use crate::Result;

/// The monic irreducible factors of a non-zero `f`, in an order that does not depend on the precision.
pub(crate) fn factor<K: LocalField>(
    field: &K,
    f: &PolyOver<K::Exact>,
    request: Request,
) -> Result<Vec<LocalFactor<K>>> {
    todo!()
}

/// The linear factors of a non-zero `f`, as roots modulo π^precision with their multiplicities.
pub(crate) fn roots<K: LocalField>(
    field: &K,
    f: &PolyOver<K::Exact>,
    precision: u64,
) -> Result<Vec<(Exact<K>, usize)>> {
    todo!()
}

/// Whether the non-zero `f` is irreducible. Constants are not.
pub(crate) fn is_irreducible<K: LocalField>(field: &K, f: &PolyOver<K::Exact>) -> Result<bool> {
    todo!()
}
