//! Permutations of 0, …, n − 1.

/// A permutation, as the list of the images of 0, 1, ….
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Permutation(Vec<u32>);

impl Permutation {
    /// The permutation with these images, unless they are not one.
    pub fn new(images: Vec<u32>) -> Option<Self> {
        let mut seen = vec![false; images.len()];
        let is_new = |&i: &u32| seen.get_mut(i as usize).is_some_and(|seen| !std::mem::replace(seen, true));
        images.iter().all(is_new).then_some(Permutation(images))
    }

    /// The images of 0, 1, ….
    pub fn images(&self) -> &[u32] {
        &self.0
    }
}
