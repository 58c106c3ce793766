//! The subfields of an extension.

use serde::Serialize;

use super::options::Options;
use super::question::{Question, iterable};
use crate::dispatch::PolyHandle;
use crate::dispatch::subfields_answer::{Between, Extent, Lattice};
use crate::error::abridged;
use crate::value::Polynomial;
use crate::{Error, Result};

impl Polynomial {
    /// The fields strictly between a local or a finite field and its extension by a root of this
    /// irreducible polynomial. Isomorphic fields that are different are listed separately.
    ///
    /// ```
    /// let f = henselian::Field::padic(2)?.polynomial("x^4 + 1")?;
    /// assert_eq!(f.subfields()?.subfields().len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn subfields(&self) -> Result<SubfieldLattice> {
        self.subfields_with(&Options::new())
    }

    /// As [`subfields`](Self::subfields), with options. The precision is that of the embeddings.
    ///
    /// ```
    /// let f = henselian::Field::padic(2)?.polynomial("x^4 + 1")?;
    /// let lattice = f.subfields_with(&henselian::Options::new().precision(50))?;
    /// assert_eq!(lattice.subfields()[0].precision(), Some(50));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn subfields_with(&self, options: &Options) -> Result<SubfieldLattice> {
        let (f, digits) = (self.stated(), options.settings(&self.field).precision);
        options.check(&f)?;
        options.run(|| {
            let found = match (f.field.tower().and_then(|tower| tower.finite()), f.field.codes()) {
                (Ok(local), _) => local.subfield_lattice(&f.handle, digits)?,
                (_, Ok(finite)) => finite.subfield_lattice(&f.handle, digits)?,
                _ => {
                    return Err(Error::invalid(format!(
                        "subfields are found over a finite field, or over a local field with a finite residue \
                         field such as Q_3 or F_5((t)), and {} is neither",
                        abridged(f.field.name())
                    )));
                }
            };
            Ok(SubfieldLattice::new(&f, found))
        })
    }
}

/// The fields strictly between a field K and its extension L, from [`Polynomial::subfields`].
///
/// ```
/// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
/// assert_eq!(lattice.iter().map(|field| field.degree()).collect::<Vec<_>>(), [2, 4]);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct SubfieldLattice {
    #[serde(flatten)]
    pub(crate) question: Question,
    #[serde(flatten)]
    pub(crate) top: Extent,
    pub(crate) subfields: Vec<IntermediateField>,
}

iterable!(SubfieldLattice, subfields: IntermediateField);

impl SubfieldLattice {
    pub(crate) fn new(input: &Polynomial, found: Lattice<PolyHandle>) -> Self {
        let subfield = |between: Between<PolyHandle>| {
            let Between { poly, canonical, extent, embedding, precision, contains } = between;
            let embedding = input.field.wrap(embedding).rounded(precision, found.top.degree);
            IntermediateField {
                poly: input.field.wrap(poly),
                canonical,
                extent,
                embedding,
                precision,
                contains,
            }
        };
        let subfields = found.subfields.into_iter().map(subfield).collect();
        SubfieldLattice { question: Question::new(input), top: found.top, subfields }
    }

    /// The polynomial that defines L.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.input().to_string(), "x^8 - 2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn input(&self) -> &Polynomial {
        &self.question.input
    }

    /// The fields, by rising degree.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn subfields(&self) -> &[IntermediateField] {
        &self.subfields
    }

    /// An iterator over the fields.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert!(lattice.iter().all(|field| field.f() == 1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn iter(&self) -> std::slice::Iter<'_, IntermediateField> {
        self.subfields.iter()
    }

    /// The degree of L/K.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.degree(), 8);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.top.degree
    }

    /// The ramification index of L/K. It is 1 over a finite field.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.e(), 8);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn e(&self) -> usize {
        self.top.e
    }

    /// The residue degree of L/K. It is the degree over a finite field.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.f(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn f(&self) -> usize {
        self.top.f
    }

    /// The valuation of the discriminant of L/K. It is 0 over a finite field.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.disc_exponent(), 31);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn disc_exponent(&self) -> u64 {
        self.top.disc_exponent
    }
}

/// A field M in a [`SubfieldLattice`].
///
/// ```
/// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
/// assert!(lattice.subfields()[0].to_string().starts_with("x^2 + 4*x + 2"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct IntermediateField {
    pub(crate) poly: Polynomial,
    pub(crate) canonical: bool,
    #[serde(flatten)]
    pub(crate) extent: Extent,
    pub(crate) embedding: Polynomial,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) precision: Option<i64>,
    pub(crate) contains: Vec<usize>,
}

impl IntermediateField {
    /// An exact polynomial over K that defines M.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields()[0].poly().to_string(), "x^2 + 4*x + 2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn poly(&self) -> &Polynomial {
        &self.poly
    }

    /// Whether [`poly`](Self::poly) is the one under which [`Options::extensions`] lists M, or the default
    /// modulus of a finite field. It is, unless M is wild and past the limit for that.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert!(lattice.subfields()[0].is_canonical());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_canonical(&self) -> bool {
        self.canonical
    }

    /// The degree of M/K.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields()[0].degree(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(&self) -> usize {
        self.extent.degree
    }

    /// The ramification index of M/K. It is 1 over a finite field.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields()[0].e(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn e(&self) -> usize {
        self.extent.e
    }

    /// The residue degree of M/K. It is the degree over a finite field.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields()[0].f(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn f(&self) -> usize {
        self.extent.f
    }

    /// The valuation of the discriminant of M/K. It is 0 over a finite field.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields()[0].disc_exponent(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn disc_exponent(&self) -> u64 {
        self.extent.disc_exponent
    }

    /// A root of [`poly`](Self::poly) that generates M, as a polynomial over K in the root of the input.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields()[0].embedding().representative().degree(), Some(4));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn embedding(&self) -> &Polynomial {
        &self.embedding
    }

    /// Over a local field, each coefficient of the embedding is right modulo this power of the uniformizer of K.
    /// It is raised where fewer digits would not tell the root from the others.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields()[0].precision(), Some(20));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn precision(&self) -> Option<i64> {
        self.precision
    }

    /// The positions in the list of all the fields that lie strictly inside M.
    ///
    /// ```
    /// let lattice = henselian::Field::padic(2)?.polynomial("x^8 - 2")?.subfields()?;
    /// assert_eq!(lattice.subfields()[1].contains(), [0]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn contains(&self) -> &[usize] {
        &self.contains
    }
}
