//! Whether two polynomials define the same extension.

use serde::Serialize;

use super::options::Options;
use super::question::{SCHEMA, field_keys};
use crate::Result;
use crate::value::{Field, Polynomial};

impl Polynomial {
    /// Whether two irreducible polynomials over one field define isomorphic extensions of it.
    ///
    /// ```
    /// let field: henselian::Field = "Q_5".parse()?;
    /// assert!(field.polynomial("x^3 - 5")?.is_isomorphic(&field.polynomial("x^3 - 50")?)?);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_isomorphic(&self, other: &Polynomial) -> Result<bool> {
        Ok(self.isomorphism_with(other, &Options::new())?.isomorphic)
    }

    /// As [`is_isomorphic`](Self::is_isomorphic), with options and as a result.
    ///
    /// ```
    /// let field: henselian::Field = "Q_5".parse()?;
    /// let (f, g) = (field.polynomial("x^2 - 5")?, field.polynomial("x^2 - 10")?);
    /// assert!(!f.isomorphism_with(&g, &henselian::Options::new())?.is_isomorphic());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn isomorphism_with(&self, other: &Polynomial, options: &Options) -> Result<Isomorphism> {
        let [f, g] = [self, other].map(Polynomial::stated);
        options.check(&f).and(options.check(&g))?;
        let isomorphic = options.run(|| f.handle.is_isomorphic(&g.handle))?;
        Ok(Isomorphism::new([f, g], isomorphic))
    }
}

/// Whether two irreducible polynomials define isomorphic extensions of their field.
///
/// ```
/// let field: henselian::Field = "Q_2".parse()?;
/// let (f, g) = (field.polynomial("x^2 + 1")?, field.polynomial("x^2 - 7")?);
/// let answer = henselian::Options::new().isomorphism(&f, &g)?;
/// assert_eq!(answer.to_string(), "x^2 + 1 and x^2 - 7 over Q_2: isomorphic");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Isomorphism {
    pub(crate) schema: u32,
    #[serde(flatten, serialize_with = "field_keys")]
    pub(crate) field: Field,
    pub(crate) inputs: [Polynomial; 2],
    #[serde(skip_serializing_if = "Option::is_none")]
    input_precisions: Option<[Vec<Option<i64>>; 2]>,
    pub(crate) isomorphic: bool,
}

impl Isomorphism {
    pub(crate) fn new(inputs: [Polynomial; 2], isomorphic: bool) -> Self {
        let input_precisions =
            (!inputs.iter().all(Polynomial::is_exact)).then(|| inputs.each_ref().map(Polynomial::precisions));
        Isomorphism { schema: SCHEMA, field: inputs[0].field(), inputs, input_precisions, isomorphic }
    }

    /// The answer.
    ///
    /// ```
    /// let field: henselian::Field = "Q_2".parse()?;
    /// let (f, g) = (field.polynomial("x^2 + 1")?, field.polynomial("x^2 - 3")?);
    /// assert!(!henselian::Options::new().isomorphism(&f, &g)?.is_isomorphic());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_isomorphic(&self) -> bool {
        self.isomorphic
    }
}
