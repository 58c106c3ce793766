//! Conway polynomials, computed from their definition.
//!
//! Write a monic polynomial as x^k − a_1 x^(k−1) + a_2 x^(k−2) − … with 0 ≤ a_i < p, and call
//! (a_1, …, a_k) its word. The Conway polynomial C_k has the least word among the primitive
//! polynomials that are compatible: for each d | k, the norm of a root to F_(p^d) is a root of C_d.
//!
//! Once the norms are chosen, the compatible elements are one coset of the subgroup of order Φ_k(p)
//! (Heath and Loehr). Where that is large, the words are tried in order; where it is small, the coset is searched.

mod coset;
mod definition;
mod packed;
mod search;
mod sieve;
#[cfg(test)]
mod tests;

pub(crate) use self::search::conway_polynomial;
