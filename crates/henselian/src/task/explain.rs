//! The steps of a run.

use serde::Serialize;

use super::factor::Factorization;
use super::options::Options;
use crate::dispatch::{Node, Story};
use crate::value::Polynomial;
use crate::{Result, limits, trace};

impl Polynomial {
    /// Factors this polynomial on one thread, and tells the steps that the run took.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// assert_eq!(f.explain()?.steps()[1].title(), "The key φ = x");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn explain(&self) -> Result<Explanation> {
        self.explain_with(&Options::new())
    }

    /// As [`explain`](Self::explain), with options.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let options = henselian::Options::new().method(henselian::Method::Round4);
    /// assert!(f.explain_with(&options)?.steps().iter().all(|step| step.polygon().is_none()));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn explain_with(&self, options: &Options) -> Result<Explanation> {
        let (factorization, events) = trace::observe(|| self.factor_with(&options.clone().threads(1)));
        let (factorization, Story { steps, tree }) = (factorization?, self.handle.narrate(&events));
        let steps = steps.into_iter().map(|step| Step {
            title: step.title,
            details: step.details,
            polygon: step.polygon.map(|hull| Polygon {
                points: hull.points,
                vertices: hull.vertices,
                denominator: hull.denominator,
            }),
        });
        Ok(Explanation {
            factorization,
            steps: steps.collect(),
            tree,
            all_steps: events.len() < limits::EXPLAINED_EVENTS,
        })
    }
}

/// A factorization, with the steps that found it. It prints with its polygons drawn in characters.
///
/// ```
/// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
/// let explanation = henselian::Options::new().explain(&f)?;
/// assert!(explanation.to_string().contains("slope -1/2"));
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Explanation {
    #[serde(flatten)]
    pub(crate) factorization: Factorization,
    pub(crate) steps: Vec<Step>,
    /// The clusters of roots, each after its parent.
    pub(crate) tree: Vec<Node>,
    pub(crate) all_steps: bool,
}

/// One step of a run. Its wording may change between releases.
///
/// ```
/// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
/// let explanation = henselian::Options::new().explain(&f)?;
/// assert!(explanation.steps()[0].polygon().is_none());
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Step {
    pub(crate) title: String,
    pub(crate) details: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) polygon: Option<Polygon>,
}

/// A Newton polygon. Each height is a valuation times the [denominator](Self::denominator).
///
/// ```
/// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
/// let explanation = henselian::Options::new().explain(&f)?;
/// assert_eq!(explanation.steps()[1].polygon().unwrap().vertices().len(), 3);
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Debug, Serialize)]
pub struct Polygon {
    pub(crate) points: Vec<(usize, i64)>,
    pub(crate) vertices: Vec<(usize, i64)>,
    pub(crate) denominator: i64,
}

impl Explanation {
    /// The result.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert_eq!(explanation.factorization().factors().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn factorization(&self) -> &Factorization {
        &self.factorization
    }

    /// The steps, in the order in which they were taken.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert_eq!(explanation.steps().len(), 3);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }
}

impl Step {
    /// What the step is about.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert!(explanation.steps()[0].title().ends_with("modulo 2"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn title(&self) -> &str {
        &self.title
    }

    /// What it found, in sentences.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert_eq!(explanation.steps()[0].details(), ["Over F_2 it is (x)^3."]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn details(&self) -> &[String] {
        &self.details
    }

    /// The Newton polygon of a key.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert!(explanation.steps()[1].polygon().is_some());
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn polygon(&self) -> Option<&Polygon> {
        self.polygon.as_ref()
    }
}

impl Polygon {
    /// The points (i, height). A coefficient that is 0 at the working precision has none.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert_eq!(explanation.steps()[1].polygon().unwrap().points(), [(0, 2), (1, 1), (3, 0)]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn points(&self) -> &[(usize, i64)] {
        &self.points
    }

    /// The corners of the lower convex hull.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert_eq!(explanation.steps()[1].polygon().unwrap().vertices()[1], (1, 1));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn vertices(&self) -> &[(usize, i64)] {
        &self.vertices
    }

    /// The ramification index so far.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert_eq!(explanation.steps()[1].polygon().unwrap().denominator(), 1);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn denominator(&self) -> i64 {
        self.denominator
    }
}
