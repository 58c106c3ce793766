//! The field that the even permutations of the roots fix.
//!
//! It is K(√d) for the discriminant d. In characteristic 2 every discriminant is a square, and the field
//! is that of x² + x + b, for Berlekamp's b = Σ α·β/(α + β)² over the pairs of roots.
//!
//! Either is found over U and brought down, by d(L/K) = d(U/K)^e·N(d(L/U)) or b(L/K) = e·b(U/K) + Tr(b(L/U)).

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Field, IntoList, PolyOver, Quotient, Ring};

use crate::Result;
use crate::enumeration::{FiniteGround, Inertia};
use crate::local::{Exact, ExtensionField, LocalField, LocalRing, Over, Truncated, ring_within_limits};

/// A separable quadratic polynomial over K with that splitting field, for a separable `eisenstein`.
pub(crate) fn discriminant_root<F: FiniteGround>(
    inertia: &Inertia<F>,
    eisenstein: &Over<F>,
) -> Result<Over<F>> {
    let (base, upper, f) = (inertia.base.exact(), inertia.field.exact(), inertia.f());
    // Frobenius is an odd permutation of the roots of U where f is even.
    let unramified = match f % 2 == 0 && eisenstein.degree() % 2 == 1 {
        true => inertia.base.unramified_extension(2, "z")?.0,
        false => base.polys().small(&[0, 1, 1]),
    };
    let (constant, square) = (&unramified.coeffs()[0], base.pow(&unramified.coeffs()[1], 2));
    let coefficients = if base.characteristic() == 2u32 {
        let b = berlekamp_discriminant(&inertia.field, eisenstein)?;
        let b = if f == 1 { b } else { upper.trace(&b).expect("U extends K") };
        let own = base.mul(constant, &base.inv(&square).expect("the polynomial is separable"));
        vec![inertia.base.truncate(&base.add(&b, &own), 1), base.one(), base.one()]
    } else {
        let d = discriminant(&inertia.field, eisenstein)?;
        let d = if f == 1 { d } else { upper.norm(&d).expect("U extends K") };
        let own = base.sub(&base.mul(&base.small(4), constant), &square);
        vec![base.mul(&d, &own), base.zero(), base.one()]
    };
    Ok(base.polys().poly(coefficients))
}

/// E′(Π) as π^`whole`·w/Π^`shift`, for a unit w.
struct Different<F: FiniteGround> {
    /// O_L at some precision, as an algebra over O_U.
    algebra: Quotient<<ExtensionField<F> as LocalField>::Ring>,
    unit: PolyOver<<ExtensionField<F> as LocalField>::Ring>,
    whole: u64,
    shift: usize,
}

impl<F: FiniteGround> Different<F> {
    /// With w to the `digits` that `whole` calls for.
    fn new(field: &ExtensionField<F>, eisenstein: &Over<F>, digits: impl Fn(u64) -> u64) -> Result<Self> {
        let (e, derivative) = (eisenstein.degree(), field.exact().polys().derivative(eisenstein));
        let terms = derivative.coeffs().iter().enumerate();
        let valuation = terms.filter_map(|(i, c)| Some(field.valuation(c)? as usize * e + i)).min();
        let valuation = valuation.expect("the polynomial is separable");
        let (whole, shift) = (valuation.div_ceil(e) as u64, valuation.next_multiple_of(e) - valuation);
        let deep = ring_within_limits(field.ring(), digits(whole) + whole, e)?;
        let (ring, polys) = (deep.at(digits(whole)), deep.polys());
        let modulus = polys.map(eisenstein, |c| field.approximate(&deep, c, 0));
        let shifted = polys.mul(&polys.derivative(&modulus), &polys.monomial(deep.one(), shift));
        let unit = ring.shift_poly_down(&polys.rem(&shifted, &modulus), whole);
        Ok(Different { algebra: Quotient::new(ring.clone(), ring.reduce_poly(&modulus)), unit, whole, shift })
    }

    /// 1/w, by Newton's iteration.
    fn inverse(&self) -> PolyOver<<ExtensionField<F> as LocalField>::Ring> {
        let (algebra, ring) = (&self.algebra, self.algebra.base());
        let start = algebra.scalar(ring.inv(&self.unit.coeffs()[0]).expect("w is a unit"));
        (0..=(ring.precision() * algebra.degree() as u64).ilog2()).fold(start, |inverse, _| {
            algebra.mul(&inverse, &algebra.sub(&algebra.small(2), &algebra.mul(&inverse, &self.unit)))
        })
    }
}

/// The discriminant ±N(E′(Π)) up to squares, for which a unit matters only modulo 4π.
fn discriminant<F: FiniteGround>(
    field: &ExtensionField<F>,
    eisenstein: &Over<F>,
) -> Result<Exact<ExtensionField<F>>> {
    let e = eisenstein.degree();
    let digits = field.valuation(&field.exact().small(4)).expect("the characteristic is not 2") as u64 + 1;
    let Different { algebra, unit, whole, shift } = Different::new(field, eisenstein, |_| digits)?;
    let ring = algebra.base();
    // N(Π) = (−1)^e·E(0).
    let lowest = ring.pow(&field.approximate(ring, &eisenstein.coeffs()[0], -1), shift as u64 % 2);
    let sign = ring.small(if (e * (e - 1) / 2 + e * shift).is_multiple_of(2) { 1 } else { -1 });
    let unit = ring.mul(&ring.mul(&sign, &lowest), &norm_of_unit(ring, algebra.modulus().clone(), unit));
    let parity = (whole as i64 * e as i64 + shift as i64) % 2;
    Ok(field.representative(&unit, parity, parity + digits as i64))
}

/// The product of the values of `unit` at the roots of the monic `modulus`, which is a power of x modulo π.
///
/// With `unit` = c·Π(1 − b·x), this is a power of c times Π(1 − a·b) over the roots a. That is symmetric in
/// the a and the b, so Euclid's algorithm applies, and it divides only by units.
fn norm_of_unit<R: LocalRing>(ring: &R, modulus: PolyOver<R>, unit: PolyOver<R>) -> R::Elem {
    let (polys, mut norm, mut modulus, mut unit) = (ring.polys(), ring.one(), modulus, unit);
    while modulus.degree() > 0 {
        checkpoint();
        let reduced = polys.rem(&unit, &modulus);
        norm = ring.mul(&norm, &ring.pow(&reduced.coeffs()[0], modulus.degree() as u64));
        unit = polys.reverse(&modulus, modulus.degree() + 1);
        modulus = polys.monic(&polys.reverse(&reduced, reduced.degree() + 1));
    }
    norm
}

/// Berlekamp's b modulo π, which decides its field.
///
/// Let E(Π + y) = Σ E_k·y^k, and s = Π·E_2/E_1, which is the sum of Π/(Π + β) over the other roots β. Expanding
/// the second symmetric function σ of the conjugates of s gives b = σ + Tr(Π²·E_3/E_1) + C(C(e, 2), 2).
fn berlekamp_discriminant<F: FiniteGround>(
    field: &ExtensionField<F>,
    eisenstein: &Over<F>,
) -> Result<Exact<ExtensionField<F>>> {
    let different = Different::new(field, eisenstein, |whole| 2 * whole + 1)?;
    let (algebra, ring, e) = (&different.algebra, different.algebra.base(), eisenstein.degree());
    let polys = ring.polys();
    // Π^power·E_k. By Lucas's theorem, C(i, k) is odd where i has all the bits of k.
    let taylor = |k: usize, power: usize| {
        let terms = algebra.modulus().coeffs().iter().enumerate().skip(k);
        let terms = terms.map(|(i, c)| if i & k == k { c.clone() } else { ring.zero() });
        algebra.class(polys.mul(&polys.poly(terms.list()), &polys.monomial(ring.one(), power)))
    };
    // The matrix of π^whole·s, whose σ is the sum of its principal minors of size 2.
    let scaled = algebra.mul(&taylor(2, different.shift + 1), &different.inverse());
    let rows = std::iter::successors(Some(scaled), |row| Some(algebra.mul(row, &algebra.generator())));
    let rows = rows.take(e).map(|row| polys.padded(row, e)).list();
    let (mut sum, mut diagonal) = (ring.zero(), ring.zero());
    for (i, row) in rows.iter().enumerate() {
        checkpoint();
        let column = rows[..i].iter().map(|earlier| earlier[i].clone()).list();
        ring.add_assign(&mut sum, &ring.add(&ring.mul(&row[i], &diagonal), &ring.dot(row, &column)));
        ring.add_assign(&mut diagonal, &row[i]);
    }
    // By Euler's formula, Tr(a/E_1) is the top coordinate of a.
    let (trace, pairs) = (polys.coeff(&taylor(3, 2), e - 1), e * (e - 1) / 2);
    let integral = ring.add(&trace, &ring.small((pairs / 2) as i64));
    ring.add_assign(&mut sum, &ring.shift_up(&integral, 2 * different.whole));
    Ok(field.representative(&sum, -2 * different.whole as i64, 1))
}
