//! Hensel's and Krasner's bounds: irreducible moduli stand for the true factors of a part.
//!
//! Let g be separable, and let g and the product P of the moduli be monic, integral and congruent
//! modulo π^W. At a root α of P put D = v(g′(α)). If W > 2D, Hensel's lemma gives one root θ of g
//! with v(θ − α) ≥ W − D > D. No other root of P is within more than D of α. So where this holds at
//! every α, the roots are matched one to one, and conjugates with conjugates: each modulus has the
//! field and the discriminant of a true factor, and agrees with it modulo π^⌈W − D⌉. An integral
//! polynomial in α has denominators of at most D, so an integral basis in α is also one in θ.
//!
//! A squarefree part g(x^q) is treated through g. Its factors are those of g with x^q for x.

use henselian_algebra::{Divisor, IntoList, PolyOver, Ring};

use super::failure::{Checked, require};
use super::order::MaximalOrder;
use super::scaling::Scaling;
use crate::exact::Part;
use crate::limits;
use crate::local::traits::ring_within_limits;
use crate::local::{LocalFactor, LocalField, Truncated};

/// The digits of the first attempt.
const FIRST_DIGITS: u64 = 32;

/// A factor whose invariants are proved for its modulus.
pub(super) struct Proved<'a, K: LocalField> {
    pub number: usize,
    pub stated: &'a LocalFactor<K>,
    pub modulus: &'a PolyOver<K::Exact>,
    pub order: MaximalOrder<'a, K>,
}

/// Proves that `factors`, whose degrees add up to that of `part`, are its factors to their precisions.
/// Gives the digits of each that stay the same when the `errors` π^N·x^i are added to the part.
pub(super) fn check<K: LocalField>(
    field: &K,
    part: &Part<K::Exact>,
    errors: &[(usize, i64)],
    factors: &[Proved<K>],
) -> Checked<Vec<i64>> {
    let (exact, q) = (field.exact().polys(), part.inseparable_degree);
    let g = exact.deflate(&part.poly, q);
    let scaling = Scaling::for_roots_of(field, &g);
    let moduli = factors.iter().map(|factor| exact.deflate(factor.modulus, q)).list();
    for (modulus, factor) in moduli.iter().zip(factors) {
        require(Scaling::for_roots_of(field, modulus).k <= scaling.k, || {
            format!("factor {} has a root of lower valuation than any root of the input", factor.number)
        })?;
    }

    // For each factor, the least W that proves it, once D is known.
    let mut needs = vec![None; factors.len()];
    let mut digits = FIRST_DIGITS;
    loop {
        let ring = ring_within_limits(field.ring(), digits, g.degree())?;
        let polys = ring.polys();
        let g = scaling.approximate_monic(&ring, &g);
        let moduli = moduli.iter().map(|modulus| scaling.approximate_monic(&ring, modulus)).list();
        let agreement = ring.poly_valuation(&polys.sub(&g, &polys.product(&moduli)));
        let derivative = polys.derivative(&g);
        for ((need, modulus), factor) in needs.iter_mut().zip(moduli).zip(factors) {
            if need.is_none() {
                let remainder = Divisor::new(&ring, modulus).rem(&ring, derivative.clone());
                *need = agreement_needed(&scaling, &ring, &remainder, q, factor);
            }
        }
        let is_short = |need: &Option<Need>| need.is_none_or(|need| agreement < need.digits);
        let Some(short) = needs.iter().position(is_short) else { break };
        require(agreement == digits, || {
            let need = needs[short].map_or("more".into(), |need| need.digits.to_string());
            format!(
                "the moduli of multiplicity {} multiply to their part of the input to {agreement} digits only, \
                 and proving factor {} to its precision takes {need}",
                part.multiplicity, factors[short].number
            )
        })?;
        // The digits grow by steps, so that a wrong one is found before a vast precision is paid for.
        let wanted = needs.iter().map(|need| need.map_or(2 * digits, |need| need.digits)).fold(0, u64::max);
        digits = if wanted > limits::DIGITS { wanted } else { wanted.min(8 * digits) };
    }

    // A completion agrees with the moduli to the fewer of `agreement` and these digits.
    let scaled = |&(i, known): &(usize, i64)| known.saturating_add(scaling.k * (g.degree() - i / q) as i64);
    let Some(known) = errors.iter().map(scaled).min() else { return Ok(vec![i64::MAX; factors.len()]) };
    let provable = |need: Need, factor: &Proved<K>| -> Checked<i64> {
        require(known >= need.for_field as i64, || {
            format!(
                "factor {}: proving its field takes {} digits of the input",
                factor.number, need.for_field
            )
        })?;
        Ok(known - need.lost as i64)
    };
    let mut digits = Vec::new();
    for (need, factor) in needs.into_iter().zip(factors) {
        digits.push(provable(need.expect("no need is short"), factor)?);
    }
    Ok(digits)
}

/// The least W that proves a factor to its precision, the least that proves its field, and the
/// digits by which W exceeds the precision that it proves.
#[derive(Clone, Copy)]
struct Need {
    digits: u64,
    for_field: u64,
    lost: u64,
}

/// What proving `factor` takes, from g′ modulo its modulus. `None` if `ring` is too coarse to show D.
fn agreement_needed<K: LocalField>(
    scaling: &Scaling<K>,
    ring: &K::Ring,
    derivative: &PolyOver<K::Ring>,
    q: usize,
    factor: &Proved<K>,
) -> Option<Need> {
    let in_alpha = scaling.field.exact().polys().inflate(&scaling.undo(ring, derivative), q);
    let (d_times_e, e) = (factor.order.valuation(&in_alpha)? as u64, factor.stated.e as u64);
    // With no discriminant to preserve, the index and the basis carry over because the true factor
    // gives the basis the same multiplication table modulo π².
    let for_basis = 2 * factor.order.denominator() + 2;
    let lost = d_times_e / e + scaling.k as u64 * (factor.modulus.degree() / q) as u64;
    let for_field = (2 * d_times_e / e + 1).max(if q > 1 { for_basis + lost } else { 0 });
    let digits = lost.saturating_add_signed(factor.stated.precision).max(for_field);
    (d_times_e / e < ring.precision()).then_some(Need { digits, for_field, lost })
}
