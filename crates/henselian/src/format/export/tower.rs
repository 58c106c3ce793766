//! The steps of a field, in the names of a script.

use super::dialect::Dialect;
use super::local::{LatestField, Shape};
use super::names::Names;
use super::record::{Record, not_a_result, tokens};
use super::sums::in_runs;
use crate::Result;
use crate::syntax::{Ground, Suffix};

/// Where the other system keeps the precision of an element.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holding {
    /// The field is not local, or is Q_p or k((t)) itself.
    Plain,
    /// In the element, since it knows this extension of Q_p as a local field.
    Native,
    /// In the coordinates, since it has the extension only as a quotient ring.
    Coordinates,
}

pub(super) enum StepKind {
    /// A step of degree 1 only names an element, which not every system accepts as an extension.
    Value(String),
    /// With the modulus.
    Exact(String),
    /// An extension of a local field, with the modulus.
    Local(String),
    Laurent,
    RationalFunctions,
}

pub(super) struct Step {
    pub generator: String,
    pub kind: StepKind,
}

pub(super) struct Tower {
    pub ground: Ground,
    pub steps: Vec<Step>,
    /// p or t, for a local field.
    pub uniformizer: Option<String>,
    pub holding: Holding,
}

impl Tower {
    pub fn new(
        dialect: Dialect,
        record: &Record,
        names: &mut Names,
        latest: &mut LatestField,
    ) -> Result<Self> {
        let syntax = record.field()?;
        let mut uniformizer = match &syntax.ground {
            Ground::Integers | Ground::Residues(_) if !syntax.suffixes.is_empty() => {
                return Err(not_a_result());
            }
            Ground::Padic(p) => Some(p.to_string()),
            _ => None,
        };
        if dialect == Dialect::Gp && record.field_name().starts_with("Q[I]/(I^2 + 1)") {
            names.keep("I");
        }
        let mut steps = Vec::new();
        for suffix in &syntax.suffixes {
            let generator = names.spell(suffix.generator().ok_or_else(not_a_result)?);
            let kind = match suffix {
                Suffix::Algebraic { modulus, .. } => {
                    let modulus = names.expression(modulus.source())?;
                    match root_of_linear(&modulus, &generator)? {
                        Some(root) => StepKind::Value(in_runs(&root)),
                        None if uniformizer.is_some() => StepKind::Local(in_runs(&modulus)),
                        None => StepKind::Exact(in_runs(&modulus)),
                    }
                }
                Suffix::Laurent(_) => {
                    uniformizer = Some(generator.clone());
                    StepKind::Laurent
                }
                _ => StepKind::RationalFunctions,
            };
            steps.push(Step { generator, kind });
        }
        let mut tower = Tower { ground: syntax.ground, steps, uniformizer, holding: Holding::Plain };
        if tower.steps.iter().any(|step| matches!(step.kind, StepKind::Local(_))) {
            let is_native = tower.is_native(dialect, record, latest)?;
            tower.holding = if is_native { Holding::Native } else { Holding::Coordinates };
        }
        Ok(tower)
    }

    fn is_native(&self, dialect: Dialect, record: &Record, latest: &mut LatestField) -> Result<bool> {
        if dialect == Dialect::Gp || !matches!(self.ground, Ground::Padic(_)) {
            return Ok(false);
        }
        let shapes: Vec<_> =
            latest.named(record.field_name())?.levels.iter().map(|level| level.shape).collect();
        Ok(match shapes[..] {
            _ if dialect == Dialect::Magma => !shapes.contains(&Shape::Other),
            [Shape::Inert | Shape::Eisenstein] | [Shape::Inert, Shape::Eisenstein] => true,
            _ => false,
        })
    }
}

/// The root of a modulus such as `g - 2`.
fn root_of_linear(modulus: &str, generator: &str) -> Result<Option<String>> {
    let tokens = tokens(modulus)?;
    Ok(match &tokens[..] {
        [first, rest @ ..] if *first != generator || rest.contains(&generator) => None,
        [_] => Some("0".to_owned()),
        [_, " ", "-", " ", rest @ ..] if !rest.contains(&" ") => Some(rest.concat()),
        [_, " ", sign @ ("+" | "-"), " ", rest @ ..] => {
            Some(format!("-({}{})", if *sign == "-" { "-" } else { "" }, rest.concat()))
        }
        _ => None,
    })
}
