//! The prime ideals of an extension of Q or of F_q(t).

use serde::Serialize;

use super::options::Options;
use super::question::{Question, iterable};
use crate::dispatch::{Ideal, IdealValuation};
use crate::guard::guarded;
use crate::syntax::natural_number;
use crate::value::{Coefficient, Element, Field, Number, Polynomial};
use crate::{Error, Result};

const INFINITY: [&str; 4] = ["infinity", "inf", "oo", "∞"];

impl Polynomial {
    /// The primes above `prime` in the field that this irreducible polynomial defines. No discriminant is
    /// computed or factored. Over F_q(t), a prime is an irreducible polynomial in t, or 1/t for infinity.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// assert_eq!(f.decompose(5)?.primes().len(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn decompose(&self, prime: impl Coefficient) -> Result<Decomposition> {
        self.decompose_with(prime, &Options::new())
    }

    /// As [`decompose`](Self::decompose), with options.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// assert_eq!(f.decompose_with(11, &henselian::Options::new())?.primes().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn decompose_with(&self, prime: impl Coefficient, options: &Options) -> Result<Decomposition> {
        options.check(self)?;
        let (places, prime) = (self.field.places()?, prime.to_element(&self.field)?);
        let ideals = options.run(|| places.decompose(&self.handle, &prime.0.handle))?;
        let primes: Vec<_> = ideals.into_iter().map(|ideal| PrimeIdeal::new(&self.field, ideal)).collect();
        Ok(Decomposition {
            question: Question::new(self),
            prime: primes[0].generators[0].to_string(),
            primes,
        })
    }

    /// The prime ideals that divide the principal ideal of `element`, with their exponents. It is a
    /// polynomial in the root of this irreducible one. Over F_q(t), the places at infinity come too.
    ///
    /// ```
    /// let f = "Q".parse::<henselian::Field>()?.polynomial("x^2 - 45")?;
    /// let factors = f.factor_ideal(&f.field().polynomial("x/3")?, &henselian::Options::new())?;
    /// assert_eq!((factors[0].0.generators()[0].to_string(), factors[0].1), ("5".to_owned(), 1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factor_ideal(&self, element: &Polynomial, options: &Options) -> Result<Vec<(PrimeIdeal, i64)>> {
        options.check(self)?;
        options.run(|| {
            let support = self.field.places()?.support(&self.handle, &element.handle)?;
            let mut factors = Vec::new();
            for ideal in support
                .ok_or_else(|| Error::invalid("the element is 0, so its ideal has no factorization"))?
            {
                let exponent = (ideal.valuation)(&element.handle)?.filter(|&exponent| exponent != 0);
                factors.extend(exponent.map(|exponent| (PrimeIdeal::new(&self.field, ideal), exponent)));
            }
            Ok(factors)
        })
    }
}

impl Field {
    /// Reads a prime of Q or of F_q(t).
    pub(crate) fn read_prime(&self, text: &str) -> Result<Element> {
        self.places()?;
        let prime = guarded(|| match self.base() {
            None => self.element_from(Number::new(natural_number(text)?)),
            Some(_) if INFINITY.contains(&text.trim()) => self.generator()?.pow(-1),
            Some(_) => self.element(text),
        });
        prime.map_err(|error| error.within("the prime"))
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
    pub(crate) question: Question,
    pub(crate) prime: String,
    pub(crate) primes: Vec<PrimeIdeal>,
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

iterable!(Decomposition, primes: PrimeIdeal);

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
    pub(crate) e: usize,
    pub(crate) f: usize,
    pub(crate) generators: [Polynomial; 2],
    #[serde(skip)]
    pub(crate) valuation: IdealValuation,
}

impl PrimeIdeal {
    pub(crate) fn new(field: &Field, ideal: Ideal) -> Self {
        let (Ideal { e, f, generators, valuation }, field) = (ideal, field.fractions());
        PrimeIdeal { e, f, generators: generators.map(|generator| field.wrap(generator)), valuation }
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
        guarded(|| (self.valuation)(&element.handle))
    }
}
