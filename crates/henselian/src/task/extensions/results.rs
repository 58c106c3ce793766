//! One extension, and the number of them.

use std::collections::HashMap;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::groups::{GroupCount, GroupSummary};
use crate::dispatch::{Class, PolyHandle};
use crate::galois::Summary;
use crate::task::question::{SCHEMA, field_keys};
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
    #[serde(flatten, serialize_with = "field_keys")]
    pub(crate) field: Field,
    pub(crate) poly: Polynomial,
    pub(crate) e: usize,
    pub(crate) f: usize,
    pub(crate) disc_exponent: u64,
    pub(crate) automorphisms: usize,
    pub(crate) unramified: Polynomial,
    pub(crate) eisenstein: Polynomial,
    #[serde(flatten, serialize_with = "shared")]
    pub(crate) group: Option<Arc<GroupSummary>>,
}

fn shared<S: Serializer>(group: &Option<Arc<GroupSummary>>, serializer: S) -> Result<S::Ok, S::Error> {
    group.as_deref().serialize(serializer)
}

impl Extension {
    /// The rows of a list of extensions of `field`.
    pub(crate) fn all(field: &Field, classes: impl IntoIterator<Item = Class<PolyHandle>>) -> Vec<Self> {
        // Consecutive rows mostly share their unramified part.
        let (mut inertia, mut inertia_degree) = (field.clone(), 1);
        // Many rows share a summary too. Each is kept, so that no other can take its address.
        let mut groups = HashMap::new();
        let mut publish = |summary: Arc<Summary>| {
            let address = Arc::as_ptr(&summary);
            let new =
                || (Arc::new(GroupSummary::of(&field.prime().expect("it is local"), &summary)), summary);
            Arc::clone(&groups.entry(address).or_insert_with(new).0)
        };
        let row = |class: Class<PolyHandle>| {
            let Class { e, f, disc_exponent, automorphisms, .. } = class;
            if f != inertia_degree {
                (inertia, inertia_degree) = (field.relative(class.eisenstein.field()), f);
            }
            let [poly, unramified] = [class.poly, class.unramified].map(|poly| field.wrap(poly));
            let (schema, field, eisenstein) = (SCHEMA, field.clone(), inertia.wrap(class.eisenstein));
            let group = class.summary.map(&mut publish);
            Extension {
                schema,
                field,
                poly,
                e,
                f,
                disc_exponent,
                automorphisms,
                unramified,
                eisenstein,
                group,
            }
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

    /// The Galois group of the closure of L, if the query asked for [`groups`](super::Query::groups).
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let extension = Options::new().extensions(&"Q_3".parse()?, &Query::degree(4).groups(true))?.next().unwrap()?;
    /// assert_eq!(extension.group().unwrap().transitive(), Some("4T1"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn group(&self) -> Option<&GroupSummary> {
        self.group.as_deref()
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
    #[serde(flatten, serialize_with = "field_keys")]
    pub(crate) field: Field,
    pub(crate) degree: usize,
    pub(crate) extensions: Number,
    pub(crate) classes: Option<Number>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) groups: Option<Vec<GroupCount>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) warning: Option<String>,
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

    /// The numbers for each Galois group that occurs, by rising label, if the query asked for [`groups`](super::Query::groups).
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_2".parse()?, &Query::degree(4).groups(true))?;
    /// assert_eq!(count.groups().unwrap().len(), 5);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn groups(&self) -> Option<&[GroupCount]> {
        self.groups.as_deref()
    }

    /// Why there is no such extension, if the group, the slopes or the indices show that without a search.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_3".parse()?, &Query::degree(4).group("S4")?)?;
    /// assert!(count.warning().unwrap().contains("does not occur for p = 3"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }
}
