//! The names that stand for numbers: `i`, `zeta_8`, `sqrt2`.

use std::str::FromStr;

use henselian_algebra::{Natural, Rational};

use super::form::Form;

/// A number that is known by a name or a radical sign, with elements as `E`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Named<E> {
    /// The root of unity exp(2πi/n).
    Unity(u64),
    /// The root with this index, which is at least 2.
    Root(E, u64),
}

impl<E> Named<E> {
    pub fn map<T>(self, convert: impl FnOnce(E) -> T) -> Named<T> {
        match self {
            Named::Unity(order) => Named::Unity(order),
            Named::Root(radicand, index) => Named::Root(convert(radicand), index),
        }
    }
}

impl Named<Form> {
    /// The name of a generator that stands for this number. [`named_number`] reads it back, unless the
    /// radicand is not rational.
    pub fn name(&self) -> Option<String> {
        let (radicand, index) = match self {
            Named::Unity(4) => return Some("i".to_owned()),
            Named::Unity(order) => return Some(format!("zeta_{order}")),
            Named::Root(radicand, index) => (radicand, index),
        };
        let radicand = match radicand {
            Form::Number(value) => value.to_string().replace('-', "_minus").replace('/', "over"),
            Form::Sum(name, _) if *radicand == Form::generator(name) => format!("_{name}"),
            _ => return None,
        };
        let name = match index {
            2 => format!("sqrt{radicand}"),
            3 => format!("cbrt{radicand}"),
            _ => format!("root{index}of{radicand}"),
        };
        (name.len() <= 24).then_some(name)
    }
}

fn digits<T: FromStr>(text: &str) -> Option<T> {
    text.bytes().all(|c| c.is_ascii_digit()).then(|| text.parse().ok())?
}

/// `2`, `_2`, `m3`, `_minus3` or `1over2`.
fn radicand(text: &str) -> Option<Rational> {
    let text = text.strip_prefix('_').unwrap_or(text);
    let negated = ["minus", "m"].iter().find_map(|sign| text.strip_prefix(sign));
    let size = negated.unwrap_or(text);
    let (numerator, denominator) = size.split_once("over").unwrap_or((size, "1"));
    let denominator = digits::<Natural>(denominator).filter(|d| *d != 0u32)?;
    let size = Rational::from_naturals(digits(numerator)?, denominator);
    Some(if negated.is_some() { -size } else { size })
}

/// The number that everyone means by `name`, if there is one.
pub(crate) fn named_number(name: &str) -> Option<Named<Rational>> {
    if name.len() == 1 {
        return matches!(name, "i" | "I").then_some(Named::Unity(4));
    }
    let after = |prefixes: &[&str]| {
        prefixes.iter().find_map(|prefix| {
            name.split_at_checked(prefix.len())
                .filter(|(start, _)| start.eq_ignore_ascii_case(prefix))
                .map(|(_, rest)| rest)
        })
    };
    if matches!(name, "ⅈ" | "𝑖") {
        Some(Named::Unity(4))
    } else if let Some(order) = after(&["zeta_", "zeta", "ζ_", "ζ"]) {
        digits(order).filter(|&order| order > 0).map(Named::Unity)
    } else if let Some(order) = after(&["mu_", "μ_", "omega_", "ω_"]) {
        // With the index 1 or 2 these are far more often variables.
        digits(order).filter(|&order| order > 2).map(Named::Unity)
    } else if let Some(rest) = after(&["sqrt"]) {
        Some(Named::Root(radicand(rest)?, 2))
    } else if let Some(rest) = after(&["cbrt"]) {
        Some(Named::Root(radicand(rest)?, 3))
    } else {
        let (index, rest) = after(&["root"])?.split_once("of")?;
        Some(Named::Root(radicand(rest)?, digits(index).filter(|&index| index > 1)?))
    }
}

/// For a name that is a variable to some and a number to others: that number, and how to write it.
pub(crate) fn other_reading(name: &str) -> Option<(&'static str, &'static str)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_numbered = stem.len() < name.len();
    Some(match stem.trim_end_matches('_') {
        "omega" | "ω" | "rho" | "ρ" if !is_numbered => ("a cube root of unity", "(zeta_3)"),
        "j" if !is_numbered => ("a fourth or third root of unity", "(i)"),
        "im" | "ii" | "imag" if !is_numbered => ("the square root of -1", "(i)"),
        "zeta" | "ζ" | "zeta_n" | "ζ_n" | "zeta_p" | "ζ_p" | "xi" | "ξ" | "mu" | "μ" | "mu_n" | "μ_n"
        | "omega" | "ω" => ("a root of unity", "(zeta_5)"),
        "z" | "w" if is_numbered && digits(&name[stem.len()..]).is_some_and(|order: u64| order > 2) => {
            ("a root of unity", "(zeta_5)")
        }
        "root" | "rt" | "isqrt" if is_numbered => ("a square root", "(sqrt(2))"),
        "phi" | "φ" | "ϕ" | "varphi" if !is_numbered => ("the golden ratio", "(sqrt(5))"),
        "alpha" | "α" | "beta" | "β" | "gamma" | "γ" | "theta" | "θ" | "pi" | "π" if !is_numbered => {
            ("the root of a polynomial", "[a]/(a^3 - 2)")
        }
        _ => return None,
    })
}
