//! Crossover points between algorithms.

/// Division goes by Newton iteration once the divisor and the quotient both have this length.
pub const NEWTON_DIVISION: usize = 32;

/// The entries in a table for modular composition beyond which more uses earn no more.
pub const COMPOSITION_TABLE: usize = 1 << 21;

/// The entries in a block of a matrix that is to stay in the first-level cache.
pub const MATRIX_BLOCK: usize = 2048;

/// A φ-adic expansion goes by divide and conquer from this many coefficients.
pub const RADIX_SQUARES: usize = 24;
