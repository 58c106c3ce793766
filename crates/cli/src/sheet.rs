//! Finishes CSV output: adds the columns of the input's table, and protects cells from spreadsheets.

use std::collections::HashMap;

use crate::columns::{Columns, Names, abridged};

/// A spreadsheet shows a longer integer rounded, and saves it so.
const SAFE_DIGITS: usize = 11;
/// Excel's limit for a string in a formula is 255.
const STRING_CHARS: usize = 250;
/// A longer cell fits in no formula, and no spreadsheet takes it for a number.
const FORMULA_BYTES: usize = 4000;
const FORMULA_SIGNS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub struct Sheet {
    is_for_spreadsheet: bool,
    /// The place of each carried column, once the header is written.
    places: Option<HashMap<String, usize>>,
    has_warned: bool,
}

impl Sheet {
    pub fn new(is_for_spreadsheet: bool) -> Self {
        Sheet { is_for_spreadsheet, places: None, has_warned: false }
    }

    /// Appends `rows` to `out`, each with these `columns`. The first rows start with the header. The result is a
    /// warning, if a column has no place.
    pub fn write(&mut self, rows: &str, columns: &Columns, out: &mut Vec<u8>) -> Option<String> {
        let has_header = self.places.is_none();
        let names = || columns.0.iter().map(|(name, _)| name);
        let places = self.places.get_or_insert_with(|| names().cloned().zip(0..).collect());
        let (mut carried, mut warning) = (vec![""; places.len()], None);
        for (name, cell) in &columns.0 {
            match places.get(name) {
                Some(&place) => carried[place] = cell.text(),
                None if std::mem::replace(&mut self.has_warned, true) => {}
                None => {
                    warning = Some(format!(
                        "warning: the table has only the keys of its first row, and not `{}`; --json keeps all\n",
                        abridged(name, 40)
                    ));
                }
            }
        }
        if carried.is_empty() && !self.is_for_spreadsheet {
            out.extend_from_slice(rows.as_bytes());
            return warning;
        }
        if has_header && self.is_for_spreadsheet {
            // Without the mark, Excel reads a legacy code page.
            out.extend_from_slice("\u{feff}".as_bytes());
        }
        let protect: fn(&str) -> String = if self.is_for_spreadsheet { as_text } else { without_formula };
        let names: Vec<_> = names().map(String::as_str).collect();
        let mut writer = csv::WriterBuilder::new().buffer_capacity(256).flexible(true).from_writer(out);
        let reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(rows.as_bytes());
        for (index, row) in reader.into_records().enumerate() {
            let row = row.expect("the exporter writes valid rows");
            let cells: Vec<_> = if has_header && index == 0 {
                let mut taken = Names::default();
                row.iter().chain(names.iter().copied()).map(|name| protect(&taken.claim(name))).collect()
            } else {
                row.iter().chain(carried.iter().copied()).map(protect).collect()
            };
            writer.write_record(cells).expect("a vector takes every byte");
        }
        warning
    }
}

/// The exporter's own rule, for the cells that it has not seen.
fn without_formula(cell: &str) -> String {
    let is_formula = cell.starts_with(FORMULA_SIGNS) && cell.parse::<f64>().is_err();
    if is_formula { format!(" {cell}") } else { cell.to_owned() }
}

/// Writes a cell that might pass for a date or lose digits as a formula whose value is its text.
fn as_text(cell: &str) -> String {
    let text = cell.trim_start();
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_safe_integer = digits.len() <= SAFE_DIGITS
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && (text == "0" || !digits.starts_with('0'));
    let may_convert =
        text.contains(|c: char| c.is_ascii_digit()) && !text.contains(['^', '*', '_', '[', '\n']);
    if is_safe_integer || !may_convert || text.len() > FORMULA_BYTES {
        return without_formula(cell);
    }
    let characters: Vec<_> = text.chars().collect();
    let strings: Vec<_> =
        characters.chunks(STRING_CHARS).map(|part| String::from_iter(part).replace('"', "\"\"")).collect();
    format!("=\"{}\"", strings.join("\"&\""))
}
