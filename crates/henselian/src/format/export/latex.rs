//! LaTeX.

use serde_json::Value;

use super::greek;
use super::groups::Groups;
use super::local::LatestField;
use super::record::{Record, checked_key, checked_text, is_name, tokens};
use super::sums::{Style, with_error};
use crate::Result;
use crate::syntax::{FieldSyntax, Ground, Suffix};

const LATEX: Style = Style { brackets: ["\\left(", "\\right)"], times: " ", exponent: ["^{", "}"] };

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit())
}

/// The index and the radicand of a name such as `sqrt2`, `sqrt_minus3`, `cbrt_t` or `root5of2`.
fn radical(name: &str) -> Option<(&str, String)> {
    let short =
        [("sqrt", "2"), ("cbrt", "3")].iter().find_map(|(word, n)| Some((*n, name.strip_prefix(word)?)));
    let (index, rest) = short.or_else(|| name.strip_prefix("root")?.split_once("of"))?;
    let bare = rest.strip_prefix('_').unwrap_or(rest);
    let (sign, radicand) = bare.strip_prefix("minus").map_or(("", bare), |positive| ("-", positive));
    let radicand = radicand.strip_prefix('_').unwrap_or(radicand);
    let is_symbol = is_name(radicand) && rest.starts_with('_') && !radicand.contains('_');
    (is_number(index) && (is_number(radicand) || is_symbol)).then(|| (index, format!("{sign}{radicand}")))
}

/// A letter, Latin or Greek, or else a word.
fn letters(word: &str) -> String {
    let greek = word.parse().ok().and_then(greek::name_of).or(greek::is_name(word).then_some(word));
    let in_text = |c: char| match greek::name_of(c) {
        Some(letter) => format!("$\\{letter}$"),
        None if c == '_' => "\\_".to_owned(),
        None => c.to_string(),
    };
    match greek {
        Some(letter) => format!("\\{letter}"),
        None if is_number(word) || word.len() == 1 && word != "_" => word.to_owned(),
        None => format!("\\text{{{}}}", word.chars().map(in_text).collect::<String>()),
    }
}

/// Digits at the end, or what follows the underscore after one letter, are a subscript.
fn subscripted(name: &str) -> String {
    let is_letter = |word: &str| word.chars().count() == 1 || greek::is_name(word);
    let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let (stem, subscript) = match name.split_once('_') {
        Some((stem, subscript)) if is_letter(stem) && !subscript.is_empty() => (stem, subscript),
        _ if digits.is_empty() || stem.is_empty() => return letters(name),
        _ => (stem.strip_suffix('_').unwrap_or(stem), digits),
    };
    format!("{}_{{{}}}", letters(stem), letters(subscript))
}

fn name(name: &str) -> String {
    let Some((index, radicand)) = radical(name) else { return subscripted(name) };
    let index = if index == "2" { String::new() } else { format!("[{index}]") };
    let (sign, radicand) = radicand.split_at(usize::from(radicand.starts_with('-')));
    format!("\\sqrt{index}{{{sign}{}}}", subscripted(radicand))
}

/// Whether the name of a generator already says what its modulus is.
fn defines_itself(generator: &str, modulus: &str) -> bool {
    radical(generator).is_some_and(|(index, radicand)| match radicand.strip_prefix('-') {
        Some(positive) => modulus == format!("{generator}^{index} + {positive}"),
        None => modulus == format!("{generator}^{index} - {radicand}"),
    })
}

/// The sum inside one pair of brackets.
#[derive(Default)]
struct Sum {
    done: String,
    /// The factors of the last term, each with the form that it takes without its brackets.
    factors: Vec<(String, String)>,
    /// The `/` or `^` that waits for its right operand.
    operator: Option<char>,
    numerator: Option<String>,
}

impl Sum {
    fn product(&mut self) -> String {
        match &std::mem::take(&mut self.factors)[..] {
            [(_, bare)] => bare.clone(),
            factors => factors.iter().map(|(full, _)| full.as_str()).collect::<Vec<_>>().join(" "),
        }
    }

    fn close_fraction(&mut self) {
        if let Some(numerator) = self.numerator.take() {
            let fraction = format!("\\frac{{{numerator}}}{{{}}}", self.product());
            self.factors.push((fraction.clone(), fraction));
        }
    }

    fn push(&mut self, full: String, bare: String) {
        match (self.operator.take(), self.factors.last_mut()) {
            (Some('^'), Some(base)) => {
                *base = (format!("{}^{{{bare}}}", base.0), format!("{}^{{{bare}}}", base.0))
            }
            _ => self.factors.push((full, bare)),
        }
    }

    fn end_term(&mut self) {
        self.close_fraction();
        let factors: Vec<_> = self.factors.drain(..).map(|(full, _)| full).collect();
        self.done.push_str(&factors.join(" "));
    }
}

fn expression(text: &str) -> Result<String> {
    let (mut outer, mut sum) = (Vec::new(), Sum::default());
    for token in tokens(text)? {
        match token {
            "(" => outer.push(std::mem::take(&mut sum)),
            ")" => {
                sum.end_term();
                let inner = std::mem::replace(&mut sum, outer.pop().unwrap_or_default()).done;
                sum.push(format!("\\left({inner}\\right)"), inner);
            }
            "*" => sum.close_fraction(),
            "/" => {
                sum.close_fraction();
                sum.numerator = Some(sum.product());
            }
            "^" => sum.operator = Some('^'),
            " " | "+" | "-" => {
                sum.end_term();
                sum.done.push_str(token);
            }
            _ if is_name(token) => sum.push(name(token), name(token)),
            _ => sum.push(token.to_owned(), token.to_owned()),
        }
    }
    sum.end_term();
    Ok(sum.done)
}

/// The field, and the uniformizer in which its precision is counted.
fn field(syntax: &FieldSyntax) -> Result<(String, String)> {
    let (mut field, mut uniformizer) = match &syntax.ground {
        Ground::Rationals => ("\\mathbb{Q}".to_owned(), String::new()),
        Ground::Integers => ("\\mathbb{Z}".to_owned(), String::new()),
        Ground::Finite(p) => (format!("\\mathbb{{F}}_{{{p}}}"), String::new()),
        Ground::Residues(n) => (format!("\\mathbb{{Z}}/{n}\\mathbb{{Z}}"), String::new()),
        Ground::Padic(p) => (format!("\\mathbb{{Q}}_{{{p}}}"), p.to_string()),
    };
    for suffix in &syntax.suffixes {
        let generator = suffix.generator().map(name).unwrap_or_default();
        let (text, own) = match suffix {
            Suffix::Completion(generators) => {
                let prime = generators.iter().map(|a| expression(a.source())).collect::<Result<Vec<_>>>()?;
                (format!("_{{({})}}", prime.join(", ")), "\\mathfrak{p}".to_owned())
            }
            Suffix::Algebraic { modulus, generator: plain } => {
                let text = if defines_itself(plain, modulus.source()) {
                    format!("({generator})")
                } else {
                    format!("[{generator}]/({})", expression(modulus.source())?)
                };
                (text, "\\mathfrak{p}".to_owned())
            }
            Suffix::Laurent(_) => (format!("(({generator}))"), generator),
            Suffix::RationalFunctions(_) => (format!("({generator})"), String::new()),
        };
        (field, uniformizer) = (field + &text, own);
    }
    Ok((field, uniformizer))
}

fn value(item: &Value) -> Result<String> {
    Ok(match item {
        Value::String(text) => {
            match text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')?.split_once(", ")) {
                Some((p, generator)) => {
                    format!("\\left({},\\ {}\\right)", expression(p)?, expression(generator)?)
                }
                None => expression(text)?,
            }
        }
        Value::Array(list) => {
            format!("\\left[{}\\right]", list.iter().map(value).collect::<Result<Vec<_>>>()?.join(",\\ "))
        }
        Value::Object(keys) => {
            let entry = |(key, item): (&String, _)| Ok(format!("{} = {}", word(key)?, value(item)?));
            format!("\\left({}\\right)", keys.iter().map(entry).collect::<Result<Vec<_>>>()?.join(",\\ "))
        }
        Value::Number(number) => number.to_string(),
        Value::Bool(answer) => format!("\\text{{{answer}}}"),
        Value::Null => "\\text{none}".to_owned(),
    })
}

fn word(key: &str) -> Result<String> {
    Ok(format!("\\text{{{}}}", checked_key(key)?.replace('_', " ")))
}

fn big_o(uniformizer: &str, digits: i64) -> String {
    format!("O({uniformizer}^{{{digits}}})")
}

/// The input, with the `O(…)` of each inexact coefficient.
fn input(record: &Record, uniformizer: &str, latest: &mut LatestField) -> Result<String> {
    inexact(
        record,
        record.0.get("input").unwrap_or(&Value::Null),
        &record.input_precision(),
        uniformizer,
        latest,
    )
}

fn inexact(
    record: &Record,
    input: &Value,
    known: &[Option<i64>],
    uniformizer: &str,
    latest: &mut LatestField,
) -> Result<String> {
    let Some(text) = input.as_str().filter(|_| !known.is_empty()) else { return value(input) };
    let (coefficients, variable) = latest.named(record.base_name())?.coefficients(text, known.len())?;
    let mut shown = coefficients.iter().map(|c| expression(&c.to_string())).collect::<Result<Vec<_>>>()?;
    for (c, digits) in shown.iter_mut().zip(known) {
        if let Some(digits) = digits {
            *c = with_error(c, &big_o(uniformizer, *digits));
        }
    }
    Ok(LATEX.polynomial(&shown, &name(variable)))
}

/// A name such as `C2^3:C7`, `C4xC2`, `C2 wr C4` or `SL(2,3)`.
fn group_name(name: &str) -> Result<String> {
    let (mut rest, mut shown) = (checked_text(name)?, String::new());
    let take = |rest: &mut &str, is_part: fn(&char) -> bool| {
        let part: String = rest.chars().take_while(is_part).collect();
        *rest = &rest[part.len()..];
        part
    };
    while let Some(first) = rest.chars().next() {
        let word =
            if "xo".contains(first) { String::new() } else { take(&mut rest, char::is_ascii_alphabetic) };
        if word.is_empty() {
            rest = &rest[first.len_utf8()..];
        }
        shown += &match (word.as_str(), first) {
            ("", 'x') => " \\times ".to_owned(),
            ("", 'o') => " \\circ ".to_owned(),
            ("wr", _) => "\\wr".to_owned(),
            ("", ':') => " \\rtimes ".to_owned(),
            ("", '^' | '_') => format!("{first}{{{}}}", take(&mut rest, char::is_ascii_digit)),
            ("", _) => first.to_string(),
            _ => {
                let letters = if word.len() == 1 { word } else { format!("\\mathrm{{{word}}}") };
                match take(&mut rest, char::is_ascii_digit) {
                    digits if digits.is_empty() => letters,
                    digits => format!("{letters}_{{{digits}}}"),
                }
            }
        };
    }
    Ok(shown)
}

/// The name, the label and the order of a group, whose keys `get` gives.
fn group<'a>(get: impl Fn(&str) -> Option<&'a Value>) -> Result<String> {
    let text = |key| get(key).and_then(Value::as_str);
    let mut parts = Vec::from_iter(text("name").map(group_name).transpose()?);
    let label = text("transitive").map(checked_text).transpose()?;
    parts.extend(label.map(|label| label.replace('T', "\\mathrm{T}")));
    parts.push(format!("\\text{{order }} {}", value(get("order").unwrap_or(&Value::Null))?));
    Ok(parts.join(",\\ "))
}

/// The rows of a Galois group after its input, each with its key.
fn galois_rows(record: &Record, groups: &Groups) -> Result<Vec<(&'static str, String)>> {
    let key = |key| record.0.get(key).unwrap_or(&Value::Null);
    let mut rows = vec![("group", group(|key| record.0.get(key))?)];
    if let Some(parts) = record.list("constituents").filter(|parts| parts.len() > 1) {
        let parts = parts.iter().map(|part| group(|key| part.get(key))).collect::<Result<Vec<_>>>()?;
        rows.push(("orbits", parts.join(";\\quad ")));
    }
    for (name, generators) in &groups.each {
        let list = Vec::from_iter(generators.iter().map(ToString::to_string)).join(",\\ ");
        let span = if list.is_empty() { "1".to_owned() } else { format!("\\langle {list} \\rangle") };
        rows.push((if *name == "group" { "permutations" } else { name }, span));
    }
    rows.extend([("slope_content", slope_content(record)?), ("mean_slope", value(key("mean_slope"))?)]);
    Ok(rows)
}

fn slope_content(record: &Record) -> Result<String> {
    let key = |key| record.0.get(key).unwrap_or(&Value::Null);
    let mut content = value(key("slopes"))?;
    for (mark, degree) in [('_', "tame_degree"), ('^', "unramified_degree")] {
        let degree = value(key(degree))?;
        content.extend((degree != "1").then(|| format!("{mark}{{{degree}}}")));
    }
    Ok(content)
}

/// The keys that [`table_rows`] shows.
const TABLE_KEYS: [&str; 9] = [
    "groups",
    "transitive",
    "name",
    "order",
    "slopes",
    "tame_degree",
    "unramified_degree",
    "mean_slope",
    "slope_content",
];

/// The rows for the group of a listed extension, or for the groups of a count.
fn table_rows(record: &Record) -> Result<Vec<String>> {
    if let Some(mean) = record.0.get("mean_slope") {
        let shown = [group(|key| record.0.get(key))?, slope_content(record)?, value(mean)?];
        let keys = ["group", "slope_content", "mean_slope"].into_iter().zip(shown);
        return keys.map(|(key, shown)| Ok(format!("{}\\colon &{shown}", word(key)?))).collect();
    }
    let row = |item: &Value| {
        let (extensions, classes) = (value(&item["extensions"])?, value(&item["classes"])?);
        let group = group(|key| item.get(key))?;
        Ok(format!("{group}\\colon &\\text{{extensions }} {extensions},\\ \\text{{classes }} {classes}"))
    };
    record.list("groups").unwrap_or_default().iter().map(row).collect()
}

/// A factorization is an equation, with a factor on each line. Any other result is a row for each key.
pub(super) fn formula(record: &Record, latest: &mut LatestField) -> Result<String> {
    let (top, top_uniformizer) = field(&record.field()?)?;
    let (field, uniformizer) = field(&FieldSyntax::parse(record.base_name())?)?;
    let approximate = |item: &Value, key: &str| -> Result<String> {
        let error =
            item["precision"].as_i64().map(|digits| format!(" + {}", big_o(&top_uniformizer, digits)));
        Ok(value(&item[key])? + &error.unwrap_or_default())
    };
    let multiplicity = |item: &Value| item["multiplicity"].as_u64().filter(|&count| count > 1);
    let (mut rows, is_whole) = (Vec::new(), record.0.contains_key("unit"));
    if let Some(factors) = record.list("factors").filter(|_| is_whole) {
        let mut unit = value(&record.0["unit"])?;
        if !record.input_precision().is_empty()
            && let Some(digits) = latest.named(record.field_name())?.unit_digits(record)?
        {
            unit = with_error(&unit, &big_o(&uniformizer, digits));
        }
        rows.extend((unit != "1" || factors.is_empty()).then(|| format!("\\left({unit}\\right)")));
        for factor in factors {
            let power = multiplicity(factor).map(|count| format!("^{{{count}}}")).unwrap_or_default();
            rows.push(format!("\\left({}\\right){power}", approximate(factor, "poly")?));
        }
        rows = vec![
            format!("&{}", input(record, &uniformizer, latest)?),
            format!("={{}} &{}", rows.join(" \\\\\n\\cdot{} &")),
        ];
    } else if let Some(groups) = Groups::of(record)? {
        let first = ("input", input(record, &uniformizer, latest)?);
        for (key, shown) in [first].into_iter().chain(galois_rows(record, &groups)?) {
            rows.push(format!("{}\\colon &{shown}", word(key)?));
        }
    } else if let Some(subfields) = record.list("subfields") {
        rows.push(format!("\\text{{subfields of}}\\colon &{}", input(record, &uniformizer, latest)?));
        rows.extend(subfields.is_empty().then(|| "&\\text{none but the base and the whole}".to_owned()));
        for (position, item) in subfields.iter().enumerate() {
            let (poly, e, f, c) = (
                value(&item["poly"])?,
                value(&item["e"])?,
                value(&item["f"])?,
                value(&item["disc_exponent"])?,
            );
            let inside = item["contains"]
                .as_array()
                .into_iter()
                .flatten()
                .map(|place| Ok(format!("M_{{{}}}", value(place)?)));
            let inside = inside.collect::<Result<Vec<_>>>()?.join(", ");
            let contains =
                if inside.is_empty() { inside } else { format!(",\\ \\text{{contains }} {inside}") };
            rows.push(format!(
                "M_{{{position}}}\\colon &{poly},\\quad e = {e},\\ f = {f},\\ c = {c}{contains}"
            ));
        }
    } else {
        rows.extend(record.is_splitting_field().then(|| format!("\\text{{splitting field}}\\colon &{top}")));
        for (key, item) in
            record.answer().filter(|(key, _)| *key != "input_precision" && !TABLE_KEYS.contains(key))
        {
            let shown = match item.as_array().filter(|_| key == "roots") {
                Some(roots) => {
                    let root = |root: &Value| {
                        if root.get("multiplicity").is_none() && root.get("modulus").is_some() {
                            return Ok(format!(
                                "{} \\bmod {}",
                                value(&root["root"])?,
                                value(&root["modulus"])?
                            ));
                        }
                        Ok(approximate(root, "root")?
                            + &multiplicity(root)
                                .map(|count| format!("\\ (\\times {count})"))
                                .unwrap_or_default())
                    };
                    format!(
                        "\\left\\{{{}\\right\\}}",
                        roots.iter().map(root).collect::<Result<Vec<_>>>()?.join(",\\ ")
                    )
                }
                None if key == "input" => input(record, &uniformizer, latest)?,
                None if key == "inputs" => {
                    let shown = |(f, known): (_, Vec<_>)| inexact(record, f, &known, &uniformizer, latest);
                    record.inputs().into_iter().map(shown).collect::<Result<Vec<_>>>()?.join(",\\ ")
                }
                None => value(item)?,
            };
            rows.push(format!("{}\\colon &{shown}", word(key)?));
        }
        rows.extend(table_rows(record)?);
    }
    Ok(format!(
        "\\[\\begin{{aligned}}\n{} \\\\\n&\\text{{over }} {field}\n\\end{{aligned}}\\]\n",
        rows.join(" \\\\\n")
    ))
}
