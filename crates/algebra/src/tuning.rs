//! Crossover points between algorithms.

/// Division goes by Newton iteration once the divisor and the quotient both have this length.
pub const NEWTON_DIVISION: usize = 32;
