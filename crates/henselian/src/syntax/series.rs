//! Reads a plain sum of terms c·t^k at once. Term by term, each would cost as much as the whole.

use henselian_algebra::{Integer, memory};

use super::expression::{Expression, Node, Op};
use super::lexer::natural;

/// Longer numbers are left to the general path, which checks their size.
const MOST_DIGITS: usize = 10_000;

type Term = (usize, Integer);

/// The terms (k, c) of the longest such sum that `nodes` start with, and the nodes after it.
pub(super) fn leading_sum<'n>(
    expression: &Expression,
    parameter: &str,
    nodes: &'n [Node],
) -> Option<(Vec<Term>, &'n [Node])> {
    let (first, mut rest) = term(expression, parameter, nodes)?;
    let mut terms = vec![first];
    while let Some(((k, c), [sign, after @ ..])) = term(expression, parameter, rest) {
        match sign.op {
            Op::Add => memory::push(&mut terms, (k, c)),
            Op::Subtract => memory::push(&mut terms, (k, -c)),
            _ => break,
        }
        rest = after;
    }
    terms.iter().any(|(k, _)| *k > 0).then_some((terms, rest))
}

/// t^k, c·t^k or c.
fn term<'n>(expression: &Expression, parameter: &str, nodes: &'n [Node]) -> Option<(Term, &'n [Node])> {
    if let Some((k, rest)) = power(expression, parameter, nodes) {
        return Some(((k, Integer::from(1)), rest));
    }
    let (number, rest) = nodes.split_first().filter(|(node, _)| node.op == Op::Number)?;
    let c = natural(Some(expression.spelling(*number)).filter(|digits| digits.len() <= MOST_DIGITS)?).into();
    Some(match power(expression, parameter, rest) {
        Some((k, [product, rest @ ..])) if product.op == Op::Multiply => ((k, c), rest),
        _ => ((0, c), rest),
    })
}

fn power<'n>(expression: &Expression, parameter: &str, nodes: &'n [Node]) -> Option<(usize, &'n [Node])> {
    let (_, rest) = nodes
        .split_first()
        .filter(|(node, _)| node.op == Op::Name && expression.spelling(**node) == parameter)?;
    match rest {
        [caret, k, end, rest @ ..] if [caret.op, k.op, end.op] == [Op::Exponent, Op::Number, Op::Power] => {
            Some((expression.spelling(*k).parse::<u32>().ok()? as usize, rest))
        }
        _ => Some((1, rest)),
    }
}
