//! The public interface: fields and polynomials chosen at run time, options, and plain results.

mod base;
mod codes;
mod description;
mod element;
mod explanation;
mod export;
pub mod extensions;
mod factorization;
mod field;
mod ideals;
mod integral_basis;
mod lattice;
mod map;
mod method;
mod number;
mod options;
mod pictures;
mod polynomial;
mod queries;
mod restricted;
mod run;
mod shortcuts;
mod shown;
mod verification;

pub use codes::{Decoding, Message, ReedSolomon};
pub use description::Description;
pub use element::Element;
pub use explanation::{Explanation, Polygon, Step};
pub use export::{Exporter, Format};
pub use factorization::{Certificate, Factor, Factorization};
pub use field::Field;
pub use ideals::{Decomposition, PrimeIdeal};
pub use integral_basis::IntegralBasis;
pub use map::FieldMap;
pub use method::Method;
pub use number::Number;
pub use options::Options;
pub use polynomial::Polynomial;
pub use queries::{Irreducibility, Isomorphism, Root, Roots};
pub use restricted::{Factors, ReduciblePrimes, Space};
pub use shortcuts::{factor, is_irreducible, roots, verify};
pub use shown::SCHEMA;
pub use verification::Verdict;

use shown::{Question, counted};
