//! The integral basis of an extension of Q, of a number field or of k(t).

use serde::Serialize;

use super::options::Options;
use super::question::Question;
use crate::Result;
use crate::dispatch::{CurveInvariants, Maximality, Order, PolyHandle};
use crate::value::{Coefficient, Element, Number, Polynomial};

impl Polynomial {
    /// The maximal order of the field that this irreducible polynomial defines. Over a number field it has a pseudo-basis.
    /// If a part of the discriminant must be factored and resists, the error names it.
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
        self.order(if options.partial { Maximality::Reachable } else { Maximality::Everywhere }, options)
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
        let primes = primes.into_iter().map(|prime| Ok(vec![prime.to_element(&self.field)?.0.handle]));
        self.order(Maximality::At(&primes.collect::<Result<Vec<_>>>()?), options)
    }

    pub(super) fn order(&self, wanted: Maximality, options: &Options) -> Result<IntegralBasis> {
        options.check(self)?;
        Ok(IntegralBasis::new(self, options.run(|| self.field.places()?.basis(&self.handle, wanted))?))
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
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cofactor: Option<Number>,
    #[serde(flatten)]
    pub(crate) curve: Option<CurveInvariants>,
    #[serde(flatten)]
    pub(crate) pseudo: Option<Pseudo>,
}

/// What an order over a number field has beside its elements.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Pseudo {
    pub ideals: Vec<Vec<Element>>,
    pub discriminant_ideal: Vec<Element>,
    pub discriminant_norm: Number,
}

impl IntegralBasis {
    pub(crate) fn new(f: &Polynomial, order: Order<PolyHandle>) -> Self {
        let Order {
            basis,
            discriminant,
            index,
            maximal,
            maximal_at,
            probable_primes,
            cofactor,
            curve,
            pseudo,
        } = order;
        let field = f.field.fractions();
        let ideal = |generators: Vec<_>| generators.into_iter().map(|a| field.wrap_element(a)).collect();
        IntegralBasis {
            question: Question::new(f).resting_on(probable_primes),
            basis: basis.into_iter().map(|w| field.wrap(w)).collect(),
            discriminant: discriminant.map(|d| field.wrap_element(d)),
            index: field.wrap_element(index),
            maximal,
            maximal_at,
            cofactor: cofactor.map(Number::new),
            curve,
            pseudo: pseudo.map(|pseudo| Pseudo {
                ideals: pseudo.ideals.into_iter().map(ideal).collect(),
                discriminant_ideal: ideal(pseudo.discriminant),
                discriminant_norm: Number::new(pseudo.discriminant_norm),
            }),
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

    /// The discriminant of the order. At chosen primes it is `None` if it is too large to compute. Over a number
    /// field it is `None` unless the [ideal](Self::discriminant_ideal) is given by one generator.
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

    /// The index: its square times the discriminant is that of the polynomial, made primitive. Over a number field it
    /// is the index, as an integer, of the order that the root generates once it is scaled to be integral.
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

    /// Under [`Options::partial`], the part of the discriminant that could not be factored. The order is maximal at
    /// every other prime. Over Q it is maximal if no square divides this number.
    ///
    /// ```
    /// let f = henselian::Field::rationals().polynomial("x^2 - 45")?;
    /// assert!(f.integral_basis()?.cofactor().is_none());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn cofactor(&self) -> Option<&Number> {
        self.cofactor.as_ref()
    }

    /// Over a number field, a fractional ideal for each element of the basis, by one or two generators. The order is
    /// the sum of the ideals times their elements.
    ///
    /// ```
    /// let order = "Q[a]/(a^2 + 5)".parse::<henselian::Field>()?.polynomial("x^2 + 1")?.integral_basis()?;
    /// assert_eq!(order.ideals().unwrap()[1][0].to_string(), "1/2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn ideals(&self) -> Option<&[Vec<Element>]> {
        Some(&self.pseudo.as_ref()?.ideals)
    }

    /// Over a number field, one or two generators of the relative discriminant.
    ///
    /// ```
    /// let order = "Q[a]/(a^2 + 5)".parse::<henselian::Field>()?.polynomial("x^2 + 1")?.integral_basis()?;
    /// assert_eq!(order.discriminant_ideal().unwrap()[0].to_string(), "1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn discriminant_ideal(&self) -> Option<&[Element]> {
        Some(&self.pseudo.as_ref()?.discriminant_ideal)
    }

    /// Over a number field, the norm of the relative discriminant.
    ///
    /// ```
    /// let order = "Q[a]/(a^2 + 5)".parse::<henselian::Field>()?.polynomial("x^2 + 1")?.integral_basis()?;
    /// assert_eq!(order.discriminant_norm(), Some(&1.into()));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn discriminant_norm(&self) -> Option<&Number> {
        Some(&self.pseudo.as_ref()?.discriminant_norm)
    }

    /// For the maximal order over k(t), the genus of the field.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("y^2 - t^3 - 1")?;
    /// assert_eq!(henselian::Options::new().integral_basis(&f)?.genus(), Some(1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn genus(&self) -> Option<u64> {
        Some(self.curve?.genus)
    }

    /// For the maximal order over k(t), the degree over k of the full field of constants.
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
