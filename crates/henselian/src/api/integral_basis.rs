//! The integral basis of an extension of Q or of F_q(t).

use std::fmt;

use serde::Serialize;

use super::Question;
use crate::{Element, Options, Polynomial, Result};

impl Options {
    /// The maximal order of the field that the irreducible `f` defines. Its discriminant is factored;
    /// if a part resists, the error names it.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let order = henselian::Options::new().integral_basis(&f)?;
    /// assert_eq!(order.basis()[1].to_string(), "1/6*x + 1/2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn integral_basis(&self, f: &Polynomial) -> Result<IntegralBasis> {
        self.check(f)?;
        self.run(|| f.field().places()?.basis(f, None))
    }

    /// The order of `f`, made maximal at these primes and no others. Nothing is factored.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// assert_eq!(henselian::Options::new().integral_basis_at(&f, &["3"])?.basis()[1].to_string(), "1/3*x");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn integral_basis_at(&self, f: &Polynomial, primes: &[&str]) -> Result<IntegralBasis> {
        self.check(f)?;
        self.run(|| f.field().places()?.basis(f, Some(primes)))
    }
}

/// An order in the field that a polynomial with the root θ defines.
///
/// ```
/// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
/// let order = henselian::Options::new().integral_basis(&f)?;
/// assert!(order.to_string().contains("the maximal order"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct IntegralBasis {
    #[serde(flatten)]
    pub(super) question: Question,
    pub(super) basis: Vec<Polynomial>,
    pub(super) discriminant: Option<Element>,
    pub(super) index: Element,
    pub(super) maximal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) maximal_at: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(super) probable_primes: Vec<String>,
    #[serde(flatten)]
    pub(super) curve: Option<CurveInvariants>,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub(super) struct CurveInvariants {
    pub genus: u64,
    pub constant_degree: usize,
}

impl IntegralBasis {
    /// Polynomials in θ of degrees 0, 1, 2, ….
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let order = henselian::Options::new().integral_basis(&f)?;
    /// assert_eq!(order.basis().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn basis(&self) -> &[Polynomial] {
        &self.basis
    }

    /// The discriminant of the order. At chosen primes it is `None` if it is too large to compute.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let order = henselian::Options::new().integral_basis(&f)?;
    /// assert_eq!(order.discriminant().unwrap().to_string(), "5");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn discriminant(&self) -> Option<&Element> {
        self.discriminant.as_ref()
    }

    /// The index: its square times the discriminant is that of the polynomial, made primitive.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let order = henselian::Options::new().integral_basis(&f)?;
    /// assert_eq!(order.index().to_string(), "6");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn index(&self) -> &Element {
        &self.index
    }

    /// Whether the order is proved maximal at every prime.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let order = henselian::Options::new().integral_basis(&f)?;
    /// assert!(order.is_maximal());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn is_maximal(&self) -> bool {
        self.maximal
    }

    /// The factors of the discriminant that pass the Baillie-PSW test but were not proved prime. The
    /// order is maximal if they are prime.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let order = henselian::Options::new().integral_basis(&f)?;
    /// assert!(order.probable_primes().is_empty());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn probable_primes(&self) -> &[String] {
        &self.probable_primes
    }

    /// For the maximal order over F_q(t), the genus of the field.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("y^2 - t^3 - 1")?;
    /// assert_eq!(henselian::Options::new().integral_basis(&f)?.genus(), Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn genus(&self) -> Option<u64> {
        Some(self.curve?.genus)
    }

    /// For the maximal order over F_q(t), the degree over F_q of the full field of constants.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("y^2 - t^3 - 1")?;
    /// assert_eq!(henselian::Options::new().integral_basis(&f)?.constant_degree(), Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn constant_degree(&self) -> Option<usize> {
        Some(self.curve?.constant_degree)
    }
}

impl fmt::Display for IntegralBasis {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.maximal_at {
            Some(primes) => {
                write!(out, "{}: the order that is maximal at {}", self.question, primes.join(", "))?
            }
            None if self.maximal => write!(out, "{}: the maximal order", self.question)?,
            None => write!(
                out,
                "{}: an order that is maximal if these are prime: {}",
                self.question,
                self.probable_primes.join(", ")
            )?,
        }
        self.discriminant
            .iter()
            .try_for_each(|discriminant| write!(out, "\n  discriminant {discriminant}"))?;
        if let Some(CurveInvariants { genus, constant_degree }) = self.curve {
            write!(out, "\n  genus {genus}, constants of degree {constant_degree}")?;
        }
        write!(out, "\n  index {}\n  basis", self.index)?;
        self.basis.iter().try_for_each(|element| write!(out, "\n    {element}"))
    }
}
