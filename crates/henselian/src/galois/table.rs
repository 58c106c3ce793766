//! The Galois groups of consecutive fields of a list.

use std::marker::PhantomData;
use std::sync::Arc;

use super::summary::Summary;
use crate::Result;
use crate::enumeration::{Class, FiniteGround};
use crate::local::{self, Request};

pub(crate) struct Table<F: FiniteGround>(PhantomData<F>);

impl<F: FiniteGround> Table<F> {
    pub fn new() -> Self {
        Table(PhantomData)
    }

    pub fn summary(&mut self, class: &Class<F>) -> Result<Arc<Summary>> {
        let base = &class.inertia.base;
        let factors = local::factor(base, &class.poly, Request::default())?;
        Ok(Arc::new(Summary::new(super::input::galois(base, &factors)?)))
    }
}
