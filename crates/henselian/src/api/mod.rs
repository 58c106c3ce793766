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
pub use restricted::{Divisors, ReduciblePrimes, Space};
pub use verification::Verdict;

use crate::Result;

/// The version of the JSON that results serialize to. Within a version, keys are only added.
///
/// ```
/// let json = serde_json::to_value(henselian::factor("x", "F_2")?).unwrap();
/// assert_eq!(json["schema"], henselian::SCHEMA);
/// # Ok::<(), henselian::Error>(())
/// ```
pub const SCHEMA: u32 = 1;

/// Factors `polynomial` over `field`, with the default [`Options`].
///
/// ```
/// assert_eq!(henselian::factor("x^2 + 1", "Q_5")?.factors().len(), 2);
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn factor(polynomial: &str, field: &str) -> Result<Factorization> {
    Options::new().factor(&read(polynomial, field)?)
}

/// The roots of `polynomial` in `field`, with the default [`Options`].
///
/// ```
/// assert_eq!(henselian::roots("x^3 - 2", "F_5")?.roots()[0].root().to_string(), "3");
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn roots(polynomial: &str, field: &str) -> Result<Roots> {
    Options::new().roots(&read(polynomial, field)?)
}

/// Whether `polynomial` is irreducible over `field`. Constants are not.
///
/// ```
/// assert!(henselian::is_irreducible("x^4 + 1", "Q_2")?);
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn is_irreducible(polynomial: &str, field: &str) -> Result<bool> {
    Ok(Options::new().irreducibility(&read(polynomial, field)?)?.is_irreducible())
}

/// Checks the JSON of a [`Factorization`], with the default [`Options`].
///
/// ```
/// let stored = serde_json::to_string(&henselian::factor("x^2 + 1", "F_5")?).unwrap();
/// assert!(henselian::verify(&stored)?.is_valid());
/// assert!(!henselian::verify(&stored.replace("x + 2", "x + 1"))?.is_valid());
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn verify(json: &str) -> Result<Verdict> {
    Options::new().verify(json)
}

fn read(polynomial: &str, field: &str) -> Result<Polynomial> {
    field.parse::<Field>()?.polynomial(polynomial)
}

/// Gives types the `Debug` of their `Display`, and a JSON string.
macro_rules! shown_as_text {
    ($($type:ty: $json:expr),*) => {$(
        impl std::fmt::Debug for $type {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Display::fmt(self, out)
            }
        }

        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(&$json(self))
            }
        }
    )*};
}

// JSON has no `O(…)` terms: a result gives the precisions of its input under a key of their own.
shown_as_text!(Field: Field::to_string, Polynomial: |f: &Polynomial| f.0.text(), Element: Element::to_string, Number: Number::to_string);

/// The keys with which every answer about one polynomial starts.
#[derive(Clone, Debug, serde::Serialize)]
struct Question {
    schema: u32,
    field: Field,
    input: Polynomial,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    input_precision: Vec<Option<i64>>,
}

impl Question {
    fn new(f: &Polynomial) -> Self {
        Question { schema: SCHEMA, field: f.field(), input: f.clone(), input_precision: f.0.known().clone() }
    }
}

impl std::fmt::Display for Question {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{} over {}", self.input, self.field)
    }
}

/// "no roots", "1 root", "2 roots".
fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}
