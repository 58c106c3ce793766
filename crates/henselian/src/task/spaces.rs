//! Factors and roots over a function field whose coefficients lie in given spaces.

use serde::Serialize;

use super::factor::Factor;
use super::options::Options;
use super::question::{Question, iterable};
use super::roots::{Root, Roots};
use crate::dispatch::Span;
use crate::value::{Element, Polynomial};
use crate::{Error, Result};

/// A vector space over the constants of a function field, in which coefficients are sought.
///
/// ```
/// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
/// assert_eq!(henselian::Options::new().roots_in(&f, &henselian::Space::max_degree(1))?.roots().len(), 1);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Space(Generators);

#[derive(Clone, Debug)]
enum Generators {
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

impl Polynomial {
    /// Over a function field, the monic irreducible factors of one `degree` whose other coefficients lie in
    /// the `spaces`: one for them all, or one for each from the constant term up.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
    /// let found = f.factors_in(2, &[henselian::Space::max_degree(1)], &henselian::Options::new())?;
    /// assert_eq!(found.factors().len(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factors_in(&self, degree: usize, spaces: &[Space], options: &Options) -> Result<Factors> {
        options.check(self)?;
        if degree == 0 || (spaces.len() != 1 && spaces.len() != degree) {
            return Err(Error::invalid(
                "give a positive degree, and one space for all the lower coefficients or one for each",
            ));
        }
        let span = |space: &Space| match &space.0 {
            Generators::All => Span::All,
            Generators::Listed(elements) => {
                Span::Listed(elements.iter().map(|a| a.0.handle.clone()).collect())
            }
            Generators::UpTo(degree) => Span::UpTo(*degree),
        };
        let spans: Vec<_> = spaces.iter().map(span).collect();
        let found = options
            .run(|| self.field.functions()?.factors_in(&self.handle, degree, &spans, options.method))?;
        let factors = found.into_iter().map(|factor| Factor::new(self, factor)).collect();
        Ok(Factors { question: Question::new(self), degree, factors })
    }

    /// Over a function field, the roots that lie in `space`.
    ///
    /// ```
    /// let f = "F_5(t)".parse::<henselian::Field>()?.polynomial("(x - t)*(x - t^2)*(x^2 - t)")?;
    /// assert!(f.roots_in(&henselian::Space::max_degree(0), &henselian::Options::new())?.roots().is_empty());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn roots_in(&self, space: &Space, options: &Options) -> Result<Roots> {
        let Factors { question, factors, .. } = self.factors_in(1, std::slice::from_ref(space), options)?;
        let root = |factor: &Factor| {
            let root = (-&factor.poly.coefficient(0))?;
            Ok(Root {
                root,
                multiplicity: Some(factor.multiplicity),
                modulus: None,
                precision: None,
                integral: None,
            })
        };
        Ok(Roots::new(question, factors.iter().map(root).collect::<Result<_>>()?))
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
    pub(crate) question: Question,
    pub(crate) degree: usize,
    pub(crate) factors: Vec<Factor>,
}

iterable!(Factors, factors: Factor);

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
