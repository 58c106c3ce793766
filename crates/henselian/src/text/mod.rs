//! Reading and printing fields and polynomials.
//!
//! Text is parsed to an [`Expression`] or a [`FieldSyntax`] with no field in mind, and is then
//! evaluated over any field that has a [`Notation`]. Nothing here recurses on the input.

mod ball;
mod compound;
mod evaluate;
mod field;
mod integer;
mod lexer;
mod notation;
mod parser;
mod print;
mod series;
mod sparse;
#[cfg(test)]
mod tests;

pub(crate) use ball::{Precisions, Valuation};
pub use evaluate::CoefficientOrder;
pub(crate) use evaluate::{choose_variable, evaluate, evaluate_inexact};
pub(crate) use field::{FieldSyntax, Ground, Suffix};
pub(crate) use integer::natural_number;
pub(crate) use notation::{Notation, free_name};
pub(crate) use parser::Expression;
pub(crate) use print::{element_text, inexact_text, polynomial_text, write_natural, write_terms};
pub(crate) use sparse::power;
