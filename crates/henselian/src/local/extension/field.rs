//! A tower over a ground field as a [`LocalField`].

use std::sync::Arc;

use henselian_algebra::{Poly, PolyOver, Ring, Tower};

use super::model::{Coordinates, Element, Model};
use super::ring::ExtensionRing;
use crate::Result;
use crate::exact::ExactField;
use crate::local::describe::Description;
use crate::local::lattice::Lattice;
use crate::local::pivot::subtract_multiple;
use crate::local::separation::Separation;
use crate::local::{self, Approximate, DEFAULT_PRECISION, LocalFactor, LocalField, LocalRing, Request};

/// A finite extension of the ground field `F`, whose residue field is prime.
#[derive(Clone, Debug)]
pub(crate) struct ExtensionField<F: LocalField> {
    ring: ExtensionRing<F>,
    disc_exponent: Option<u64>,
}

/// The outcome of adjoining a root.
pub(crate) enum Adjoined<K: LocalField> {
    Field(K),
    /// The polynomial is not irreducible, and these are its factors.
    Reducible(Vec<LocalFactor<K>>),
}

impl<F: LocalField> ExtensionField<F>
where
    Tower<F::Exact>: ExactField<Elem = Element<F>>,
{
    /// The ground field itself, as a tower of height 0.
    pub fn new(ground: F) -> Self {
        let (tower, residues) = (Tower::new(ground.exact().clone()), ground.ring().residue_field().clone());
        let pi = tower.scalar(ground.uniformizer());
        Self::from_model(Model::new(ground, tower, residues, Poly::zero(), pi), Some(0))
    }

    fn from_model(model: Model<F>, disc_exponent: Option<u64>) -> Self {
        ExtensionField { ring: ExtensionRing::new(Arc::new(model), 1), disc_exponent }
    }

    /// This field with a root of the non-zero `g` as one more generator.
    pub fn adjoin(&self, g: &PolyOver<Tower<F::Exact>>) -> Result<Adjoined<Self>> {
        let (model, factors) = (self.model(), local::factor(self, g, Request::default())?);
        let [LocalFactor { multiplicity: 1, f, disc_exponent, .. }] = factors[..] else {
            return Ok(Adjoined::Reducible(factors));
        };
        let g = model.tower.polys().monic(g);
        let separation = Separation::new(self, &g, DEFAULT_PRECISION)?;
        let (ty, scale) = (&separation.blocks[0].branches[0].ty, separation.blocks[0].scale);
        let description = Description { field: self, ty, scale };
        let gamma = if f == 1 { model.gamma.clone() } else { model.tower.join(&description.gamma()) };
        let (pi, residues) = (model.tower.join(&description.pi()), ty.field(&self.ring).clone());
        let discriminants = self.disc_exponent.zip(disc_exponent);
        let disc_exponent =
            discriminants.map(|(below, above)| below * g.degree() as u64 + above * model.f as u64);
        let model = Model::new(model.ground.clone(), model.tower.extend(g.clone()), residues, gamma, pi);
        Ok(Adjoined::Field(Self::from_model(model, disc_exponent)))
    }
}

impl<F: LocalField> ExtensionField<F> {
    fn model(&self) -> &Model<F> {
        &self.ring.model
    }

    pub fn ground(&self) -> &F {
        &self.model().ground
    }

    /// The ramification index over the ground field.
    pub fn e(&self) -> usize {
        self.model().e
    }

    /// The residue degree over the ground field.
    pub fn f(&self) -> usize {
        self.model().f
    }

    /// The valuation of the discriminant over the ground field; `None` if it is inseparable.
    pub fn disc_exponent(&self) -> Option<u64> {
        self.disc_exponent
    }

    /// The unramified polynomial u over the ground field. It is exact.
    pub fn unramified(&self) -> Coordinates<F> {
        self.model().unramified()
    }

    /// The coefficients of E below the leading one, modulo p^digits, each a polynomial in z.
    pub fn eisenstein(&self, digits: u64) -> Vec<Coordinates<F>> {
        let (model, base) = (self.model(), self.ground().ring().at(digits));
        let coordinates =
            base.polys().padded(base.reduce_poly(&model.maps(digits).eisenstein), model.e * model.f);
        coordinates.chunks(model.f).map(|run| base.polys().poly(run.to_vec())).collect()
    }

    /// p^shift·a in `ring`, where that lies in the order of the scaled monomials.
    fn convert(&self, ring: &ExtensionRing<F>, a: &Element<F>, shift: i64) -> Coordinates<F> {
        ring.trim(ring.arithmetic.in_model(self.model(), &self.model().scaled(ring.base(), a, shift)))
    }

    /// A triangular basis of the numerators of π^r·O_L. It contains p^(δ+1)·O′, so few digits do.
    fn ideal(&self, r: usize) -> &[(Vec<Approximate<F>>, u64)] {
        let model = self.model();
        model.ideals[r].get_or_init(|| {
            let ring = self.ring.at((model.delta + 2) * model.e as u64);
            let (base, polys) = (ring.base(), ring.base().polys());
            let element = |k| ring.shift_up(&polys.monomial(base.one(), k), r as u64);
            let numerators =
                (0..model.e * model.f).map(|k| polys.poly(ring.arithmetic.numerator(model, &element(k))));
            let lattice = Lattice::new(base.clone(), model.delta + 1, &numerators.collect::<Vec<_>>());
            lattice.expect("an ideal has full rank").triangular_basis()
        })
    }
}

impl<F: LocalField> LocalField for ExtensionField<F>
where
    Tower<F::Exact>: ExactField<Elem = Element<F>>,
{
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
        let (model, content) = (self.model(), self.model().content(a)?);
        // A primitive element of O′ is not in p^(δ+1)·O_L.
        let ring = self.ring.at((model.delta + 1) * model.e as u64);
        Some(content * model.e as i64 + ring.valuation(&self.convert(&ring, a, -content)) as i64)
    }

    fn approximate(&self, ring: &Self::Ring, a: &Element<F>, shift: i64) -> Coordinates<F> {
        let pole = self.model().content(a).unwrap_or(0).min(0).unsigned_abs();
        let shifted = ring.at(ring.precision() + pole * self.e() as u64);
        let converted =
            self.convert(&shifted.at(shifted.precision() + shift.min(0).unsigned_abs()), a, pole as i64);
        ring.trim(ring.base().shift_poly_down(&shifted.shift(&converted, shift), pole))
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
        let (base, mut numerator) = (&arithmetic.base, arithmetic.numerator(model, &integral));
        for (k, (tail, top)) in self.ideal((precision % e) as usize).iter().enumerate().rev() {
            let kept =
                if whole + top == 0 { base.zero() } else { base.at(whole + top).reduce(&numerator[k]) };
            let multiple = base.shift_down(&base.sub(&numerator[k], &kept), *top);
            let tail: Vec<_> = tail.iter().map(|c| base.reduce(c)).collect();
            subtract_multiple(base, &mut numerator, &tail, &multiple);
            numerator[k] = kept;
        }
        let coordinates = numerator.iter().zip(&model.scales).map(|(c, scale)| {
            let shift = scale - (model.delta + pole) as i64;
            model.ground.representative(c, shift, shift + digits as i64)
        });
        model.ground.exact().polys().poly(coordinates.collect())
    }
}
