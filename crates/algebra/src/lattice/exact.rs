//! LLL in integers alone, with δ = 3/4. With d_i the Gram determinant of the first i rows, the
//! numbers λ_ij = d_(j+1)·μ_ij are integers, and every division below is exact.

use malachite_base::num::arithmetic::traits::{DivExact, DivRound, Square, SubMulAssign};
use malachite_base::num::basic::traits::One;
use malachite_base::rounding_modes::RoundingMode;

use crate::control::checkpoint;
use crate::{Integer, Integers, Ring};

struct Reduction<'a> {
    rows: &'a mut [Vec<Integer>],
    minors: Vec<Integer>,
    /// For the rows that have been met so far.
    lambda: Vec<Vec<Integer>>,
}

impl Reduction<'_> {
    /// Takes in the next row, unless it depends on those before it.
    fn meet(&mut self) -> Option<()> {
        let (k, mut own) = (self.lambda.len(), Vec::new());
        for j in 0..=k {
            checkpoint();
            let other: &Vec<Integer> = self.lambda.get(j).unwrap_or(&own);
            let step = |u: Integer, i: usize| {
                (u * &self.minors[i + 1] - &own[i] * &other[i]).div_exact(&self.minors[i])
            };
            own.push((0..j).fold(Integers.dot(&self.rows[k], &self.rows[j]), step));
        }
        self.minors.push(own.pop().filter(|minor| *minor != 0)?);
        self.lambda.push(own);
        Some(())
    }

    fn reduce_by(&mut self, k: usize, j: usize) {
        let multiple = (&self.lambda[k][j]).div_round(&self.minors[j + 1], RoundingMode::Nearest).0;
        if multiple != 0 {
            self.lambda[k][j].sub_mul_assign(&multiple, &self.minors[j + 1]);
            for table in [&mut *self.rows, &mut self.lambda[..]] {
                let (before, after) = table.split_at_mut(k);
                after[0].iter_mut().zip(&before[j]).for_each(|(x, y)| x.sub_mul_assign(&multiple, y));
            }
        }
    }

    /// Swaps rows k − 1 and k, if Lovász's condition fails there.
    fn swap(&mut self, k: usize) -> bool {
        let (d, lambda) = (&self.minors, self.lambda[k][k - 1].clone());
        let product = &d[k + 1] * &d[k - 1] + (&lambda).square();
        if &product << 2u32 >= (&d[k]).square() * Integer::from(3) {
            return false;
        }
        let minor = product.div_exact(&d[k]);
        self.rows.swap(k - 1, k);
        let (before, after) = self.lambda.split_at_mut(k);
        before[k - 1].swap_with_slice(&mut after[0][..k - 1]);
        for row in &mut after[1..] {
            let upper = (&d[k + 1] * &row[k - 1] - &lambda * &row[k]).div_exact(&d[k]);
            row[k - 1] = (&minor * &row[k] + &lambda * &upper).div_exact(&d[k + 1]);
            row[k] = upper;
        }
        self.minors[k] = minor;
        true
    }
}

/// LLL-reduces the rows, and gives the Gram determinants of the first 0, 1, 2, … of them. `None` if
/// they are dependent.
pub fn reduce_exactly(rows: &mut [Vec<Integer>]) -> Option<Vec<Integer>> {
    let mut reduction = Reduction { rows, minors: vec![Integer::ONE], lambda: Vec::new() };
    let mut k = 0;
    while k < reduction.rows.len() {
        checkpoint();
        if k == reduction.lambda.len() {
            reduction.meet()?;
        }
        if k > 0 {
            reduction.reduce_by(k, k - 1);
        }
        if k > 0 && reduction.swap(k) {
            k -= 1;
        } else {
            (0..k.saturating_sub(1)).rev().for_each(|j| reduction.reduce_by(k, j));
            k += 1;
        }
    }
    Some(reduction.minors)
}
