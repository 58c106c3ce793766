//! Number fields as residue fields, which puts K((t)) under the local engine.

use henselian_algebra::control::{Interrupted, abandon};
use henselian_algebra::{Poly, PolyOver, Quotient, Rational, Rationals, Ring, Tower, lists};

use super::NumberField;
use crate::local::{PrimeField, SeriesConstants};

type Flat = Quotient<Rationals>;

impl PrimeField for Rationals {
    fn factor(field: &Flat, f: &PolyOver<Flat>) -> Vec<(PolyOver<Flat>, usize)> {
        let ground = Tower::new(Rationals);
        let tower = ground.extend(ground.polys().map(field.modulus(), |c| ground.scalar(c.clone())));
        // It can fail only by lifting past the limit on total size.
        let mut factors = NumberField::new(tower).factor(f).unwrap_or_else(|_| abandon(Interrupted::Memory));
        lists::sort(&mut factors);
        factors
    }

    fn roots(field: &Flat, f: &PolyOver<Flat>) -> Vec<(Poly<Rational>, usize)> {
        let linear = Self::factor(field, f).into_iter().filter(|(g, _)| g.degree() == 1);
        linear.map(|(g, multiplicity)| (field.neg(&g.coeffs()[0]), multiplicity)).collect()
    }

    fn is_irreducible(field: &Flat, f: &PolyOver<Flat>) -> bool {
        matches!(Self::factor(field, f)[..], [(_, 1)])
    }
}

impl SeriesConstants for Rationals {
    type Prime = Rationals;

    fn flat(&self) -> Flat {
        Quotient::trivial(Rationals)
    }

    fn flatten(_: &Rationals, a: &Rational) -> Poly<Rational> {
        Rationals.polys().constant(a.clone())
    }

    fn unflatten(&self, a: &Poly<Rational>) -> Rational {
        Rationals.polys().coeff(a, 0)
    }
}
