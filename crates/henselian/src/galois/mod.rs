//! Galois groups, splitting fields and subfields of local extensions.

mod action;
pub(crate) mod invariants;
pub(crate) mod splitting;
pub(crate) mod subfields;

pub(crate) use self::action::Action;
