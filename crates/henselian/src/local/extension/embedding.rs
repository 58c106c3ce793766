//! Maps between towers that share their lower levels, the *base*, and that fix it.
//!
//! The source is generated over the base by one element θ, and a map sends θ to a root of its
//! minimal polynomial. The root is not exact, so it is found again to the digits that each image needs.

use std::sync::Arc;

use henselian_algebra::{IntoList, Matrix, Poly, Ring, lists};

use super::model::Element;
use super::{ExtensionField, Over, TowerGround};
use crate::Result;
use crate::local::polygon::ceil_div;
use crate::local::traits::ring_within_limits;
use crate::local::{self, LocalField, Truncated};

/// A field as a simple extension of its base.
pub(crate) struct Primitive<F: TowerGround> {
    field: ExtensionField<F>,
    base: ExtensionField<F>,
    /// θ, which is integral.
    generator: Element<F>,
    /// The minimal polynomial of θ.
    pub poly: Over<F>,
    /// The monomials of the tower, in powers of θ.
    in_powers: Matrix<Element<F>>,
}

impl<F: TowerGround> Primitive<F> {
    pub fn new(field: &ExtensionField<F>, base: &ExtensionField<F>) -> Self {
        let (tower, floor) = (field.exact(), base.exact());
        let degree = tower.degree() / floor.degree();
        let coordinates = |a: &Element<F>| floor.polys().padded(floor.split(a), degree);
        let attempt = |generator: Element<F>| {
            let pole = -field.valuation(&generator).unwrap_or(0).min(0);
            let scale = ceil_div(pole, (field.e() / base.e()) as i64) as u64;
            let generator = tower.mul(&generator, &tower.pow(&base.uniformizer(), scale));
            let powers = std::iter::successors(Some(tower.one()), |power| Some(tower.mul(power, &generator)));
            let rows = powers.take(degree + 1).map(|power| coordinates(&power)).list();
            let (poly, [_, in_powers]) = Matrix::of_powers(floor, rows)?;
            Some(Primitive { field: field.clone(), base: base.clone(), generator, poly, in_powers })
        };
        // One of γ and γ + π generates the whole valuation ring.
        let candidates = [field.gamma().clone(), tower.add(field.gamma(), &field.uniformizer())];
        let mut candidates = tower.generators().pop().into_iter().chain(candidates);
        candidates.find_map(attempt).expect("a candidate is primitive")
    }
}

/// A homomorphism of fields.
pub(crate) struct Embedding<F: TowerGround> {
    source: Arc<Primitive<F>>,
    target: ExtensionField<F>,
    /// The image of θ, to enough `digits` to tell it from the other roots.
    root: Element<F>,
    digits: u64,
}

impl<F: TowerGround> Embedding<F> {
    /// All the maps from `source` to `target`. Where these are one field, the identity comes first.
    pub fn all(source: &Arc<Primitive<F>>, target: &ExtensionField<F>) -> Result<Vec<Self>> {
        let mut digits = local::DEFAULT_PRECISION;
        loop {
            let mut roots = local::roots(target, &source.poly, digits)?;
            if roots.windows(2).all(|pair| pair[0].0 != pair[1].0) {
                let own = source.field.truncate(&source.generator, digits as i64);
                lists::sort_by_key(&mut roots, |(root, _)| *root != own);
                let map =
                    |(root, _)| Embedding { source: source.clone(), target: target.clone(), root, digits };
                return Ok(roots.into_iter().map(map).list());
            }
            digits *= 2;
        }
    }

    /// The inverse of an isomorphism.
    pub fn inverse(&self) -> Result<Self> {
        let target = Arc::new(Primitive::new(&self.target, &self.source.base));
        for back in Self::all(&target, &self.source.field)? {
            if self.apply(&back.root, back.digits)?
                == self.target.truncate(&target.generator, back.digits as i64)
            {
                return Ok(back);
            }
        }
        unreachable!("the map is onto")
    }

    /// The image of `a` modulo π^digits.
    pub fn apply(&self, a: &Element<F>, digits: u64) -> Result<Element<F>> {
        let (target, floor) = (&self.target, self.source.base.exact());
        let coeffs = self.source.in_powers.combine_rows(floor, floor.split(a).coeffs());
        let Some(least) = coeffs.iter().filter_map(|c| target.valuation(c)).min() else {
            return Ok(Poly::zero());
        };
        let pole = least.min(0).unsigned_abs();
        let ring = ring_within_limits(target.ring(), digits + pole, coeffs.len())?;
        let mut roots =
            local::roots(target, &self.source.poly, ring.precision().max(self.digits))?.into_iter();
        let is_own = |(root, _): &(Element<F>, usize)| target.truncate(root, self.digits as i64) == self.root;
        let root = target.approximate(&ring, &roots.find(is_own).expect("more digits keep the roots").0, 0);
        let scaled =
            ring.polys().poly(coeffs.iter().map(|c| target.approximate(&ring, c, pole as i64)).list());
        Ok(target.representative(&ring.polys().eval(&scaled, &root), -(pole as i64), digits as i64))
    }
}
