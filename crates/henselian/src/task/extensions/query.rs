//! Which extensions to count or to list.

use crate::enumeration::{Filter, Shard};
use crate::{Error, Result, limits};

/// A degree, and filters; `None` lifts one. In characteristic p only separable extensions count, and a degree that p
/// divides needs [`disc`](Self::disc) or [`max_disc`](Self::max_disc).
///
/// ```
/// use henselian::{Options, extensions::Query};
///
/// let query = Query::degree(2).max_disc(4);
/// assert_eq!(Options::new().extensions(&"F_2((t))".parse()?, &query)?.count(), 7);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Query {
    pub(crate) filter: Filter,
    shard: Option<(u64, u64)>,
    force: bool,
}

impl Query {
    /// All the extensions of this degree.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4))?;
    /// assert_eq!(list.count(), 59);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn degree(degree: usize) -> Self {
        Query { filter: Filter { degree, ..Filter::default() }, shard: None, force: false }
    }

    /// Only those with this ramification index.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).e(4))?;
    /// assert_eq!(list.count(), 48);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn e(self, e: impl Into<Option<usize>>) -> Self {
        Query { filter: Filter { e: e.into(), ..self.filter }, ..self }
    }

    /// Only those with this residue degree.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).f(2))?;
    /// assert_eq!(list.count(), 10);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn f(self, f: impl Into<Option<usize>>) -> Self {
        Query { filter: Filter { f: f.into(), ..self.filter }, ..self }
    }

    /// Only those with this discriminant exponent.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).disc(11))?;
    /// assert_eq!(list.count(), 20);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn disc(self, exponent: impl Into<Option<u64>>) -> Self {
        Query { filter: Filter { disc: exponent.into(), ..self.filter }, ..self }
    }

    /// Only those with at most this discriminant exponent.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(2).max_disc(2))?;
    /// assert_eq!(list.count(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn max_disc(self, exponent: impl Into<Option<u64>>) -> Self {
        Query { filter: Filter { max_disc: exponent.into(), ..self.filter }, ..self }
    }

    /// Only the Galois ones.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).galois(true))?;
    /// assert_eq!(list.count(), 19);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn galois(self, galois: bool) -> Self {
        Query { filter: Filter { galois, ..self.filter }, ..self }
    }

    /// Only part `index` of `count`, from 1. The parts, one after another, are the whole list.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).shard(1, 1))?;
    /// assert_eq!(list.count(), 59);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn shard(self, index: u64, count: u64) -> Self {
        Query { shard: Some((index, count)), ..self }
    }

    /// Lists them even if they are more than [`limits::LISTED_CLASSES`].
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(2).force(true))?;
    /// assert_eq!(list.count(), 7);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn force(self, force: bool) -> Self {
        Query { force, ..self }
    }

    /// The shard, and the most classes that may be listed.
    pub(crate) fn scope(&self) -> Result<(Shard, Option<u64>)> {
        match self.shard {
            None => Ok((Shard::WHOLE, (!self.force).then_some(limits::LISTED_CLASSES))),
            Some((index, count)) if (1..=count).contains(&index) => {
                Ok((Shard { index: index - 1, count }, None))
            }
            Some(_) => Err(Error::invalid("a shard I/N needs 1 ≤ I ≤ N")),
        }
    }
}
