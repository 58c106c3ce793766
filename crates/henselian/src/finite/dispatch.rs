//! Factors over F_q in the model that suits it.

use henselian_algebra::{BinaryPoly, FiniteField, Fq, IntoList, PolyOver, Quotient, Ring, ZnWord, tuning};

use malachite_base::num::logic::traits::SignificantBits;

use super::Method;
use super::model::{Choice, Model, word_field};
use super::packed::Packed;
use super::polynomials::Dense;
use super::root_search::{self, Factors};
use super::strategy::{self, Goal};
use super::{structure, subfield};
use crate::trace;

/// The wanted monic factors of an `f` of degree at least 2, with their multiplicities, in any order.
pub(super) fn factors(field: &Fq, f: &PolyOver<Fq>, goal: Goal) -> Factors<Fq> {
    let task = Task { field, f, goal };
    match Choice::new(field, tuning::LOG_FIELD_TABLES * (f.degree() as u64).pow(2)) {
        Choice::WideBinary(_) if descends(field, f, goal) => {
            task.run(&word_field(ZnWord::new(2), field.modulus()), extension, no_search())
        }
        Choice::Word(model) => {
            task.run(&model, if model.modulus() == 2 { packed } else { dense }, Some(0..model.modulus()))
        }
        Choice::Binary(model) => task.run(&model, dense, Some(0..=u64::MAX >> (64 - field.degree()))),
        Choice::Logarithms(model) => task.run(&model, dense, Some(model.elements().iter().copied())),
        Choice::WideBinary(model) => task.run(&model, dense, no_search()),
        Choice::WordCoordinates(model) => task.run(&model, extension, no_search()),
        Choice::Prime(model) => task.run(&model, dense, no_search()),
        Choice::Plain => task.run(field, extension, no_search()),
    }
}

struct Task<'a> {
    field: &'a Fq,
    f: &'a PolyOver<Fq>,
    goal: Goal,
}

impl Task<'_> {
    /// Works in `model`, whose `elements` may be listed.
    fn run<F: Model>(
        self,
        model: &F,
        general: fn(&F, PolyOver<F>, Goal) -> Factors<F>,
        elements: Option<impl Iterator<Item = F::Elem>>,
    ) -> Factors<Fq> {
        let Task { field, f, goal } = self;
        let mut f = f.convert(|c| model.enter(c));
        if f.leading().is_some_and(|c| !model.is_one(c)) {
            f = model.polys().monic(&f);
        }
        let searches = matches!(goal, Goal::All(Method::Auto) | Goal::Linear | Goal::Itself);
        let factors = match elements {
            Some(elements) if searches && f.degree().max(elements.size_hint().0) <= tuning::ROOT_SEARCH => {
                root_search::factors(model, elements, f, goal, |rest| general(model, rest, goal))
            }
            _ if searches && !trace::is_observed() => {
                structure::factors(model, f, goal, &|f, goal| general(model, f, goal))
            }
            _ => general(model, f, goal),
        };
        factors
            .into_iter()
            .map(|(factor, multiplicity)| (factor.convert(|c| model.leave(field, c)), multiplicity))
            .list()
    }
}

fn no_search<E>() -> Option<std::iter::Empty<E>> {
    None
}

fn dense<F: FiniteField>(field: &F, f: PolyOver<F>, goal: Goal) -> Factors<F> {
    strategy::factors(&Dense(field), f, goal)
}

/// Whether the coefficients lie in the prime field, and it pays to stay there for as long as possible.
fn descends<R: FiniteField>(field: &Quotient<R>, f: &PolyOver<Quotient<R>>, goal: Goal) -> bool {
    let is_named = matches!(goal, Goal::All(method) if method != Method::Auto);
    let pays = field.order().significant_bits() > tuning::LARGE_FIELD_BITS
        || f.degree() >= tuning::STRUCTURED_DEGREE;
    pays && !is_named && !trace::is_observed() && f.coeffs().iter().all(|c| c.degree() == 0)
}

fn extension<R: FiniteField>(
    field: &Quotient<R>,
    f: PolyOver<Quotient<R>>,
    goal: Goal,
) -> Factors<Quotient<R>> {
    if !descends(field, &f, goal) {
        return dense(field, f, goal);
    }
    subfield::factors(field, f.convert(|c| field.base().polys().coeff(c, 0)), goal)
}

fn packed(field: &ZnWord, f: PolyOver<ZnWord>, goal: Goal) -> Factors<ZnWord> {
    let factors = strategy::factors(&Packed, BinaryPoly::from_coeffs(f.coeffs()), goal);
    factors
        .into_iter()
        .map(|(factor, multiplicity)| (field.polys().poly(factor.coeffs()), multiplicity))
        .list()
}
