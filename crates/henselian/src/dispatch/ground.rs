//! The fields from which all others are built.

use std::sync::Arc;

use henselian_algebra::Natural;

use super::base::Typed;
use super::finite_tower::FiniteTower;
use super::handles::FieldHandle;
use super::local::Local;
use super::numbers::Rationality;
use super::residue_ring::ResidueRing;
use super::tower::padic_tower;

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
    let tower = padic_tower(p);
    Typed::new(Local::new(tower.field.ground().clone(), Arc::new(tower))).field()
}

/// Z/n, for an n above 1 that is not prime.
pub(crate) fn residue_ring(n: Natural) -> FieldHandle {
    Typed::new(ResidueRing::new(n)).field()
}
