//! The unramified part U of a splitting field, which grows in a way that depends on the residue field.

use std::sync::Arc;

use henselian_algebra::{Natural, PolyOver, Rationals, Ring, Tower, Zn};

use super::cycle_types::{check_degree, degree_divisor};
use crate::enumeration::{self, FiniteGround, Inertia};
use crate::local::{
    ExtensionField, LaurentField, LocalField, LocalRing, Over, PadicField, PrimeField, ResidueField,
    TowerGround, Truncated, Type,
};
use crate::{Result, limits};

/// K, and the unramified steps that lead from it to U.
pub(crate) type Floors<F> = Vec<ExtensionField<F>>;

type Residual<F> = PolyOver<ResidueField<<ExtensionField<F> as LocalField>::Ring>>;

/// The evidence that U is too small, as it was found over a totally ramified extension M of U.
pub(crate) struct Shortfall<F: TowerGround> {
    /// M.
    pub field: ExtensionField<F>,
    /// A divisor of the degree by which U must grow.
    pub degree: usize,
    /// An irreducible factor of the polynomial modulo the uniformizer that is not linear, if there is one.
    pub residual: Option<Residual<F>>,
    /// The type over M of a factor with a larger residue field. There is none if only roots of unity are missing.
    pub ty: Option<Type<<ExtensionField<F> as LocalField>::Ring>>,
}

/// A ground field over whose towers splitting fields are built.
pub(crate) trait Splittable: TowerGround {
    /// Replaces U by a larger unramified subfield of N. A new generator gets the first free name like `z`.
    fn enlarge(floors: &mut Floors<Self>, shortfall: &Shortfall<Self>, names: &Names<Self>) -> Result<()>;

    /// The polynomial for the field of `eisenstein` in the list of extensions, if it is at hand.
    fn listed(_floors: &Floors<Self>, _eisenstein: &Over<Self>, _disc_exponent: u64) -> Option<Over<Self>> {
        None
    }
}

/// A name that starts with a given letter, and is free in a field.
pub(crate) type Names<'a, F> = dyn Fn(&ExtensionField<F>, &str) -> String + 'a;

fn inertia_degree<F: TowerGround>(floors: &Floors<F>) -> usize {
    floors[floors.len() - 1].degree() / floors[0].degree()
}

/// Over a finite residue field U is one step, with the default polynomial of its degree.
fn replace<F: FiniteGround>(floors: &mut Floors<F>, degree: usize, names: &Names<F>) -> Result<()> {
    let (_, field) =
        floors[0].unramified_extension(inertia_degree(floors) * degree, &names(&floors[0], "z"))?;
    floors.truncate(1);
    floors.push(field);
    Ok(())
}

fn canonical<F: FiniteGround>(floors: &Floors<F>, eisenstein: &Over<F>, exponent: u64) -> Option<Over<F>> {
    let inertia = Inertia::new(&floors[0], inertia_degree(floors), "").ok()?;
    Some(enumeration::canonical(&Arc::new(inertia), eisenstein, exponent)?.eisenstein)
}

macro_rules! finite_grounds {
    ($($ground:ty),*) => {$(
        impl Splittable for $ground {
            fn enlarge(floors: &mut Floors<Self>, shortfall: &Shortfall<Self>, names: &Names<Self>) -> Result<()> {
                replace(floors, shortfall.degree, names)
            }

            fn listed(floors: &Floors<Self>, eisenstein: &Over<Self>, exponent: u64) -> Option<Over<Self>> {
                canonical(floors, eisenstein, exponent)
            }
        }
    )*};
}

finite_grounds!(PadicField, LaurentField<Zn>);

impl<F: TowerGround> Shortfall<F> {
    /// The minimal polynomial over the residue field of M of an element of that of N, outside the former.
    fn polynomial(&self) -> Residual<F> {
        self.residual.clone().unwrap_or_else(|| {
            let ty = self.ty.as_ref().expect("roots of unity are foreseen only in finite fields");
            let ring = self.field.ring();
            let (lower, upper) = (ring.residue_field(), ty.field(ring));
            let raise = |c: &_| ty.residue(ring, &ring.polys().constant(ring.lift(c)), 0);
            let has_generator =
                |psi: &_| upper.polys().eval(&upper.polys().map(psi, raise), &upper.generator()).is_zero();
            let modulus = lower.polys().map(upper.modulus(), |c| lower.scalar(c.clone()));
            let mut factors = PrimeField::factor(lower, &modulus).into_iter().map(|(psi, _)| psi);
            factors.find(has_generator).expect("one factor has that root")
        })
    }
}

impl Splittable for LaurentField<Rationals> {
    /// Adds a step.
    fn enlarge(floors: &mut Floors<Self>, shortfall: &Shortfall<Self>, names: &Names<Self>) -> Result<()> {
        let (top, psi) = (&floors[floors.len() - 1], &shortfall.polynomial());
        let lower = top.ring().residue_field();
        let (ground, limit) = (Tower::new(Rationals), limits::LOCAL_DEGREE);
        let constants = ground.extend(ground.polys().map(lower.modulus(), |c| ground.scalar(c.clone())));
        let (below, known) = (floors[0].degree(), shortfall.field.degree());
        let divisor = degree_divisor(&constants, psi, limit / known);
        check_degree(&(divisor * Natural::from(known / below)), false, below, limit)?;

        let digit = |c: &_| top.representative(&top.ring().at(1).lift(c), 0, 1);
        floors.push(top.adjoin(&top.exact().polys().map(psi, digit), &names(top, "z"))?);
        Ok(())
    }
}
