//! The integral basis of an extension of Q or of F_q(t).

use serde::Serialize;

use super::options::Options;
use super::question::Question;
use crate::Result;
use crate::dispatch::{CurveInvariants, Order, PolyHandle};
use crate::value::{Coefficient, Element, Polynomial};

impl Polynomial {
    /// The maximal order of the field that this irreducible polynomial defines. Its discriminant is factored;
    /// if a part resists, the error names it.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// assert_eq!(f.integral_basis()?.basis()[1].to_string(), "1/6*x + 1/2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn integral_basis(&self) -> Result<IntegralBasis> {
        self.integral_basis_with(&Options::new())
    }

    /// As [`integral_basis`](Self::integral_basis), with options.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// assert!(f.integral_basis_with(&henselian::Options::new())?.is_maximal());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn integral_basis_with(&self, options: &Options) -> Result<IntegralBasis> {
        self.order(None, options)
    }

    /// The order of this polynomial, made maximal at these primes and no others. Nothing is factored.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// assert_eq!(f.integral_basis_at([3], &henselian::Options::new())?.basis()[1].to_string(), "1/3*x");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn integral_basis_at(
        &self,
        primes: impl IntoIterator<Item: Coefficient>,
        options: &Options,
    ) -> Result<IntegralBasis> {
        let primes = primes.into_iter().map(|prime| Ok(prime.to_element(&self.field)?.0.handle));
        self.order(Some(&primes.collect::<Result<Vec<_>>>()?), options)
    }

    fn order(&self, primes: Option<&[PolyHandle]>, options: &Options) -> Result<IntegralBasis> {
        options.check(self)?;
        Ok(IntegralBasis::new(self, options.run(|| self.field.places()?.basis(&self.handle, primes))?))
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
    pub(crate) question: Question,
    pub(crate) basis: Vec<Polynomial>,
    pub(crate) discriminant: Option<Element>,
    pub(crate) index: Element,
    pub(crate) maximal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) maximal_at: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) probable_primes: Vec<String>,
    #[serde(flatten)]
    pub(crate) curve: Option<CurveInvariants>,
}

impl IntegralBasis {
    pub(crate) fn new(f: &Polynomial, order: Order<PolyHandle>) -> Self {
        let Order { basis, discriminant, index, maximal, maximal_at, probable_primes, curve } = order;
        let field = f.field.fractions();
        IntegralBasis {
            question: Question::new(f),
            basis: basis.into_iter().map(|w| field.wrap(w)).collect(),
            discriminant: discriminant.map(|d| field.wrap_element(d)),
            index: field.wrap_element(index),
            maximal,
            maximal_at,
            probable_primes,
            curve,
        }
    }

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
