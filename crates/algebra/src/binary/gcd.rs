//! Greatest common divisors over F_2, by Lehmer's method.
//!
//! Euclid's algorithm on the top 127 bits gives a matrix of single words, which takes about 63 off
//! both degrees in one pass. The matrix is invertible, so it keeps the gcd whatever bits were left out.

use std::mem::swap;

use super::BinaryPoly;
use super::clmul::{Clmul, kernel};
use super::words::{bits_at, short_div_rem};
use crate::control::checkpoint;

impl BinaryPoly {
    /// The greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        if let (Some(mut a), Some(mut b)) = (self.short(), other.short()) {
            while b != 0 {
                (a, b) = (b, short_div_rem(a, b).1);
            }
            return Self::from_short(a);
        }
        let clmul = Clmul::fastest();
        let (mut a, mut b) = (self.clone(), other.clone());
        while a.short().is_none() || b.short().is_none() {
            checkpoint();
            if a.bit_len() < b.bit_len() {
                swap(&mut a, &mut b);
            }
            if b.0.is_empty() {
                return a;
            }
            if a.degree() - b.degree() >= 48 {
                a = a.div_rem(&b).1;
                continue;
            }
            let position = a.bit_len() - 127;
            let matrix = leading_steps(bits_at(&a.0, position), bits_at(&b.0, position));
            a.0.push(0);
            b.0.resize(a.0.len(), 0);
            transform(clmul, matrix, &mut a.0, &mut b.0);
            (a, b) = (Self::from_words(a.0), Self::from_words(b.0));
        }
        a.gcd(&b)
    }
}

/// The matrix of Euclid's steps on `a` and a no longer `b`, until one has degree below 64.
fn leading_steps(mut a: u128, mut b: u128) -> [[u64; 2]; 2] {
    let (mut upper, mut lower) = ([1, 0], [0, 1]);
    while b >> 64 != 0 {
        let shift = (((b >> 64) as u64).leading_zeros() - ((a >> 64) as u64).leading_zeros()) % 64;
        a ^= b << shift;
        upper = [upper[0] ^ lower[0] << shift, upper[1] ^ lower[1] << shift];
        (a, b, upper, lower) =
            std::hint::select_unpredictable(a < b, (b, a, lower, upper), (a, b, upper, lower));
    }
    [upper, lower]
}

kernel! {
    /// Multiplies the column (a, b) by `matrix`. Both lists end in a spare zero word.
    fn transform(mul, matrix: [[u64; 2]; 2], a: &mut [u64], b: &mut [u64]) {
        let [upper, lower] = matrix;
        let (mut first, mut second) = (0, 0);
        for (x, y) in a.iter_mut().zip(b) {
            first = first >> 64 ^ mul(upper[0], *x) ^ mul(upper[1], *y);
            second = second >> 64 ^ mul(lower[0], *x) ^ mul(lower[1], *y);
            (*x, *y) = (first as u64, second as u64);
        }
    }
}
