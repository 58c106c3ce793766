//! The fields between a local field K and a separable extension L.
//!
//! Each is proved by a root in L of an exact irreducible polynomial. [`tame`] and [`wild`] find the
//! polynomials, tell which roots generate the same field, and prove that there are no others.
//!
//! In this module p is the uniformizer of the ground field, which is t for F_p((t)).

mod embedding;
mod integers;
mod lattice;
mod polynomials;
mod principal;
mod roots;
mod tame;
mod wild;

pub(crate) use self::embedding::Expansion;
use self::lattice::Subfields;
use crate::Result;
use crate::enumeration::FiniteGround;
use crate::local::ExtensionField;

/// The fields strictly between `base` and `top`, which has this `e`, `f` and `disc_exponent` over it.
pub(crate) fn subfields<F: FiniteGround>(
    base: &ExtensionField<F>,
    top: &ExtensionField<F>,
    (e, f, disc_exponent): (usize, usize, u64),
) -> Result<Subfields<F>> {
    match disc_exponent == (f * (e - 1)) as u64 {
        true => tame::subfields(base, top, e, f),
        false => wild::subfields(base, top, e, e * f, disc_exponent),
    }
}
