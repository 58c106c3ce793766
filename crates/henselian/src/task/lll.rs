//! Lattice reduction for users.

use henselian_algebra::Integer;
use henselian_algebra::lattice::{reduce_exactly, reduce_roughly};

use super::options::Options;
use crate::value::Number;
use crate::{Error, Result};

impl Options {
    /// An LLL-reduced basis of the lattice with these independent rows: |μ| ≤ 1/2, and Lovász's
    /// condition holds with δ = 3/4. The last pass is in exact arithmetic, so this is proved.
    ///
    /// ```
    /// let rows = [[1, 740863, 0], [0, 1, 740863], [0, 0, 823543]].map(|row| row.map(henselian::Number::from));
    /// let shortest = &henselian::Options::new().lll(&rows)?[0];
    /// assert_eq!(shortest.iter().map(|x| x.to_i128().unwrap().abs()).collect::<Vec<_>>(), [1, 3, 3]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn lll(&self, rows: &[impl AsRef<[Number]>]) -> Result<Vec<Vec<Number>>> {
        let mut rows: Vec<Vec<Integer>> =
            rows.iter().map(|row| row.as_ref().iter().map(|x| x.0.clone()).collect()).collect();
        if rows.iter().any(|row| row.len() != rows[0].len()) {
            return Err(Error::invalid("the rows must have one length"));
        }
        self.run(|| {
            reduce_roughly(&mut rows);
            reduce_exactly(&mut rows)
                .ok_or_else(|| Error::invalid("the rows must be linearly independent"))?;
            Ok(rows.into_iter().map(|row| row.into_iter().map(Number::new).collect()).collect())
        })
    }
}
