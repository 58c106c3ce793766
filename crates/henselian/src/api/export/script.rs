//! Scripts for gp, Sage and Magma. Each defines the field, sets `result` to the keys of the JSON, and adds it to `results`.

use serde_json::Value;

use super::record::{Kind, Record, checked_key, is_name, not_a_result, tokens};
use crate::Result;
use crate::text::{Ground, Suffix};

/// The digits that a local field has in the other system, beyond the most that the result claims.
const SPARE_DIGITS: i64 = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Gp,
    Sage,
    Magma,
}

/// How the field so far is held, which decides how it is extended.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Held {
    PrimeField,
    Exact,
    /// Q_p or a field of series, whose elements carry an `O(…)`.
    LocalGround,
    LocalTower,
}

struct Script {
    dialect: Dialect,
    /// The generators and then the variables.
    names: Vec<String>,
    held: Held,
    uniformizer: String,
}

impl Dialect {
    pub fn opening(self) -> &'static str {
        self.choose(["results = List();\n", "results = []\n", "results := [* *];\n"])
    }

    fn choose<T>(self, [gp, sage, magma]: [T; 3]) -> T {
        match self {
            Dialect::Gp => gp,
            Dialect::Sage => sage,
            Dialect::Magma => magma,
        }
    }

    /// The definitions, and the result.
    pub fn script(self, record: &Record) -> Result<(String, String)> {
        let mut script =
            Script { dialect: self, names: Vec::new(), held: Held::Exact, uniformizer: String::new() };
        let mut preamble = script.field(record)?;
        let generators = script.names.len();
        let result = script.object(record.answer(), None)?;
        preamble += self.choose(["", "ring = field\n", "ring := field;\n"]);
        for x in (generators..script.names.len()).map(|index| script.spelling(index)) {
            preamble += &self.choose([
                gp_variable(&x),
                format!("ring = PolynomialRing(ring, \"{x}\"); {x} = ring.gen()\n"),
                format!("ring<{x}> := PolynomialRing(ring);\n"),
            ]);
        }
        let mut body = self.choose([
            format!("result = {result};\nlistput(~results, result);\n"),
            format!("result = {result}\nresults.append(result)\n"),
            format!("result := {result};\nAppend(~results, result);\n"),
        ]);
        if record.list("factors").is_some() {
            body += self.choose([
                "factors = matrix(#mapget(result, \"factors\"), 2, row, column, mapget(mapget(result, \"factors\")[row], [\"poly\", \"multiplicity\"][column]));\n",
                "factors = [(entry[\"poly\"], entry[\"multiplicity\"]) for entry in result[\"factors\"]]\n",
                "factors := [<entry[\"poly\"], entry[\"multiplicity\"]> : entry in result[\"factors\"]];\n",
            ]);
        }
        if self == Dialect::Magma {
            preamble += "keyed := function(pairs) all := AssociativeArray(); for pair in pairs do all[pair[1]] := pair[2]; end for; return all; end function;\n";
        }
        Ok((preamble, body))
    }
}

/// A variable above all earlier ones.
fn gp_variable(name: &str) -> String {
    format!("{name} = varhigher(\"{name}\");\n")
}

impl Script {
    /// Only a letter with digits is safe from the keywords of all three systems. Other names are replaced.
    fn spelling(&self, index: usize) -> String {
        let name = &self.names[index];
        let is_plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name[1..].bytes().all(|c| c.is_ascii_digit());
        if is_plain && name != "I" && name != "O" { name.clone() } else { format!("name{index}") }
    }

    fn name(&mut self, name: &str) -> String {
        let index = self.names.iter().position(|known| known == name).unwrap_or(self.names.len());
        self.names.extend((index == self.names.len()).then(|| name.to_owned()));
        self.spelling(index)
    }

    fn expression(&mut self, text: &str) -> Result<String> {
        let tokens = tokens(text)?;
        let mut spelt: Vec<_> = tokens
            .iter()
            .map(|&token| if is_name(token) { self.name(token) } else { token.to_owned() })
            .collect();
        // The parsers of gp and Python recurse on a long sum, so its terms are bracketed in runs.
        const RUN: usize = 100;
        let mut sums = vec![(0, Vec::new())];
        for (index, &token) in tokens.iter().chain([&")"]).enumerate() {
            match token {
                "(" => sums.push((index + 1, Vec::new())),
                "+" => sums.last_mut().ok_or_else(not_a_result)?.1.push(index),
                ")" => {
                    let (start, signs) = sums.pop().ok_or_else(not_a_result)?;
                    if signs.len() > RUN {
                        spelt[start].insert(0, '(');
                        signs
                            .iter()
                            .skip(RUN - 1)
                            .step_by(RUN)
                            .for_each(|&sign| spelt[sign] = ") + (".to_owned());
                        spelt[index - 1].push(')');
                    }
                }
                _ => {}
            }
        }
        Ok(spelt.concat())
    }

    fn field(&mut self, record: &Record) -> Result<String> {
        let (syntax, dialect) = (record.field()?, self.dialect);
        let items = ["factors", "roots"].into_iter().filter_map(|key| record.list(key)).flatten();
        let digits = items
            .filter_map(|item| item["precision"].as_i64())
            .fold(0, i64::max)
            .saturating_add(SPARE_DIGITS);
        let (one, sage, magma) = match &syntax.ground {
            Ground::Rationals => ("1".to_owned(), "QQ".to_owned(), "Rationals()".to_owned()),
            Ground::Integers if syntax.suffixes.is_empty() => {
                ("1".to_owned(), "ZZ".to_owned(), "Integers()".to_owned())
            }
            Ground::Integers => return Err(not_a_result()),
            Ground::Finite(p) => {
                self.held = Held::PrimeField;
                (format!("Mod(1, {p})"), format!("GF({p})"), format!("GF({p})"))
            }
            Ground::Padic(p) => {
                (self.held, self.uniformizer) = (Held::LocalGround, p.to_string());
                ("1".to_owned(), format!("Qp({p}, {digits})"), format!("pAdicField({p}, {digits})"))
            }
        };
        let mut text = dialect.choose([
            format!("one = {one};\n"),
            format!("field = {sage}\n"),
            format!("field := {magma};\n"),
        ]);
        for suffix in &syntax.suffixes {
            let g = self.name(suffix.generator());
            let (held, [gp, sage, magma]) = match suffix {
                Suffix::Algebraic { modulus, .. } => {
                    let modulus = self.expression(modulus.source())?;
                    let is_local = matches!(self.held, Held::LocalGround | Held::LocalTower);
                    let (gp, sage) = match self.held {
                        Held::PrimeField => (
                            format!("ffgen(one*({modulus})); one = {g}^0"),
                            format!("GF(field.order()^modulus.degree(), \"{g}\", modulus)"),
                        ),
                        _ => {
                            (format!("Mod({g}, one*({modulus}))"), format!("extend(field, modulus, \"{g}\")"))
                        }
                    };
                    if dialect == Dialect::Sage && self.held == Held::Exact && !text.contains("def extend") {
                        text += "def extend(field, modulus, name):\n    try:\n        return field.extension(modulus, names=(name,))\n    except (NotImplementedError, TypeError, ValueError, ImportError):\n        return modulus.parent().quotient(modulus, name)\n\n";
                    }
                    let sage =
                        if is_local { format!("modulus.parent().quotient(modulus, \"{g}\")") } else { sage };
                    let definitions = [
                        format!("{g} = {gp};\n"),
                        format!(
                            "{g} = PolynomialRing(field, \"{g}\").gen(); modulus = {modulus}\nfield = {sage}"
                        ),
                        format!(
                            "ring<{g}> := PolynomialRing(field);\nfield<{g}> := {};\n",
                            if is_local {
                                format!("quo<ring | {modulus}>")
                            } else {
                                format!("ext<field | {modulus}>")
                            }
                        ),
                    ];
                    (if is_local { Held::LocalTower } else { Held::Exact }, definitions)
                }
                Suffix::Laurent(_) => {
                    self.uniformizer = g.clone();
                    (
                        Held::LocalGround,
                        [
                            String::new(),
                            format!("field = LaurentSeriesRing(field, \"{g}\", default_prec={digits})"),
                            format!("field<{g}> := LaurentSeriesRing(field, {digits});\n"),
                        ],
                    )
                }
                Suffix::RationalFunctions(_) => (
                    Held::Exact,
                    [
                        String::new(),
                        format!("field = FunctionField(field, \"{g}\")"),
                        format!("field<{g}> := RationalFunctionField(field);\n"),
                    ],
                ),
            };
            self.held = held;
            text += &dialect.choose([gp_variable(&g) + &gp, format!("{sage}; {g} = field.gen()\n"), magma]);
        }
        Ok(text)
    }

    fn object<'a>(
        &mut self,
        entries: impl Iterator<Item = (&'a str, &'a Value)>,
        precision: Option<i64>,
    ) -> Result<String> {
        let dialect = self.dialect;
        let entry = |(key, item)| {
            let item =
                self.value(Kind::of(key), item, precision.filter(|_| key == "poly" || key == "root"))?;
            let key = checked_key(key)?;
            Ok(dialect.choose([
                format!("\"{key}\", {item}"),
                format!("\"{key}\": {item}"),
                format!("<\"{key}\", {item}>"),
            ]))
        };
        let entries =
            entries.map(entry).collect::<Result<Vec<_>>>()?.join(dialect.choose(["; ", ", ", ", "]));
        Ok(dialect.choose([
            format!("Map(Mat([{entries}]))"),
            format!("{{{entries}}}"),
            format!("keyed([* {entries} *])"),
        ]))
    }

    fn value(&mut self, kind: Kind, item: &Value, precision: Option<i64>) -> Result<String> {
        let dialect = self.dialect;
        Ok(match item {
            Value::Null => dialect.choose(["[]", "None", "false"]).to_owned(),
            Value::Bool(true) => dialect.choose(["1", "True", "true"]).to_owned(),
            Value::Bool(false) => dialect.choose(["0", "False", "false"]).to_owned(),
            Value::Number(number) => number.to_string(),
            Value::Object(keys) => {
                self.object(keys.iter().map(|(key, item)| (key.as_str(), item)), item["precision"].as_i64())?
            }
            Value::Array(list) => {
                let entries = list
                    .iter()
                    .map(|item| self.value(kind, item, None))
                    .collect::<Result<Vec<_>>>()?
                    .join(", ");
                if dialect == Dialect::Magma { format!("[* {entries} *]") } else { format!("[{entries}]") }
            }
            Value::String(text) if kind == Kind::Number => self.expression(text)?,
            Value::String(text) => {
                let (text, parent) =
                    (self.expression(text)?, if kind == Kind::Element { "field" } else { "ring" });
                let exact = dialect.choose([
                    format!("one*({text})"),
                    format!("{parent}({text})"),
                    format!("{parent}!({text})"),
                ]);
                match precision.filter(|_| self.held == Held::LocalGround) {
                    Some(digits) => self.approximate(kind, &exact, digits),
                    None => exact,
                }
            }
        })
    }

    /// Adds `O(π^digits)` to an element, or to each coefficient of a monic polynomial below the leading one.
    fn approximate(&self, kind: Kind, exact: &str, digits: i64) -> String {
        let error = format!("O({}^{digits})", self.uniformizer);
        let magma_error = format!("O(field!{}^{digits})", self.uniformizer);
        self.dialect.choose(if kind == Kind::Element {
            [format!("{exact} + {error}"), format!("{exact}.add_bigoh({digits})"), format!("{exact} + {magma_error}")]
        } else {
            [
                format!("(exact -> exact + sum(power = 0, poldegree(exact) - 1, {error}*variable(exact)^power))({exact})"),
                format!("ring([entry.add_bigoh({digits}) for entry in {exact}.list()[:-1]] + [1])"),
                format!("ring!(Append([entry + {magma_error} : entry in Prune(Coefficients({exact}))], 1))"),
            ]
        })
    }
}
