//! The prime ideals above p in Q\[x\]/(f), and valuations at them.

use std::collections::BTreeSet;

use henselian_algebra::{Integers, Natural, Poly, Rational, Rationals, Ring};
use malachite_base::num::basic::traits::One;

use super::model::{integral_scale, scale_root, substitute};
use super::order::{check_resultant, factors_of};
use crate::Result;
use crate::exact::ExactField;
use crate::integer::{primitive, resultant};
use crate::local::{LocalField, PadicField, Splitting};

/// The field of a root θ of f, at one prime. The local engine sees the integral root `scale`·θ.
pub(crate) struct Primes {
    field: PadicField,
    poly: Poly<Rational>,
    scale: Rational,
}

impl Primes {
    pub fn new(f: &Poly<Rational>, p: Natural) -> Self {
        let monic = Rationals.polys().monic(f);
        let scale = integral_scale(&monic);
        Primes { field: PadicField::new(p), poly: scale_root(&monic, &scale), scale: scale.into() }
    }

    pub fn is_squarefree(&self) -> bool {
        Rationals.squarefree_parts(&self.poly).iter().all(|part| part.multiplicity == 1)
    }

    /// For an f without repeated factors.
    pub fn splitting(&self) -> Result<Splitting<'_, PadicField>> {
        Splitting::new(&self.field, &self.poly)
    }

    /// `numerator`(`scale`·θ)/p^k, as a polynomial in θ.
    pub fn element(&self, numerator: &Poly<Natural>, k: u64) -> Poly<Rational> {
        let exact = Rationals.polys().map(numerator, |c| self.field.representative(c, -(k as i64), 1));
        substitute(&exact, &self.scale, Rational::ONE)
    }

    /// The valuation of g(θ) at the prime with this index; `None` for 0.
    pub fn valuation(&self, prime: usize, g: &Poly<Rational>) -> Result<Option<i64>> {
        let g =
            Rationals.polys().rem(&substitute(g, &(Rational::ONE / &self.scale), Rational::ONE), &self.poly);
        (!g.is_zero()).then(|| self.splitting()?.valuation(prime, &g)).transpose()
    }
}

/// The rational primes under those at which g(θ) may not be a unit, for a non-zero g of lower degree than f.
pub(crate) fn ideal_support(f: &Poly<Rational>, g: &Poly<Rational>) -> Result<BTreeSet<Natural>> {
    let (modulus, numerator) = (primitive(f), primitive(g));
    check_resultant(&modulus, &numerator)?;
    let content = &g.coeffs()[g.degree()] / Rational::from(&numerator.coeffs()[g.degree()]);
    let [leading, norm] = [Integers.polys().coeff(&modulus, f.degree()), resultant(&modulus, &numerator)];
    let parts = [
        content.numerator_ref(),
        content.denominator_ref(),
        leading.unsigned_abs_ref(),
        norm.unsigned_abs_ref(),
    ];
    parts.into_iter().try_fold(BTreeSet::new(), |mut primes, part| {
        primes.extend(factors_of(part, "the norm", "ask for the valuations at the primes that you know")?);
        Ok(primes)
    })
}
