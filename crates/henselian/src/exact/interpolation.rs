//! Greatest common divisors over k(t) for an infinite k, from their values at points.
//!
//! There the constants swell in Euclid's algorithm modulo a power of a place, and much less at one point.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Poly, PolyOver, RationalFunctions, Ring};

use super::ground::Gcd;
use super::{PBasis, point};

type Over<K> = PolyOver<RationalFunctions<K>>;

/// The monic gcd of a monic `f` and any `g`, with the cofactors; `None` if k is finite.
///
/// Times the common denominator of f, the gcd has polynomial coefficients. A point can only raise its
/// degree, so a common divisor of the degree that one point shows is the gcd.
pub(super) fn gcd<K: PBasis>(
    field: &RationalFunctions<K>,
    f: &Over<K>,
    g: &Over<K>,
) -> Option<Gcd<RationalFunctions<K>>> {
    let (constants, polys) = (field.constants(), field.constants().polys());
    let generator =
        if constants.characteristic() == 0u32 { constants.one() } else { constants.transcendental()? };
    let ((first, leading), (second, _)) =
        (field.clear_denominators(f.coeffs()), field.clear_denominators(g.coeffs()));
    // Newton's interpolation: the coefficients so far, and the product of the t − α.
    let (mut coeffs, mut vanishing) = (Vec::<PolyOver<K>>::new(), polys.one());
    for index in 0.. {
        checkpoint();
        let alpha = point(constants, &generator, index);
        let at = |list: &[PolyOver<K>]| polys.poly(list.iter().map(|c| polys.eval(c, &alpha)).collect());
        let scale = polys.eval(&leading, &alpha);
        if constants.is_zero(&scale) {
            continue;
        }
        let image = polys.scale(&polys.gcd(&at(&first), &at(&second)), &scale);
        if image.degree() == 0 {
            return Some((field.polys().one(), [f.clone(), g.clone()]));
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
            let quotient = |h| field.polys().exact_quotient(h, &candidate);
            if let Some(cofactors) = quotient(f).and_then(|first| Some([first, quotient(g)?])) {
                return Some((candidate, cofactors));
            }
        }
        let step = polys.scale(&vanishing, &constants.inv(&polys.eval(&vanishing, &alpha))?);
        coeffs.iter_mut().zip(error.coeffs()).for_each(|(c, e)| polys.add_assign(c, &polys.scale(&step, e)));
        vanishing = polys.mul(&vanishing, &polys.poly(vec![constants.neg(&alpha), constants.one()]));
    }
    unreachable!("the points have no end")
}
