//! The list of extensions as a stream.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

use henselian_algebra::control::Control;
use rayon::prelude::*;

use super::groups::Tally;
use super::query::Query;
use super::results::{Count, Extension};
use crate::dispatch::{Part, Parts, Rows};
use crate::error::abridged;
use crate::guard::run;
use crate::task::options::Options;
use crate::task::question::SCHEMA;
use crate::value::{Field, Number};
use crate::{Error, Result};

/// The parts that each thread is given at once.
const PARTS_PER_THREAD: usize = 32;

/// Parts with Galois groups are larger. All threads together are given at most this many, or else two each.
const GROUP_PARTS: usize = 256;

impl Field {
    /// Counts extensions: by formulas and at once, but for the Galois ones and for the classes in a
    /// range of discriminants, which are searched. A shard is ignored.
    ///
    /// With [`groups`](Query::groups), [`group`](Query::group), [`abelian`](Query::abelian), [`slopes`](Query::slopes) or
    /// [`indices`](Query::indices), a shard counts its own rows. Groups are found on the threads of the options.
    ///
    /// ```
    /// use henselian::{Field, Options, extensions::Query};
    ///
    /// let count = Field::padic(2)?.count_extensions(&Query::degree(16), &Options::new())?;
    /// assert_eq!(count.classes().unwrap().to_string(), "890111");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn count_extensions(&self, query: &Query, options: &Options) -> Result<Count> {
        let selection = query.selection()?;
        let (extensions, classes, groups, warning) = if query.is_counted_by_rows() {
            let listing = self.extensions(query, options)?;
            let warning = listing.warning.clone();
            let tally = listing.tally(options.control().threads)?;
            let [extensions, classes] = tally.totals();
            (extensions, Some(classes), selection.shows_groups.then(|| tally.groups()), warning)
        } else {
            options.run(|| {
                let tower = self.tower()?.finite()?;
                let (extensions, classes) = tower.count(&selection.filter)?;
                Ok((extensions, classes, None, tower.obstacle(&selection)?))
            })?
        };
        let (extensions, classes) = (Number::new(extensions), classes.map(Number::new));
        Ok(Count {
            schema: SCHEMA,
            field: self.clone(),
            degree: query.degree,
            extensions,
            classes,
            groups,
            warning,
        })
    }

    /// Lists one polynomial for each isomorphism class. The timeout is for the whole list.
    ///
    /// ```
    /// use henselian::{Field, Options, extensions::Query};
    ///
    /// assert_eq!(Field::padic(9)?.extensions(&Query::degree(2), &Options::new())?.count(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn extensions(&self, query: &Query, options: &Options) -> Result<Listing> {
        let ((shard, most), control) = (query.scope()?, Control { threads: 1, ..options.control() });
        run(control.clone(), || {
            let (tower, selection) = (self.tower()?.finite()?, query.selection()?);
            let warning = tower.obstacle(&selection)?;
            let parts: Parts = if warning.is_some() {
                Box::new(std::iter::empty())
            } else {
                tower.list(&selection, shard, most)?
            };
            let (field, rows, needs_groups) =
                (self.clone(), Vec::new().into_iter(), selection.needs_groups());
            Ok(Listing { field, parts, control, rows, failure: None, needs_groups, warning })
        })
    }
}

/// The extensions that a [`Query`] admits, by rising e, then discriminant, then digits.
///
/// Memory does not grow with their number. The list checks itself against Krasner's mass formula as
/// it goes; an error ends it.
///
/// ```
/// use henselian::{Options, extensions::Query};
///
/// let mut list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(2))?;
/// assert_eq!(list.next().unwrap()?.poly().to_string(), "x^2 + x + 1");
/// # Ok::<(), henselian::Error>(())
/// ```
pub struct Listing {
    field: Field,
    parts: Parts,
    control: Control,
    rows: std::vec::IntoIter<Extension>,
    /// What ends the list after `rows`.
    failure: Option<Error>,
    needs_groups: bool,
    warning: Option<String>,
}

/// The rows of a part, and the error that ends the list after them.
fn part_rows(field: &Field, control: &Control, part: Part) -> Result<(Vec<Extension>, Option<Error>)> {
    run(control.clone(), || {
        let Rows { classes, failure } = (part.rows)()?;
        let failure = failure.map(|(poly, error)| {
            error.within(&format!("the Galois group of {}", abridged(&field.wrap(poly).to_string())))
        });
        Ok((Extension::all(field, classes), failure))
    })
}

impl Listing {
    /// Why the list is empty, if the group, the slopes or the indices show that without a search.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let list = Options::new().extensions(&"Q_2".parse()?, &Query::degree(4).group("8T27")?)?;
    /// assert_eq!(list.warning(), Some("8T27 has the degree 8, and not 4"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    fn tally(self, threads: usize) -> Result<Tally> {
        let count = |rows: Vec<Extension>| {
            let mut tally = Tally::default();
            for row in rows {
                let group = row.group().map(|group| group.identity.clone());
                tally.add(group, [(row.e * row.f / row.automorphisms) as u64, 1]);
            }
            tally
        };
        let mut total = Tally::default();
        self.in_parallel(threads, count, |tally, _| {
            total.merge(tally);
            ControlFlow::Continue(())
        })?;
        Ok(total)
    }

    fn next_part(&mut self) -> Result<Option<Part>> {
        self.failure.take().map_or(Ok(()), Err)?;
        run(self.control.clone(), || self.parts.next().transpose())
    }

    fn next_row(&mut self) -> Result<Option<Extension>> {
        while self.rows.len() == 0 {
            let Some(part) = self.next_part()? else { return Ok(None) };
            let (rows, failure) = part_rows(&self.field, &self.control, part)?;
            (self.rows, self.failure) = (rows.into_iter(), failure);
        }
        Ok(self.rows.next())
    }

    /// Computes the rest of the list on several threads. They pass runs of consecutive rows to `convert`.
    /// `consume` gets the results in order, each with the share of the list that is then done, and can stop it.
    ///
    /// ```
    /// use henselian::{Options, extensions::Query};
    ///
    /// let mut total = 0;
    /// let add = |count, _progress| {
    ///     total += count;
    ///     std::ops::ControlFlow::Continue(())
    /// };
    /// Options::new().extensions(&"Q_2".parse()?, &Query::degree(8))?.in_parallel(2, |rows| rows.len(), add)?;
    /// assert_eq!(total, 1823);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn in_parallel<T: Send>(
        mut self,
        threads: usize,
        convert: impl Fn(Vec<Extension>) -> T + Sync,
        mut consume: impl FnMut(T, f64) -> ControlFlow<()>,
    ) -> Result<()> {
        let (control, field) = (self.control.clone(), self.field.clone());
        // Once the list has ended, the rest of a round is not begun.
        let has_ended = AtomicBool::new(false);
        let work = |part: Result<Part>| {
            let part = if has_ended.load(Relaxed) { Err(Error::interrupted()) } else { part }?;
            let progress = part.progress;
            let (rows, failure) = part_rows(&field, &control, part)?;
            Ok((convert(rows), progress, failure))
        };
        // Without a pool, this thread does the work.
        let pool = (threads > 1)
            .then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok())
            .flatten();
        let started: Vec<_> = self.rows.by_ref().collect();
        let mut results: Vec<Result<_>> =
            Vec::from_iter((!started.is_empty()).then(|| Ok((convert(started), 0.0, None))));
        let most = if pool.is_some() { threads.saturating_mul(PARTS_PER_THREAD) } else { 1 };
        // Groups are slow, so their rounds start small.
        let (mut round, most) = match self.needs_groups {
            true => (threads.clamp(1, most), most.min(GROUP_PARTS.max(threads.saturating_mul(2)))),
            false => (most, most),
        };
        let mut parts = Vec::new();
        // While the pool works on one round, this thread gives out the last and plans the next.
        loop {
            let (current, mut computed) = (std::mem::take(&mut parts), Vec::new());
            let is_idle = current.is_empty();
            let mut attend = || -> Result<bool> {
                for result in results.drain(..) {
                    let (converted, progress, failure) = result?;
                    if consume(converted, progress).is_break() {
                        return Ok(false);
                    }
                    failure.map_or(Ok(()), Err)?;
                }
                parts.extend(std::iter::from_fn(|| self.next_part().transpose()).take(round));
                round = most.min(round.saturating_mul(2));
                Ok(!(is_idle && parts.is_empty()))
            };
            let goes_on = match &pool {
                Some(pool) => pool.in_place_scope(|scope| {
                    scope.spawn(|_| computed = current.into_par_iter().with_max_len(1).map(work).collect());
                    let goes_on = attend();
                    has_ended.store(goes_on != Ok(true), Relaxed);
                    goes_on
                })?,
                None => {
                    attend()? && {
                        computed = current.into_iter().map(work).collect();
                        true
                    }
                }
            };
            if !goes_on {
                return Ok(());
            }
            results = computed;
        }
    }
}

impl Iterator for Listing {
    type Item = Result<Extension>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_row().inspect_err(|_| self.parts = Box::new(std::iter::empty())).transpose()
    }
}

impl std::fmt::Debug for Listing {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Listing").finish_non_exhaustive()
    }
}
