//! One extension, and the number of them.

use std::fmt;

use serde::Serialize;

use crate::api::counted;
use crate::{Field, Number, Polynomial};

/// An isomorphism class of extensions L of a local field K.
///
/// ```
/// use henselian::{Options, extensions::Query};
///
/// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).f(2))?.next().unwrap()?;
/// assert!(extension.to_string().ends_with("e = 2, f = 2, discriminant exponent 2, 4 automorphisms"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Extension {
    pub(in crate::api) schema: u32,
    pub(in crate::api) field: Field,
    pub(in crate::api) poly: Polynomial,
    pub(in crate::api) e: usize,
    pub(in crate::api) f: usize,
    pub(in crate::api) disc_exponent: u64,
    pub(in crate::api) automorphisms: usize,
    pub(in crate::api) unramified: Polynomial,
    pub(in crate::api) eisenstein: Polynomial,
}

impl Extension {
    /// A monic integral polynomial over K that defines L.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).f(2))?.next().unwrap()?;
    /// assert_eq!(extension.poly().to_string(), "x^4 + 2*x^2 + 4");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn poly(&self) -> &Polynomial {
        &self.poly
    }

    /// The ramification index.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).f(2))?.next().unwrap()?;
    /// assert_eq!(extension.e(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn e(&self) -> usize {
        self.e
    }

    /// The residue degree.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).f(2))?.next().unwrap()?;
    /// assert_eq!(extension.f(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn f(&self) -> usize {
        self.f
    }

    /// The valuation of the discriminant.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).f(2))?.next().unwrap()?;
    /// assert_eq!(extension.disc_exponent(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn disc_exponent(&self) -> u64 {
        self.disc_exponent
    }

    /// The number of automorphisms of L that fix K.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).f(2))?.next().unwrap()?;
    /// assert_eq!(extension.automorphisms(), 4);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn automorphisms(&self) -> usize {
        self.automorphisms
    }

    /// The polynomial over K that defines the unramified part U. It has degree 1 where U = K.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).f(2))?.next().unwrap()?;
    /// assert_eq!(extension.unramified().to_string(), "z^2 + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn unramified(&self) -> &Polynomial {
        &self.unramified
    }

    /// An Eisenstein polynomial over U that defines L.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).f(2))?.next().unwrap()?;
    /// assert_eq!(extension.eisenstein().to_string(), "x^2 + 3");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn eisenstein(&self) -> &Polynomial {
        &self.eisenstein
    }
}

impl fmt::Display for Extension {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Extension { poly, e, f, disc_exponent, .. } = self;
        let automorphisms = counted(self.automorphisms, "automorphism");
        write!(out, "{poly}  # e = {e}, f = {f}, discriminant exponent {disc_exponent}, {automorphisms}")
    }
}

/// How many extensions a [`Query`](super::Query) admits.
///
/// ```
/// use henselian::{Options, extensions::Query};
///
/// let count = Options::new().count_extensions(&"Q_5".parse()?, &Query::degree(10))?;
/// assert_eq!(count.to_string(), "degree 10 over Q_5: 1818 extensions in 258 isomorphism classes");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Count {
    pub(super) schema: u32,
    pub(super) field: Field,
    pub(super) degree: usize,
    pub(super) extensions: Number,
    pub(super) classes: Option<Number>,
}

impl Count {
    /// The number of subfields of an algebraic closure.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_5".parse()?, &Query::degree(10))?;
    /// assert_eq!(count.extensions().to_i128(), Some(1818));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn extensions(&self) -> &Number {
        &self.extensions
    }

    /// The number of isomorphism classes. No formula gives it for a range of discriminants, so there it
    /// is `None` if the list is too long to search.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_5".parse()?, &Query::degree(10))?;
    /// assert_eq!(count.classes().unwrap().to_i128(), Some(258));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn classes(&self) -> Option<&Number> {
        self.classes.as_ref()
    }
}

impl fmt::Display for Count {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Count { degree, field, extensions, .. } = self;
        write!(
            out,
            "degree {degree} over {field}: {extensions} extension{}",
            if extensions.to_i128() == Some(1) { "" } else { "s" }
        )?;
        match &self.classes {
            Some(classes) if classes.to_i128() == Some(1) => write!(out, " in 1 isomorphism class"),
            Some(classes) => write!(out, " in {classes} isomorphism classes"),
            None => write!(out, ", in too many isomorphism classes to count"),
        }
    }
}
