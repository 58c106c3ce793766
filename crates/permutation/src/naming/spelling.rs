//! Reads a familiar name into its direct factors, so that its spellings compare equal.

use std::collections::HashMap;
use std::sync::OnceLock;

use malachite_base::num::factorization::traits::{Factor, IsPrime};

use super::table;

/// Bounds the depth of brackets and the number of factors.
const LONGEST: usize = 100;

/// Names in use that the table's script does not construct.
#[rustfmt::skip]
const SYNONYMS: [(&str, &str); 31] = [
    ("1", "C1"), ("trivial", "C1"), ("S1", "C1"), ("A1", "C1"), ("A2", "C1"),
    ("S2", "C2"), ("D1", "C2"), ("F2", "C2"), ("A3", "C3"),
    ("V", "C2^2"), ("V4", "C2^2"), ("K4", "C2^2"), ("D2", "C2^2"),
    ("D3", "S3"), ("F3", "S3"), ("F4", "A4"), ("F8", "C2^3:C7"), ("F9", "C3^2:C8"), ("F16", "C2^4:C15"),
    ("F20", "F5"), ("F21", "C7:C3"), ("F42", "F7"), ("Q12", "Dic3"),
    ("M16", "OD16"), ("M4(2)", "OD16"), ("M32", "OD32"), ("M5(2)", "OD32"), ("QD16", "SD16"), ("QD32", "SD32"),
    ("SL2(3)", "SL(2,3)"), ("GL2(3)", "GL(2,3)"),
];

/// A direct product.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Factors {
    /// The orders of the cyclic factors, which are powers of primes, rising.
    pub(super) cyclic: Vec<u64>,
    /// The plain spellings of the other factors, sorted.
    others: Vec<String>,
}

impl Factors {
    /// Fails on a text that cannot be a name. What it does not know it keeps as a factor.
    pub(super) fn read(name: &str) -> Option<Factors> {
        let mut factors = Factors::default();
        factors.multiply(&plain(Some(name).filter(|name| name.len() <= LONGEST)?))?;
        factors.cyclic.sort_unstable();
        factors.others.sort_unstable();
        Some(factors)
    }

    pub(super) fn is_abelian(&self) -> bool {
        self.others.is_empty()
    }

    /// Whether the group is abelian, dihedral or some Fp, which have their names at any size.
    pub(super) fn is_of_family(&self) -> bool {
        match (&self.cyclic[..], &self.others[..]) {
            (_, []) => true,
            ([], [name]) => {
                numbered(name, "d").is_some() || numbered(name, "f").is_some_and(|p| p.is_prime())
            }
            ([2], [name]) => numbered(name, "d").is_some_and(|n| n % 2 == 1),
            _ => false,
        }
    }

    fn multiply(&mut self, name: &str) -> Option<()> {
        if name.is_empty() || self.cyclic.len() + self.others.len() > LONGEST {
            return None;
        }
        if let Some(usual) = aliases().get(name) {
            return self.multiply(usual);
        }
        if let Some(at) = outside_brackets(name).find(|&at| name.as_bytes()[at] == b'x') {
            self.multiply(&name[..at])?;
            return self.multiply(&name[at + 1..]);
        }
        if outside_brackets(name).next().is_none() {
            return self.multiply(name.strip_prefix('(')?.strip_suffix(')')?);
        }
        let is_single = !outside_brackets(name).any(|at| b":w".contains(&name.as_bytes()[at]));
        if let Some((base, count)) = name.rsplit_once('^').filter(|_| is_single) {
            // A power of the trivial group adds no factor, so nested ones would escape the bound.
            let before = self.cyclic.len() + self.others.len();
            for _ in 0..numbered(count, "")? {
                self.multiply(base)?;
                if self.cyclic.len() + self.others.len() == before {
                    break;
                }
            }
        } else if let Some(n) = cyclic_order(name) {
            self.cyclic.extend(n.factor().into_iter().map(|(p, exponent)| p.pow(exponent.into())));
        } else if let Some(n) = numbered(name, "d").filter(|n| n % 4 == 2) {
            self.multiply(&format!("c2xd{}", n / 2))?;
        } else if let Some(q) = name.strip_suffix(')').and_then(|name| numbered(name, "agl(1,")) {
            self.multiply(&format!("f{q}")).filter(|()| q.factor().into_iter().count() == 1)?;
        } else {
            self.others.push(name.into());
        }
        Some(())
    }
}

/// Lower case, without spaces and the marks of TeX, and with one sign for each kind of product.
fn plain(name: &str) -> String {
    const SIGNS: [(&str, &str); 8] = [
        ("\\times", "x"),
        ("×", "x"),
        ("*", "x"),
        ("\\rtimes", ":"),
        ("⋊", ":"),
        ("\\wr", "wr"),
        ("≀", "wr"),
        ("ℤ", "z"),
    ];
    let mut name = name.to_lowercase();
    if name.contains(|c: char| !c.is_ascii() || "\\*".contains(c)) {
        name = SIGNS.iter().fold(name, |name, (sign, plain)| name.replace(sign, plain));
    }
    name.retain(|c| !c.is_whitespace() && !"_{}$".contains(c));
    name
}

fn aliases() -> &'static HashMap<String, String> {
    static ALIASES: OnceLock<HashMap<String, String>> = OnceLock::new();
    ALIASES.get_or_init(|| {
        table::aliases().chain(SYNONYMS).map(|(alias, name)| (plain(alias), plain(name))).collect()
    })
}

/// The places of the bytes that are neither brackets nor inside them.
fn outside_brackets(name: &str) -> impl Iterator<Item = usize> {
    let mut depth = 0;
    name.bytes().enumerate().filter_map(move |(at, byte)| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        (depth == 0 && byte != b')').then_some(at)
    })
}

/// The positive number that follows `prefix`.
fn numbered(name: &str, prefix: &str) -> Option<u64> {
    let digits =
        name.strip_prefix(prefix).filter(|digits| digits.starts_with(|c| ('1'..='9').contains(&c)))?;
    digits.parse().ok()
}

/// The n of Cn, Zn, Z/n or Z/nZ.
fn cyclic_order(name: &str) -> Option<u64> {
    let quotient = || numbered(name.strip_suffix('z').unwrap_or(name), "z/");
    numbered(name, "c").or_else(|| numbered(name, "z")).or_else(quotient)
}
