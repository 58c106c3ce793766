//! Factoring over local fields.

mod charpoly;
mod describe;
mod extension;
mod factor;
mod factorization;
mod global;
mod halves;
mod hensel;
mod inexact;
mod irreducible;
mod lattice;
mod laurent;
mod om;
mod order;
mod outline;
mod padic;
mod pivot;
mod place;
mod polygon;
mod ring;
mod roots;
mod round4;
mod separation;
mod series;
mod splitting;
#[cfg(test)]
mod tests;
mod verify;

pub(crate) use factorization::{Certificate, DEFAULT_PRECISION, LocalFactor, Method, Request};
pub(crate) use global::{Primes, enlarged_basis};
pub(crate) use hensel::FactorTree;
pub(crate) use padic::{PadicField, PadicRing};
pub(crate) use place::PlaceField;
pub(crate) use polygon::lower_hull;
pub(crate) use ring::{
    Approximate, Exact, LocalField, LocalRing, PrimeField, Residue, ResidueField, Truncated,
    ring_within_limits, teichmuller,
};
pub(crate) use series::Series;
pub(crate) use verify::{Claim, verify};

pub(crate) use self::om::Event;
pub(crate) use self::polygon::Side;
pub(crate) use charpoly::element_polynomial;
pub(crate) use extension::{
    Embedding, ExtensionField, Over, Primitive, TowerGround, eisenstein, ramification_polygon,
};
pub(crate) use factor::factor;
pub(crate) use inexact::Inexact;
pub(crate) use irreducible::is_irreducible;
pub(crate) use laurent::{Constants, LaurentField};
pub(crate) use roots::roots;
