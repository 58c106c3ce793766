//! The list of extensions as a stream.

use std::ops::ControlFlow;

use henselian_algebra::control::Control;
use rayon::prelude::*;

use super::query::Query;
use super::results::{Count, Extension};
use crate::Result;
use crate::dispatch::{Part, Parts};
use crate::guard::run;
use crate::task::options::Options;
use crate::task::question::SCHEMA;
use crate::value::{Field, Number};

/// The parts that each thread is given at once.
const PARTS_PER_THREAD: usize = 32;

impl Field {
    /// Counts extensions: by formulas and at once, but for the Galois ones and for the classes in a
    /// range of discriminants, which are searched. A shard is ignored.
    ///
    /// ```
    /// use henselian::{Field, Options, extensions::Query};
    ///
    /// let count = Field::padic(2)?.count_extensions(&Query::degree(16), &Options::new())?;
    /// assert_eq!(count.classes().unwrap().to_string(), "890111");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn count_extensions(&self, query: &Query, options: &Options) -> Result<Count> {
        let (extensions, classes) = options.run(|| self.tower()?.finite()?.count(&query.filter))?;
        let (extensions, classes) = (Number::new(extensions), classes.map(Number::new));
        Ok(Count { schema: SCHEMA, field: self.clone(), degree: query.filter.degree, extensions, classes })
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
        let parts = run(control.clone(), || self.tower()?.finite()?.list(&query.filter, shard, most))?;
        Ok(Listing { field: self.clone(), parts, control, rows: Vec::new().into_iter() })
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
}

impl Listing {
    fn next_part(&mut self) -> Result<Option<Part>> {
        run(self.control.clone(), || self.parts.next().transpose())
    }

    fn next_row(&mut self) -> Result<Option<Extension>> {
        while self.rows.len() == 0 {
            let Some(part) = self.next_part()? else { return Ok(None) };
            self.rows = Extension::all(&self.field, run(self.control.clone(), part.rows)?).into_iter();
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
        let work = |part: Result<Part>| {
            part.and_then(|part| {
                Ok((convert(Extension::all(&field, run(control.clone(), part.rows)?)), part.progress))
            })
        };
        // Without a pool, this thread does the work.
        let pool = (threads > 1)
            .then(|| rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok())
            .flatten();
        let started: Vec<_> = self.rows.by_ref().collect();
        let mut results = Vec::from_iter((!started.is_empty()).then(|| Ok((convert(started), 0.0))));
        let (round, mut parts) =
            (if pool.is_some() { threads.saturating_mul(PARTS_PER_THREAD) } else { 1 }, Vec::new());
        // While the pool works on one round, this thread gives out the last and plans the next.
        loop {
            let (current, mut computed) = (std::mem::take(&mut parts), Vec::new());
            let is_idle = current.is_empty();
            let mut attend = || -> Result<bool> {
                for result in results.drain(..) {
                    let (converted, progress) = result?;
                    if consume(converted, progress).is_break() {
                        return Ok(false);
                    }
                }
                parts.extend(std::iter::from_fn(|| self.next_part().transpose()).take(round));
                Ok(!(is_idle && parts.is_empty()))
            };
            let goes_on = match &pool {
                Some(pool) => pool.in_place_scope(|scope| {
                    scope.spawn(|_| computed = current.into_par_iter().with_max_len(1).map(work).collect());
                    attend()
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
