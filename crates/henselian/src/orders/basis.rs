//! The basis of an order that is maximal at chosen primes, glued from the bases at each.
//!
//! Orders are built on that of the primitive polynomial F = Σ a_i·x^i, whose discriminant is that of F.
//! Its basis is 1 and the ω_i = a_n·θ^i + a_(n−1)·θ^(i−1) + ⋯ + a_(n−i+1)·θ; for a monic F the powers of θ serve.

use henselian_algebra::{IntoList, PolyOver, Ring};

use super::primes::PrimesAbove;
use crate::Result;
use crate::local::{Exact, LocalField};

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
type Basis<E> = (Vec<PolyOver<E>>, <E as Ring>::Elem);

/// An order that differs from that of F only at one modulus π. That is a prime, or a number that is treated as one.
pub(crate) trait LocalOrder<E: Ring> {
    /// A basis in powers of θ, of the degrees 0, 1, 2, …. It is empty if that of F, with this `leading` coefficient, serves.
    fn basis(&self, leading: &E::Elem) -> Result<Vec<PolyOver<E>>>;
    /// The part of the denominator of `c` that belongs to π, unless it is 1.
    fn denominator(&self, c: &E::Elem) -> Option<E::Elem>;
    /// An element that has no other denominator, and differs from `c` by one that has none at π.
    fn polar_part(&self, c: &E::Elem) -> E::Elem;
}

impl<K: LocalField> LocalOrder<K::Exact> for PrimesAbove<K> {
    fn basis(&self, leading: &Exact<K>) -> Result<Vec<PolyOver<K::Exact>>> {
        let mut splitting = self.splitting()?;
        if splitting.index() == 0 && self.field.valuation(leading) == Some(0) {
            return Ok(Vec::new());
        }
        Ok(splitting.basis()?.iter().map(|element| self.element(element)).list())
    }

    fn denominator(&self, c: &Exact<K>) -> Option<Exact<K>> {
        let pole = self.field.valuation(c).filter(|&valuation| valuation < 0)?.unsigned_abs();
        Some(self.field.exact().pow(&self.field.uniformizer(), pole))
    }

    fn polar_part(&self, c: &Exact<K>) -> Exact<K> {
        self.field.truncate(c, 0)
    }
}

/// The order of the primitive `form`, enlarged to the `places`, whose moduli are coprime.
///
/// Modulo the order of F, an element is the sum of its parts at each prime, and these can be chosen
/// apart. Each is scaled by a local unit so that the leading coefficients add up to 1/∏ π^k.
pub(crate) fn enlarged_basis<E: Ring>(
    exact: &E,
    form: &PolyOver<E>,
    places: &[&dyn LocalOrder<E>],
) -> Result<Basis<E>> {
    let (polys, degree, leading) = (exact.polys(), form.degree(), &form.coeffs()[form.degree()]);
    let form =
        Form { ring: exact, reversed: (!exact.is_one(leading)).then(|| polys.reverse(form, degree + 1)) };
    let mut parts = vec![Vec::new(); degree];
    for place in places {
        for (parts, element) in parts.iter_mut().zip(place.basis(leading)?) {
            let element = form.convert(element, false);
            parts.extend(
                element.leading().and_then(|c| place.denominator(c)).map(|power| (place, power, element)),
            );
        }
    }
    let (mut basis, mut denominators) = (Vec::new(), Vec::new());
    for (i, mut parts) in parts.into_iter().enumerate() {
        let denominator = parts.iter().fold(exact.one(), |product, (_, power, _)| exact.mul(&product, power));
        let target = exact.inv(&denominator).expect("a power of a prime is not 0");
        let row = if parts.len() == 1 && form.reversed.is_none() {
            parts.remove(0).2
        } else {
            parts.iter().fold(polys.monomial(target.clone(), i), |sum, (place, _, element)| {
                let scalar =
                    exact.mul(&target, &exact.inv(&element.coeffs()[i]).expect("it has this degree"));
                polys.add(
                    &sum,
                    &polys.poly(
                        element.coeffs()[..i].iter().map(|c| place.polar_part(&exact.mul(c, &scalar))).list(),
                    ),
                )
            })
        };
        basis.push(form.convert(row, true));
        denominators.push(polys.constant(denominator));
    }
    Ok((basis, polys.coeff(&polys.product(&denominators), 0)))
}
