//! Kernels of matrices over a field, by Gaussian elimination.

use crate::control::checkpoint;
use crate::poly::images;
use crate::{Field, Matrix};

impl<E: Clone> Matrix<E> {
    /// A basis of the lists of weights under which the rows sum to zero.
    pub fn left_kernel<F: Field<Elem = E>>(&self, field: &F) -> Vec<Vec<E>> {
        let (height, width) = (self.rows().len(), self.width());
        // Each row is followed by the weights that make it from the rows so far. A pivot is kept
        // from its first non-zero column on, scaled so that it starts with −1.
        let mut pivots: Vec<Option<Vec<E>>> = vec![None; width];
        let mut kernel = Vec::new();
        'rows: for (index, row) in self.rows().iter().enumerate() {
            checkpoint();
            let mut row = row.clone();
            row.resize(width + index, field.zero());
            row.push(field.one());
            for (column, pivot) in pivots.iter_mut().enumerate() {
                let entry = row[column].clone();
                if field.is_zero(&entry) {
                    continue;
                }
                let Some(pivot) = pivot else {
                    let scale = field.neg(&field.inv(&entry).expect("the entry is not zero"));
                    *pivot = Some(images(&row[column..], |c| field.mul(c, &scale)));
                    continue 'rows;
                };
                field.add_scaled(&mut row[column..], pivot, &entry);
            }
            row.resize(width + height, field.zero());
            kernel.push(row.split_off(width));
        }
        kernel
    }
}
