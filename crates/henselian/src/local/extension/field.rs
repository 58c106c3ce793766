//! A tower over a ground field as a [`LocalField`].

use std::sync::Arc;

use henselian_algebra::{Field, IntoList, Poly, Ring, Tower};

use super::TowerGround;
use super::arithmetic::Coordinates;
use super::model::{Element, Model};
use super::ring::ExtensionRing;
use crate::local::linear::local_lattice::LocalLattice;
use crate::local::linear::pivot::subtract_multiple;
use crate::local::{Approximate, LocalField, LocalRing, Truncated};
use crate::{Error, Result, limits};

/// A finite extension of the ground field `F`, whose residue field is prime.
#[derive(Clone, Debug)]
pub(crate) struct ExtensionField<F: LocalField> {
    ring: ExtensionRing<F>,
}

impl<F: TowerGround> ExtensionField<F> {
    /// The ground field itself, as a tower of height 0.
    pub fn new(ground: F) -> Self {
        let (tower, residues) = (Tower::new(ground.exact().clone()), ground.ring().residue_field().clone());
        let pi = tower.scalar(ground.uniformizer());
        Self::from_model(Model::new(ground, tower, residues, Poly::zero(), pi))
    }

    pub(super) fn from_model(model: Model<F>) -> Self {
        ExtensionField { ring: ExtensionRing::new(Arc::new(model), 1) }
    }

    /// Refuses an extension of this degree if it is past the limit.
    pub fn check_degree(&self, degree: usize) -> Result<()> {
        if degree.saturating_mul(self.degree()) > limits::LOCAL_DEGREE {
            let limit = limits::LOCAL_DEGREE;
            return Err(Error::limit(format!("the degree of the local field is past the limit of {limit}")));
        }
        Ok(())
    }
}

impl<F: LocalField> ExtensionField<F> {
    pub(super) fn model(&self) -> &Model<F> {
        &self.ring.model
    }

    /// The ramification index over the ground field.
    pub fn e(&self) -> usize {
        self.model().e
    }

    pub fn ground(&self) -> &F {
        &self.model().ground
    }

    /// The degree over the ground field.
    pub fn degree(&self) -> usize {
        self.model().e * self.model().f
    }

    /// Whether the exact tower has a larger degree than this field.
    pub fn is_completion(&self) -> bool {
        self.degree() < self.model().tower.degree()
    }

    /// The tower of the local factors of the moduli, to at least so many `digits` of p.
    pub fn local_tower(&self, digits: u64) -> Tower<F::Exact> {
        self.model().local_tower(digits)
    }

    /// An element whose residue is the generator of the residue field.
    pub fn gamma(&self) -> &Element<F> {
        &self.model().gamma
    }

    /// p^shift·a in `ring`, where that lies in the order of the scaled monomials.
    fn convert(&self, ring: &ExtensionRing<F>, a: &Element<F>, shift: i64) -> Coordinates<F> {
        ring.trim(self.model().in_model(&ring.arithmetic, &self.model().exact_scaled(ring.base(), a, shift)))
    }

    /// A triangular basis of the numerators of π^r·O_L. It contains p^(δ+1)·O′, so few digits do.
    fn ideal(&self, r: usize) -> &[(Vec<Approximate<F>>, u64)] {
        let model = self.model();
        model.ideals[r].get_or_init(|| {
            let ring = self.ring.at((model.delta + 2) * model.e as u64);
            let (base, polys) = (ring.base(), ring.base().polys());
            let element = |k| ring.shift_up(&polys.monomial(base.one(), k), r as u64);
            let numerators =
                (0..model.e * model.f).map(|k| polys.poly(model.numerator(&ring.arithmetic, &element(k))));
            let lattice = LocalLattice::new(base.clone(), model.delta + 1, &numerators.list());
            lattice.expect("an ideal has full rank").triangular_basis()
        })
    }
}

impl<F: TowerGround> LocalField for ExtensionField<F> {
    type Exact = Tower<F::Exact>;
    type Ring = ExtensionRing<F>;

    fn exact(&self) -> &Self::Exact {
        &self.model().tower
    }

    fn ring(&self) -> &Self::Ring {
        &self.ring
    }

    fn uniformizer(&self) -> Element<F> {
        self.model().pi.clone()
    }

    fn valuation(&self, a: &Element<F>) -> Option<i64> {
        let (model, content) = (self.model(), self.model().exact_content(a)?);
        // A primitive element of O′ is not in p^(δ+1)·O_L. Only in a completion can more digits be needed.
        let rings =
            (0..).map(|doublings| self.ring.at((model.delta + 1) * model.e as u64 * (1 << doublings)));
        let mut valuations =
            rings.map(|ring| (ring.valuation(&self.convert(&ring, a, -content)), ring.precision()));
        let (valuation, _) = valuations.find(|(valuation, precision)| valuation < precision)?;
        Some(content * model.e as i64 + valuation as i64)
    }

    fn approximate(&self, ring: &Self::Ring, a: &Element<F>, shift: i64) -> Coordinates<F> {
        let pole = self.model().exact_content(a).unwrap_or(0).min(0).unsigned_abs();
        let shifted = ring.at(ring.precision() + pole * self.e() as u64);
        let converted =
            self.convert(&shifted.at(shifted.precision() + shift.min(0).unsigned_abs()), a, pole as i64);
        ring.trim(ring.base().shift_poly_down(&shifted.shift(&converted, shift), pole))
    }

    /// Rounds against the triangular basis of π^precision·O_L, from the highest monomial down.
    fn balanced(&self, a: &Element<F>, precision: i64) -> Element<F> {
        let (model, e) = (self.model(), self.e() as i64);
        let (ground, exact) = (&model.ground, model.ground.exact());
        if exact.characteristic() != 0u32 || ground.ring().residue_field().characteristic() == 0u32 {
            return a.clone();
        }
        let shift = |k: usize| precision.div_euclid(e) + model.scales[k] - model.delta as i64;
        let entry =
            |c: &Approximate<F>, k, digits: u64| ground.representative(c, shift(k), shift(k) + digits as i64);
        let local =
            if self.is_completion() { model.gathered(&self.truncate(a, precision)) } else { a.clone() };
        let (mut coordinates, one) = (local.into_coeffs(), ground.ring().one());
        let basis = self.ideal(precision.rem_euclid(e) as usize).iter().enumerate();
        for (k, (tail, top)) in basis.take(coordinates.len()).rev() {
            let place = shift(k) + *top as i64;
            let kept = ground.balanced(&coordinates[k], place);
            let excess = exact.sub(&std::mem::replace(&mut coordinates[k], kept.clone()), &kept);
            if !exact.is_zero(&excess) {
                let multiple = exact.mul(&excess, &ground.representative(&one, -place, 1 - place));
                for (j, c) in tail.iter().enumerate().take(k) {
                    exact.sub_assign(
                        &mut coordinates[j],
                        &exact.mul(&multiple, &entry(c, j, model.delta + 1)),
                    );
                }
            }
        }
        model.spread(coordinates)
    }

    /// The canonical element is the one whose coordinates are reduced, from the highest monomial
    /// down, by a triangular basis of π^precision·O_L.
    fn representative(&self, a: &Coordinates<F>, shift: i64, precision: i64) -> Element<F> {
        let (model, e) = (self.model(), self.e() as u64);
        if precision <= shift || a.is_zero() {
            return Poly::zero();
        }
        let pole = shift.min(0).unsigned_abs().div_ceil(e);
        let precision = (precision + (pole * e) as i64) as u64;
        let ring = self.ring.at(precision);
        let integral = ring.shift(&ring.at(precision + pole * e).base().shift_poly_up(a, pole), shift);

        let (whole, digits) = (precision / e, precision / e + model.delta + 1);
        let arithmetic = model.arithmetic(digits);
        let (base, mut numerator) = (&arithmetic.base, model.numerator(&arithmetic, &integral));
        for (k, (tail, top)) in self.ideal((precision % e) as usize).iter().enumerate().rev() {
            let kept =
                if whole + top == 0 { base.zero() } else { base.at(whole + top).reduce(&numerator[k]) };
            let multiple = base.shift_down(&base.sub(&numerator[k], &kept), *top);
            let tail = tail.iter().map(|c| base.reduce(c)).list();
            subtract_multiple(base, &mut numerator, &tail, &multiple);
            numerator[k] = kept;
        }
        let coordinates = numerator.iter().zip(&model.scales).map(|(c, scale)| {
            let shift = scale - (model.delta + pole) as i64;
            model.ground.representative(c, shift, shift + digits as i64)
        });
        model.spread(coordinates.list())
    }
}
