//! The steps of a run, as text and as a picture.

use std::fmt;

use super::digits::Digits;
use super::pictures;
use super::rendering::to_text;
use super::text::{Report, Show, Style, reported};
use crate::Result;
use crate::task::{Explanation, Step};

impl Explanation {
    /// The steps, the polygons and the tree as one SVG document.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^3 + 2x + 4")?;
    /// let explanation = henselian::Options::new().explain(&f)?;
    /// assert!(explanation.svg().starts_with("<svg"));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn svg(&self) -> String {
        pictures::svg(&self.sections(Style(Some(Digits::Balanced))))
    }

    /// The steps with their numbers, and then the tree and the result.
    fn sections(&self, style: Style) -> Vec<Step> {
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
        if !self.tree.is_empty() {
            add("The tree of factors", pictures::tree(&self.tree));
        }
        add("The result", style.of(&self.factorization).to_string().lines().map(str::to_owned).collect());
        sections
    }
}

reported!(Explanation);

impl Show for Explanation {
    fn show(&self, out: &mut fmt::Formatter<'_>, style: Style) -> fmt::Result {
        for (index, section) in self.sections(style).iter().enumerate() {
            write!(out, "{}{}", if index > 0 { "\n\n" } else { "" }, section.title)?;
            let drawing = section.polygon.iter().flat_map(pictures::characters);
            drawing.chain(section.details.iter().cloned()).try_for_each(|line| write!(out, "\n   {line}"))?;
        }
        Ok(())
    }
}
