//! Runs any computation over F_q in the quickest representation of the field.

use henselian_algebra::{BinaryField, Divisor, Field, FiniteField, Fq, LogField, Natural, Poly, Ring};

use super::dispatch::{bits, from_bits, log_field, word};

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

pub(crate) fn in_best_model<J: Job<Poly<Natural>>>(field: &Fq, job: J) -> J::Output {
    match field.base().as_word() {
        Some(words) if field.degree() == 1 => {
            job.run(words, &|c| c.leading().map_or(0, word), &|&c| field.scalar(c.into()))
        }
        Some(words) if words.modulus() == 2 && field.degree() <= BinaryField::MAX_DEGREE => {
            job.run(&BinaryField::new(bits(field.modulus())), &|c| bits(c) as u64, &|&c| {
                from_bits(field.base(), c)
            })
        }
        Some(words) if field.order() <= LogField::MAX_ORDER => {
            let model = log_field(words.modulus(), field.modulus());
            let back =
                |&c: &u32| field.base().polys().poly(model.coordinates(c).map(Natural::from).collect());
            job.run(&model, &|c| model.element(c.coeffs().iter().map(word)), &back)
        }
        _ => job.run(field, &Clone::clone, &Clone::clone),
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
        self.0.iter().map(|f| divisor.rem(model, f.convert(into)).convert(back)).collect()
    }
}
