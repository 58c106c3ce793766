//! The primes and the orders of the extensions of a number field, and its own completions.

use std::collections::BTreeMap;
use std::sync::Arc;

use henselian_algebra::{IntoList, Natural, Poly, Rational, Ring};
use malachite_base::num::basic::traits::One;

use super::answers::{Order, PseudoIdeals};
use super::arithmetic::Coefficients;
use super::global::Factoring;
use super::handles::{AnyPlaces, Below, Completed, Ideal, Maximality, PolyHandle};
use super::number_places::prime_number;
use super::numbers::Numbers;
use super::tower::{LocalTower, padic_tower};
use crate::error::abridged;
use crate::integer::{self, Effort};
use crate::local::LocalField;
use crate::number_field::{self, Primes, Relative};
use crate::{Error, Result};

/// Some of the primes above a rational prime, by their places.
type Chosen = (Arc<Primes>, Vec<usize>);

fn all(primes: Arc<Primes>) -> Chosen {
    let places = (0..primes.list.len()).list();
    (primes, places)
}

impl Numbers {
    /// All the primes above a rational prime, or the one that divides the `generators`.
    fn read_primes(&self, generators: &[PolyHandle]) -> Result<Chosen> {
        let values = generators.iter().map(|a| self.typed().value(a)).collect::<Result<Vec<_>>>()?;
        if let [value] = &values[..]
            && value.degree() == 0
        {
            return self.primes(&prime_number(&value.leading().cloned().unwrap_or_default())?).map(all);
        }
        let mut found = number_field::divisors(&self.field, &values, &|p| self.primes(p))?;
        match &found[..] {
            [(_, places)] if places.len() == 1 => Ok(found.remove(0)),
            _ => Err(self.no_prime(generators)),
        }
    }

    fn no_prime(&self, generators: &[PolyHandle]) -> Error {
        Error::invalid(format!(
            "({}) does not single out a prime of {}; give a rational prime, or generators such as those that \
             `decompose` prints",
            abridged(&generators.iter().map(|a| a.text()).list().join(", ")),
            abridged(self.name())
        ))
    }

    /// The two generators of a prime.
    fn generators(&self, primes: &Primes, place: usize) -> [PolyHandle; 2] {
        [self.exact().scalar(primes.p().into()), primes.list[place].generator.clone()]
            .map(|a| self.typed().element(a))
    }

    fn relative(&self, f: &PolyHandle) -> Result<Relative<'_>> {
        let input = self.typed().adopt(f)?;
        self.check_irreducible(&input.poly, &input.variable)?;
        Relative::new(&self.field, &input.poly, &|p| self.primes(p))
    }

    fn ideals(&self, relative: &Relative, (primes, places): Chosen, variable: &str) -> Result<Vec<Ideal>> {
        let (typed, mut ideals) = (self.typed(), Vec::new());
        for place in places {
            let local = &primes.list[place].field;
            let above = Arc::new(relative.in_theta_at(local));
            for (index, prime) in relative.primes(&primes, place)?.into_iter().enumerate() {
                let (own, above, generators) =
                    (typed.clone(), above.clone(), self.generators(&primes, place));
                ideals.push(Ideal {
                    e: prime.e,
                    f: prime.f,
                    generators: [
                        generators[0].restated(Vec::new(), variable),
                        typed.polynomial(prime.generator, variable),
                    ],
                    valuation: Arc::new(move |g| above.valuation(index, &own.adopt(g)?.poly)),
                    below: Some(Below { generators, e: local.e(), f: local.degree() / local.e() }),
                });
            }
        }
        Ok(ideals)
    }

    /// The resultant of a monic `f` and a non-zero `g`.
    fn norm(&self, f: &Poly<Poly<Rational>>, g: &Poly<Poly<Rational>>) -> Poly<Rational> {
        match g.coeffs() {
            [c] => self.exact().pow(c, f.degree() as u64),
            _ => Coefficients::resultant(self.exact(), f, g),
        }
    }
}

impl AnyPlaces for Numbers {
    fn decompose(&self, f: &PolyHandle, prime: &[PolyHandle]) -> Result<Vec<Ideal>> {
        let chosen = self.read_primes(prime)?;
        self.ideals(&self.relative(f)?, chosen, f.variable())
    }

    fn basis(&self, f: &PolyHandle, wanted: Maximality) -> Result<Order<PolyHandle>> {
        let (relative, typed, mut places) =
            (self.relative(f)?, self.typed(), BTreeMap::<Natural, Chosen>::new());
        let discriminant = self.norm(&relative.poly, &self.exact().polys().derivative(&relative.poly));
        let (mut cofactor, mut maximal_at) = (None, None);
        if let Maximality::At(list) = wanted {
            for generators in list {
                let (primes, chosen) = self.read_primes(generators)?;
                places.entry(primes.p().clone()).or_insert((primes, Vec::new())).1.extend(chosen);
            }
            let names = |(p, (primes, chosen)): (&Natural, &Chosen)| {
                let own = (0..primes.list.len()).filter(|place| chosen.contains(place)).list();
                let name =
                    |place| format!("({})", self.generators(primes, place).map(|a| a.text()).join(", "));
                if own.len() == primes.list.len() {
                    vec![p.to_string()]
                } else {
                    own.into_iter().map(name).list()
                }
            };
            maximal_at = Some(places.iter().flat_list(names));
        } else {
            let norm = number_field::norm(&self.field, &discriminant)?.into_numerator();
            let (primes, rest) = integer::prime_factors(&norm, Effort::usual());
            cofactor = Some(rest.into_iter().product::<Natural>()).filter(|rest| *rest != Natural::ONE);
            if let (Some(rest), Maximality::Everywhere) = (&cofactor, wanted) {
                return Err(integer::unsplit(
                    "the norm of the discriminant",
                    rest,
                    &primes,
                    number_field::PARTIAL_ORDERS,
                ));
            }
            for p in primes {
                places.insert(p.clone(), all(self.primes(&p)?));
            }
        }
        let order = relative.order(&discriminant, &places)?;
        let probable = places.keys().filter(|p| !integer::is_proved_prime(p, Effort::for_proof()));
        let (probable_primes, elements) =
            (probable.cloned().list(), |list: Vec<_>| list.into_iter().map(|a| typed.element(a)).list());
        Ok(Order {
            basis: order.basis.into_iter().map(|w| typed.polynomial(w, f.variable())).list(),
            discriminant: match &order.discriminant[..] {
                [generator] => Some(typed.element(generator.clone())),
                _ => None,
            },
            index: typed.element(self.exact().scalar(order.index.into())),
            maximal: maximal_at.is_none() && cofactor.is_none() && probable_primes.is_empty(),
            maximal_at,
            probable_primes,
            cofactor,
            curve: None,
            pseudo: Some(PseudoIdeals {
                ideals: order.ideals.into_iter().map(elements).list(),
                discriminant: elements(order.discriminant),
                discriminant_norm: order.discriminant_norm,
            }),
        })
    }

    fn support(&self, f: &PolyHandle, element: &PolyHandle) -> Result<Option<Vec<Ideal>>> {
        let (relative, mut ideals) = (self.relative(f)?, Vec::new());
        let g = relative.in_root(&self.typed().adopt(element)?.poly);
        if g.is_zero() {
            return Ok(None);
        }
        for p in relative.support(&g, &self.norm(&relative.poly, &g))? {
            ideals.extend(self.ideals(&relative, all(self.primes(&p)?), f.variable())?);
        }
        Ok(Some(ideals))
    }

    fn completion(&self, generators: &[PolyHandle]) -> Result<Completed> {
        let values = generators.iter().map(|a| self.typed().value(a)).collect::<Result<Vec<_>>>()?;
        // Beside a rational prime, further generators only narrow the choice.
        let (primes, mut places) = match &values[..] {
            [first, _, ..] if first.degree() == 0 => {
                self.read_primes(&generators[..1]).or_else(|_| self.read_primes(generators))
            }
            _ => self.read_primes(generators),
        }?;
        places.retain(|&place| {
            values.iter().all(|a| primes.list[place].field.valuation(a).is_none_or(|v| v > 0))
        });
        let &place = places.first().ok_or_else(|| self.no_prime(generators))?;
        let (field, [_, generator]) = (primes.list[place].field.clone(), self.generators(&primes, place));
        let name = format!("{}_({}, {})", self.name(), primes.p(), generator.text()).into();
        let below = Some(Arc::new(padic_tower(primes.p().clone())));
        let field = field.is_completion().then(|| LocalTower { field, name, below }.typed().field());
        Ok(Completed { field, p: primes.p().clone(), generator, choices: places.len() })
    }
}
