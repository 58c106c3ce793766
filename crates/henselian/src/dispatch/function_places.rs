//! The places and the orders of the extensions of k(t).

use std::collections::BTreeSet;
use std::sync::Arc;

use henselian_algebra::{Fraction, Poly, PolyOver, Rationals, Ring, Tower};
use malachite_base::num::arithmetic::traits::Gcd;

use super::answers::{CurveInvariants, Order};
use super::arithmetic::Coefficients;
use super::finite_tower::FiniteTower;
use super::functions::{Functions, NamedConstants};
use super::global::Factoring;
use super::handles::{AnyPlaces, Completed, Ideal, Maximality, PolyHandle, sole_generator};
use super::method::Method;
use crate::error::abridged;
use crate::exact::ExactField;
use crate::function_field::{Curve, Extension, Over, reflect};
use crate::local::PlaceConstants;
use crate::{Error, Result, finite};

type Plain<C> = Poly<Fraction<<C as Ring>::Elem>>;

/// A finite field or a number field.
pub(super) trait CurveConstants: NamedConstants + PlaceConstants + Coefficients {
    /// An extension that holds the full constant field of a `curve` of this `degree`, and the map into it. There is
    /// none where that is this field. The degree of the constant field divides the `bound`.
    fn enlarged(&self, curve: &Curve<Self>, degree: usize, bound: usize) -> Result<Option<Enlarged<Self>>>;
}

type Enlarged<C> = (C, Box<dyn Fn(&<C as Ring>::Elem) -> <C as Ring>::Elem>);

impl CurveConstants for FiniteTower {
    fn enlarged(&self, _: &Curve<Self>, _: usize, bound: usize) -> Result<Option<Enlarged<Self>>> {
        let (constants, step) = self.extended("", &finite::default_modulus_over(&self.flat, bound));
        Ok(Some((constants, Box::new(move |a| step.flatten(std::slice::from_ref(a))))))
    }
}

/// The fibres in which places of small degree are looked for.
const FIBRES: usize = 8;

impl CurveConstants for Tower<Rationals> {
    /// The residue field of any place holds the constants.
    fn enlarged(&self, curve: &Curve<Self>, degree: usize, bound: usize) -> Result<Option<Enlarged<Self>>> {
        let (mut common, mut places) = (bound, BTreeSet::new());
        let fibres =
            (0..).map(|i: i64| curve.fibre(&self.small(if i % 2 == 0 { -i / 2 } else { i / 2 + 1 })));
        let is_plain = |g: &Poly<_>| {
            g.degree() == degree
                && self.squarefree_parts(&self.polys().monic(g)).iter().all(|part| part.multiplicity == 1)
        };
        for fibre in fibres.filter(is_plain).take(FIBRES) {
            places.extend(curve.divisors(&fibre)?.into_iter().map(|g| (g.degree(), g)));
            common = places.iter().fold(common, |common, (degree, _)| common.gcd(*degree));
            if common == 1 {
                return Ok(None);
            }
        }
        Ok(places.pop_first().map(|(_, g)| (self.extend(g), Box::new(Clone::clone) as _)))
    }
}

/// A place of k(t). Infinity is the prime t after t ↦ 1/t.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Place<E: Ord> {
    is_infinite: bool,
    prime: Poly<E>,
}

impl<C: CurveConstants> Functions<C> {
    fn constants(&self) -> &C {
        self.field.base().constants()
    }

    fn infinity(&self) -> Place<C::Elem> {
        Place { is_infinite: true, prime: self.constants().polys().x() }
    }

    fn is_prime(&self, a: &PolyOver<C>) -> Result<bool> {
        let constants = self.constants();
        Ok(a.degree() > 0
            && matches!(constants.as_extension().factor(&a.convert(|c| constants.embed(c)))?[..], [(_, 1)]))
    }

    fn read_place(&self, generators: &[PolyHandle]) -> Result<Place<C::Elem>> {
        let (ground, prime) = (self.field.base(), sole_generator(generators)?);
        let value = ground.polys().coeff(&self.plain(prime)?, 0);
        if reflect(ground, &value) == ground.variable() {
            return Ok(self.infinity());
        }
        if value.denominator().is_some() || !self.is_prime(value.numerator())? {
            let (text, name) = (abridged(&prime.text()).into_owned(), ground.name());
            return Err(Error::invalid(format!(
                "{text} is not a prime; give an irreducible polynomial in {name}, or infinity"
            )));
        }
        Ok(Place { is_infinite: false, prime: self.constants().polys().monic(value.numerator()) })
    }

    /// Passes between t and the variable in which `place` is finite.
    fn turn(&self, place: &Place<C::Elem>, f: Plain<C>) -> Plain<C> {
        let ground = self.field.base();
        if place.is_infinite { ground.polys().map(&f, |c| reflect(ground, c)) } else { f }
    }

    fn plain(&self, f: &PolyHandle) -> Result<Plain<C>> {
        let polys = self.field.base().polys();
        Ok(polys.map(&self.typed().adopt(f)?.poly, |c| polys.coeff(c, 0)))
    }

    fn raise(&self, f: &Plain<C>) -> Over<C> {
        self.field.polys().map(f, |c| self.field.scalar(c.clone()))
    }

    fn publish(&self, place: &Place<C::Elem>, f: Plain<C>, variable: &str) -> PolyHandle {
        self.typed().polynomial(self.raise(&self.turn(place, f)), variable)
    }

    fn uniformizer(&self, place: &Place<C::Elem>, variable: &str) -> PolyHandle {
        self.publish(place, self.field.base().polys().constant(place.prime.clone().into()), variable)
    }

    fn curve(&self, f: &PolyHandle) -> Result<Curve<C>> {
        let plain = self.plain(f)?;
        self.check_irreducible(&self.raise(&plain), f.variable())?;
        Ok(Curve::new(self.field.base(), &plain))
    }

    fn ideals(&self, curve: &Curve<C>, place: &Place<C::Elem>, variable: &str) -> Result<Vec<Ideal>> {
        let prime = place.prime.clone();
        let primes =
            Arc::new(if place.is_infinite { curve.reflected().above(prime) } else { curve.above(prime) });
        let publish = |(index, (e, f, generator))| {
            let generators = [self.uniformizer(place, variable), self.publish(place, generator, variable)];
            let (this, place, primes) = (self.clone(), place.clone(), primes.clone());
            let valuation = move |g: &PolyHandle| primes.valuation(index, &this.turn(&place, this.plain(g)?));
            Ideal { e, f, generators, valuation: Arc::new(valuation), below: None }
        };
        Ok(primes.ideals()?.into_iter().enumerate().map(publish).collect())
    }

    /// The degree of the full constant field. It divides the degree of every place. Over constants that hold it, some
    /// factor is absolutely irreducible, and has the degree of `f` over it.
    fn constant_degree(&self, curve: &Curve<C>, f: &PolyHandle) -> Result<usize> {
        let shapes = curve.reflected().above(self.infinity().prime).splitting()?.shapes();
        let (bound, degree) = (shapes.into_iter().fold(0, |common, (_, f)| f.gcd(common)), f.len() - 1);
        let enlarged = (bound > 1).then(|| self.constants().enlarged(curve, degree, bound));
        let Some((constants, embed)) = enlarged.transpose()?.flatten() else { return Ok(1) };
        let (ground, above) = (self.field.base(), Functions::new(constants, "", self.field.base().name()));
        let raise = |c: &PolyOver<C>| above.field.scalar(c.convert(&embed).into());
        let coeffs = ground.clear_denominators(self.plain(f)?.coeffs()).0;
        let factors =
            above.factors(&above.field.polys().poly(coeffs.iter().map(raise).collect()), Method::Auto)?;
        Ok(degree / factors.iter().map(|(g, _)| g.degree()).min().unwrap_or(degree))
    }
}

impl<C: CurveConstants> AnyPlaces for Functions<C> {
    fn decompose(&self, f: &PolyHandle, prime: &[PolyHandle]) -> Result<Vec<Ideal>> {
        let place = self.read_place(prime)?;
        self.ideals(&self.curve(f)?, &place, f.variable())
    }

    fn basis(&self, f: &PolyHandle, wanted: Maximality) -> Result<Order<PolyHandle>> {
        let chosen: Option<BTreeSet<_>> = wanted
            .primes()
            .map(|primes| primes.iter().map(|prime| self.read_place(prime)).collect())
            .transpose()?;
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
            (None, Ok(own)) => {
                let (polys, own) = (self.constants().polys(), own.numerator());
                curve.divisors(&Coefficients::gcd(
                    self.constants(),
                    &polys.monic(own),
                    &polys.derivative(own),
                ))?
            }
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
            cofactor: None,
            pseudo: None,
        })
    }

    fn completion(&self, _: &[PolyHandle]) -> Result<Completed> {
        Err(Error::invalid("only a number field is completed at a prime; for series write F_5((t))"))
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
