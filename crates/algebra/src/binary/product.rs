//! Products of lists of words, by Karatsuba's method above the schoolbook kernels.

use std::ops::Range;

use super::clmul::{Clmul, kernel};
use super::words::xor;
use crate::control::checkpoint;

/// All `a.len() + b.len()` words of `a * b`.
pub(super) fn product(clmul: Clmul, a: &[u64], b: &[u64]) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let len = a.len() + b.len();
    if short.len() < clmul.karatsuba_from() {
        return clmul.schoolbook(short, long, 0..len);
    }
    checkpoint();
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        let mut result = product(clmul, short, long_low);
        result.resize(len, 0);
        xor(&mut result[half..], &product(clmul, short, long_high));
        return result;
    }
    let (short_low, short_high) = short.split_at(half);
    let folded = |low: &[u64], high| {
        let mut sum = low.to_vec();
        xor(&mut sum, high);
        sum
    };
    let (low, high) = (product(clmul, short_low, long_low), product(clmul, short_high, long_high));
    let mut middle = product(clmul, &folded(short_low, short_high), &folded(long_low, long_high));
    xor(&mut middle, &low);
    xor(&mut middle, &high);
    let mut result = [low, high].concat();
    xor(&mut result[half..], &middle);
    result
}

/// The words of `a * b` in `range`, which is about half of them: so the schoolbook method holds out longer.
pub(super) fn half_product(clmul: Clmul, a: &[u64], b: &[u64], range: Range<usize>) -> Vec<u64> {
    if a.len().min(b.len()) < 4 * clmul.karatsuba_from() {
        clmul.schoolbook(a, b, range)
    } else {
        product(clmul, a, b)[range].to_vec()
    }
}

kernel! {
    /// In characteristic 2 a square has no cross terms.
    pub(super) fn square(mul, a: &[u64]) -> Vec<u64> {
        let mut result = vec![0; 2 * a.len()];
        for (pair, &word) in result.chunks_exact_mut(2).zip(a) {
            let square = mul(word, word);
            pair.copy_from_slice(&[square as u64, (square >> 64) as u64]);
        }
        result
    }
}
