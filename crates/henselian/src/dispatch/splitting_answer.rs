//! A splitting field, as plain data.

use super::answers::FoundRoot;

pub(crate) struct Splitting<K, P> {
    pub field: K,
    pub degree: usize,
    /// The ramification index and the residue degree, over a local field.
    pub local: Option<(usize, usize)>,
    pub disc_exponent: Option<u64>,
    pub roots: Vec<FoundRoot<P>>,
}
