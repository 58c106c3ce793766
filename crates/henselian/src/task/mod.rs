//! The questions. Each has a file, with the methods that ask it and the type of its result.

mod basis;
mod decode;
mod decompose;
mod describe;
mod explain;
pub mod extensions;
mod factor;
mod inputs;
mod irreducible;
mod isomorphic;
mod lll;
mod on_options;
mod options;
mod question;
mod reducible_primes;
mod roots;
mod shortcuts;
mod spaces;
mod verify;

pub use self::basis::IntegralBasis;
pub use self::decode::{Decoding, Message, ReedSolomon};
pub use self::decompose::{Decomposition, PrimeIdeal};
pub use self::describe::Description;
pub use self::explain::{Explanation, Polygon, Step};
pub use self::factor::{Certificate, Factor, Factorization};
pub use self::irreducible::Irreducibility;
pub use self::isomorphic::Isomorphism;
pub use self::options::Options;
pub use self::question::SCHEMA;
pub(crate) use self::question::{Question, counted};
pub use self::reducible_primes::ReduciblePrimes;
pub use self::roots::{Root, Roots};
pub use self::shortcuts::{factor, is_irreducible, roots, verify};
pub use self::spaces::{Factors, Space};
pub use self::verify::Verdict;
