//! The arguments that are read over the field: polynomials, primes, and lists of elements.

use henselian::{Element, Field, Result};
use serde::Deserialize;

/// A value that the caller has already built.
pub enum Value {
    Polynomial(henselian::Polynomial),
    Elements(Vec<Element>),
}

#[derive(Clone, Deserialize)]
#[serde(untagged)]
pub enum Operand {
    Text(String),
    /// A place in the list of values that comes with the request.
    Attached(usize),
}

impl From<String> for Operand {
    fn from(text: String) -> Self {
        Operand::Text(text)
    }
}

impl Operand {
    /// What was typed, which for an attached value is nothing.
    pub(super) fn text(&self) -> &str {
        match self {
            Operand::Text(text) => text,
            Operand::Attached(_) => "",
        }
    }

    pub(super) fn value<'a>(&self, attached: &'a [Value]) -> Option<&'a Value> {
        match *self {
            Operand::Text(_) => None,
            Operand::Attached(place) => attached.get(place),
        }
    }

    pub(super) fn attached_elements<'a>(&self, attached: &'a [Value]) -> Option<&'a [Element]> {
        match self.value(attached)? {
            Value::Elements(elements) => Some(elements),
            Value::Polynomial(_) => None,
        }
    }

    pub fn elements(&self, field: &Field, attached: &[Value]) -> Result<Vec<Element>> {
        match self.attached_elements(attached) {
            Some(elements) => Ok(elements.to_vec()),
            None => field.elements(unbracketed(self.text())),
        }
    }
}

/// Takes off the space that keeps clap from reading a leading minus sign as a flag.
pub fn unshield(text: &str) -> &str {
    if text.starts_with(" -") { &text[1..] } else { text }
}

/// A list without the brackets, braces or parentheses around the whole of it.
pub(super) fn unbracketed(list: &str) -> &str {
    let is_balanced = |inner: &&str| {
        let step = |depth: usize, c| match c {
            '[' | '{' | '(' => Some(depth + 1),
            ']' | '}' | ')' => depth.checked_sub(1),
            _ => Some(depth),
        };
        inner.chars().try_fold(0, step) == Some(0)
    };
    let inside = |(open, close)| list.trim().strip_prefix(open)?.strip_suffix(close);
    [('[', ']'), ('{', '}'), ('(', ')')].into_iter().find_map(inside).filter(is_balanced).unwrap_or(list)
}

/// The parts of a list between the commas that are outside round brackets.
pub(super) fn entries(list: &str) -> Vec<&str> {
    let mut depth = 0i64;
    let separates = |c| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        c == ',' && depth <= 0
    };
    list.split(separates).collect()
}
