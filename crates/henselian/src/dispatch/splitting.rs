//! The splitting field of a polynomial over a local field of any type.

use super::handles::{AnySplitting, FieldHandle, PolyHandle};
use super::splitting_answer::Splitting;
use super::tower::{LocalTower, NamedGround};
use crate::enumeration::FiniteGround;
use crate::galois::Action;
use crate::{Error, Result};

impl<F: NamedGround + FiniteGround> AnySplitting for LocalTower<F> {
    fn splitting_field(&self, _: &PolyHandle, _: Option<u64>) -> Result<Splitting<FieldHandle, PolyHandle>> {
        Err(Error::invalid("this is not built yet"))
    }

    fn galois_by_splitting(&self, _: &PolyHandle) -> Result<Action> {
        Err(Error::invalid("this is not built yet"))
    }
}
