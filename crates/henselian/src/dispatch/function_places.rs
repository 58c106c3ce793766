//! The places and the orders of the extensions of F_q(t).

use std::collections::BTreeSet;
use std::sync::Arc;

use henselian_algebra::{Fq, Fraction, Natural, Poly, PolyOver, Ring};
use malachite_base::num::arithmetic::traits::Gcd;

use super::answers::{CurveInvariants, Order};
use super::finite_tower::FiniteTower;
use super::functions::Functions;
use super::global::Factoring;
use super::handles::{AnyPlaces, Ideal, PolyHandle};
use super::method::Method;
use crate::error::abridged;
use crate::function_field::{Curve, Over, reflect};
use crate::{Error, Result, finite};

type Plain = Poly<Fraction<Poly<Natural>>>;

/// A place of F_q(t). Infinity is the prime t after t ↦ 1/t.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    is_infinite: bool,
    prime: PolyOver<Fq>,
}

impl Functions<FiniteTower> {
    fn flat(&self) -> &Fq {
        &self.field.base().constants().flat
    }

    fn infinity(&self) -> Place {
        Place { is_infinite: true, prime: self.flat().polys().x() }
    }

    fn read_place(&self, prime: &PolyHandle) -> Result<Place> {
        let ground = self.field.base();
        let value = ground.polys().coeff(&self.plain(prime)?, 0);
        if reflect(ground, &value) == ground.variable() {
            return Ok(self.infinity());
        }
        if value.denominator().is_some() || !finite::is_irreducible(self.flat(), value.numerator()) {
            let (text, name) = (abridged(&prime.text()).into_owned(), ground.name());
            return Err(Error::invalid(format!(
                "{text} is not a prime; give an irreducible polynomial in {name}, or infinity"
            )));
        }
        Ok(Place { is_infinite: false, prime: self.flat().polys().monic(value.numerator()) })
    }

    /// Passes between t and the variable in which `place` is finite.
    fn turn(&self, place: &Place, f: Plain) -> Plain {
        let ground = self.field.base();
        if place.is_infinite { ground.polys().map(&f, |c| reflect(ground, c)) } else { f }
    }

    fn plain(&self, f: &PolyHandle) -> Result<Plain> {
        let polys = self.field.base().polys();
        Ok(polys.map(&self.typed().adopt(f)?.poly, |c| polys.coeff(c, 0)))
    }

    fn raise(&self, f: &Plain) -> Over<FiniteTower> {
        self.field.polys().map(f, |c| self.field.scalar(c.clone()))
    }

    fn publish(&self, place: &Place, f: Plain, variable: &str) -> PolyHandle {
        self.typed().polynomial(self.raise(&self.turn(place, f)), variable)
    }

    fn uniformizer(&self, place: &Place, variable: &str) -> PolyHandle {
        self.publish(place, self.field.base().polys().constant(place.prime.clone().into()), variable)
    }

    fn curve(&self, f: &PolyHandle) -> Result<Curve<FiniteTower>> {
        let plain = self.plain(f)?;
        self.check_irreducible(&self.raise(&plain), f.variable())?;
        Ok(Curve::new(self.field.base(), &plain))
    }

    fn ideals(&self, curve: &Curve<FiniteTower>, place: &Place, variable: &str) -> Result<Vec<Ideal>> {
        let prime = place.prime.clone();
        let primes =
            Arc::new(if place.is_infinite { curve.reflected().above(prime) } else { curve.above(prime) });
        let publish = |(index, (e, f, generator))| {
            let generators = [self.uniformizer(place, variable), self.publish(place, generator, variable)];
            let (this, place, primes) = (self.clone(), place.clone(), primes.clone());
            let valuation = move |g: &PolyHandle| primes.valuation(index, &this.turn(&place, this.plain(g)?));
            Ideal { e, f, generators, valuation: Arc::new(valuation) }
        };
        Ok(primes.ideals()?.into_iter().enumerate().map(publish).collect())
    }

    /// The degree of the full constant field. It divides the degree r of every place, so it is the number
    /// of factors over the constants of degree r.
    fn constant_degree(&self, curve: &Curve<FiniteTower>, f: &PolyHandle) -> Result<usize> {
        let shapes = curve.reflected().above(self.infinity().prime).splitting()?.shapes();
        let degree = shapes.into_iter().fold(0, |common, (_, f)| f.gcd(common));
        if degree == 1 {
            return Ok(1);
        }
        let (ground, modulus) = (self.field.base(), finite::default_modulus_over(self.flat(), degree));
        let (constants, step) = ground.constants().extended("", &modulus);
        let above = Functions::new(constants, "", ground.name());
        let raise = |c: &PolyOver<Fq>| {
            above.field.scalar(c.convert(|a| step.flatten(std::slice::from_ref(a))).into())
        };
        let coeffs = ground.clear_denominators(self.plain(f)?.coeffs()).0;
        Ok(above.factors(&above.field.polys().poly(coeffs.iter().map(raise).collect()), Method::Auto)?.len())
    }
}

impl AnyPlaces for Functions<FiniteTower> {
    fn decompose(&self, f: &PolyHandle, prime: &PolyHandle) -> Result<Vec<Ideal>> {
        let place = self.read_place(prime)?;
        self.ideals(&self.curve(f)?, &place, f.variable())
    }

    fn basis(&self, f: &PolyHandle, primes: Option<&[PolyHandle]>) -> Result<Order<PolyHandle>> {
        let chosen: Option<BTreeSet<_>> =
            primes.map(|primes| primes.iter().map(|prime| self.read_place(prime)).collect()).transpose()?;
        let first = chosen
            .iter()
            .flatten()
            .next()
            .cloned()
            .unwrap_or(Place { is_infinite: false, ..self.infinity() });
        if chosen.iter().flatten().any(|place| place.is_infinite != first.is_infinite) {
            return Err(Error::invalid(
                "no order holds both infinity and a finite prime; ask for them apart",
            ));
        }
        let (ground, curve) = (self.field.base(), self.curve(f)?);
        let curve = if first.is_infinite { curve.reflected() } else { curve };
        let own = curve.discriminant();
        let order = curve.order(match (&chosen, &own) {
            (Some(places), _) => places.iter().map(|place| place.prime.clone()).collect(),
            (None, Err(error)) => return Err(error.clone()),
            (None, Ok(own)) if ground.is_zero(own) => {
                return Err(Error::invalid(
                    "the polynomial is inseparable, so its discriminant is 0; choose primes with --primes",
                ));
            }
            (None, Ok(own)) => curve.square_divisors(own),
        })?;
        let invariants = || {
            let constant_degree = self.constant_degree(&curve, f)?;
            Ok(CurveInvariants {
                genus: (curve.genus_excess(&order)? / constant_degree as i64 + 1) as u64,
                constant_degree,
            })
        };
        let element = |c| self.publish(&first, ground.polys().constant(c), f.variable()).coefficient(0);
        let reciprocal = ground.inv(&ground.pow(&order.index, 2)).expect("an index is not 0");
        Ok(Order {
            curve: chosen.is_none().then(invariants).transpose()?,
            basis: order.basis.into_iter().map(|w| self.publish(&first, w, f.variable())).collect(),
            discriminant: own.ok().map(|own| element(ground.mul(&own, &reciprocal))),
            index: element(order.index),
            maximal: chosen.is_none(),
            maximal_at: chosen.map(|places| {
                places.iter().map(|place| self.uniformizer(place, f.variable()).text()).collect()
            }),
            probable_primes: Vec::new(),
        })
    }

    /// The places at infinity come last, so the result is the whole divisor.
    fn support(&self, f: &PolyHandle, element: &PolyHandle) -> Result<Option<Vec<Ideal>>> {
        let curve = self.curve(f)?;
        let g = self.field.base().polys().rem(&self.plain(element)?, &self.plain(f)?);
        if g.is_zero() {
            return Ok(None);
        }
        let places = curve.support(&g)?.into_iter().map(|prime| Place { is_infinite: false, prime });
        let mut ideals = Vec::new();
        for place in places.chain([self.infinity()]) {
            ideals.extend(self.ideals(&curve, &place, f.variable())?);
        }
        Ok(Some(ideals))
    }
}
