//! A field chosen at run time.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use henselian_algebra::control::checkpoint;

use super::base::{AnyCodes, AnyField, AnyFunctions, AnyPlaces, AnyTower, build};
use super::options::checked_precision;
use super::run::guarded;
use crate::error::abridged;
use crate::text::{Expression, FieldSyntax};
use crate::{Element, Error, FieldMap, Options, Polynomial, Result};

/// A field of coefficients, read from its name: `Q_3`, `F_9`, `F_5((t))`, `Q_2[a]/(a^2-2)`.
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

    /// Reads an exact element of this field.
    ///
    /// ```
    /// let field: henselian::Field = "F_3((t))".parse()?;
    /// assert_eq!(field.element("(t + 1)^3/t")?.to_string(), "(t^3 + 1)/t");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn element(&self, text: &str) -> Result<Element> {
        guarded(|| self.0.clone().read_element(&Expression::parse(text)?))
    }

    /// Reads elements that are separated by commas, with or without square brackets around them.
    ///
    /// ```
    /// assert_eq!("F_4".parse::<henselian::Field>()?.elements("[0, 1, a^2]")?.len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn elements(&self, text: &str) -> Result<Vec<Element>> {
        let list = text.trim().trim_end_matches(';');
        let list = list.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(list);
        let read =
            |(entry, place)| self.element(entry).map_err(|error| error.within(&format!("entry {place}")));
        guarded(|| list.split(',').zip(1u64..).inspect(|_| checkpoint()).map(read).collect())
    }

    /// The local field that the last generator extends. There is none for Q_p and F_q((t)).
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// assert_eq!(field.below(), Some("Q_2".parse()?));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn below(&self) -> Option<Field> {
        self.0.tower()?.below()
    }

    /// The uniformizer π of a local field, in whose powers precision is counted.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[i]/(i^2 + 1)".parse()?;
    /// assert_eq!(field.uniformizer()?.valuation()?, Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn uniformizer(&self) -> Result<Element> {
        Ok(self.tower()?.uniformizer())
    }

    /// The residue field of a local field.
    ///
    /// ```
    /// assert_eq!("Q_9".parse::<henselian::Field>()?.residue_field()?, "F_9".parse()?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn residue_field(&self) -> Result<Field> {
        guarded(|| self.tower()?.residue_field())
    }

    /// The root of unity, or 0, with a given class in the [residue field](Self::residue_field), modulo π^`digits`.
    ///
    /// ```
    /// let field: henselian::Field = "Q_4".parse()?;
    /// let residue = field.residue_field()?.element("a + 1")?;
    /// assert_eq!(field.teichmuller(&residue, 4)?.to_string(), "15*a + 15");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn teichmuller(&self, residue: &Element, digits: u64) -> Result<Element> {
        guarded(|| self.tower()?.finite()?.teichmuller(residue, checked_precision(digits)?))
    }

    /// The automorphisms of a local field over Q_p or F_q((t)), with the identity first.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2[a]/(a^2 - 2)".parse()?;
    /// let conjugation = &field.automorphisms()?[1];
    /// assert_eq!(conjugation.apply(&field.element("a")?, 9)?, field.element("-a")?.truncate(9)?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn automorphisms(&self) -> Result<Vec<FieldMap>> {
        guarded(|| self.tower()?.automorphisms())
    }

    /// The isomorphism from a local field to its form as an Eisenstein extension of an unramified
    /// one, and its inverse. That form has the polynomials that [`Options::describe`] gives.
    ///
    /// ```
    /// let field: henselian::Field = "Q_3[a]/(a^4 - 3a^2 + 18)".parse()?;
    /// let (there, back) = field.standard_form()?;
    /// let a = field.element("a")?;
    /// assert_eq!(back.apply(&there.apply(&a, 30)?, 30)?, a.truncate(30)?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn standard_form(&self) -> Result<(FieldMap, FieldMap)> {
        guarded(|| self.tower()?.finite()?.standard_form())
    }

    fn lacks(&self, kind: &str) -> Error {
        Error::invalid(format!("this needs {kind}, and {} is not one", abridged(self.0.name())))
    }

    pub(super) fn tower(&self) -> Result<&dyn AnyTower> {
        self.0.tower().ok_or_else(|| self.lacks("a local field, such as Q_3 or F_5((t))"))
    }

    pub(super) fn places(&self) -> Result<&dyn AnyPlaces> {
        self.0.places().ok_or_else(|| self.lacks("one of the fields Q and F_q(t)"))
    }

    pub(super) fn functions(&self) -> Result<&dyn AnyFunctions> {
        self.0.functions().ok_or_else(|| self.lacks("a function field, such as F_5(t)"))
    }

    pub(super) fn codes(&self) -> Result<&dyn AnyCodes> {
        self.0.codes().ok_or_else(|| self.lacks("a finite field, such as F_17"))
    }

    /// `O(π^digits)`, for a local field.
    pub(super) fn big_o(&self, digits: i64) -> String {
        format!("O({}^{digits})", self.0.uniformizer().unwrap_or_default())
    }
}

impl Options {
    /// Reads a field as `str::parse` does, but under the timeout.
    ///
    /// ```
    /// assert_eq!(henselian::Options::new().field("F_(2^5-1)")?.to_string(), "F_31");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn field(&self, text: &str) -> Result<Field> {
        self.run(|| text.parse())
    }
}

/// Fields are equal if they are built in the same way, with the same names.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.0.name() == other.0.name()
    }
}

impl Eq for Field {}

impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        guarded(|| build(&FieldSyntax::parse(text)?))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.0.name())
    }
}
