//! Rational numbers of any size.

use std::fmt;
use std::str::FromStr;

use henselian_algebra::{Integer, Rational};

use super::number::{Integral, Number};
use crate::error::abridged;
use crate::{Error, Result};

/// A rational number of any size, in lowest terms.
///
/// ```
/// assert_eq!(henselian::Ratio::new(4, -6)?.to_string(), "-2/3");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ratio(pub(crate) Rational);

impl Ratio {
    /// The quotient of two integers, of which the second is not 0.
    ///
    /// ```
    /// assert!(henselian::Ratio::new(1, 0).is_err());
    /// ```
    pub fn new(numerator: impl Integral, denominator: impl Integral) -> Result<Self> {
        match denominator.to_number().0 {
            denominator if denominator == 0 => Err(Error::invalid("division by zero: the denominator is 0")),
            denominator => Ok(Ratio(Rational::from_integers(numerator.to_number().0, denominator))),
        }
    }

    /// The numerator, which has the sign.
    ///
    /// ```
    /// assert_eq!(henselian::Ratio::new(4, -6)?.numerator(), (-2).into());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn numerator(&self) -> Number {
        Number(Integer::from_sign_and_abs_ref(self.0 >= 0u32, self.0.numerator_ref()))
    }

    /// The denominator, which is positive.
    ///
    /// ```
    /// assert_eq!(henselian::Ratio::new(4, -6)?.denominator(), 3.into());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn denominator(&self) -> Number {
        Number::new(self.0.denominator_ref())
    }
}

impl From<Number> for Ratio {
    fn from(value: Number) -> Self {
        Ratio(value.0.into())
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.0.to_string())
    }
}

impl FromStr for Ratio {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse()
            .map(Ratio)
            .map_err(|()| Error::invalid(format!("`{}` is not a fraction", abridged(text))))
    }
}
