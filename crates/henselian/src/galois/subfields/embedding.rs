//! An integer of L as a polynomial over K in the root α of the input, and the digits of it that hold.
//!
//! Valuations here are those of L, and digits are those of K.

use henselian_algebra::{IntoList, Ring};

use super::polynomials::Model;
use super::roots::{Root, closeness};
use crate::enumeration::FiniteGround;
use crate::local::{ExtensionField, Inexact, LocalFactor, LocalField, Over};
use crate::{Error, Result};

/// Writes roots in powers of α.
pub(crate) struct Expansion<'a, F: FiniteGround> {
    base: &'a ExtensionField<F>,
    top: &'a ExtensionField<F>,
    e: i64,
    degree: i64,
    /// The valuation of α.
    valuation: i64,
    /// An element of at least this valuation has integral coefficients.
    conductor: i64,
    /// For inexact input, each polynomial that it stands for has a root that differs from α by at least this valuation.
    drift: Option<i64>,
}

fn undecided() -> Error {
    Error::precision(
        "the digits given do not decide how the subfields are embedded; give the coefficients more digits",
    )
}

impl<'a, F: FiniteGround> Expansion<'a, F> {
    /// `top` is `base` with a root of the centre of `input`, which `factor` describes. It is separable and not linear.
    pub fn new(
        base: &'a ExtensionField<F>,
        top: &'a ExtensionField<F>,
        input: &Inexact<ExtensionField<F>>,
        factor: &LocalFactor<ExtensionField<F>>,
    ) -> Result<Self> {
        let (e, f, degree) = (factor.e as i64, factor.f as i64, input.centre.degree() as i64);
        let height =
            |i: i64| base.valuation(&input.centre.coeffs()[i as usize]).expect("the input is irreducible");
        let valuation = (height(0) - height(degree)) / f;
        // The conductor of an integral α is g′(α) over the different. Any other α is scaled by a power of π.
        let excess = 2 * factor.index / f;
        let conductor = excess + (-valuation.min(0) as u64).next_multiple_of(e as u64) as i64 * (degree - 1);

        let errors = input
            .known
            .iter()
            .zip(0..)
            .filter_map(|(known, i)| Some(((*known)? - height(degree)) * e + i * valuation));
        let slope = excess + factor.disc_exponent.expect("the input is separable") as i64 / f;
        let drift = errors.min().map(|error| error - slope);
        // Past the digits that α shares with other roots, the linear term of g(α + y) outweighs all others.
        if let Some(drift) = drift.filter(|&drift| drift <= slope - (degree - 2) * valuation) {
            let root = top.exact().generators().pop().expect("the field is an extension");
            if drift <= closeness(top, &base.exact().polys().monic(&input.centre), &root, slope)? {
                return Err(undecided());
            }
        }
        Ok(Expansion { base, top, e, degree, valuation, conductor, drift })
    }

    /// The `root` of the polynomial of `model`, and the digits of its coefficients. These are the `wanted` ones,
    /// but no fewer than single out the root, and no more than the input proves.
    pub fn of(&self, model: &Model<F>, root: &Root<F>, wanted: u64) -> Result<(Over<F>, i64)> {
        let (base, top, e) = (self.base, self.top, self.e);
        let pole = (self.degree - 1) * self.valuation.min(0);
        let needed = (root.shared as i64 - pole) / e + 1;
        let mut digits = needed.max(wanted as i64);

        let precision = digits * e + self.conductor;
        let value = root.refined(top, &model.poly, precision as u64)?.value;
        let expansion = base.exact().split(&top.representative(&value, 0, precision));
        if let Some(drift) = self.drift {
            // If the root is b(α), and c(α′) at the moved root α′, then (c − b)(α′) = b(α) − b(α′).
            let height = |k: i64| {
                let known = expansion.coeffs().get(k as usize).and_then(|c| base.valuation(c));
                known.map_or(digits, |valuation| valuation.min(digits)) * e + (k - 1) * self.valuation
            };
            let change = drift + (1..self.degree).map(height).min().expect("the input is not linear");
            digits = digits.min((change - self.conductor).div_euclid(e));
            if digits < needed {
                return Err(undecided());
            }
        }
        let coefficients = expansion.coeffs().iter().map(|c| base.truncate(c, digits));
        Ok((base.exact().polys().poly(coefficients.list()), digits))
    }
}
