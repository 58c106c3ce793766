//! Runs a construction by its name.

use std::sync::Arc;

use super::{Construction, Group, degree_p, galois, krasner};
use crate::enumeration::inertia::Inertia;
use crate::enumeration::{Class, FiniteGround};
use crate::local::ExtensionField;
use crate::{Error, Result};

/// `generator` names the root of an unramified polynomial.
pub(crate) fn construct<F: FiniteGround>(
    field: &ExtensionField<F>,
    construction: Construction,
    generator: &str,
) -> Result<Vec<Class<F>>> {
    let ground = &Arc::new(Inertia::new(field, 1, generator)?);
    match construction {
        Construction::Tame { degree } => {
            if degree == 0 || ground.invariants.p_exponent(degree) > 0 {
                return Err(Error::invalid("the degree of a tame extension is positive and prime to p"));
            }
            field.check_degree(degree)?;
            Ok(ground.first_digits(degree).iter().map(|first| Class::tame(ground, degree, first)).collect())
        }
        Construction::DegreeP => degree_p::all(ground),
        Construction::Independent { exponent } => degree_p::independent(ground, exponent),
        Construction::ByRoots { degree, disc_exponent } => krasner::by_roots(ground, degree, disc_exponent),
        Construction::ByCharacteristicPolynomials { degree, disc_exponent } => {
            krasner::by_characteristic_polynomials(ground, degree, disc_exponent)
        }
        Construction::GaloisOfDegreePSquared(group) => {
            galois::of_degree_p_squared(ground, group == Group::Cyclic, generator)
        }
    }
}
