//! Conway polynomials, computed from their definition.
//!
//! Write a monic polynomial as x^k − a_1 x^(k−1) + a_2 x^(k−2) − … with 0 ≤ a_i < p, and call
//! (a_1, …, a_k) its word. The Conway polynomial C_k has the least word among the primitive
//! polynomials that are compatible: for each d | k, the norm of a root to F_(p^d) is a root of C_d.
//!
//! Once the norms are chosen, the compatible elements are one coset of the subgroup of order Φ_k(p)
//! (Heath and Loehr). Where that is large, the words are tried in order; where it is small, the coset is searched.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, PoisonError};

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Fq, Integer, Natural, PolyOver, Quotient, Ring, Zn, ZnWord};
use malachite_base::num::arithmetic::traits::{ExtendedGcd, Gcd, Mod, ModInverse, Pow, UnsignedAbs};
use malachite_base::num::basic::traits::One;

use super::irreducible::prime_divisors;
use super::{by_height, default_modulus, roots};
use crate::error::abridged;
use crate::{Error, Result, limits};

/// Finds the primes that divide a positive number.
type Factoring<'a> = &'a dyn Fn(&Natural) -> Result<BTreeSet<Natural>>;
type WordField = Quotient<ZnWord>;
type Element = PolyOver<ZnWord>;

/// The most elements of the coset that are sieved together.
const BLOCK: usize = 1 << 13;
/// The most power sums that the sieve tests.
const POWER_SUMS: usize = 16;
/// The power sums over F_2 that are computed for a whole block, with one bit for each element.
const SLICED_SUMS: usize = 8;

/// The coefficients of the Conway polynomial of degree `k` for the prime `p`, from the constant term up.
pub(crate) fn conway_polynomial(p: &Natural, k: usize, factors_of: Factoring) -> Result<Vec<Natural>> {
    if k == 0 || *p < 2u32 {
        return Err(Error::invalid("a Conway polynomial needs a prime p and a positive degree"));
    }
    let Some(p) = u64::try_from(p).ok().filter(|&p| is_within_reach(p, k)) else {
        let p = p.to_string();
        return Err(Error::limit(format!(
            "the Conway polynomial of GF({p}^{k}) would take too long to compute. Every field of at most 2^{} \
             elements is supported, and larger ones where the search is short. Give the modulus yourself, as in \
             F_{p}[a]/(...)",
            limits::CONWAY_BITS,
            p = abridged(&p)
        )));
    };
    Ok(cached(p, k, factors_of)?.into_iter().map(Natural::from).collect())
}

fn cached(p: u64, k: usize, factors_of: Factoring) -> Result<Vec<u64>> {
    static KNOWN: Mutex<BTreeMap<(u64, usize), Vec<u64>>> = Mutex::new(BTreeMap::new());
    let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(f) = known().get(&(p, k)) {
        return Ok(f.clone());
    }
    let definition = Definition::new(p, k, factors_of)?;
    let is_by_words = work_by_words(p, k) <= work_by_coset(p, k);
    let f = if is_by_words { definition.least_by_words() } else { definition.least_by_coset() }
        .ok_or_else(|| Error::internal("no primitive polynomial is compatible with the subfields"))?;
    known().insert((p, k), f.clone());
    Ok(f)
}

fn totient(k: usize) -> usize {
    prime_divisors(k).fold(k, |count, prime| count / prime * (prime - 1))
}

fn is_within_reach(p: u64, k: usize) -> bool {
    let bits = (p as f64).log2();
    let least_work = |d| work_by_words(p, d).min(work_by_coset(p, d));
    k as f64 * bits <= limits::CONWAY_BITS as f64
        || k <= limits::FIELD_DEGREE
            && totient(k) as f64 * bits <= limits::CONWAY_FACTORED_BITS as f64
            && (1..=k).filter(|&d| k.is_multiple_of(d)).map(least_work).sum::<f64>()
                <= limits::CONWAY_WORK as f64
}

/// The expected word operations of [`Definition::least_by_words`]: a power for each word that is tried.
fn work_by_words(p: u64, k: usize) -> f64 {
    // In a degree that is a power of the prime l, the coset holds l roots of each polynomial.
    let conjugates = if prime_divisors(k).count() == 1 { k / (k - totient(k)) } else { 1 };
    // About a third of the coset is primitive.
    let words = 3.0 * conjugates as f64 * (p as f64).powi((k - totient(k)) as i32 - 1);
    words * k as f64 * (p as f64).log2() * (150 + k * k) as f64
}

/// The expected word operations of [`Definition::least_by_coset`].
fn work_by_coset(p: u64, k: usize) -> f64 {
    if k == 1 || totient(k) == k - 1 {
        return f64::INFINITY;
    }
    let elements = (p as f64).powi(totient(k) as i32) / if k.is_power_of_two() { 2.0 } else { 1.0 };
    let preparation = 1000.0 * (k * k) as f64 * (p as f64).log2();
    if p == 2 {
        return preparation + elements * (k as f64 / 64.0).powi(2).max(1.0);
    }
    // Every p-th power sum tells nothing, so about the p-th root of the elements pass the sieve.
    preparation + 12.0 * elements + 3.0 * elements.powf(1.0 / p as f64) * (k as f64).powi(4)
}

/// A maximal subfield of F_(p^k).
struct Subfield {
    degree: usize,
    /// The norm to the subfield is this power.
    norm_exponent: Natural,
    conway: Vec<u64>,
}

/// What the Conway polynomial of one field has to satisfy.
struct Definition {
    prime_field: ZnWord,
    degree: usize,
    /// p^k − 1.
    units: Natural,
    /// From the largest down.
    subfields: Vec<Subfield>,
    /// Φ_k(p), the greatest common divisor of p^k − 1 and the exponents of the norms.
    coset_size: Natural,
    coset_primes: BTreeSet<Natural>,
    /// The least primitive root modulo p, which is the last letter of the word in every degree above 1.
    primitive_root: Option<u64>,
}

fn unit_count(p: u64, degree: usize) -> Natural {
    Natural::from(p).pow(degree as u64) - Natural::ONE
}

impl Definition {
    fn new(p: u64, k: usize, factors_of: Factoring) -> Result<Self> {
        let units = unit_count(p, k);
        let subfield = |degree| {
            let conway = cached(p, degree, factors_of)?;
            Ok(Subfield { degree, norm_exponent: &units / unit_count(p, degree), conway })
        };
        let subfields = prime_divisors(k).map(|prime| subfield(k / prime)).collect::<Result<Vec<_>>>()?;
        let coset_size =
            subfields.iter().fold(units.clone(), |gcd, subfield| gcd.gcd(&subfield.norm_exponent));
        Ok(Definition {
            prime_field: ZnWord::new(p),
            degree: k,
            coset_primes: factors_of(&coset_size)?,
            primitive_root: if k > 1 { Some(p - cached(p, 1, factors_of)?[0]) } else { None },
            units,
            subfields,
            coset_size,
        })
    }

    /// Whether the monic `f` is compatible and primitive.
    ///
    /// If the norms of x are primitive, only a prime of Φ_k(p) can be missing from its order. And if
    /// x has order p^k − 1 modulo f, then f is irreducible.
    fn admits(&self, f: &[u64]) -> bool {
        checkpoint();
        let ring = WordField::new(self.prime_field, self.prime_field.polys().poly(f.to_vec()));
        let power = |exponent: &Natural| ring.pow_natural(&ring.generator(), exponent);
        let is_compatible = |subfield: &Subfield| {
            let norm = power(&subfield.norm_exponent);
            let horner = |sum, &c: &u64| ring.add(&ring.mul(&sum, &norm), &ring.scalar(c));
            subfield.conway.iter().rev().fold(ring.zero(), horner).is_zero()
        };
        f[0] != 0
            && self.subfields.iter().all(is_compatible)
            && self.coset_primes.iter().all(|prime| !ring.is_one(&power(&(&self.units / prime))))
    }

    /// Turns coefficients from the top down into (1, a_1, …, a_k), and back.
    fn alternate(&self, letters: impl Iterator<Item = u64>) -> Vec<u64> {
        letters.enumerate().map(|(i, c)| if i % 2 == 1 { self.prime_field.neg(&c) } else { c }).collect()
    }

    fn polynomial(&self, word: &[u64]) -> Vec<u64> {
        let mut f = self.alternate([1].iter().chain(word).copied());
        f.reverse();
        f
    }

    fn word(&self, f: &[u64]) -> Vec<u64> {
        self.alternate(f.iter().rev().copied()).split_off(1)
    }

    fn least_by_words(&self) -> Option<Vec<u64>> {
        let mut word = vec![0; self.degree];
        word[self.degree - 1] = self.primitive_root.unwrap_or(0);
        let free = self.degree - usize::from(self.primitive_root.is_some());
        loop {
            let f = self.polynomial(&word);
            if self.admits(&f) {
                return Some(f);
            }
            let place = word[..free].iter().rposition(|&c| c < self.prime_field.modulus() - 1)?;
            word[place] += 1;
            word[place + 1..free].fill(0);
        }
    }

    fn least_by_coset(&self) -> Option<Vec<u64>> {
        let (coset, mut least) = (self.coset()?, Least { definition: self, word: None });
        let sieve = Sieve::new(&coset);
        if self.prime_field.modulus() == 2 {
            sieve.run_binary(&mut least)
        } else {
            sieve.run(&mut least)
        }
        least.word.map(|word| self.polynomial(&word))
    }

    /// An element whose norms to the maximal subfields are roots of their Conway polynomials.
    fn compatible_element(&self, field: &Fq) -> Option<PolyOver<Zn>> {
        let (p, polys) = (self.prime_field.modulus(), field.polys());
        let norm =
            |a: &PolyOver<Zn>, from, to| field.pow_natural(a, &(unit_count(p, from) / unit_count(p, to)));
        let signed_power = |a: &PolyOver<Zn>, n: Integer| {
            field.pow_natural(a, &n.mod_op(Integer::from(&self.units)).unsigned_abs())
        };
        // The element is to satisfy α^exponent = value. By Bézout's identity the exponent falls to Φ_k(p).
        let (mut exponent, mut value) = (self.units.clone(), field.one());
        let mut chosen: Vec<(usize, PolyOver<Zn>)> = Vec::new();
        for Subfield { degree, norm_exponent, conway } in &self.subfields {
            let agrees = |root: &PolyOver<Zn>| {
                chosen.iter().all(|(other_degree, other)| {
                    let common = degree.gcd(*other_degree);
                    norm(root, *degree, common) == norm(other, *other_degree, common)
                })
            };
            let conway = polys.poly(conway.iter().map(|&c| field.scalar(c.into())).collect());
            let root = roots(field, &conway).into_iter().map(|(root, _)| root).find(agrees)?;
            let (gcd, u, v) = exponent.extended_gcd(norm_exponent);
            (exponent, value) = (gcd, field.mul(&signed_power(&value, u), &signed_power(&root, v)));
            chosen.push((*degree, root));
        }
        // The order of the value divides (p^k − 1)/Φ_k(p), which shares at most one prime with Φ_k(p), a divisor of k.
        let order = &self.units / &exponent;
        let shared = (&order).gcd(&exponent);
        let value = field.pow_natural(&value, &(exponent / &shared % &order).mod_inverse(&order)?);
        let mut binomial = vec![field.zero(); usize::try_from(&shared).ok()?];
        binomial[0] = field.neg(&value);
        binomial.push(field.one());
        roots(field, &polys.poly(binomial)).pop().map(|(root, _)| root)
    }

    fn coset(&self) -> Option<Coset> {
        let (p, polys) = (self.prime_field.modulus(), self.prime_field.polys());
        let prime_field = Zn::new(p.into());
        let model = Fq::new(prime_field.clone(), default_modulus(&prime_field, self.degree));
        let in_words = |f: &PolyOver<Zn>| {
            polys.poly(f.coeffs().iter().map(|c| self.prime_field.reduce_natural(c)).collect())
        };
        let field = WordField::new(self.prime_field, in_words(model.modulus()));
        let first = in_words(&self.compatible_element(&model)?);

        let generates = |a: &Element| {
            self.coset_primes
                .iter()
                .all(|prime| !field.is_one(&field.pow_natural(a, &(&self.coset_size / prime))))
        };
        let cofactor = &self.units / &self.coset_size;
        let elements =
            by_height(self.degree).map(|coordinates| field.pow_natural(&polys.poly(coordinates), &cofactor));
        let step = elements.into_iter().find(generates)?;

        let size = u64::try_from(&self.coset_size).ok()?;
        if !self.degree.is_power_of_two() {
            return Some(Coset { field, first, step, len: size });
        }
        // Conjugation over the one maximal subfield inverts the step and negates the first element, whose
        // square lies in that subfield. So it reflects the coset about the index 0, or size/4 for an odd p.
        let first = field.mul(&first, &field.pow(&step, if p == 2 { 0 } else { size / 4 }));
        Some(Coset { field, first, step, len: size / 2 + 2 })
    }
}

/// The elements first·step^i for i < len, among which every compatible polynomial has a root.
struct Coset {
    field: WordField,
    first: Element,
    step: Element,
    len: u64,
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

fn powers<'a>(field: &'a WordField, a: &'a Element) -> impl Iterator<Item = Element> + 'a {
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

fn pack(bits: &[u64]) -> u128 {
    bits.iter().rev().fold(0, |high, &bit| high << 1 | u128::from(bit))
}

fn parity(bits: u128) -> bool {
    (bits as u64 ^ (bits >> 64) as u64).count_ones() % 2 == 1
}

/// Row 16n + c has the values of all the `forms` on c·2^(4n), one in each bit.
fn values_on_nibbles(forms: &[u128], degree: usize) -> Vec<Vec<u64>> {
    let row = |index: usize| {
        let a = ((index % 16) as u128) << (4 * (index / 16));
        let word =
            |forms: &[u128]| forms.iter().rev().fold(0, |high, form| high << 1 | u64::from(parity(form & a)));
        forms.chunks(64).map(word).collect()
    };
    (0..4 * degree.next_multiple_of(16)).map(row).collect()
}

/// F_(2^k) for k < 128, with a bit for each coordinate. In a higher degree the coset has at least 2^40 elements.
struct PackedField {
    modulus: u128,
    degree: usize,
}

impl PackedField {
    fn times_x(&self, a: u128) -> u128 {
        (a << 1).min(a << 1 ^ self.modulus)
    }

    fn mul(&self, a: u128, b: u128) -> u128 {
        (0..self.degree).rev().fold(0, |sum, i| self.times_x(sum) ^ (a & (b >> i & 1).wrapping_neg()))
    }

    /// The first linear relation among the powers of `a`, unless `a` lies in a subfield.
    fn minimal_polynomial(&self, a: u128) -> Option<u128> {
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

#[cfg(test)]
mod tests {
    use malachite_base::num::factorization::traits::Factor;

    use super::*;
    use crate::ErrorKind;

    fn word_factors(n: &Natural) -> Result<BTreeSet<Natural>> {
        Ok(u64::try_from(n).unwrap().factor().into_iter().map(|(prime, _)| prime.into()).collect())
    }

    fn conway(p: u64, k: usize) -> Vec<u64> {
        let f = conway_polynomial(&p.into(), k, &word_factors).unwrap();
        f.iter().map(|c| u64::try_from(c).unwrap()).collect()
    }

    /// The values here and in the next test are from Frank Lübeck's tables.
    #[test]
    fn binary_fields_have_the_published_exponents() {
        let published: [&[usize]; 18] = [
            &[1, 0],
            &[2, 1, 0],
            &[3, 1, 0],
            &[4, 1, 0],
            &[6, 4, 3, 1, 0],
            &[8, 4, 3, 2, 0],
            &[9, 4, 0],
            &[10, 6, 5, 3, 2, 1, 0],
            &[12, 7, 6, 5, 3, 1, 0],
            &[15, 5, 4, 2, 0],
            &[16, 5, 3, 2, 0],
            &[18, 12, 10, 1, 0],
            &[20, 10, 9, 7, 6, 5, 4, 1, 0],
            &[24, 16, 15, 14, 13, 10, 9, 7, 5, 3, 0],
            &[30, 17, 16, 13, 11, 7, 5, 3, 2, 1, 0],
            &[32, 15, 9, 7, 4, 3, 0],
            &[36, 23, 22, 20, 19, 17, 14, 13, 8, 6, 5, 1, 0],
            &[61, 5, 2, 1, 0],
        ];
        for exponents in published {
            let f: Vec<_> = (0..=exponents[0]).map(|n| u64::from(exponents.contains(&n))).collect();
            assert_eq!(conway(2, exponents[0]), f);
        }
    }

    #[test]
    fn odd_fields_have_the_published_coefficients() {
        let published: [(u64, &[u64]); 22] = [
            (3, &[1, 1]),
            (3, &[2, 2, 1]),
            (3, &[2, 0, 0, 2, 1]),
            (3, &[2, 2, 1, 0, 2, 0, 1]),
            (3, &[2, 2, 2, 0, 1, 2, 0, 0, 1]),
            (3, &[1, 1, 2, 2, 0, 0, 0, 0, 0, 1]),
            (3, &[2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1]),
            (3, &[2, 1, 2, 2, 2, 0, 2, 2, 0, 0, 0, 0, 0, 0, 0, 0, 1]),
            (3, &[2, 1, 0, 2, 2, 2, 0, 0, 1, 1, 1, 1, 0, 2, 0, 0, 0, 0, 0, 0, 1]),
            (5, &[2, 4, 4, 0, 1]),
            (5, &[2, 0, 1, 4, 1, 0, 1]),
            (5, &[2, 2, 3, 4, 4, 0, 1, 1, 0, 0, 0, 0, 1]),
            (7, &[4, 1]),
            (7, &[4, 0, 6, 1]),
            (7, &[3, 6, 4, 5, 1, 0, 1]),
            (7, &[3, 2, 6, 4, 0, 0, 0, 0, 1]),
            (11, &[2, 6, 6, 10, 8, 7, 0, 0, 0, 0, 1]),
            (13, &[2, 11, 11, 10, 0, 0, 1]),
            (101, &[2, 78, 1, 0, 1]),
            (251, &[245, 3, 0, 1]),
            (65537, &[65534, 1]),
            (65537, &[3, 65536, 1]),
        ];
        for (p, f) in published {
            assert_eq!(conway(p, f.len() - 1), f, "p = {p}");
        }
    }

    #[test]
    fn the_root_is_primitive_and_its_norms_are_roots_for_every_subfield() {
        for (p, k) in [(2, 12), (2, 30), (3, 12), (5, 8), (7, 6), (31, 4), (1_000_003, 2), (1_000_003, 3)] {
            let (base, units) = (ZnWord::new(p), unit_count(p, k));
            let field = WordField::new(base, base.polys().poly(conway(p, k)));
            let power = |divisor: Natural| field.pow_natural(&field.generator(), &(&units / divisor));
            assert!(field.is_one(&power(Natural::ONE)));
            assert!(word_factors(&units).unwrap().into_iter().all(|prime| !field.is_one(&power(prime))));
            for d in (1..k).filter(|&d| k.is_multiple_of(d)) {
                let norm = power(unit_count(p, d));
                let coefficients: Vec<_> = conway(p, d).into_iter().map(|c| field.scalar(c)).collect();
                assert!(
                    field
                        .dot(&coefficients, &powers(&field, &norm).take(d + 1).collect::<Vec<_>>())
                        .is_zero()
                );
            }
        }
    }

    #[test]
    fn the_two_searches_agree() {
        for (p, k) in
            [(2, 4), (2, 6), (2, 8), (2, 15), (2, 18), (3, 4), (3, 8), (3, 9), (5, 6), (7, 4), (131, 4)]
        {
            let definition = Definition::new(p, k, &word_factors).unwrap();
            assert_eq!(definition.least_by_coset().unwrap(), definition.least_by_words().unwrap(), "{p}^{k}");
        }
    }

    #[test]
    fn a_long_search_is_refused_with_the_way_out() {
        for (p, k) in [
            (Natural::from(2u32), 128),
            (3u32.into(), usize::MAX),
            (Natural::from(2u32).pow(89) - Natural::ONE, 2),
        ] {
            let error = conway_polynomial(&p, k, &word_factors).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Limit);
            assert!(error.to_string().contains(&format!("F_{p}[a]/(...)")));
        }
    }
}
