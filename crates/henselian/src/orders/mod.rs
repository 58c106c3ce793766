//! Primes and integral bases of an extension of a global field, read from its completions.

mod basis;
mod primes;
mod splitting;

pub(crate) use self::basis::{LocalOrder, enlarged_basis};
pub(crate) use self::primes::PrimesAbove;
