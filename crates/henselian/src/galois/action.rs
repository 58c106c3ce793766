//! A Galois group on the roots of a polynomial, with its ramification.

use henselian_algebra::Rational;
use henselian_permutation::{Group, Permutation};

use crate::{Error, Result};

/// The roots of each irreducible factor are consecutive points, and the factors come in their usual order.
#[derive(Clone, Debug)]
pub(crate) struct Action {
    pub group: Group,
    pub inertia: Group,
    pub wild_inertia: Group,
    /// Artin's slopes in rising order, one for each factor p of the order of the wild inertia group.
    pub slopes: Vec<Rational>,
}

pub(super) fn permutations(images: Vec<Vec<u32>>) -> Result<Vec<Permutation>> {
    let all: Option<Vec<_>> = images.into_iter().map(Permutation::new).collect();
    all.ok_or_else(|| Error::internal("an automorphism does not permute the roots"))
}
