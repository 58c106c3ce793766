//! The order at a modulus that need not be prime, in the form in which it is glued to others.

use henselian_algebra::{IntoList, Natural, Poly, Rational, Rationals, Ring, Zn};
use malachite_base::num::arithmetic::traits::{DivExact, Gcd};

use super::composite::Lattice;
use crate::Result;
use crate::integer::remove;
use crate::orders::LocalOrder;

pub(super) struct ModulusOrder<'a> {
    /// In powers of the root times `scale`.
    pub lattice: Lattice,
    pub scale: &'a Natural,
}

impl ModulusOrder<'_> {
    /// The denominator of `c` as its part at the modulus, and the rest.
    fn parts(&self, c: &Rational) -> (Natural, Natural) {
        let mut rest = c.to_denominator();
        let mut common = (&rest).gcd(&self.lattice.modulus);
        while common != 1u32 {
            remove(&mut rest, &common);
            common = common.gcd(&rest);
        }
        (c.denominator_ref().div_exact(&rest), rest)
    }
}

impl LocalOrder<Rationals> for ModulusOrder<'_> {
    fn basis(&self, _: &Rational) -> Result<Vec<Poly<Rational>>> {
        let (polys, denominator) = (Rationals.polys(), self.lattice.denominator());
        let element = |row: &Vec<Natural>| {
            let element = polys.poly(row.iter().map(|c| Rational::from_naturals_ref(c, denominator)).list());
            if *self.scale == 1u32 { element } else { polys.dilate(&element, &self.scale.into()) }
        };
        Ok(self.lattice.numerators().iter().map(element).list())
    }

    fn denominator(&self, c: &Rational) -> Option<Rational> {
        Some(self.parts(c).0).filter(|own| *own != 1u32).map(Rational::from)
    }

    fn polar_part(&self, c: &Rational) -> Rational {
        let (own, rest) = self.parts(c);
        if own == 1u32 {
            return Rational::default();
        }
        let ring = Zn::new(own.clone());
        let inverse = ring.inv(&ring.reduce(&rest)).expect("the parts are coprime");
        let numerator = ring.mul(&ring.reduce(c.numerator_ref()), &inverse);
        Rational::from_naturals(if *c < 0u32 { ring.neg(&numerator) } else { numerator }, own)
    }
}
