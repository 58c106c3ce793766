//! A finite extension of the residue field k of the base.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{FiniteField, Fq, Natural, PolyOver, Ring};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::Factor as _;

use super::problem::{Factor, Residue};
use crate::{Error, Result, finite, limits};

#[derive(Clone)]
pub(super) struct ResidueExtension {
    pub field: Fq,
    /// The degree over k.
    pub degree: usize,
    /// The order q of k.
    pub base_order: Natural,
    /// The image of the generator of k.
    pub generator: Residue,
}

/// Refuses an extension of `base` of this degree if it is past the limit.
pub(super) fn check_degree(base: &Fq, degree: usize) -> Result<()> {
    if degree.saturating_mul(base.degree()) > limits::FIELD_DEGREE {
        return Err(Error::limit(format!(
            "this Galois group needs a residue field of degree past the limit of {}",
            limits::FIELD_DEGREE
        )));
    }
    Ok(())
}

/// The value in `field` at `x` of a polynomial over the prime field.
pub(super) fn substitute(field: &Fq, a: &Residue, x: &Residue) -> Residue {
    field.polys().eval(&over(field, a), x)
}

/// A polynomial over the prime field as one over `field`.
pub(super) fn over(field: &Fq, a: &Residue) -> PolyOver<Fq> {
    field.polys().map(a, |c| field.scalar(c.clone()))
}

/// One root of a polynomial that has some.
pub(super) fn root(field: &Fq, polynomial: &PolyOver<Fq>) -> Residue {
    if field.polys().eval(polynomial, &field.generator()).is_zero() {
        return field.generator();
    }
    finite::roots(field, polynomial).swap_remove(0).0
}

impl ResidueExtension {
    pub fn new(base: &Fq, degree: usize) -> Result<Self> {
        check_degree(base, degree)?;
        let prime = base.base();
        let field = match degree {
            1 => base.clone(),
            _ => Fq::new(prime.clone(), finite::default_modulus(prime, degree * base.degree())),
        };
        let generator = root(&field, &over(&field, base.modulus()));
        Ok(ResidueExtension { field, degree, base_order: base.order(), generator })
    }

    pub fn embed(&self, a: &Residue) -> Residue {
        substitute(&self.field, a, &self.generator)
    }

    /// A polynomial over k, as one over this field.
    fn embed_polynomial(&self, a: &PolyOver<Fq>) -> PolyOver<Fq> {
        self.field.polys().map(a, |c| self.embed(c))
    }

    /// The value at `x` of a polynomial over k.
    pub fn evaluate(&self, a: &PolyOver<Fq>, x: &Residue) -> Residue {
        self.field.polys().eval(&self.embed_polynomial(a), x)
    }

    /// A residue here of the z of a ramified factor, and then the lead u of the e-th power of its uniformizer.
    pub fn tame_invariant(&self, factor: &Factor) -> (Residue, Residue) {
        let z = root(&self.field, &self.embed_polynomial(&factor.unramified));
        let constant = factor.terms[0].as_ref().expect("an Eisenstein polynomial has a constant term");
        let u = self.field.neg(&self.evaluate(&constant.lead, &z));
        (z, u)
    }

    /// a^(q^`times`).
    pub fn frobenius(&self, a: &Residue, times: usize) -> Residue {
        (0..times).fold(a.clone(), |a, _| self.field.pow_natural(&a, &self.base_order))
    }

    /// a^((Q − 1)/n), where n divides the number Q − 1 of units.
    pub fn power_symbol(&self, a: &Residue, n: usize) -> Residue {
        self.field.pow_natural(a, &((self.field.order() - Natural::ONE) / Natural::from(n)))
    }

    /// An element of order n, which must divide the number of units.
    pub fn root_of_unity(&self, n: usize) -> Residue {
        let (field, prime) = (&self.field, self.field.base());
        let is_primitive = |zeta: &Residue| {
            let is_proper = |(l, _)| !field.is_one(&field.pow(zeta, (n / l) as u64));
            !zeta.is_zero() && n.factor().into_iter().all(is_proper)
        };
        let element =
            |list: Vec<u64>| prime.polys().poly(list.iter().map(|&c| prime.small(c as i64)).collect());
        let mut candidates =
            finite::by_height(field.degree()).map(|list| self.power_symbol(&element(list), n));
        candidates.find(is_primitive).expect("the units are cyclic")
    }

    /// The least exponent that takes `base` to `power`. There must be one.
    pub fn logarithm(&self, base: &Residue, power: &Residue) -> usize {
        let (mut current, mut exponent) = (self.field.one(), 0);
        while current != *power {
            checkpoint();
            (current, exponent) = (self.field.mul(&current, base), exponent + 1);
            assert!(!self.field.is_one(&current), "the element is a power of the base");
        }
        exponent
    }
}
