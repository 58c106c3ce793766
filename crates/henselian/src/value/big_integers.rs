//! Conversions to and from the integers of other crates, each behind the feature of its name.

#[cfg(feature = "malachite")]
mod malachite {
    use henselian_algebra::{Integer, Natural, Rational};

    use crate::Result;
    use crate::value::coefficients::Coefficient;
    use crate::value::element::Element;
    use crate::value::field::Field;
    use crate::value::number::{Integral, Number};
    use crate::value::ratio::Ratio;

    impl Integral for Integer {
        fn to_number(&self) -> Number {
            Number::new(self.clone())
        }
    }

    impl Integral for Natural {
        fn to_number(&self) -> Number {
            Number::new(self)
        }
    }

    impl Coefficient for Rational {
        fn to_element(&self, field: &Field) -> Result<Element> {
            Ratio(self.clone()).to_element(field)
        }
    }

    impl From<Integer> for Number {
        fn from(value: Integer) -> Self {
            Number(value)
        }
    }

    impl From<Number> for Integer {
        fn from(value: Number) -> Self {
            value.0
        }
    }

    impl From<Rational> for Ratio {
        fn from(value: Rational) -> Self {
            Ratio(value)
        }
    }

    impl From<Ratio> for Rational {
        fn from(value: Ratio) -> Self {
            value.0
        }
    }
}

#[cfg(feature = "num-bigint")]
mod num {
    use num_bigint::{BigInt, BigUint};

    use crate::value::number::{Integral, Number};

    impl Integral for BigInt {
        fn to_number(&self) -> Number {
            Number::from_signed_bytes_le(&self.to_signed_bytes_le())
        }
    }

    impl Integral for BigUint {
        fn to_number(&self) -> Number {
            BigInt::from(self.clone()).to_number()
        }
    }

    impl From<BigInt> for Number {
        fn from(value: BigInt) -> Self {
            value.to_number()
        }
    }

    impl From<Number> for BigInt {
        fn from(value: Number) -> Self {
            BigInt::from_signed_bytes_le(&value.to_signed_bytes_le())
        }
    }
}
