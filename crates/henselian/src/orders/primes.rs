//! An extension of a global field by a root θ of f, seen through the completions of the base.

use henselian_algebra::{Poly, PolyOver, Ring};

use super::splitting::Splitting;
use crate::Result;
use crate::local::{Exact, LocalField};

/// The extension at one prime of the base. The local engine sees the integral root `scale`·θ.
pub(crate) struct PrimesAbove<K: LocalField> {
    pub(super) field: K,
    poly: PolyOver<K::Exact>,
    scale: Exact<K>,
}

/// The e and f of a prime, and its second generator as a polynomial in θ.
type Ideal<K> = (usize, usize, Poly<Exact<K>>);

impl<K: LocalField> PrimesAbove<K> {
    /// `f` has no repeated factor.
    pub fn new(field: K, f: &PolyOver<K::Exact>, scale: Exact<K>) -> Self {
        let polys = field.exact().polys();
        let poly = polys.monic(&polys.dilate(f, &field.exact().inv(&scale).expect("the scale is not 0")));
        PrimesAbove { field, poly, scale }
    }

    pub fn splitting(&self) -> Result<Splitting<'_, K>> {
        Splitting::new(&self.field, &self.poly)
    }

    /// `numerator`(`scale`·θ)/π^k, as a polynomial in θ.
    pub(super) fn element(&self, (numerator, k): &(PolyOver<K::Ring>, u64)) -> PolyOver<K::Exact> {
        let polys = self.field.exact().polys();
        polys.dilate(&polys.map(numerator, |c| self.field.representative(c, -(*k as i64), 1)), &self.scale)
    }

    pub fn ideals(&self) -> Result<Vec<Ideal<K>>> {
        let mut splitting = self.splitting()?;
        let shapes = splitting.shapes().into_iter().enumerate();
        shapes.map(|(index, (e, f))| Ok((e, f, self.element(&splitting.generator(index)?)))).collect()
    }

    /// For each prime, an integer that is 0 modulo it and 1 modulo the others.
    pub fn separators(&self) -> Result<Vec<PolyOver<K::Exact>>> {
        let mut splitting = self.splitting()?;
        (0..splitting.shapes().len()).map(|index| Ok(self.element(&splitting.separator(index)?))).collect()
    }

    /// The valuation of g(θ) at the prime with this index; `None` for 0.
    pub fn valuation(&self, prime: usize, g: &PolyOver<K::Exact>) -> Result<Option<i64>> {
        let (exact, polys) = (self.field.exact(), self.field.exact().polys());
        let g = polys.rem(&polys.dilate(g, &exact.inv(&self.scale).expect("the scale is not 0")), &self.poly);
        (!g.is_zero()).then(|| self.splitting()?.valuation(prime, &g)).transpose()
    }
}
