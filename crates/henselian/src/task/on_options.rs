//! Every question once more, as a method of the options.

use super::basis::IntegralBasis;
use super::decode::{Decoding, ReedSolomon};
use super::decompose::{Decomposition, PrimeIdeal};
use super::describe::Description;
use super::explain::Explanation;
use super::extensions::{Construction, Count, Extension, Listing, Query};
use super::factor::Factorization;
use super::galois::GaloisGroup;
use super::irreducible::Irreducibility;
use super::isomorphic::Isomorphism;
use super::options::Options;
use super::reducible_primes::ReduciblePrimes;
use super::roots::Roots;
use super::spaces::{Factors, Space};
use super::splitting_field::SplittingField;
use super::subfields::SubfieldLattice;
use crate::Result;
use crate::dispatch::Maximality;
use crate::value::{Element, Field, Polynomial};

/// These take a polynomial as it prints. A factor from a result has no `O(…)` terms, and so here it is exact;
/// the methods of [`Polynomial`] use its precision.
///
/// ```
/// let factorization = henselian::factor("x^2 + 1", "Q_5")?;
/// let (g, options) = (factorization.factors()[0].poly(), henselian::Options::new().precision(50));
/// assert_eq!(options.factor(g)?.factors()[0].precision(), Some(50));
/// assert_eq!(g.factor_with(&options)?.factors()[0].precision(), Some(20));
/// # Ok::<(), henselian::Error>(())
/// ```
impl Options {
    /// As [`Polynomial::factor_with`].
    pub fn factor(&self, f: &Polynomial) -> Result<Factorization> {
        f.as_printed().factor_with(self)
    }

    /// As [`Polynomial::roots_with`].
    pub fn roots(&self, f: &Polynomial) -> Result<Roots> {
        f.as_printed().roots_with(self)
    }

    /// As [`Polynomial::irreducibility_with`].
    pub fn irreducibility(&self, f: &Polynomial) -> Result<Irreducibility> {
        f.as_printed().irreducibility_with(self)
    }

    /// As [`Polynomial::absolute_irreducibility_with`].
    pub fn absolute_irreducibility(&self, f: &Polynomial) -> Result<Irreducibility> {
        f.absolute_irreducibility_with(self)
    }

    /// As [`Polynomial::isomorphism_with`].
    pub fn isomorphism(&self, f: &Polynomial, g: &Polynomial) -> Result<Isomorphism> {
        f.as_printed().isomorphism_with(&g.as_printed(), self)
    }

    /// As [`Polynomial::explain_with`].
    pub fn explain(&self, f: &Polynomial) -> Result<Explanation> {
        f.as_printed().explain_with(self)
    }

    /// As [`Field::describe_with`].
    pub fn describe(&self, field: &Field) -> Result<Description> {
        field.describe_with(self)
    }

    /// As [`Polynomial::describe_with`].
    pub fn describe_extension(&self, f: &Polynomial) -> Result<Description> {
        f.as_printed().describe_with(self)
    }

    /// As [`Polynomial::galois_group_with`].
    pub fn galois_group(&self, f: &Polynomial) -> Result<GaloisGroup> {
        f.as_printed().galois_group_with(self)
    }

    /// As [`Polynomial::splitting_field_with`].
    pub fn splitting_field(&self, f: &Polynomial) -> Result<SplittingField> {
        f.as_printed().splitting_field_with(self)
    }

    /// As [`Polynomial::subfields_with`].
    pub fn subfield_lattice(&self, f: &Polynomial) -> Result<SubfieldLattice> {
        f.as_printed().subfields_with(self)
    }

    /// As [`Polynomial::subfield_classes`].
    pub fn subfields(&self, f: &Polynomial) -> Result<Vec<(Extension, usize)>> {
        f.as_printed().subfield_classes(self)
    }

    /// As [`Field::extensions`].
    pub fn extensions(&self, field: &Field, query: &Query) -> Result<Listing> {
        field.extensions(query, self)
    }

    /// As [`Field::count_extensions`].
    pub fn count_extensions(&self, field: &Field, query: &Query) -> Result<Count> {
        field.count_extensions(query, self)
    }

    /// As [`Field::construct`].
    pub fn construct(&self, field: &Field, construction: Construction) -> Result<Vec<Extension>> {
        field.construct(construction, self)
    }

    /// As [`Polynomial::decompose_with`], with the prime as text. Over k(t) it may be `infinity`, and over a number
    /// field an ideal such as `(2, a + 1)`.
    pub fn decompose(&self, f: &Polynomial, prime: &str) -> Result<Decomposition> {
        f.decompose_at(self.run(|| f.field.read_prime(prime))?, self)
    }

    /// As [`Polynomial::factor_ideal`].
    pub fn factor_ideal(&self, f: &Polynomial, element: &Polynomial) -> Result<Vec<(PrimeIdeal, i64)>> {
        f.factor_ideal(element, self)
    }

    /// As [`Polynomial::integral_basis_with`].
    pub fn integral_basis(&self, f: &Polynomial) -> Result<IntegralBasis> {
        f.integral_basis_with(self)
    }

    /// As [`Polynomial::integral_basis_at`], with each prime as in [`decompose`](Self::decompose).
    pub fn integral_basis_at(&self, f: &Polynomial, primes: &[&str]) -> Result<IntegralBasis> {
        let primes: Vec<_> = self.run(|| primes.iter().map(|prime| f.field.read_prime(prime)).collect())?;
        let handles = |generators: Vec<Element>| generators.into_iter().map(|a| a.0.handle).collect();
        f.order(Maximality::At(&Vec::from_iter(primes.into_iter().map(handles))), self)
    }

    /// As [`Polynomial::factors_in`].
    pub fn factors_in(&self, f: &Polynomial, degree: usize, spaces: &[Space]) -> Result<Factors> {
        f.factors_in(degree, spaces, self)
    }

    /// As [`Polynomial::roots_in`].
    pub fn roots_in(&self, f: &Polynomial, space: &Space) -> Result<Roots> {
        f.roots_in(space, self)
    }

    /// As [`Polynomial::reducible_primes`].
    pub fn reducible_primes(&self, f: &Polynomial) -> Result<ReduciblePrimes> {
        f.reducible_primes(self)
    }

    /// As [`ReedSolomon::decode`].
    pub fn decode(&self, code: &ReedSolomon, word: &[Element], errors: Option<usize>) -> Result<Decoding> {
        code.decode(word, errors, self)
    }
}
