//! The fields between a local field K and a separable extension L.
//!
//! Let θ generate the integers of L, and let g run over the factors over L of its minimal polynomial. The
//! *block* of a subfield M is the set of the g that divide the minimal polynomial of θ over M. Their degrees
//! add up to \[L : M\], and a larger field has a smaller block. The *principal subfield* of g consists of the
//! h(θ) with h(y) ≡ h(θ) modulo g(y). It contains M exactly where g is in the block of M, and every subfield
//! is an intersection of principal ones.
//!
//! Approximations can show that something is not 0, but never that it is. So each answer has two halves.
//! A rank modulo p^N bounds the degree of an intersection from above, and the kernel suggests an exact
//! polynomial of that degree. A root of that polynomial in L proves the field. The factors outside its block
//! show as such, and the count of the degrees proves that the others are inside.
//!
//! In this module p is the uniformizer of the ground field, which is t for F_p((t)).

mod embedding;
mod integers;
mod polynomials;
mod principal;
mod roots;
mod search;

pub(crate) use self::embedding::Expansion;
pub(crate) use self::search::subfields;
