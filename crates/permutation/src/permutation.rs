//! Permutations of 0, …, n − 1.

use std::fmt;

use henselian_algebra::Natural;
use malachite_base::num::arithmetic::traits::Lcm;

use crate::element::Element;

/// A permutation, as the list of the images of 0, 1, …. It is displayed as cycles on the points 1, 2, ….
///
/// ```
/// use henselian_permutation::Permutation;
///
/// let g = Permutation::new(vec![1, 0, 3, 4, 2]).unwrap();
/// assert_eq!(g.to_string(), "(1,2)(3,4,5)");
/// assert_eq!(g.cycles(), [vec![0, 1], vec![2, 3, 4]]);
/// assert_eq!(g.order(), 6u32);
/// assert_eq!(g.pow(5), g.inverse());
/// assert_eq!(g.then(&g.inverse()).to_string(), "()");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Permutation(Vec<u32>);

impl Permutation {
    /// The permutation with these images, unless they are not one.
    pub fn new(images: Vec<u32>) -> Option<Self> {
        let mut seen = vec![false; images.len()];
        let is_new = |&i: &u32| seen.get_mut(i as usize).is_some_and(|seen| !std::mem::replace(seen, true));
        images.iter().all(is_new).then_some(Permutation(images))
    }

    /// The permutation that fixes each of `degree` points.
    pub fn identity(degree: usize) -> Self {
        Permutation((0..degree as u32).collect())
    }

    /// The images of 0, 1, ….
    pub fn images(&self) -> &[u32] {
        &self.0
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.0.len()
    }

    /// The image of `point`.
    ///
    /// # Panics
    ///
    /// If `point` is not less than the degree.
    #[inline]
    pub fn apply(&self, point: usize) -> usize {
        self.0[point] as usize
    }

    /// This permutation followed by `other`.
    ///
    /// # Panics
    ///
    /// If the degrees differ.
    pub fn then(&self, other: &Self) -> Self {
        assert_eq!(self.degree(), other.degree(), "the permutations act on different sets");
        Permutation(self.0.iter().map(|&i| other.0[i as usize]).collect())
    }

    /// The inverse.
    pub fn inverse(&self) -> Self {
        let mut images = vec![0; self.degree()];
        for (point, &image) in self.0.iter().enumerate() {
            images[image as usize] = point as u32;
        }
        Permutation(images)
    }

    /// This permutation repeated `exponent` times.
    pub fn pow(&self, exponent: u64) -> Self {
        if exponent == 0 { Self::identity(self.degree()) } else { self.power(exponent) }
    }

    /// Whether every point is fixed.
    pub fn is_identity(&self) -> bool {
        self.first_moved().is_none()
    }

    /// The least positive exponent that gives the identity.
    pub fn order(&self) -> Natural {
        let mut lengths: Vec<usize> = self.cycles().iter().map(Vec::len).collect();
        lengths.sort_unstable();
        lengths.dedup();
        lengths.into_iter().fold(Natural::from(1u32), |order, length| order.lcm(Natural::from(length)))
    }

    /// The cycles of two points or more. Each starts at its least point, and these rise.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.degree()];
        let mut cycles = Vec::new();
        for start in (0..self.degree()).filter(|&start| self.apply(start) != start) {
            let (mut cycle, mut point) = (Vec::new(), start);
            while !std::mem::replace(&mut seen[point], true) {
                cycle.push(point);
                point = self.apply(point);
            }
            if !cycle.is_empty() {
                cycles.push(cycle);
            }
        }
        cycles
    }
}

impl fmt::Display for Permutation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_identity() {
            return f.write_str("()");
        }
        for cycle in self.cycles() {
            for (place, point) in cycle.iter().enumerate() {
                write!(f, "{}{}", if place == 0 { '(' } else { ',' }, point + 1)?;
            }
            f.write_str(")")?;
        }
        Ok(())
    }
}

impl Element for Permutation {
    fn identity(degree: usize) -> Self {
        Permutation::identity(degree)
    }

    #[inline]
    fn image(&self, point: usize) -> usize {
        self.apply(point)
    }

    fn append(&mut self, other: &Self) {
        for image in &mut self.0 {
            *image = other.0[*image as usize];
        }
    }

    fn inverted(&self) -> Self {
        self.inverse()
    }

    fn first_moved(&self) -> Option<usize> {
        (0..self.degree()).find(|&point| self.apply(point) != point)
    }

    fn times(&self, other: &Self) -> Self {
        self.then(other)
    }
}
