//! A group given by generators.

use crate::Permutation;

/// A group of permutations.
#[derive(Clone, Debug)]
pub struct Group {
    degree: usize,
    generators: Vec<Permutation>,
}

impl Group {
    /// The group that `generators` generate on `degree` points.
    pub fn new(degree: usize, generators: Vec<Permutation>) -> Self {
        Group { degree, generators }
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The generators.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }
}
