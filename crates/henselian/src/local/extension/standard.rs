//! An extension L of K as an Eisenstein extension of its unramified part U.

use henselian_algebra::{Field, IntoList, Natural, PolyOver, Quotient, Ring, Zn};

use super::{ExtensionField, Over, TowerGround};
use crate::exact::ExactField;
use crate::local::factor::separation::Separation;
use crate::local::linear::charpoly::element_polynomial;
use crate::local::polygon::lower_hull;
use crate::local::{DEFAULT_PRECISION, LocalField, LocalRing, Truncated};
use crate::{Result, finite};

impl<F: TowerGround<Ring: LocalRing<Prime = Zn>>> ExtensionField<F> {
    /// The unramified extension of degree f, with the default polynomial. For f = 1 no level is added.
    pub fn unramified_extension(&self, f: usize, name: &str) -> Result<(Over<F>, Self)> {
        self.check_degree(f)?;
        let (ring, polys) = (self.ring(), self.exact().polys());
        let residual = finite::default_modulus_over(ring.residue_field(), f);
        let u = polys.map(&residual, |c| self.representative(&ring.lift(c), 0, 1));
        let field = if f == 1 { self.clone() } else { self.adjoin(&u, name)? };
        Ok((u, field))
    }
}

/// An Eisenstein polynomial over U for the field of a factor of `g`, which must be totally ramified.
/// `g` is monic, and irreducible over K.
///
/// It is the characteristic polynomial E = H(x^q) of a uniformizer Π, cut where Hensel's lemma shows
/// that the field stays the same: past twice the value of H′(Π^q).
pub(crate) fn eisenstein<F: TowerGround>(field: &ExtensionField<F>, g: &Over<F>) -> Result<Over<F>> {
    let q = field.exact().squarefree_parts(g)[0].inseparable_degree;
    let (exact, polys) = (field.exact(), field.exact().polys());
    let mut separation = Separation::new(field, g, DEFAULT_PRECISION)?;
    let ty = &separation.blocks[0].branches[0].ty;
    let e = ty.degree();
    if e == 1 {
        return Ok(polys.poly(vec![field.uniformizer(), exact.one()]));
    }
    let (numerator, denominator) = ty.lift_fraction(field.ring(), &ty.field(field.ring()).one(), 1);
    let mut digits = 2;
    loop {
        let (ring, block) = separation.lift(0, denominator * e as u64 + digits)?;
        let algebra = Quotient::new(ring.clone(), block.lifted[0].clone());
        let scaled = element_polynomial(&algebra, ring.reduce_poly(&numerator));
        let coefficient =
            |(c, depth): (_, i64)| field.representative(c, -depth * denominator as i64, digits as i64);
        let lower = scaled.coeffs().iter().zip((1..=e as i64).rev()).map(coefficient);
        let poly = polys.poly(lower.chain([exact.one()]).list());
        let slope = polys.derivative(&polys.deflate(&poly, q));
        let terms = slope.coeffs().iter().enumerate();
        match terms.filter_map(|(j, c)| Some(field.valuation(c)? as u64 * e as u64 + (j * q) as u64)).min() {
            Some(value) if 2 * value < digits * e as u64 => return Ok(poly),
            Some(value) if value < digits * e as u64 => digits = 2 * value / e as u64 + 1,
            _ => digits *= 2,
        }
    }
}

/// The vertices of the Newton polygon of E(Π·x + Π)/Π^e, for an Eisenstein E with the root Π. Its
/// heights are valuations in the field of Π. Only the powers of p that divide e, and e, can be vertices.
pub(crate) fn ramification_polygon<K: LocalField>(
    field: &K,
    eisenstein: &PolyOver<K::Exact>,
) -> Vec<(usize, i64)> {
    let (e, p): (_, Natural) = (eisenstein.degree(), field.ring().residue_field().characteristic());
    let absolute = field.valuation(&field.exact().integer(&p.clone().into()));
    let p = usize::try_from(&p).ok().filter(|&p| p > 1 && p <= e).unwrap_or(e + 1);
    let factorial =
        |n: usize| std::iter::successors(Some(n / p), |n| Some(n / p)).take_while(|&n| n > 0).sum::<usize>();
    let valuations = eisenstein.coeffs().iter().map(|c| field.valuation(c)).list();
    let term = |i: usize, j: usize| {
        let carries = (factorial(i) - factorial(j) - factorial(i - j)) as i64;
        let binomial = if carries == 0 { 0 } else { carries * absolute? };
        Some((binomial + valuations[i]? - 1) * e as i64 + i as i64)
    };
    let places =
        std::iter::successors(Some(1), |j| Some(j * p)).take_while(|&j| j < e && e % j == 0).chain([e]);
    let sides = lower_hull(places.filter_map(|j| Some((j, (j..=e).filter_map(|i| term(i, j)).min()?))));
    sides.iter().map(|side| (side.start, side.height)).chain([(e, 0)]).list()
}
