//! Galois groups, splitting fields and subfields of local extensions.

mod action;
mod blocks;
mod classes;
mod climb;
mod closure;
mod compositum;
mod family;
mod ground;
mod group;
mod input;
pub(crate) mod invariants;
mod lifting;
mod link;
mod plan;
mod problem;
mod radicals;
mod ramification;
mod residue_extension;
mod resolvents;
mod setback;
pub(crate) mod splitting;
pub(crate) mod subfields;
mod summary;
mod table;
mod tame;
mod words;

pub(crate) use self::action::Action;
pub(crate) use self::input::galois;
pub(crate) use self::summary::Summary;
pub(crate) use self::table::Table;
