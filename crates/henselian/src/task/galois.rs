//! The Galois group of a polynomial.

/// A Galois group.
pub struct GaloisGroup {}
