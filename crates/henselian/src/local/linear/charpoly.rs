//! Characteristic polynomials of matrices over O/π^N, exact to all N digits.
//!
//! The matrix is made lower Hessenberg by conjugation over O, with pivots of least valuation. The
//! characteristic polynomials of its leading minors then follow by a recurrence with no division.
//! This takes O(n³) operations, and O(n²) for a companion matrix.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{IntoList, PolyOver, Quotient, Ring};

use super::pivot::{Pivot, subtract_multiple};
use crate::local::LocalRing;

/// The characteristic polynomial of the square matrix with these rows.
pub(crate) fn characteristic_polynomial<R: LocalRing>(ring: &R, mut rows: Vec<Vec<R::Elem>>) -> PolyOver<R> {
    make_hessenberg(ring, &mut rows);
    let mut minors = vec![vec![ring.one()]];
    for (k, row) in rows.iter().enumerate() {
        checkpoint();
        let mut next = vec![ring.zero()];
        next.extend_from_slice(&minors[k]);
        let first = row.iter().position(|entry| !ring.is_zero(entry)).unwrap_or(row.len());
        // The product of the entries above the diagonal in rows i to k − 1.
        let mut chain = ring.one();
        for i in (first..=k).rev() {
            if i < k {
                chain = ring.mul(&chain, &rows[i][i + 1]);
            }
            subtract_multiple(ring, &mut next, &minors[i], &ring.mul(&row[i], &chain));
        }
        minors.push(next);
    }
    ring.polys().poly(minors.swap_remove(rows.len()))
}

/// The characteristic polynomial of an element of O\[x\]/(f).
pub(crate) fn element_polynomial<R: LocalRing>(algebra: &Quotient<R>, element: PolyOver<R>) -> PolyOver<R> {
    let (ring, degree) = (algebra.base(), algebra.degree());
    let multiples = std::iter::successors(Some(element), |row| Some(algebra.mul(row, &algebra.generator())));
    characteristic_polynomial(ring, multiples.take(degree).map(|row| ring.polys().padded(row, degree)).list())
}

/// Conjugates the matrix until each row r is zero past column r + 1.
pub(crate) fn make_hessenberg<R: LocalRing>(ring: &R, rows: &mut [Vec<R::Elem>]) {
    for next in 1..rows.len() {
        checkpoint();
        let Some((offset, pivot)) = Pivot::among(ring, rows[next - 1][next..].iter()) else { continue };
        rows.swap(next, next + offset);
        rows.iter_mut().for_each(|row| row.swap(next, next + offset));
        let multipliers = rows[next - 1][next + 1..].iter().map(|c| pivot.divide(ring, c)).list();
        if multipliers.iter().all(|c| ring.is_zero(c)) {
            continue;
        }
        for row in &mut rows[next - 1..] {
            let (left, right) = row.split_at_mut(next + 1);
            subtract_multiple(ring, right, &multipliers, &left[next]);
        }
        let (above, below) = rows.split_at_mut(next + 1);
        for (row, multiplier) in below.iter().zip(&multipliers) {
            subtract_multiple(ring, &mut above[next], row, &ring.neg(multiplier));
        }
    }
}

#[cfg(test)]
mod tests {
    use henselian_algebra::control::{Rng, seeded};
    use henselian_algebra::{Natural, Ring};

    use super::*;
    use crate::local::{LocalField, PadicField, Truncated};

    /// The determinant of a matrix of polynomials, by expansion along the first row.
    fn determinant<R: Ring>(ring: &R, rows: &[Vec<PolyOver<R>>]) -> PolyOver<R> {
        let polys = ring.polys();
        let Some((first, rest)) = rows.split_first() else { return polys.one() };
        first.iter().enumerate().rev().fold(polys.small(&[]), |tail, (j, entry)| {
            let minor: Vec<_> = rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat()).collect();
            polys.sub(&polys.mul(entry, &determinant(ring, &minor)), &tail)
        })
    }

    #[test]
    fn agrees_with_the_definition_where_few_entries_are_units() {
        let (mut rng, ring) = (seeded(1), PadicField::new(Natural::from(2u32)).ring().at(6));
        for size in (0..200).map(|trial| trial % 6) {
            let mut entry = || ((rng.next_u64() % 8) << (rng.next_u64() % 5)) as i64;
            let matrix: Vec<Vec<_>> = (0..size).map(|_| (0..size).map(|_| entry()).collect()).collect();
            let x_minus = |i: usize, j: usize| ring.polys().small(&[-matrix[i][j], i64::from(i == j)]);
            let expected: Vec<_> = (0..size).map(|i| (0..size).map(|j| x_minus(i, j)).collect()).collect();
            let rows = matrix.iter().map(|row| row.iter().map(|&c| ring.small(c)).collect()).collect();
            assert_eq!(characteristic_polynomial(&ring, rows), determinant(&ring, &expected));
        }
    }
}
