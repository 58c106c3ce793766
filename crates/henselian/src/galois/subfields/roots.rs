//! The roots in L of an irreducible polynomial over K.

use henselian_algebra::{IntoList, Ring};

use super::integers::Integer;
use super::polynomials::Model;
use crate::Result;
use crate::enumeration::FiniteGround;
use crate::local::{self, Exact, ExtensionField, LocalField, Over, Truncated, ring_within_limits};

/// A root of the polynomial of a [`Model`], to more digits than it shares with any other.
pub(crate) struct Root<F: FiniteGround> {
    pub(super) value: Integer<F>,
    digits: u64,
    /// The valuation in L of the derivative.
    loss: u64,
    /// No other root shares more digits with it.
    pub(super) shared: u64,
}

impl<F: FiniteGround> Root<F> {
    /// All the roots in `top`, whose ramification index over K is `e`.
    pub(super) fn all(top: &ExtensionField<F>, e: usize, model: &Model<F>) -> Result<Vec<Self>> {
        let loss = model.disc_exponent * e as u64 / model.poly.degree() as u64;
        let (digits, ring) = (loss + 1, top.ring().at(loss + 1));
        let root =
            |(root, _): &(_, _)| Root { value: top.approximate(&ring, root, 0), digits, loss, shared: loss };
        Ok(local::roots(top, &model.poly, digits)?.iter().map(root).list())
    }

    /// A root in the field of the root of `poly` that is nearest to `a`. That polynomial defines the field of `model`,
    /// its root generates the integers, and it vanishes at `a` to so many `digits` of K. `None` if these are too few
    /// for Krasner's lemma to put its root in L.
    ///
    /// The search is made in that field, which is smaller than L and holds no roots from its conjugates.
    pub(super) fn near(
        [base, top]: [&ExtensionField<F>; 2],
        model: &Model<F>,
        poly: &Over<F>,
        a: &Integer<F>,
        digits: u64,
    ) -> Result<Option<Self>> {
        let (own, different) = (base.adjoin(poly, "w")?, model.disc_exponent / model.f as u64);
        let generator = own.exact().generators().pop().expect("the field is an extension");
        let apart = closeness(&own, poly, &generator, different as i64)? as u64 + 1;
        let known = (digits * model.e as u64).saturating_sub(different);
        if known < apart || top.e() % own.e() != 0 {
            return Ok(None);
        }
        let (root, scale) =
            (local::roots(&own, &model.poly, known)?.swap_remove(0).0, (top.e() / own.e()) as u64);
        let ring = top.ring().at(known * scale);
        let expansion = ring.polys().map(&base.exact().split(&root), |c| top.approximate(&ring, c, 0));
        let value = ring.polys().eval(&expansion, &ring.reduce(a));
        Ok(Some(Root { value, digits: known * scale, loss: different * scale, shared: apart * scale - 1 }))
    }

    /// The root to at least so many `digits`. Each of Newton's steps doubles those that are not shared.
    pub(super) fn refined(&self, top: &ExtensionField<F>, poly: &Over<F>, digits: u64) -> Result<Self> {
        let (loss, mut value, mut known) = (self.loss, self.value.clone(), self.digits);
        let full = ring_within_limits(top.ring(), digits + loss, poly.degree())?;
        let poly = full.polys().map(poly, |c| top.approximate(&full, c, 0));
        let halvings = std::iter::successors(Some(digits), |&next| Some((next + self.shared).div_ceil(2)));
        for next in halvings.take_while(|&next| next > self.digits).list().into_iter().rev() {
            let (work, low, new) =
                (full.at(next + loss), full.at(next - known + loss), full.at(next - known));
            let slope =
                low.polys().eval(&low.polys().derivative(&low.reduce_poly(&poly)), &low.reduce(&value));
            let inverse = new.inv(&new.shift_down(&slope, loss)).expect("the root generates the integers");
            let error = new.shift_down(&work.polys().eval(&work.reduce_poly(&poly), &value), known + loss);
            (value, known) = (work.sub(&value, &work.shift_up(&new.mul(&error, &inverse), known)), next);
        }
        Ok(Root { value, digits: known, ..*self })
    }
}

/// The most that a root of the monic irreducible `poly` shares with another: the largest valuation of their
/// difference, rounded down. The derivative at the root has the valuation `slope`.
pub(super) fn closeness<F: FiniteGround>(
    top: &ExtensionField<F>,
    poly: &Over<F>,
    root: &Exact<ExtensionField<F>>,
    slope: i64,
) -> Result<i64> {
    // All is scaled so that the root is integral.
    let (n, pole) = (poly.degree() as i64, -top.valuation(root).unwrap_or(0).min(0));
    let slope = slope + (n - 1) * pole;
    let ring = ring_within_limits(top.ring(), slope as u64 + 1, poly.degree())?;
    let scaled = poly.coeffs().iter().zip(0..).map(|(c, i)| top.approximate(&ring, c, (n - i) * pole));
    let moved =
        ring.polys().taylor_shift(&ring.polys().poly(scaled.list()), &top.approximate(&ring, root, pole));
    let drops = moved.coeffs()[2..].iter().zip(1..).map(|(c, run)| (slope - ring.valuation(c) as i64) / run);
    Ok(drops.fold(0, i64::max) - pole)
}
