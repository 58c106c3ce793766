//! The subfields of an extension, as plain data.

pub(crate) struct Lattice<P> {
    pub polys: Vec<P>,
}
