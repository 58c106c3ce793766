//! The lines with which a script for gp defines the variables and the generators.
//!
//! gp orders its variables, and a coefficient must be in lower ones than its polynomial. A script uses the
//! user's own variables, so that its values equal theirs, and a stand-in only where their order is wrong.

use super::tower::{Step, StepKind, Tower};
use crate::syntax::Ground;

/// Finds the highest variable with the name of `v` that is lower than those `above`, or else makes one. Run
/// again it gives the same variable, so equal results are equal in gp.
const BELOW: &str = "\
{below = ((v, above) ->
  foreach(variables(), w, if(Str(w) == Str(v) && variables(concat(above, w))[#above + 1] == w, return(w)));
  varlower(Str(v)));}
";

/// How gp holds the generator of a step.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Held {
    /// A number, or gp's own `I`.
    Constant,
    /// An extension of F_p itself is one of gp's finite fields, whose generator is no variable.
    FiniteField,
    Residue,
    Series,
    Parameter,
}

fn generators(tower: &Tower) -> Vec<(&str, Held)> {
    let mut is_prime_field = matches!(tower.ground, Ground::Finite(_));
    let mut held = |step: &Step| match step.kind {
        StepKind::Value(_) => Held::Constant,
        _ if step.generator == "I" => Held::Constant,
        ref kind => match (kind, std::mem::take(&mut is_prime_field)) {
            (StepKind::Laurent, _) => Held::Series,
            (StepKind::RationalFunctions, _) => Held::Parameter,
            (_, true) => Held::FiniteField,
            (_, false) => Held::Residue,
        },
    };
    tower.steps.iter().map(|step| (step.generator.as_str(), held(step))).collect()
}

/// The generators of the constants of a field of series that are residues.
fn constant_residues(tower: &Tower) -> Vec<&str> {
    let generators = generators(tower);
    let count = generators.iter().position(|(_, held)| *held == Held::Series).unwrap_or(0);
    generators[..count].iter().filter(|(_, held)| *held == Held::Residue).map(|(g, _)| *g).collect()
}

pub(super) fn definitions(tower: &Tower, variables: &[String]) -> String {
    let generators = generators(tower);
    let mut text = declarations(&generators, variables);
    if let Ground::Finite(p) | Ground::Residues(p) = &tower.ground {
        text += &format!("one = Mod(1, {p});\n");
    }
    for (step, (g, held)) in tower.steps.iter().zip(generators) {
        text += &match (&step.kind, held) {
            (StepKind::Value(value), _) => format!("{g} = {};\n", in_field(tower, value)),
            (StepKind::Exact(modulus), Held::FiniteField) => {
                format!("{g} = '{g}; {g} = ffgen(one*({modulus})); one = {g}^0;\n")
            }
            (StepKind::Exact(modulus) | StepKind::Local(modulus), Held::Residue) => {
                format!("{g} = Mod({g}, {});\n", in_field(tower, modulus))
            }
            _ => continue,
        };
    }
    let sum = |g: &&str| format!("vecsum(powers({g}, poldegree({g}.mod) - 1))");
    let sums: Vec<_> = constant_residues(tower).iter().map(sum).collect();
    if !sums.is_empty() {
        text += &format!("spread = {}; \\\\ Puts an O() on every coordinate.\n", sums.join("*"));
    }
    text
}

/// Gives each name a variable, from the highest down.
fn declarations(generators: &[(&str, Held)], variables: &[String]) -> String {
    let mut text: String = variables.iter().rev().map(|x| declaration(x, &[])).collect();
    let is_variable = |(_, held): &&(&str, Held)| !matches!(held, Held::Constant | Held::FiniteField);
    let falling: Vec<_> = generators.iter().rev().filter(is_variable).collect();
    let is_y_free =
        variables.iter().all(|x| x == "x") && falling.iter().all(|(g, _)| !["x", "y"].contains(g));
    let mut residues = Vec::new();
    for (index, &&(g, held)) in falling.iter().enumerate() {
        // A polynomial in x and a parameter is the same in either order.
        let polynomials = variables.iter().map(String::as_str).filter(|_| held != Held::Parameter);
        let above: Vec<_> = polynomials.chain(residues.iter().copied()).collect();
        text += &if held == Held::Residue && residues.is_empty() && is_y_free && index + 1 < falling.len() {
            // No new variable can come between x and those that the user has, but y is there already.
            let all: Vec<_> = falling[index..].iter().map(|(g, _)| format!("'{g}")).collect();
            format!("{g} = if(variable({}) == '{g}, '{g}, 'y);\n", all.join(" + "))
        } else {
            declaration(g, &above)
        };
        residues.extend((held == Held::Residue).then_some(g));
    }
    if text.contains(" = below(") { BELOW.to_owned() + &text } else { text }
}

/// Makes `name` a variable that is lower than those `above`.
fn declaration(name: &str, above: &[&str]) -> String {
    match above {
        // The user may have raised it with `varhigher`, as is usual over a field in x.
        [] if name != "x" => {
            format!("if(type({name}) != \"t_POL\" || Str({name}) != \"{name}\", {name} = '{name});\n")
        }
        // No variable is higher than x.
        [] | ["x"] => format!("{name} = '{name};\n"),
        _ => format!("{name} = below('{name}, [{}]);\n", above.join(", ")),
    }
}

/// In characteristic p, integers must be made elements of the field.
pub(super) fn in_field(tower: &Tower, value: &str) -> String {
    if matches!(tower.ground, Ground::Finite(_) | Ground::Residues(_)) {
        format!("one*({value})")
    } else {
        value.to_owned()
    }
}

/// Where the variable of a constant is above that of the series, a bare `O(…)` would reach only one coordinate.
pub(super) fn big_o(tower: &Tower, uniformizer: &str, digits: i64) -> String {
    let spread = if constant_residues(tower).is_empty() { "" } else { "*spread" };
    format!("O({uniformizer}^{digits}){spread}")
}
