//! The cells of a row, by the names of their columns.

use std::borrow::Cow;

/// The characters that one value, and all of them, may take in a caption.
const VALUE_WIDTH: usize = 32;
const CAPTION_WIDTH: usize = 100;

#[derive(Clone)]
pub enum Cell {
    Text(String),
    /// Any other JSON value as it was written, so that a long integer keeps its digits.
    Json(String),
}

impl Cell {
    /// Empty for a null.
    pub fn text(&self) -> &str {
        match self {
            Cell::Json(json) if json == "null" => "",
            Cell::Text(text) | Cell::Json(text) => text,
        }
    }

    fn json(&self) -> Cow<'_, str> {
        match self {
            Cell::Text(text) => quoted(text).into(),
            Cell::Json(json) => json.into(),
        }
    }

    fn is_nested(&self) -> bool {
        matches!(self, Cell::Json(json) if json.starts_with(['[', '{']))
    }
}

/// In the order of the input.
#[derive(Clone, Default)]
pub struct Columns(pub Vec<(String, Cell)>);

impl Columns {
    pub fn bytes(&self) -> usize {
        self.0.iter().map(|(name, cell)| size_of::<(String, Cell)>() + name.len() + cell.text().len()).sum()
    }

    pub fn json(&self) -> String {
        let members: Vec<_> =
            self.0.iter().map(|(name, cell)| format!("{}:{}", quoted(name), cell.json())).collect();
        format!("{{{}}}", members.join(","))
    }

    /// One short line that tells a reader which row this is.
    pub fn caption(&self) -> Option<String> {
        let shown = self.0.iter().filter(|(_, cell)| !cell.text().is_empty() && !cell.is_nested());
        let parts: Vec<_> =
            shown.map(|(name, cell)| format!("{name} = {}", abridged(cell.text(), VALUE_WIDTH))).collect();
        (!parts.is_empty()).then(|| abridged(&parts.join(", "), CAPTION_WIDTH))
    }
}

fn quoted(text: &str) -> String {
    serde_json::to_string(text).expect("strings serialize")
}

/// The start of `text` on one line.
pub fn abridged(text: &str, width: usize) -> String {
    let mut rest = text.chars().map(|c| if c.is_control() || c.is_whitespace() { ' ' } else { c });
    let shown: String = rest.by_ref().take(width).collect();
    if rest.next().is_some() { shown + "..." } else { shown }
}

/// Gives out names, and puts `source_` before one that is already given.
#[derive(Default)]
pub struct Names(std::collections::HashMap<String, usize>);

impl Names {
    pub fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.0.contains_key(&name) {
            let repeats = self.0.entry(wanted.to_owned()).or_default();
            *repeats += 1;
            name = match *repeats {
                1 => format!("source_{wanted}"),
                repeats => format!("source{repeats}_{wanted}"),
            };
        }
        self.0.insert(name.clone(), 0);
        name
    }
}
