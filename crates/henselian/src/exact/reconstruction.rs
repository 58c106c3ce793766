//! Q and k(t) as [`Ground`] fields: their classes modulo a power of a place, and rational reconstruction.

use henselian_algebra::control::{Random, checkpoint};
use henselian_algebra::{
    Fq, Fraction, Integer, Natural, Poly, PolyOver, Quotient, Rational, RationalFunctions, Rationals, Ring,
    Tower, Zn,
};
use malachite_base::num::arithmetic::traits::{DivMod, Pow};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;

use super::derivations::PBasis;
use super::ground::{Gcd, Ground};
use super::reduction::{Reducible, random_prime, rational_class};
use crate::finite;

/// The size in bits of the residue field at the place that a ring of classes is built on.
const PLACE_BITS: u64 = 24;

impl Ground for Rationals {
    type Classes = Zn;

    fn classes(&self, exponent: u64, rng: &mut Random) -> Zn {
        Zn::new(Natural::from(random_prime(PLACE_BITS + 7, rng)).pow(exponent))
    }

    fn class(&self, classes: &Zn, a: &Rational) -> Option<Natural> {
        rational_class(classes, a)
    }

    fn reconstruct(&self, classes: &Zn, class: &Natural) -> Option<Rational> {
        let size = classes.modulus().significant_bits();
        let room = size.saturating_sub(PLACE_BITS + size / 16);
        let mut remainders = [classes.modulus().clone(), class.clone()];
        let mut cofactors = [Integer::ZERO, Integer::ONE];
        while remainders[1].significant_bits() + cofactors[1].significant_bits() > room {
            checkpoint();
            if remainders[1] == 0u32 {
                return None;
            }
            let (quotient, remainder) = (&remainders[0]).div_mod(&remainders[1]);
            cofactors[0] -= Integer::from(quotient) * &cofactors[1];
            remainders[0] = remainder;
            remainders.swap(0, 1);
            cofactors.swap(0, 1);
        }
        Some(Rational::from(&remainders[1]) / Rational::from(&cofactors[1]))
    }
}

impl<K: Reducible + PBasis> Ground for RationalFunctions<K> {
    type Classes = Quotient<K>;
    const HAS_OWN_GCD: bool = !K::IS_FINITE;

    fn own_gcd(
        tower: &Tower<Self>,
        f: &PolyOver<Tower<Self>>,
        g: &PolyOver<Tower<Self>>,
    ) -> Gcd<Tower<Self>> {
        super::interpolation::gcd(tower, f, g)
    }

    /// For a finite k. The place is defined over the prime field, so it may split into several over k.
    fn classes(&self, exponent: u64, rng: &mut Random) -> Quotient<K> {
        let (constants, prime) = (self.constants(), Zn::new(self.constants().characteristic()));
        let place = finite::random_irreducible(&Fq::trivial(prime.clone()), PLACE_BITS, rng);
        let place = constants.polys().map(&place, |c| constants.integer(&prime.polys().coeff(c, 0).into()));
        Quotient::new(constants.clone(), constants.polys().pow(&place, exponent as usize))
    }

    fn class(&self, classes: &Quotient<K>, a: &Fraction<K::Elem>) -> Option<PolyOver<K>> {
        let numerator = classes.class(a.numerator().clone());
        let Some(denominator) = a.denominator() else { return Some(numerator) };
        Some(classes.mul(&numerator, &classes.inv(&classes.class(denominator.clone()))?))
    }

    fn reconstruct(&self, classes: &Quotient<K>, class: &PolyOver<K>) -> Option<Fraction<K::Elem>> {
        let polys = self.constants().polys();
        let room = classes.degree().saturating_sub(2 + classes.degree() / 4);
        let mut remainders = [classes.modulus().clone(), class.clone()];
        let mut cofactors = [Poly::zero(), polys.one()];
        while remainders[1].degree() + cofactors[1].degree() > room {
            checkpoint();
            // Monic remainders keep the constants small.
            let unit = self.constants().inv(remainders[1].leading()?)?;
            (remainders[1], cofactors[1]) =
                (polys.scale(&remainders[1], &unit), polys.scale(&cofactors[1], &unit));
            let (quotient, remainder) = polys.div_rem(&remainders[0], &remainders[1]);
            cofactors[0] = polys.sub(&cofactors[0], &polys.mul(&quotient, &cofactors[1]));
            remainders[0] = remainder;
            remainders.swap(0, 1);
            cofactors.swap(0, 1);
        }
        Some(self.fraction(std::mem::take(&mut remainders[1]), &cofactors[1]))
    }
}
