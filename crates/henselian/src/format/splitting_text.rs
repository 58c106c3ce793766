//! The text of a splitting field, for people.

use std::fmt::{self, Formatter};

use super::digits::Digits;
use super::rendering::to_text;
use super::text::{Report, Show, Style, reported};
use crate::Result;
use crate::task::{SplittingField, counted};

reported!(SplittingField);

impl Show for SplittingField {
    fn show(&self, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
        let SplittingField { input, base, field, degree, roots, .. } = self;
        write!(out, "{} over {}: a splitting field of degree {degree}", style.of(input), style.of(base))?;
        if let Some((e, f)) = self.e.zip(self.f) {
            write!(out, ", e = {e}, f = {f}, ")?;
            match self.disc_exponent {
                Some(exponent) => write!(out, "discriminant exponent {exponent}")?,
                None => write!(out, "inseparable")?,
            }
        }
        write!(out, "\n  {field}\n  {}", counted(roots.len(), "root"))?;
        roots.iter().try_for_each(|root| write!(out, "\n    {}", style.of(root)))
    }
}
