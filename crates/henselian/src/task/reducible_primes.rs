//! The primes modulo which a polynomial over Q(t) stops being absolutely irreducible.

use serde::Serialize;

use super::options::Options;
use super::question::{Question, iterable};
use crate::Result;
use crate::integer::{Effort, is_proved_prime};
use crate::value::{Number, Polynomial};

impl Polynomial {
    /// For an absolutely irreducible polynomial over Q(t), the primes modulo which it is undefined, drops in
    /// degree, or is not absolutely irreducible.
    ///
    /// ```
    /// let f = "Q(t)".parse::<henselian::Field>()?.polynomial("x^2 - t^2 - 15")?;
    /// assert_eq!(f.reducible_primes(&henselian::Options::new())?.primes().len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn reducible_primes(&self, options: &Options) -> Result<ReduciblePrimes> {
        options.check(self)?;
        let (primes, probable) = options.run(|| {
            let (primes, candidates) = self.field.functions()?.reducible_primes(&self.handle)?;
            Ok((
                primes,
                Vec::from_iter(candidates.into_iter().filter(|p| !is_proved_prime(p, Effort::for_proof()))),
            ))
        })?;
        Ok(ReduciblePrimes {
            question: Question::new(self).resting_on(probable),
            primes: primes.into_iter().map(Number::new).collect(),
        })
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
    pub(crate) question: Question,
    pub(crate) primes: Vec<Number>,
}

iterable!(ReduciblePrimes, primes: Number);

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
