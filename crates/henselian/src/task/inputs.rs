//! The polynomial that a result is about, and the primes that it takes on trust.

use super::basis::IntegralBasis;
use super::decompose::Decomposition;
use super::reducible_primes::ReduciblePrimes;
use super::spaces::Factors;
use crate::value::Polynomial;

macro_rules! inputs {
    ($($result:ty: $call:literal;)*) => {$(
        impl $result {
            /// The polynomial of which the question was asked.
            ///
            /// ```
            /// # use henselian::{Field, Options, Space};
            #[doc = $call]
            /// assert_eq!(result.input(), &f);
            /// # Ok::<(), henselian::Error>(())
            /// ```
            pub fn input(&self) -> &Polynomial {
                &self.question.input
            }

            /// The numbers that have passed the Baillie-PSW test but were not proved prime. The result holds if they are.
            ///
            /// ```
            /// # use henselian::{Field, Options, Space};
            #[doc = $call]
            /// assert!(result.probable_primes().is_empty());
            /// # Ok::<(), henselian::Error>(())
            /// ```
            pub fn probable_primes(&self) -> &[String] {
                &self.question.probable_primes
            }
        }
    )*};
}

inputs! {
    Decomposition: " let f = Field::rationals().polynomial_from([1, 0, 1])?;\n let result = f.decompose(5)?;";
    IntegralBasis: " let f = Field::rationals().polynomial_from([1, 0, 1])?;\n let result = f.integral_basis()?;";
    Factors: " let f = \"F_5(t)\".parse::<Field>()?.polynomial(\"x - t\")?;\n let result = f.factors_in(1, &[Space::all()], &Options::new())?;";
    ReduciblePrimes: " let f = \"Q(t)\".parse::<Field>()?.polynomial(\"x^2 - t\")?;\n let result = f.reducible_primes(&Options::new())?;";
}
