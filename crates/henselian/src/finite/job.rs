//! Runs any computation over F_q in the quickest representation of the field.

use henselian_algebra::{Divisor, Field, Fq, IntoList, Poly};

use super::model::{Choice, Element, Model};

/// A computation over a field with the elements `E`, which can be done in any model of that field.
pub(crate) trait Job<E> {
    type Output;

    fn run<L: Field>(
        self,
        model: &L,
        into: &dyn Fn(&E) -> L::Elem,
        back: &dyn Fn(&L::Elem) -> E,
    ) -> Self::Output;
}

/// Each job is compiled for each model, so only those with an element in a word are used.
pub(crate) fn in_best_model<J: Job<Element>>(field: &Fq, job: J) -> J::Output {
    fn run<J: Job<Element>>(field: &Fq, job: J, model: &impl Model) -> J::Output {
        job.run(model, &|c| model.enter(c), &|c| model.leave(field, c))
    }
    match Choice::new(field, u64::MAX) {
        Choice::Word(model) => run(field, job, &model),
        Choice::Binary(model) => run(field, job, &model),
        Choice::Logarithms(model) => run(field, job, &model),
        _ => run(field, job, field),
    }
}

/// The remainders of some polynomials by one monic polynomial.
pub(crate) struct Remainders<'a, E>(pub &'a [Poly<E>], pub &'a Poly<E>);

impl<E> Job<E> for Remainders<'_, E> {
    type Output = Vec<Poly<E>>;

    fn run<L: Field>(
        self,
        model: &L,
        into: &dyn Fn(&E) -> L::Elem,
        back: &dyn Fn(&L::Elem) -> E,
    ) -> Vec<Poly<E>> {
        let divisor = Divisor::new(model, self.1.convert(into));
        self.0.iter().map(|f| divisor.rem(model, f.convert(into)).convert(back)).list()
    }
}
