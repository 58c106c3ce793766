//! The search of the coset for the least word.

use henselian_algebra::Ring;
use henselian_algebra::control::checkpoint;
use malachite_base::num::arithmetic::traits::ModInverse;

use super::coset::Coset;
use super::definition::{Definition, Element, WordField};
use super::packed::{PackedField, pack, parity, values_on_nibbles};

/// The most elements of the coset that are sieved together.
const BLOCK: usize = 1 << 13;
/// The most power sums that the sieve tests.
const POWER_SUMS: usize = 16;
/// The power sums over F_2 that are computed for a whole block, with one bit for each element.
const SLICED_SUMS: usize = 8;

impl Definition {
    pub fn least_by_coset(&self) -> Option<Vec<u64>> {
        let (coset, mut least) = (self.coset()?, Least { definition: self, word: None });
        let sieve = Sieve::new(&coset);
        if self.prime_field.modulus() == 2 {
            sieve.run_binary(&mut least)
        } else {
            sieve.run(&mut least)
        }
        least.word.map(|word| self.polynomial(&word))
    }
}

/// The least word so far of a compatible primitive polynomial.
struct Least<'a> {
    definition: &'a Definition,
    word: Option<Vec<u64>>,
}

impl Least<'_> {
    fn offer(&mut self, f: &[u64]) {
        let word = self.definition.word(f);
        if self.word.as_ref().is_none_or(|least| word < *least) && self.definition.admits(f) {
            self.word = Some(word);
        }
    }

    /// How many of the rising `exponents` j have Tr(α^j) = 0 for every α with a lesser word. By Newton's
    /// identities, a_1 = … = a_j = 0 is enough.
    fn vanishing_sums(&self, exponents: &[u64]) -> usize {
        let zeros = self.word.iter().flatten().take_while(|&&c| c == 0).count();
        exponents.partition_point(|&j| j <= zeros as u64)
    }
}

/// Discards the elements of a coset by their power sums, a block at a time. Where the block starts at
/// β, the sum Tr((β·step^i)^j) is a linear form in β^j, and the forms are the same for every block.
struct Sieve<'a> {
    coset: &'a Coset,
    block: usize,
    /// The j that are prime to p; the other sums are powers of these.
    exponents: Vec<u64>,
    /// For each j, the coefficients of the forms of one block, one form after another.
    forms: Vec<Vec<u64>>,
}

pub(super) fn powers<'a>(field: &'a WordField, a: &'a Element) -> impl Iterator<Item = Element> + 'a {
    std::iter::successors(Some(field.one()), move |power| {
        checkpoint();
        Some(field.mul(power, a))
    })
}

impl<'a> Sieve<'a> {
    fn new(coset: &'a Coset) -> Self {
        let Coset { field, step, len, .. } = coset;
        let (base, k) = (field.base(), field.degree());
        let block = (len.isqrt() as usize).next_multiple_of(64).min(BLOCK);
        let likely_zeros = u64::from(len.ilog(base.modulus())) + 1;
        let exponents: Vec<_> =
            (1..=likely_zeros).filter(|j| j % base.modulus() != 0).take(POWER_SUMS).collect();

        // Tr(x^n) is the trace of the matrix of multiplication by x^n.
        let monomials: Vec<_> = powers(field, &field.generator()).take(3 * k).collect();
        let trace =
            |n: usize| (0..k).fold(0, |sum, i| base.add(&sum, &base.polys().coeff(&monomials[n + i], i)));
        let traces: Vec<_> = (0..2 * k).map(trace).collect();
        let forms_of = |&j: &u64| {
            let mut forms = Vec::with_capacity(block * k);
            for a in powers(field, &field.pow(step, j)).take(block) {
                forms.extend((0..k).map(|i| base.dot(a.coeffs(), &traces[i..i + a.coeffs().len()])));
            }
            forms
        };
        Sieve { coset, block, forms: exponents.iter().map(forms_of).collect(), exponents }
    }

    /// The j-th power of `a` for each exponent j.
    fn raised(&self, a: &Element) -> Vec<Element> {
        self.exponents.iter().map(|&j| self.coset.field.pow(a, j)).collect()
    }

    fn run(&self, least: &mut Least) {
        let Coset { field, first, step, len } = self.coset;
        let (base, k) = (field.base(), field.degree());
        let offsets: Vec<_> = powers(field, step).take(self.block).collect();
        let (mut starts, strides) = (self.raised(first), self.raised(&field.pow(step, self.block as u64)));
        let p = base.modulus();
        // While a sum fits 16 bits, the first few are computed for the whole block, a coordinate at a time.
        let sliced = if (k as f64) * (p as f64).powi(2) < 65536.0 { 1 + 32u64.ilog(p) as usize } else { 0 };
        let transposed = |forms: &Vec<u64>| -> Vec<u16> {
            (0..k).flat_map(|i| forms.chunks(k).map(move |form| form[i] as u16)).collect()
        };
        let slices: Vec<_> = self.forms.iter().take(sliced).map(transposed).collect();
        // Division by p modulo 2^16 maps the multiples of p to the least numbers.
        let inverse = (p % (1 << 16)).mod_inverse(1 << 16).expect("p is odd") as u16;
        let last_quotient = (u64::from(u16::MAX) / p) as u16;
        let (mut rejected, mut quotients) = (vec![false; self.block], vec![0u16; self.block]);
        for _ in 0..len.div_ceil(self.block as u64) {
            checkpoint();
            let mut sums = least.vanishing_sums(&self.exponents);
            rejected.fill(false);
            for (start, slice) in starts[..sums].iter().zip(&slices) {
                quotients.fill(0);
                for (&c, row) in start.coeffs().iter().zip(slice.chunks(self.block)) {
                    let c = inverse.wrapping_mul(c as u16);
                    quotients
                        .iter_mut()
                        .zip(row)
                        .for_each(|(sum, a)| *sum = sum.wrapping_add(a.wrapping_mul(c)));
                }
                rejected
                    .iter_mut()
                    .zip(&quotients)
                    .for_each(|(flag, &quotient)| *flag |= quotient > last_quotient);
            }
            for (i, offset) in offsets.iter().enumerate().filter(|&(i, _)| !rejected[i]) {
                let vanishes = |(start, forms): (&Element, &Vec<u64>)| {
                    base.dot(start.coeffs(), &forms[i * k..][..start.coeffs().len()]) == 0
                };
                if starts[..sums].iter().zip(&self.forms).skip(sliced).all(vanishes) {
                    least.offer(&characteristic_polynomial(field, field.mul(&starts[0], offset)));
                    sums = least.vanishing_sums(&self.exponents);
                }
            }
            starts.iter_mut().zip(&strides).for_each(|(start, stride)| *start = field.mul(start, stride));
        }
    }

    /// The same over F_2, on bits.
    fn run_binary(&self, least: &mut Least) {
        let Coset { field, first, step, len } = self.coset;
        let (k, words) = (field.degree(), self.block / 64);
        let packed = PackedField { modulus: pack(field.modulus().coeffs()), degree: k };
        let raised =
            |a: &Element| self.raised(a).iter().map(|power| pack(power.coeffs())).collect::<Vec<_>>();
        let offsets: Vec<_> = powers(field, step).take(self.block).map(|a| pack(a.coeffs())).collect();
        let (mut starts, strides) = (raised(first), raised(&field.pow(step, self.block as u64)));
        let forms: Vec<Vec<_>> = self.forms.iter().map(|forms| forms.chunks(k).map(pack).collect()).collect();
        let slices: Vec<_> =
            forms.iter().take(SLICED_SUMS).map(|forms| values_on_nibbles(forms, k)).collect();
        let (mut rejected, mut values) = (vec![0u64; words], vec![0u64; words]);
        for _ in 0..len.div_ceil(self.block as u64) {
            checkpoint();
            let sums = least.vanishing_sums(&self.exponents);
            rejected.fill(0);
            for (start, slice) in starts[..sums].iter().zip(&slices) {
                values.fill(0);
                for first in (0..slice.len() / 16).step_by(4) {
                    let row =
                        |place: usize| &slice[16 * place + (start >> (4 * place)) as usize % 16][..words];
                    let [a, b, c, d] = [first, first + 1, first + 2, first + 3].map(row);
                    for (i, value) in values[..words].iter_mut().enumerate() {
                        *value ^= a[i] ^ b[i] ^ c[i] ^ d[i];
                    }
                }
                rejected.iter_mut().zip(&values).for_each(|(bits, value)| *bits |= value);
            }
            for (word, bits) in rejected.iter().enumerate() {
                let mut left = !bits;
                while left != 0 {
                    let i = 64 * word + left.trailing_zeros() as usize;
                    left &= left - 1;
                    if (SLICED_SUMS..sums).all(|j| !parity(starts[j] & forms[j][i]))
                        && let Some(f) = packed.minimal_polynomial(packed.mul(starts[0], offsets[i]))
                    {
                        least.offer(&(0..=k).map(|n| (f >> n) as u64 & 1).collect::<Vec<_>>());
                    }
                }
            }
            starts.iter_mut().zip(&strides).for_each(|(start, &stride)| *start = packed.mul(*start, stride));
        }
    }
}

/// The product of x − α over the conjugates α of `a`.
fn characteristic_polynomial(field: &WordField, mut a: Element) -> Vec<u64> {
    checkpoint();
    let mut f = vec![field.one()];
    for _ in 0..field.degree() {
        f.insert(0, field.zero());
        for i in 1..f.len() {
            f[i - 1] = field.sub(&f[i - 1], &field.mul(&f[i], &a));
        }
        a = field.pow(&a, field.base().modulus());
    }
    f.iter().map(|c| field.base().polys().coeff(c, 0)).collect()
}
