//! The questions that only a function field has.

use std::fmt;

use serde::Serialize;

use super::queries::FoundRoots;
use super::{Question, counted};
use crate::{Element, Error, Factor, Irreducibility, Number, Options, Polynomial, Result, Root, Roots};

/// A vector space over the constants of a function field, in which coefficients are sought.
///
/// ```
/// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
/// assert_eq!(henselian::Options::new().roots_in(&f, &henselian::Space::max_degree(1))?.roots().len(), 1);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Space(pub(super) Generators);

#[derive(Clone, Debug)]
pub(super) enum Generators {
    All,
    Listed(Vec<Element>),
    UpTo(usize),
}

impl Space {
    /// The whole field.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
    /// assert_eq!(henselian::Options::new().roots_in(&f, &henselian::Space::all())?.roots().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn all() -> Self {
        Space(Generators::All)
    }

    /// The span of some elements, which need not be independent.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
    /// let space = henselian::Space::span([f.field().element("t^2")?]);
    /// assert_eq!(henselian::Options::new().roots_in(&f, &space)?.roots()[0].to_string(), "t^2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn span(elements: impl IntoIterator<Item = Element>) -> Self {
        Space(Generators::Listed(elements.into_iter().collect()))
    }

    /// The elements whose coordinates over k(t) are polynomials of at most this degree.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
    /// assert_eq!(henselian::Options::new().roots_in(&f, &henselian::Space::max_degree(2))?.roots().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn max_degree(degree: usize) -> Self {
        Space(Generators::UpTo(degree))
    }
}

impl Options {
    /// Over a function field, the monic irreducible factors of one `degree` whose other coefficients lie in
    /// the `spaces`: one for them all, or one for each from the constant term up.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
    /// let found = henselian::Options::new().factors_in(&f, 2, &[henselian::Space::max_degree(1)])?;
    /// assert_eq!(found.factors().len(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factors_in(&self, f: &Polynomial, degree: usize, spaces: &[Space]) -> Result<Factors> {
        self.check(f)?;
        if degree == 0 || (spaces.len() != 1 && spaces.len() != degree) {
            return Err(Error::invalid(
                "give a positive degree, and one space for all the lower coefficients or one for each",
            ));
        }
        let factors = self.run(|| f.field().functions()?.factors_in(f, degree, spaces, self.method))?;
        Ok(Factors { question: Question::new(f), degree, factors })
    }

    /// Over a function field, the roots that lie in `space`.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
    /// assert!(henselian::Options::new().roots_in(&f, &henselian::Space::max_degree(0))?.roots().is_empty());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn roots_in(&self, f: &Polynomial, space: &Space) -> Result<Roots> {
        let Factors { question, factors, .. } = self.factors_in(f, 1, std::slice::from_ref(space))?;
        let minus_one = f.field().element("-1")?;
        let root = |factor: &Factor| {
            Ok(Root {
                root: factor.poly().0.coefficient(0).mul(&minus_one)?,
                multiplicity: factor.multiplicity(),
                precision: None,
            })
        };
        Ok(Roots {
            question,
            found: FoundRoots { roots: factors.iter().map(root).collect::<Result<_>>()?, complete: true },
        })
    }

    /// Over a function field, whether `f` stays irreducible over the algebraic closure of the constants.
    ///
    /// ```
    /// let f = "F_3(t)".parse::<henselian::Field>()?.polynomial("x^2 + t^2")?;
    /// assert!(!henselian::Options::new().absolute_irreducibility(&f)?.is_irreducible());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn absolute_irreducibility(&self, f: &Polynomial) -> Result<Irreducibility> {
        self.check(f)?;
        let irreducible = self.run(|| f.field().functions()?.is_absolutely_irreducible(f))?;
        Ok(Irreducibility { question: Question::new(f), irreducible, absolute: true })
    }

    /// For an absolutely irreducible `f` over Q(t), the primes modulo which it is undefined, drops in degree,
    /// or is not absolutely irreducible.
    ///
    /// ```
    /// let f = "Q(t)".parse::<henselian::Field>()?.polynomial("x^2 - t^2 - 15")?;
    /// assert_eq!(henselian::Options::new().reducible_primes(&f)?.primes().len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn reducible_primes(&self, f: &Polynomial) -> Result<ReduciblePrimes> {
        self.check(f)?;
        let primes = self.run(|| f.field().functions()?.reducible_primes(f))?;
        Ok(ReduciblePrimes {
            question: Question::new(f),
            primes: primes.into_iter().map(Number::new).collect(),
        })
    }
}

/// The factors that a restricted search found.
///
/// ```
/// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
/// let found = henselian::Options::new().factors_in(&f, 2, &[henselian::Space::max_degree(1)])?;
/// assert!(found.to_string().contains("1 irreducible factor of degree 2"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Factors {
    #[serde(flatten)]
    question: Question,
    degree: usize,
    factors: Vec<Factor>,
}

impl Factors {
    /// The factors, in a fixed order.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
    /// let found = henselian::Options::new().factors_in(&f, 2, &[henselian::Space::max_degree(1)])?;
    /// assert_eq!(found.factors()[0].poly().to_string(), "x^2 + 4*t");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factors(&self) -> &[Factor] {
        &self.factors
    }
}

impl fmt::Display for Factors {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{}: {} of degree {}",
            self.question,
            counted(self.factors.len(), "irreducible factor"),
            self.degree
        )?;
        self.factors.iter().try_for_each(|factor| write!(out, "\n  {factor}"))
    }
}

/// The primes of bad reduction of a polynomial over Q(t).
///
/// ```
/// let f = "Q(t)".parse::<henselian::Field>()?.polynomial("x^2 - t^2 - 15")?;
/// assert!(henselian::Options::new().reducible_primes(&f)?.to_string().ends_with("2, 3, 5"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct ReduciblePrimes {
    #[serde(flatten)]
    question: Question,
    primes: Vec<Number>,
}

impl ReduciblePrimes {
    /// The primes, rising.
    ///
    /// ```
    /// let f = "Q(t)".parse::<henselian::Field>()?.polynomial("x^2 - t^2 - 15")?;
    /// assert_eq!(henselian::Options::new().reducible_primes(&f)?.primes()[2].to_string(), "5");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn primes(&self) -> &[Number] {
        &self.primes
    }
}

impl fmt::Display for ReduciblePrimes {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.question, counted(self.primes.len(), "reducible prime"))?;
        self.primes
            .iter()
            .enumerate()
            .try_for_each(|(i, p)| write!(out, "{}{p}", if i == 0 { "\n  " } else { ", " }))
    }
}
