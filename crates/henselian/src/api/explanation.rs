//! The steps of a run.

use std::fmt;

use serde::Serialize;

use super::pictures;
use crate::{Factorization, Options, Polynomial, Result, limits, trace};

impl Options {
    /// Factors `f` on one thread, and tells the steps that the run took.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert_eq!(explanation.steps()[1].title(), "The key φ = x");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn explain(&self, f: &Polynomial) -> Result<Explanation> {
        let (factorization, events) = trace::observe(|| self.clone().threads(1).factor(f));
        Ok(Explanation {
            factorization: factorization?,
            story: f.0.narrate(&events),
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
    factorization: Factorization,
    #[serde(flatten)]
    story: Story,
    all_steps: bool,
}

#[derive(Clone, Debug, Default, Serialize)]
pub(super) struct Story {
    pub steps: Vec<Step>,
    /// The clusters of roots, each after its parent.
    pub tree: Vec<Node>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Node {
    pub parent: Option<usize>,
    pub label: String,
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
    pub(super) title: String,
    pub(super) details: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) polygon: Option<Polygon>,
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
    pub(super) points: Vec<(usize, i64)>,
    pub(super) vertices: Vec<(usize, i64)>,
    pub(super) denominator: i64,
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
        &self.story.steps
    }

    /// The steps, the polygons and the tree as one SVG document.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert!(explanation.svg().starts_with("<svg"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn svg(&self) -> String {
        pictures::svg(&self.sections())
    }

    /// The steps with their numbers, and then the tree and the result.
    fn sections(&self) -> Vec<Step> {
        let numbered = |(step, number): (&Step, usize)| Step {
            title: format!("{number}. {}", step.title),
            ..step.clone()
        };
        let mut sections: Vec<_> = self.steps().iter().zip(1..).map(numbered).collect();
        let mut add =
            |title: &str, details| sections.push(Step { title: title.to_owned(), details, polygon: None });
        if !self.all_steps {
            add("The later steps are too many to show", Vec::new());
        }
        if !self.story.tree.is_empty() {
            add("The tree of factors", pictures::tree(&self.story.tree));
        }
        add("The result", self.factorization.to_string().lines().map(str::to_owned).collect());
        sections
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

impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, section) in self.sections().iter().enumerate() {
            write!(out, "{}{}", if index > 0 { "\n\n" } else { "" }, section.title)?;
            let drawing = section.polygon.iter().flat_map(pictures::characters);
            drawing.chain(section.details.iter().cloned()).try_for_each(|line| write!(out, "\n   {line}"))?;
        }
        Ok(())
    }
}
