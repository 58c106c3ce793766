//! Newton's iteration on elements of O/π^N.

use henselian_algebra::{FiniteField, PolyOver, Ring, Zn};

use crate::local::{LocalRing, Residue, Truncated};

/// The next precision on the way from `known` to `target`, at most twice `known`. Halving down
/// from the target wastes no digits in the last and dearest step.
pub(crate) fn next_precision(known: u64, target: u64) -> u64 {
    let mut next = target;
    while next > 2 * known {
        next = next.div_ceil(2);
    }
    next
}

/// The ring of each step from `known` digits up to `ring`.
fn steps<R: Truncated>(ring: &R, known: u64) -> impl Iterator<Item = R> {
    let next = |&known: &u64| (known < ring.precision()).then(|| next_precision(known, ring.precision()));
    std::iter::successors(next(&known), next).map(|precision| ring.at(precision))
}

/// The inverse of the unit `a`, given `known` digits of it.
pub(crate) fn lift_inverse<R: Truncated>(ring: &R, a: &R::Elem, inverse: R::Elem, known: u64) -> R::Elem {
    steps(ring, known).fold(inverse, |inverse, ring| {
        ring.mul(&inverse, &ring.sub(&ring.small(2), &ring.mul(&ring.reduce(a), &inverse)))
    })
}

/// The inverse of `a`, if it is a unit.
pub(crate) fn inverse<R: LocalRing>(ring: &R, a: &R::Elem) -> Option<R::Elem> {
    Some(lift_inverse(ring, a, ring.lift(&ring.residue_field().inv(&ring.residue(a))?), 1))
}

/// A root of `f` that is simple modulo π, given its representative to `known` digits.
pub(crate) fn lift_root<R: Truncated>(ring: &R, f: &PolyOver<R>, mut root: R::Elem, known: u64) -> R::Elem {
    let mut low = ring.at(known);
    for ring in steps(ring, known) {
        let slope = low.polys().eval(&low.polys().derivative(&low.reduce_poly(f)), &root);
        let step = ring.mul(
            &ring.polys().eval(&ring.reduce_poly(f), &root),
            &low.inv(&slope).expect("the root is simple"),
        );
        ring.sub_assign(&mut root, &step);
        low = ring;
    }
    root
}

/// The root of x^q = x with this residue, where the residue field has q elements.
pub(crate) fn teichmuller<R: LocalRing<Prime = Zn>>(ring: &R, residue: &Residue<R>) -> R::Elem {
    let q = ring.residue_field().order();
    steps(ring, 1).fold(ring.lift(residue), |root, ring| {
        // At the root, the derivative of x^q − x is q − 1, unless the root is 0 and no step is needed.
        let slope = ring.sub(&ring.integer(&q.clone().into()), &ring.one());
        let error = ring.sub(&ring.pow_natural(&root, &q), &root);
        ring.sub(&root, &ring.mul(&error, &ring.inv(&slope).expect("q − 1 is a unit")))
    })
}
