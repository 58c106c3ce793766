//! The labels nTk.

use std::fmt;
use std::str::FromStr;

use super::spelling::Factors;
use super::table::{Candidate, Degree, PRIMES};
use super::transitive::MAX_DEGREE;

/// Why a text names no group here. It is displayed as a sentence without a full stop.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NameError {
    /// The text is neither a label nor a known name.
    #[error("`{0}` is not a known group; give a label such as 8T27, or a name such as C4xC2, D4, Q8 or S4")]
    Unknown(String),
    /// The degree is not in the table.
    #[error("labels nTk are known for the degrees 1 to {MAX_DEGREE}")]
    Degree,
    /// No transitive group has the number.
    #[error(
        "there is no such group: the transitive groups of degree {degree} are {degree}T1 to {degree}T{count}"
    )]
    Number {
        /// The degree.
        degree: usize,
        /// How many transitive groups it has.
        count: u32,
    },
    /// The group exists, and is a candidate for no prime. A filter may take this as matching nothing.
    #[error("{degree}T{number} is the Galois group of no extension of local fields")]
    NotLocal {
        /// The degree.
        degree: usize,
        /// The number.
        number: u32,
    },
}

/// The label nTk of a transitive group that is a candidate for some prime.
///
/// ```
/// use henselian_permutation::{Label, NameError};
///
/// let label: Label = "4t5".parse()?;
/// assert_eq!((label.order(), label.name(), label.is_abelian()), (24, Some("S4"), false));
/// assert!(label.is_candidate(2) && !label.is_candidate(3));
/// assert_eq!((label.automorphisms(), label.abelian_invariants()), (1, vec![2]));
/// assert!(!label.has_blocks_of(2) && !label.has_cyclic_action(2));
/// assert_eq!(Label::new(5, 5), Err(NameError::NotLocal { degree: 5, number: 5 }));
/// # Ok::<(), NameError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    degree: usize,
    candidate: &'static Candidate,
}

impl Label {
    pub(super) fn of(degree: usize, candidate: &'static Candidate) -> Self {
        Label { degree, candidate }
    }

    /// The label with this n and k.
    pub fn new(degree: usize, number: u32) -> Result<Self, NameError> {
        let table = Degree::get(degree).ok_or(NameError::Degree)?;
        if !(1..=table.count).contains(&number) {
            return Err(NameError::Number { degree, count: table.count });
        }
        let candidate = table.candidates().find(|candidate| candidate.number == number);
        Ok(Label::of(degree, candidate.ok_or(NameError::NotLocal { degree, number })?))
    }

    /// The labels of a degree, by rising number. There are none past the degree 23.
    pub fn all(degree: usize) -> Vec<Label> {
        let candidates = Degree::get(degree).into_iter().flat_map(Degree::candidates);
        let mut labels: Vec<_> = candidates.map(|candidate| Label::of(degree, candidate)).collect();
        labels.sort_by_key(Label::number);
        labels
    }

    /// The n of nTk.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The k of nTk.
    pub fn number(&self) -> u32 {
        self.candidate.number
    }

    /// The order of the group.
    pub fn order(&self) -> u64 {
        self.candidate.order
    }

    /// The familiar name, if there is one.
    pub fn name(&self) -> Option<&'static str> {
        self.candidate.name
    }

    /// Whether the group is abelian.
    pub fn is_abelian(&self) -> bool {
        self.name().and_then(Factors::read).is_some_and(|factors| factors.is_abelian())
    }

    /// The points that a stabilizer fixes. A field with this group has as many automorphisms.
    pub fn automorphisms(&self) -> usize {
        self.candidate.fixed.into()
    }

    /// Whether some block has `size` points, so that a field with this group has a subfield of that index.
    pub fn has_blocks_of(&self, size: usize) -> bool {
        size == 1
            || size == self.degree
            || (2..=self.degree / 2).contains(&size) && self.candidate.blocks >> (size - 2) & 1 == 1
    }

    /// Whether the group acts as a cyclic group on some system of `count` blocks, so that a field with this group
    /// has a cyclic subfield of that degree.
    pub fn has_cyclic_action(&self, count: usize) -> bool {
        usize::from(self.candidate.cyclic).is_multiple_of(count)
    }

    /// The largest abelian quotient is the product of cyclic groups of these orders, which are powers of primes.
    pub fn abelian_invariants(&self) -> Vec<u64> {
        self.candidate.abelian.split(',').filter_map(|order| order.parse().ok()).filter(|&n| n > 1).collect()
    }

    /// Whether G/O_p(G) has a cyclic normal subgroup of order prime to `p` with a cyclic quotient, as every Galois
    /// group over a local field of residue characteristic `p` has. For a prime past `u64`, pass `u64::MAX`.
    pub fn is_candidate(&self, p: u64) -> bool {
        let bit = PRIMES.iter().position(|&prime| prime == p).unwrap_or(PRIMES.len() - 1);
        self.candidate.primes >> bit & 1 == 1
    }
}

impl FromStr for Label {
    type Err = NameError;

    fn from_str(text: &str) -> Result<Self, NameError> {
        let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
        match text.trim().split_once(['T', 't']) {
            Some((n, k)) if is_number(n) && is_number(k) => {
                Label::new(n.parse().unwrap_or(0), k.parse().unwrap_or(0))
            }
            _ => Err(NameError::Unknown(text.into())),
        }
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}T{}", self.degree, self.number())
    }
}
