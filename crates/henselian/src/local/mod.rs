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
mod newton;
mod om;
mod outline;
mod padic;
mod pivot;
mod place;
mod polygon;
mod prime_field;
mod ring;
mod roots;
mod round4;
mod separation;
mod series;
mod sorting;
mod splitting;
#[cfg(test)]
mod tests;
mod verify;

pub(crate) use self::charpoly::element_polynomial;
pub(crate) use self::extension::{
    Embedding, ExtensionField, Over, Primitive, TowerGround, eisenstein, ramification_polygon,
};
pub(crate) use self::factor::factor;
pub(crate) use self::factorization::{Certificate, DEFAULT_PRECISION, LocalFactor, Method, Request};
pub(crate) use self::global::{Primes, enlarged_basis};
pub(crate) use self::hensel::FactorTree;
pub(crate) use self::inexact::Inexact;
pub(crate) use self::irreducible::is_irreducible;
pub(crate) use self::laurent::{LaurentField, SeriesConstants};
pub(crate) use self::newton::{lift_root, teichmuller};
pub(crate) use self::om::Event;
pub(crate) use self::padic::{PadicField, PadicRing};
pub(crate) use self::place::PlaceField;
pub(crate) use self::polygon::{Side, lower_hull};
pub(crate) use self::prime_field::PrimeField;
pub(crate) use self::ring::{
    Approximate, Exact, LocalField, LocalRing, Residue, ResidueField, Truncated, ring_within_limits,
};
pub(crate) use self::roots::roots;
pub(crate) use self::series::Series;
pub(crate) use self::sorting::compare_roots;
pub(crate) use self::verify::{Claim, verify};
