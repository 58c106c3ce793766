//! Barrett's reduction modulo an n of L limbs.
//!
//! With μ = ⌊B^(2L+2)/n⌋, the quotient of x < B^(2L+2) is ⌊x/B^(L−1)⌋·μ/B^(L+3), but for a few
//! units, and never less. So only the top of that product matters, and only the bottom of the
//! product by n, which for long numbers is taken modulo B^P − 1 by a transform of half the length.

use std::sync::OnceLock;

use malachite_base::num::basic::traits::One;

use super::limbs::{self, add_columns, trimmed, with_zeros};
use crate::control::checkpoint;
use crate::ntt::Spectrum;
use crate::{Natural, tuning};

// The product by n must get a shorter transform than the product by μ, so that it fills its period.
const _: () = assert!(tuning::NTT_BARRETT >= 32);

/// What is precomputed for one modulus.
#[derive(Debug)]
pub(super) struct Barrett {
    /// μ.
    reciprocal: Natural,
    /// The transforms of μ and of n.
    spectra: OnceLock<[Spectrum; 2]>,
}

impl Barrett {
    pub(super) fn new(modulus: &Natural) -> Self {
        let power = Natural::ONE << (64 * (2 * modulus.limb_count() + 2));
        Barrett { reciprocal: power / modulus, spectra: OnceLock::new() }
    }

    /// Reduces `x` in place, from the top down, leaving zeros above the remainder.
    pub(super) fn reduce(&self, x: &mut [u64], n: &[u64]) {
        let mut end = x.len();
        while end > 2 * n.len() + 2 {
            checkpoint();
            self.reduce_window(&mut x[end - 2 * n.len() - 2..end], n);
            end -= n.len() + 2;
        }
        self.reduce_window(&mut x[..end], n);
    }

    fn reduce_window(&self, x: &mut [u64], n: &[u64]) {
        let len = n.len();
        if x.len() > len {
            let (top, reciprocal) = (x.len() - len + 1, self.reciprocal.as_limbs_asc());
            if len.min(2 * top) >= tuning::NTT_BARRETT {
                self.subtract_by_transforms(x, n);
            } else {
                // Two columns of guard keep the error of the truncated product below 1.
                with_zeros(top + 2 * len + 4, |scratch| {
                    let (product, multiple) = scratch.split_at_mut(top + len + 3);
                    add_columns(product, &x[len - 1..], reciprocal, len + 1);
                    add_columns(multiple, trimmed(&product[len + 3..]), n, 0);
                    limbs::sub(&mut x[..=len], multiple);
                });
            }
            x[len + 1..].fill(0);
        } else if x.len() == len && x.iter().rev().ge(n.iter().rev()) {
            return with_zeros(len + 1, |longer| {
                longer[..len].copy_from_slice(x);
                self.reduce_window(longer, n);
                x.copy_from_slice(&longer[..len]);
            });
        } else {
            return;
        }
        while x[len] != 0 || x[..len].iter().rev().ge(n.iter().rev()) {
            limbs::sub(&mut x[..=len], n);
        }
    }

    /// Leaves x − qn in the first L + 1 limbs of `x`.
    fn subtract_by_transforms(&self, x: &mut [u64], n: &[u64]) {
        let len = n.len();
        let [reciprocal, modulus] = self.spectra.get_or_init(|| {
            let plan = limbs::plan(len + 3, 2 * len + 7);
            [plan.spectrum(self.reciprocal.as_limbs_asc()), plan.wrapped(len + 3).spectrum(n)]
        });
        let (top, period) = (&x[len - 1..], modulus.period());
        let mut scratch = vec![0; top.len() + 2 + period];
        let (quotient, multiple) = scratch.split_at_mut(top.len() + 2);
        reciprocal.multiply(top).integers(len + 1..len + 1 + quotient.len()).carry_into(quotient, len + 1);
        let carry = modulus.multiply(&quotient[2..]).integers(0..period).carry_into(multiple, 0);
        // Modulo B^P − 1, complementing the bits negates, and a carry comes round to the bottom.
        let add_round = |sum: &mut [u64], term: &[u64]| {
            if limbs::add(sum, term) {
                limbs::add(sum, &[1]);
            }
        };
        add_round(multiple, &[carry as u64, (carry >> 64) as u64]);
        multiple.iter_mut().for_each(|limb| *limb = !*limb);
        x.chunks(period).for_each(|chunk| add_round(multiple, chunk));
        // The difference is below B^(L+1), so a top limb that is set belongs to B^P − 1, which is 0.
        if multiple[period - 1] == 0 { x[..=len].copy_from_slice(&multiple[..=len]) } else { x.fill(0) }
    }
}
