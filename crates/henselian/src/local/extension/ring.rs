//! The rings O_L/π^N.

use std::slice;
use std::sync::{Arc, PoisonError};

use henselian_algebra::{Integer, IntoList, Poly, Ring};

use super::arithmetic::{Arithmetic, Coordinates};
use super::model::Model;
use crate::local::lifting::newton;
use crate::local::{LocalField, LocalRing, Residue, ResidueField, Truncated};

/// The cache of powers of π at one precision is emptied when it has this many entries.
const CACHED_SHIFTS: usize = 1024;

/// O_L/π^N. The coordinate of z^i·π^j is kept modulo p^⌈(N − j)/e⌉.
#[derive(Clone, Debug)]
pub(crate) struct ExtensionRing<F: LocalField> {
    pub(super) model: Arc<Model<F>>,
    /// At ⌈N/e⌉ digits of p.
    pub(super) arithmetic: Arc<Arithmetic<F>>,
    precision: u64,
}

impl<F: LocalField> ExtensionRing<F> {
    pub(super) fn new(model: Arc<Model<F>>, precision: u64) -> Self {
        ExtensionRing { arithmetic: model.arithmetic(precision.div_ceil(model.e as u64)), model, precision }
    }

    pub fn base(&self) -> &F::Ring {
        &self.arithmetic.base
    }

    /// The class of an element that is reduced modulo p^⌈N/e⌉.
    pub(super) fn trim(&self, a: Coordinates<F>) -> Coordinates<F> {
        let digits = self.base().precision();
        let full = (self.precision - (digits - 1) * self.model.e as u64) as usize * self.model.f;
        if a.coeffs().len() <= full {
            return a;
        }
        let mut coordinates = a.into_coeffs();
        if digits == 1 {
            coordinates.truncate(full);
        } else {
            let shorter = self.base().at(digits - 1);
            coordinates[full..].iter_mut().for_each(|c| *c = shorter.reduce(c));
        }
        self.base().polys().poly(coordinates)
    }

    /// `a` times π^k/p^q, where q is k/e rounded down. The product is right modulo p^⌈N/e⌉.
    fn times_shift(&self, a: &Coordinates<F>, k: i64) -> Coordinates<F> {
        let shifts = || self.arithmetic.shifts.lock().unwrap_or_else(PoisonError::into_inner);
        let known = shifts().get(&k).cloned();
        let factor = known.unwrap_or_else(|| {
            let (e, f) = (self.model.e as i64, self.model.f);
            let whole = self.at(self.base().precision() * e as u64);
            let unit = whole.pow(&self.arithmetic.unit, k.div_euclid(e).unsigned_abs());
            let unit = if k < 0 { whole.inv(&unit).expect("π^e/p is a unit") } else { unit };
            let factor = whole
                .mul(&unit, &self.base().polys().monomial(self.base().one(), k.rem_euclid(e) as usize * f));
            let mut shifts = shifts();
            if shifts.len() >= CACHED_SHIFTS {
                shifts.clear();
            }
            shifts.insert(k, factor.clone());
            factor
        });
        self.arithmetic.dot(slice::from_ref(a), slice::from_ref(&factor))
    }
}

impl<F: LocalField> Ring for ExtensionRing<F> {
    type Elem = Coordinates<F>;

    fn zero(&self) -> Self::Elem {
        Poly::zero()
    }

    fn one(&self) -> Self::Elem {
        self.base().polys().one()
    }

    fn integer(&self, n: &Integer) -> Self::Elem {
        self.base().polys().constant(self.base().integer(n))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.base().polys().add_assign(a, b);
        *a = self.trim(std::mem::take(a));
    }

    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.base().polys().sub_assign(a, b);
        *a = self.trim(std::mem::take(a));
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.dot(slice::from_ref(a), slice::from_ref(b))
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        if let [scalar] = a.coeffs() {
            return Some(self.base().polys().constant(self.base().inv(scalar)?));
        }
        newton::inverse(self, a)
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        self.trim(self.arithmetic.dot(a, b))
    }

    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem], len: usize) -> Vec<Self::Elem> {
        self.arithmetic.convolve(a, b, len).map(|c| self.trim(c)).list()
    }

    fn newton_division_from(&self) -> usize {
        henselian_algebra::tuning::NESTED_NEWTON_DIVISION
    }
}

impl<F: LocalField> Truncated for ExtensionRing<F> {
    fn precision(&self) -> u64 {
        self.precision
    }

    fn at(&self, precision: u64) -> Self {
        if precision.div_ceil(self.model.e as u64) == self.base().precision() {
            return ExtensionRing { precision, ..self.clone() };
        }
        Self::new(self.model.clone(), precision)
    }

    fn reduce(&self, a: &Self::Elem) -> Self::Elem {
        self.trim(self.base().reduce_poly(a))
    }

    fn valuation(&self, a: &Self::Elem) -> u64 {
        let terms = a.coeffs().iter().enumerate().filter(|(_, c)| !self.base().is_zero(c));
        let valuations =
            terms.map(|(k, c)| self.base().valuation(c) * self.model.e as u64 + (k / self.model.f) as u64);
        valuations.min().unwrap_or(self.precision)
    }

    fn shift_up(&self, a: &Self::Elem, k: u64) -> Self::Elem {
        let e = self.model.e as u64;
        if k >= self.precision || a.is_zero() {
            return Poly::zero();
        }
        if k == 0 || e == 1 {
            return self.trim(self.base().shift_poly_up(a, k));
        }
        let kept = self.at(self.precision - k / e * e);
        self.trim(self.base().shift_poly_up(&kept.times_shift(&kept.base().reduce_poly(a), k as i64), k / e))
    }

    fn shift_down(&self, a: &Self::Elem, k: u64) -> Self::Elem {
        let e = self.model.e as u64;
        if k == 0 || e == 1 || a.is_zero() {
            return self.trim(self.base().shift_poly_down(a, k));
        }
        // The last p to divide by appears only in the product.
        let last = k.div_ceil(e) - k / e;
        let work = self.at(self.precision + last * e);
        let product = work.times_shift(&work.base().shift_poly_down(a, k / e), -(k as i64));
        self.trim(self.base().shift_poly_down(&product, last))
    }
}

impl<F: LocalField> LocalRing for ExtensionRing<F> {
    type Prime = <F::Ring as LocalRing>::Prime;

    fn digit_bits(&self) -> f64 {
        self.base().digit_bits() * self.model.f as f64
    }

    fn cheap_digits(&self) -> u64 {
        self.base().cheap_digits() * self.model.e as u64
    }

    fn residue_field(&self) -> &ResidueField<Self> {
        &self.model.residue_field
    }

    fn residue(&self, a: &Self::Elem) -> Residue<Self> {
        let prime = self.residue_field().base().polys();
        prime.poly(
            a.coeffs().iter().take(self.model.f).map(|c| prime.coeff(&self.base().residue(c), 0)).list(),
        )
    }

    fn lift(&self, a: &Residue<Self>) -> Self::Elem {
        self.model.lift(a)
    }
}
