//! Finite extensions L of Q_p or of F_p((t)), given as a tower of any irreducible polynomials.
//!
//! Outside, an element is exact, on the monomials in the user's generators. Inside, the valuation
//! ring is O\[z\]\[π\]: z is a root of an unramified polynomial u, and π of an Eisenstein polynomial E
//! over O\[z\]. The uniformizer π is an exact element. z, E and the maps between the two forms are not,
//! so they are computed to as many digits as are asked for.
//!
//! In this module p is the uniformizer of the ground field, which is t for F_p((t)).

mod arithmetic;
mod field;
mod model;
mod ring;

pub(crate) use field::{Adjoined, ExtensionField};
