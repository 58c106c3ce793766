//! The subfields of an extension of a local field of any type.

use super::handles::{AnySubfields, PolyHandle};
use super::subfields_answer::Lattice;
use super::tower::{LocalTower, NamedGround};
use crate::enumeration::FiniteGround;
use crate::{Error, Result};

impl<F: NamedGround + FiniteGround> AnySubfields for LocalTower<F> {
    fn subfield_lattice(&self, _: &PolyHandle, _: Option<u64>) -> Result<Lattice<PolyHandle>> {
        Err(Error::invalid("this is not built yet"))
    }
}
