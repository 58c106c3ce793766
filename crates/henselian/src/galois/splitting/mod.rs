//! Splitting fields of local fields, built step by step, and the Galois group from their automorphisms.
//!
//! Throughout, K is the field of the polynomial, and N = U\[w\]/(E) is its splitting field, with U/K unramified
//! and E Eisenstein.

mod automorphisms;
mod closure;
mod cycle_types;
mod evaluation;
mod ramified;
mod unramified;

pub(crate) use self::automorphisms::action;
pub(crate) use self::closure::Closure;
pub(crate) use self::cycle_types::{check_degree, degree_divisor};
pub(crate) use self::unramified::Splittable;
