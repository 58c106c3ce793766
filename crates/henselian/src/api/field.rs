//! A field chosen at run time.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::base::AnyField;
use crate::{Error, Options, Polynomial, Result};

/// A field of coefficients, read from its name: `Q_3`, `F_7`, `F_9`, `F_2[a]/(a^3+a+1)`.
///
/// It prints in full, with every defining polynomial, and reads back as the same field. Cloning
/// is cheap, and one field serves any number of threads.
///
/// ```
/// let field: henselian::Field = "GF(3^2)".parse()?;
/// assert!(field.to_string().starts_with("F_3[a]/(a^2 + "));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone)]
pub struct Field(pub(super) Arc<dyn AnyField>);

impl Field {
    /// Reads a polynomial over this field. [`Options::polynomial`] also reads lists of coefficients.
    ///
    /// ```
    /// let field: henselian::Field = "F_7".parse()?;
    /// assert_eq!(field.polynomial("(y − 1)²/2")?.to_string(), "4*y^2 + 6*y + 4");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn polynomial(&self, text: &str) -> Result<Polynomial> {
        Options::new().polynomial(self, text)
    }

    /// `O(π^digits)`, for a local field.
    pub(super) fn big_o(&self, digits: i64) -> String {
        format!("O({}^{digits})", self.0.uniformizer().unwrap_or_default())
    }
}

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Options::new().field(text)
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.0.name())
    }
}
