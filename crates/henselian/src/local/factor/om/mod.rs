//! The OM algorithm of Ore, MacLane, Okutsu and Montes, over any [`LocalRing`](crate::local::LocalRing).
//!
//! [`branches`] separates the irreducible factors by φ-adic expansions, higher Newton polygons and
//! residual polynomials. Each [`Branch`] has a [`Type`], which gives e, f, the index, a certificate
//! and an integral basis, and it lifts to any precision.

mod branch;
mod events;
mod inverse;
mod search;
mod types;

pub(crate) use self::events::Event;
pub(crate) use branch::{Branch, lift_all};
pub(crate) use inverse::Inverse;
pub(crate) use search::branches;
pub(crate) use types::Type;
