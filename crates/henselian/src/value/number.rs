//! Integers of any size.

use std::fmt;
use std::str::FromStr;

use henselian_algebra::Integer;

use crate::error::abridged;
use crate::{Error, Result};

/// An integer of any size. It prints in decimal, and is a string in JSON.
///
/// ```
/// let query = henselian::extensions::Query::degree(4);
/// let count = henselian::Options::new().count_extensions(&"Q_2".parse()?, &query)?;
/// assert_eq!(count.extensions().to_string(), "107");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(pub(crate) Integer);

impl Number {
    pub(crate) fn new(value: impl Into<Integer>) -> Self {
        Number(value.into())
    }

    /// The value, if it fits.
    ///
    /// ```
    /// let query = henselian::extensions::Query::degree(2);
    /// let count = henselian::Options::new().count_extensions(&"Q_2".parse()?, &query)?;
    /// assert_eq!(count.extensions().to_i128(), Some(7));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn to_i128(&self) -> Option<i128> {
        i128::try_from(&self.0).ok()
    }

    /// The integer with these bytes in two's complement, from the least significant up.
    ///
    /// ```
    /// assert_eq!(henselian::Number::from_signed_bytes_le(&[0, 255]), (-256).into());
    /// ```
    pub fn from_signed_bytes_le(bytes: &[u8]) -> Self {
        let fill = if bytes.last().is_some_and(|top| top >> 7 == 1) { u8::MAX } else { 0 };
        let limb = |chunk: &[u8]| u64::from_le_bytes(std::array::from_fn(|i| *chunk.get(i).unwrap_or(&fill)));
        Number(Integer::from_twos_complement_limbs_asc(&bytes.chunks(8).map(limb).collect::<Vec<_>>()))
    }

    /// Bytes that [`from_signed_bytes_le`](Self::from_signed_bytes_le) reads as this integer.
    ///
    /// ```
    /// let n: henselian::Number = "-340282366920938463463374607431768211457".parse()?;
    /// assert_eq!(henselian::Number::from_signed_bytes_le(&n.to_signed_bytes_le()), n);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn to_signed_bytes_le(&self) -> Vec<u8> {
        self.0.to_twos_complement_limbs_asc().into_iter().flat_map(u64::to_le_bytes).collect()
    }
}

/// An integer of any type: a primitive one, a [`Number`], or with their features one of `num-bigint` or malachite.
///
/// ```
/// use henselian::{Field, Number};
///
/// assert_eq!(Field::finite(7u8)?, Field::finite("7".parse::<Number>()?)?);
/// # Ok::<(), henselian::Error>(())
/// ```
pub trait Integral {
    /// The same integer.
    fn to_number(&self) -> Number;
}

impl Integral for Number {
    fn to_number(&self) -> Number {
        self.clone()
    }
}

impl<T: Integral> Integral for &T {
    fn to_number(&self) -> Number {
        T::to_number(self)
    }
}

// `Number` is `From` one primitive type alone, so that a literal of any size converts without a suffix.
macro_rules! integral {
    ($($type:ty),*) => {$(
        impl Integral for $type {
            fn to_number(&self) -> Number {
                Number::new(*self)
            }
        }
    )*};
}

integral!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}

impl From<i128> for Number {
    fn from(value: i128) -> Self {
        Number::new(value)
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse()
            .map(Number)
            .map_err(|()| Error::invalid(format!("`{}` is not an integer in decimal", abridged(text))))
    }
}
