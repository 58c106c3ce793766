//! Round Four, as in Pauli, *Factoring polynomials over local fields* (2001).
//!
//! One [`search`] either parts a polynomial in two or finds a two-element certificate for it. The
//! parts are proved and lifted by Hensel's lemma ([`split`]), and searched in turn ([`pieces`]).
//! The certificate gives the integral basis, and with it every invariant ([`maximal_order`]).

mod algebra;
mod factor;
mod maximal_order;
mod pieces;
mod search;
mod split;
#[cfg(test)]
pub(in crate::local) mod tests;
mod unramified;

pub(super) use factor::factor_part;
