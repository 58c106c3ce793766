//! The choice of a representation for F_q, and the passage to it and back.

use henselian_algebra::{FiniteField, Fq, Natural, PolyOver, Quotient, Ring, Zn, ZnWord};

use super::polynomials::Dense;
use super::strategy::{self, Goal};

type Element = PolyOver<Zn>;
type Factors = Vec<(PolyOver<Fq>, usize)>;

/// The wanted monic factors of an `f` of degree at least 2, with their multiplicities, in any order.
pub(super) fn factors(field: &Fq, f: &PolyOver<Fq>, goal: Goal) -> Factors {
    let base = field.base();
    let Ok(p) = u64::try_from(base.modulus()) else {
        return if field.degree() == 1 {
            through(base, field, f, goal, |c| base.polys().coeff(c, 0), |c| field.scalar(c.clone()))
        } else {
            through(field, field, f, goal, Clone::clone, Clone::clone)
        };
    };
    let prime_field = ZnWord::new(p);
    if field.degree() == 1 {
        let narrow = |c: &Element| c.leading().map_or(0, word);
        return through(&prime_field, field, f, goal, narrow, |&c| field.scalar(c.into()));
    }
    let narrow = |c: &Element| prime_field.polys().map(c, word);
    let extension = Quotient::new(prime_field.clone(), narrow(field.modulus()));
    through(&extension, field, f, goal, narrow, |c| base.polys().map(c, |&digit| digit.into()))
}

fn word(residue: &Natural) -> u64 {
    u64::try_from(residue).expect("p fits a word")
}

/// Factors in `model`, a field that `into` and `back` identify with `field`.
fn through<F: FiniteField>(
    model: &F,
    field: &Fq,
    f: &PolyOver<Fq>,
    goal: Goal,
    into: impl Fn(&Element) -> F::Elem,
    back: impl Fn(&F::Elem) -> Element,
) -> Factors {
    let f = model.polys().monic(&model.polys().map(f, into));
    let factors = strategy::factors(&Dense(model), f, goal);
    factors.iter().map(|(factor, multiplicity)| (field.polys().map(factor, &back), *multiplicity)).collect()
}
