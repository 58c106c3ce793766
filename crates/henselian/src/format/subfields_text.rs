//! The subfields of an extension, as a table for people.

use std::fmt::{self, Formatter};

use super::digits::Digits;
use super::rendering::to_text;
use super::text::{Report, Show, Style, reported};
use crate::Result;
use crate::task::{IntermediateField, SubfieldLattice, counted};

reported!(SubfieldLattice, IntermediateField);

impl Show for SubfieldLattice {
    fn show(&self, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
        write!(out, "{}{}", style.of(&self.question), counted(self.subfields.len(), "intermediate field"))?;
        if self.subfields.is_empty() {
            return Ok(());
        }
        let is_local = self.question.field.is_local();
        let heading = ["", "degree", "e", "f", "disc", "polynomial", "contains"].map(str::to_owned);
        let row = |(position, field): (usize, &IntermediateField)| {
            let remark = if field.canonical { "" } else { " (not canonical)" };
            [
                format!("M{position}"),
                field.degree().to_string(),
                field.e().to_string(),
                field.f().to_string(),
                field.disc_exponent().to_string(),
                format!("{}{remark}", style.of(&field.poly)),
                field.contains.iter().map(|inner| format!("M{inner}")).collect::<Vec<_>>().join(" "),
            ]
        };
        let rows: Vec<_> = [heading].into_iter().chain(self.iter().enumerate().map(row)).collect();
        let has_chains = self.iter().any(|field| !field.contains.is_empty());
        let columns =
            (0..7).filter(|column| (is_local || !(2..5).contains(column)) && (has_chains || *column < 6));
        // One long polynomial must not push the last column of every row off the screen.
        let width =
            |column: usize| rows.iter().map(|row| row[column].chars().count()).filter(|&len| len <= 60).max();
        let widths: Vec<_> = columns.map(|column| (column, width(column).unwrap_or(0))).collect();
        for row in &rows {
            let cell = |&(column, width): &(usize, usize)| match column {
                1..5 => format!("  {:>width$}", row[column]),
                _ => format!("  {:width$}", row[column]),
            };
            write!(out, "\n{}", widths.iter().map(cell).collect::<String>().trim_end())?;
        }
        write!(
            out,
            "\n  a root of each polynomial, where {} is the root of the input",
            self.input().variable()
        )?;
        for (row, field) in rows[1..].iter().zip(self) {
            write!(out, "\n  {:1$}  ", row[0], widths[0].1)?;
            show_embedding(field, out, style)?;
        }
        Ok(())
    }
}

fn show_embedding(field: &IntermediateField, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
    write!(out, "{}", style.of(&field.embedding))?;
    match field.precision.filter(|_| style.0 != Some(Digits::Series)) {
        Some(digits) => write!(out, "  (precision {})", field.embedding.field.big_o(digits)),
        None => Ok(()),
    }
}

impl Show for IntermediateField {
    fn show(&self, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
        write!(out, "{} has the root ", style.of(&self.poly))?;
        show_embedding(self, out, style)
    }
}
