//! Adds a generator to a tower. Where its polynomial splits, each factor gives one completion of the exact field.

use std::sync::{Arc, Mutex, PoisonError};

use henselian_algebra::{IntoList, Ring};

use super::model::Model;
use super::{ExtensionField, Over, TowerGround};
use crate::Result;
use crate::local::factor::om_factor::OmFactor;
use crate::local::factor::separation::Separation;
use crate::local::{DEFAULT_PRECISION, LocalField};

/// The local factors of a modulus, in the order of their branches, to as many digits as have been asked for.
struct Factors<F: TowerGround> {
    field: ExtensionField<F>,
    modulus: Over<F>,
    known: Mutex<(u64, Vec<Over<F>>)>,
}

impl<F: TowerGround> Factors<F> {
    fn lift(&self, digits: u64) -> Result<Vec<Over<F>>> {
        let (field, mut factors) = (&self.field, Vec::new());
        let mut separation = Separation::new(field, &self.modulus, DEFAULT_PRECISION)?;
        for index in 0..separation.blocks.len() {
            let scale = separation.blocks[index].scale;
            let block = separation.lift(index, digits + scale * self.modulus.degree() as u64)?.1;
            for (branch, scaled) in block.branches.iter().zip(&block.lifted) {
                let invariants = OmFactor { field, ty: &branch.ty, scale }.invariants();
                factors.push(invariants.unscale_monic(scaled, digits as i64));
            }
        }
        Ok(factors)
    }

    /// One factor on the local monomials, with an error in p^`digits` times their order.
    fn local(&self, index: usize, digits: u64) -> Over<F> {
        let model = self.field.model();
        let (digits, known) = ((digits + model.delta) * model.e as u64, || {
            self.known.lock().unwrap_or_else(PoisonError::into_inner)
        });
        let kept = Some(known()).filter(|known| known.0 >= digits).map(|known| known.1[index].clone());
        let factor = kept.unwrap_or_else(|| {
            let lifted = self.lift(digits).expect("the digits are within the limits");
            *known() = (digits, lifted.clone());
            lifted[index].clone()
        });
        self.field.exact().polys().map(&factor, |c| model.gathered(&self.field.truncate(c, digits as i64)))
    }
}

impl<F: TowerGround> ExtensionField<F> {
    /// This field with one more generator, `name`: a root of the monic irreducible `g`.
    pub fn adjoin(&self, g: &Over<F>, name: &str) -> Result<Self> {
        self.check_degree(g.degree())?;
        Ok(self.completions(g, name)?.swap_remove(0))
    }

    /// The completions over this field of the exact field with a root `name` of `g`, which is monic and irreducible
    /// over the exact elements.
    pub fn completions(&self, g: &Over<F>, name: &str) -> Result<Vec<Self>> {
        let (model, separation) = (self.model(), Separation::new(self, g, DEFAULT_PRECISION)?);
        let tower = model.tower.extend(g.clone()).named(name);
        let factors = Arc::new(Factors { field: self.clone(), modulus: g.clone(), known: Mutex::default() });
        let branches = separation
            .blocks
            .iter()
            .flat_list(|block| block.branches.iter().map(|branch| (&branch.ty, block.scale)));
        let completion = |(index, &(ty, scale))| {
            let om_factor = OmFactor { field: self, ty, scale };
            let is_inert = ty.degree() as i64 > ty.ramification();
            let gamma = if is_inert { model.tower.join(&om_factor.gamma()) } else { model.gamma.clone() };
            let (pi, residues) = (model.tower.join(&om_factor.pi()), ty.field(self.ring()).clone());
            if branches.len() == 1 && !self.is_completion() {
                return Self::from_model(Model::new(
                    model.ground.clone(),
                    tower.clone(),
                    residues,
                    gamma,
                    pi,
                ));
            }
            let factors = factors.clone();
            let local_tower =
                move |digits| factors.field.model().local_tower(digits).extend(factors.local(index, digits));
            Self::from_model(Model::completed(
                model,
                tower.clone(),
                Box::new(local_tower),
                residues,
                [gamma, pi],
            ))
        };
        Ok(branches.iter().enumerate().map(completion).list())
    }
}
