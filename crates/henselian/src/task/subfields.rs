//! The subfields of an extension.

/// The subfields.
pub struct SubfieldLattice {}

/// One subfield.
pub struct IntermediateField {}
