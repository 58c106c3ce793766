//! The integers and the rationals.

use malachite_base::num::arithmetic::traits::{DivExact, LcmAssign, Reciprocal};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::polynomial::Polynomial;
use malachite_nz::integer_polynomial::IntegerPolynomial;

use crate::{Field, Integer, Natural, Rational, Ring};

/// The ring Z.
#[derive(Clone, Copy, Debug)]
pub struct Integers;

/// The field Q.
#[derive(Clone, Copy, Debug)]
pub struct Rationals;

/// The operations that malachite's number types have as operators.
macro_rules! operators {
    ($number:ty) => {
        type Elem = $number;

        fn zero(&self) -> $number {
            <$number>::ZERO
        }

        fn one(&self) -> $number {
            <$number>::ONE
        }

        fn is_zero(&self, a: &$number) -> bool {
            *a == <$number>::ZERO
        }

        fn add_assign(&self, a: &mut $number, b: &$number) {
            *a += b;
        }

        fn sub_assign(&self, a: &mut $number, b: &$number) {
            *a -= b;
        }

        fn mul(&self, a: &$number, b: &$number) -> $number {
            a * b
        }
    };
}

impl Ring for Integers {
    operators!(Integer);

    fn integer(&self, n: &Integer) -> Integer {
        n.clone()
    }

    fn inv(&self, a: &Integer) -> Option<Integer> {
        (*a.unsigned_abs_ref() == 1u32).then(|| a.clone())
    }

    fn convolve(&self, a: &[Integer], b: &[Integer], len: usize) -> Vec<Integer> {
        let [a, b] = [a, b].map(|list| IntegerPolynomial::from_coefficients_asc(list.to_vec()));
        let mut product = (a * b).into_coefficients_asc();
        product.resize(len, Integer::ZERO);
        product
    }
}

impl Rationals {
    /// The numerators of `list` over its least common denominator, and that denominator.
    pub fn clear_denominators(list: &[Rational]) -> (Vec<Integer>, Natural) {
        let mut common = Natural::ONE;
        for c in list {
            common.lcm_assign(c.denominator_ref());
        }
        let numerator = |c: &Rational| {
            Integer::from_sign_and_abs(
                *c >= 0u32,
                c.numerator_ref() * (&common).div_exact(c.denominator_ref()),
            )
        };
        (list.iter().map(numerator).collect(), common)
    }
}

impl Ring for Rationals {
    operators!(Rational);

    fn integer(&self, n: &Integer) -> Rational {
        Rational::from(n)
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        (*a != 0u32).then(|| a.reciprocal())
    }

    fn convolve(&self, a: &[Rational], b: &[Rational], len: usize) -> Vec<Rational> {
        let [(a, a_denominator), (b, b_denominator)] = [a, b].map(Self::clear_denominators);
        let denominator = Integer::from(a_denominator * b_denominator);
        let fraction = |c| Rational::from_integers(c, denominator.clone());
        Integers.convolve(&a, &b, len).into_iter().map(fraction).collect()
    }
}

impl Field for Rationals {
    fn characteristic(&self) -> Natural {
        Natural::ZERO
    }
}
