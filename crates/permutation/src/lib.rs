//! Permutation groups and their names.

mod group;
mod permutation;

pub use group::Group;
pub use permutation::Permutation;
