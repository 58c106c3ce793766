//! A short cut for short polynomials over small fields: try each element as a root.
//!
//! Most residual polynomials of the local algorithms are powers of linear factors, and end here.

use henselian_algebra::{PolyOver, Ring};

use super::strategy::Goal;

/// Factors with their multiplicities.
pub(super) type Factors<R> = Vec<(PolyOver<R>, usize)>;

/// The wanted factors of a monic `f` of degree at least 2 over the field with these `elements`.
/// What is left without its roots goes to `general`, unless its degree shows it to be irreducible.
pub(super) fn factors<R: Ring>(
    field: &R,
    elements: impl Iterator<Item = R::Elem>,
    f: PolyOver<R>,
    goal: Goal,
    general: impl FnOnce(PolyOver<R>) -> Factors<R>,
) -> Factors<R> {
    let mut factors = Vec::new();
    let mut rest = f.into_coeffs();
    let mut scratch = Vec::with_capacity(rest.len());
    for root in elements {
        let mut multiplicity = 0;
        while rest.len() > 1 && divides(field, &root, &rest, &mut scratch) {
            rest.clear();
            rest.extend(scratch.drain(1..));
            multiplicity += 1;
        }
        if multiplicity > 0 {
            if goal == Goal::Itself {
                return Vec::new();
            }
            factors.push((field.polys().poly(vec![field.neg(&root), field.one()]), multiplicity));
        }
    }
    let rest = field.polys().poly(rest);
    match rest.degree() {
        _ if goal == Goal::Linear => {}
        0 => {}
        2 | 3 => factors.push((rest, 1)),
        _ => factors.extend(general(rest)),
    }
    factors
}

/// Whether x − `root` divides `f`. Horner's rule leaves the remainder and the quotient in `result`.
fn divides<R: Ring>(field: &R, root: &R::Elem, f: &[R::Elem], result: &mut Vec<R::Elem>) -> bool {
    result.clear();
    result.extend_from_slice(f);
    if !field.is_zero(root) {
        for i in (1..f.len()).rev() {
            let carry = if field.is_one(root) { result[i].clone() } else { field.mul(&result[i], root) };
            field.add_assign(&mut result[i - 1], &carry);
        }
    }
    field.is_zero(&result[0])
}
