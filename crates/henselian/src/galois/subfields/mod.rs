//! The subfields of a local extension.
