//! The splitting field of a polynomial.

use serde::Serialize;

use super::options::Options;
use super::question::{SCHEMA, base_keys, iterable};
use super::roots::Root;
use crate::Result;
use crate::value::{Field, Polynomial};

impl Polynomial {
    /// The least field in which a non-zero polynomial is a product of linear factors, and its roots there.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^4 - 2")?;
    /// assert_eq!(f.splitting_field()?.degree(), 8);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn splitting_field(&self) -> Result<SplittingField> {
        self.splitting_field_with(&Options::new())
    }

    /// As [`splitting_field`](Self::splitting_field), with options. A precision counts powers of the uniformizer
    /// of the splitting field.
    ///
    /// ```
    /// let f = "Q_3".parse::<henselian::Field>()?.polynomial("x^3 - 3")?;
    /// let splitting = f.splitting_field_with(&henselian::Options::new().precision(8))?;
    /// assert_eq!(splitting.roots()[0].precision(), Some(8));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn splitting_field_with(&self, options: &Options) -> Result<SplittingField> {
        let (f, settings) = (self.stated(), options.settings(&self.field));
        options.check(&f)?;
        options.run(|| {
            let (field, found) = match f.field.handle().tower() {
                Some(tower) => {
                    let found = tower.splitting_field(&f.handle, settings.precision)?;
                    (f.field.relative(found.field.clone()), found)
                }
                None => f.split_exactly(&settings)?,
            };
            Ok(SplittingField {
                schema: SCHEMA,
                base: f.field(),
                input_precision: f.precisions(),
                input: f.clone(),
                degree: found.degree,
                e: found.local.map(|(e, _)| e),
                f: found.local.map(|(_, f)| f),
                disc_exponent: found.disc_exponent,
                roots: found.roots.into_iter().map(|root| Root::new(&field, root)).collect(),
                field,
            })
        })
    }
}

/// The field N that the roots of a polynomial generate over its field K, and those roots.
///
/// ```
/// let splitting = "F_2".parse::<henselian::Field>()?.polynomial("x^2 + x + 1")?.splitting_field()?;
/// assert!(splitting.to_string().starts_with("x^2 + x + 1 over F_2: a splitting field of degree 2"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct SplittingField {
    pub(crate) schema: u32,
    #[serde(flatten, serialize_with = "base_keys")]
    pub(crate) base: Field,
    pub(crate) input: Polynomial,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) input_precision: Vec<Option<i64>>,
    pub(crate) field: Field,
    pub(crate) degree: usize,
    pub(crate) e: Option<usize>,
    pub(crate) f: Option<usize>,
    pub(crate) disc_exponent: Option<u64>,
    pub(crate) roots: Vec<Root>,
}

iterable!(SplittingField, roots: Root);

impl SplittingField {
    /// The field K of the polynomial.
    ///
    /// ```
    /// let splitting = "Q_3".parse::<henselian::Field>()?.polynomial("x^3 - 3")?.splitting_field()?;
    /// assert_eq!(splitting.base().to_string(), "Q_3");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn base(&self) -> &Field {
        &self.base
    }

    /// The polynomial that splits.
    ///
    /// ```
    /// let f = "Q_3".parse::<henselian::Field>()?.polynomial("x^3 - 3")?;
    /// assert_eq!(f.splitting_field()?.input(), &f);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn input(&self) -> &Polynomial {
        &self.input
    }

    /// The field N, as a tower over K. Its name reads back as the same field.
    ///
    /// ```
    /// let f = "Q_3".parse::<henselian::Field>()?.polynomial("x^3 - 3")?;
    /// assert_eq!(f.over(f.splitting_field()?.field())?.roots()?.roots().len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The degree of N/K.
    ///
    /// ```
    /// let splitting = "Q".parse::<henselian::Field>()?.polynomial("x^3 - 2")?.splitting_field()?;
    /// assert_eq!(splitting.degree(), 6);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// Over a local field, the ramification index of N/K.
    ///
    /// ```
    /// let splitting = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 - 2")?.splitting_field()?;
    /// assert_eq!(splitting.e(), Some(3));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn e(&self) -> Option<usize> {
        self.e
    }

    /// Over a local field, the residue degree of N/K.
    ///
    /// ```
    /// let splitting = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 - 2")?.splitting_field()?;
    /// assert_eq!(splitting.f(), Some(2));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn f(&self) -> Option<usize> {
        self.f
    }

    /// Over a local field, the valuation of the discriminant of N/K. There is none if N/K is inseparable.
    ///
    /// ```
    /// let splitting = "Q_2".parse::<henselian::Field>()?.polynomial("x^4 - 2")?.splitting_field()?;
    /// assert_eq!(splitting.disc_exponent(), Some(24));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn disc_exponent(&self) -> Option<u64> {
        self.disc_exponent
    }

    /// The distinct roots, as elements of N.
    ///
    /// ```
    /// let splitting = "F_3".parse::<henselian::Field>()?.polynomial("(x^2 + 1)^2")?.splitting_field()?;
    /// assert_eq!((splitting.roots().len(), splitting.roots()[0].multiplicity()), (2, 2));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn roots(&self) -> &[Root] {
        &self.roots
    }
}
