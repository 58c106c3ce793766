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
use crate::local::{self, LocalField, Request, Truncated};

/// A field as a simple extension of its base.
pub(crate) struct Primitive<F: TowerGround> {
    field: ExtensionField<F>,
    base: ExtensionField<F>,
    /// θ, which is integral.
    generator: Element<F>,
    /// The minimal polynomial of θ over the exact elements.
    poly: Over<F>,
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
        // In a completion they can lie in a smaller number field.
        let sum = |c| {
            tower
                .generators()
                .iter()
                .fold(tower.zero(), |sum, g| tower.add(&tower.mul(&sum, &tower.small(c)), g))
        };
        let mut candidates = tower.generators().pop().into_iter().chain(candidates).chain((1..).map(sum));
        candidates.find_map(attempt).expect("a candidate is primitive")
    }

    /// The integral factors over the base of the polynomial of θ. They have at least so many `digits`, and define their fields.
    fn factors(&self, digits: u64) -> Result<Vec<Over<F>>> {
        let factors =
            |precision| local::factor(&self.base, &self.poly, Request { precision, ..Request::default() });
        let digits = factors(None)?.iter().map(|factor| factor.precision as u64).fold(digits, u64::max);
        let is_integral =
            |g: &Over<F>| g.coeffs().iter().all(|c| self.base.valuation(c).is_none_or(|v| v >= 0));
        Ok(factors(Some(digits))?.into_iter().map(|factor| factor.poly).filter(is_integral).list())
    }

    /// A polynomial that defines the field over the base.
    pub fn local_poly(&self) -> Result<Over<F>> {
        let mut digits = local::DEFAULT_PRECISION;
        while self.field.is_completion() {
            let mut factors = self.factors(digits)?;
            if let Some(own) = owner(&self.field, &factors, &self.generator, digits) {
                return Ok(factors.swap_remove(own));
            }
            digits *= 2;
        }
        Ok(self.poly.clone())
    }

    /// Those of the `roots` in `target` that are conjugate to θ over the base, if their `digits` tell. The others give
    /// maps of a number field that do not extend to its completion.
    fn conjugates(
        &self,
        target: &ExtensionField<F>,
        mut roots: Vec<Element<F>>,
        digits: u64,
    ) -> Result<Option<Vec<Element<F>>>> {
        if !self.field.is_completion() {
            return Ok(Some(roots));
        }
        let factors = self.factors(digits)?;
        roots.retain(|root| target.valuation(root).is_none_or(|v| v >= 0));
        let owners: Option<Vec<_>> = roots.iter().map(|root| owner(target, &factors, root, digits)).collect();
        let conjugates = |(own, owners)| {
            roots
                .into_iter()
                .zip::<Vec<_>>(owners)
                .filter(|(_, owner)| *owner == own)
                .map(|(root, _)| root)
                .list()
        };
        Ok(owner(&self.field, &factors, &self.generator, digits).zip(owners).map(conjugates))
    }
}

/// The place of the one among the `factors` that vanishes to these `digits` at the integer `a`, unless several do.
fn owner<F: TowerGround>(
    field: &ExtensionField<F>,
    factors: &[Over<F>],
    a: &Element<F>,
    digits: u64,
) -> Option<usize> {
    let (ring, class) =
        (field.ring().at(digits), |c: &Element<F>| field.approximate(&field.ring().at(digits), c, 0));
    let vanishes = |&place: &usize| {
        ring.is_zero(&ring.polys().eval(&ring.polys().map(&factors[place], class), &class(a)))
    };
    Some((0..factors.len()).filter(vanishes).list())
        .filter(|places| places.len() == 1)
        .map(|places| places[0])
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
            let roots = local::roots(target, &source.poly, digits)?.into_iter().map(|(root, _)| root).list();
            if roots.windows(2).all(|pair| pair[0] != pair[1])
                && let Some(mut roots) = source.conjugates(target, roots, digits)?
            {
                let own = source.field.truncate(&source.generator, digits as i64);
                lists::sort_by_key(&mut roots, |root| *root != own);
                let map = |root| Embedding { source: source.clone(), target: target.clone(), root, digits };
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
