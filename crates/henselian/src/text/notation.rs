//! What reading and printing ask of a field.

use henselian_algebra::control::checkpoint;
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
    fn height<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a Self::Elem> + Clone) -> u64;

    /// The bits of the common denominator of `coeffs`. Once clearing it would pass the limit on
    /// total size, a lower bound that shows this will do.
    fn denominator_bits<'a>(&self, _coeffs: impl ExactSizeIterator<Item = &'a Self::Elem>) -> u64 {
        0
    }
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
    fn height<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a Rational> + Clone) -> u64 {
        let len = coeffs.len().max(1) as u64;
        let numerators = coeffs.clone().map(Rational::numerator_ref).filter(|n| **n != 0u32);
        let largest = numerators.map(|n| n.ceiling_log_base_2()).max().unwrap_or(0);
        largest + len.ceiling_log_base_2() + len.min(2) * self.denominator_bits(coeffs)
    }

    fn denominator_bits<'a>(&self, coeffs: impl ExactSizeIterator<Item = &'a Rational>) -> u64 {
        let (len, mut common) = (coeffs.len() as u64, Natural::ONE);
        for denominator in coeffs.map(Rational::denominator_ref).filter(|d| **d != 1u32) {
            checkpoint();
            common.lcm_assign(denominator);
            if common.significant_bits() * len > 2 * limits::TOTAL_BITS {
                break;
            }
        }
        common.ceiling_log_base_2()
    }
}
