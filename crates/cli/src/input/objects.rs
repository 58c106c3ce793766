//! The inputs in JSON values.

use serde::de::IgnoredAny;

use super::choice::{Content, Wanted};
use super::item::Item;
use super::json::Values;
use super::lines::Line;
use crate::columns::{Cell, Columns, Names};

pub struct Objects {
    values: Values,
    wanted: Wanted,
    /// The key that was read last. An object that lacks it is not searched for something like a polynomial.
    key: Option<String>,
}

fn cell(json: &str) -> Cell {
    serde_json::from_str(json).map_or_else(|_| Cell::Json(json.to_owned()), Cell::Text)
}

/// The members of a valid object. A `serde_json::Map` would sort them, and round long integers.
fn members(object: &str) -> Vec<(String, Cell)> {
    let mut rest = object.strip_prefix('{').unwrap_or_default();
    let mut next = || {
        rest = rest.trim_start_matches([' ', '\t', ',', ':']);
        let mut stream = serde_json::Deserializer::from_str(rest).into_iter::<IgnoredAny>();
        stream.next()?.ok()?;
        let json;
        (json, rest) = rest.split_at(stream.byte_offset());
        Some(cell(json))
    };
    std::iter::from_fn(|| Some((next()?.text().to_owned(), next()?))).collect()
}

/// Takes out of one of our own records the columns that it carried, and its `schema`.
fn take_carried(row: &mut Columns) -> Option<Columns> {
    let schema = row.0.iter().position(|(name, cell)| name == "schema" && matches!(cell, Cell::Json(_)))?;
    row.0.remove(schema);
    let place = row.0.iter().position(|(name, cell)| name == "columns" && matches!(cell, Cell::Json(_)));
    Some(Columns(place.map(|place| members(row.0.remove(place).1.text())).unwrap_or_default()))
}

impl Objects {
    pub fn new(values: Values, wanted: Wanted) -> Self {
        Objects { values, wanted, key: None }
    }

    fn item(&mut self, line: u64, json: String) -> Item {
        if self.wanted.content == Content::StoredResults {
            let carried = json.contains("\"columns\"").then(|| take_carried(&mut Columns(members(&json))));
            return Item {
                columns: carried.flatten().unwrap_or_default(),
                ..Item::new(Some(line), Ok(json))
            };
        }
        if let Err(error) = serde_json::from_str::<IgnoredAny>(&json) {
            // Its position counts from the start of the value.
            let cause = error.to_string();
            let cause = cause.split(" at line ").next().unwrap_or_default();
            return Item::invalid(line, format!("this is not valid JSON: {cause}"));
        }
        match cell(&json) {
            Cell::Json(_) if json.starts_with('{') => self.object(line, Columns(members(&json))),
            Cell::Json(_) if json.starts_with(char::is_alphabetic) => {
                Item::invalid(line, format!("`{}` is no {}", json.trim(), self.wanted.content.noun()))
            }
            cell if self.is_coefficient(cell.text()) => Item::invalid(
                line,
                "each entry of an array is an input; write one list of coefficients as [[1, 0, -2]]".into(),
            ),
            cell => Item::new(Some(line), Ok(self.wanted.spelled(cell.text()))),
        }
    }

    /// Whether the array around this entry may be meant as one polynomial.
    fn is_coefficient(&self, entry: &str) -> bool {
        self.wanted.has_order
            && self.values.is_in_array()
            && entry.chars().all(|c| c.is_ascii_digit() || matches!(c, '-' | '/'))
    }

    fn object(&mut self, line: u64, mut row: Columns) -> Item {
        let carried = take_carried(&mut row);
        let place = |key: &str| row.0.iter().position(|(name, _)| name == key);
        let is_settled = self.wanted.is_settled_by(&row);
        let noun = self.wanted.content.noun();
        let choice = match &self.key {
            _ if carried.is_some() && place("error").is_some() => {
                row.0.clear();
                Err(Item::invalid(line, format!("this is the record of an error, and holds no {noun}")))
            }
            Some(key) if !is_settled => place(key)
                .map(|place| self.wanted.choice_at(&row, place))
                .ok_or_else(|| Item::invalid(line, format!("the object has no key `{key}`"))),
            _ => self.wanted.choose(&row).map_err(|failure| Item::new(Some(line), Err(failure))),
        };
        let mut item = match choice {
            Ok(choice) => {
                self.key = Some(row.0[choice.input].0.clone());
                self.wanted.item(line, row, choice)
            }
            Err(item) => Item { columns: row, ..item },
        };
        let mut taken = Names::default();
        let all = carried.unwrap_or_default().0.into_iter().chain(item.columns.0);
        item.columns = Columns(all.map(|(name, cell)| (taken.claim(&name), cell)).collect());
        item
    }
}

impl Iterator for Objects {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let Line { number, text } = self.values.next()?;
        Some(match text {
            Ok(json) => self.item(number, json),
            failure => Item::new(Some(number), failure),
        })
    }
}
