//! Orders of Q(θ) that are maximal at chosen primes, or at all.

use std::collections::BTreeSet;

use henselian_algebra::{Integer, Integers, Natural, Poly, Rational, Rationals, Ring};
use malachite_base::num::arithmetic::traits::{DivExact, DivisibleBy, Square};

use super::model::integral_scale;
use crate::integer::{discriminant, factors_of, is_proved_prime, primitive, resultant, resultant_bits};
use crate::local::PadicField;
use crate::orders::{PrimesAbove, enlarged_basis};
use crate::{Error, Result, limits};

/// Where the order is to be maximal.
pub(crate) enum Wanted {
    Everywhere,
    At(BTreeSet<Natural>),
}

pub(crate) struct Order {
    /// Polynomials in θ of degrees 0, 1, 2, ….
    pub basis: Vec<Poly<Rational>>,
    /// Of the order of F in this one.
    pub index: Natural,
    /// `None` past the limit, which is an error unless primes were chosen.
    pub discriminant: Option<Integer>,
    /// The factors of the discriminant that passed for primes without a proof.
    pub probable_primes: Vec<Natural>,
}

fn check_resultant(f: &Poly<Integer>, g: &Poly<Integer>) -> Result<()> {
    if resultant_bits(f, g) > limits::DISCRIMINANT_BITS {
        let limit = limits::DISCRIMINANT_BITS;
        return Err(Error::limit(format!(
            "a discriminant or a norm is past the limit of {limit} bits; work at chosen primes, as with --primes"
        )));
    }
    Ok(())
}

/// The order of the irreducible `f`, made maximal where it is `wanted`.
pub(crate) fn order(f: &Poly<Rational>, wanted: Wanted) -> Result<Order> {
    let form = primitive(f);
    let own = check_resultant(&form, &Integers.polys().derivative(&form)).map(|()| discriminant(&form));
    let (primes, probable_primes) = match wanted {
        Wanted::At(primes) => (primes, Vec::new()),
        Wanted::Everywhere => {
            let own = own.as_ref().map_err(Error::clone)?;
            let way_out =
                "pass the primes that you know with --primes, for the order that is maximal at those";
            let mut primes = factors_of(own.unsigned_abs_ref(), "the discriminant", way_out)?;
            let probable = primes.iter().filter(|p| !is_proved_prime(p)).cloned().collect();
            primes.retain(|p| own.unsigned_abs_ref().divisible_by(p.square()));
            (primes, probable)
        }
    };
    let places: Vec<_> = primes.into_iter().map(|p| primes_above(f, p)).collect();
    let (basis, index) =
        enlarged_basis(&Rationals, &Rationals.polys().map(&form, |c| Rational::from(c)), &places)?;
    let index = index.into_numerator();
    let discriminant = own.ok().map(|own| own.div_exact(Integer::from((&index).square())));
    Ok(Order { basis, index, discriminant, probable_primes })
}

/// The extension by a root of the squarefree `f`, at the prime p.
pub(crate) fn primes_above(f: &Poly<Rational>, p: Natural) -> PrimesAbove<PadicField> {
    PrimesAbove::new(PadicField::new(p), f, integral_scale(&Rationals.polys().monic(f)).into())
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
