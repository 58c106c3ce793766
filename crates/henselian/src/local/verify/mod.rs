//! Checks a stored factorization, with none of the code that found it.

use henselian_algebra::PolyOver;

use super::{Exact, LocalFactor, LocalField};
use crate::Result;

/// An untrusted statement that `input` is `unit` times the product of `factors`.
pub(crate) struct Claim<K: LocalField> {
    pub input: PolyOver<K::Exact>,
    pub unit: Exact<K>,
    pub factors: Vec<LocalFactor<K>>,
}

/// Proves `claim`, or says why it is rejected. The outer error is a limit.
pub(crate) fn verify<K: LocalField>(field: &K, claim: &Claim<K>) -> Result<Result<(), String>> {
    todo!()
}
