//! Greatest common divisors over a tower on Q or k(t).
//!
//! If Euclid's algorithm runs to its end modulo a power of a place, the true gcd has at most the
//! degree that it finds. So a monic candidate of that degree that divides both inputs is the gcd.
//! The power doubles until the gcd, or its cofactor, can be rebuilt from its class.

use henselian_algebra::control::{checkpoint, random};
use henselian_algebra::{PolyOver, Ring, Tower};

use super::ground::{Gcd, Ground};

type Over<B> = PolyOver<Tower<B>>;

/// The monic gcd of a monic `f` and any `g`, and their quotients by it.
pub(crate) fn gcd<B: Ground>(tower: &Tower<B>, f: &Over<B>, g: &Over<B>) -> Gcd<Tower<B>> {
    if B::HAS_OWN_GCD { B::own_gcd(tower, f, g) } else { gcd_by_classes(tower, f, g) }
}

/// Offers `accept` the gcd modulo rising powers of places, or its cofactor in `f` where that is shorter and
/// `takes_cofactor`. The flag that goes with a candidate says that it is the cofactor.
fn search<B: Ground, T>(
    tower: &Tower<B>,
    [f, g]: [&Over<B>; 2],
    takes_cofactor: bool,
    accept: &dyn Fn(Over<B>, bool) -> Option<T>,
) -> T {
    let (ground, polys, rng) = (tower.base(), tower.polys(), &mut random());
    let mut attempt = |exponent| {
        let classes = ground.classes(exponent, rng);
        let image = tower.map(classes.clone(), |c| ground.class(&classes, c))?;
        let reduce =
            |f| image.polys().try_map(f, |c| classes.polys().try_map(c, |c| ground.class(&classes, c)));
        let reduced = reduce(f)?;
        let common = image.polys().try_gcd(&reduced, &reduce(g)?)?;
        let is_cofactor = takes_cofactor && 2 * common.degree() > f.degree();
        let shorter = if is_cofactor { image.polys().div(&reduced, &common) } else { common };
        let rebuild = |c: &_| ground.polys().try_map(c, |c| ground.reconstruct(&classes, c));
        accept(
            if shorter.degree() == 0 { polys.one() } else { polys.try_map(&shorter, rebuild)? },
            is_cofactor,
        )
    };
    let exponents = std::iter::successors(Some(2), |exponent| Some(2 * exponent));
    exponents.inspect(|_| checkpoint()).find_map(&mut attempt).expect("the exponents have no end")
}

fn gcd_by_classes<B: Ground>(tower: &Tower<B>, f: &Over<B>, g: &Over<B>) -> Gcd<Tower<B>> {
    let polys = tower.polys();
    search(tower, [f, g], true, &|shorter, is_cofactor| {
        if shorter.degree() == 0 && !is_cofactor {
            return Some((shorter, [f.clone(), g.clone()]));
        }
        let longer = polys.exact_quotient(f, &shorter)?;
        let (common, cofactor) = if is_cofactor { (longer, shorter) } else { (shorter, longer) };
        let other = polys.exact_quotient(g, &common)?;
        Some((common, [cofactor, other]))
    })
}

/// The monic gcd and its cofactor in `f`, for a caller that knows a divisor of `f` to be the gcd when it `is_right`.
/// That spares the division of a long `g`.
pub(crate) fn recognized_gcd<B: Ground>(
    tower: &Tower<B>,
    pair: [&Over<B>; 2],
    is_right: &dyn Fn(&Over<B>) -> bool,
) -> [Over<B>; 2] {
    search(tower, pair, false, &|common, _| {
        let cofactor = tower.polys().exact_quotient(pair[0], &common)?;
        is_right(&common).then_some([common, cofactor])
    })
}
