//! The primes and the orders of the extensions of Q.

use std::collections::BTreeSet;
use std::sync::Arc;

use henselian_algebra::{Natural, Poly, Rational, Rationals, Ring};

use super::answers::Order;
use super::base::Input;
use super::global::{Factoring, Global};
use super::handles::{AnyPlaces, Completed, Ideal, Maximality, PolyHandle, sole_generator};
use super::numbers::Rationality;
use crate::error::abridged;
use crate::exact::ExactField;
use crate::local::{self, PadicField};
use crate::number_field::{self, Wanted};
use crate::{Error, Result, integer};

fn read_prime(generators: &[PolyHandle]) -> Result<Natural> {
    prime_number(&Rationals.polys().coeff(&read_element(sole_generator(generators)?)?, 0))
}

pub(super) fn prime_number(value: &Rational) -> Result<Natural> {
    let number = Natural::try_from(value).unwrap_or_default();
    match integer::prime_power(&number) {
        Ok((p, 1)) => Ok(p),
        Err(error) if error.kind() == crate::ErrorKind::Limit => Err(error),
        _ => Err(Error::invalid(format!("{} is not a prime", abridged(&value.to_string())))),
    }
}

impl Rationality {
    /// The ideals above p. A single one shows that f is irreducible; otherwise that is tested, unless it is `known`.
    fn ideals(self, input: &Input<Global<Self>>, p: Natural, known: bool) -> Result<Vec<Ideal>> {
        let (rationals, monic) =
            (Rationality { is_integers: false }.typed(), Rationals.polys().monic(&input.poly));
        if !known
            && (monic.degree() == 0
                || Rationals.squarefree_parts(&monic).iter().any(|part| part.multiplicity > 1))
        {
            self.check_irreducible(&input.poly, &input.variable)?;
        }
        let primes = Arc::new(number_field::primes_above(&monic, p.clone()));
        let ideals = primes.ideals()?;
        if ideals.len() > 1 && !known {
            self.check_irreducible(&input.poly, &input.variable)?;
        }
        let below = rationals.polynomial(Rationals.polys().constant(p.into()), &input.variable);
        let publish = |(index, (e, f, generator))| {
            let (generators, primes) =
                ([below.clone(), rationals.polynomial(generator, &input.variable)], primes.clone());
            Ideal {
                e,
                f,
                generators,
                valuation: Arc::new(move |g| primes.valuation(index, &read_element(g)?)),
                below: None,
            }
        };
        Ok(ideals.into_iter().enumerate().map(publish).collect())
    }
}

/// A polynomial over Z or Q.
fn read_element(g: &PolyHandle) -> Result<Poly<Rational>> {
    Ok(Rationality { is_integers: g.field().name() == "Z" }.typed().adopt(g)?.poly)
}

impl AnyPlaces for Rationality {
    fn decompose(&self, f: &PolyHandle, prime: &[PolyHandle]) -> Result<Vec<Ideal>> {
        self.ideals(&self.typed().adopt(f)?, read_prime(prime)?, false)
    }

    fn basis(&self, f: &PolyHandle, wanted: Maximality) -> Result<Order<PolyHandle>> {
        let (input, rationals) = (self.typed().adopt(f)?, Rationality { is_integers: false }.typed());
        let chosen: Option<BTreeSet<_>> = wanted
            .primes()
            .map(|primes| primes.iter().map(|prime| read_prime(prime)).collect())
            .transpose()?;
        let is_inert = |p: &Natural| local::is_irreducible(&PadicField::new(p.clone()), &input.poly);
        let is_plain =
            input.poly.degree() > 0 && integer::is_plainly_irreducible(&integer::primitive(&input.poly));
        if !is_plain && chosen.iter().flatten().next().map(is_inert).transpose()? != Some(true) {
            self.check_irreducible(&input.poly, &input.variable)?;
        }
        let all =
            if matches!(wanted, Maximality::Reachable) { Wanted::Reachable } else { Wanted::Everywhere };
        let mut order = number_field::order(&input.poly, chosen.clone().map_or(all, Wanted::At))?;
        order
            .probable_primes
            .extend(chosen.iter().flatten().filter(|p| !integer::is_quickly_proved(p)).cloned());
        Ok(Order {
            basis: order.basis.into_iter().map(|w| rationals.polynomial(w, &input.variable)).collect(),
            discriminant: order.discriminant.map(|d| rationals.element(d.into())),
            index: rationals.element(order.index.into()),
            maximal: chosen.is_none() && order.cofactor.is_none() && order.probable_primes.is_empty(),
            maximal_at: chosen.map(|primes| primes.iter().map(Natural::to_string).collect()),
            curve: None,
            probable_primes: order.probable_primes,
            cofactor: order.cofactor,
            pseudo: None,
        })
    }

    fn completion(&self, prime: &[PolyHandle]) -> Result<Completed> {
        let generator = self.typed().element(Rationals.zero());
        Ok(Completed { field: None, p: read_prime(prime)?, generator, choices: 1 })
    }

    fn support(&self, f: &PolyHandle, element: &PolyHandle) -> Result<Option<Vec<Ideal>>> {
        let input = self.typed().adopt(f)?;
        self.check_irreducible(&input.poly, &input.variable)?;
        let g = Rationals.polys().rem(&read_element(element)?, &input.poly);
        if g.is_zero() {
            return Ok(None);
        }
        let mut ideals = Vec::new();
        for p in number_field::ideal_support(&input.poly, &g)? {
            ideals.extend(self.ideals(&input, p, true)?);
        }
        Ok(Some(ideals))
    }
}
