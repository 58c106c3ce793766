//! Evaluates the expressions that are rational numbers whatever the field: exponents, and the q of F_q.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, Natural, Rational, Rationals, Ring};

use super::expression::{Expression, Node, Op};
use super::lexer::natural;
use super::notation::Notation;
use super::sparse;
use crate::error::abridged;
use crate::{Error, Result, limits};

/// As [`rational`], for a value that must be an integer.
pub(super) fn integer(expression: &Expression, nodes: &[Node]) -> Result<Integer> {
    whole(rational(expression, nodes)?).map_err(|error| expression.blame(nodes[0], error))
}

/// The value of the whole of `expression`.
pub(super) fn rational_of(expression: &Expression) -> Result<Rational> {
    if expression.is_list {
        return Err(Error::invalid("expected a number, not a list"));
    }
    rational(expression, &expression.nodes)
}

/// The value of `nodes`, which are one subtree of `expression`.
pub(super) fn rational(expression: &Expression, nodes: &[Node]) -> Result<Rational> {
    if let [node @ Node { op: Op::Number, .. }] = nodes
        && let Ok(small) = expression.spelling(*node).parse::<u64>()
    {
        return Ok(Rational::from(small));
    }
    let (mut stack, mut held_bits) = (Vec::new(), 0);
    for &node in nodes.iter().filter(|node| node.op != Op::Exponent) {
        checkpoint();
        let pop = || stack.pop().inspect(|a| held_bits -= Rationals.bits(a)).expect("operands come first");
        let value =
            apply(node.op, expression.spelling(node), pop).map_err(|error| expression.blame(node, error))?;
        let bits = Rationals.bits(&value);
        held_bits += bits;
        if bits > limits::EXPONENT_BITS || held_bits > limits::TOTAL_BITS {
            return Err(expression.blame(node, too_large()));
        }
        stack.push(value);
    }
    Ok(stack.pop().expect("a tree has a value"))
}

fn apply(op: Op, spelling: &str, mut pop: impl FnMut() -> Rational) -> Result<Rational> {
    let inverse = |a| Rationals.inv(&a).ok_or_else(sparse::division_by_zero);
    Ok(match op {
        Op::Number if spelling.len() as u64 > limits::EXPONENT_BITS => return Err(too_large()),
        Op::Number => Rational::from(natural(spelling)),
        Op::Negate => -pop(),
        Op::Add => pop() + pop(),
        Op::Subtract => -pop() + pop(),
        Op::Multiply => pop() * pop(),
        Op::Divide => inverse(pop())? * pop(),
        Op::Power => {
            let (exponent, base) = (whole(pop())?, pop());
            let bits = exponent.unsigned_abs_ref() * Natural::from(Rationals.height([&base].into_iter()));
            if bits > 2 * limits::EXPONENT_BITS {
                return Err(too_large());
            }
            let base = if exponent < 0 { inverse(base)? } else { base };
            Rationals.pow_natural(&base, exponent.unsigned_abs_ref())
        }
        Op::Name => {
            return Err(Error::invalid(format!("expected an integer, but found `{}`", abridged(spelling))));
        }
        Op::BigO | Op::Mod | Op::Root(_) | Op::Exponent => return Err(Error::invalid("expected an integer")),
    })
}

fn whole(a: Rational) -> Result<Integer> {
    Integer::try_from(&a)
        .map_err(|_| Error::invalid(format!("expected an integer, but found {}", abridged(&a.to_string()))))
}

fn too_large() -> Error {
    Error::limit(format!(
        "an exponent or the size of a field is past the limit of {} bits",
        limits::EXPONENT_BITS
    ))
}

/// The value of an expression such as `2^61 - 1`.
pub(crate) fn natural_number(text: &str) -> Result<Natural> {
    let expression = Expression::parse(text)?;
    let value = (!expression.is_list).then(|| integer(&expression, &expression.nodes)).transpose()?;
    value
        .and_then(|value| Natural::try_from(value).ok())
        .ok_or_else(|| Error::invalid("expected one positive integer"))
}
