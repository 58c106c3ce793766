//! The completion of k(t) at a monic irreducible P, and the rings k\[t\]/P^N.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use henselian_algebra::{
    Field, Fraction, IntoList, Natural, Poly, PolyOver, Quotient, RationalFunctions, Ring,
};

use super::flat::Flat;
use crate::exact::ExactField;
use crate::local::{LocalField, LocalRing, PrimeField, Truncated};

/// Powers of P are cheap up to about this degree.
const CHEAP_DEGREE: usize = 8;

/// A finite field or a number field, whose elements are lists of coordinates over the prime field.
pub(crate) trait PlaceConstants: Field {
    type Prime: PrimeField;

    /// k\[t\]/(`prime`).
    fn residues(&self, prime: &PolyOver<Self>) -> Flat<Self::Prime>;
    fn coordinates(a: &Self::Elem) -> &PolyOver<Self::Prime>;
    fn element(coordinates: PolyOver<Self::Prime>) -> Self::Elem;
}

#[derive(Debug)]
struct Place<K: PlaceConstants> {
    prime: PolyOver<K>,
    residues: Flat<K::Prime>,
    powers: Mutex<HashMap<u64, Quotient<K>>>,
}

#[derive(Clone, Debug)]
pub(crate) struct PlaceRing<K: PlaceConstants> {
    place: Arc<Place<K>>,
    precision: u64,
    classes: Quotient<K>,
}

impl<K: PlaceConstants> PlaceRing<K> {
    fn power(&self, k: u64) -> PolyOver<K> {
        if k == 0 { self.one() } else { self.at(k).classes.modulus().clone() }
    }

    /// The valuation of a non-zero polynomial.
    fn order(&self, a: &PolyOver<K>) -> u64 {
        let polys = self.classes.base().polys();
        let quotient = |a: &PolyOver<K>| polys.exact_quotient(a, &self.place.prime);
        if self.place.prime == polys.x() {
            return polys.order(a).unwrap_or(0) as u64;
        }
        std::iter::successors(quotient(a), quotient).count() as u64
    }
}

impl<K: PlaceConstants> Ring for PlaceRing<K> {
    henselian_algebra::delegate_ring!(PolyOver<K>, classes);

    fn inv(&self, a: &PolyOver<K>) -> Option<PolyOver<K>> {
        self.classes.inv(a)
    }
}

impl<K: PlaceConstants> Truncated for PlaceRing<K> {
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

    fn reduce(&self, a: &PolyOver<K>) -> PolyOver<K> {
        self.classes.class(a.clone())
    }

    fn valuation(&self, a: &PolyOver<K>) -> u64 {
        if a.is_zero() { self.precision } else { self.order(a) }
    }

    fn shift_up(&self, a: &PolyOver<K>, k: u64) -> PolyOver<K> {
        self.classes.class(self.classes.base().polys().mul(a, &self.power(k.min(self.precision))))
    }

    fn shift_down(&self, a: &PolyOver<K>, k: u64) -> PolyOver<K> {
        self.classes.class(self.classes.base().polys().div(a, &self.power(k)))
    }
}

impl<K: PlaceConstants> LocalRing for PlaceRing<K> {
    type Prime = K::Prime;

    fn digit_bits(&self) -> f64 {
        (8 * size_of::<Natural>() * (1 + self.residue_field().degree())) as f64
    }

    fn cheap_digits(&self) -> u64 {
        CHEAP_DEGREE.div_ceil(self.place.prime.degree()) as u64
    }

    fn residue_field(&self) -> &Quotient<K::Prime> {
        self.place.residues.field()
    }

    fn residue(&self, a: &PolyOver<K>) -> PolyOver<K::Prime> {
        let rest = self.classes.base().polys().rem(a, &self.place.prime);
        self.place.residues.flatten(rest.coeffs().iter().map(K::coordinates))
    }

    fn lift(&self, a: &PolyOver<K::Prime>) -> PolyOver<K> {
        self.classes.base().polys().poly(self.place.residues.unflatten(a).into_iter().map(K::element).list())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct PlaceField<K: PlaceConstants> {
    exact: RationalFunctions<K>,
    ring: PlaceRing<K>,
}

impl<K: PlaceConstants> PlaceField<K> {
    pub fn new(exact: RationalFunctions<K>, prime: PolyOver<K>) -> Self {
        let classes = Quotient::new(exact.constants().clone(), prime.clone());
        let place = Place { residues: exact.constants().residues(&prime), prime, powers: Mutex::default() };
        PlaceField { exact, ring: PlaceRing { place: Arc::new(place), precision: 1, classes } }
    }
}

impl<K: PlaceConstants> LocalField for PlaceField<K>
where
    RationalFunctions<K>: ExactField<Elem = Fraction<K::Elem>>,
{
    type Exact = RationalFunctions<K>;
    type Ring = PlaceRing<K>;

    fn exact(&self) -> &Self::Exact {
        &self.exact
    }

    fn ring(&self) -> &PlaceRing<K> {
        &self.ring
    }

    fn uniformizer(&self) -> Fraction<K::Elem> {
        self.ring.place.prime.clone().into()
    }

    fn valuation(&self, a: &Fraction<K::Elem>) -> Option<i64> {
        let pole = a.denominator().map_or(0, |denominator| self.ring.order(denominator));
        (!a.numerator().is_zero()).then(|| self.ring.order(a.numerator()) as i64 - pole as i64)
    }

    fn approximate(&self, ring: &PlaceRing<K>, a: &Fraction<K::Elem>, shift: i64) -> PolyOver<K> {
        let Some(denominator) = a.denominator() else { return ring.shift(a.numerator(), shift) };
        let pole = ring.order(denominator);
        let inverse =
            ring.inv(&ring.shift_down(denominator, pole)).expect("the denominator is now prime to P");
        ring.mul(&ring.shift(a.numerator(), shift - pole as i64), &inverse)
    }

    fn representative(&self, a: &PolyOver<K>, shift: i64, precision: i64) -> Fraction<K::Elem> {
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
