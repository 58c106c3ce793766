//! The fields in which input is written exactly, and squarefree decomposition over them.

mod derivations;
mod ground;
mod integer_gcd;
mod interpolation;
mod points;
mod rationals;
mod reduction;
#[cfg(test)]
mod tests;
mod tower_gcd;
mod towers;

use henselian_algebra::{Field, PolyOver};

pub(crate) use self::derivations::PBasis;
pub(crate) use self::ground::Ground;
pub(crate) use self::integer_gcd::{exact_quotient, gcd as integer_gcd, primitive_part};
pub(crate) use self::points::point;
pub(crate) use self::reduction::{Reducible, Reduction};
pub(crate) use self::tower_gcd::gcd as tower_gcd;

/// A field of exact coefficients.
pub(crate) trait ExactField: Field {
    /// Pairwise coprime parts whose product, with multiplicities, is the monic `f`.
    fn squarefree_parts(&self, f: &PolyOver<Self>) -> Vec<Part<Self>>;
}

/// A monic squarefree polynomial of positive degree that divides the input.
#[derive(Clone, Debug)]
pub(crate) struct Part<K: Field> {
    pub poly: PolyOver<K>,
    pub multiplicity: usize,
    /// The power q of the characteristic with `poly` = g(x^q) and g separable.
    pub inseparable_degree: usize,
}
