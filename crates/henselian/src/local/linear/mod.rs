//! Linear algebra over O/π^N. Pivots have the least valuation, so elimination loses no digit.

pub(super) mod charpoly;
pub(super) mod local_lattice;
pub(super) mod pivot;
