//! Number fields as residue fields, which puts K((t)) under the local engine.

use henselian_algebra::control::{Interrupted, abandon};
use henselian_algebra::{Poly, PolyOver, Quotient, Rational, Rationals, Ring, Tower, lists};

use super::NumberField;
use crate::local::{Flat, PlaceConstants, PrimeField, SeriesConstants};

type Simple = Quotient<Rationals>;

impl PrimeField for Rationals {
    fn factor(field: &Simple, f: &PolyOver<Simple>) -> Vec<(PolyOver<Simple>, usize)> {
        let ground = Tower::new(Rationals);
        let tower = ground.extend(ground.polys().map(field.modulus(), |c| ground.scalar(c.clone())));
        // It can fail only by lifting past the limit on total size.
        let mut factors = NumberField::new(tower).factor(f).unwrap_or_else(|_| abandon(Interrupted::Memory));
        lists::sort(&mut factors);
        factors
    }

    fn roots(field: &Simple, f: &PolyOver<Simple>) -> Vec<(Poly<Rational>, usize)> {
        let linear = Self::factor(field, f).into_iter().filter(|(g, _)| g.degree() == 1);
        linear.map(|(g, multiplicity)| (field.neg(&g.coeffs()[0]), multiplicity)).collect()
    }

    fn is_irreducible(field: &Simple, f: &PolyOver<Simple>) -> bool {
        matches!(Self::factor(field, f)[..], [(_, 1)])
    }
}

impl SeriesConstants for Rationals {
    type Prime = Rationals;

    fn flat(&self) -> Simple {
        Quotient::trivial(Rationals)
    }

    fn flatten(_: &Rationals, a: &Rational) -> Poly<Rational> {
        Rationals.polys().constant(a.clone())
    }

    fn unflatten(&self, a: &Poly<Rational>) -> Rational {
        Rationals.polys().coeff(a, 0)
    }
}

impl PlaceConstants for Tower<Rationals> {
    type Prime = Rationals;

    fn residues(&self, prime: &PolyOver<Self>) -> Flat<Rationals> {
        let moduli = self.levels().into_iter().map(Quotient::modulus);
        Flat::new(&Quotient::trivial(Rationals), moduli.chain([prime]))
    }

    fn coordinates(a: &Poly<Rational>) -> &Poly<Rational> {
        a
    }

    fn element(coordinates: Poly<Rational>) -> Poly<Rational> {
        coordinates
    }
}
