//! The fields from which all others are built.

use std::sync::Arc;

use henselian_algebra::Natural;

use super::base::Typed;
use super::finite_tower::FiniteTower;
use super::handles::FieldHandle;
use super::local::Local;
use super::numbers::Rationality;
use super::tower::LocalTower;
use crate::local::{ExtensionField, PadicField};

pub(crate) fn rationals() -> FieldHandle {
    Rationality { is_integers: false }.typed().field()
}

pub(crate) fn integers() -> FieldHandle {
    Rationality { is_integers: true }.typed().field()
}

/// F_p, for a prime p.
pub(crate) fn prime_field(p: Natural) -> FieldHandle {
    Typed::new(FiniteTower::new(p)).field()
}

/// Q_p, for a prime p.
pub(crate) fn padic(p: Natural) -> FieldHandle {
    let (name, ground) = (format!("Q_{p}").into(), PadicField::new(p));
    let tower = LocalTower { field: ExtensionField::new(ground.clone()), name, below: None };
    Typed::new(Local::new(ground, Arc::new(tower))).field()
}
