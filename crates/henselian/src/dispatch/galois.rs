//! The Galois group of a polynomial over a local field of any type.

use super::handles::{AnyGalois, PolyHandle};
use super::tower::{LocalTower, NamedGround};
use crate::enumeration::FiniteGround;
use crate::galois::Action;
use crate::{Error, Result};

impl<F: NamedGround + FiniteGround> AnyGalois for LocalTower<F> {
    fn galois(&self, _: &PolyHandle) -> Result<Action> {
        Err(Error::invalid("this is not built yet"))
    }
}
