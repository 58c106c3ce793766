//! The largest inputs that are accepted. Past each, the error is [`crate::ErrorKind::Limit`].

/// The degree of a polynomial.
pub const DEGREE: usize = 1 << 22;
/// The digits of precision, asked for or needed on the way.
pub const DIGITS: u64 = 1 << 26;
/// The bits of one polynomial: its length times the size of a coefficient.
pub const TOTAL_BITS: u64 = 1 << 31;
/// The degree of one irreducible factor in a result to verify, which takes a square matrix of that size.
pub const VERIFIED_DEGREE: usize = 1 << 11;
