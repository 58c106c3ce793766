//! LLL on small integers, with the Gram-Schmidt data in doubles.
//!
//! Row i has the coordinates L\[i\]\[0..=i\] in an orthonormal frame. A swap is followed by a Givens
//! rotation, so no inner product is computed twice. The loops are plain, and the compiler vectorizes
//! them for each instruction set, with the same results.

use crate::control::checkpoint;
use crate::simd::{Backend, dispatch};
use crate::tuning::lovasz;

/// Sums of two integers with this many bits are exact in doubles.
pub const EXACT_BITS: u32 = 52;
const EXACT: f64 = (1u64 << EXACT_BITS) as f64;
/// A coordinate is reduced once it passes this share of the diagonal.
const SIZE_REDUCED: f64 = 0.55;
const LANES: usize = 16;
/// The relative error in a squared length from which L is computed afresh.
const DRIFT: f64 = 1e-5;
/// How often that may happen, for each row.
const FRESH_STARTS: usize = 4;

#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((left, a_rest), (right, b_rest)) = (a.as_chunks::<LANES>(), b[..a.len()].as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (x, y) in left.iter().zip(right) {
        for lane in 0..LANES {
            sums[lane] += x[lane] * y[lane];
        }
    }
    let halves: [f64; 4] = std::array::from_fn(|i| (sums[i] + sums[i + 8]) + (sums[i + 4] + sums[i + 12]));
    a_rest
        .iter()
        .zip(b_rest)
        .fold((halves[0] + halves[2]) + (halves[1] + halves[3]), |sum, (x, y)| sum + x * y)
}

/// For rows whose length is a multiple of 8.
#[inline(always)]
fn subtract(target: &mut [f64], source: &[f64], multiple: f64) {
    for (x, y) in target.as_chunks_mut::<8>().0.iter_mut().zip(source.as_chunks::<8>().0) {
        *x = std::array::from_fn(|lane| x[lane] - multiple * y[lane]);
    }
}

#[inline(always)]
fn largest(row: &[f64]) -> f64 {
    f64::from_bits(row.iter().map(|x| x.abs().to_bits()).max().unwrap_or(0))
}

struct Row {
    /// Padded with zeros.
    entries: Vec<f64>,
    /// Padded with zeros.
    coordinates: Vec<f64>,
    /// At least the largest entry.
    bound: f64,
}

struct Reduction {
    rows: Vec<Row>,
    /// The inverses of the diagonal of L.
    inverses: Vec<f64>,
}

impl Reduction {
    /// By the modified Gram-Schmidt process.
    #[inline(always)]
    fn new(basis: &mut [Vec<f64>]) -> Self {
        let (size, mut frame) = (basis.len().next_multiple_of(8), Vec::<Vec<f64>>::new());
        let mut this = Reduction { rows: Vec::new(), inverses: Vec::new() };
        for (i, row) in basis.iter_mut().enumerate() {
            checkpoint();
            let (mut entries, mut coordinates) = (std::mem::take(row), vec![0.0; size]);
            entries.resize(entries.len().next_multiple_of(LANES), 0.0);
            let mut rest = entries.clone();
            for (coordinate, unit) in coordinates.iter_mut().zip(&frame) {
                *coordinate = dot(&rest, unit);
                subtract(&mut rest, unit, *coordinate);
            }
            coordinates[i] = dot(&rest, &rest).sqrt();
            let inverse = coordinates[i].recip();
            rest.iter_mut().for_each(|x| *x *= inverse);
            frame.push(rest);
            this.inverses.push(inverse);
            this.rows.push(Row { bound: largest(&entries), entries, coordinates });
        }
        this
    }

    /// Reduces row k by row j, and gives the multiple. `None` if that would not be exact.
    #[inline(always)]
    fn reduce_by(&mut self, k: usize, j: usize) -> Option<f64> {
        let ratio = self.rows[k].coordinates[j] * self.inverses[j];
        if ratio.abs() <= SIZE_REDUCED {
            return Some(0.0);
        }
        let (multiple, (before, after)) = (ratio.round_ties_even(), self.rows.split_at_mut(k));
        let (row, other) = (&mut after[0], &mut before[j]);
        let is_exact = |row: &Row, other: &Row| row.bound + multiple.abs() * other.bound < EXACT;
        if !is_exact(row, other) {
            (row.bound, other.bound) = (largest(&row.entries), largest(&other.entries));
            if !is_exact(row, other) {
                return None;
            }
        }
        row.bound += multiple.abs() * other.bound;
        subtract(&mut row.entries, &other.entries, multiple);
        subtract(&mut row.coordinates[..(j + 1).next_multiple_of(8)], &other.coordinates, multiple);
        Some(multiple)
    }

    #[inline(always)]
    fn reduce_below(&mut self, k: usize, end: usize) -> Option<()> {
        for j in (0..end).rev() {
            self.reduce_by(k, j)?;
        }
        Some(())
    }

    #[inline(always)]
    fn swap(&mut self, k: usize, length: f64) {
        self.rows.swap(k - 1, k);
        let (cosine, sine) =
            (self.rows[k - 1].coordinates[k - 1] / length, self.rows[k - 1].coordinates[k] / length);
        for row in &mut self.rows[k..] {
            let pair = &mut row.coordinates[k - 1..=k];
            (pair[0], pair[1]) = (cosine * pair[0] + sine * pair[1], sine * pair[0] - cosine * pair[1]);
        }
        self.rows[k - 1].coordinates[k - 1..=k].copy_from_slice(&[length, 0.0]);
        (self.inverses[k - 1], self.inverses[k]) = (length.recip(), self.rows[k].coordinates[k].recip());
    }

    #[inline(always)]
    fn has_drifted(&self, k: usize) -> bool {
        let Row { entries, coordinates, .. } = &self.rows[k];
        let is_close = (dot(coordinates, coordinates) / dot(entries, entries) - 1.0).abs() < DRIFT;
        !is_close
    }

    /// False if rounding errors have built up, so that it stopped early.
    #[inline(always)]
    fn run(&mut self) -> Option<bool> {
        let (mut k, mut seen, mut steps) = (1, 0, 0usize);
        let delta = lovasz(self.rows.len());
        // Each swap lowers the product of the leading minors by a fixed share, even as computed.
        while k < self.rows.len() {
            if self.reduce_by(k, k - 1)?.abs() > 2.0 || k > seen {
                checkpoint();
                self.reduce_below(k, k - 1)?;
                seen = seen.max(k);
            }
            let (own, before) = (&self.rows[k].coordinates, self.rows[k - 1].coordinates[k - 1]);
            let square = own[k - 1] * own[k - 1] + own[k] * own[k];
            if square < delta * before * before {
                self.swap(k, square.sqrt());
                k = (k - 1).max(1);
            } else {
                self.reduce_below(k, k - 1)?;
                steps += 1;
                if steps.is_multiple_of(8) {
                    checkpoint();
                    if self.has_drifted(k) {
                        return Some(false);
                    }
                }
                k += 1;
            }
        }
        Some(true)
    }
}

/// Reduces the rows, and gives estimates of their squared Gram-Schmidt lengths. `None` if it had to
/// stop early; the rows are a basis of the same lattice in either case.
pub(super) fn reduce(backend: Backend, basis: &mut [Vec<f64>]) -> Option<Vec<f64>> {
    for _ in 0..=FRESH_STARTS * basis.len() {
        if let (true, squares) = attempt(backend, basis)? {
            return Some(squares);
        }
    }
    None
}

/// One run from fresh coordinates: whether it came to its end, and the estimates.
fn attempt(backend: Backend, basis: &mut [Vec<f64>]) -> Option<(bool, Vec<f64>)> {
    let width = basis.first().map_or(0, Vec::len);
    let (reduction, outcome) = dispatch!(backend, _simd => {
        let mut reduction = Reduction::new(basis);
        let outcome = reduction.run();
        (reduction, outcome)
    });
    let squares: Vec<_> = reduction.inverses.iter().map(|inverse| inverse.powi(-2)).collect();
    for (slot, mut row) in basis.iter_mut().zip(reduction.rows) {
        row.entries.truncate(width);
        *slot = row.entries;
    }
    outcome.filter(|_| squares.iter().all(|square| square.is_normal())).zip(Some(squares))
}

/// Rows with the same Gram-Schmidt vectors, and nearly orthogonal: W·B for a unit triangular W. Also
/// a bound for the error of each as computed, relative to its length.
#[inline(always)]
fn straighten(rows: &[Vec<f64>]) -> (Vec<Vec<f64>>, f64) {
    let padded = |row: &Vec<f64>| [&row[..], &[0.0; 7][..row.len().next_multiple_of(8) - row.len()]].concat();
    let rows: Vec<_> = rows.iter().map(padded).collect();
    let lengths: Vec<_> = rows.iter().map(|row| dot(row, row).sqrt()).collect();
    let (mut straight, mut weights, mut error) =
        (Vec::<Vec<f64>>::new(), Vec::<(Vec<f64>, f64)>::new(), 0.0f64);
    for (i, row) in rows.iter().enumerate() {
        checkpoint();
        let (mut rest, mut own) = (row.clone(), vec![0.0; (i + 1).next_multiple_of(8)]);
        for (other, (line, square)) in straight.iter().zip(&weights) {
            let multiple = dot(&rest, other) / square;
            subtract(&mut rest, other, multiple);
            subtract(&mut own, line, multiple);
        }
        own[i] = 1.0;
        rest.fill(0.0);
        rows.iter().zip(&own[..=i]).for_each(|(row, weight)| subtract(&mut rest, row, -weight));
        let (size, square): (f64, _) =
            (own.iter().zip(&lengths).map(|(weight, length)| weight.abs() * length).sum(), dot(&rest, &rest));
        let own_error = (i + 2) as f64 * f64::EPSILON * size / square.sqrt();
        error = if own_error.is_nan() { f64::INFINITY } else { error.max(own_error) };
        straight.push(rest);
        weights.push((own, square));
    }
    (straight, error)
}

/// Proved lower bounds for the squared Gram-Schmidt lengths.
///
/// Take d rows of length n, with relative errors up to η. The computed Gram matrix and its Cholesky
/// factorization together err by at most (3η + (n + d + 3)·2^−53)·√(G_ii·G_jj) in entry (i, j). The
/// whole error is therefore below d times that multiple of the diagonal, as a quadratic form. Lowering
/// the diagonal by more makes L·Lᵀ a form below the true one, and the lengths are monotone in the form.
pub(super) fn proved_squares(backend: Backend, rows: &[Vec<f64>]) -> Vec<f64> {
    let (size, width) = (rows.len(), rows.first().map_or(0, Vec::len));
    let mut squares = Vec::new();
    dispatch!(backend, _simd => {
        let (rows, error) = straighten(rows);
        let kept = 1.0 - 2.0 * size as f64 * (3.0 * error + (width + size + 3) as f64 * f64::EPSILON);
        let mut factor: Vec<Vec<f64>> = Vec::new();
        for row in &rows {
            checkpoint();
            let mut own = Vec::with_capacity(size);
            for (other, line) in rows.iter().zip(&factor) {
                own.push((dot(row, other) - dot(&own, line)) / line[own.len()]);
            }
            let square = dot(row, row) * kept - dot(&own, &own);
            if square.is_nan() || square <= 0.0 {
                break;
            }
            own.push(square.sqrt());
            factor.push(own);
            squares.push(square * kept);
        }
    });
    squares.resize(size, 0.0);
    squares
}
