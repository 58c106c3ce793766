//! Number fields: factoring over them, their primes, and their integral bases.

mod factor;
mod ideal;
mod model;
mod order;
mod residues;

pub(crate) use self::model::NumberField;
pub(crate) use self::order::{Wanted, ideal_support, order, primes_above};
