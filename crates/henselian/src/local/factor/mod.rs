//! Factors and roots of polynomials over a local field.
//!
//! [`polar_split`] makes the roots integral, and [`separation`] tells the factors apart by Hensel's
//! lemma and the [`om`] search. [`round4`] is an independent method. [`exact`] and [`inexact`] run
//! these on the two kinds of input.

pub(super) mod exact;
mod inexact;
pub(super) mod irreducible;
pub(super) mod om;
pub(super) mod om_factor;
mod polar_split;
pub(super) mod request;
pub(super) mod roots;
pub(super) mod round4;
pub(super) mod separation;
pub(super) mod sorting;
