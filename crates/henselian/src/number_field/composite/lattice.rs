//! Lattices between Z\[θ\] and Z\[θ\]/N^k, for a modulus N that passes for a prime until it splits.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{IntoList, Natural, Poly, Ring, Zn};
use malachite_base::num::arithmetic::traits::{DivExact, Gcd, Pow};
use malachite_base::num::basic::traits::Zero;

use crate::integer::remove;

/// A result, or a proper factor of the modulus.
pub(crate) type Split<T> = Result<T, Natural>;

/// The inverse in `ring` of an `a` that `modulus` does not divide. The ring has the primes of `modulus`.
pub(super) fn inverse(ring: &Zn, modulus: &Natural, a: &Natural) -> Split<Natural> {
    ring.inv(a).ok_or_else(|| a.gcd(modulus))
}

/// A triangular basis. Each element is held as its *numerator*, which is its multiple by N^k.
#[derive(Clone)]
pub(crate) struct Lattice {
    pub modulus: Natural,
    /// The k above.
    pub depth: u64,
    /// For each degree, the lower coefficients of a numerator, and the power of N that its leading one is.
    rows: Vec<(Vec<Natural>, u64)>,
    /// N^0, …, N^k.
    powers: Vec<Natural>,
}

impl Lattice {
    /// Z\[θ\] itself.
    pub fn new(modulus: &Natural, degree: usize, depth: u64) -> Self {
        let powers = std::iter::successors(Some(Natural::from(1u32)), |power| Some(power * modulus));
        let rows = (0..degree).map(|i| (vec![Natural::ZERO; i], depth)).list();
        Lattice { modulus: modulus.clone(), depth, rows, powers: powers.take(depth as usize + 1).list() }
    }

    pub fn degree(&self) -> usize {
        self.rows.len()
    }

    pub fn denominator(&self) -> &Natural {
        &self.powers[self.depth as usize]
    }

    /// The exponent of N in the index of Z\[θ\].
    pub fn index(&self) -> u64 {
        self.rows.iter().map(|(_, top)| self.depth - top).sum()
    }

    /// The numerators of the basis.
    pub fn numerators(&self) -> Vec<Vec<Natural>> {
        self.rows.iter().map(|(lower, top)| [&lower[..], &self.powers[*top as usize..][..1]].concat()).list()
    }

    /// The same lattice with numerators for another `depth`, which must suffice.
    pub fn at(&self, depth: u64) -> Self {
        let scale = (&self.modulus).pow(depth.abs_diff(self.depth));
        let rescale = |c: &Natural| if depth >= self.depth { c * &scale } else { c.div_exact(&scale) };
        let rows =
            self.rows.iter().map(|(lower, top)| (lower.iter().map(rescale).list(), top + depth - self.depth));
        Lattice { rows: rows.list(), ..Lattice::new(&self.modulus, 0, depth) }
    }

    /// The same lattice with the least depth.
    pub fn trimmed(self) -> Self {
        let power = |c: &Natural| if *c == 0u32 { self.depth } else { remove(&mut c.clone(), &self.modulus) };
        let spare = self.rows.iter().flat_map(|(lower, top)| lower.iter().map(power).chain([*top])).min();
        self.at(self.depth - spare.unwrap_or(0))
    }

    /// Adds the element with this numerator.
    pub fn insert(&mut self, numerator: &[Natural]) -> Split<()> {
        if self.depth == 0 {
            return Ok(());
        }
        let ring = Zn::new(self.denominator().clone());
        let mut rest = numerator.iter().map(|c| ring.reduce(c)).list();
        while let Some(leading) = rest.pop() {
            checkpoint();
            if leading == 0u32 {
                continue;
            }
            let ((row, top), mut unit) = (&mut self.rows[rest.len()], leading.clone());
            let own = remove(&mut unit, &self.modulus);
            let multiple = if own >= *top {
                leading.div_exact(&self.powers[*top as usize])
            } else {
                let scale = inverse(&ring, &self.modulus, &unit)?;
                rest = std::mem::replace(row, rest.iter().map(|c| ring.mul(c, &scale)).list());
                ring.reduce(&self.powers[(std::mem::replace(top, own) - own) as usize])
            };
            if multiple != 0u32 {
                ring.add_scaled(&mut rest, row, &ring.neg(&multiple));
            }
        }
        Ok(())
    }

    /// The coordinates of an element, from its numerator in `ring`. They are right to k digits less than that has.
    pub(super) fn coordinates(&self, ring: &Zn, numerator: Poly<Natural>) -> Vec<Natural> {
        let mut rest = ring.polys().padded(numerator, self.degree());
        for (degree, (row, top)) in self.rows.iter().enumerate().rev() {
            checkpoint();
            let (lower, own) = rest.split_at_mut(degree);
            own[0] = (&own[0]).div_exact(&self.powers[*top as usize]);
            ring.add_scaled(lower, row, &ring.neg(&own[0]));
        }
        rest
    }
}
