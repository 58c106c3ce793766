//! From a solution modulo π to one modulo π^N, by steps that double the digits.

pub(super) mod hensel;
pub(super) mod newton;
