//! Permutations of the points 1, …, n, and their groups.

use std::collections::BTreeSet;
use std::fmt;

use henselian_permutation as inner;
use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::number::Number;
use crate::guard::guarded;
use crate::{Error, Result, limits};

/// A permutation of 1, …, n. It prints in cycles, and its JSON is the list of the images of 1, 2, ….
///
/// ```
/// assert_eq!(henselian::Permutation::new([2, 3, 1, 4])?.to_string(), "(1,2,3)");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Permutation(inner::Permutation);

impl Permutation {
    /// The permutation with these images of 1, 2, ….
    ///
    /// ```
    /// assert!(henselian::Permutation::new([2, 1]).is_ok());
    /// assert!(henselian::Permutation::new([1, 0]).is_err());
    /// ```
    pub fn new(images: impl IntoIterator<Item = usize>) -> Result<Self> {
        let from_zero = |point: usize| u32::try_from(point).ok()?.checked_sub(1);
        let images: Option<Vec<_>> = images.into_iter().map(from_zero).collect();
        images.and_then(inner::Permutation::new).map(Permutation).ok_or_else(|| {
            Error::invalid("a permutation is a list of n images, with each of the points 1, ..., n once")
        })
    }

    /// The number of points.
    ///
    /// ```
    /// assert_eq!(henselian::Permutation::new([2, 1, 3])?.degree(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.0.images().len()
    }

    /// The images of 1, 2, ….
    ///
    /// ```
    /// assert_eq!(henselian::Permutation::new([2, 1, 3])?.images(), [2, 1, 3]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn images(&self) -> Vec<usize> {
        from_one(self.0.images().iter().map(|&point| point as usize))
    }

    /// The cycles of length 2 or more, each from its least point.
    ///
    /// ```
    /// assert_eq!(henselian::Permutation::new([3, 2, 1])?.cycles(), [[1, 3]]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        self.0.cycles().into_iter().map(from_one).collect()
    }
}

fn from_one(points: impl IntoIterator<Item = usize>) -> Vec<usize> {
    points.into_iter().map(|point| point + 1).collect()
}

impl fmt::Display for Permutation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl fmt::Debug for Permutation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Serialize for Permutation {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.images().serialize(serializer)
    }
}

/// A group of permutations of 1, …, n, such as a Galois group or its inertia group.
///
/// ```
/// let galois = henselian::galois_group("x^3 - 2", "F_7")?;
/// assert_eq!(galois.group().order().to_i128(), Some(3));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PermutationGroup {
    group: inner::Group,
    generators: Vec<Permutation>,
    order: Number,
}

impl PermutationGroup {
    /// The group that `generators` generate on `degree` points.
    ///
    /// ```
    /// use henselian::{Permutation, PermutationGroup};
    ///
    /// let group = PermutationGroup::new(3, vec![Permutation::new([2, 3, 1])?, Permutation::new([2, 1, 3])?])?;
    /// assert_eq!(group.order().to_i128(), Some(6));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn new(degree: usize, generators: Vec<Permutation>) -> Result<Self> {
        if degree > limits::DEGREE {
            return Err(Error::limit(format!("the degree is past the limit of {}", limits::DEGREE)));
        }
        let unmeasured = Self::generated(degree, generators, 1.into())?;
        guarded(|| Ok(PermutationGroup { order: Number::new(unmeasured.group.order()), ..unmeasured }))
    }

    fn with_order(group: inner::Group, order: Number) -> Self {
        let generators = group.generators().iter().cloned().map(Permutation).collect();
        PermutationGroup { group, generators, order }
    }

    /// The same group, with few generators.
    pub(crate) fn reduced(group: &inner::Group) -> Self {
        Self::with_order(group.reduced(), Number::new(group.order()))
    }

    /// The order is taken on trust.
    pub(crate) fn generated(degree: usize, generators: Vec<Permutation>, order: Number) -> Result<Self> {
        if generators.iter().any(|generator| generator.degree() != degree) {
            return Err(Error::invalid(format!("each generator must have {degree} images")));
        }
        let generators = generators.into_iter().map(|generator| generator.0).collect();
        Ok(Self::with_order(inner::Group::new(degree, generators), order))
    }

    pub(crate) fn trivial(degree: usize) -> Self {
        Self::with_order(inner::Group::new(degree, Vec::new()), 1.into())
    }

    /// The number of points.
    ///
    /// ```
    /// assert_eq!(henselian::galois_group("x^3 - 1", "F_2")?.inertia().degree(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.group.degree()
    }

    /// The number of elements.
    ///
    /// ```
    /// assert_eq!(henselian::galois_group("x^3 - 1", "F_2")?.inertia().order().to_i128(), Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn order(&self) -> &Number {
        &self.order
    }

    /// Permutations that generate it. The trivial group has none.
    ///
    /// ```
    /// assert_eq!(henselian::galois_group("x^3 - 1", "F_2")?.group().generators()[0].to_string(), "(2,3)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    /// The orbits, in the order of their least points.
    ///
    /// ```
    /// assert_eq!(henselian::galois_group("x^3 - 1", "F_2")?.group().orbits(), [vec![1], vec![2, 3]]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        self.group.orbits().into_iter().map(from_one).collect()
    }

    /// Whether `permutation` is an element. It is an error if it acts on another number of points.
    ///
    /// ```
    /// let galois = henselian::galois_group("x^3 - 2", "F_7")?;
    /// assert!(galois.group().contains(&henselian::Permutation::new([3, 1, 2])?)?);
    /// assert!(!galois.group().contains(&henselian::Permutation::new([2, 1, 3])?)?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn contains(&self, permutation: &Permutation) -> Result<bool> {
        if permutation.degree() != self.degree() {
            let (own, other) = (self.degree(), permutation.degree());
            return Err(Error::invalid(format!(
                "the group acts on {own} points, and the permutation on {other}"
            )));
        }
        guarded(|| Ok(self.group.contains(&permutation.0)))
    }

    /// Of a transitive group, the partitions of the points that it preserves, other than the finest and the
    /// coarsest. For a Galois group, a system of d blocks belongs to a subfield of degree d.
    ///
    /// ```
    /// let galois = henselian::galois_group("x^4 + x + 1", "F_2")?;
    /// assert_eq!(galois.group().block_systems()?, [[[1, 3], [2, 4]]]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn block_systems(&self) -> Result<Vec<Vec<Vec<usize>>>> {
        if self.group.orbits().len() > 1 {
            return Err(Error::invalid("blocks need a transitive group, and this one has several orbits"));
        }
        let is_proper = |block: &Vec<usize>| (2..self.degree()).contains(&block.len());
        guarded(|| {
            Ok(self.group.blocks().into_iter().filter(is_proper).map(|block| self.images_of(block)).collect())
        })
    }

    /// The system to which a block belongs. The block is numbered from 0, and the system from 1.
    fn images_of(&self, block: Vec<usize>) -> Vec<Vec<usize>> {
        let (mut system, mut pending) = (BTreeSet::new(), vec![block]);
        while let Some(mut block) = pending.pop() {
            block.sort_unstable();
            if system.insert(from_one(block.iter().copied())) {
                let image = |g: &inner::Permutation| block.iter().map(|&point| g.apply(point)).collect();
                pending.extend(self.group.generators().iter().map(image));
            }
        }
        system.into_iter().collect()
    }
}

impl Serialize for PermutationGroup {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut keys = serializer.serialize_struct("PermutationGroup", 2)?;
        keys.serialize_field("order", &self.order)?;
        keys.serialize_field("generators", &self.generators)?;
        keys.end()
    }
}
