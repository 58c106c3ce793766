//! Parses an expression by operator precedence, into a syntax tree stored in postfix order.
//!
//! From the loosest to the tightest: `+ -`, then `* /` and juxtaposition, then a leading `-`,
//! then `^`, which groups to the right.

use std::ops::Range;

use henselian_algebra::memory;

use super::lexer::{Lexer, MAGMA_VARIABLE, Token, is_name, is_space};
use crate::error::abridged;
use crate::{Error, Result, limits};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Number,
    Name,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    /// Stands between a base and its exponent, which is an integer whatever the field.
    Exponent,
    Power,
    /// `O(a)`.
    BigO,
    /// `Mod(a, m)`, as gp prints it.
    Mod,
}

/// A node of the tree, which follows its operands, and its bytes in the text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub op: Op,
    start: u32,
    end: u32,
}

/// A parsed polynomial: one tree, or one for each entry of a list.
#[derive(Debug)]
pub(crate) struct Expression<'a> {
    text: &'a str,
    part: Range<usize>,
    pub(super) nodes: Vec<Node>,
    pub(super) is_list: bool,
}

impl<'a> Expression<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        Self::parse_part(text, 0..text.len())
    }

    /// As [`Self::parse`], past a leading `f =`, `f :=`, `f(x) =` or gp's `%1 =`. If that name comes again
    /// the text is an equation, which is refused.
    pub fn parse_statement(text: &'a str) -> Result<Self> {
        let assignment = text.split_once('=').and_then(|(left, _)| {
            let target = left.trim_end_matches(':').trim_matches(is_space);
            let name = target
                .strip_suffix(')')
                .and_then(|call| call.split_once('('))
                .filter(|(_, x)| is_name(x))
                .map_or(target, |(name, _)| name);
            let is_history = name.strip_prefix('%').is_some_and(|number| number.parse::<u32>().is_ok());
            (is_name(name) || is_history).then_some((name, left.len() + 1))
        });
        let Some((name, start)) = assignment else { return Self::parse(text) };
        let value = Self::parse_part(text, start..text.len())?;
        let is_equation = value.nodes.iter().any(|node| node.op == Op::Name && value.spelling(*node) == name);
        if is_equation { Self::parse(text) } else { Ok(value) }
    }

    /// Parses a part of `text`. Errors count columns from the start of the whole.
    pub(super) fn parse_part(text: &'a str, part: Range<usize>) -> Result<Self> {
        if text.len() > limits::TEXT_BYTES {
            return Err(Error::limit(format!("the text is past the limit of {} bytes", limits::TEXT_BYTES)));
        }
        let nodes = Vec::with_capacity(part.len().min(1 << 10));
        let expression = Expression { text, part: part.clone(), nodes, is_list: false };
        let (span, lexer) = (part.start..part.start, Lexer::new(text, part));
        Parser { expression, lexer, span, gap: "", pending: Vec::new(), depth: 0 }.run()
    }

    /// The text that was parsed.
    pub fn source(&self) -> &'a str {
        &self.text[self.part.clone()]
    }

    /// The digits or the name at a leaf.
    pub(super) fn spelling(&self, node: Node) -> &'a str {
        let spelling = &self.text[node.start as usize..node.end as usize];
        if spelling == MAGMA_VARIABLE { "x" } else { spelling }
    }

    /// Points `error` at `node`.
    pub(super) fn blame(&self, node: Node, error: Error) -> Error {
        error.at(self.text, node.start as usize)
    }
}

/// What waits for the operand that is being read.
#[derive(Clone, Copy)]
enum Pending {
    Operator(Node),
    Bracket { start: usize, closer: u8, role: Role },
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Group,
    List,
    BigO,
    ModValue,
    ModModulus,
}

struct Parser<'a> {
    expression: Expression<'a>,
    lexer: Lexer<'a>,
    /// The bytes of the current token.
    span: Range<usize>,
    /// The space before the current token.
    gap: &'a str,
    pending: Vec<Pending>,
    depth: usize,
}

fn precedence(op: Op) -> u8 {
    match op {
        Op::Add | Op::Subtract => 1,
        Op::Multiply | Op::Divide => 2,
        Op::Negate => 3,
        _ => 4,
    }
}

fn node(op: Op, span: Range<usize>) -> Node {
    Node { op, start: span.start as u32, end: span.end as u32 }
}

impl<'a> Parser<'a> {
    fn run(mut self) -> Result<Expression<'a>> {
        let mut token = self.advance()?;
        if token == Token::Open(b']') {
            self.expression.is_list = true;
            self.open(b']', Role::List)?;
            token = self.advance()?;
        }
        loop {
            self.operand(token)?;
            match self.operator()? {
                Some(next) => token = next,
                None => return Ok(self.expression),
            }
        }
    }

    fn advance(&mut self) -> Result<Token> {
        if self.expression.nodes.len() + self.pending.len() > limits::SYMBOLS {
            return Err(Error::limit(format!(
                "the polynomial is past the limit of {} symbols",
                limits::SYMBOLS
            )));
        }
        let (token, span) = self.lexer.next()?;
        self.gap = &self.expression.text[self.span.end..span.start];
        self.span = span;
        Ok(token)
    }

    fn spelling(&self) -> &'a str {
        &self.expression.text[self.span.clone()]
    }

    fn invalid(&self, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.expression.text, self.span.start)
    }

    fn expected(&self, wanted: &str) -> Error {
        self.invalid(match self.spelling() {
            "" => format!("expected {wanted}, but the text ends"),
            found => format!("expected {wanted}, but found `{}`", abridged(found)),
        })
    }

    fn emit(&mut self, op: Op) {
        memory::push(&mut self.expression.nodes, node(op, self.span.clone()));
    }

    /// Reads signs and opening brackets from `token` on, and then a number or a name.
    fn operand(&mut self, mut token: Token) -> Result<()> {
        loop {
            match token {
                Token::Plus => {}
                Token::Minus => match self.pending.last() {
                    Some(Pending::Operator(Node { op: Op::Negate, .. })) => drop(self.pending.pop()),
                    _ => memory::push(
                        &mut self.pending,
                        Pending::Operator(node(Op::Negate, self.span.clone())),
                    ),
                },
                Token::Open(closer) => self.open(closer, Role::Group)?,
                Token::Name if self.is_call() => self.call()?,
                Token::Name | Token::Number => {
                    self.emit(if token == Token::Name { Op::Name } else { Op::Number });
                    return Ok(());
                }
                _ => return Err(self.expected("a number, a name or `(`")),
            }
            token = self.advance()?;
        }
    }

    /// Whether the current name is a function. A single letter is not: `x(x + 1)` is a product.
    fn is_call(&self) -> bool {
        let name = self.spelling();
        self.lexer.rest().starts_with(['(', '['])
            && (name == "O" || name.len() > 1 && name.bytes().all(|c| c.is_ascii_alphabetic()))
    }

    fn call(&mut self) -> Result<()> {
        let role = match self.spelling() {
            "O" => Role::BigO,
            "Mod" => Role::ModValue,
            name => {
                let name = abridged(name);
                return Err(self
                    .invalid(format!("`{name}` is not a known function; for a product write {name}*(...)")));
            }
        };
        let closer = if self.advance()? == Token::Open(b')') { b')' } else { b']' };
        self.open(closer, role)
    }

    fn open(&mut self, closer: u8, role: Role) -> Result<()> {
        self.depth += 1;
        if self.depth > limits::NESTING {
            let message =
                format!("brackets nest past the limit of {}; expand the polynomial", limits::NESTING);
            return Err(Error::limit(message).at(self.expression.text, self.span.start));
        }
        memory::push(&mut self.pending, Pending::Bracket { start: self.span.start, closer, role });
        Ok(())
    }

    /// Reads what follows an operand, and gives the first token of the next one, if any.
    fn operator(&mut self) -> Result<Option<Token>> {
        loop {
            let token = self.advance()?;
            match token {
                Token::Plus => self.binary(Op::Add),
                Token::Minus => self.binary(Op::Subtract),
                Token::Times => self.binary(Op::Multiply),
                Token::Over => self.binary(Op::Divide),
                Token::Caret => {
                    self.emit(Op::Exponent);
                    memory::push(&mut self.pending, Pending::Operator(node(Op::Power, self.span.clone())));
                }
                Token::Comma => self.comma()?,
                Token::Superscript => {
                    self.superscript();
                    continue;
                }
                Token::Close(closer) => {
                    if self.close(closer)? != Role::List {
                        continue;
                    }
                    let next = self.advance()?;
                    return self.finish(next).map(|()| None);
                }
                // Across a tab or a line break, these are more likely two polynomials than a product.
                Token::Name | Token::Open(_) if !self.gap.contains(['\t', '\n', '\r']) => {
                    self.binary(Op::Multiply);
                    return Ok(Some(token));
                }
                Token::Name | Token::Open(_) | Token::Number => return Err(self.expected("an operator")),
                Token::Semicolon | Token::End => return self.finish(token).map(|()| None),
            }
            return self.advance().map(Some);
        }
    }

    /// Emits the waiting operators that bind at least as tightly as `least`.
    fn reduce(&mut self, least: u8) {
        while let Some(&Pending::Operator(node)) = self.pending.last()
            && precedence(node.op) >= least
        {
            memory::push(&mut self.expression.nodes, node);
            self.pending.pop();
        }
    }

    fn binary(&mut self, op: Op) {
        self.reduce(precedence(op));
        memory::push(&mut self.pending, Pending::Operator(node(op, self.span.clone())));
    }

    fn superscript(&mut self) {
        let digits = self.spelling().trim_start_matches('⁻');
        self.emit(Op::Exponent);
        memory::push(
            &mut self.expression.nodes,
            node(Op::Number, self.span.end - digits.len()..self.span.end),
        );
        if digits.len() < self.span.len() {
            self.emit(Op::Negate);
        }
        self.emit(Op::Power);
    }

    fn comma(&mut self) -> Result<()> {
        self.reduce(0);
        match self.pending.last_mut() {
            Some(Pending::Bracket { role: Role::List, .. }) => {}
            Some(Pending::Bracket { role: role @ Role::ModValue, .. }) => *role = Role::ModModulus,
            _ => return Err(self.invalid("unexpected `,`; a list of coefficients is written [1, 0, -2]")),
        }
        Ok(())
    }

    fn close(&mut self, found: u8) -> Result<Role> {
        self.reduce(0);
        let Some(Pending::Bracket { start, closer, role }) = self.pending.pop() else {
            return Err(self.invalid(format!("this `{}` closes no bracket", char::from(found))));
        };
        self.depth -= 1;
        match role {
            _ if closer != found => return Err(self.expected(&format!("`{}`", char::from(closer)))),
            Role::ModValue => return Err(self.expected("`,` and a modulus")),
            Role::ModModulus => memory::push(&mut self.expression.nodes, node(Op::Mod, start..start)),
            Role::BigO => memory::push(&mut self.expression.nodes, node(Op::BigO, start - 1..start)),
            Role::Group | Role::List => {}
        }
        Ok(role)
    }

    fn finish(&mut self, mut token: Token) -> Result<()> {
        self.reduce(0);
        if let Some(&Pending::Bracket { start, .. }) = self.pending.last() {
            return Err(Error::invalid("this bracket is never closed").at(self.expression.text, start));
        }
        if token == Token::Semicolon {
            token = self.advance()?;
        }
        if token == Token::End { Ok(()) } else { Err(self.expected("the end of the polynomial")) }
    }
}
