//! The question, as plain data: the base K, and each irreducible factor as an Eisenstein polynomial E over the
//! unramified extension U = K\[z\] of its residue degree.
//!
//! The *lead* of an element of valuation v is its residue after division by (−π)^v, where π is the uniformizer of K.
//! One compatible system of roots of −π is fixed, so that algebraic elements have leads too.

use henselian_algebra::{Fq, PolyOver, Zn};

pub(super) type Residue = PolyOver<Zn>;

/// An element of O_K on the z_K^i·π^j, with i running fastest, where z_K lifts the generator of the residue field.
pub(super) type Coordinates = Vec<u64>;

/// The valuation of an element of U, and its lead as a polynomial in z.
pub(super) struct Term {
    pub valuation: i64,
    pub lead: PolyOver<Fq>,
}

pub(super) struct Factor {
    pub e: usize,
    pub f: usize,
    /// The polynomial of z modulo π. An unramified factor has none.
    pub unramified: PolyOver<Fq>,
    /// The coefficients of E that are not 0. A tame factor has only the constant term, and an unramified one none.
    pub terms: Vec<Option<Term>>,
}

/// The digits of a wild factor.
pub(super) struct FactorDigits {
    /// The polynomial of z.
    pub unramified: Vec<Coordinates>,
    /// The coefficients of E below the leading one, each as a polynomial in z.
    pub eisenstein: Vec<Vec<Coordinates>>,
}

/// The digits of the whole question.
pub(super) struct Digits {
    /// How many there are: of p, or in characteristic p of π.
    pub count: u32,
    /// In characteristic 0, z_K^f and π^e on the basis of O_K over Z_p.
    pub relations: Option<[Coordinates; 2]>,
    /// The wild factors, in their order.
    pub factors: Vec<FactorDigits>,
}

/// Gives any number of digits.
pub(super) type Source<'a> = &'a dyn Fn(u32) -> Digits;

pub(super) struct Problem {
    /// The residue field k of K.
    pub residues: Fq,
    /// The valuation and the lead of p, unless p is 0.
    pub prime: Option<(i64, Residue)>,
    pub factors: Vec<Factor>,
}

impl Factor {
    pub fn valuations(&self) -> Vec<Option<i64>> {
        self.terms.iter().map(|term| Some(term.as_ref()?.valuation)).collect()
    }
}

impl Problem {
    /// The characteristic of k. It fits a word if any factor is wild.
    pub fn p(&self) -> usize {
        usize::try_from(self.residues.base().modulus()).unwrap_or(usize::MAX)
    }

    pub fn is_wild(&self, factor: &Factor) -> bool {
        factor.e.is_multiple_of(self.p())
    }
}
