//! Integers of any size in results.

use std::fmt;

use henselian_algebra::Integer;

/// An integer of any size. It prints in decimal, and is a string in JSON.
///
/// ```
/// let query = henselian::extensions::Query::degree(4);
/// let count = henselian::Options::new().count_extensions(&"Q_2".parse()?, &query)?;
/// assert_eq!(count.extensions().to_string(), "107");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(Integer);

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
