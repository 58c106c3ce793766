//! CSV.

use serde_json::{Map, Value};

use super::groups::Groups;
use super::record::Record;
use crate::Result;
use crate::value::Field;

/// The input with its `O(…)` terms, where it has any.
const INEXACT_INPUT: &str = "inexact_input";
/// The place of a subfield in its list, to which `contains` refers.
const POSITION: &str = "position";

/// For each kind of result: a key that only it has, and its columns. Where that key holds a list of
/// objects, each has a row. Programs rely on the order, so a new column goes at the end.
const COLUMNS: &[(&str, &[&str])] = &[
    (
        "factors",
        &[
            "field",
            "input",
            "unit",
            "poly",
            "degree",
            "multiplicity",
            "precision",
            "e",
            "f",
            "disc_exponent",
            "index",
            INEXACT_INPUT,
        ],
    ),
    (
        "wild_inertia",
        &[
            "field",
            "input",
            "degree",
            "order",
            "transitive",
            "name",
            "slope_content",
            "slopes",
            "tame_degree",
            "unramified_degree",
            "mean_slope",
            "orbit_groups",
            "generators",
            "inertia_order",
            "inertia_generators",
            "wild_inertia_order",
            "wild_inertia_generators",
            INEXACT_INPUT,
        ],
    ),
    ("count", &["field", "input", "count", "complete", "root", "modulus", "multiplicity", "probable_primes"]),
    (
        "roots",
        &["field", "input", "complete", "root", "multiplicity", "precision", INEXACT_INPUT, "integral"],
    ),
    (
        "subfields",
        &[
            "field",
            "input",
            POSITION,
            "poly",
            "degree",
            "e",
            "f",
            "disc_exponent",
            "contains",
            "embedding",
            "precision",
            "canonical",
            INEXACT_INPUT,
        ],
    ),
    ("irreducible", &["field", "input", "irreducible", INEXACT_INPUT, "absolute"]),
    ("isomorphic", &["field", "inputs", "isomorphic", INEXACT_INPUT]),
    ("messages", &["field", "word", "errors", "poly", "distance"]),
    (
        "basis",
        &[
            "field",
            "input",
            "discriminant",
            "index",
            "maximal",
            "genus",
            "basis",
            "probable_primes",
            "cofactor",
            "ideals",
            "discriminant_ideal",
            "discriminant_norm",
        ],
    ),
    ("prime", &["field", "input", "prime", "e", "f", "generators", "below", "probable_primes"]),
    ("primes", &["field", "input", "primes", "probable_primes"]),
    (
        "galois",
        &[
            "field",
            "base",
            "degree",
            "e",
            "f",
            "disc_exponent",
            "automorphisms",
            "galois",
            "poly",
            "unramified",
            "eisenstein",
            "visible_slopes",
            "indices_of_inseparability",
            "residual_polynomials",
            "associated_inertia",
            "roots_of_unity",
            "discriminant_root",
        ],
    ),
    (
        "mean_slope",
        &[
            "field",
            "poly",
            "e",
            "f",
            "disc_exponent",
            "automorphisms",
            "unramified",
            "eisenstein",
            "transitive",
            "name",
            "order",
            "slopes",
            "tame_degree",
            "unramified_degree",
            "mean_slope",
            "slope_content",
        ],
    ),
    (
        "eisenstein",
        &["field", "poly", "e", "f", "disc_exponent", "automorphisms", "unramified", "eisenstein"],
    ),
    ("groups", &["field", "degree", "extensions", "classes", "transitive", "name", "order"]),
    ("extensions", &["field", "degree", "extensions", "classes"]),
    ("valid", &["valid", "reason"]),
];

/// A splitting field has a row for each root. Its `field` is the splitting field.
const SPLITTING_FIELD: (&str, &[&str]) = (
    "roots",
    &[
        "base",
        "input",
        "field",
        "degree",
        "e",
        "f",
        "disc_exponent",
        "root",
        "multiplicity",
        "precision",
        INEXACT_INPUT,
    ],
);

/// The cells of a Galois group that are not those of its JSON. Permutations are in cycles.
fn group_cells(record: &Record) -> Result<Map<String, Value>> {
    let mut cells = Map::new();
    let Some(groups) = Groups::of(record)? else { return Ok(cells) };
    for (name, generators) in &groups.each {
        let prefix = if *name == "group" { String::new() } else { format!("{name}_") };
        cells.insert(format!("{prefix}generators"), generators.iter().map(ToString::to_string).collect());
        cells.extend(record.0.get(*name).map(|group| (format!("{prefix}order"), group["order"].clone())));
    }
    let label = |part: &Value| match ["transitive", "name"].iter().find(|key| part[key].is_string()) {
        Some(key) => part[key].clone(),
        None => format!("order {}", cell(&part["order"])).into(),
    };
    let parts = record.list("constituents").unwrap_or_default();
    cells.insert("orbit_groups".to_owned(), parts.iter().map(label).collect());
    Ok(cells)
}

fn inexact_input(record: &Record) -> Option<Value> {
    let mut inputs = record.inputs();
    inputs.extend(record.0.get("input").map(|input| (input, record.input_precision())));
    if inputs.iter().all(|(_, known)| known.is_empty()) {
        return None;
    }
    let field = Field::stored(record.base_name()).ok();
    let written = |(input, known): &(&Value, Vec<Option<i64>>)| {
        let text = input.as_str().unwrap_or_default();
        let inexact =
            field.as_ref().and_then(|field| field.polynomial(text).ok()?.with_precisions(known).ok());
        // An empty cell would say that the input is exact.
        inexact.map_or_else(|| format!("{text} + O(?)"), |f| f.to_string())
    };
    Some(inputs.iter().map(written).collect())
}

/// A spreadsheet takes `-x + 1` for a formula, but not after a space.
fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text)
            if text.starts_with(['=', '+', '-', '@', '\t', '\r']) && text.parse::<i64>().is_err() =>
        {
            format!(" {text}")
        }
        Value::String(text) => text.clone(),
        Value::Array(list) => list.iter().map(cell).collect::<Vec<_>>().join("; "),
        other => other.to_string(),
    }
}

fn lines(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().buffer_capacity(256).from_writer(Vec::new());
    rows.into_iter().for_each(|row| writer.write_record(row).expect("the rows have one length"));
    String::from_utf8_lossy(&writer.into_inner().expect("a vector takes every byte")).into_owned()
}

/// The header and the rows. An empty list still has one row, so that no input is lost.
pub(super) fn rows(record: &Record) -> Result<(String, String)> {
    let (key, columns) = match record.is_splitting_field() {
        true => SPLITTING_FIELD,
        false => *COLUMNS.iter().find(|(key, _)| record.0.contains_key(*key)).unwrap_or(&COLUMNS[0]),
    };
    let mut derived = group_cells(record)?;
    let ideal = |generators: &Value| {
        format!("({})", cell(generators).trim_start().replace(";  ", "; ").replace(';', ","))
    };
    derived.extend(
        record.list("ideals").map(|ideals| ("ideals".to_owned(), ideals.iter().map(ideal).collect())),
    );
    let items = record
        .list(match key {
            "prime" => "primes",
            "count" => "roots",
            _ => key,
        })
        .filter(|items| items.first().is_some_and(Value::is_object));
    let (inexact, no) = (inexact_input(record), Value::Bool(false));
    let shared = |column| match column {
        INEXACT_INPUT => inexact.as_ref(),
        "absolute" => record.0.get(column).or(Some(&no)),
        // These keys of the whole describe the field of the input, which is no row.
        "degree" | "e" | "f" | "disc_exponent" if key == "subfields" => None,
        _ => derived.get(column).or(record.0.get(column)),
    };
    let row = |(position, item): (usize, &Value)| {
        let text = |&column| match column {
            POSITION if items.is_some() => position.to_string(),
            _ => item.get(column).or(shared(column)).map(cell).unwrap_or_default(),
        };
        columns.iter().map(text).collect()
    };
    Ok((
        lines([columns.iter().map(|&column| column.to_owned()).collect()]),
        lines(items.unwrap_or(&[Value::Null]).iter().enumerate().map(row)),
    ))
}
