//! Polynomials over F_2.

use super::clmul::Clmul;
use super::product::{product, square};
use super::words::{bits_at, xor};
use crate::Natural;
use crate::control::{Random, Rng, checkpoint};
use crate::power::binary_power;

/// A polynomial over F_2, with no zero word at the top.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BinaryPoly(pub(super) Vec<u64>);

const EVEN_BITS: u64 = 0x5555_5555_5555_5555;

impl BinaryPoly {
    pub(super) fn from_words(mut words: Vec<u64>) -> Self {
        while words.last() == Some(&0) {
            words.pop();
        }
        BinaryPoly(words)
    }

    pub(super) fn from_short(bits: u128) -> Self {
        Self::from_words(vec![bits as u64, (bits >> 64) as u64])
    }

    /// The bits, if the degree is below 128.
    pub(super) fn short(&self) -> Option<u128> {
        (self.0.len() <= 2).then(|| bits_at(&self.0, 0))
    }

    /// The polynomial with these coefficients, each 0 or 1, from the constant term up.
    pub fn from_coeffs(coeffs: &[u64]) -> Self {
        let pack = |chunk: &[u64]| chunk.iter().rev().fold(0, |word, bit| word << 1 | bit);
        Self::from_words(coeffs.chunks(64).map(pack).collect())
    }

    /// The coefficients from the constant term up.
    pub fn coeffs(&self) -> Vec<u64> {
        (0..self.bit_len()).map(|i| self.0[i / 64] >> (i % 64) & 1).collect()
    }

    /// x^degree.
    pub fn monomial(degree: usize) -> Self {
        let mut words = vec![0; degree / 64 + 1];
        words[degree / 64] = 1 << (degree % 64);
        BinaryPoly(words)
    }

    /// A uniformly random polynomial of degree below `len`.
    pub fn random(len: usize, rng: &mut Random) -> Self {
        let word = |start: usize| rng.next_u64() >> (start + 64).saturating_sub(len);
        Self::from_words((0..len).step_by(64).map(word).collect())
    }

    pub(super) fn bit_len(&self) -> usize {
        self.0.last().map_or(0, |top| 64 * self.0.len() - top.leading_zeros() as usize)
    }

    /// The degree, taken as 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.bit_len().saturating_sub(1)
    }

    /// The sum, which is also the difference.
    pub fn add(&self, other: &Self) -> Self {
        let (short, long) = if self.0.len() <= other.0.len() { (self, other) } else { (other, self) };
        let mut sum = long.clone();
        sum.add_assign(short);
        sum
    }

    pub(super) fn add_assign(&mut self, other: &Self) {
        let mut sum = std::mem::take(&mut self.0);
        sum.resize(sum.len().max(other.0.len()), 0);
        xor(&mut sum, &other.0);
        *self = Self::from_words(sum);
    }

    /// The product. That of a polynomial with itself takes linear time.
    pub fn mul(&self, other: &Self) -> Self {
        let clmul = Clmul::fastest();
        Self::from_words(if self == other {
            square(clmul, &self.0)
        } else {
            product(clmul, &self.0, &other.0)
        })
    }

    /// A power.
    pub fn pow(&self, exponent: usize) -> Self {
        binary_power(self, &Natural::from(exponent), &Self::mul).unwrap_or_else(|| Self::monomial(0))
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        Self::from_words(self.0.iter().map(|word| word >> 1 & EVEN_BITS).collect())
    }

    /// The square root of a square.
    pub fn sqrt(&self) -> Self {
        let squeeze = |word: u64| {
            let masks = [
                0x3333_3333_3333_3333,
                0x0f0f_0f0f_0f0f_0f0f,
                0x00ff_00ff_00ff_00ff,
                0xffff_0000_ffff,
                !0 >> 32,
            ];
            masks
                .iter()
                .enumerate()
                .fold(word & EVEN_BITS, |word, (i, mask)| (word | word >> (1 << i)) & mask)
        };
        let join = |pair: &[u64]| pair.iter().rev().fold(0, |root, &word| root << 32 | squeeze(word));
        Self::from_words(self.0.chunks(2).map(join).collect())
    }

    /// A basis of the Σ cᵢxⁱ with Σ cᵢ·rows\[i\] = 0, by Gaussian elimination.
    pub fn relations(rows: &[Self]) -> Vec<Self> {
        // Each row sits above the weights that make it, so one sum updates both.
        let offset = rows.len().div_ceil(64);
        let mut pivots: Vec<Option<Self>> = vec![None; rows.iter().map(Self::bit_len).max().unwrap_or(0)];
        let mut relations = Vec::new();
        'rows: for (index, row) in rows.iter().enumerate() {
            checkpoint();
            let mut words = Self::monomial(index).0;
            words.resize(offset, 0);
            words.extend(&row.0);
            let mut row = Self::from_words(words);
            while let Some(column) = row.degree().checked_sub(64 * offset) {
                let Some(pivot) = &pivots[column] else {
                    pivots[column] = Some(row);
                    continue 'rows;
                };
                row.add_assign(pivot);
            }
            relations.push(row);
        }
        relations
    }
}
