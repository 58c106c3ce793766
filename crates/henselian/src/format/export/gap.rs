//! A script for GAP, which takes a Galois group. It has no local fields, so polynomials and fields are strings.

use serde_json::Value;

use super::groups::Groups;
use super::record::{Kind, Record, checked_key, checked_text, not_a_result};
use crate::{Error, Permutation, Ratio, Result};

/// What a document starts with.
pub(super) const OPENING: &str = "results := [];;\n";

/// Sets `group`, `inertia` and `wild_inertia`, and `result` to a record with these and the keys of the JSON.
pub(super) fn write(record: &Record) -> Result<String> {
    let groups =
        Groups::of(record)?.ok_or_else(|| Error::invalid("the format gap is only for Galois groups"))?;
    let (mut text, mut entries) = (String::new(), vec![format!("field := {}", quoted(record.field_name())?)]);
    for (name, generators) in &groups.each {
        let list = Vec::from_iter(generators.iter().map(Permutation::to_string)).join(", ");
        text += &match *name {
            "group" => format!("group := Group([{list}], ());;\n"),
            _ => format!("{name} := Subgroup(group, [{list}]);;\n"),
        };
        entries.push(format!("{name} := {name}"));
    }
    for (key, item) in record.answer() {
        match key {
            "inertia" | "wild_inertia" => {}
            "generators" => entries.push("generators := GeneratorsOfGroup(group)".to_owned()),
            _ => entries.push(entry(key, item)?),
        }
    }
    Ok(format!("{text}result := rec(\n  {}\n);;\nAdd(results, result);;\n", entries.join(",\n  ")))
}

fn quoted(text: &str) -> Result<String> {
    Ok(format!("\"{}\"", checked_text(text)?))
}

fn entry(key: &str, item: &Value) -> Result<String> {
    Ok(format!("{} := {}", checked_key(key)?, value(key, item)?))
}

fn value(key: &str, item: &Value) -> Result<String> {
    let joined = |parts: Result<Vec<String>>| parts.map(|parts| parts.join(", "));
    Ok(match item {
        Value::Null => "fail".to_owned(),
        Value::Bool(_) | Value::Number(_) => item.to_string(),
        Value::String(text) if Kind::of(key, text) == Kind::Number => {
            text.parse::<Ratio>().map_err(|_| not_a_result())?.to_string()
        }
        Value::String(text) => quoted(text)?,
        Value::Array(list) => format!("[{}]", joined(list.iter().map(|item| value(key, item)).collect())?),
        Value::Object(keys) => {
            format!("rec({})", joined(keys.iter().map(|(key, item)| entry(key, item)).collect())?)
        }
    })
}
