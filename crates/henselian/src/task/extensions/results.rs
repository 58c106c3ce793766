//! One extension, and the number of them.

use serde::Serialize;

use crate::dispatch::{Class, PolyHandle};
use crate::task::question::SCHEMA;
use crate::value::{Field, Number, Polynomial};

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
    pub(crate) schema: u32,
    pub(crate) field: Field,
    pub(crate) poly: Polynomial,
    pub(crate) e: usize,
    pub(crate) f: usize,
    pub(crate) disc_exponent: u64,
    pub(crate) automorphisms: usize,
    pub(crate) unramified: Polynomial,
    pub(crate) eisenstein: Polynomial,
}

impl Extension {
    /// The rows of a list of extensions of `field`.
    pub(crate) fn all(field: &Field, classes: impl IntoIterator<Item = Class<PolyHandle>>) -> Vec<Self> {
        // Consecutive rows mostly share their unramified part.
        let (mut inertia, mut inertia_degree) = (field.clone(), 1);
        let row = |class: Class<PolyHandle>| {
            let Class { e, f, disc_exponent, automorphisms, .. } = class;
            if f != inertia_degree {
                (inertia, inertia_degree) = (field.relative(class.eisenstein.field()), f);
            }
            let [poly, unramified] = [class.poly, class.unramified].map(|poly| field.wrap(poly));
            let (schema, field, eisenstein) = (SCHEMA, field.clone(), inertia.wrap(class.eisenstein));
            Extension { schema, field, poly, e, f, disc_exponent, automorphisms, unramified, eisenstein }
        };
        classes.into_iter().map(row).collect()
    }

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
    pub(crate) schema: u32,
    pub(crate) field: Field,
    pub(crate) degree: usize,
    pub(crate) extensions: Number,
    pub(crate) classes: Option<Number>,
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
