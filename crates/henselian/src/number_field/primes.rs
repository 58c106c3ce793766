//! The primes of a number field above one rational prime, and integers that are given by their local digits.

use std::sync::{Mutex, PoisonError};

use henselian_algebra::control::checkpoint;
use henselian_algebra::{IntoList, Natural, Quotient, Rational, Rationals, Ring, Zn};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::basic::traits::One;

use super::model::{Element, NumberField};
use crate::Result;
use crate::local::{ExtensionField, LocalField, PadicField};
use crate::orders::PrimesAbove;

pub(crate) type Completion = ExtensionField<PadicField>;

pub(crate) struct Prime {
    pub field: Completion,
    /// An integer of the tower that generates the prime together with p.
    pub generator: Element,
}

/// They come by rising residue degree, and then ramification index.
pub(crate) struct Primes {
    pub list: Vec<Prime>,
    ground: PadicField,
    /// Q(θ), in which the elements below are written.
    simple: Quotient<Rationals>,
    /// For each prime, an integer that is near 1 there and near 0 at the others, and how near in digits of the primes.
    idempotents: Mutex<Vec<(Element, u64)>>,
}

impl Primes {
    pub fn new(field: &NumberField, p: &Natural) -> Result<Self> {
        let (model, ground) = (field.model(), PadicField::new(p.clone()));
        let mut completions = vec![ExtensionField::new(ground.clone())];
        for floor in field.tower.floors().list().into_iter().rev() {
            let Some(level) = floor.top() else { continue };
            let above = completions.iter().map(|below| below.completions(level.modulus(), floor.name()));
            completions = above.collect::<Result<Vec<_>>>()?.concat();
        }
        let simple = Quotient::new(Rationals, model.order.modulus().convert(|c| Rational::from(c)));
        let (above, mut list) =
            (PrimesAbove::new(ground.clone(), simple.modulus(), Rational::ONE), Vec::new());
        for (_, _, generator) in above.ideals()? {
            let generator = model.to_tower(generator);
            let own = completions.iter().position(|field| field.valuation(&generator).is_none_or(|v| v > 0));
            list.push(Prime {
                field: completions.swap_remove(own.expect("each prime has a completion")),
                generator,
            });
        }
        let separators = if list.len() > 1 { above.separators()? } else { Vec::new() };
        let idempotents = Mutex::new(separators.iter().map(|a| (simple.sub(&simple.one(), a), 1)).list());
        Ok(Primes { list, ground, simple, idempotents })
    }

    pub fn p(&self) -> &Natural {
        self.ground.prime()
    }

    /// An element whose only denominator is a power of p, and that is `a` modulo p^`digits` at each of the primes.
    fn cut(&self, a: &Element, digits: u64) -> Element {
        Rationals.polys().map(a, |c| self.ground.truncate(c, digits as i64))
    }

    /// The idempotent of one prime modulo p^`digits`, by Newton's iteration ε ← 3ε² − 2ε³.
    fn idempotent(&self, prime: usize, digits: u64) -> Element {
        let all = || self.idempotents.lock().unwrap_or_else(PoisonError::into_inner);
        let ((mut value, mut known), ring) = (all()[prime].clone(), &self.simple);
        let e = self.list.iter().map(|prime| prime.field.e() as u64).max().unwrap_or(1);
        while known < digits * e {
            let factor = ring.sub(&ring.small(3), &ring.add(&value, &value));
            known *= 2;
            value = self.cut(&ring.mul(&ring.mul(&value, &value), &factor), known);
        }
        all()[prime] = (value.clone(), known);
        value
    }

    /// In powers of θ, an integer that is each of the `values` modulo p^`digits` at its prime, where it must be integral.
    fn interpolate(&self, field: &NumberField, values: &[Element], digits: u64) -> Element {
        let mut sum = self.simple.zero();
        for (prime, value) in values.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            checkpoint();
            let value = self.cut(&field.model().to_powers(value.clone()), digits);
            let pole = value.coeffs().iter().filter_map(|c| self.ground.valuation(c)).fold(0, i64::min);
            let weight = (values.len() > 1).then(|| self.idempotent(prime, digits + pole.unsigned_abs()));
            self.simple.add_assign(
                &mut sum,
                &weight.map_or(value.clone(), |weight| self.simple.mul(&weight, &value)),
            );
        }
        self.cut(&sum, digits)
    }
}

/// A value at each prime above p, to some digits of p.
pub(super) struct Congruence<'a> {
    pub primes: &'a Primes,
    pub values: Vec<Element>,
    pub digits: u64,
}

/// A small integer of the tower that satisfies congruences at different rational primes.
pub(super) fn solve(field: &NumberField, congruences: &[Congruence]) -> Element {
    let power = |congruence: &Congruence| congruence.primes.p().pow(congruence.digits);
    let (polys, modulus) = (Rationals.polys(), congruences.iter().map(power).product::<Natural>());
    let mut sum = Element::zero();
    for congruence in congruences {
        let (ring, others) = (Zn::new(power(congruence)), &modulus / power(congruence));
        let weight = ring.inv(&ring.reduce(&others)).expect("the primes are distinct") * others;
        let own = congruence.primes.interpolate(field, &congruence.values, congruence.digits);
        polys.add_assign(&mut sum, &polys.scale(&own, &weight.into()));
    }
    let reduced = |c: &Rational| {
        Rational::from_naturals(c.numerator_ref() % (&modulus * c.denominator_ref()), c.to_denominator())
    };
    field.model().to_tower(polys.map(&sum, reduced))
}
