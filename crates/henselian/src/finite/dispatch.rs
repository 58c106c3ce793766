//! The choice of a representation for F_q, and the passage to it and back.

use std::cell::RefCell;

use henselian_algebra::{
    BinaryField, BinaryPoly, FiniteField, Fq, LogField, Natural, PolyOver, Quotient, Ring, WideBinaryField,
    Zn, ZnWord, tuning,
};

use super::Method;
use super::packed::Packed;
use super::polynomials::Dense;
use super::root_search::{self, Factors};
use super::strategy::{self, Goal};

type Element = PolyOver<Zn>;

/// The wanted monic factors of an `f` of degree at least 2, with their multiplicities, in any order.
pub(super) fn factors(field: &Fq, f: &PolyOver<Fq>, goal: Goal) -> Factors<Fq> {
    let (job, base, degree) = (Job { field, f, goal }, field.base(), field.degree());
    let Ok(p) = u64::try_from(base.modulus()) else {
        return match degree {
            1 => job.run(base, |c| base.polys().coeff(c, 0), |c| field.scalar(c.clone()), dense, no_search()),
            _ => job.run(field, Clone::clone, Clone::clone, dense, no_search()),
        };
    };
    let widen =
        |digits: &mut dyn Iterator<Item = u64>| base.polys().poly(digits.map(Natural::from).collect());
    if degree == 1 {
        let general = if p == 2 { packed } else { dense };
        let into = |c: &Element| c.leading().map_or(0, word);
        let back = |&c: &u64| if c == 0 { field.zero() } else { field.scalar(c.into()) };
        return job.run(&ZnWord::new(p), into, back, general, Some(0..p));
    }
    if p == 2 && degree <= BinaryField::MAX_DEGREE {
        let back = |&c: &u64| from_bits(base, c);
        let elements = 0..=u64::MAX >> (64 - degree);
        return job.run(
            &BinaryField::new(bits(field.modulus())),
            |c| bits(c) as u64,
            back,
            dense,
            Some(elements),
        );
    }
    if p == 2 {
        let into = |c: &Element| BinaryPoly::from_coeffs(&c.coeffs().iter().map(word).collect::<Vec<_>>());
        let back = |c: &BinaryPoly| widen(&mut c.coeffs().into_iter());
        return job.run(&WideBinaryField::new(into(field.modulus())), into, back, dense, no_search());
    }
    let affordable = LogField::MAX_ORDER.min(tuning::LOG_FIELD_TABLES * (f.degree() as u64).pow(2));
    if p.checked_pow(degree as u32).is_some_and(|q| q <= affordable) {
        let model = log_field(p, field.modulus());
        let into = |c: &Element| model.element(c.coeffs().iter().map(word));
        let back = |&c: &u32| widen(&mut model.coordinates(c));
        return job.run(&model, into, back, dense, Some(model.elements().iter().copied()));
    }
    let model = word_field(p, field.modulus());
    let back = |c: &PolyOver<ZnWord>| widen(&mut c.coeffs().iter().copied());
    job.run(&model, |c| model.base().polys().map(c, word), back, dense, no_search())
}

struct Job<'a> {
    field: &'a Fq,
    f: &'a PolyOver<Fq>,
    goal: Goal,
}

impl Job<'_> {
    /// Works in `model`, which `into` and `back` identify with the field, and whose `elements` may be listed.
    fn run<F: FiniteField>(
        self,
        model: &F,
        into: impl Fn(&Element) -> F::Elem,
        back: impl Fn(&F::Elem) -> Element,
        general: fn(&F, PolyOver<F>, Goal) -> Factors<F>,
        elements: Option<impl Iterator<Item = F::Elem>>,
    ) -> Factors<Fq> {
        let Job { field, f, goal } = self;
        let mut f = model.polys().map(f, into);
        if f.leading().is_some_and(|c| !model.is_one(c)) {
            f = model.polys().monic(&f);
        }
        let searches = matches!(goal, Goal::All(Method::Auto) | Goal::Linear | Goal::Itself);
        let factors = match elements {
            Some(elements) if searches && f.degree().max(elements.size_hint().0) <= tuning::ROOT_SEARCH => {
                root_search::factors(model, elements, f, goal, |rest| general(model, rest, goal))
            }
            _ => general(model, f, goal),
        };
        factors
            .into_iter()
            .map(|(factor, multiplicity)| (field.polys().map(&factor, &back), multiplicity))
            .collect()
    }
}

fn no_search<E>() -> Option<std::iter::Empty<E>> {
    None
}

fn dense<F: FiniteField>(field: &F, f: PolyOver<F>, goal: Goal) -> Factors<F> {
    strategy::factors(&Dense(field), f, goal)
}

fn packed(field: &ZnWord, f: PolyOver<ZnWord>, goal: Goal) -> Factors<ZnWord> {
    let factors = strategy::factors(&Packed, BinaryPoly::from_coeffs(f.coeffs()), goal);
    factors
        .into_iter()
        .map(|(factor, multiplicity)| (field.polys().poly(factor.coeffs()), multiplicity))
        .collect()
}

pub(super) fn word(residue: &Natural) -> u64 {
    u64::try_from(residue).expect("p fits a word")
}

/// The coordinates over F_2, as the bits of a number.
pub(super) fn bits(c: &Element) -> u128 {
    c.coeffs().iter().rev().fold(0, |bits, c| bits << 1 | u128::from(word(c)))
}

pub(super) fn from_bits(base: &Zn, c: u64) -> Element {
    base.polys().poly((0..64 - c.leading_zeros()).map(|i| Natural::from(c >> i & 1)).collect())
}

fn word_field(p: u64, modulus: &Element) -> Quotient<ZnWord> {
    Quotient::new(ZnWord::new(p), ZnWord::new(p).polys().map(modulus, word))
}

/// The tables for F_p\[a\]/(`modulus`). Each thread keeps its latest few, since a batch meets the
/// same residue fields again and again.
pub(super) fn log_field(p: u64, modulus: &Element) -> LogField {
    const KEPT: usize = 8;
    thread_local! {
        static RECENT: RefCell<Vec<LogField>> = const { RefCell::new(Vec::new()) };
    }
    let matches = |known: &&LogField| {
        known.plain().base().modulus() == p && known.plain().modulus().coeffs() == modulus.coeffs()
    };
    RECENT.with_borrow_mut(|recent| {
        recent.iter().find(matches).cloned().unwrap_or_else(|| {
            recent.truncate(KEPT - 1);
            recent.insert(0, LogField::new(word_field(p, modulus)));
            recent[0].clone()
        })
    })
}
