//! The splitting field of a polynomial.

/// A splitting field.
pub struct SplittingField {}
