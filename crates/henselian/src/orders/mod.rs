//! Primes and integral bases of an extension of Q or of F_q(t), read from its completions.

mod basis;
mod primes;
mod splitting;

pub(crate) use self::basis::enlarged_basis;
pub(crate) use self::primes::PrimesAbove;
