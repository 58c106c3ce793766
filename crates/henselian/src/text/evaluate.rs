//! Turns an [`Expression`] into a polynomial over a field.

use std::str::FromStr;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, PolyOver, memory};

use super::Notation;
use super::ball::{Ball, Balls, Precisions, Valuation, precisions};
use super::integer::integer;
use super::lexer::{check_length, is_name, natural};
use super::parser::{Expression, Node, Op};
use super::series::leading_sum;
use super::sparse::{Arithmetic, Sparse, check_size, check_total};
use crate::error::abridged;
use crate::{Error, Result};

/// The order of a list of coefficients. Both are in use, so a list is never read without one.
///
/// ```
/// use henselian::{Options, CoefficientOrder};
///
/// assert_eq!("desc".parse::<CoefficientOrder>()?, CoefficientOrder::Descending);
/// let f = Options::new().order(CoefficientOrder::Descending).polynomial(&"Q_2".parse()?, "[1, 0, -2]")?;
/// assert_eq!(f.to_string(), "x^2 - 2");
/// # Ok::<(), henselian::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CoefficientOrder {
    /// `asc`: the constant term comes first.
    Ascending,
    /// `desc`: the leading coefficient comes first.
    Descending,
}

impl FromStr for CoefficientOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            "asc" => Ok(CoefficientOrder::Ascending),
            "desc" => Ok(CoefficientOrder::Descending),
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
            _ => return check_length(name).map(|()| name),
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

/// The exact polynomial in `variable` that `expression` stands for.
pub(crate) fn evaluate<K: Notation>(
    field: &K,
    expression: &Expression,
    variable: &str,
    order: Option<CoefficientOrder>,
) -> Result<PolyOver<K>> {
    Ok(evaluate_inexact(field, None, expression, variable, order)?.0)
}

/// The centre and the precisions of a polynomial, which may be inexact if the field has a `valuation`.
pub(crate) fn evaluate_inexact<K: Notation>(
    field: &K,
    valuation: Option<Valuation<K::Elem>>,
    expression: &Expression,
    variable: &str,
    order: Option<CoefficientOrder>,
) -> Result<(PolyOver<K>, Precisions)> {
    if expression.is_list && order.is_none() {
        return Err(Error::invalid(
            "a list of coefficients needs --order asc (constant term first) or --order desc (constant term last)",
        ));
    }
    let balls = Balls { centres: Arithmetic(field), valuation };
    let mut machine = Machine { balls, variable, stack: Vec::new(), held_bits: 0 };
    let mut rest = &expression.nodes[..];
    while let [node, after @ ..] = rest {
        checkpoint();
        let value = if node.op == Op::Exponent {
            let len = exponent_len(after);
            rest = &after[len + 1..];
            let (base, exponent) = (machine.pop(), integer(expression, &after[..len])?);
            machine.balls.pow(base, &exponent)
        } else if let Some((terms, after)) = field.parameter().and_then(|t| leading_sum(expression, t, rest))
        {
            rest = after;
            let len = terms.iter().map(|(k, _)| *k as u64 + 1).max().unwrap_or(0);
            let size = check_size(0, 1, len.saturating_mul(field.bits(&field.one()).max(64)));
            size.map(|()| Sparse::Monomial((0, field.sum_of_powers(&terms))).into())
        } else {
            rest = after;
            machine.apply(node.op, expression.spelling(*node))
        };
        value.and_then(|value| machine.push(value)).map_err(|error| expression.blame(*node, error))?;
    }
    if expression.is_list {
        return machine.into_list(order == Some(CoefficientOrder::Descending));
    }
    let (Ball { centre, errors }, centres) = (machine.pop(), Arithmetic(field));
    Ok((centres.dense(centres.terms(centre))?, precisions(errors)))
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
    balls: Balls<'a, K>,
    variable: &'a str,
    stack: Vec<Ball<K::Elem>>,
    held_bits: u64,
}

impl<K: Notation> Machine<'_, K> {
    fn bits(&self, value: &Ball<K::Elem>) -> u64 {
        self.balls.centres.bits(&value.centre) + 8 * size_of_val(&value.errors[..]) as u64
    }

    fn push(&mut self, value: Ball<K::Elem>) -> Result<()> {
        self.held_bits += self.bits(&value);
        memory::push(&mut self.stack, value);
        check_total(self.held_bits)
    }

    fn pop(&mut self) -> Ball<K::Elem> {
        let value = self.stack.pop().expect("operands come first");
        self.held_bits -= self.bits(&value);
        value
    }

    fn apply(&mut self, op: Op, spelling: &str) -> Result<Ball<K::Elem>> {
        let balls = Balls { centres: Arithmetic(self.balls.centres.0), valuation: self.balls.valuation };
        let (field, monomial) = (balls.centres.0, |degree, c| Ball::from(Sparse::Monomial((degree, c))));
        match op {
            Op::Number => {
                check_size(0, 1, spelling.len() as u64 * 3322 / 1000)?;
                Ok(monomial(0, field.integer(&Integer::from(natural(spelling)))))
            }
            Op::Name if spelling == self.variable => Ok(monomial(1, field.one())),
            Op::Name => field.generator(spelling).map(|c| monomial(0, c)).ok_or_else(|| {
                let [name, variable] = [spelling, self.variable].map(abridged);
                if variable.is_empty() {
                    return Error::invalid(format!("`{name}` is not a generator of the field"));
                }
                Error::invalid(format!(
                    "`{name}` is neither the variable `{variable}` nor a generator of the field; \
                     a polynomial has one variable"
                ))
            }),
            Op::Negate => Ok(balls.neg(self.pop())),
            Op::Add => Ok(balls.add(self.pop(), self.pop())),
            Op::Subtract => Ok(balls.add(balls.neg(self.pop()), self.pop())),
            Op::Multiply | Op::Divide => {
                let (right, left) = (self.pop(), self.pop());
                if op == Op::Multiply { balls.mul(left, right) } else { balls.div(left, right) }
            }
            Op::Mod => match self.pop() {
                modulus
                    if modulus.errors.is_empty()
                        && balls.centres.terms(modulus.centre.clone()).is_empty() =>
                {
                    Ok(self.pop())
                }
                _ => Err(Error::invalid("the modulus of this `Mod` is not 0 in the field; use lift() in gp")),
            },
            Op::BigO => balls.big_o(self.pop()),
            Op::Exponent | Op::Power => unreachable!("powers are taken with their exponents"),
        }
    }

    /// The polynomial whose coefficients are on the stack.
    fn into_list(mut self, descending: bool) -> Result<(PolyOver<K>, Precisions)> {
        check_size(self.stack.len() - 1, 1, 0)?;
        if descending {
            self.stack.reverse();
        }
        let (field, mut errors) = (self.balls.centres.0, Vec::new());
        let constant = |(degree, entry): (usize, Ball<K::Elem>)| {
            let (top, c) = self.balls.centres.terms(entry.centre).pop().unwrap_or((0, field.zero()));
            if top > 0 || entry.errors.iter().any(|error| error.0 > 0) {
                return Err(Error::invalid(format!(
                    "`{}` is not in the field, so it cannot stand in a list of coefficients",
                    abridged(self.variable)
                )));
            }
            errors.extend(entry.errors.iter().map(|error| (degree, error.1)));
            Ok(c)
        };
        let coeffs = self.stack.into_iter().enumerate().map(constant).collect::<Result<_>>()?;
        Ok((field.polys().poly(coeffs), precisions(errors)))
    }
}
