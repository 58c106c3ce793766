//! The commonest questions, in one call on text.

use super::factor::Factorization;
use super::galois::GaloisGroup;
use super::options::Options;
use super::roots::Roots;
use super::verify::Verdict;
use crate::Result;
use crate::value::{Field, Polynomial};

/// Factors `polynomial` over `field`, with the default [`Options`].
///
/// ```
/// assert_eq!(henselian::factor("x^2 + 1", "Q_5")?.factors().len(), 2);
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn factor(polynomial: &str, field: &str) -> Result<Factorization> {
    read(polynomial, field)?.factor()
}

/// The roots of `polynomial` in `field`, with the default [`Options`].
///
/// ```
/// assert_eq!(henselian::roots("x^3 - 2", "F_5")?.roots()[0].root().to_string(), "3");
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn roots(polynomial: &str, field: &str) -> Result<Roots> {
    read(polynomial, field)?.roots()
}

/// Whether `polynomial` is irreducible over `field`. Constants are not.
///
/// ```
/// assert!(henselian::is_irreducible("x^4 + 1", "Q_2")?);
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn is_irreducible(polynomial: &str, field: &str) -> Result<bool> {
    read(polynomial, field)?.is_irreducible()
}

/// The Galois group of `polynomial` over `field`, with the default [`Options`].
///
/// ```
/// assert_eq!(henselian::galois_group("x^4 - 2", "Q_2")?.name(), Some("D4"));
/// # Ok::<(), henselian::Error>(())
/// ```
pub fn galois_group(polynomial: &str, field: &str) -> Result<GaloisGroup> {
    read(polynomial, field)?.galois_group()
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
