//! Scripts for gp, Sage and Magma. Each defines the field, sets `result` to the keys of the JSON, and adds it to `results`.

use serde::Deserialize;
use serde_json::Value;

use super::dialect::Dialect;
use super::groups::Groups;
use super::local::LatestField;
use super::record::{Kind, Record, checked_key, not_a_result};
use super::values::{Known, Values};
use super::{definitions, gp};
use crate::Result;

struct Script<'a> {
    dialect: Dialect,
    record: &'a Record,
    values: Values<'a>,
}

/// The definitions, and the result.
pub(super) fn write(dialect: Dialect, record: &Record, latest: &mut LatestField) -> Result<(String, String)> {
    let mut script = Script { dialect, record, values: Values::new(dialect, record, latest)? };
    let generators = script.values.names.spellings().count();
    let factors = record.list("factors").map(|factors| script.factors(factors)).transpose()?;
    let groups = Groups::of(record)?.map(|groups| groups.definitions(dialect));
    let body = factors.or(groups).unwrap_or_default() + &script.result()?;
    let Values { names, tower, digits, .. } = &script.values;
    let variables: Vec<_> = names.spellings().skip(generators).map(str::to_owned).collect();
    let definitions = match dialect {
        Dialect::Gp => gp::definitions(tower, &variables),
        Dialect::Sage => definitions::sage(tower, &variables, *digits),
        Dialect::Magma => definitions::magma(tower, &variables, *digits),
    };
    Ok((definitions, body))
}

/// The entries, each on a line of its own that is indented `depth` times.
fn lines(entries: &[String], separator: &str, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    format!("\n{indent}{}\n{}", entries.join(&format!("{separator}\n{indent}")), &indent[2..])
}

fn known(item: &Value) -> Known<'static> {
    item["precision"].as_i64().map_or(Known::Exactly, Known::Digits)
}

impl Script<'_> {
    /// Sets `factors`, in the form that the system's own factorizations have.
    fn factors(&mut self, factors: &[Value]) -> Result<String> {
        let dialect = self.dialect;
        let row = |factor: &Value| {
            let (text, count) =
                factor["poly"].as_str().zip(factor["multiplicity"].as_u64()).ok_or_else(not_a_result)?;
            let g = self.values.write(Kind::Polynomial, text, known(factor))?;
            let [open, close] = dialect.choose([["", ""], ["(", ")"], ["<", ">"]]);
            Ok(format!("{open}{g}, {count}{close}"))
        };
        let rows = factors.iter().map(row).collect::<Result<Vec<_>>>()?;
        let list =
            if rows.is_empty() { String::new() } else { lines(&rows, dialect.choose([";", ",", ","]), 1) };
        Ok(match dialect {
            Dialect::Gp if rows.is_empty() => "factors = matrix(0, 2);\n".to_owned(),
            Dialect::Gp => format!("{{factors = Mat([{list}]);}}\n"),
            Dialect::Sage => format!("factors = [{list}]\n"),
            Dialect::Magma => format!("factors := [{list}];\n"),
        })
    }

    fn result(&mut self) -> Result<String> {
        let record = self.record;
        let (mut input_precision, mut entries) = (record.input_precision(), Vec::new());
        if record.is_splitting_field() {
            // The input is written over the splitting field, whose digits are e times as many.
            let e = record.0.get("e").and_then(Value::as_i64).unwrap_or(1);
            input_precision.iter_mut().flatten().for_each(|digits| *digits = digits.saturating_mul(e));
        }
        for (key, item) in record.answer() {
            let written = match (key, item) {
                ("input", _) => self.value(key, item, Known::Each(&input_precision))?,
                ("inputs", _) => {
                    let inputs =
                        record.inputs().into_iter().map(|(f, known)| self.value(key, f, Known::Each(&known)));
                    let inputs = inputs.collect::<Result<Vec<_>>>()?;
                    self.list(&inputs.join(", "))
                }
                ("unit", _) if !input_precision.is_empty() => {
                    let digits = self.values.local()?.unit_digits(record)?;
                    self.value(key, item, digits.map_or(Known::Exactly, Known::Digits))?
                }
                (_, Value::Array(list)) if list.first().is_some_and(Value::is_object) => {
                    let row = |(index, item)| self.object(item, (key == "factors").then_some(index));
                    let rows = list.iter().enumerate().map(row).collect::<Result<Vec<_>>>()?;
                    self.list(&lines(&rows, ",", 2))
                }
                _ => self.value(key, item, Known::Exactly)?,
            };
            entries.push(self.entry(key, &written)?);
        }
        let result = self.map(&lines(&entries, self.dialect.choose([";", ",", ","]), 1));
        Ok(match self.dialect {
            Dialect::Gp => format!("{{result = {result};}}\nlistput(~results, result);\n"),
            Dialect::Sage => format!("result = {result}\nresults.append(result)\n"),
            Dialect::Magma => format!("result := {result};\nAppend(~results, result);\n"),
        })
    }

    fn entry(&self, key: &str, value: &str) -> Result<String> {
        let key = checked_key(key)?;
        Ok(match self.dialect {
            Dialect::Gp => format!("\"{key}\", {value}"),
            Dialect::Sage => format!("\"{key}\": {value}"),
            Dialect::Magma => format!("<\"{key}\", {value}>"),
        })
    }

    fn map(&self, entries: &str) -> String {
        let [open, close] = self.dialect.choose([["Map(Mat([", "]))"], ["{", "}"], ["keyed(", ")"]]);
        let entries = if self.dialect == Dialect::Magma { &self.list(entries) } else { entries };
        format!("{open}{entries}{close}")
    }

    fn list(&self, entries: &str) -> String {
        match self.dialect {
            Dialect::Magma if entries.starts_with('\n') => format!("[*{entries}*]"),
            Dialect::Magma => format!("[* {entries} *]"),
            _ => format!("[{entries}]"),
        }
    }

    /// The polynomial of a factor is not written again: it is taken from that `row` of `factors`.
    fn object(&mut self, object: &Value, row: Option<usize>) -> Result<String> {
        let mut entries = Vec::new();
        for (key, item) in object.as_object().ok_or_else(not_a_result)? {
            let written = match (key.as_str(), row) {
                ("poly", Some(row)) => self.dialect.choose([
                    format!("factors[{}, 1]", row + 1),
                    format!("factors[{row}][0]"),
                    format!("factors[{}][1]", row + 1),
                ]),
                ("embedding", _) => {
                    self.value(key, item, Known::Each(&self.record.embedding_precision(object)))?
                }
                ("contains", _) => self.positions(item)?,
                ("poly", _) if object.get("embedding").is_some() => self.in_same_ring(item)?,
                ("poly" | "root", _) => self.value(key, item, known(object))?,
                _ => self.value(key, item, Known::Exactly)?,
            };
            entries.push(self.entry(key, &written)?);
        }
        Ok(self.map(&entries.join(self.dialect.choose(["; ", ", ", ", "]))))
    }

    /// An exact polynomial, in the variable of those before it.
    fn in_same_ring(&mut self, item: &Value) -> Result<String> {
        let text = self.values.names.in_latest_variable(item.as_str().ok_or_else(not_a_result)?)?;
        self.values.write(Kind::Polynomial, &text, Known::Exactly)
    }

    /// Places in a list, which gp and Magma count from 1.
    fn positions(&self, list: &Value) -> Result<String> {
        let first = self.dialect.choose([1, 0, 1]);
        let places = Vec::<u32>::deserialize(list).map_err(|_| not_a_result())?;
        Ok(self.list(
            &Vec::from_iter(places.into_iter().map(|place| (u64::from(place) + first).to_string()))
                .join(", "),
        ))
    }

    fn value(&mut self, key: &str, item: &Value, known: Known) -> Result<String> {
        Ok(match item {
            Value::Null => self.dialect.choose(["[]", "None", "false"]).to_owned(),
            Value::Bool(true) => self.dialect.choose(["1", "True", "true"]).to_owned(),
            Value::Bool(false) => self.dialect.choose(["0", "False", "false"]).to_owned(),
            Value::Number(number) => number.to_string(),
            Value::String(_) if key == "residual_polynomials" => self.in_same_ring(item)?,
            Value::String(text) => self.values.write(Kind::of(key, text), text, known)?,
            Value::Object(_) => self.object(item, None)?,
            Value::Array(list) => {
                let entry = |item| self.value(key, item, Known::Exactly);
                let entries = list.iter().map(entry).collect::<Result<Vec<_>>>()?;
                self.list(&entries.join(", "))
            }
        })
    }
}
