//! The Galois group of a row, and the number of rows for each group.

use std::collections::HashMap;

use henselian_algebra::{Natural, lists};
use henselian_permutation::Label;
use serde::Serialize;

use crate::galois::Summary;
use crate::task::galois::{mean_slope, slope_content};
use crate::value::{Number, Ratio};

/// What tells the groups of a table apart. Past the degree 23, different groups can share it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
pub(crate) struct Identity {
    pub transitive: Option<String>,
    pub name: Option<String>,
    pub order: Number,
}

/// The Galois group of the closure of a listed extension, with its ramification as a [`GaloisGroup`](crate::GaloisGroup) has it.
///
/// ```
/// use henselian::{Options, extensions::Query};
///
/// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
/// let group = list.next().unwrap()?.group().unwrap().clone();
/// assert_eq!(group.to_string(), "A4 (4T4) of order 12, slope content [2, 2]^3");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct GroupSummary {
    #[serde(flatten)]
    pub(crate) identity: Identity,
    slopes: Vec<Ratio>,
    tame_degree: usize,
    unramified_degree: usize,
    mean_slope: Ratio,
    slope_content: String,
}

impl GroupSummary {
    /// Over a field of residue characteristic `p`.
    pub(crate) fn new(
        p: &Number,
        identity: Identity,
        slopes: Vec<Ratio>,
        [tame_degree, unramified_degree]: [usize; 2],
    ) -> Self {
        let (t, u) = (Number::new(tame_degree), Number::new(unramified_degree));
        let (mean_slope, slope_content) = (mean_slope(p, &t, &slopes), slope_content(&slopes, &t, &u));
        GroupSummary { identity, slopes, tame_degree, unramified_degree, mean_slope, slope_content }
    }

    pub(super) fn of(p: &Number, summary: &Summary) -> Self {
        let label = summary.transitive.and_then(|number| Label::new(summary.group.degree(), number).ok());
        let identity = Identity {
            transitive: label.map(|label| label.to_string()),
            name: label.map_or_else(|| summary.group.name(), |label| label.name().map(String::from)),
            order: Number::new(&summary.order),
        };
        let slopes = summary.slopes.iter().cloned().map(Ratio).collect();
        Self::new(p, identity, slopes, [summary.tame_degree, summary.unramified_degree])
    }

    /// The label nTk, up to the degree 23.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
    /// let group = list.next().unwrap()?.group().unwrap().clone();
    /// assert_eq!(group.transitive(), Some("4T4"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn transitive(&self) -> Option<&str> {
        self.identity.transitive.as_deref()
    }

    /// A familiar name, if the group has one.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
    /// let group = list.next().unwrap()?.group().unwrap().clone();
    /// assert_eq!(group.name(), Some("A4"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn name(&self) -> Option<&str> {
        self.identity.name.as_deref()
    }

    /// The order of the group.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
    /// let group = list.next().unwrap()?.group().unwrap().clone();
    /// assert_eq!(group.order().to_i128(), Some(12));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn order(&self) -> &Number {
        &self.identity.order
    }

    /// Artin's slopes of the closure, rising, one for each factor p of the order of the wild inertia group.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
    /// let group = list.next().unwrap()?.group().unwrap().clone();
    /// assert_eq!(group.slopes().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn slopes(&self) -> &[Ratio] {
        &self.slopes
    }

    /// The index of the wild inertia group in the inertia group.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
    /// let group = list.next().unwrap()?.group().unwrap().clone();
    /// assert_eq!(group.tame_degree(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn tame_degree(&self) -> usize {
        self.tame_degree
    }

    /// The residue degree of the closure.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
    /// let group = list.next().unwrap()?.group().unwrap().clone();
    /// assert_eq!(group.unramified_degree(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn unramified_degree(&self) -> usize {
        self.unramified_degree
    }

    /// The discriminant exponent of the closure, divided by its degree.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
    /// let group = list.next().unwrap()?.group().unwrap().clone();
    /// assert_eq!(group.mean_slope().to_string(), "3/2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn mean_slope(&self) -> &Ratio {
        &self.mean_slope
    }

    /// The slopes, with the tame degree below and the unramified degree above.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("A4")?.groups(true))?;
    /// let group = list.next().unwrap()?.group().unwrap().clone();
    /// assert_eq!(group.slope_content(), "[2, 2]^3");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn slope_content(&self) -> &str {
        &self.slope_content
    }
}

/// How many extensions have one Galois group. Past the degree 23, groups of one order that have no name count as one.
///
/// ```
/// use henselian::{Options, extensions::Query};
///
/// let count = Options::new().count_extensions(&"Q_2".parse()?, &Query::degree(4).groups(true))?;
/// let group = &count.groups().unwrap()[2];
/// assert_eq!(group.to_string(), "D4 (4T3) of order 8: 72 extensions in 36 isomorphism classes");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct GroupCount {
    #[serde(flatten)]
    pub(crate) identity: Identity,
    pub(crate) extensions: Number,
    pub(crate) classes: Number,
}

impl GroupCount {
    /// The label nTk, up to the degree 23.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_2".parse()?, &Query::degree(4).groups(true))?;
    /// let group = &count.groups().unwrap()[2];
    /// assert_eq!(group.transitive(), Some("4T3"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn transitive(&self) -> Option<&str> {
        self.identity.transitive.as_deref()
    }

    /// A familiar name, if the group has one.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_2".parse()?, &Query::degree(4).groups(true))?;
    /// let group = &count.groups().unwrap()[2];
    /// assert_eq!(group.name(), Some("D4"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn name(&self) -> Option<&str> {
        self.identity.name.as_deref()
    }

    /// The order of the group.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_2".parse()?, &Query::degree(4).groups(true))?;
    /// let group = &count.groups().unwrap()[2];
    /// assert_eq!(group.order().to_i128(), Some(8));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn order(&self) -> &Number {
        &self.identity.order
    }

    /// The number of subfields of an algebraic closure.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_2".parse()?, &Query::degree(4).groups(true))?;
    /// let group = &count.groups().unwrap()[2];
    /// assert_eq!(group.extensions().to_i128(), Some(72));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn extensions(&self) -> &Number {
        &self.extensions
    }

    /// The number of isomorphism classes.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let count = Options::new().count_extensions(&"Q_2".parse()?, &Query::degree(4).groups(true))?;
    /// let group = &count.groups().unwrap()[2];
    /// assert_eq!(group.classes().to_i128(), Some(36));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn classes(&self) -> &Number {
        &self.classes
    }
}

/// The extensions and the classes so far, by group. Rows without one are under `None`.
#[derive(Default)]
pub(super) struct Tally(HashMap<Option<Identity>, [u64; 2]>);

impl Tally {
    pub fn add(&mut self, group: Option<Identity>, [extensions, classes]: [u64; 2]) {
        let own = self.0.entry(group).or_default();
        *own = [own[0] + extensions, own[1] + classes];
    }

    pub fn merge(&mut self, other: Tally) {
        other.0.into_iter().for_each(|(group, counts)| self.add(group, counts));
    }

    /// The extensions and the classes of all groups together.
    pub fn totals(&self) -> [Natural; 2] {
        [0, 1].map(|place| self.0.values().map(|counts| Natural::from(counts[place])).sum())
    }

    /// By rising label, and where there is none by order and name.
    pub fn groups(self) -> Vec<GroupCount> {
        let count = |(group, counts): (Option<Identity>, [u64; 2])| {
            let [extensions, classes] = counts.map(Number::new);
            Some(GroupCount { identity: group?, extensions, classes })
        };
        let mut groups: Vec<_> = self.0.into_iter().filter_map(count).collect();
        lists::sort_by_key(&mut groups, |group| {
            let Identity { transitive, name, order } = group.identity.clone();
            (transitive.map(|label| (label.len(), label)), order, name)
        });
        groups
    }
}
