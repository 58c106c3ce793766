//! Greatest common divisors over k(t) for an infinite k, from their values at points.
//!
//! There the constants swell in Euclid's algorithm modulo a power of a place, and much less at one point.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Poly, PolyOver, RationalFunctions, Ring};

use super::PBasis;

type Over<K> = PolyOver<RationalFunctions<K>>;

/// Distinct small elements: 0, 1, −1, 2, …, or the polynomials in a transcendental. `None` for a finite field.
fn point<K: PBasis>(constants: &K, index: u64) -> Option<K::Elem> {
    let p = constants.characteristic();
    if p == 0u32 {
        return Some(
            constants.small(index.div_ceil(2) as i64 * if index.is_multiple_of(2) { -1 } else { 1 }),
        );
    }
    let (base, polys) = (u64::try_from(&p).unwrap_or(u64::MAX), constants.polys());
    let digits = std::iter::successors(Some(index), |n| Some(n / base)).take_while(|&n| n > 0);
    Some(polys.eval(
        &polys.poly(digits.map(|n| constants.small((n % base) as i64)).collect()),
        &constants.transcendental()?,
    ))
}

/// The monic gcd of a monic `f` and any `g`; `None` if k is finite.
///
/// Times the common denominator of f, the gcd has polynomial coefficients. A point can only raise its
/// degree, so a common divisor of the degree that one point shows is the gcd.
pub(super) fn gcd<K: PBasis>(field: &RationalFunctions<K>, f: &Over<K>, g: &Over<K>) -> Option<Over<K>> {
    let (constants, polys) = (field.constants(), field.constants().polys());
    point(constants, 0)?;
    let ((first, leading), (second, _)) =
        (field.clear_denominators(f.coeffs()), field.clear_denominators(g.coeffs()));
    // Newton's interpolation: the coefficients so far, and the product of the t − α.
    let (mut coeffs, mut vanishing) = (Vec::<PolyOver<K>>::new(), polys.one());
    for index in 0.. {
        checkpoint();
        let alpha = point(constants, index)?;
        let at = |list: &[PolyOver<K>]| polys.poly(list.iter().map(|c| polys.eval(c, &alpha)).collect());
        let scale = polys.eval(&leading, &alpha);
        if constants.is_zero(&scale) {
            continue;
        }
        let image = polys.scale(&polys.gcd(&at(&first), &at(&second)), &scale);
        if image.degree() == 0 {
            return Some(field.polys().one());
        }
        if coeffs.is_empty() || image.coeffs().len() < coeffs.len() {
            (coeffs, vanishing) = (vec![Poly::zero(); image.coeffs().len()], polys.one());
        } else if image.coeffs().len() > coeffs.len() {
            continue;
        }
        let error = polys.sub(&image, &at(&coeffs));
        if error.is_zero() {
            let candidate =
                field.polys().poly(coeffs.iter().map(|c| field.fraction(c.clone(), &leading)).collect());
            if [f, g].iter().all(|h| field.polys().rem(h, &candidate).is_zero()) {
                return Some(candidate);
            }
        }
        let step = polys.scale(&vanishing, &constants.inv(&polys.eval(&vanishing, &alpha))?);
        coeffs.iter_mut().zip(error.coeffs()).for_each(|(c, e)| polys.add_assign(c, &polys.scale(&step, e)));
        vanishing = polys.mul(&vanishing, &polys.poly(vec![constants.neg(&alpha), constants.one()]));
    }
    unreachable!("the points have no end")
}
