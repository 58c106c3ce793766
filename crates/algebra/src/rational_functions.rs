//! The field k(t).

use std::sync::Arc;

use crate::poly::images;
use crate::power::binary_power;
use crate::{Field, Integer, IntoList, Natural, Poly, PolyOver, Ring};

/// A fraction of coprime polynomials with a monic denominator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction<E> {
    /// `None` stands for 1.
    denominator: Option<Poly<E>>,
    numerator: Poly<E>,
}

impl<E> Fraction<E> {
    /// The numerator.
    pub fn numerator(&self) -> &Poly<E> {
        &self.numerator
    }

    /// The denominator, unless it is 1.
    pub fn denominator(&self) -> Option<&Poly<E>> {
        self.denominator.as_ref()
    }
}

impl<E: Ord> Ord for Fraction<E> {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        (&self.denominator, &self.numerator).cmp(&(&other.denominator, &other.numerator))
    }
}

impl<E: Ord> PartialOrd for Fraction<E> {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<E> From<Poly<E>> for Fraction<E> {
    fn from(numerator: Poly<E>) -> Self {
        Fraction { numerator, denominator: None }
    }
}

/// The rational functions in one variable over the field k.
#[derive(Clone, Debug)]
pub struct RationalFunctions<K> {
    constants: K,
    name: Arc<str>,
}

impl<K: Field> RationalFunctions<K> {
    /// `constants`(t), where t is written as `name`.
    pub fn new(constants: K, name: &str) -> Self {
        RationalFunctions { constants, name: name.into() }
    }

    /// The name of t.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The field k.
    pub fn constants(&self) -> &K {
        &self.constants
    }

    /// The element t.
    pub fn variable(&self) -> Fraction<K::Elem> {
        self.constants.polys().x().into()
    }

    /// `numerator`/`denominator`, for a non-zero denominator.
    pub fn fraction(&self, numerator: PolyOver<K>, denominator: &PolyOver<K>) -> Fraction<K::Elem> {
        let polys = self.constants.polys();
        if numerator.is_zero() {
            return numerator.into();
        }
        // Powers of t are the usual denominators, and need no gcd.
        let order = |f: &PolyOver<K>| polys.order(f).unwrap_or(0);
        if order(denominator) == denominator.degree() {
            let common = order(&numerator).min(denominator.degree());
            return self.coprime(numerator.shifted_down(common), denominator.shifted_down(common));
        }
        let common = polys.gcd(&numerator, denominator);
        self.coprime(polys.div(&numerator, &common), polys.div(denominator, &common))
    }

    fn coprime(&self, mut numerator: PolyOver<K>, mut denominator: PolyOver<K>) -> Fraction<K::Elem> {
        let polys = self.constants.polys();
        if let Some(inverse) =
            denominator.leading().filter(|c| !self.constants.is_one(c)).and_then(|c| self.constants.inv(c))
        {
            (numerator, denominator) =
                (polys.scale(&numerator, &inverse), polys.scale(&denominator, &inverse));
        }
        Fraction { numerator, denominator: Some(denominator).filter(|denominator| denominator.degree() > 0) }
    }

    /// The numerators of `list` over its least common denominator, and that denominator.
    pub fn clear_denominators(&self, list: &[Fraction<K::Elem>]) -> (Vec<PolyOver<K>>, PolyOver<K>) {
        let polys = self.constants.polys();
        let mut common = polys.one();
        for denominator in list.iter().filter_map(Fraction::denominator) {
            common = polys.mul(&common, &polys.div(denominator, &polys.gcd(denominator, &common)));
        }
        let numerator = |c: &Fraction<K::Elem>| match c.denominator() {
            Some(denominator) => polys.mul(&c.numerator, &polys.div(&common, denominator)),
            None if common.degree() == 0 => c.numerator.clone(),
            None => polys.mul(&c.numerator, &common),
        };
        (images(list, numerator), common)
    }

    fn combine(
        &self,
        a: &mut Fraction<K::Elem>,
        b: &Fraction<K::Elem>,
        operation: fn(&K, &mut PolyOver<K>, &PolyOver<K>),
    ) {
        if a.denominator.is_none() && b.denominator.is_none() {
            return operation(&self.constants, &mut a.numerator, &b.numerator);
        }
        let (mut numerators, common) = self.clear_denominators(&[a.clone(), b.clone()]);
        let mut result = numerators.swap_remove(0);
        operation(&self.constants, &mut result, &numerators[0]);
        *a = self.fraction(result, &common);
    }
}

impl<K: Field> Ring for RationalFunctions<K> {
    type Elem = Fraction<K::Elem>;

    fn zero(&self) -> Self::Elem {
        Poly::zero().into()
    }

    fn one(&self) -> Self::Elem {
        self.constants.polys().one().into()
    }

    fn integer(&self, n: &Integer) -> Self::Elem {
        self.constants.polys().constant(self.constants.integer(n)).into()
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.numerator.is_zero()
    }

    fn add_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.combine(a, b, |constants, f, g| constants.polys().add_assign(f, g));
    }

    fn sub_assign(&self, a: &mut Self::Elem, b: &Self::Elem) {
        self.combine(a, b, |constants, f, g| constants.polys().sub_assign(f, g));
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let polys = self.constants.polys();
        let numerator = polys.mul_past_orders(&a.numerator, &b.numerator);
        match (a.denominator(), b.denominator()) {
            (None, None) => numerator.into(),
            (Some(only), None) | (None, Some(only)) => self.fraction(numerator, only),
            (Some(f), Some(g)) => self.fraction(numerator, &polys.mul(f, g)),
        }
    }

    /// Input is mostly powers of t, which need no products.
    fn pow_natural(&self, a: &Self::Elem, exponent: &Natural) -> Self::Elem {
        let (polys, degree) = (self.constants.polys(), a.numerator.degree());
        match usize::try_from(exponent) {
            Ok(n) if a.denominator.is_none() && polys.order(&a.numerator) == Some(degree) => {
                polys.monomial(self.constants.pow(&a.numerator.coeffs()[degree], n as u64), degree * n).into()
            }
            _ => binary_power(a, exponent, &|x, y| self.mul(x, y)).unwrap_or_else(|| self.one()),
        }
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let denominator = || a.denominator.clone().unwrap_or_else(|| self.constants.polys().one());
        (!self.is_zero(a)).then(|| self.coprime(denominator(), a.numerator.clone()))
    }

    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem], len: usize) -> Vec<Self::Elem> {
        let polys = self.constants.polys();
        let ((a, a_denominator), (b, b_denominator)) =
            (self.clear_denominators(a), self.clear_denominators(b));
        let denominator = polys.mul(&a_denominator, &b_denominator);
        let fraction = |c: PolyOver<K>| {
            if denominator.degree() == 0 { c.into() } else { self.fraction(c, &denominator) }
        };
        polys.convolve_series(&a, &b, len, u32::MAX as usize).into_iter().map(fraction).list()
    }
}

impl<K: Field> Field for RationalFunctions<K> {
    fn characteristic(&self) -> Natural {
        self.constants.characteristic()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::control::{Random, Rng};
    use crate::testing::Kit;
    use crate::{FiniteField, ZnWord};

    #[test]
    fn axioms_and_hooks() {
        let sample = |field: &RationalFunctions<ZnWord>, rng: &mut Random| {
            let (constants, polys) = (field.constants(), field.constants().polys());
            let mut poly = |len| polys.poly((0..len).map(|_| constants.random(rng)).chain([1]).collect());
            let (numerator, denominator) = (poly(4), poly(2));
            let denominators = [polys.one(), polys.monomial(1, 2), denominator];
            field.fraction(numerator, &denominators[rng.next_u32() as usize % 3])
        };
        for p in [2, 7] {
            Kit::new(RationalFunctions::new(ZnWord::new(p), "t"), sample).check(&[1, 2, 7]);
        }
    }
}
