//! The field k((t)).

use std::sync::Arc;

use henselian_algebra::{
    Field, Fraction, Natural, Poly, PolyOver, Quotient, RationalFunctions, Ring, Zn, ZnWord,
};

use crate::exact::ExactField;
use crate::local::{LocalField, LocalRing, PrimeField, Residue, ResidueField, Series, Truncated};

/// Series this short cost little more than their allocation.
const CHEAP_DIGITS: u64 = 16;

/// A prime field, in the form that suits long series. Larger fields of constants are levels of an
/// [`ExtensionField`](crate::local::ExtensionField).
pub(crate) trait SeriesConstants: Field {
    type Prime: PrimeField;

    fn flat(&self) -> Quotient<Self::Prime>;
    fn flatten(prime: &Self::Prime, a: &Self::Elem) -> PolyOver<Self::Prime>;
    fn unflatten(&self, a: &PolyOver<Self::Prime>) -> Self::Elem;
}

impl SeriesConstants for ZnWord {
    type Prime = Zn;

    fn flat(&self) -> Quotient<Zn> {
        Quotient::trivial(Zn::new(self.characteristic()))
    }

    fn flatten(prime: &Zn, a: &u64) -> Poly<Natural> {
        prime.polys().constant(Natural::from(*a))
    }

    fn unflatten(&self, a: &Poly<Natural>) -> u64 {
        a.leading().map_or(0, |c| u64::try_from(c).expect("the prime fits a word"))
    }
}

impl SeriesConstants for Zn {
    type Prime = Zn;

    fn flat(&self) -> Quotient<Zn> {
        Quotient::trivial(self.clone())
    }

    fn flatten(prime: &Zn, a: &Natural) -> Poly<Natural> {
        prime.polys().constant(a.clone())
    }

    fn unflatten(&self, a: &Poly<Natural>) -> Natural {
        self.polys().coeff(a, 0)
    }
}

type SeriesRing<K> = Series<K, Arc<Quotient<<K as SeriesConstants>::Prime>>>;

impl<K: SeriesConstants> LocalRing for SeriesRing<K> {
    type Prime = K::Prime;

    fn digit_bits(&self) -> f64 {
        (8 * size_of::<K::Elem>()) as f64
    }

    fn cheap_digits(&self) -> u64 {
        CHEAP_DIGITS
    }

    fn residue_field(&self) -> &ResidueField<Self> {
        &self.residue_field
    }

    fn residue(&self, a: &Self::Elem) -> Residue<Self> {
        a.coeffs().first().map_or_else(Poly::zero, |c| K::flatten(self.residue_field.base(), c))
    }

    fn lift(&self, a: &Residue<Self>) -> Self::Elem {
        self.constants.polys().constant(self.constants.unflatten(a))
    }

    fn pth_root(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let p = usize::try_from(&self.constants.characteristic()).ok().filter(|&p| p > 0)?;
        Some(self.constants.polys().deflate(a, p))
    }
}

/// k((t)), with k(t) as its exact elements.
#[derive(Clone, Debug)]
pub(crate) struct LaurentField<K: SeriesConstants> {
    exact: RationalFunctions<K>,
    ring: SeriesRing<K>,
}

impl<K: SeriesConstants> LaurentField<K> {
    pub fn new(constants: K, name: &str) -> Self {
        let ring = Series::new(constants.clone(), Arc::new(constants.flat()));
        LaurentField { exact: RationalFunctions::new(constants, name), ring }
    }

    fn pole(&self, a: &Fraction<K::Elem>) -> usize {
        a.denominator().and_then(|denominator| self.ring.order(denominator)).unwrap_or(0)
    }
}

impl<K: SeriesConstants> LocalField for LaurentField<K>
where
    RationalFunctions<K>: ExactField<Elem = Fraction<K::Elem>>,
{
    type Exact = RationalFunctions<K>;
    type Ring = SeriesRing<K>;

    fn exact(&self) -> &Self::Exact {
        &self.exact
    }

    fn ring(&self) -> &Self::Ring {
        &self.ring
    }

    fn uniformizer(&self) -> Fraction<K::Elem> {
        self.exact.variable()
    }

    fn valuation(&self, a: &Fraction<K::Elem>) -> Option<i64> {
        Some(self.ring.order(a.numerator())? as i64 - self.pole(a) as i64)
    }

    fn approximate(&self, ring: &Self::Ring, a: &Fraction<K::Elem>, shift: i64) -> PolyOver<K> {
        let pole = self.pole(a);
        let numerator = ring.shift(a.numerator(), shift - pole as i64);
        match a.denominator().filter(|denominator| denominator.degree() > pole) {
            Some(denominator) => {
                let inverse = ring.inv(&ring.shift_down(denominator, pole as u64));
                ring.mul(&numerator, &inverse.expect("the denominator is now prime to t"))
            }
            None => numerator,
        }
    }

    fn representative(&self, a: &PolyOver<K>, shift: i64, precision: i64) -> Fraction<K::Elem> {
        if precision <= shift {
            return Poly::zero().into();
        }
        if shift >= 0 {
            return self.ring.at(precision as u64).shift_up(a, shift as u64).into();
        }
        let constants = self.exact.constants();
        let denominator = constants.polys().monomial(constants.one(), shift.unsigned_abs() as usize);
        self.exact.fraction(self.ring.at(precision.abs_diff(shift)).reduce(a), &denominator)
    }
}
