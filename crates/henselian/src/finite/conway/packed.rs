//! Small binary fields, with an element in one word.

use henselian_algebra::control::checkpoint;

pub(super) fn pack(bits: &[u64]) -> u128 {
    bits.iter().rev().fold(0, |high, &bit| high << 1 | u128::from(bit))
}

pub(super) fn parity(bits: u128) -> bool {
    (bits as u64 ^ (bits >> 64) as u64).count_ones() % 2 == 1
}

/// Row 16n + c has the values of all the `forms` on c·2^(4n), one in each bit.
pub(super) fn values_on_nibbles(forms: &[u128], degree: usize) -> Vec<Vec<u64>> {
    let row = |index: usize| {
        let a = ((index % 16) as u128) << (4 * (index / 16));
        let word =
            |forms: &[u128]| forms.iter().rev().fold(0, |high, form| high << 1 | u64::from(parity(form & a)));
        forms.chunks(64).map(word).collect()
    };
    (0..4 * degree.next_multiple_of(16)).map(row).collect()
}

/// F_(2^k) for k < 128, with a bit for each coordinate. In a higher degree the coset has at least 2^40 elements.
pub(super) struct PackedField {
    pub modulus: u128,
    pub degree: usize,
}

impl PackedField {
    pub fn times_x(&self, a: u128) -> u128 {
        (a << 1).min(a << 1 ^ self.modulus)
    }

    pub fn mul(&self, a: u128, b: u128) -> u128 {
        (0..self.degree).rev().fold(0, |sum, i| self.times_x(sum) ^ (a & (b >> i & 1).wrapping_neg()))
    }

    /// The first linear relation among the powers of `a`, unless `a` lies in a subfield.
    pub fn minimal_polynomial(&self, a: u128) -> Option<u128> {
        checkpoint();
        let mut multiples = [0; 128];
        let mut multiple = a;
        for entry in &mut multiples[..self.degree] {
            (*entry, multiple) = (multiple, self.times_x(multiple));
        }
        // For each leading bit, a combination of the powers so far and the polynomial that gives it.
        let (mut pivots, mut power) = ([(0u128, 0u128); 128], 1u128);
        for n in 0..=self.degree {
            let (mut value, mut f) = (power, 1 << n);
            while let Some(bit) = value.checked_ilog2() {
                let pivot = &mut pivots[bit as usize];
                if pivot.0 == 0 {
                    *pivot = (value, f);
                    break;
                }
                (value, f) = (value ^ pivot.0, f ^ pivot.1);
            }
            if value == 0 {
                return (n == self.degree).then_some(f);
            }
            let bits =
                std::iter::successors(Some(power), |bits| Some(bits & (bits - 1)).filter(|&bits| bits != 0));
            power = bits.fold(0, |sum, bits| sum ^ multiples[bits.trailing_zeros() as usize]);
        }
        None
    }
}
