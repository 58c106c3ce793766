//! Complex roots with a proved error, and factoring by their subsets.
//!
//! The Durand-Kerner iteration moves each z_i by W_i = f(z_i)/(a_n·∏ (z_i − z_j)). The discs of radius
//! n·|W_i| about the z_i hold all the roots, and k of them that are connected hold k (Smith's theorem).
//! All of it is computed in Gaussian integers.

use henselian_algebra::control::checkpoint;
use henselian_algebra::{Integer, Integers, Poly, Quotient, Ring};
use malachite_base::num::arithmetic::traits::{CeilingLogBase2, DivRound};
use malachite_base::rounding_modes::RoundingMode;

use super::{Factor, check_degree};
use crate::Result;
use crate::exact::{exact_quotient, primitive_part};
use crate::integer::subsets::{self, Sieve};
use crate::integer::{norm_bits, radius_bits};

/// a + b·i, as a polynomial in i.
pub(super) type Gaussian = Poly<Integer>;

pub(super) fn gaussian_integers() -> Quotient<Integers> {
    Quotient::new(Integers, Integers.polys().small(&[1, 0, 1]))
}

/// z·2^shift, rounded.
pub(super) fn scaled(z: &Gaussian, shift: i64) -> Gaussian {
    Integers.polys().map(z, |c| ((c << (shift + 1)) + Integer::from(1)) >> 1u32)
}

/// W_i in the units 2^−scale of the points; `None` if two points are equal.
fn correction(f: &Factor, points: &[Gaussian], i: usize, scale: u64) -> Option<Gaussian> {
    checkpoint();
    let (ring, z) = (gaussian_integers(), &points[i]);
    let step = |value, (c, depth): (&Integer, u64)| {
        ring.add(&ring.mul(&value, z), &ring.scalar(c << (scale * depth)))
    };
    let value = f.coeffs().iter().rev().zip(0..).fold(ring.zero(), step);
    let others = points.iter().enumerate().filter(|(j, _)| *j != i);
    let slope =
        others.fold(ring.scalar(f.leading()?.clone()), |product, (_, w)| ring.mul(&product, &ring.sub(z, w)));
    let conjugate = Integers.polys().compose(&slope, &Integers.polys().small(&[0, -1]));
    let norm = ring.mul(&slope, &conjugate).into_coeffs().pop()?;
    Some(Integers.polys().map(&ring.mul(&value, &conjugate), |c| c.div_round(&norm, RoundingMode::Nearest).0))
}

/// The roots of a squarefree `f` in units of 2^−scale, each within 2^−bits, and that scale.
pub(super) fn roots(f: &Factor, bits: u64) -> (Vec<Gaussian>, u64) {
    const SETTLED_BITS: u64 = 4;
    let (ring, n) = (gaussian_integers(), f.degree());
    // A connected set of discs is at most 2n·n·|W| across, and a rounded W hides less than one unit.
    let goal = bits + SETTLED_BITS + 2 + 2 * (n as u64).ceiling_log_base_2();
    let on_circle = |k: usize| {
        let (sine, cosine) = (0.4 + k as f64 * std::f64::consts::TAU / n as f64).sin_cos();
        scaled(&Integers.polys().small(&[cosine, sine].map(|x| (x * 1e9) as i64)), radius_bits(f) as i64 + 2)
    };
    let (mut points, mut scale): (Vec<_>, u64) = ((0..n).map(on_circle).collect(), 32);
    for round in 1usize.. {
        let is_small = |w: &Gaussian| norm_bits(w.coeffs()) <= SETTLED_BITS;
        if scale >= goal && (0..n).all(|i| correction(f, &points, i, scale).as_ref().is_some_and(is_small)) {
            break;
        }
        let mut is_settled = true;
        for i in 0..n {
            let step = correction(f, &points, i, scale).unwrap_or_else(|| Integers.polys().small(&[1, 2]));
            is_settled &= is_small(&step);
            ring.sub_assign(&mut points[i], &step);
        }
        // Roots that this scale cannot tell apart may never settle, so it also grows with time.
        if (is_settled && scale < goal) || round % (8 * n + 64) == 0 {
            let more = if is_settled { scale.min(goal.saturating_sub(scale)) } else { 32 };
            points.iter_mut().zip(0..).for_each(|(z, i)| {
                *z = ring.add(&scaled(z, more as i64), &Integers.polys().small(&[i, 1 - 2 * (i % 2)]))
            });
            scale += more;
        }
    }
    (points, scale)
}

/// Tries the subsets of the roots whose sum, times the leading coefficient, is nearly an integer.
pub(in crate::integer) fn by_complex_roots(f: Factor) -> Result<Vec<Factor>> {
    check_degree(&f)?;
    let (n, ring, leading) = (f.degree() as u64, gaussian_integers(), f.coeffs()[f.degree()].clone());
    // By Landau's inequality, errors ε in the roots move a_n·∏ (x − z) by at most about n·2^n·‖f‖·ε.
    let (roots, scale) = roots(&f, n + norm_bits(f.coeffs()) + 80);
    let sieve = |part| {
        Sieve::new(roots.iter().map(|z| Integers.polys().coeff(z, part) * &leading), scale, scale - 64)
    };
    let mut rest = f;
    let test = |subset: &[usize]| {
        let linear =
            |&i: &usize| ring.polys().poly(vec![ring.neg(&roots[i]), ring.scalar(Integer::from(1) << scale)]);
        let product = ring.polys().product(&subset.iter().map(linear).collect::<Vec<_>>());
        let round = |c: &Gaussian| {
            Integers.polys().coeff(
                &scaled(&Integers.polys().scale(c, &leading), -((scale * subset.len() as u64) as i64)),
                0,
            )
        };
        let candidate = primitive_part(&Integers.polys().map(&product, round));
        Ok(exact_quotient(&rest, &candidate).map(|quotient| rest = quotient).map(|()| candidate))
    };
    let mut factors = subsets::search(n as usize, vec![sieve(0), sieve(1)], test)?;
    factors.push(rest);
    Ok(factors)
}
