//! Finite extensions L of Q_p or of F_p((t)), given as a tower of any irreducible polynomials.
//!
//! Outside, an element is exact, on the monomials in the user's generators. Inside, the valuation
//! ring is O\[z\]\[π\]: z is a root of an unramified polynomial u, and π of an Eisenstein polynomial E
//! over O\[z\]. The uniformizer π is an exact element. z, E and the maps between the two forms are not,
//! so they are computed to as many digits as are asked for.
//!
//! The exact tower can also be a number field whose moduli split. Then L is its completion at one prime. The *local
//! monomials* are those below the degrees of the local factors. They are a basis of L, in which digits are written.
//!
//! In this module p is the uniformizer of the ground field, which is t for F_p((t)).

mod adjoin;
mod arithmetic;
mod embedding;
mod field;
mod model;
mod ring;
mod standard;

use henselian_algebra::{PolyOver, Tower};

pub(crate) use self::embedding::{Embedding, Primitive};
pub(crate) use self::field::ExtensionField;
pub(crate) use self::standard::{eisenstein, ramification_polygon};
use super::LocalField;
use crate::exact::Ground;

/// A local field on which towers are built.
pub(crate) trait TowerGround: LocalField<Exact: Ground> {}

impl<F: LocalField<Exact: Ground>> TowerGround for F {}

/// An exact polynomial over a tower on `F`. It is also one over every higher tower.
pub(crate) type Over<F> = PolyOver<Tower<<F as LocalField>::Exact>>;
