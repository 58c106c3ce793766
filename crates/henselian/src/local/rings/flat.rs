//! A tower of residue fields as one extension of the prime field.

use henselian_algebra::{Field, Flattening, IntoList, Poly, PolyOver, Quotient};

/// The steps of the tower, each with the degree of the field below it.
#[derive(Debug)]
pub(crate) struct Flat<P: Field>(Vec<(usize, Flattening<P>)>);

impl<P: Field> Flat<P> {
    /// The coefficients of each modulus are on the monomials of the `ground` and of the earlier steps. There must be one.
    pub fn new<'a>(ground: &Quotient<P>, moduli: impl Iterator<Item = &'a Poly<PolyOver<P>>>) -> Self {
        let mut flat = Flat(Vec::new());
        for modulus in moduli {
            let lower = if flat.0.is_empty() { ground } else { flat.field() };
            let step = Flattening::new(lower, &modulus.convert(|c| flat.element(flat.0.len(), c)));
            flat.0.push((lower.degree(), step));
        }
        flat
    }

    pub fn field(&self) -> &Quotient<P> {
        self.0[self.0.len() - 1].1.field()
    }

    /// The element with these coordinates in the tower of this `height`.
    fn element(&self, height: usize, a: &PolyOver<P>) -> PolyOver<P> {
        let Some((degree, step)) = self.0[..height].last() else { return a.clone() };
        let parts = step.field().base().polys().split(a, *degree);
        step.flatten(&parts.coeffs().iter().map(|c| self.element(height - 1, c)).list())
    }

    /// The inverse of [`Self::element`].
    fn coordinates(&self, height: usize, a: &PolyOver<P>) -> PolyOver<P> {
        let Some((degree, step)) = self.0[..height].last() else { return a.clone() };
        let parts = step.unflatten(a).iter().map(|c| self.coordinates(height - 1, c)).list();
        step.field().base().polys().join(&parts, *degree)
    }

    /// The element with these coefficients in the last generator.
    pub fn flatten<'a>(&self, coefficients: impl Iterator<Item = &'a PolyOver<P>>) -> PolyOver<P> {
        let top = self.0.len() - 1;
        self.0[top].1.flatten(&coefficients.map(|c| self.element(top, c)).list())
    }

    pub fn unflatten(&self, a: &PolyOver<P>) -> Vec<PolyOver<P>> {
        let top = self.0.len() - 1;
        self.0[top].1.unflatten(a).iter().map(|c| self.coordinates(top, c)).list()
    }
}
