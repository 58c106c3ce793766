//! The constructions of chapter 3 of S. Pauli's thesis (2001), whose numbers the comments cite.

mod construct;
mod construction;
mod degree_p;
mod families;
mod galois;
mod krasner;
mod subfields;

pub(crate) use self::construct::construct;
pub use self::construction::{Construction, Group};
pub(crate) use self::galois::{shafarevich, yamagishi};
pub(crate) use self::subfields::subfields;
