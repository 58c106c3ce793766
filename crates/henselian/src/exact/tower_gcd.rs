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

fn gcd_by_classes<B: Ground>(tower: &Tower<B>, f: &Over<B>, g: &Over<B>) -> Gcd<Tower<B>> {
    let (ground, polys, rng) = (tower.base(), tower.polys(), &mut random());
    let mut attempt = |exponent| {
        let classes = ground.classes(exponent, rng);
        let image = tower.map(classes.clone(), |c| ground.class(&classes, c))?;
        let reduce =
            |f| image.polys().try_map(f, |c| classes.polys().try_map(c, |c| ground.class(&classes, c)));
        let rebuild =
            |f| polys.try_map(&f, |c| ground.polys().try_map(c, |c| ground.reconstruct(&classes, c)));
        let reduced = reduce(f)?;
        let common = image.polys().try_gcd(&reduced, &reduce(g)?)?;
        let (common, cofactor) = match common.degree() {
            0 => return Some((polys.one(), [f.clone(), g.clone()])),
            degree if 2 * degree <= f.degree() => {
                let common = rebuild(common)?;
                (common.clone(), polys.exact_quotient(f, &common)?)
            }
            _ => {
                let cofactor = rebuild(image.polys().div(&reduced, &common))?;
                (polys.exact_quotient(f, &cofactor)?, cofactor)
            }
        };
        let other = polys.exact_quotient(g, &common)?;
        Some((common, [cofactor, other]))
    };
    let exponents = std::iter::successors(Some(2), |exponent| Some(2 * exponent));
    exponents.inspect(|_| checkpoint()).find_map(&mut attempt).expect("the exponents have no end")
}
