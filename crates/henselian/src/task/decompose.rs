//! The prime ideals of an extension of Q, of a number field or of k(t).

use serde::Serialize;

use super::options::Options;
use super::question::{Question, iterable};
use crate::dispatch::{Ideal, IdealValuation};
use crate::guard::guarded;
use crate::integer::is_quickly_proved;
use crate::syntax::natural_number;
use crate::value::{Coefficient, Element, Field, FieldKind, Number, Polynomial};
use crate::{Error, Result};

const INFINITY: [&str; 4] = ["infinity", "inf", "oo", "∞"];

impl Polynomial {
    /// The primes above `prime` in the field that this irreducible polynomial defines. No discriminant is
    /// computed or factored. Over k(t), a prime is an irreducible polynomial in t, or 1/t for infinity. Over a number
    /// field it is a rational prime, or an element that only one prime divides.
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
        self.decompose_at([prime], options)
    }

    /// The primes above the prime of a number field that has these generators.
    ///
    /// ```
    /// let field: henselian::Field = "Q[a]/(a^2 + 5)".parse()?;
    /// let primes = field.polynomial("x^2 + 1")?.decompose_at(field.elements("3, a + 1")?, &Default::default())?;
    /// assert_eq!(primes.primes()[0].f(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn decompose_at(
        &self,
        prime: impl IntoIterator<Item: Coefficient>,
        options: &Options,
    ) -> Result<Decomposition> {
        options.check(self)?;
        let (places, prime) =
            (self.field.places()?, prime.into_iter().map(|a| Ok(a.to_element(&self.field)?.0.handle)));
        let prime = prime.collect::<Result<Vec<_>>>()?;
        let (ideals, probable) = options.run(|| {
            let ideals = places.decompose(&self.handle, &prime)?;
            let number = self.field.wrap_element(ideals[0].generators[0].clone()).to_number();
            let is_probable = |p: &Number| !is_quickly_proved(p.0.unsigned_abs_ref());
            Ok((ideals, number.filter(is_probable)))
        })?;
        let primes: Vec<_> = ideals.into_iter().map(|ideal| PrimeIdeal::new(&self.field, ideal)).collect();
        Ok(Decomposition {
            question: Question::new(self).resting_on(probable),
            prime: primes[0].generators[0].to_string(),
            primes,
        })
    }

    /// The prime ideals that divide the principal ideal of `element`, with their exponents. It is a
    /// polynomial in the root of this irreducible one. Over k(t), the places at infinity come too.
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
    /// Reads the generators of a prime.
    pub(crate) fn read_prime(&self, text: &str) -> Result<Vec<Element>> {
        self.places()?;
        let inner = text.trim().strip_prefix(['(', '<']).and_then(|rest| rest.strip_suffix([')', '>']));
        let prime = guarded(|| match self.kind() {
            FieldKind::Extension => {
                self.elements(text).or_else(|error| inner.map_or(Err(error), |list| self.elements(list)))
            }
            FieldKind::RationalFunctions if INFINITY.contains(&text.trim()) => {
                Ok(vec![self.generator()?.pow(-1)?])
            }
            FieldKind::RationalFunctions => Ok(vec![self.element(text)?]),
            _ => Ok(vec![self.element_from(Number::new(natural_number(text)?))?]),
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
    #[serde(flatten)]
    relative: Option<Relative>,
    #[serde(skip)]
    pub(crate) valuation: IdealValuation,
}

/// What a prime over a number field also has.
#[derive(Clone, Serialize)]
struct Relative {
    below: [Element; 2],
    absolute_e: usize,
    absolute_f: usize,
}

impl PrimeIdeal {
    pub(crate) fn new(field: &Field, ideal: Ideal) -> Self {
        let (Ideal { e, f, generators, valuation, below }, field) = (ideal, field.fractions());
        let relative = below.map(|below| Relative {
            below: below.generators.map(|a| field.wrap_element(a)),
            absolute_e: e * below.e,
            absolute_f: f * below.f,
        });
        PrimeIdeal {
            e,
            f,
            generators: generators.map(|generator| field.wrap(generator)),
            relative,
            valuation,
        }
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

    /// Over a number field, the two generators of the prime of that field under this one.
    ///
    /// ```
    /// let primes = "Q(i)".parse::<henselian::Field>()?.polynomial("x^2 + x + 1")?.decompose(2)?;
    /// assert_eq!(primes.primes()[0].below().unwrap()[1].to_string(), "i + 1");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn below(&self) -> Option<&[Element; 2]> {
        Some(&self.relative.as_ref()?.below)
    }

    /// Over a number field, the ramification index over Q. Elsewhere it is [`e`](Self::e).
    ///
    /// ```
    /// let primes = "Q(i)".parse::<henselian::Field>()?.polynomial("x^2 + x + 1")?.decompose(2)?;
    /// assert_eq!(primes.primes()[0].absolute_e(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn absolute_e(&self) -> usize {
        self.relative.as_ref().map_or(self.e, |own| own.absolute_e)
    }

    /// Over a number field, the residue degree over Q. Elsewhere it is [`f`](Self::f).
    ///
    /// ```
    /// let primes = "Q(i)".parse::<henselian::Field>()?.polynomial("x^2 + x + 1")?.decompose(2)?;
    /// assert_eq!(primes.primes()[0].absolute_f(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn absolute_f(&self) -> usize {
        self.relative.as_ref().map_or(self.f, |own| own.absolute_f)
    }

    /// The prime of Z or of k\[t\] below, and a polynomial in θ. Where that prime ramifies, the second has valuation 1.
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
