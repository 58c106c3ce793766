//! Z, Q and number fields as a base.

use std::collections::BTreeSet;
use std::sync::Arc;

use henselian_algebra::{Integer, Natural, Poly, PolyOver, Rational, Rationals, Ring, Tower};

use super::functions::Functions;
use super::global::{AnyPlaces, Factoring, Global};
use super::{Input, Typed, tower};
use crate::api::Question;
use crate::error::abridged;
use crate::exact::ExactField;
use crate::local::{self, LaurentField, PadicField};
use crate::number_field::{self, NumberField, Wanted};
use crate::text::{self, Expression, Suffix};
use crate::{
    Decomposition, Error, Field, IntegralBasis, Method, Polynomial, PrimeIdeal, Result, integer, limits,
};

/// Q, or Z inside it.
#[derive(Clone, Copy)]
struct Rationality {
    is_integers: bool,
}

pub(super) fn rationals() -> Field {
    Rationality { is_integers: false }.typed().field()
}

pub(super) fn integers() -> Field {
    Rationality { is_integers: true }.typed().field()
}

fn over_q(f: &Poly<Integer>) -> Poly<Rational> {
    Rationals.polys().map(f, |c| Rational::from(c))
}

impl Factoring for Rationality {
    type Exact = Rationals;

    fn exact(&self) -> &Rationals {
        &Rationals
    }

    fn name(&self) -> &str {
        if self.is_integers { "Z" } else { "Q" }
    }

    fn extend(&self, suffix: &Suffix) -> Result<Field> {
        Numbers { field: NumberField::new(Tower::new(Rationals)), name: "Q".to_owned() }.extend(suffix)
    }

    fn factors(&self, f: &Poly<Rational>, method: Method) -> Result<Vec<(Poly<Rational>, usize)>> {
        let method = match method {
            Method::Auto => integer::Method::Auto,
            Method::VanHoeij => integer::Method::VanHoeij,
            Method::Zassenhaus => integer::Method::Zassenhaus,
            Method::LllPadic => integer::Method::LllPadic,
            Method::LllComplex => integer::Method::LllComplex,
            Method::ComplexRoots => integer::Method::ComplexRoots,
            Method::Kronecker => integer::Method::Kronecker,
            other => {
                let others =
                    "auto, van-hoeij, zassenhaus, lll-padic, lll-complex, complex-roots or kronecker";
                return Err(other.does_not_apply(self.name(), others));
            }
        };
        Ok(integer::factor(f, method)?
            .into_iter()
            .map(|(g, multiplicity)| (over_q(&g), multiplicity))
            .collect())
    }

    fn roots(&self, f: &Poly<Rational>) -> Result<Vec<(Rational, usize)>> {
        Ok(integer::roots(f)?
            .into_iter()
            .filter(|(root, _)| !self.is_integers || *root.denominator_ref() == 1u32)
            .collect())
    }

    fn normalize(&self, f: &Poly<Rational>) -> Poly<Rational> {
        if self.is_integers { over_q(&integer::primitive(f)) } else { Rationals.polys().monic(f) }
    }

    fn admit(&self, f: &Poly<Rational>) -> Result<()> {
        match f.coeffs().iter().find(|c| self.is_integers && *c.denominator_ref() != 1u32) {
            Some(c) => Err(Error::invalid(format!(
                "the coefficient {} is not in Z; work over Q",
                abridged(&c.to_string())
            ))),
            None => Ok(()),
        }
    }

    fn places(&self) -> Option<&dyn AnyPlaces> {
        Some(self)
    }
}

fn read_prime(text: &str) -> Result<Natural> {
    let number = text::natural_number(text).map_err(|error| error.within("the prime"))?;
    match integer::prime_power(&number) {
        Ok((p, 1)) => Ok(p),
        Err(error) if error.kind() == crate::ErrorKind::Limit => Err(error),
        _ => Err(Error::invalid(format!("{} is not a prime", abridged(&number.to_string())))),
    }
}

impl Rationality {
    fn typed(self) -> Typed<Global<Self>> {
        Typed::new(Global(self))
    }

    /// The ideals above p. A single one shows that f is irreducible; otherwise that is tested, unless it is `known`.
    fn ideals(self, input: &Input<Global<Self>>, p: Natural, known: bool) -> Result<Vec<PrimeIdeal>> {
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
            PrimeIdeal::new(e, f, generators, move |g| primes.valuation(index, &read_element(g)?))
        };
        Ok(ideals.into_iter().enumerate().map(publish).collect())
    }
}

/// A polynomial over Z or Q.
fn read_element(g: &Polynomial) -> Result<Poly<Rational>> {
    Ok(Rationality { is_integers: g.field().to_string() == "Z" }.typed().adopt(g)?.poly)
}

impl AnyPlaces for Rationality {
    fn decompose(&self, f: &Polynomial, prime: &str) -> Result<Decomposition> {
        let p = read_prime(prime)?;
        Ok(Decomposition {
            question: Question::new(f),
            prime: p.to_string(),
            primes: self.ideals(&self.typed().adopt(f)?, p, false)?,
        })
    }

    fn basis(&self, f: &Polynomial, primes: Option<&[&str]>) -> Result<IntegralBasis> {
        let (input, rationals) = (self.typed().adopt(f)?, Rationality { is_integers: false }.typed());
        let chosen: Option<BTreeSet<_>> =
            primes.map(|primes| primes.iter().copied().map(read_prime).collect()).transpose()?;
        let is_inert = |p: &Natural| local::is_irreducible(&PadicField::new(p.clone()), &input.poly);
        if chosen.iter().flatten().next().map(is_inert).transpose()? != Some(true) {
            self.check_irreducible(&input.poly, &input.variable)?;
        }
        let order = number_field::order(&input.poly, chosen.clone().map_or(Wanted::Everywhere, Wanted::At))?;
        Ok(IntegralBasis {
            question: Question::new(f),
            basis: order.basis.into_iter().map(|w| rationals.polynomial(w, &input.variable)).collect(),
            discriminant: order.discriminant.map(|d| rationals.element(d.into())),
            index: rationals.element(order.index.into()),
            maximal: chosen.is_none() && order.probable_primes.is_empty(),
            maximal_at: chosen.map(|primes| primes.iter().map(Natural::to_string).collect()),
            curve: None,
            probable_primes: order.probable_primes.iter().map(Natural::to_string).collect(),
        })
    }

    fn factor_ideal(&self, f: &Polynomial, element: &Polynomial) -> Result<Vec<(PrimeIdeal, i64)>> {
        let input = self.typed().adopt(f)?;
        self.check_irreducible(&input.poly, &input.variable)?;
        let g = Rationals.polys().rem(&read_element(element)?, &input.poly);
        if g.is_zero() {
            return Err(PrimeIdeal::zero_has_none());
        }
        PrimeIdeal::exponents(
            number_field::ideal_support(&input.poly, &g)?.into_iter().map(|p| self.ideals(&input, p, true)),
            element,
        )
    }
}

/// A tower over Q.
pub(super) struct Numbers {
    field: NumberField,
    name: String,
}

type Over = PolyOver<Tower<Rationals>>;

impl Numbers {
    fn adjoin(&self, generator: &str, modulus: &Expression) -> Result<Self> {
        let (tower, modulus) = (self.exact(), text::evaluate(self.exact(), modulus, generator, None)?);
        if modulus.degree().saturating_mul(tower.degree()) > limits::NUMBER_FIELD_DEGREE {
            let limit = limits::NUMBER_FIELD_DEGREE;
            return Err(Error::limit(format!("the degree of the number field is past the limit of {limit}")));
        }
        self.check_irreducible(&modulus, generator)?;
        let modulus = tower.polys().monic(&modulus);
        let name =
            format!("{}[{generator}]/({})", self.name, text::polynomial_text(tower, &modulus, generator));
        Ok(Numbers { field: NumberField::new(tower.extend(modulus).named(generator)), name })
    }
}

impl Factoring for Numbers {
    type Exact = Tower<Rationals>;

    fn exact(&self) -> &Tower<Rationals> {
        &self.field.tower
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn extend(&self, suffix: &Suffix) -> Result<Field> {
        match suffix {
            Suffix::Algebraic { generator, modulus } => {
                Ok(Typed::new(Global(self.adjoin(generator, modulus)?)).field())
            }
            Suffix::Laurent(name) => {
                let floors = self.exact().floors().filter_map(|floor| Some((floor.name(), floor.top()?)));
                let moduli: Vec<_> = floors
                    .map(|(name, level)| (name, text::polynomial_text(level.base(), level.modulus(), name)))
                    .collect();
                let steps: Vec<_> =
                    moduli.iter().rev().map(|(name, modulus)| (*name, modulus.as_str())).collect();
                Ok(tower::laurent(LaurentField::new(Rationals, name), &self.name, &steps)?.typed().field())
            }
            Suffix::RationalFunctions(name) => {
                Ok(Functions::new(self.exact().clone(), &self.name, name).typed().field())
            }
        }
    }

    fn factors(&self, f: &Over, method: Method) -> Result<Vec<(Over, usize)>> {
        match method {
            Method::Auto | Method::VanHoeij => self.field.factor(f),
            other => Err(other.does_not_apply("a number field", "auto or van-hoeij")),
        }
    }
}
