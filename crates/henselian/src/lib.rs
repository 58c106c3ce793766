//! Exact, certified factoring of polynomials in one variable, over local, finite and global fields.
//!
//! [`factor`], [`roots`] and [`is_irreducible`] take a polynomial and a field as they are written
//! on paper:
//!
//! ```
//! let factorization = henselian::factor("x^4 + 1", "F_3")?;
//! assert_eq!(factorization.factors()[0].poly().to_string(), "x^2 + x + 2");
//! # Ok::<(), henselian::Error>(())
//! ```
//!
//! To compute further, build a [`Field`] and a [`Polynomial`], and ask with [`Options`]:
//!
//! ```
//! use henselian::{Field, Options};
//!
//! let f = Field::padic(3)?.polynomial_from([13, 9, 7, 0, 6, 0, 4, 0, 1])?;
//! let factorization = f.factor_with(&Options::new().precision(12).certify(true))?;
//!
//! let quadratic = factorization.iter().find(|factor| factor.degree() == 2).unwrap();
//! assert_eq!(quadratic.poly().to_string(), "x^2 + 101658*x + 142051");
//! assert!((&f % quadratic.poly())?.is_zero());
//!
//! // A stored result can be checked later, without the code that found it.
//! let stored = henselian::to_json(&factorization)?;
//! assert!(henselian::verify(&stored)?.is_valid());
//! # Ok::<(), henselian::Error>(())
//! ```
//!
//! Each result prints for people with `Display`, and serializes with serde to the JSON of the
//! `henselian` command. [`to_text`] and [`to_json`] do the same, but give an error if memory runs out.

mod coding;
mod dispatch;
mod enumeration;
mod error;
mod exact;
mod finite;
mod format;
mod function_field;
mod galois;
mod guard;
mod integer;
pub mod limits;
mod local;
mod number_field;
mod orders;
mod syntax;
mod task;
mod trace;
mod value;

pub use dispatch::Method;
pub use error::{Error, ErrorKind, Result};
pub use format::{Digits, Exporter, Format, Report, to_json, to_text};
pub use syntax::CoefficientOrder;
pub use task::{
    Certificate, Constituent, Decoding, Decomposition, Description, Explanation, Factor, Factorization,
    Factors, GaloisGroup, IntegralBasis, IntermediateField, Irreducibility, Isomorphism, Message, Options,
    Polygon, PrimeIdeal, ReduciblePrimes, ReedSolomon, Root, Roots, SCHEMA, Space, SplittingField, Step,
    SubfieldLattice, Verdict, extensions, factor, galois_group, is_irreducible, roots, verify,
};
pub use value::{
    Coefficient, Element, Field, FieldKind, FieldMap, Integral, NewtonPolygon, Number, Permutation,
    PermutationGroup, Polynomial, Ratio,
};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Manual;
