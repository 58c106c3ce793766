//! The largest inputs that are accepted. Past each, the error is [`crate::ErrorKind::Limit`].
//!
//! ```
//! use henselian::{ErrorKind, limits};
//!
//! let error = henselian::factor(&format!("x^{}", limits::DEGREE + 1), "F_2").unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::Limit);
//! ```
//!
//! A later release may raise any of them. The manual also gives the limits of single algorithms.

/// The degree of a polynomial.
pub const DEGREE: usize = 1 << 22;

/// The digits of precision, asked for or needed on the way.
pub const DIGITS: u64 = 1 << 26;

/// The bits of one polynomial: its length times the size of a coefficient.
pub const TOTAL_BITS: u64 = 1 << 31;

/// The bits of one coefficient of the input.
pub const COEFFICIENT_BITS: u64 = 1 << 27;

/// The bits of an exponent, or of the number in the name of a field.
pub const EXPONENT_BITS: u64 = 1 << 16;

/// The bits of the prime p.
pub const PRIME_BITS: u64 = 1 << 13;

/// The degree of a finite field over its prime field.
pub const FIELD_DEGREE: usize = 1 << 11;

/// Every finite field of at most 2^`CONWAY_BITS` elements can be built on its Conway polynomial.
pub const CONWAY_BITS: u64 = 50;

/// The degree of a local field over Q_p or F_p((t)).
pub const LOCAL_DEGREE: usize = 1 << 9;

/// The degree over Q_p of a field that is built on the way to a Galois group. In characteristic p it bounds the
/// digits from F_p of a series in such a field.
pub const CLOSURE_DEGREE: usize = 1 << 13;

/// The classes in a list of extensions that is neither forced nor a shard.
pub const LISTED_CLASSES: u64 = 10_000_000;

/// The degree of a number field over Q.
pub const NUMBER_FIELD_DEGREE: usize = 1 << 9;

/// The degree of a function field over k(t).
pub const FUNCTION_FIELD_DEGREE: usize = 1 << 6;

/// The classes of roots modulo n that are listed. Past it, they are given modulo each prime power.
pub const RESIDUE_CLASSES: usize = 1 << 18;

/// The suffixes in the name of a field.
pub const TOWER_HEIGHT: usize = 64;

/// The brackets that are open at one place.
pub const NESTING: usize = 10_000;

/// The bytes of the name of a variable or a generator.
pub const NAME_BYTES: usize = 64;

/// The bytes of one polynomial, field or stored result.
pub const TEXT_BYTES: usize = 1 << 27;

/// The numbers, names and operators of one polynomial.
pub const SYMBOLS: usize = 1 << 24;

/// The length of a Reed-Solomon code.
pub const CODE_LENGTH: usize = 1 << 16;

/// The degree of one irreducible factor in a result to verify, which takes a square matrix of that size.
pub(crate) const VERIFIED_DEGREE: usize = 1 << 11;

/// The bits of the square matrix in Berlekamp's method, at a word or more an entry except over F_2.
pub(crate) const BERLEKAMP_BITS: u64 = 1 << 32;

/// The expected operations on words in the search for the Conway polynomial of a field past [`CONWAY_BITS`].
pub(crate) const CONWAY_WORK: u64 = 5_000_000_000;

/// The bits of p^φ(k) for such a field. The search needs the prime factors of Φ_k(p), which is about as large.
pub(crate) const CONWAY_FACTORED_BITS: u64 = 170;

/// The excess of a discriminant exponent over e − 1, where a range of them is counted or listed.
pub(crate) const LISTED_DISCRIMINANT: u64 = 1 << 14;

/// The degree over Q_p of a wild extension whose canonical polynomial is found, and of the unramified
/// part of a listed one. Over F_p((t)) the degree is multiplied by the digits of t that matter.
pub(crate) const REDUCED_WORDS: usize = 1 << 7;

/// The degree, counted in the same way, of a wild extension that is listed.
pub(crate) const SEARCHED_WORDS: usize = 1 << 10;

/// The polynomials that one of the classical constructions of extensions makes or tries.
pub(crate) const CONSTRUCTED: u64 = 1 << 17;

/// The combinations that an exponential method of factoring over Z may try at one size.
pub(crate) const TRIALS: u64 = 1 << 28;

/// The degree of a squarefree part in the methods `kronecker`, `complex-roots`, `lll-complex` and `lll-padic`.
pub(crate) const CLASSICAL_DEGREE: usize = 64;

/// The seconds that are spent on factoring an integer, unless a timeout is set.
pub(crate) const FACTORING_SECONDS: u64 = 20;

/// Hadamard's bound, in bits, for a discriminant or a norm that is computed.
pub(crate) const DISCRIMINANT_BITS: u64 = 1 << 18;

/// The functions in Voloch's Wronskian: the dimensions of all the coefficient spaces together.
pub(crate) const WRONSKIAN_COLUMNS: usize = 1 << 11;

/// The terms that the degrees in t and x allow, for the absolute test and the reducible primes over Q(t).
pub(crate) const RUPPERT_TERMS: usize = 1 << 9;

/// The operations in F_q of the interpolation in list decoding.
pub(crate) const DECODING_WORK: u64 = 1 << 36;

/// The degree in t of a discriminant or a norm over F_q(t).
pub(crate) const RESULTANT_DEGREE: usize = 1 << 16;

/// The events of a run that `explain` shows.
pub(crate) const EXPLAINED_EVENTS: usize = 20_000;

/// The fields strictly between a local field and an extension, where they are listed.
pub(crate) const SUBFIELDS: usize = 1 << 12;
