//! Restores a field from its printed name, and from what a name such as `Qp(3, 30)` or `Z_3` says beside that.

use super::field::{Field, Remarks};
use super::precision::checked_precision;
use crate::Result;

impl Field {
    /// The field that prints as `name`. Unlike `str::parse` it takes no name for a number, so `Q(i)` is what it
    /// is in a stored result: the rational functions in i.
    ///
    /// ```
    /// let gaussian: henselian::Field = "Q(i)".parse()?;
    /// assert_eq!(henselian::Field::from_printed(&gaussian.to_string())?, gaussian);
    /// assert_ne!(henselian::Field::from_printed("Q(i)")?, gaussian);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn from_printed(name: &str) -> Result<Field> {
        Field::stored(name)
    }

    /// The same field, with a [default precision](Self::default_precision).
    ///
    /// ```
    /// let f = henselian::Field::padic(7)?.with_default_precision(3)?.polynomial_from([-2, 0, 1])?;
    /// assert_eq!(f.roots()?.roots()[0].precision(), Some(3));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn with_default_precision(&self, digits: u64) -> Result<Field> {
        Ok(self
            .with_remarks(Remarks { precision: Some(checked_precision(digits)?), ..self.0.remarks.clone() }))
    }

    /// The same local field, [named as its ring of integers](Self::is_named_as_ring).
    ///
    /// ```
    /// let f = henselian::Field::padic(7)?.named_as_ring()?.polynomial_from([-1, 7])?;
    /// assert_eq!(f.roots()?.roots()[0].is_integral(), Some(false));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn named_as_ring(&self) -> Result<Field> {
        self.tower()?;
        Ok(self.with_remarks(Remarks { is_valuation_ring: true, ..self.0.remarks.clone() }))
    }
}
