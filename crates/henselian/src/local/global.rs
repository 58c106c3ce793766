//! An extension of Q or of F_q(t) by a root θ of f, seen through the completions of the base.
//!
//! Orders are built on that of the primitive polynomial F = Σ a_i·x^i, whose discriminant is that of F.
//! Its basis is 1 and the ω_i = a_n·θ^i + a_(n−1)·θ^(i−1) + ⋯ + a_(n−i+1)·θ; for a monic F the powers of θ serve.

use henselian_algebra::{Poly, PolyOver, Ring};

use super::splitting::Splitting;
use super::{Exact, LocalField};
use crate::Result;

/// The extension at one prime of the base. The local engine sees the integral root `scale`·θ.
pub(crate) struct Primes<K: LocalField> {
    field: K,
    poly: PolyOver<K::Exact>,
    scale: Exact<K>,
}

/// The e and f of a prime, and its second generator as a polynomial in θ.
type Ideal<K> = (usize, usize, Poly<Exact<K>>);

impl<K: LocalField> Primes<K> {
    /// `f` has no repeated factor.
    pub fn new(field: K, f: &PolyOver<K::Exact>, scale: Exact<K>) -> Self {
        let polys = field.exact().polys();
        let poly = polys.monic(&polys.dilate(f, &field.exact().inv(&scale).expect("the scale is not 0")));
        Primes { field, poly, scale }
    }

    pub fn splitting(&self) -> Result<Splitting<'_, K>> {
        Splitting::new(&self.field, &self.poly)
    }

    /// `numerator`(`scale`·θ)/π^k, as a polynomial in θ.
    fn element(&self, (numerator, k): &(PolyOver<K::Ring>, u64)) -> PolyOver<K::Exact> {
        let polys = self.field.exact().polys();
        polys.dilate(&polys.map(numerator, |c| self.field.representative(c, -(*k as i64), 1)), &self.scale)
    }

    pub fn ideals(&self) -> Result<Vec<Ideal<K>>> {
        let mut splitting = self.splitting()?;
        let shapes = splitting.shapes().into_iter().enumerate();
        shapes.map(|(index, (e, f))| Ok((e, f, self.element(&splitting.generator(index)?)))).collect()
    }

    /// The valuation of g(θ) at the prime with this index; `None` for 0.
    pub fn valuation(&self, prime: usize, g: &PolyOver<K::Exact>) -> Result<Option<i64>> {
        let (exact, polys) = (self.field.exact(), self.field.exact().polys());
        let g = polys.rem(&polys.dilate(g, &exact.inv(&self.scale).expect("the scale is not 0")), &self.poly);
        (!g.is_zero()).then(|| self.splitting()?.valuation(prime, &g)).transpose()
    }
}

/// F, and the passage between powers of θ and the ω_i.
struct Form<'a, R: Ring> {
    ring: &'a R,
    /// The reverse of F, unless F is monic.
    reversed: Option<PolyOver<R>>,
}

impl<R: Ring> Form<'_, R> {
    /// Past the constant term, the passage is a product or a quotient of reversed polynomials.
    fn convert(&self, a: PolyOver<R>, to_powers: bool) -> PolyOver<R> {
        let (polys, len) = (self.ring.polys(), a.degree());
        let Some(reversed) = self.reversed.as_ref().filter(|_| len > 0) else { return a };
        let factor = if to_powers { reversed.clone() } else { polys.inv_series(reversed, len) };
        let product = polys.mul_low(&polys.reverse(&a, len + 1), &factor, len);
        polys.add(&polys.reverse(&product, len + 1), &polys.constant(a.coeffs()[0].clone()))
    }
}

/// A basis in powers of θ, and the index of the order of F.
type Basis<K> = (Vec<Poly<Exact<K>>>, Exact<K>);

/// The order of the primitive `form`, made maximal at the `places`.
///
/// Modulo the order of F, an element is the sum of its parts at each prime, and these can be chosen
/// apart. Each is scaled by a local unit so that the leading coefficients add up to 1/∏ π^k.
pub(crate) fn enlarged_basis<K: LocalField>(
    exact: &K::Exact,
    form: &PolyOver<K::Exact>,
    places: &[Primes<K>],
) -> Result<Basis<K>> {
    let (polys, degree, leading) = (exact.polys(), form.degree(), &form.coeffs()[form.degree()]);
    let form =
        Form { ring: exact, reversed: (!exact.is_one(leading)).then(|| polys.reverse(form, degree + 1)) };
    let mut parts = vec![Vec::new(); degree];
    for place in places {
        let mut splitting = place.splitting()?;
        if splitting.index() > 0 || place.field.valuation(leading) != Some(0) {
            for (parts, element) in parts.iter_mut().zip(splitting.basis()?) {
                let element = form.convert(place.element(&element), false);
                let pole =
                    element.leading().and_then(|c| place.field.valuation(c)).map_or(0, i64::unsigned_abs);
                parts.extend(
                    (pole > 0).then(|| (&place.field, exact.pow(&place.field.uniformizer(), pole), element)),
                );
            }
        }
    }
    let (mut basis, mut denominators) = (Vec::new(), Vec::new());
    for (i, mut parts) in parts.into_iter().enumerate() {
        let denominator = parts.iter().fold(exact.one(), |product, (_, power, _)| exact.mul(&product, power));
        let target = exact.inv(&denominator).expect("a power of a prime is not 0");
        let row = if parts.len() == 1 && form.reversed.is_none() {
            parts.remove(0).2
        } else {
            parts.iter().fold(polys.monomial(target.clone(), i), |sum, (field, _, element)| {
                let scalar =
                    exact.mul(&target, &exact.inv(&element.coeffs()[i]).expect("it has this degree"));
                polys.add(
                    &sum,
                    &polys.poly(
                        element.coeffs()[..i]
                            .iter()
                            .map(|c| field.truncate(&exact.mul(c, &scalar), 0))
                            .collect(),
                    ),
                )
            })
        };
        basis.push(form.convert(row, true));
        denominators.push(polys.constant(denominator));
    }
    Ok((basis, polys.coeff(&polys.product(&denominators), 0)))
}
