//! The prime ideals of an extension of Q or of F_q(t).

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::run::guarded;
use super::{Question, counted};
use crate::{Error, Options, Polynomial, Result};

impl Options {
    /// The primes above `prime` in the field that the irreducible `f` defines. No discriminant is
    /// computed or factored. Over F_q(t), a prime is an irreducible polynomial in t, or `infinity`.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let decomposition = henselian::Options::new().decompose(&f, "5")?;
    /// assert_eq!(decomposition.primes().len(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn decompose(&self, f: &Polynomial, prime: &str) -> Result<Decomposition> {
        self.check(f)?;
        self.run(|| f.field().places()?.decompose(f, prime))
    }

    /// The prime ideals that divide the principal ideal of `element`, with their exponents. It is a
    /// polynomial in the root of the irreducible `f`. Over F_q(t), the places at infinity come too.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let factors = henselian::Options::new().factor_ideal(&f, &f.field().polynomial("x/3")?)?;
    /// assert_eq!((factors[0].0.generators()[0].to_string(), factors[0].1), ("5".to_owned(), 1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factor_ideal(&self, f: &Polynomial, element: &Polynomial) -> Result<Vec<(PrimeIdeal, i64)>> {
        self.check(f)?;
        self.run(|| f.field().places()?.factor_ideal(f, element))
    }
}

/// How one prime splits in an extension.
///
/// ```
/// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
/// let decomposition = henselian::Options::new().decompose(&f, "5")?;
/// assert!(decomposition.to_string().starts_with("x^2 - 45 over Q: 1 prime above 5"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Decomposition {
    #[serde(flatten)]
    pub(super) question: Question,
    pub(super) prime: String,
    pub(super) primes: Vec<PrimeIdeal>,
}

impl Decomposition {
    /// The primes above it, by rising residue degree and then ramification index.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let decomposition = henselian::Options::new().decompose(&f, "5")?;
    /// assert_eq!(decomposition.primes()[0].e(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn primes(&self) -> &[PrimeIdeal] {
        &self.primes
    }
}

type Valuation = dyn Fn(&Polynomial) -> Result<Option<i64>> + Send + Sync;

/// A prime of the maximal order of an extension with the generator θ.
///
/// ```
/// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
/// let decomposition = henselian::Options::new().decompose(&f, "5")?;
/// assert_eq!(decomposition.primes()[0].to_string(), "(5, x)  e = 2, f = 1");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Serialize)]
pub struct PrimeIdeal {
    e: usize,
    f: usize,
    generators: [Polynomial; 2],
    #[serde(skip)]
    valuation: Arc<Valuation>,
}

impl PrimeIdeal {
    pub(super) fn new(
        e: usize,
        f: usize,
        generators: [Polynomial; 2],
        valuation: impl Fn(&Polynomial) -> Result<Option<i64>> + Send + Sync + 'static,
    ) -> Self {
        PrimeIdeal { e, f, generators, valuation: Arc::new(valuation) }
    }

    pub(super) fn zero_has_none() -> Error {
        Error::invalid("the element is 0, so its ideal has no factorization")
    }

    /// The primes among the `candidates` at which `element` is not a unit, with its valuations.
    pub(super) fn exponents(
        candidates: impl Iterator<Item = Result<Vec<Self>>>,
        element: &Polynomial,
    ) -> Result<Vec<(Self, i64)>> {
        let mut factors = Vec::new();
        for ideals in candidates {
            for ideal in ideals? {
                factors.extend(
                    ideal
                        .valuation(element)?
                        .filter(|&exponent| exponent != 0)
                        .map(|exponent| (ideal, exponent)),
                );
            }
        }
        Ok(factors)
    }

    /// The ramification index.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let decomposition = henselian::Options::new().decompose(&f, "5")?;
    /// assert_eq!(decomposition.primes()[0].e(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn e(&self) -> usize {
        self.e
    }

    /// The residue degree.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let decomposition = henselian::Options::new().decompose(&f, "5")?;
    /// assert_eq!(decomposition.primes()[0].f(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn f(&self) -> usize {
        self.f
    }

    /// The prime below, and a polynomial in θ. Where e > 1 the second has valuation 1.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let decomposition = henselian::Options::new().decompose(&f, "5")?;
    /// assert_eq!(decomposition.primes()[0].generators()[1].to_string(), "x");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn generators(&self) -> &[Polynomial; 2] {
        &self.generators
    }

    /// The valuation of a polynomial in θ, or `None` if its value is 0.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let decomposition = henselian::Options::new().decompose(&f, "5")?;
    /// assert_eq!(decomposition.primes()[0].valuation(&f.field().polynomial("x/25")?)?, Some(-3));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn valuation(&self, element: &Polynomial) -> Result<Option<i64>> {
        guarded(|| (self.valuation)(element))
    }
}

impl fmt::Display for Decomposition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {} above {}", self.question, counted(self.primes.len(), "prime"), self.prime)?;
        self.primes.iter().try_for_each(|prime| write!(out, "\n  {prime}"))
    }
}

impl fmt::Display for PrimeIdeal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({}, {})  e = {}, f = {}", self.generators[0], self.generators[1], self.e, self.f)
    }
}

impl fmt::Debug for PrimeIdeal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
