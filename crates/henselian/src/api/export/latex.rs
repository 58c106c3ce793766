//! LaTeX.

use serde_json::Value;

use super::record::{Record, checked_key, is_name, tokens};
use crate::Result;
use crate::text::{FieldSyntax, Ground, Suffix};

const GREEK: [&str; 18] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "lambda", "mu", "nu", "xi", "pi",
    "rho", "sigma", "tau", "phi", "omega",
];

fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let letters = match stem {
        _ if GREEK.contains(&stem) => format!("{{\\{stem}}}"),
        _ if stem.len() == 1 && stem != "_" => stem.to_owned(),
        _ => format!("\\text{{{}}}", stem.replace('_', "\\_")),
    };
    if stem == name { letters } else { format!("{letters}_{{{}}}", &name[stem.len()..]) }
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
        Ground::Padic(p) => (format!("\\mathbb{{Q}}_{{{p}}}"), p.to_string()),
    };
    for suffix in &syntax.suffixes {
        let generator = name(suffix.generator());
        let (text, own) = match suffix {
            Suffix::Algebraic { modulus, .. } => {
                (format!("[{generator}]/({})", expression(modulus.source())?), "\\mathfrak{p}".to_owned())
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
        Value::String(text) => expression(text)?,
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

/// A factorization is an equation, with a factor on each line. Any other result is a row for each key.
pub(super) fn formula(record: &Record) -> Result<String> {
    let (field, uniformizer) = field(&record.field()?)?;
    let approximate = |item: &Value, key: &str| -> Result<String> {
        let error = item["precision"].as_i64().map(|digits| format!(" + O({uniformizer}^{{{digits}}})"));
        Ok(value(&item[key])? + &error.unwrap_or_default())
    };
    let multiplicity = |item: &Value| item["multiplicity"].as_u64().filter(|&count| count > 1);
    let (mut rows, is_whole) = (Vec::new(), record.0.contains_key("unit"));
    if let Some(factors) = record.list("factors").filter(|_| is_whole) {
        let unit = value(&record.0["unit"])?;
        rows.extend((unit != "1" || factors.is_empty()).then(|| format!("\\left({unit}\\right)")));
        for factor in factors {
            let power = multiplicity(factor).map(|count| format!("^{{{count}}}")).unwrap_or_default();
            rows.push(format!("\\left({}\\right){power}", approximate(factor, "poly")?));
        }
        rows = vec![
            format!("&{}", value(record.0.get("input").unwrap_or(&Value::Null))?),
            format!("={{}} &{}", rows.join(" \\\\\n\\cdot{} &")),
        ];
    } else {
        for (key, item) in record.answer() {
            let shown = match item.as_array().filter(|_| key == "roots") {
                Some(roots) => {
                    let root = |root| {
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
                None => value(item)?,
            };
            rows.push(format!("{}\\colon &{shown}", word(key)?));
        }
    }
    Ok(format!(
        "\\[\\begin{{aligned}}\n{} \\\\\n&\\text{{over }} {field}\n\\end{{aligned}}\\]\n",
        rows.join(" \\\\\n")
    ))
}
