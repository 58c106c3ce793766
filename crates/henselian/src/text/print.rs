//! Prints polynomials so that gp and the parser both read them back.

use henselian_algebra::{Natural, PolyOver, memory};
use malachite_base::num::logic::traits::SignificantBits;

use super::Notation;

/// Room for one term, apart from a long coefficient.
const TERM_BYTES: usize = 128;

/// `f` as an expression in `variable`.
pub(crate) fn polynomial_text<K: Notation>(field: &K, f: &PolyOver<K>, variable: &str) -> String {
    let mut out = String::with_capacity(TERM_BYTES + 16 * f.coeffs().len().min(64));
    let terms = f.coeffs().iter().enumerate().filter(|(_, c)| !field.is_zero(c));
    write_terms(&mut out, variable, terms, |out, c| field.write(out, c));
    out
}

/// `f` with `O(π^N)` added to each coefficient that is `known` to N digits.
pub(crate) fn inexact_text<K: Notation>(
    field: &K,
    f: &PolyOver<K>,
    known: &[Option<i64>],
    variable: &str,
    uniformizer: &str,
) -> String {
    let term = |i| (i, (f.coeffs().get(i).filter(|c| !field.is_zero(c)), known.get(i).copied().flatten()));
    let terms = (0..f.coeffs().len().max(known.len())).map(term).filter(|(_, term)| *term != (None, None));
    let mut out = String::new();
    write_terms(&mut out, variable, terms, |out, (centre, digits)| {
        centre.into_iter().for_each(|c| field.write(out, c));
        if let Some(digits) = digits {
            out.push_str(&format!("{}O({uniformizer}^{digits})", if centre.is_some() { " + " } else { "" }));
        }
    });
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
        make_room(out, TERM_BYTES);
        let is_first = out.len() == start;
        out.push_str(if is_first { "" } else { " + " });
        let mut at = out.len();
        write(out, c);
        if degree > 0 {
            bracket_sum(out, at);
        }
        if out[at..].starts_with('-') {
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

/// Brackets the text from `start` on, if it has a `+` or a binary `-` outside all brackets.
pub(crate) fn bracket_sum(out: &mut String, start: usize) {
    let mut depth = 0;
    let is_sum = out[start..].bytes().any(|c| {
        depth += i32::from(c == b'(') - i32::from(c == b')');
        c == b' ' && depth == 0
    });
    if is_sum {
        out.insert(start, '(');
        out.push(')');
    }
}

/// `a` as an expression.
pub(crate) fn element_text<K: Notation>(field: &K, a: &K::Elem) -> String {
    let mut out = String::new();
    field.write(&mut out, a);
    out
}

/// Appends `n` in decimal.
pub(crate) fn write_natural(out: &mut String, n: &Natural) {
    match u64::try_from(n) {
        Ok(small) => out.push_str(itoa::Buffer::new().format(small)),
        Err(_) => {
            // A byte for each bit covers the digits and the workspace of the conversion.
            memory::need(n.significant_bits() as usize);
            let digits = n.to_string();
            make_room(out, digits.len());
            out.push_str(&digits);
        }
    }
}

fn make_room(out: &mut String, bytes: usize) {
    memory::growth(out.len() + bytes, out.capacity());
    out.reserve(bytes);
}
