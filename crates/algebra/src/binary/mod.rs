//! Characteristic 2, with 64 coefficients to a word.
//!
//! Bit i of a list of words is the coefficient of x^i, so a sum is an exclusive or, and a product of
//! two words is one carry-less multiplication.

mod clmul;
mod division;
mod field;
mod gcd;
mod poly;
mod product;
#[cfg(test)]
mod tests;
mod wide_field;
mod words;

pub use division::{BinaryComposer, BinaryDivisor};
pub use field::BinaryField;
pub use poly::BinaryPoly;
pub use wide_field::WideBinaryField;
