//! The lines with which a script for Sage or Magma defines the field and the variables.

use std::fmt::Write;

use super::dialect::Dialect;
use super::tower::{Holding, Step, StepKind, Tower};
use crate::syntax::Ground;

const SAGE_EXTEND: &str = "\
def extend(field, modulus, name):
    try:
        return field.extension(modulus, names=(name,))
    except (NotImplementedError, TypeError, ValueError, ImportError):
        modulus.is_irreducible.set_cache(True)
        return modulus.parent().quotient(modulus, name)

";

const MAGMA_KEYED: &str = "\
keyed := function(pairs)
  all := AssociativeArray();
  for pair in pairs do all[pair[1]] := pair[2]; end for;
  return all;
end function;
";

/// `digits` is the relative precision of Q_p or k((t)).
pub(super) fn sage(tower: &Tower, variables: &[String], digits: i64) -> String {
    let mut text = match &tower.ground {
        Ground::Rationals => "field = QQ\n".to_owned(),
        Ground::Integers => "field = ZZ\n".to_owned(),
        Ground::Finite(p) => format!("field = GF({p})\n"),
        Ground::Residues(n) => format!("field = Zmod({n})\n"),
        Ground::Padic(p) => format!("field = Qp({p}, {digits})\n"),
    };
    // Sage tells fields apart by the variable of their modulus, and people call that x.
    let x = if tower.steps.iter().any(|step| step.generator == "x") { "X" } else { "x" };
    let (mut is_prime, mut has_functions, mut earlier) = (true, false, Vec::<&str>::new());
    for Step { generator: g, kind } in &tower.steps {
        let field = match kind {
            StepKind::Value(value) => {
                let _ = writeln!(text, "{g} = field({value})");
                continue;
            }
            StepKind::Laurent => format!("LaurentSeriesRing(field, \"{g}\", default_prec={digits})"),
            StepKind::RationalFunctions => {
                has_functions = true;
                format!("FunctionField(field, \"{g}\")")
            }
            StepKind::Local(modulus) if tower.holding == Holding::Native => {
                // A modulus with p-adic coefficients would be rounded, and define another generator.
                for lower in &earlier {
                    let _ = writeln!(text, "{lower} = field.exact_field().gen()");
                }
                let _ = writeln!(text, "{g} = PolynomialRing(field.exact_field(), \"{x}\").gen()");
                format!("field.extension({modulus}, names=\"{g}\")")
            }
            StepKind::Local(modulus) | StepKind::Exact(modulus) => {
                let is_local = matches!(kind, StepKind::Local(_));
                if is_local && !text.contains("ground = field\n") {
                    text += "ground = field\n";
                }
                let variable = if has_functions || is_local { g } else { x };
                let _ =
                    writeln!(text, "{g} = PolynomialRing(field, \"{variable}\").gen(); modulus = {modulus}");
                match &tower.ground {
                    _ if is_local => {
                        text += "modulus.is_irreducible.set_cache(True)\n";
                        format!("modulus.parent().quotient(modulus, \"{g}\")")
                    }
                    Ground::Finite(p) if is_prime => format!("GF({p}^modulus.degree(), \"{g}\", modulus)"),
                    Ground::Rationals if !has_functions => format!("field.extension(modulus, \"{g}\")"),
                    _ => {
                        text += if text.contains(SAGE_EXTEND) { "" } else { SAGE_EXTEND };
                        format!("extend(field, modulus, \"{g}\")")
                    }
                }
            }
        };
        let _ = writeln!(text, "field = {field}; {g} = field.gen()");
        if tower.holding == Holding::Native {
            for lower in &earlier {
                let _ = writeln!(text, "{lower} = field.base_ring().gen()");
            }
        }
        earlier.push(g);
        is_prime = false;
    }
    text + &rings(Dialect::Sage, variables)
}

pub(super) fn magma(tower: &Tower, variables: &[String], digits: i64) -> String {
    let mut text = match &tower.ground {
        Ground::Rationals => "field := Rationals();\n".to_owned(),
        Ground::Integers => "field := Integers();\n".to_owned(),
        Ground::Finite(p) => format!("field := GF({p});\n"),
        Ground::Residues(n) => format!("field := Integers({n});\n"),
        Ground::Padic(p) => format!("field := pAdicField({p}, {digits});\n"),
    };
    for Step { generator: g, kind } in &tower.steps {
        let over = |constructor, modulus| {
            format!("ring<{g}> := PolynomialRing(field);\nfield<{g}> := {constructor} | {modulus}>;\n")
        };
        let lines = match kind {
            StepKind::Value(value) => format!("{g} := field!({value});\n"),
            StepKind::Laurent => format!("field<{g}> := LaurentSeriesRing(field, {digits});\n"),
            StepKind::RationalFunctions => format!("field<{g}> := RationalFunctionField(field);\n"),
            StepKind::Local(modulus) if tower.holding == Holding::Coordinates => {
                let ground = "ground := field;\n";
                (if text.contains(ground) { "" } else { ground }).to_owned() + &over("quo<ring", modulus)
            }
            StepKind::Local(modulus) | StepKind::Exact(modulus) => over("ext<field", modulus),
        };
        text += &lines;
    }
    text + &rings(Dialect::Magma, variables) + MAGMA_KEYED
}

/// Defines `ring`: the polynomials in the last variable, over those in the earlier ones.
fn rings(dialect: Dialect, variables: &[String]) -> String {
    let is_sage = dialect == Dialect::Sage;
    let ring = |(index, x): (usize, &String)| match if index == 0 { "field" } else { "ring" } {
        base if is_sage => format!("ring = PolynomialRing({base}, \"{x}\"); {x} = ring.gen()\n"),
        base => format!("ring<{x}> := PolynomialRing({base});\n"),
    };
    match variables {
        [] if is_sage => "ring = field\n".to_owned(),
        [] => "ring := field;\n".to_owned(),
        _ => variables.iter().enumerate().map(ring).collect(),
    }
}
