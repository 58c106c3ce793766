//! Whether a polynomial is irreducible.

use serde::Serialize;

use super::options::Options;
use super::question::Question;
use crate::Result;
use crate::value::Polynomial;

impl Polynomial {
    /// Whether this non-zero polynomial is irreducible. Constants are not.
    ///
    /// ```
    /// let f = "F_2".parse::<henselian::Field>()?.polynomial("x^3 + x + 1")?;
    /// assert!(f.is_irreducible()?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> Result<bool> {
        Ok(self.irreducibility_with(&Options::new())?.irreducible)
    }

    /// As [`is_irreducible`](Self::is_irreducible), with options and as a result.
    ///
    /// ```
    /// let f = "F_2".parse::<henselian::Field>()?.polynomial("x^2 + 1")?;
    /// assert!(!f.irreducibility_with(&henselian::Options::new())?.is_irreducible());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn irreducibility_with(&self, options: &Options) -> Result<Irreducibility> {
        let f = self.stated();
        options.check(&f)?;
        let irreducible = options.run(|| f.handle.is_irreducible())?;
        Ok(Irreducibility { question: Question::new(&f), irreducible, absolute: false })
    }

    /// Over a function field, whether it stays irreducible over the algebraic closure of the constants.
    ///
    /// ```
    /// let f = "F_3(t)".parse::<henselian::Field>()?.polynomial("x^2 + t^2")?;
    /// assert!(f.is_irreducible()? && !f.is_absolutely_irreducible()?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_absolutely_irreducible(&self) -> Result<bool> {
        Ok(self.absolute_irreducibility_with(&Options::new())?.irreducible)
    }

    /// As [`is_absolutely_irreducible`](Self::is_absolutely_irreducible), with options and as a result.
    ///
    /// ```
    /// let f = "F_3(t)".parse::<henselian::Field>()?.polynomial("x^2 + t")?;
    /// assert!(f.absolute_irreducibility_with(&henselian::Options::new())?.is_irreducible());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn absolute_irreducibility_with(&self, options: &Options) -> Result<Irreducibility> {
        options.check(self)?;
        let irreducible = options.run(|| self.field.functions()?.is_absolutely_irreducible(&self.handle))?;
        Ok(Irreducibility { question: Question::new(self), irreducible, absolute: true })
    }
}

/// Whether a polynomial is irreducible.
///
/// ```
/// let f = "F_3".parse::<henselian::Field>()?.polynomial("x^2 + 1")?;
/// let answer = henselian::Options::new().irreducibility(&f)?;
/// assert_eq!(answer.to_string(), "x^2 + 1 over F_3: irreducible");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Irreducibility {
    #[serde(flatten)]
    pub(crate) question: Question,
    pub(crate) irreducible: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) absolute: bool,
}

impl Irreducibility {
    /// The polynomial that was tested.
    ///
    /// ```
    /// let f = "F_3".parse::<henselian::Field>()?.polynomial("x^2 + 1")?;
    /// assert_eq!(henselian::Options::new().irreducibility(&f)?.input().degree(), Some(2));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn input(&self) -> &Polynomial {
        &self.question.input
    }

    /// The answer. It is false for a constant.
    ///
    /// ```
    /// let f = "F_3".parse::<henselian::Field>()?.polynomial("2")?;
    /// assert!(!henselian::Options::new().irreducibility(&f)?.is_irreducible());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_irreducible(&self) -> bool {
        self.irreducible
    }
}
