//! Values and roots of polynomials whose degree is as large as that of the field, where each product counts.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{PolyOver, Ring};

use crate::local::LocalRing;
use crate::{Error, Result};

/// The first powers of a point, with which polynomials take few products to evaluate (Paterson and Stockmeyer).
pub(super) struct Powers<'a, R: Ring> {
    ring: &'a R,
    list: Vec<R::Elem>,
    next: R::Elem,
}

impl<'a, R: Ring> Powers<'a, R> {
    /// For polynomials with about so many `terms` together.
    pub fn new(ring: &'a R, point: &R::Elem, terms: usize) -> Self {
        let (mut list, mut next) = (vec![ring.one()], point.clone());
        while list.len() < terms.isqrt() {
            checkpoint();
            let power = ring.mul(&next, point);
            list.push(std::mem::replace(&mut next, power));
        }
        Powers { ring, list, next }
    }

    pub fn eval(&self, f: &PolyOver<R>) -> R::Elem {
        let Powers { ring, list, next } = self;
        f.coeffs().chunks(list.len()).rev().fold(ring.zero(), |sum, chunk| {
            checkpoint();
            ring.add(&ring.mul(&sum, next), &ring.dot(chunk, list))
        })
    }
}

/// The root of `f` near `start`, to `digits` digits, which must tell it from the other roots. So must those of
/// `start`. The derivative has the valuation `loss` there, and `f` is known to `loss` + `digits` digits.
///
/// Each step of Newton's iteration doubles the digits past those that the root shares with another.
pub(super) fn newton<R: LocalRing>(
    ring: &R,
    f: &PolyOver<R>,
    start: &R::Elem,
    loss: u64,
    digits: u64,
) -> Result<R::Elem> {
    let (ring, low) = (&ring.at(loss + digits), ring.at(digits));
    let (f, mut x, mut known) = (ring.reduce_poly(f), low.reduce(start), 0);
    let derivative = ring.polys().derivative(&f);
    let failure = || Error::internal("Newton's iteration does not converge in a splitting field");
    loop {
        let powers = Powers::new(ring, &x, 2 * f.degree());
        let value = powers.eval(&f);
        if ring.is_zero(&value) {
            return Ok(x);
        }
        known = ring.valuation(&value).checked_sub(loss).filter(|&now| now > known).ok_or_else(failure)?;
        let new = ring.at(known.min(digits - known));
        let inverse = new.inv(&new.shift_down(&powers.eval(&derivative), loss)).ok_or_else(failure)?;
        let step = new.mul(&new.shift_down(&value, loss + known), &inverse);
        low.sub_assign(&mut x, &low.shift_up(&step, known));
    }
}
