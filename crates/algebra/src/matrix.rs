//! Dense matrices.

use crate::control::checkpoint;
use crate::{IntoList, PolyOver, Ring};

/// A matrix, stored row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix<E> {
    rows: Vec<Vec<E>>,
}

impl<E: Clone> Matrix<E> {
    /// The matrix with these rows, which have one length.
    pub fn from_rows(rows: Vec<Vec<E>>) -> Self {
        Matrix { rows }
    }

    /// The rows.
    pub fn rows(&self) -> &[Vec<E>] {
        &self.rows
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    /// The combination of the rows with these weights; missing weights are 0.
    pub fn combine_rows<R: Ring<Elem = E>>(&self, ring: &R, weights: &[E]) -> Vec<E> {
        let mut sum = vec![ring.zero(); self.width()];
        for (row, weight) in self.rows.iter().zip(weights).filter(|(_, weight)| !ring.is_zero(weight)) {
            ring.add_scaled(&mut sum, row, weight);
        }
        sum
    }

    /// The inverse of a square matrix over a field or a local ring, if it has one.
    pub fn inverse<R: Ring<Elem = E>>(&self, ring: &R) -> Option<Self> {
        let size = self.rows.len();
        let mut rows = self.rows.clone();
        for (i, row) in rows.iter_mut().enumerate() {
            row.resize(2 * size, ring.zero());
            row[size + i] = ring.one();
        }
        for column in 0..size {
            checkpoint();
            let (found, inverse) = (column..size).find_map(|i| Some((i, ring.inv(&rows[i][column])?)))?;
            rows.swap(column, found);
            let pivot: Vec<E> = rows[column].iter().map(|c| ring.mul(c, &inverse)).list();
            for row in &mut rows {
                if !ring.is_zero(&row[column]) {
                    let weight = ring.neg(&row[column]);
                    ring.add_scaled(&mut row[column..], &pivot[column..], &weight);
                }
            }
            rows[column] = pivot;
        }
        Some(Matrix { rows: rows.into_iter().map(|mut row| row.split_off(size)).list() })
    }

    /// From the coordinates of 1, θ, …, θ^n in a space of dimension n: the minimal polynomial of θ, the
    /// matrix of its lower powers, and the inverse of that. `None` if its degree is below n.
    pub fn of_powers<R: Ring<Elem = E>>(
        ring: &R,
        mut powers: Vec<Vec<E>>,
    ) -> Option<(PolyOver<R>, [Self; 2])> {
        let (top, powers) = (powers.pop()?, Matrix::from_rows(powers));
        let inverse = powers.inverse(ring)?;
        let lower = inverse.combine_rows(ring, &top).into_iter().map(|c| ring.neg(&c));
        Some((ring.polys().poly(lower.chain([ring.one()]).list()), [powers, inverse]))
    }
}
