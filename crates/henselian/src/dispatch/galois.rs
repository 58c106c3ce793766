//! The Galois group of a polynomial over a local field of any type.

use super::handles::{AnyGalois, PolyHandle};
use super::tower::{LocalTower, NamedGround};
use crate::Result;
use crate::enumeration::FiniteGround;
use crate::galois::{self, Action};
use crate::local::{self, Request};

impl<F: NamedGround + FiniteGround> AnyGalois for LocalTower<F> {
    fn galois(&self, f: &PolyHandle) -> Result<Action> {
        let input = self.typed().adopt(f)?;
        // A certificate shows that every completion has the fields of the centre, and the fields determine the group.
        if let Some(inexact) = input.inexact() {
            inexact.factor(&self.field, Request { certificate: true, ..Request::default() })?;
        }
        galois::galois(&self.field, &local::factor(&self.field, &input.poly, Request::default())?)
    }
}
