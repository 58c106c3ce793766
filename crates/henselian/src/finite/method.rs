//! The methods that a caller can choose.

use henselian_algebra::Fq;

use super::polynomials::coefficient_bits;
use crate::{Error, Result, limits};

/// A way to split a squarefree polynomial over a finite field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Auto,
    CantorZassenhaus,
    KaltofenShoup,
    Berlekamp,
}

impl Method {
    /// Refuses a degree at which this method's memory would pass its limit.
    pub(crate) fn check_degree(self, field: &Fq, degree: usize) -> Result<()> {
        let entry = coefficient_bits(field.base().modulus(), field.degree());
        let largest = (limits::BERLEKAMP_BITS / entry as u64).isqrt();
        if self == Method::Berlekamp && degree as u64 > largest {
            return Err(Error::limit(format!(
                "the matrix of the method berlekamp limits it to degree {largest} over this field; use the method auto"
            )));
        }
        Ok(())
    }
}
