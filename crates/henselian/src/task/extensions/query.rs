//! Which extensions to count or to list.

use henselian_algebra::Rational;

use crate::dispatch::{Selection, read_group};
use crate::enumeration::{Family, Filter, Shard, Symmetry};
use crate::error::abridged;
use crate::value::Ratio;
use crate::{Error, Result, limits};

/// No degree within the limits has as many slopes or indices.
const INVARIANTS: usize = limits::DEGREE.ilog2() as usize + 2;

/// No group has a longer name.
const NAME_BYTES: usize = 100;

/// A list of at most `N` items that is held in place, so that a query can be copied.
#[derive(Clone, Copy, Debug)]
struct Short<T, const N: usize> {
    items: [T; N],
    len: usize,
}

impl<T: Copy + Default, const N: usize> Short<T, N> {
    fn new(list: &[T], what: &str) -> Result<Self> {
        let mut items = [T::default(); N];
        let too_long = || Error::invalid(format!("there can be at most {N} {what}"));
        items.get_mut(..list.len()).ok_or_else(too_long)?.copy_from_slice(list);
        Ok(Short { items, len: list.len() })
    }

    fn items(&self) -> &[T] {
        &self.items[..self.len]
    }
}

/// A degree, and filters; `None` lifts one. In characteristic p only separable extensions count, and a degree that p
/// divides needs [`disc`](Self::disc), [`max_disc`](Self::max_disc), [`slopes`](Self::slopes) or [`indices`](Self::indices).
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
    pub(super) degree: usize,
    e: Option<usize>,
    f: Option<usize>,
    disc: Option<u64>,
    max_disc: Option<u64>,
    galois: bool,
    abelian: bool,
    groups: bool,
    group: Option<Short<u8, NAME_BYTES>>,
    /// Numerators and denominators.
    slopes: Option<Short<[u32; 2], INVARIANTS>>,
    indices: Option<Short<u64, INVARIANTS>>,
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
        Query {
            degree,
            e: None,
            f: None,
            disc: None,
            max_disc: None,
            galois: false,
            abelian: false,
            groups: false,
            group: None,
            slopes: None,
            indices: None,
            shard: None,
            force: false,
        }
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
        Query { e: e.into(), ..self }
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
        Query { f: f.into(), ..self }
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
        Query { disc: exponent.into(), ..self }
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
        Query { max_disc: exponent.into(), ..self }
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
        Query { galois, ..self }
    }

    /// Only the abelian ones.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(8).abelian(true))?;
    /// assert_eq!(list.count(), 43);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn abelian(self, abelian: bool) -> Self {
        Query { abelian, ..self }
    }

    /// Only those whose Galois closure has this group: a label such as `8T27`, or a familiar name such as `D4` or
    /// `C4xC2`. A group that cannot occur gives an empty list with a [warning](super::Listing::warning).
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("D4")?)?;
    /// assert_eq!(list.count(), 36);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn group<'a>(self, group: impl Into<Option<&'a str>>) -> Result<Self> {
        let read = |text: &str| {
            let short = Short::new(text.as_bytes(), "bytes in the name of a group")?;
            read_group(text).map(|_| short)
        };
        Ok(Query { group: group.into().map(read).transpose()?, ..self })
    }

    /// Only those with these [visible slopes](crate::Description::visible_slopes), one for each factor p of e.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let query = Query::degree(4).slopes(Some(&["3".parse()?, "4".parse()?]))?;
    /// assert_eq!(Options::new().extensions(&"Q_2".parse()?, &query)?.count(), 20);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn slopes(self, slopes: Option<&[Ratio]>) -> Result<Self> {
        let fraction = |Ratio(slope): &Ratio| {
            let text = || abridged(&slope.to_string()).into_owned();
            if *slope <= 1u32 {
                return Err(Error::invalid(format!(
                    "a slope is an upper break plus 1, so it is above 1; {} is not",
                    text()
                )));
            }
            match (u32::try_from(slope.numerator_ref()), u32::try_from(slope.denominator_ref())) {
                (Ok(numerator), Ok(denominator)) => Ok([numerator, denominator]),
                _ => Err(Error::limit(format!("the slope {} has too many digits", text()))),
            }
        };
        let read = |slopes: &[Ratio]| {
            Short::new(&slopes.iter().map(fraction).collect::<Result<Vec<_>>>()?, "slopes")
        };
        Ok(Query { slopes: slopes.map(read).transpose()?, ..self })
    }

    /// Only those with these [indices of inseparability](crate::Description::indices_of_inseparability), from i_0 down to 0.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).indices(Some(&[8, 4, 0]))?)?;
    /// assert_eq!(list.count(), 20);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn indices(self, indices: Option<&[u64]>) -> Result<Self> {
        if indices.is_some_and(|indices| indices.last() != Some(&0) || !indices.iter().rev().is_sorted()) {
            return Err(Error::invalid(
                "indices of inseparability fall from i_0 to the last, which is 0, as in 8,4,0",
            ));
        }
        Ok(Query { indices: indices.map(|indices| Short::new(indices, "indices")).transpose()?, ..self })
    }

    /// Gives each row its [Galois group](super::Extension::group), and a count the [number for each](super::Count::groups).
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(3).e(3).groups(true))?;
    /// assert_eq!(list.next().unwrap()?.group().unwrap().name(), Some("S3"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn groups(self, groups: bool) -> Self {
        Query { groups, ..self }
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

    pub(super) fn selection(&self) -> Result<Selection> {
        let Query { degree, e, f, disc, max_disc, galois, abelian, .. } = *self;
        let rising = |slopes: Short<[u32; 2], INVARIANTS>| {
            let mut slopes: Vec<_> =
                slopes.items().iter().map(|&[a, b]| Rational::from_unsigneds(a, b)).collect();
            henselian_algebra::lists::sort(&mut slopes);
            slopes
        };
        let family = Family {
            slopes: self.slopes.map(rising),
            indices: self.indices.map(|list| list.items().to_vec()),
        };
        let symmetry = Symmetry { galois, abelian, labels: Vec::new() };
        let group = self.group.as_ref().map(|name| String::from_utf8_lossy(name.items()));
        Selection::new(
            Filter { degree, e, f, disc, max_disc, family, symmetry },
            group.as_deref(),
            self.groups,
        )
    }

    /// Whether a count must go through the rows. Of a family, the formulas know only the whole.
    pub(super) fn is_counted_by_rows(&self) -> bool {
        let is_family = self.slopes.is_some() || self.indices.is_some();
        self.groups
            || self.abelian
            || self.group.is_some()
            || is_family && (self.shard.is_some() || self.force)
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
