//! Natural numbers as slices of limbs in base B = 2^64, for work that should not allocate.

use crate::ntt::Plan;
use crate::simd::Backend;
use crate::{Natural, poly, tuning};

/// A sum of products of limbs, below B³.
#[derive(Clone, Copy, Default)]
struct Column {
    low: u128,
    high: u64,
}

impl Column {
    #[inline(always)]
    fn add(&mut self, term: u128) {
        let (low, overflow) = self.low.overflowing_add(term);
        *self = Column { low, high: self.high.wrapping_add(u64::from(overflow)) };
    }

    #[inline(always)]
    fn add_product(&mut self, x: u64, y: u64) {
        self.add(u128::from(x) * u128::from(y));
    }

    /// Removes the lowest limb.
    #[inline(always)]
    fn shift(&mut self) -> u64 {
        let limb = self.low as u64;
        *self = Column { low: self.low >> 64 | u128::from(self.high) << 64, high: 0 };
        limb
    }
}

/// Runs `work` on `len` zero limbs, on the stack if they are few.
#[inline(always)]
pub(super) fn with_zeros<T>(len: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut few, mut more, mut heap);
    work(if len <= 16 {
        few = [0; 16];
        &mut few[..len]
    } else if len <= 72 {
        more = [0; 72];
        &mut more[..len]
    } else {
        heap = vec![0; len];
        &mut heap
    })
}

/// The limbs without zeros at the top.
#[inline]
pub(super) fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

/// `a += b` modulo B^len(a), for a `b` that is no longer. Returns the carry.
#[inline]
pub(super) fn add(a: &mut [u64], b: &[u64]) -> bool {
    ripple(a, b, u64::overflowing_add)
}

/// `a -= b` modulo B^len(a), for a `b` that is no longer. Returns the borrow.
#[inline]
pub(super) fn sub(a: &mut [u64], b: &[u64]) -> bool {
    ripple(a, b, u64::overflowing_sub)
}

#[inline(always)]
fn ripple(a: &mut [u64], b: &[u64], operation: impl Fn(u64, u64) -> (u64, bool)) -> bool {
    let (low, high) = a.split_at_mut(b.len());
    let mut carry = false;
    for (x, &y) in low.iter_mut().zip(b) {
        let (partial, first) = operation(*x, y);
        let (result, second) = operation(partial, u64::from(carry));
        (*x, carry) = (result, first | second);
    }
    for x in high {
        if !carry {
            break;
        }
        (*x, carry) = operation(*x, 1);
    }
    carry
}

/// Adds Σ a_i·b_j·B^(i+j−first), over i + j ≥ `first`, to `sum`, modulo B^len(sum).
#[inline]
pub(super) fn add_columns(sum: &mut [u64], a: &[u64], b: &[u64], first: usize) {
    if a.is_empty() || b.is_empty() {
        return;
    }
    let count = (a.len() + b.len() - 1).saturating_sub(first).min(sum.len());
    let (low, high) = sum.split_at_mut(count);
    let mut column = Column::default();
    for (k, limb) in (first..).zip(low) {
        column.add(u128::from(*limb));
        for (&x, &y) in poly::diagonal(a, b, k) {
            column.add_product(x, y);
        }
        *limb = column.shift();
    }
    let rest = [column.shift(), column.shift()];
    add(high, &rest[..high.len().min(2)]);
}

/// Writes the sum of the products of numbers of at most `L` limbs, modulo B^len(sum).
#[inline]
pub(super) fn sum_short<'a, const L: usize>(
    sum: &mut [u64],
    pairs: impl Iterator<Item = (&'a Natural, &'a Natural)>,
) {
    let padded = |a: &Natural| -> [u64; L] {
        let limbs = a.as_limbs_asc();
        limbs.try_into().unwrap_or_else(|_| std::array::from_fn(|i| limbs.get(i).copied().unwrap_or(0)))
    };
    let mut columns = [[Column::default(); L]; 2];
    let columns = columns.as_flattened_mut();
    for (a, b) in pairs {
        let (a, b) = (padded(a), padded(b));
        for (i, x) in a.into_iter().enumerate() {
            for (j, y) in b.into_iter().enumerate() {
                columns[i + j].add_product(x, y);
            }
        }
    }
    let mut carry = 0;
    for (k, limb) in sum.iter_mut().enumerate() {
        let mut column = columns.get(k).copied().unwrap_or_default();
        column.add(carry);
        (*limb, carry) = (column.shift(), column.low);
    }
}

/// The plan for convolutions of `len` entries, each a sum of at most `terms` products of limbs.
pub(super) fn plan(terms: usize, len: usize) -> Plan {
    Plan::new(Backend::best(), u64::MAX, terms, len)
}

/// Whether numbers of these lengths multiply faster by transforms.
pub(super) fn prefers_ntt(a: usize, b: usize) -> bool {
    2 * a * b >= tuning::NTT_LIMBS * (a + b).max(1)
}

/// `sum += a * b` modulo B^len(sum).
pub(super) fn add_product(sum: &mut [u64], a: &[u64], b: &[u64]) {
    if prefers_ntt(a.len(), b.len()) {
        let product = ntt_product(a, b, sum.len().min(a.len() + b.len()));
        add(sum, &product);
    } else {
        add_columns(sum, a, b, 0);
    }
}

/// The lowest `len` limbs of a product, for `len ≤ a.len() + b.len()`.
fn ntt_product(a: &[u64], b: &[u64], len: usize) -> Vec<u64> {
    let mut product = vec![0; len];
    plan(a.len().min(b.len()), a.len() + b.len()).multiply(a, b).integers(0..len).carry_into(&mut product, 0);
    product
}

/// `a * b`, by vector transforms where these are faster than the operator.
pub fn multiply(a: &Natural, b: &Natural) -> Natural {
    let (x, y) = (a.as_limbs_asc(), b.as_limbs_asc());
    if prefers_ntt(x.len(), y.len()) {
        Natural::from_owned_limbs_asc(ntt_product(x, y, x.len() + y.len()))
    } else {
        a * b
    }
}
