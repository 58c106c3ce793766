//! The rows and the counts of a list of extensions, for the terminal.

use std::fmt::{self, Formatter};

use super::digits::Digits;
use super::galois_text::identity;
use super::rendering::to_text;
use super::text::{Report, Show, Style, reported};
use crate::Result;
use crate::task::counted;
use crate::task::extensions::{Count, Extension, GroupCount, GroupSummary};
use crate::value::Number;

reported!(Count, Extension, GroupCount, GroupSummary);

impl Show for Extension {
    fn show(&self, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
        let Extension { poly, e, f, disc_exponent, .. } = self;
        let (poly, automorphisms) = (style.of(poly), counted(self.automorphisms, "automorphism"));
        write!(out, "{poly}  # e = {e}, f = {f}, discriminant exponent {disc_exponent}, {automorphisms}")?;
        self.group().map_or(Ok(()), |group| write!(out, ", group {}", style.of(group)))
    }
}

impl Show for GroupSummary {
    fn show(&self, out: &mut Formatter<'_>, _: Style) -> fmt::Result {
        let group = identity(self.name(), self.transitive(), self.order());
        write!(out, "{group}, slope content {}", self.slope_content())
    }
}

fn numbers(out: &mut Formatter<'_>, extensions: &Number, classes: Option<&Number>) -> fmt::Result {
    let plural = if extensions.to_i128() == Some(1) { "" } else { "s" };
    write!(out, ": {extensions} extension{plural}")?;
    match classes {
        Some(classes) if classes.to_i128() == Some(1) => write!(out, " in 1 isomorphism class"),
        Some(classes) => write!(out, " in {classes} isomorphism classes"),
        None => write!(out, ", in too many isomorphism classes to count"),
    }
}

impl Show for Count {
    fn show(&self, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
        write!(out, "degree {} over {}", self.degree, Style(None).of(&self.field))?;
        numbers(out, self.extensions(), self.classes())?;
        self.groups().into_iter().flatten().try_for_each(|group| write!(out, "\n  {}", style.of(group)))
    }
}

impl Show for GroupCount {
    fn show(&self, out: &mut Formatter<'_>, _: Style) -> fmt::Result {
        let lead = if self.name().or(self.transitive()).is_none() { "other groups " } else { "" };
        write!(out, "{lead}{}", identity(self.name(), self.transitive(), self.order()))?;
        numbers(out, self.extensions(), Some(self.classes()))
    }
}
