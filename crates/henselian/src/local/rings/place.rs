//! The completion of F_q(t) at a monic irreducible P, and the rings F_q\[t\]/P^N.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use henselian_algebra::{
    Field, Flattening, Fq, Fraction, Natural, Poly, PolyOver, Quotient, RationalFunctions, Ring, Zn,
};

use crate::exact::ExactField;
use crate::local::{LocalField, LocalRing, Truncated};

/// Powers of P are cheap up to about this degree.
const CHEAP_DEGREE: usize = 8;

#[derive(Debug)]
struct Place {
    prime: PolyOver<Fq>,
    residues: Flattening<Zn>,
    powers: Mutex<HashMap<u64, Quotient<Fq>>>,
}

#[derive(Clone, Debug)]
pub(crate) struct PlaceRing {
    place: Arc<Place>,
    precision: u64,
    classes: Quotient<Fq>,
}

impl PlaceRing {
    fn power(&self, k: u64) -> PolyOver<Fq> {
        if k == 0 { self.one() } else { self.at(k).classes.modulus().clone() }
    }

    /// The valuation of a non-zero polynomial.
    fn order(&self, a: &PolyOver<Fq>) -> u64 {
        let polys = self.classes.base().polys();
        let quotient = |a: &PolyOver<Fq>| polys.exact_quotient(a, &self.place.prime);
        if self.place.prime == polys.x() {
            return polys.order(a).unwrap_or(0) as u64;
        }
        std::iter::successors(quotient(a), quotient).count() as u64
    }
}

impl Ring for PlaceRing {
    henselian_algebra::delegate_ring!(PolyOver<Fq>, classes);

    fn inv(&self, a: &PolyOver<Fq>) -> Option<PolyOver<Fq>> {
        self.classes.inv(a)
    }
}

impl Truncated for PlaceRing {
    fn precision(&self) -> u64 {
        self.precision
    }

    fn at(&self, precision: u64) -> Self {
        let (constants, powers) =
            (self.classes.base(), || self.place.powers.lock().unwrap_or_else(PoisonError::into_inner));
        let known = powers().get(&precision).cloned();
        let classes = known.unwrap_or_else(|| {
            Quotient::new(constants.clone(), constants.polys().pow(&self.place.prime, precision as usize))
        });
        powers().insert(precision, classes.clone());
        PlaceRing { place: self.place.clone(), precision, classes }
    }

    fn reduce(&self, a: &PolyOver<Fq>) -> PolyOver<Fq> {
        self.classes.class(a.clone())
    }

    fn valuation(&self, a: &PolyOver<Fq>) -> u64 {
        if a.is_zero() { self.precision } else { self.order(a) }
    }

    fn shift_up(&self, a: &PolyOver<Fq>, k: u64) -> PolyOver<Fq> {
        self.classes.class(self.classes.base().polys().mul(a, &self.power(k.min(self.precision))))
    }

    fn shift_down(&self, a: &PolyOver<Fq>, k: u64) -> PolyOver<Fq> {
        self.classes.class(self.classes.base().polys().div(a, &self.power(k)))
    }
}

impl LocalRing for PlaceRing {
    type Prime = Zn;

    fn digit_bits(&self) -> f64 {
        (8 * size_of::<Natural>() * (1 + self.residue_field().degree())) as f64
    }

    fn cheap_digits(&self) -> u64 {
        CHEAP_DEGREE.div_ceil(self.place.prime.degree()) as u64
    }

    fn residue_field(&self) -> &Fq {
        self.place.residues.field()
    }

    fn residue(&self, a: &PolyOver<Fq>) -> Poly<Natural> {
        self.place.residues.flatten(self.classes.base().polys().rem(a, &self.place.prime).coeffs())
    }

    fn lift(&self, a: &Poly<Natural>) -> PolyOver<Fq> {
        self.classes.base().polys().poly(self.place.residues.unflatten(a))
    }
}

/// `K` is F_q in any form that has the elements of the flat field.
#[derive(Clone, Debug)]
pub(crate) struct PlaceField<K> {
    exact: RationalFunctions<K>,
    ring: PlaceRing,
}

impl<K> PlaceField<K> {
    pub fn new(exact: RationalFunctions<K>, flat: &Fq, prime: PolyOver<Fq>) -> Self {
        let classes = Quotient::new(flat.clone(), prime.clone());
        let place = Place { residues: Flattening::new(flat, &prime), prime, powers: Mutex::default() };
        PlaceField { exact, ring: PlaceRing { place: Arc::new(place), precision: 1, classes } }
    }
}

impl<K: Field<Elem = Poly<Natural>>> LocalField for PlaceField<K>
where
    RationalFunctions<K>: ExactField<Elem = Fraction<Poly<Natural>>>,
{
    type Exact = RationalFunctions<K>;
    type Ring = PlaceRing;

    fn exact(&self) -> &Self::Exact {
        &self.exact
    }

    fn ring(&self) -> &PlaceRing {
        &self.ring
    }

    fn uniformizer(&self) -> Fraction<Poly<Natural>> {
        self.ring.place.prime.clone().into()
    }

    fn valuation(&self, a: &Fraction<Poly<Natural>>) -> Option<i64> {
        let pole = a.denominator().map_or(0, |denominator| self.ring.order(denominator));
        (!a.numerator().is_zero()).then(|| self.ring.order(a.numerator()) as i64 - pole as i64)
    }

    fn approximate(&self, ring: &PlaceRing, a: &Fraction<Poly<Natural>>, shift: i64) -> PolyOver<Fq> {
        let Some(denominator) = a.denominator() else { return ring.shift(a.numerator(), shift) };
        let pole = ring.order(denominator);
        let inverse =
            ring.inv(&ring.shift_down(denominator, pole)).expect("the denominator is now prime to P");
        ring.mul(&ring.shift(a.numerator(), shift - pole as i64), &inverse)
    }

    fn representative(&self, a: &PolyOver<Fq>, shift: i64, precision: i64) -> Fraction<Poly<Natural>> {
        match shift {
            _ if precision <= shift => Poly::zero().into(),
            0.. => self.ring.at(precision as u64).shift(a, shift).into(),
            _ => self.exact.fraction(
                self.ring.at(precision.abs_diff(shift)).reduce(a),
                &self.ring.power(shift.unsigned_abs()),
            ),
        }
    }
}
