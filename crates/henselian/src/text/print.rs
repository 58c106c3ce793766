//! Prints polynomials so that gp and the parser both read them back.

use std::borrow::Cow;

use henselian_algebra::{Natural, PolyOver};

use super::Notation;

/// `f` as an expression in `variable`.
pub(crate) fn polynomial_text<K: Notation>(field: &K, f: &PolyOver<K>, variable: &str) -> String {
    let mut out = String::with_capacity(16 * f.coeffs().len().min(64));
    let terms = f.coeffs().iter().enumerate().filter(|(_, c)| !field.is_zero(c));
    write_terms(&mut out, variable, terms, |out, c| field.write(out, c));
    out
}

/// Appends the sum of the non-zero `terms`, which come as (degree, coefficient) from the lowest up.
/// `write` prints a coefficient as [`Notation::write`] does.
pub(crate) fn write_terms<C>(
    out: &mut String,
    variable: &str,
    terms: impl DoubleEndedIterator<Item = (usize, C)>,
    write: impl Fn(&mut String, C),
) {
    let start = out.len();
    for (degree, c) in terms.rev() {
        let is_first = out.len() == start;
        out.push_str(if is_first { "" } else { " + " });
        let mut at = out.len();
        write(out, c);
        if degree > 0 && is_sum(&out[at..]) {
            out.insert(at, '(');
            out.push(')');
        } else if out[at..].starts_with('-') {
            if is_first {
                at += 1;
            } else {
                out.replace_range(at - 2..=at, "- ");
            }
        }
        if degree > 0 {
            if &out[at..] == "1" {
                out.truncate(at);
            } else {
                out.push('*');
            }
            out.push_str(variable);
        }
        if degree > 1 {
            out.push('^');
            write_natural(out, &Natural::from(degree));
        }
    }
    if out.len() == start {
        out.push('0');
    }
}

/// Whether a printed element has a `+` or a binary `-` outside all brackets.
fn is_sum(element: &str) -> bool {
    let mut depth = 0;
    element.bytes().any(|c| {
        depth += i32::from(c == b'(') - i32::from(c == b')');
        c == b' ' && depth == 0
    })
}

/// Appends `n` in decimal.
pub(crate) fn write_natural(out: &mut String, n: &Natural) {
    match u64::try_from(n) {
        Ok(small) => out.push_str(itoa::Buffer::new().format(small)),
        Err(_) => out.push_str(&n.to_string()),
    }
}

/// `text`, cut to a length that suits a message.
pub(crate) fn abridged(text: &str) -> Cow<'_, str> {
    match text.char_indices().nth(200) {
        Some((end, _)) => format!("{}...", &text[..end]).into(),
        None => text.into(),
    }
}
