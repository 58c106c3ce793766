//! The prime factors of integers.

mod montgomery;
mod powers;
mod primality;
mod proofs;
mod search;
mod smooth;
mod trial;

pub(crate) use self::powers::prime_power;
pub(crate) use self::proofs::{is_proved_prime, is_proved_squarefree, is_quickly_proved};
pub(crate) use self::search::{Effort, Pieces, factors_of, passes_for_prime, prime_factors, unsplit};
pub(crate) use self::trial::{remove, small_factors};
