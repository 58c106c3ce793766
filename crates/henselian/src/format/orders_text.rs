//! The text of primes and of integral bases, for people.

use std::fmt::{self, Formatter};

use super::digits::Digits;
use super::rendering::to_text;
use super::text::{Report, Show, Style, reported};
use crate::Result;
use crate::dispatch::CurveInvariants;
use crate::task::{Decomposition, IntegralBasis, PrimeIdeal, counted};
use crate::value::Element;

reported!(Decomposition, PrimeIdeal, IntegralBasis);

/// "(2, a + 1)". A generator 0 is left out.
fn ideal(generators: &[Element], style: Style) -> String {
    let generators = generators.iter().filter(|a| !a.is_zero());
    format!("({})", Vec::from_iter(generators.map(|a| style.of(a).to_string())).join(", "))
}

impl Decomposition {
    /// The prime of the base under all these, where there is just one and it is no rational prime.
    fn common_prime(&self) -> Option<&[Element; 2]> {
        let below = self.primes.first()?.below()?;
        (!below[1].is_zero() && self.primes.iter().all(|prime| prime.below() == Some(below))).then_some(below)
    }
}

impl Show for Decomposition {
    fn show(&self, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
        write!(out, "{}{} above ", style.of(&self.question), counted(self.primes.len(), "prime"))?;
        match self.common_prime() {
            Some(below) => out.write_str(&ideal(below, style))?,
            None => self.primes.iter().take(1).try_for_each(|prime| prime.generators[0].show(out, style))?,
        }
        style.lines(out, "  ", &self.primes)
    }
}

impl Show for PrimeIdeal {
    fn show(&self, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
        let [first, second] = self.generators.each_ref().map(|generator| style.of(generator));
        write!(out, "({first}, {second})  e = {}, f = {}", self.e, self.f)?;
        let Some(below) = self.below() else { return Ok(()) };
        write!(
            out,
            " above {}; over Q, e = {}, f = {}",
            ideal(below, style),
            self.absolute_e(),
            self.absolute_f()
        )
    }
}

impl fmt::Debug for PrimeIdeal {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Show for IntegralBasis {
    fn show(&self, out: &mut Formatter<'_>, style: Style) -> fmt::Result {
        self.question.show(out, style)?;
        match (&self.maximal_at, &self.cofactor) {
            (Some(primes), _) => write!(out, "the order that is maximal at {}", primes.join(", "))?,
            (_, Some(cofactor)) if self.pseudo.is_some() => {
                write!(out, "an order that is maximal at every prime that does not divide {cofactor}")?
            }
            (_, Some(cofactor)) => write!(out, "an order that is maximal if no square divides {cofactor}")?,
            (None, None) => write!(out, "the maximal order")?,
        }
        if let Some(pseudo) = &self.pseudo {
            let discriminant = ideal(&pseudo.discriminant_ideal, style);
            write!(out, "\n  discriminant {discriminant}, of norm {}", pseudo.discriminant_norm)?;
            write!(out, "\n  index {}\n  pseudo-basis, as ideals times elements", self.index)?;
            let mut rows = pseudo.ideals.iter().zip(&self.basis);
            return rows
                .try_for_each(|(own, w)| write!(out, "\n    {} * ({})", ideal(own, style), style.of(w)));
        }
        style.lines(out, "  discriminant ", self.discriminant.as_slice())?;
        if let Some(CurveInvariants { genus, constant_degree }) = self.curve {
            write!(out, "\n  genus {genus}, constants of degree {constant_degree}")?;
        }
        write!(out, "\n  index {}\n  basis", style.of(&self.index))?;
        style.lines(out, "    ", &self.basis)
    }
}
