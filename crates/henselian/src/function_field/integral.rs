//! A function field with generators that are integral over k\[t\], and bounds for degrees at infinity.

use henselian_algebra::{Fraction, IntoList, PolyOver, Rational, Ring, Tower};
use malachite_base::num::basic::traits::Zero;

use super::{Constants, Function, FunctionField, Over};

pub(super) struct Integral<C: Constants> {
    /// The generators are those of the field, times polynomials in t.
    pub tower: FunctionField<C>,
    /// For each monomial: what it was multiplied by, and a bound for its degree at every infinite place.
    monomials: Vec<(Fraction<C::Elem>, Rational)>,
}

impl<C: Constants> Integral<C> {
    pub fn new(field: &FunctionField<C>) -> Self {
        let ground = field.base();
        let mut this =
            Integral { tower: Tower::new(ground.clone()), monomials: vec![(ground.one(), Rational::ZERO)] };
        for level in field.levels() {
            let (polys, modulus) =
                (this.tower.polys(), this.tower.polys().map(level.modulus(), |c| this.enter(c)));
            let scale = Fraction::from(this.denominator(modulus.coeffs()));
            let modulus =
                polys.monic(&polys.dilate(
                    &modulus,
                    &this.tower.scalar(ground.inv(&scale).expect("a denominator is not 0")),
                ));
            let slope = this.slope(&modulus);
            let times = |i: u64| {
                this.monomials
                    .iter()
                    .map(|(own, degree)| {
                        (ground.mul(own, &ground.pow(&scale, i)), degree + &slope * Rational::from(i))
                    })
                    .list()
            };
            this = Integral {
                monomials: (0..level.degree() as u64).flat_list(times),
                tower: this.tower.extend(modulus),
            };
        }
        this
    }

    /// An element of the field, in this tower.
    pub fn enter(&self, a: &Function<C>) -> Function<C> {
        if a.degree() == 0 {
            return a.clone();
        }
        let ground = self.tower.base();
        let coordinate =
            |(c, (scale, _)): (_, &(_, _))| ground.mul(c, &ground.inv(scale).expect("a scale is not 0"));
        ground.polys().poly(a.coeffs().iter().zip(&self.monomials).map(coordinate).list())
    }

    pub fn leave(&self, a: &Function<C>) -> Function<C> {
        let ground = self.tower.base();
        ground
            .polys()
            .poly(a.coeffs().iter().zip(&self.monomials).map(|(c, (scale, _))| ground.mul(c, scale)).list())
    }

    /// The common denominator of all the coordinates.
    pub fn denominator(&self, list: &[Function<C>]) -> PolyOver<C> {
        let fractions =
            list.iter().flat_list(|a| a.coeffs().iter().filter(|c| c.denominator().is_some()).cloned());
        self.tower.base().clear_denominators(&fractions).1
    }

    /// A bound for the degree at every infinite place; `None` for 0.
    pub fn degree(&self, a: &Function<C>) -> Option<Rational> {
        let terms = a.coeffs().iter().zip(&self.monomials).filter(|(c, _)| !c.numerator().is_zero());
        let own = |c: &Fraction<_>| {
            c.numerator().degree() as i64 - c.denominator().map_or(0, |d| d.degree() as i64)
        };
        terms.map(|(c, (_, degree))| degree + Rational::from(own(c))).max()
    }

    /// Lemma 3.1: a bound for the degree of a root of the monic `f`.
    pub fn slope(&self, f: &Over<C>) -> Rational {
        let lower = f.coeffs().iter().rev().zip(0u64..).skip(1);
        lower.filter_map(|(c, depth)| Some(self.degree(c)? / Rational::from(depth))).max().unwrap_or_default()
    }

    /// The product D of the derivatives of the defining polynomials. D times any integer has coordinates in k\[t\].
    pub fn different(&self) -> Function<C> {
        let derivatives = self
            .tower
            .levels()
            .into_iter()
            .map(|level| level.base().join(&level.base().polys().derivative(level.modulus())));
        derivatives.fold(self.tower.one(), |product, derivative| self.tower.mul(&product, &derivative))
    }

    /// For each monomial, by how much the degree of that coordinate can exceed the degree of the integer.
    /// By Euler's dual basis it is the bound of the complementary monomial.
    pub fn allowances(&self) -> impl Iterator<Item = &Rational> {
        self.monomials.iter().rev().map(|(_, degree)| degree)
    }
}
