//! The action on the roots of the wild factors: a closed form, or attempts at rising precision.

use henselian_algebra::Rational;
use malachite_base::num::arithmetic::traits::Ceiling;

use super::blocks::affine_images;
use super::closure::{Closure, Precision};
use super::plan::Plan;
use super::problem::{Problem, Source};
use super::ramification::{Breaks, segments};
use super::resolvents::vector;
use super::setback::{Attempt, Setback};
use super::tame::{Images, Tame};
use crate::{Error, Result};

/// The group on the roots of the wild factors.
pub(super) struct Wild {
    pub plan: Plan,
    /// φ, τ, and elements whose conjugates generate wild inertia. Each has its images on each wild factor.
    pub generators: Vec<Vec<Images>>,
    pub breaks: Breaks,
}

/// `digits`, raised by half `times` over, as far as a word holds them.
pub(super) fn raised(problem: &Problem, digits: u32, times: u32) -> u32 {
    let most = if problem.prime.is_some() { (1u64 << 62).ilog(problem.p() as u64) } else { u32::MAX };
    (0..times).fold(digits, |digits, _| digits.saturating_add(digits.div_ceil(2))).min(most)
}

pub(super) fn out_of_digits(problem: &Problem) -> Error {
    let (p, most) = (problem.p(), raised(problem, u32::MAX, 0));
    Error::limit(format!("this Galois group needs more digits than the limit of {most} for p = {p}"))
}

/// A guess, after `failures` that were too low. The answer does not depend on it.
///
/// The conjugates under a step lose as many digits as the different of its top field has, and each degree p that is
/// built loses up to one.
fn guess(problem: &Problem, plan: &Plan, failures: u32) -> Precision {
    let (mut lower_rank, mut rounds, mut last_slope, mut loss) = (0, 1, 0, 0);
    let digits = |x: &Rational| {
        let digits = (x / Rational::from(problem.prime.as_ref().map_or(1, |(e, _)| *e))).ceiling();
        u32::try_from(&digits).unwrap_or(u32::MAX).min(1 << 20)
    };
    for factor in &plan.factors {
        let breaks = Breaks::visible(problem, &problem.factors[factor.index]);
        let (mut rank, mut own_loss) = (0, Rational::from(0));
        for step in factor.steps.iter().rev() {
            lower_rank = lower_rank.max(rank as u32);
            rank += step.group.rank();
            own_loss += breaks.wild_different(rank);
        }
        rounds = rounds.max(factor.steps.len() as u32);
        loss = loss.max(digits(&own_loss));
        last_slope = breaks.slopes().iter().map(digits).fold(last_slope, Ord::max);
    }
    let closure = match problem.prime {
        Some(_) => 4 + 2 * lower_rank,
        None => last_slope * rounds + 1,
    };
    Precision {
        resolvents: raised(problem, closure + loss, failures),
        closure: raised(problem, closure, failures),
    }
}

/// Repeats an attempt until W and the precision suffice. It starts from `plan`, as after `failures` already.
pub(super) fn persist<T>(
    problem: &Problem,
    mut plan: Plan,
    mut failures: u32,
    attempt: &dyn Fn(&Plan, Precision) -> Attempt<T>,
) -> Result<(Plan, T)> {
    loop {
        let precision = guess(problem, &plan, failures);
        match attempt(&plan, precision) {
            Ok(found) => return Ok((plan, found)),
            Err(Setback::Unramified) => plan = Plan::new(problem, plan.tame.f * plan.p, true)?,
            Err(Setback::Digits) if precision.closure < raised(problem, u32::MAX, 0) => failures += 1,
            Err(Setback::Digits) => return Err(out_of_digits(problem)),
            Err(Setback::Failed(error)) => return Err(error),
        }
    }
}

/// Whether the wild factors are just one totally ramified step.
pub(super) fn is_affine(problem: &Problem) -> bool {
    let mut wild = problem.factors.iter().filter(|factor| problem.is_wild(factor));
    let (Some(factor), None) = (wild.next(), wild.next()) else { return false };
    factor.e * factor.f == problem.p().pow(segments(problem, factor.e, &factor.valuations())[0].rank)
}

/// One totally ramified step is Galois over the maximal tame extension, whose group is a complement to its own.
fn affine(problem: &Problem) -> Result<Wild> {
    let plan = Plan::new(problem, 1, false)?;
    let (factor, p) = (&plan.factors[0], plan.p as u64);
    let (group, rank) = (&factor.steps[0].group, factor.steps[0].group.rank());
    let linear = plan.tame.generators().map(|g| (g, vec![0; rank]));
    let translations = (0..rank as u32).map(|k| (Tame::default(), vector(p, rank, plan.p.pow(k))));
    let images =
        |(g, shift): (Tame, Vec<u64>)| vec![affine_images(p, &plan.action(group, g), 1, &shift).collect()];
    let generators = linear.into_iter().chain(translations).map(images).collect();
    Ok(Wild { breaks: Breaks::visible(problem, &problem.factors[factor.index]), generators, plan })
}

/// There must be a wild factor.
pub(super) fn wild_action(problem: &Problem, source: Source) -> Result<Wild> {
    if is_affine(problem) {
        return affine(problem);
    }
    let attempt = |plan: &Plan, precision| Closure::below_top(problem, source, plan, precision)?.finish(plan);
    let (plan, (generators, breaks)) = persist(problem, Plan::new(problem, 1, true)?, 0, &attempt)?;
    Ok(Wild { plan, generators, breaks })
}
