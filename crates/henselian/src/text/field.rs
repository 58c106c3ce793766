//! Parses the name of a field: a ground field, then suffixes that apply from left to right.

use std::ops::Range;

use henselian_algebra::Natural;

use super::Expression;
use super::integer::integer;
use super::lexer::{check_length, is_name, is_space};
use crate::error::abridged;
use crate::{Error, Result, limits};

/// The name of a field, parsed. Nothing is known yet of its primes and its polynomials.
#[derive(Debug)]
pub(crate) struct FieldSyntax<'a> {
    pub ground: Ground,
    pub suffixes: Vec<Suffix<'a>>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Ground {
    Rationals,
    Integers,
    /// F_q.
    Finite(Natural),
    /// Q_q: the unramified extension of Q_p with q elements in its residue field.
    Padic(Natural),
}

#[derive(Debug)]
pub(crate) enum Suffix<'a> {
    /// `[generator]/(modulus)`.
    Algebraic { generator: &'a str, modulus: Expression<'a> },
    /// `((t))`.
    Laurent(&'a str),
    /// `(t)`.
    RationalFunctions(&'a str),
}

impl<'a> Suffix<'a> {
    /// The name that this suffix defines.
    pub fn generator(&self) -> &'a str {
        match self {
            Suffix::Algebraic { generator, .. }
            | Suffix::Laurent(generator)
            | Suffix::RationalFunctions(generator) => generator,
        }
    }
}

impl<'a> FieldSyntax<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let mut cursor = Cursor { text, position: 0 };
        let mut syntax = FieldSyntax { ground: cursor.ground()?, suffixes: Vec::new() };
        while !cursor.rest().is_empty() {
            if syntax.suffixes.len() == limits::TOWER_HEIGHT {
                return Err(Error::limit(format!(
                    "the tower is past the limit of {} steps",
                    limits::TOWER_HEIGHT
                )));
            }
            syntax.suffixes.push(cursor.suffix()?);
        }
        Ok(syntax)
    }
}

struct Cursor<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Cursor<'a> {
    /// Skips spaces, and gives what follows.
    fn rest(&mut self) -> &'a str {
        let rest = self.text[self.position..].trim_start_matches(is_space);
        self.position = self.text.len() - rest.len();
        rest
    }

    fn eat(&mut self, wanted: char) -> bool {
        let found = self.rest().starts_with(wanted);
        self.position += if found { wanted.len_utf8() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> Range<usize> {
        let rest = self.rest();
        let start = self.position;
        self.position += rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        start..self.position
    }

    fn expected(&self, wanted: &str, offset: usize) -> Error {
        let examples = "fields are written as in Q_3, F_7, F_9 or F_2[a]/(a^3+a+1)";
        Error::invalid(format!("expected {wanted}; {examples}")).at(self.text, offset)
    }

    fn expect(&mut self, wanted: char) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&format!("`{wanted}`"), self.position)) }
    }

    fn ground(&mut self) -> Result<Ground> {
        let word = self.take_while(char::is_alphabetic);
        let is_indexed = self.eat('_') || self.rest().starts_with(|c: char| c.is_ascii_digit());
        Ok(match &self.text[word.clone()] {
            "Q" | "QQ" | "ℚ" if !is_indexed => Ground::Rationals,
            "Z" | "ZZ" | "ℤ" if !is_indexed => Ground::Integers,
            "F" | "GF" | "𝔽" => Ground::Finite(self.number()?),
            "Q" | "ℚ" | "Qp" | "Qq" | "Z" | "ℤ" | "Zp" | "Zq" => Ground::Padic(self.number()?),
            _ => return Err(self.expected("the name of a field", word.start)),
        })
    }

    /// `7`, `2^8`, or any integer expression in brackets.
    fn number(&mut self) -> Result<Natural> {
        let part = match self.rest().chars().next() {
            Some('(') => self.bracketed('(', ')')?,
            Some('{') => self.bracketed('{', '}')?,
            Some('0'..='9') => self.take_while(|c| c.is_ascii_digit() || c == '^'),
            _ => return Err(self.expected("a prime or a power of a prime", self.position)),
        };
        let expression = self.expression(part.clone())?;
        let value = integer(&expression, &expression.nodes)?;
        Natural::try_from(value).map_err(|_| self.expected("a positive number", part.start))
    }

    fn expression(&self, part: Range<usize>) -> Result<Expression<'a>> {
        let expression = Expression::parse_part(self.text, part.clone())?;
        if expression.is_list {
            Err(self.expected("an expression, not a list", part.start))
        } else {
            Ok(expression)
        }
    }

    /// The bytes inside the pair of brackets that starts here.
    fn bracketed(&mut self, opener: char, closer: char) -> Result<Range<usize>> {
        self.expect(opener)?;
        let (start, mut depth) = (self.position, 1);
        let closes = |c| {
            depth += i64::from(c == opener) - i64::from(c == closer);
            depth == 0
        };
        let Some(len) = self.text[start..].find(closes) else {
            return Err(Error::invalid("this bracket is never closed").at(self.text, start - 1));
        };
        self.position = start + len + 1;
        Ok(start..start + len)
    }

    /// A name, and the `closer` after it.
    fn name(&mut self, closer: char) -> Result<&'a str> {
        let part = self.take_while(|c| c.is_alphanumeric() || c == '_');
        let name = &self.text[part.clone()];
        if !is_name(name) {
            return Err(self.expected("the name of a generator", part.start));
        }
        check_length(name).map_err(|error| error.at(self.text, part.start))?;
        self.expect(closer).map(|()| name)
    }

    fn suffix(&mut self) -> Result<Suffix<'a>> {
        if self.eat('[') {
            let generator = self.name(']')?;
            self.expect('/')?;
            let part = self.bracketed('(', ')')?;
            Ok(Suffix::Algebraic { generator, modulus: self.expression(part)? })
        } else if !self.eat('(') {
            let wanted = format!("[g]/(polynomial), ((t)) or (t), but found `{}`", abridged(self.rest()));
            Err(self.expected(&wanted, self.position))
        } else if self.eat('(') {
            let name = self.name(')')?;
            self.expect(')').map(|()| Suffix::Laurent(name))
        } else {
            self.name(')').map(Suffix::RationalFunctions)
        }
    }
}
