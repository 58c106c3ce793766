//! Orders of Q(θ) that are maximal at chosen primes, or at all.
//!
//! They are built on the order of the primitive polynomial F = Σ a_i·x^i, whose discriminant is that
//! of F. Its basis is 1 and the ω_i = a_n·θ^i + a_(n−1)·θ^(i−1) + ⋯ + a_(n−i+1)·θ; for a monic F the powers of θ serve.

use std::collections::BTreeSet;

use henselian_algebra::{Integer, Integers, Natural, Poly, Rational, Rationals, Ring};
use malachite_base::num::arithmetic::traits::{DivExact, DivisibleBy, Floor, ModInverse, Pow, Square};
use malachite_base::num::basic::traits::{One, Zero};

use super::Primes;
use crate::integer::{discriminant, is_proved_prime, prime_factors, primitive, resultant_bits};
use crate::local::{LocalField, PadicField};
use crate::text::abridged;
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

pub(super) fn check_resultant(f: &Poly<Integer>, g: &Poly<Integer>) -> Result<()> {
    if resultant_bits(f, g) > limits::DISCRIMINANT_BITS {
        let limit = limits::DISCRIMINANT_BITS;
        return Err(Error::limit(format!(
            "a discriminant or a norm is past the limit of {limit} bits; work at chosen primes, as with --primes"
        )));
    }
    Ok(())
}

/// The primes that divide `n`, which is `what`; or else an error with the `way_out`.
pub(super) fn factors_of(n: &Natural, what: &str, way_out: &str) -> Result<BTreeSet<Natural>> {
    let (primes, rest) = prime_factors(n);
    if rest == 1u32 {
        return Ok(primes);
    }
    let found: Vec<_> = primes.iter().map(Natural::to_string).collect();
    let found = if found.is_empty() { "none".to_owned() } else { found.join(",") };
    let rest = rest.to_string();
    Err(Error::limit(format!(
        "{what} has a factor of {} digits that could not be split: {}. Its other primes are {}. Allow more time with \
         --timeout, or {way_out}",
        rest.len(),
        abridged(&rest),
        abridged(&found)
    )))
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
    let form = Form(Rationals.polys().map(&form, |c| Rational::from(c)));
    let mut rows: Vec<_> = (0..f.degree()).map(|i| Rationals.polys().monomial(Rational::ONE, i)).collect();
    for p in primes {
        form.enlarge(&mut rows, p)?;
    }
    let index: Natural = rows.iter().map(|row| row.coeffs()[row.degree()].denominator_ref()).product();
    let discriminant = own.ok().map(|own| own.div_exact(Integer::from((&index).square())));
    Ok(Order {
        basis: rows.into_iter().map(|row| form.in_powers(row)).collect(),
        index,
        discriminant,
        probable_primes,
    })
}

/// F, and the passage between powers of θ and the ω_i.
struct Form(Poly<Rational>);

impl Form {
    fn is_monic(&self) -> bool {
        self.0.leading().is_some_and(|c| *c == 1u32)
    }

    /// Past the constant term, that passage is a product or a quotient of reversed polynomials.
    fn convert(
        &self,
        a: Poly<Rational>,
        series: impl Fn(&Poly<Rational>, usize) -> Poly<Rational>,
    ) -> Poly<Rational> {
        let (polys, len) = (Rationals.polys(), a.degree());
        if len == 0 || self.is_monic() {
            return a;
        }
        let product = polys.mul_low(
            &polys.reverse(&a, len + 1),
            &series(&polys.reverse(&self.0, self.0.degree() + 1), len),
            len,
        );
        polys.add(&polys.reverse(&product, len + 1), &polys.constant(a.coeffs()[0].clone()))
    }

    fn in_powers(&self, a: Poly<Rational>) -> Poly<Rational> {
        self.convert(a, |reversed, _| reversed.clone())
    }

    /// Makes a triangular basis on the ω_i maximal at one more prime. Modulo the order of F, an element is
    /// the sum of its parts at each prime, and these can be chosen apart.
    fn enlarge(&self, rows: &mut [Poly<Rational>], p: Natural) -> Result<()> {
        let (primes, field) = (Primes::new(&self.0, p.clone()), PadicField::new(p.clone()));
        let mut splitting = primes.splitting()?;
        if splitting.index() == 0 && field.valuation(&self.0.coeffs()[self.0.degree()]) == Some(0) {
            return Ok(());
        }
        for (degree, (numerator, k)) in splitting.basis()?.into_iter().enumerate().skip(1) {
            let local = self.convert(primes.element(&numerator, k), |reversed, len| {
                Rationals.polys().inv_series(reversed, len)
            });
            let (leading, row) = (&local.coeffs()[degree], &mut rows[degree]);
            let power = (&p).pow(field.valuation(leading).map_or(0, i64::unsigned_abs));
            if power == 1u32 {
                continue;
            }
            let own = row.coeffs()[degree].to_denominator();
            if own == 1u32 && self.is_monic() {
                *row = local;
                continue;
            }
            // The leading coefficients 1/D and 1/p^k combine to 1/(D·p^k).
            let inverse = Rational::from(if own == 1u32 {
                Natural::ZERO
            } else {
                (&power % &own).mod_inverse(&own).unwrap_or_default()
            });
            let target = Rational::from_naturals(Natural::ONE, own * power);
            let scalar = &target / leading;
            let combine = |(i, c): (usize, &Rational)| {
                let (new, old) = (field.truncate(&(c * &scalar), 0), &row.coeffs()[i] * &inverse);
                if old == 0u32 { new } else { (&new + &old) - Rational::from((new + old).floor()) }
            };
            *row = Rationals.polys().poly(
                local.coeffs()[..degree].iter().enumerate().map(combine).chain([target.clone()]).collect(),
            );
        }
        Ok(())
    }
}
