//! Local fields in machine words, for the many small fields that one Galois group needs.
//!
//! Each field is totally ramified over one unramified W, and is known only by a truncation O/Π^cap of its
//! valuation ring. Each number carries its own precision, so a digit that is used has been proved.

mod basis;
mod dyadic;
mod embedding;
mod number;
mod span;
mod truncation;
mod unramified;

pub(super) use self::basis::{Flattened, Subfield};
pub(super) use self::embedding::{Embedding, Powers};
pub(super) use self::number::Number;
pub(super) use self::span::Span;
pub(super) use self::truncation::Truncation;
pub(super) use self::unramified::{LinearMap, Residues, Unramified, Words};
