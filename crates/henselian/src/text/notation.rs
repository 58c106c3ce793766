//! What reading and printing ask of a field.

use henselian_algebra::{Field, Natural, Rational, Rationals};
use malachite_base::num::arithmetic::traits::{CeilingLogBase2, LcmAssign};
use malachite_base::num::basic::traits::One;
use malachite_base::num::logic::traits::SignificantBits;

use super::write_natural;
use crate::limits;

/// A field whose elements are written as expressions in integers and named generators.
pub(crate) trait Notation: Field {
    /// The generator with this name.
    fn generator(&self, name: &str) -> Option<Self::Elem>;

    /// Appends `a`, with explicit `*`, and with spaces around each binary `+` and `-` and nowhere else.
    fn write(&self, out: &mut String, a: &Self::Elem);

    /// The bits that `a` counts for in the limits.
    fn bits(&self, a: &Self::Elem) -> u64;

    /// A bound on growth: a coefficient of a product of polynomials has at most the bits of 1
    /// plus their heights. The coefficients given are not zero.
    fn height<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a Self::Elem>) -> u64;
}

impl Notation for Rationals {
    fn generator(&self, _: &str) -> Option<Rational> {
        None
    }

    fn write(&self, out: &mut String, a: &Rational) {
        if *a < 0u32 {
            out.push('-');
        }
        write_natural(out, a.numerator_ref());
        if *a.denominator_ref() != 1u32 {
            out.push('/');
            write_natural(out, a.denominator_ref());
        }
    }

    fn bits(&self, a: &Rational) -> u64 {
        a.numerator_ref().significant_bits() + a.denominator_ref().significant_bits() - 1
    }

    /// The bits of the common denominator, and of the sum of the numerators over it.
    fn height<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a Rational>) -> u64 {
        let (len, mut numerator, mut common) = (coeffs.len().max(1) as u64, 0, Natural::ONE);
        for c in coeffs.filter(|c| **c != 0u32) {
            numerator = numerator.max(c.numerator_ref().ceiling_log_base_2());
            // Past this size the exact figure no longer matters, and would be slow to find.
            if common.significant_bits() * len <= limits::TOTAL_BITS {
                common.lcm_assign(c.denominator_ref());
            }
        }
        numerator + len.ceiling_log_base_2() + len.min(2) * common.ceiling_log_base_2()
    }
}
