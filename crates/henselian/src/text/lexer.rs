//! Splits text into tokens, and gives the many spellings of each operator one name.

use std::ops::Range;
use std::str::FromStr;

use henselian_algebra::{Natural, Rational};

use crate::{Error, Result, limits};

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
/// How Magma prints a variable that was given no name.
pub(super) const MAGMA_VARIABLE: &str = "$.1";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number,
    Name,
    /// A whole exponent, such as `¹²` or `⁻¹`.
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Comma,
    Semicolon,
    /// An opening bracket, with the byte that closes it.
    Open(u8),
    Close(u8),
    End,
}

pub(super) struct Lexer<'a> {
    /// The text up to the end of the part to read. Errors count columns from its start.
    text: &'a str,
    position: usize,
}

/// Whether `c` is a space of any width. The rarer line separators are not: skipping one would
/// join two polynomials.
pub(super) fn is_space(c: char) -> bool {
    matches!(c, '\u{feff}' | '\u{200b}' | '\u{2060}')
        || c.is_whitespace() && !matches!(c, '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn starts_name(c: char) -> bool {
    c.is_alphabetic() || c == '_'
}

fn continues_name(c: char) -> bool {
    starts_name(c) || c.is_ascii_digit()
}

/// Whether `text` can name a variable or a generator.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}

/// A name is printed in every term, so a long one is refused.
pub(super) fn check_length(name: &str) -> Result<()> {
    if name.len() > limits::NAME_BYTES {
        return Err(Error::limit(format!("a name is past the limit of {} bytes", limits::NAME_BYTES)));
    }
    Ok(())
}

/// The value of a [`Token::Number`], or of the digits of a [`Token::Superscript`].
pub(super) fn natural(digits: &str) -> Natural {
    if let Ok(small) = digits.parse::<u64>() {
        return Natural::from(small);
    }
    let plain =
        |c| SUPERSCRIPT_DIGITS.iter().zip('0'..).find(|(raised, _)| **raised == c).map_or(c, |pair| pair.1);
    Natural::from_str(&digits.chars().map(plain).collect::<String>()).expect("the lexer passes only digits")
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, part: Range<usize>) -> Self {
        Lexer { text: &text[..part.end], position: part.start }
    }

    /// The text after the last token.
    pub fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn skip_while(&mut self, wanted: impl Fn(char) -> bool) {
        self.position += self.rest().find(|c| !wanted(c)).unwrap_or(self.rest().len());
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.position += if found { prefix.len() } else { 0 };
        found
    }

    /// The next token and its bytes.
    pub fn next(&mut self) -> Result<(Token, Range<usize>)> {
        loop {
            let start = self.position;
            let Some(c) = self.rest().chars().next() else { return Ok((Token::End, start..start)) };
            self.position += c.len_utf8();
            let token = match c {
                ' ' => continue,
                '0'..='9' => self.number(start)?,
                '+' => Token::Plus,
                '-' | '−' | '–' | '‐' | '‑' => Token::Minus,
                '*' if self.eat("*") => Token::Caret,
                '*' | '·' | '⋅' | '×' | '∗' => Token::Times,
                '/' | '⁄' | '∕' => Token::Over,
                '^' => Token::Caret,
                ',' => Token::Comma,
                ';' => Token::Semicolon,
                '(' => Token::Open(b')'),
                '[' => Token::Open(b']'),
                '{' => Token::Open(b'}'),
                ')' | ']' | '}' => Token::Close(c as u8),
                '$' if self.eat(&MAGMA_VARIABLE[1..]) => Token::Name,
                '\\' if self.eat("cdot") || self.eat("times") => Token::Times,
                '\\' if self.eat("left") || self.eat("right") || self.eat(",") => continue,
                '#' => {
                    self.skip_while(|c| c != '\n');
                    continue;
                }
                '.' if self.rest().starts_with(|c: char| c.is_ascii_digit()) => {
                    return Err(self.decimal(start));
                }
                _ if starts_name(c) => {
                    self.skip_while(continues_name);
                    check_length(&self.text[start..self.position])
                        .map_err(|error| error.at(self.text, start))?;
                    Token::Name
                }
                _ if is_space(c) => continue,
                _ if SUPERSCRIPT_DIGITS.contains(&c)
                    || c == '⁻' && self.rest().starts_with(SUPERSCRIPT_DIGITS) =>
                {
                    self.skip_while(|c| SUPERSCRIPT_DIGITS.contains(&c));
                    Token::Superscript
                }
                _ => return Err(unexpected(c).at(self.text, start)),
            };
            return Ok((token, start..self.position));
        }
    }

    fn number(&mut self, start: usize) -> Result<Token> {
        self.skip_while(|c| c.is_ascii_digit());
        match self.rest().as_bytes() {
            [b'.', ..] => Err(self.decimal(start)),
            [b'e' | b'E', b'0'..=b'9', ..] => {
                Err(Error::invalid("floating-point numbers are not exact; write a power of ten as in 3*10^8")
                    .at(self.text, start))
            }
            _ => Ok(Token::Number),
        }
    }

    /// The refusal of the decimal at `start`, with the fraction to write if it is short.
    fn decimal(&self, start: usize) -> Error {
        let digits = |text: &'a str| text.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        let whole = digits(&self.text[start..]);
        let places = digits(&self.text[start + whole.len() + 1..]);
        let message = if whole.len() + places.len() <= 60 {
            let scale = natural(&format!("1{}", "0".repeat(places.len())));
            let fraction = Rational::from_naturals(natural(&format!("{whole}{places}")), scale);
            format!("decimals are not exact; write {fraction} for {whole}.{places}")
        } else {
            "decimals are not exact; write a fraction".to_owned()
        };
        Error::invalid(message).at(self.text, start)
    }
}

fn unexpected(c: char) -> Error {
    Error::invalid(match c {
        char::REPLACEMENT_CHARACTER => "this is not UTF-8 or UTF-16 text; save it as UTF-8".to_owned(),
        '=' | ':' => {
            format!("unexpected `{c}`; give the polynomial alone, or as `f = ...`, and not an equation")
        }
        _ => format!(
            "unexpected `{}`; a polynomial has numbers, names, + - * / ^ and brackets",
            c.escape_debug()
        ),
    })
}
