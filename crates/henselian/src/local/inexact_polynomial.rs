//! Polynomials whose coefficients are known only to some precision.
//!
//! Such a polynomial stands for all its *completions* f + δ, where f is its centre and δ lies in the
//! lattice spanned by the π^N_i·x^i. Every answer holds for every completion.

use henselian_algebra::{IntoList, PolyOver, Ring};

use crate::local::LocalField;
use crate::{Error, Result};

/// A polynomial with an absolute precision for each coefficient; `None` marks an exact one.
#[derive(Clone, Debug)]
pub(crate) struct Inexact<K: LocalField> {
    pub centre: PolyOver<K::Exact>,
    /// By degree. Missing entries are exact.
    pub known: Vec<Option<i64>>,
}

impl<K: LocalField> Inexact<K> {
    pub(super) fn known(&self, degree: usize) -> Option<i64> {
        self.known.get(degree).copied().flatten()
    }

    /// The generators π^N·x^i of the lattice, as (i, N).
    pub(super) fn errors(&self) -> impl Iterator<Item = (usize, i64)> + '_ {
        self.known.iter().enumerate().filter_map(|(i, known)| Some((i, (*known)?)))
    }

    /// The valuation of a coefficient, unless it might be zero.
    pub(super) fn valuation(&self, field: &K, degree: usize) -> Option<i64> {
        let valuation = field.valuation(self.centre.coeffs().get(degree)?)?;
        self.known(degree).is_none_or(|known| valuation < known).then_some(valuation)
    }

    /// The power of x that divides every completion, and the rest, with a monic centre.
    pub(super) fn normalize(&self, field: &K) -> Result<(usize, Self)> {
        let (exact, coeffs) = (field.exact(), self.centre.coeffs());
        let degree = self.errors().map(|(i, _)| i).fold(self.centre.degree(), usize::max);
        let Some(leading) = self.valuation(field, degree) else {
            return Err(undecided(&format!(
                "the degree, as the leading coefficient (of degree {degree}) might be zero"
            )));
        };
        let zeros = (0..degree).take_while(|&i| exact.is_zero(&coeffs[i]) && self.known(i).is_none()).count();
        let centre = exact.polys().monic(&exact.polys().poly(coeffs[zeros..].to_vec()));
        Ok((
            zeros,
            Inexact { centre, known: (zeros..=degree).map(|i| Some(self.known(i)? - leading)).list() },
        ))
    }
}

pub(super) fn undecided(what: &str) -> Error {
    Error::precision(format!("the digits given do not decide {what}; give the coefficients more digits"))
}
