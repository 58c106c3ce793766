//! Permutations of a few points as arrays of bytes, which need no allocation and no bounds checks.

use crate::element::Element;
use crate::permutation::Permutation;

/// A permutation of N points, for a power of two N. One of lower degree fixes the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bytes<const N: usize>([u8; N]);

impl<const N: usize> Bytes<N> {
    const IDENTITY: Self = {
        let mut images = [0; N];
        let mut point = 0;
        while point < N {
            images[point] = point as u8;
            point += 1;
        }
        Bytes(images)
    };

    pub(super) fn new(g: &Permutation) -> Self {
        let mut bytes = Self::IDENTITY;
        bytes.0.iter_mut().zip(g.images()).for_each(|(byte, &image)| *byte = image as u8);
        bytes
    }
}

impl<const N: usize> Element for Bytes<N> {
    fn identity(_: usize) -> Self {
        Self::IDENTITY
    }

    #[inline]
    fn image(&self, point: usize) -> usize {
        self.0[point % N] as usize % N
    }

    #[inline]
    fn append(&mut self, other: &Self) {
        for image in &mut self.0 {
            *image = other.0[*image as usize % N];
        }
    }

    #[inline]
    fn inverted(&self) -> Self {
        let mut images = [0; N];
        for point in 0..N {
            images[self.image(point)] = point as u8;
        }
        Bytes(images)
    }

    #[inline]
    fn first_moved(&self) -> Option<usize> {
        if *self == Self::IDENTITY { None } else { (0..N).find(|&point| self.image(point) != point) }
    }
}
