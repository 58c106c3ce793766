//! Exact arithmetic on polynomials, within the limits on size.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{
    Integers, IntoList, Poly, PolyOver, Rational, RationalFunctions, Rationals, Ring, Tower,
};

use super::handles::{Operation, PolyHandle};
use crate::exact::{Ground, integer_gcd, tower_gcd};
use crate::syntax::{self, Notation, check_size};
use crate::{Result, integer};

/// A field in which coefficients are written. Euclid's algorithm makes fractions grow, so most have a better way.
pub(super) trait Coefficients: Notation {
    /// The monic gcd of a monic `f` and any `g`.
    fn gcd(&self, f: &PolyOver<Self>, g: &PolyOver<Self>) -> PolyOver<Self>;

    /// The resultant of two polynomials of positive degree.
    fn resultant(&self, f: &PolyOver<Self>, g: &PolyOver<Self>) -> Self::Elem {
        by_subresultants(self, f.clone(), g.clone())
    }
}

/// The resultant by Collins's sequence, whose terms are minors of Sylvester's matrix. Every division is exact, so
/// no fraction appears that the input did not have.
fn by_subresultants<K: Ring>(field: &K, mut f: PolyOver<K>, mut g: PolyOver<K>) -> K::Elem {
    let polys = field.polys();
    let inverse = |a: K::Elem| field.inv(&a).expect("a leading coefficient is not 0");
    // a^n/b^(n − 1).
    let step = |a: &K::Elem, b: &K::Elem, n: usize| match n {
        0 => b.clone(),
        _ => field.mul(&field.pow(a, n as u64), &inverse(field.pow(b, n as u64 - 1))),
    };
    let (mut leading, mut minor, mut is_negated) = (field.one(), field.one(), false);
    if f.degree() < g.degree() {
        is_negated = f.degree() & g.degree() & 1 == 1;
        std::mem::swap(&mut f, &mut g);
    }
    while g.degree() > 0 {
        is_negated ^= f.degree() & g.degree() & 1 == 1;
        let (gap, top) = (f.degree() - g.degree(), polys.coeff(&g, g.degree()));
        for shift in (0..=gap).rev() {
            checkpoint();
            let multiple = polys.monomial(polys.coeff(&f, g.degree() + shift), shift);
            f = polys.sub(&polys.scale(&f, &top), &polys.mul(&multiple, &g));
        }
        let next = polys.scale(&f, &inverse(field.mul(&leading, &field.pow(&minor, gap as u64))));
        (f, g, minor, leading) = (g, next, step(&top, &minor, gap), top);
    }
    let value = step(&polys.coeff(&g, 0), &minor, f.degree());
    if is_negated { field.neg(&value) } else { value }
}

impl Coefficients for Rationals {
    fn gcd(&self, f: &Poly<Rational>, g: &Poly<Rational>) -> Poly<Rational> {
        let [f, g] = [f, g].map(|f| Integers.polys().poly(Rationals::clear_denominators(f.coeffs()).0));
        self.polys().monic(&self.polys().map(&integer_gcd(&f, &g).gcd, |c| Rational::from(c)))
    }

    fn resultant(&self, f: &Poly<Rational>, g: &Poly<Rational>) -> Rational {
        let [(a, a_scale), (b, b_scale)] = [f, g].map(|f| Rationals::clear_denominators(f.coeffs()));
        let scale =
            self.pow(&a_scale.into(), g.degree() as u64) * self.pow(&b_scale.into(), f.degree() as u64);
        Rational::from(integer::resultant(&Integers.polys().poly(a), &Integers.polys().poly(b))) / scale
    }
}

impl<B: Ground + Notation> Coefficients for Tower<B> {
    fn gcd(&self, f: &PolyOver<Self>, g: &PolyOver<Self>) -> PolyOver<Self> {
        tower_gcd(self, f, g).0
    }
}

impl<K: Notation> Coefficients for RationalFunctions<K>
where
    Self: Ground + Notation,
{
    fn gcd(&self, f: &PolyOver<Self>, g: &PolyOver<Self>) -> PolyOver<Self> {
        let tower = Tower::new(self.clone());
        let [f, g] = [f, g].map(|f| tower.polys().map(f, |c| tower.scalar(c.clone())));
        self.polys().map(&tower.gcd(&f, &g), |c| self.polys().coeff(c, 0))
    }
}

/// A bound on the bits that `f` adds to a coefficient of a product.
fn height<K: Notation>(field: &K, f: &PolyOver<K>) -> u64 {
    field.height(f.coeffs().iter().filter(|c| !field.is_zero(c)).list().into_iter())
}

/// `operand` gives the centre of the other polynomial.
pub(super) fn operate<K: Coefficients>(
    field: &K,
    f: &PolyOver<K>,
    operation: Operation,
    operand: &dyn Fn(&PolyHandle) -> Result<PolyOver<K>>,
) -> Result<PolyOver<K>> {
    let polys = field.polys();
    // The result has this degree, and its coefficients grow as those of f^m·g^n do.
    let check = |degree: usize, m: usize, g: &PolyOver<K>, n: usize| {
        let growth = height(field, f)
            .saturating_mul(m as u64)
            .saturating_add(height(field, g).saturating_mul(n as u64));
        check_size(degree, degree.saturating_add(1), growth.saturating_add(field.bits(&field.one())))
    };
    Ok(match operation {
        Operation::Keep => f.clone(),
        Operation::Negate => polys.neg(f),
        Operation::Derivative => polys.derivative(f),
        Operation::Power(exponent) => syntax::power(field, f.clone(), exponent)?,
        Operation::Add(g) => polys.add(f, &operand(g)?),
        Operation::Subtract(g) => polys.sub(f, &operand(g)?),
        Operation::Multiply(g) => {
            let g = operand(g)?;
            check(f.degree() + g.degree(), 1, &g, 1)?;
            polys.mul(f, &g)
        }
        Operation::Compose(g) => {
            let g = operand(g)?;
            check(f.degree().saturating_mul(g.degree()), 1, &g, f.degree())?;
            polys.compose(f, &g)
        }
        Operation::Divide(g) => {
            let g = operand(g)?;
            let inverse = g.leading().and_then(|c| field.inv(c)).ok_or_else(syntax::division_by_zero)?;
            let (g, steps) = (polys.scale(&g, &inverse), f.degree().saturating_sub(g.degree()));
            check(steps, 1, &g, steps.div_ceil(g.degree().max(1)))?;
            polys.scale(&polys.div(f, &g), &inverse)
        }
        Operation::Gcd(g) => match operand(g)? {
            g if f.is_zero() && g.is_zero() => g,
            g if f.is_zero() => polys.monic(&g),
            g => field.gcd(&polys.monic(f), &g),
        },
        Operation::Resultant(g) => {
            let g = operand(g)?;
            check(0, g.degree(), &g, f.degree())?;
            polys.constant(match (f.coeffs(), g.coeffs()) {
                ([], _) | (_, []) => field.zero(),
                ([c], _) => field.pow(c, g.degree() as u64),
                (_, [c]) => field.pow(c, f.degree() as u64),
                _ => field.resultant(f, &g),
            })
        }
    })
}
