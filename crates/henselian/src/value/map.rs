//! Maps between local fields.

use std::fmt;

use super::element::Element;
use super::field::Field;
use super::precision::checked_precision;
use crate::Result;
use crate::dispatch::Map;
use crate::guard::guarded;

/// A homomorphism of local fields, whose images can be had to any precision.
///
/// ```
/// let field: henselian::Field = "Q_2[i]/(i^2 + 1)".parse()?;
/// let (map, _) = field.standard_form()?;
/// assert_eq!(map.apply(&field.element("i + 1")?, 10)?.valuation()?, Some(1));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone)]
pub struct FieldMap {
    source: Field,
    target: Field,
    images: Map,
}

impl FieldMap {
    pub(super) fn new(source: Field, target: Field, images: Map) -> Self {
        FieldMap { source, target, images }
    }

    /// The field of the arguments.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[i]/(i^2 + 1)".parse()?;
    /// let (map, _) = field.standard_form()?;
    /// assert_eq!(*map.source(), field);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn source(&self) -> &Field {
        &self.source
    }

    /// The field of the images.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[i]/(i^2 + 1)".parse()?;
    /// let (map, _) = field.standard_form()?;
    /// assert!(map.target().to_string().starts_with("Q_2[w]/(w^2 + "));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn target(&self) -> &Field {
        &self.target
    }

    /// The image of `a` modulo π^`digits`, where π is the uniformizer of the target.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[i]/(i^2 + 1)".parse()?;
    /// let (map, _) = field.standard_form()?;
    /// let image = map.apply(&field.element("i")?, 10)?;
    /// assert_eq!(image.pow(4)?.truncate(10)?.to_string(), "1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn apply(&self, a: &Element, digits: u64) -> Result<Element> {
        let digits = checked_precision(digits)?;
        a.check_digits(digits as i64)?;
        let image = guarded(|| (self.images)(&a.0.handle, digits))?;
        // An isomorphism keeps valuations, and so precisions.
        let known = a.precision().map_or(digits as i64, |own| own.min(digits as i64));
        Ok(self.target.wrap_element(image).rounded(Some(known)))
    }
}

impl fmt::Debug for FieldMap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "a map from {} to {}", self.source, self.target)
    }
}
