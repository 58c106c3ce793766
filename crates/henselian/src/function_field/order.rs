//! The places of an extension of k(t), its orders over k\[t\], and its genus.

use std::collections::BTreeSet;

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Field, Fraction, Poly, PolyOver, RationalFunctions, Ring};

use super::{Constants, Extension};
use crate::finite::Job;
use crate::local::{LocalField, PlaceConstants, PlaceField};
use crate::orders::{LocalOrder, PrimesAbove, enlarged_basis};
use crate::{Error, Result, limits};

type Coefficient<C> = Fraction<<C as Ring>::Elem>;

/// An irreducible polynomial over k(t).
pub(crate) struct Curve<C: Ring> {
    field: RationalFunctions<C>,
    /// F: its multiple with coprime coefficients in k\[t\], of which the leading one is monic.
    form: Poly<Coefficient<C>>,
}

/// An order that contains that of F.
pub(crate) struct Order<C: Ring> {
    pub basis: Vec<Poly<Coefficient<C>>>,
    pub index: Coefficient<C>,
}

impl<C: Constants + PlaceConstants> Curve<C> {
    pub fn new(field: &RationalFunctions<C>, f: &Poly<Coefficient<C>>) -> Self {
        let numerators = field.clear_denominators(field.polys().monic(f).coeffs()).0;
        Curve {
            field: field.clone(),
            form: field.polys().poly(numerators.into_iter().map(Fraction::from).collect()),
        }
    }

    /// F at t = `point`.
    pub fn fibre(&self, point: &C::Elem) -> PolyOver<C> {
        let polys = self.field.constants().polys();
        polys.map(&self.form, |c| polys.eval(c.numerator(), point))
    }

    /// The degree of F in t.
    fn height(&self) -> usize {
        self.form.coeffs().iter().map(|c| c.numerator().degree()).max().unwrap_or(0)
    }

    /// The same curve after t ↦ 1/t, which takes infinity to the prime t.
    pub fn reflected(&self) -> Self {
        Self::new(&self.field, &self.field.polys().map(&self.form, |c| reflect(&self.field, c)))
    }

    pub fn above(&self, prime: PolyOver<C>) -> PrimesAbove<PlaceField<C>> {
        let place = PlaceField::new(self.field.clone(), prime);
        PrimesAbove::new(place, &self.form, self.form.coeffs()[self.form.degree()].clone())
    }

    /// The resultant of F and a `g` of lower degree with coefficients in k\[t\].
    fn resultant(&self, g: &Poly<Coefficient<C>>) -> Result<PolyOver<C>> {
        let constants = self.field.constants();
        let numerators = |f: &Poly<Coefficient<C>>| {
            f.coeffs().iter().map(|c| c.numerator().convert(|a| constants.embed(a))).collect::<Vec<_>>()
        };
        let (own, other) = (numerators(&self.form), numerators(g));
        let height = other.iter().map(Poly::degree).max().unwrap_or(0);
        if self.height() * g.degree() + height * self.form.degree() > limits::RESULTANT_DEGREE {
            let limit = limits::RESULTANT_DEGREE;
            return Err(Error::limit(format!(
                "a discriminant or a norm is past the limit of degree {limit}; work at chosen primes, as with --primes"
            )));
        }
        Ok(constants.as_extension().solve(Resultant([own, other])).convert(|a| constants.restrict(a)))
    }

    /// The discriminant of F.
    pub fn discriminant(&self) -> Result<Coefficient<C>> {
        let (field, n, derivative) =
            (&self.field, self.form.degree(), self.field.polys().derivative(&self.form));
        let (leading, sign) = (&self.form.coeffs()[n], field.small(if n % 4 < 2 { 1 } else { -1 }));
        let formal = field.mul(
            &self.resultant(&derivative)?.into(),
            &field.pow(leading, (n - 1 - derivative.degree()) as u64),
        );
        Ok(field.mul(&field.mul(&formal, &sign), &field.inv(leading).expect("it is not 0")))
    }

    /// The monic irreducible factors of a non-zero `a`.
    pub fn divisors(&self, a: &PolyOver<C>) -> Result<BTreeSet<PolyOver<C>>> {
        let constants = self.field.constants();
        let factors = constants.as_extension().factor(&a.convert(|c| constants.embed(c)))?;
        Ok(factors.iter().map(|(prime, _)| prime.convert(|c| constants.restrict(c))).collect())
    }

    /// The primes under those at which the non-zero g(θ) may not be a unit.
    pub fn support(&self, g: &Poly<Coefficient<C>>) -> Result<BTreeSet<PolyOver<C>>> {
        let (numerators, denominator) = self.field.clear_denominators(g.coeffs());
        let norm =
            self.resultant(&self.field.polys().poly(numerators.into_iter().map(Fraction::from).collect()))?;
        let parts = [&norm, &denominator, self.form.coeffs()[self.form.degree()].numerator()];
        Ok(parts
            .into_iter()
            .map(|a| self.divisors(a))
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .flatten()
            .collect())
    }

    /// The order of F, made maximal at the `primes`.
    pub fn order(&self, primes: BTreeSet<PolyOver<C>>) -> Result<Order<C>> {
        let places: Vec<_> = primes.into_iter().map(|prime| self.above(prime)).collect();
        let places: Vec<_> = places.iter().map(|place| place as &dyn LocalOrder<_>).collect();
        let (basis, index) = enlarged_basis(&self.field, &self.form, &places)?;
        Ok(Order { basis, index })
    }

    /// m·(g − 1), where the full constant field has the degree m, given the `maximal` order. The order of F
    /// belongs to a curve of bidegree (n, height), and each index lowers its arithmetic genus.
    pub fn genus_excess(&self, maximal: &Order<C>) -> Result<i64> {
        let t = self.field.constants().polys().x();
        let at_infinity = self.reflected().order([t.clone()].into())?.index;
        let lost = PlaceField::new(self.field.clone(), t).valuation(&at_infinity).unwrap_or(0)
            + maximal.index.numerator().degree() as i64;
        Ok((self.height() as i64 - 1) * (self.form.degree() as i64 - 1) - 1 - lost)
    }
}

/// a(1/t).
pub(crate) fn reflect<C: Field>(field: &RationalFunctions<C>, a: &Fraction<C::Elem>) -> Fraction<C::Elem> {
    let polys = field.constants().polys();
    let denominator = a.denominator().cloned().unwrap_or_else(|| polys.one());
    let len = a.numerator().degree().max(denominator.degree()) + 1;
    field.fraction(polys.reverse(a.numerator(), len), &polys.reverse(&denominator, len))
}

/// The resultant in x over the polynomials in t, by subresultants. The first degree is the higher one.
struct Resultant<E>([Vec<Poly<E>>; 2]);

impl<E: Clone> Job<E> for Resultant<E> {
    type Output = Poly<E>;

    fn run<L: Field>(self, model: &L, into: &dyn Fn(&E) -> L::Elem, back: &dyn Fn(&L::Elem) -> E) -> Poly<E> {
        let polys = model.polys();
        let [mut a, mut b] = self.0.map(|f| f.iter().map(|c| c.convert(into)).collect::<Vec<_>>());
        let (mut lead, mut minor, mut is_negated) = (polys.one(), polys.one(), false);
        let next_minor = |lead: &PolyOver<L>, minor: &PolyOver<L>, gap: usize| {
            polys.div(&polys.pow(lead, gap), &polys.pow(minor, gap - 1))
        };
        while b.len() > 1 {
            let (gap, top) = (a.len() - b.len(), b[b.len() - 1].clone());
            is_negated ^= a.len().is_multiple_of(2) && b.len().is_multiple_of(2);
            for shift in (0..=gap).rev() {
                checkpoint();
                let highest = a.pop().unwrap_or_default();
                a.iter_mut().for_each(|c| *c = polys.mul(c, &top));
                a[shift..]
                    .iter_mut()
                    .zip(&b)
                    .for_each(|(c, other)| *c = polys.sub(c, &polys.mul(other, &highest)));
            }
            a.truncate(a.iter().rposition(|c| !c.is_zero()).map_or(0, |last| last + 1));
            let divisor = polys.mul(&lead, &polys.pow(&minor, gap));
            (a, b) = (b, a.iter().map(|c| polys.div(c, &divisor)).collect());
            (minor, lead) = (next_minor(&top, &minor, gap), top);
        }
        let resultant = b.first().map_or_else(Poly::zero, |last| next_minor(last, &minor, a.len() - 1));
        if is_negated { polys.neg(&resultant) } else { resultant }.convert(back)
    }
}
