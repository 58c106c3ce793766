//! Number fields: factoring over them, their primes, and their integral bases.

mod factor;
mod ideal;
mod model;
mod order;
mod primes;

pub(crate) use self::model::NumberField;
pub(crate) use self::order::{Wanted, order};
pub(crate) use self::primes::{Primes, ideal_support};
