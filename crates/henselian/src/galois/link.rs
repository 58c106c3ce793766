//! The fields between T and LT, for a wild factor L.

use std::rc::Rc;

use henselian_algebra::Ring;

use super::ground::{Ground, check_size};
use super::plan::{Plan, Step, residue_words};
use super::problem::Digits;
use super::radicals::Radicals;
use super::setback::{Attempt, Setback, ensure, significant};
use super::words::{Embedding, Flattened, Number, Powers, Truncation, Words};

/// A field of the chain. Its uniformizer Λ has the lead 1, and `scale`·Λ^`root_index` lies in L.
pub(super) struct Link {
    pub field: Rc<Truncation>,
    /// The uniformizer ϖ of T.
    pub tame_uniformizer: Number,
    /// ζ, in the terms of T.
    pub tame_zeta: Number,
    /// A root of unity in W.
    pub scale: Words,
    pub root_index: usize,
}

impl Link {
    /// LT, for the wild factor at this place.
    pub fn top(plan: &Plan, ground: &Ground, digits: &Digits, factor: usize) -> Attempt<Self> {
        let (base, site, eisenstein) =
            (&ground.base, &ground.sites[factor], &digits.factors[factor].eisenstein);
        let root_index = plan.tame.t / plan.factors[factor].tame_index;
        check_size(base, (eisenstein.len() * root_index) as f64)?;
        let mut lower = vec![base.zero(); eisenstein.len() * root_index];
        for ((target, c), multipliers) in
            lower.iter_mut().step_by(root_index).zip(eisenstein).zip(&site.multipliers)
        {
            for (part, multiplier) in c.iter().zip(multipliers) {
                *target = base.add(base.mul(&ground.read(part), multiplier), target);
            }
        }
        let flattened = Flattened::by_polynomial(base, &lower);
        let (field, power) = (&flattened.field, significant(flattened.old_uniformizer())?);
        let unit = field.radical(&field.neg(&power.unit), plan.tame.t, &field.residue(&field.small(1)));
        Ok(Link {
            field: field.clone(),
            tame_uniformizer: Number { valuation: power.valuation / plan.tame.t as i64, unit, ..power },
            tame_zeta: ground.zeta.clone(),
            scale: site.scale.clone(),
            root_index,
        })
    }

    pub fn radicals(&self) -> Attempt<Radicals> {
        Radicals::new(
            &self.field,
            Embedding::new(&self.field, self.tame_uniformizer.clone(), None).apply(&self.tame_zeta),
        )
    }

    /// The image Λξ of the uniformizer of `source` under the embedding over T for which ξ agrees with `start` past
    /// Λ^`height`, if there is one. `height` must be the last break of `source`.
    ///
    /// If ϖ = Λ^n·U(Λ) here, and S takes the place of U in the source, then ξ^n·S(Λξ) = U(Λ).
    pub fn root_near(&self, source: &Link, start: Words, height: i64) -> Attempt<Option<Number>> {
        let (field, words) = (&self.field, &self.field.scalars.words);
        let (Number { valuation: n, unit, .. }, series) = (&self.tame_uniformizer, &source.tame_uniformizer);
        let precision = series.precision.min(self.tame_uniformizer.precision);
        let series = field.scalars.window(&series.unit, 0, field.width);
        let degree = |position: usize| words.small(n + (position % field.width) as i64);
        let derivative: Words = series.iter().enumerate().map(|(i, c)| words.mul(c, &degree(i))).collect();
        let loss = field.valuation(&derivative);
        if precision <= loss + height {
            return Err(Setback::Digits);
        }
        let (mut ratio, mut inverse): (_, Option<Words>) = (start, None);
        for _ in 0..=precision.ilog2() + 1 {
            let powers = Powers::new(field, &field.shift(&ratio, 1), (2 * field.width).isqrt());
            let scale = field.pow(&ratio, *n as u64);
            let error = field.sub(field.mul(&powers.evaluate(field, &series), &scale), unit);
            let accuracy = field.valuation(&error);
            if accuracy <= loss + height {
                return Ok(None);
            }
            if accuracy >= precision {
                return Ok(Some(Number { valuation: 1, unit: ratio, precision: precision - loss }));
            }
            let slope = field.shift(&field.mul(&powers.evaluate(field, &derivative), &scale), -loss);
            let next = match &inverse {
                Some(inverse) => field.refine_inverse(&slope, inverse),
                None => field.lift(&field.scalars.residues.inverse(&field.residue(&slope))),
            };
            let step = field.mul(&field.shift(&error, -loss), &next);
            (ratio, inverse) = (field.mul(&ratio, &field.sub(field.small(1), &step)), Some(next));
        }
        unreachable!("Newton's method converges at a simple root")
    }

    /// The images of Λ under the group of the top step, numbered as by [`super::resolvents::vector`].
    pub fn conjugates(&self, step: &Step) -> Attempt<Vec<Number>> {
        let (field, prime) = (&self.field, &self.field.scalars.residues.prime);
        let inverse = prime.inv(&prime.reduce(self.root_index as u64)).expect("T is tame");
        let mut conjugates = vec![field.monomial(1)];
        for lead in &step.group.basis {
            let lead: Words =
                residue_words(lead, field.scalars.f()).iter().map(|c| prime.mul(c, &inverse)).collect();
            let start = field.add(field.shift(&field.lift(&lead), step.height), &field.small(1));
            let (image, earlier) = (self.root_near(self, start, step.height)?, conjugates.len());
            ensure(image.is_some(), "the residual polynomial gives a conjugate")?;
            conjugates.extend(image);
            let automorphism = Embedding::new(field, conjugates[earlier].clone(), None);
            for i in 1..earlier * (prime.modulus() as usize - 1) {
                conjugates.push(automorphism.apply(&conjugates[i]));
            }
        }
        Ok(conjugates)
    }
}
