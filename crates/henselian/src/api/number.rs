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
pub struct Number(pub(super) Integer);

impl Number {
    pub(super) fn new(value: impl Into<Integer>) -> Self {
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
}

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
