//! The number of roots of unity in a local field.

use henselian_algebra::{FiniteField, Natural, Ring};
use malachite_base::num::basic::traits::One;

use crate::Result;
use crate::enumeration::FiniteGround;
use crate::local::{self, ExtensionField, LocalField, LocalRing};

/// It is (q − 1)·p^s, for a residue field of q elements.
pub(crate) fn roots_of_unity<F: FiniteGround>(field: &ExtensionField<F>) -> Result<Natural> {
    Ok((field.ring().residue_field().order() - Natural::ONE) * Natural::from(wild_roots(field)?))
}

/// The p^s. A root of unity of that order needs (p − 1)·p^(s−1) to divide v(p).
fn wild_roots<F: FiniteGround>(field: &ExtensionField<F>) -> Result<usize> {
    let (exact, polys, ring) = (field.exact(), field.exact().polys(), field.ring());
    let (e, residues) = (field.e(), ring.residue_field());
    let Some(p) = usize::try_from(residues.base().modulus()).ok().filter(|p| e % (p - 1) == 0) else {
        return Ok(1);
    };
    // Q_p(ζ_p) is the field of a (p − 1)-th root of −p. In characteristic p the residue here is 0.
    let unit = ring.residue(&field.approximate(ring, &exact.small(-(p as i64)), -(e as i64)));
    if !residues
        .is_one(&residues.pow_natural(&unit, &((residues.order() - Natural::ONE) / Natural::from(p - 1))))
    {
        return Ok(1);
    }
    let orders = std::iter::successors(Some(p), |order| Some(order * p));
    let steps = orders.take_while(|order| e % (order * (p - 1)) == 0).count();
    if steps == 0 {
        return Ok(p);
    }
    // Whether a unit is a p-th power shows modulo π^(2e+1), and its root has e digits fewer.
    let digits = |steps_left: usize| ((steps_left + 1) * e + 1) as u64;
    let mut root = local::roots(field, &polys.small(&vec![1; p]), digits(steps))?.swap_remove(0).0;
    let mut order = p;
    for steps_left in (0..steps).rev() {
        let equation = polys.sub(&polys.monomial(exact.one(), p), &polys.constant(root));
        let Some((next, _)) = local::roots(field, &equation, digits(steps_left))?.pop() else { break };
        (root, order) = (next, order * p);
    }
    Ok(order)
}
