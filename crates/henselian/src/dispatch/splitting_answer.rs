//! A splitting field, as plain data.

pub(crate) struct Splitting<K, P> {
    pub field: K,
    pub roots: Vec<P>,
}
