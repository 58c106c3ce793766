//! The older methods of factoring over Z. Each is complete, and each takes a primitive squarefree
//! polynomial with a constant term.

mod complex;
mod kronecker;
mod short_vectors;

use henselian_algebra::{Integer, Poly};

pub(super) use self::complex::by_complex_roots;
pub(super) use self::kronecker::kronecker_factor;
pub(super) use self::short_vectors::{complex_lattice_factor, padic_lattice_factor};
use crate::exact::{exact_quotient, primitive_part};
use crate::{Error, Result, limits};

type Factor = Poly<Integer>;

/// The irreducible factors, given a method that finds a proper one wherever there is any.
pub(super) fn split_by(f: Factor, find: fn(&Factor) -> Result<Option<Factor>>) -> Result<Vec<Factor>> {
    check_degree(&f)?;
    let (mut pending, mut factors) = (vec![f], Vec::new());
    while let Some(f) = pending.pop() {
        match if f.degree() > 1 { find(&f)?.as_ref().map(primitive_part) } else { None } {
            Some(factor) => pending.extend([exact_quotient(&f, &factor).expect("it is a factor"), factor]),
            None => factors.push(f),
        }
    }
    Ok(factors)
}

fn check_degree(f: &Factor) -> Result<()> {
    if f.degree() > limits::CLASSICAL_DEGREE {
        let limit = limits::CLASSICAL_DEGREE;
        return Err(Error::limit(format!(
            "this method is limited to squarefree parts of degree {limit}; use the method auto"
        )));
    }
    Ok(())
}
