//! The subfields of an extension, as plain data.

use serde::{Deserialize, Serialize};

/// The invariants of a field over the base. A finite field counts as unramified.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Extent {
    pub degree: usize,
    pub e: usize,
    pub f: usize,
    pub disc_exponent: u64,
}

/// A field strictly between the base and the field of the input.
pub(crate) struct Between<P> {
    pub poly: P,
    pub canonical: bool,
    pub extent: Extent,
    /// A root of `poly`, as a polynomial in the root of the input.
    pub embedding: P,
    pub precision: Option<i64>,
    /// The positions of the fields strictly inside it, which all come before it.
    pub contains: Vec<usize>,
}

pub(crate) struct Lattice<P> {
    /// The field of the input.
    pub top: Extent,
    /// By rising degree.
    pub subfields: Vec<Between<P>>,
}
