//! The text of sums.

/// How a language writes a term of a polynomial.
pub(super) struct Style {
    pub brackets: [&'static str; 2],
    pub times: &'static str,
    pub exponent: [&'static str; 2],
}

pub(super) const PLAIN: Style = Style { brackets: ["(", ")"], times: "*", exponent: ["^", ""] };

impl Style {
    /// The polynomial with these coefficients, which come from the constant term up.
    pub fn polynomial(&self, coefficients: &[String], variable: &str) -> String {
        let Style { brackets: [open, close], times, exponent: [raise, lower] } = self;
        let mut sum = String::new();
        for (degree, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| *c != "0") {
            let is_sum = c.contains(" + ") || c.contains(" - ");
            let c = if is_sum && coefficients.len() > 1 { format!("{open}{c}{close}") } else { c.clone() };
            let power = if degree > 1 { format!("{raise}{degree}{lower}") } else { String::new() };
            let term = match c.as_str() {
                _ if degree == 0 => c,
                "1" => format!("{variable}{power}"),
                "-1" => format!("-{variable}{power}"),
                _ => format!("{c}{times}{variable}{power}"),
            };
            sum += &match term.strip_prefix('-') {
                _ if sum.is_empty() => term,
                Some(negated) => format!(" - {negated}"),
                None => format!(" + {term}"),
            };
        }
        if sum.is_empty() { "0".to_owned() } else { sum }
    }
}

/// `centre + error`, without a centre of 0.
pub(super) fn with_error(centre: &str, error: &str) -> String {
    if centre == "0" { error.to_owned() } else { format!("{centre} + {error}") }
}

/// Brackets the terms of each long sum in runs, because the parsers of gp and Python recurse on every sign.
pub(super) fn in_runs(text: &str) -> String {
    const SHORT: usize = 100;
    // For each open bracket, where its contents start and where its signs are.
    let (mut sums, mut edits) = (vec![(0, Vec::new())], Vec::new());
    for (at, byte) in text.bytes().chain([b')']).enumerate() {
        match byte {
            b'(' => sums.push((at + 1, Vec::new())),
            b'+' | b'-' if text[..at].ends_with(' ') => {
                sums.last_mut().into_iter().for_each(|sum| sum.1.push(at))
            }
            b')' => {
                if let Some((start, signs)) = sums.pop().filter(|(_, signs)| signs.len() > SHORT) {
                    let run = SHORT.max(signs.len().isqrt());
                    edits.extend([(start, "("), (at, ")")]);
                    edits.extend(signs.iter().skip(run - 1).step_by(run).map(|&sign| (sign, ") + (")));
                }
            }
            _ => {}
        }
    }
    edits.sort_unstable();
    let (mut bracketed, mut done) = (String::with_capacity(text.len()), 0);
    for (at, insertion) in edits {
        bracketed.extend([text[done..at].trim_end(), insertion]);
        done = at + if text[at..].starts_with("+ ") { 2 } else { 0 };
    }
    bracketed + &text[done..]
}
