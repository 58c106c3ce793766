//! Turns an [`Expression`] into a polynomial over a field.

use std::str::FromStr;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, PolyOver};

use super::integer::integer;
use super::lexer::{is_name, natural};
use super::parser::{Expression, Node, Op};
use super::sparse::{Arithmetic, Sparse, check_size, check_total};
use super::{Notation, abridged};
use crate::{Error, Result};

/// The order of a list of coefficients. Both are in use, so a list is never read without one.
///
/// ```
/// use henselian::{Options, Order};
///
/// assert_eq!("desc".parse::<Order>()?, Order::Descending);
/// let f = Options::new().order(Order::Descending).polynomial(&"Q_2".parse()?, "[1, 0, -2]")?;
/// assert_eq!(f.to_string(), "x^2 - 2");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// `asc`: the constant term comes first.
    Ascending,
    /// `desc`: the leading coefficient comes first.
    Descending,
}

impl FromStr for Order {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            "asc" => Ok(Order::Ascending),
            "desc" => Ok(Order::Descending),
            _ => {
                Err(Error::invalid("the order is `asc` (constant term first) or `desc` (constant term last)"))
            }
        }
    }
}

/// The variable of `expression`: the `given` one, or else the first name that `field` does not
/// define, or else a free letter.
pub(crate) fn choose_variable<'a, K: Notation>(
    field: &K,
    expression: &Expression<'a>,
    given: Option<&'a str>,
) -> Result<&'a str> {
    let is_free = |name: &str| field.generator(name).is_none();
    if let Some(name) = given {
        let fault = match name {
            _ if !is_name(name) => "it is not a name",
            _ if !is_free(name) => "it is a generator of the field",
            _ => return Ok(name),
        };
        return Err(Error::invalid(format!("`{}` cannot be the variable: {fault}", abridged(name))));
    }
    let mut names = expression.nodes.iter().filter(|node| node.op == Op::Name);
    let Some(&node) = names.find(|node| is_free(expression.spelling(**node))) else {
        return ["x", "y", "z", "X"].into_iter().find(|name| is_free(name)).ok_or_else(|| {
            Error::invalid("the field uses all the usual names of a variable; name the variable with --var")
        });
    };
    // Over F_9, `ax^2 + 1` must not pass for a polynomial in a variable called `ax`.
    let name = expression.spelling(node);
    let mut letters = name.split_inclusive(|_| true);
    if letters.clone().filter(|letter| is_free(letter)).count() <= 1 && letters.any(|letter| !is_free(letter))
    {
        let name = abridged(name);
        let message = format!(
            "`{name}` could be a product or a name; write the product with `*`, or pass --var {name}"
        );
        return Err(expression.blame(node, Error::invalid(message)));
    }
    Ok(name)
}

/// The polynomial in `variable` that `expression` stands for.
pub(crate) fn evaluate<K: Notation>(
    field: &K,
    expression: &Expression,
    variable: &str,
    order: Option<Order>,
) -> Result<PolyOver<K>> {
    if expression.is_list && order.is_none() {
        return Err(Error::invalid(
            "a list of coefficients needs --order asc (constant term first) or --order desc (constant term last)",
        ));
    }
    let mut machine = Machine { arithmetic: Arithmetic(field), variable, stack: Vec::new(), held_bits: 0 };
    let mut rest = &expression.nodes[..];
    while let [node, after @ ..] = rest {
        checkpoint();
        let value = if node.op == Op::Exponent {
            let len = exponent_len(after);
            rest = &after[len + 1..];
            let (base, exponent) = (machine.pop(), integer(expression, &after[..len])?);
            machine.arithmetic.pow(base, &exponent)
        } else {
            rest = after;
            machine.apply(node.op, expression.spelling(*node))
        };
        value.and_then(|value| machine.push(value)).map_err(|error| expression.blame(*node, error))?;
    }
    if expression.is_list {
        return machine.into_list(order == Some(Order::Descending));
    }
    let value = machine.pop();
    machine.arithmetic.dense(machine.arithmetic.terms(value))
}

/// How many of the `nodes` after an [`Op::Exponent`] come before its [`Op::Power`].
fn exponent_len(nodes: &[Node]) -> usize {
    let mut depth = 1;
    let closes = |node: &Node| {
        depth += i32::from(node.op == Op::Exponent) - i32::from(node.op == Op::Power);
        depth == 0
    };
    nodes.iter().position(closes).expect("each exponent has its power")
}

/// The values of the subtrees that wait for their operator.
struct Machine<'a, K: Notation> {
    arithmetic: Arithmetic<'a, K>,
    variable: &'a str,
    stack: Vec<Sparse<K::Elem>>,
    held_bits: u64,
}

impl<K: Notation> Machine<'_, K> {
    fn push(&mut self, value: Sparse<K::Elem>) -> Result<()> {
        self.held_bits += self.arithmetic.bits(&value);
        self.stack.push(value);
        check_total(self.held_bits)
    }

    fn pop(&mut self) -> Sparse<K::Elem> {
        let value = self.stack.pop().expect("operands come first");
        self.held_bits -= self.arithmetic.bits(&value);
        value
    }

    fn apply(&mut self, op: Op, spelling: &str) -> Result<Sparse<K::Elem>> {
        let (field, arithmetic) = (self.arithmetic.0, Arithmetic(self.arithmetic.0));
        match op {
            Op::Number => {
                check_size(0, 1, spelling.len() as u64 * 3322 / 1000)?;
                Ok(Sparse::Monomial((0, field.integer(&Integer::from(natural(spelling))))))
            }
            Op::Name if spelling == self.variable => Ok(Sparse::Monomial((1, field.one()))),
            Op::Name => field.generator(spelling).map(|c| Sparse::Monomial((0, c))).ok_or_else(|| {
                let [name, variable] = [spelling, self.variable].map(abridged);
                Error::invalid(format!(
                    "`{name}` is neither the variable `{variable}` nor a generator of the field; \
                     a polynomial has one variable"
                ))
            }),
            Op::Negate => Ok(arithmetic.neg(self.pop())),
            Op::Add => Ok(arithmetic.add(self.pop(), self.pop())),
            Op::Subtract => Ok(arithmetic.add(arithmetic.neg(self.pop()), self.pop())),
            Op::Multiply | Op::Divide => {
                let (right, left) = (self.pop(), self.pop());
                if op == Op::Multiply { arithmetic.mul(left, right) } else { arithmetic.div(left, right) }
            }
            Op::Mod if arithmetic.terms(self.pop()).is_empty() => Ok(self.pop()),
            Op::Mod => {
                Err(Error::invalid("the modulus of this `Mod` is not 0 in the field; use lift() in gp"))
            }
            Op::BigO => Err(Error::invalid("inexact input is not supported yet; remove the O(...) terms")),
            Op::Exponent | Op::Power => unreachable!("powers are taken with their exponents"),
        }
    }

    /// The polynomial whose coefficients are on the stack.
    fn into_list(mut self, descending: bool) -> Result<PolyOver<K>> {
        check_size(self.stack.len() - 1, 1, 0)?;
        if descending {
            self.stack.reverse();
        }
        let field = self.arithmetic.0;
        let constant = |entry| match self.arithmetic.terms(entry).pop() {
            None => Ok(field.zero()),
            Some((0, c)) => Ok(c),
            Some(_) => Err(Error::invalid(format!(
                "`{}` is not in the field, so it cannot stand in a list of coefficients",
                abridged(self.variable)
            ))),
        };
        Ok(field.polys().poly(self.stack.into_iter().map(constant).collect::<Result<_>>()?))
    }
}
