//! The action on the roots of the wild factors. It starts from Gal(T/K), and climbs the wild steps.
//!
//! N is the Galois closure of T and of the steps that have been taken. The top steps of all factors are taken
//! together at the end, and their closure is never built.

use std::rc::Rc;

use henselian_algebra::{FiniteField, Rational};

use super::classes::{Classes, Radical};
use super::compositum::Compositum;
use super::ground::{Ground, frobenius};
use super::lifting::{Generator, Layer, Lift, Round, affine_images};
use super::plan::Plan;
use super::problem::Problem;
use super::radicals::Radicals;
use super::ramification::{Breaks, segments};
use super::resolvents::{Resolvents, resolve, vector};
use super::setback::{Attempt, Setback, significant};
use super::tame::{self, Images, Tame};
use super::words::{Embedding, Number, Unramified};
use crate::{Error, Result};

/// The group on the roots of the wild factors.
pub(super) struct Wild {
    pub plan: Plan,
    /// φ, τ, and generators of the wild inertia group. Each has its images on each wild factor.
    pub generators: Vec<Vec<Images>>,
    pub breaks: Breaks,
}

/// The digits of p, or in characteristic p of π, that the fields are given.
#[derive(Clone, Copy)]
struct Budget {
    resolvents: u32,
    closure: u32,
}

impl Budget {
    /// A first guess. The answer does not depend on it.
    fn new(problem: &Problem, plan: &Plan) -> Self {
        let (mut steps, mut last_break) = (0, Rational::from(0));
        for factor in &plan.factors {
            steps = steps.max(factor.steps.iter().map(|step| step.group.rank() as u32).sum());
            let slopes = Breaks::visible(problem, &problem.factors[factor.index]).slopes();
            last_break = slopes.into_iter().fold(last_break, Ord::max);
        }
        let rounds = plan.factors.iter().map(|factor| factor.steps.len() as u32).max().unwrap_or(1);
        let different = last_break / Rational::from(problem.prime.as_ref().map_or(1, |(e, _)| *e));
        let different =
            u32::try_from(&(different.numerator_ref() / different.denominator_ref())).unwrap_or(u32::MAX);
        let different = different.min(1 << 20);
        let closure = match problem.prime {
            Some(_) => 4 + 3 * (rounds - 1) + (steps - rounds) * (rounds - 1),
            None => (different + 1) * rounds + 1,
        };
        Budget { resolvents: closure + (different + 1) * (rounds + 1), closure }
    }

    fn raised(self) -> Self {
        Budget {
            resolvents: self.resolvents + self.resolvents.div_ceil(2),
            closure: self.closure + self.closure.div_ceil(2),
        }
    }
}

/// One totally ramified step is Galois over the maximal tame extension, whose group is a complement to its own.
fn affine(problem: &Problem) -> Result<Wild> {
    let plan = Plan::new(problem, 1, false)?;
    let (factor, p) = (&plan.factors[0], plan.p as u64);
    let (group, rank) = (&factor.steps[0].group, factor.steps[0].group.rank());
    let linear = plan.tame.generators().map(|g| (g, vec![0; rank]));
    let translations = (0..rank as u32).map(|k| (Tame::default(), vector(p, rank, plan.p.pow(k))));
    let images =
        |(g, shift): (Tame, Vec<u64>)| vec![affine_images(p, &plan.action(group, g), &shift, 0).collect()];
    let generators = linear.into_iter().chain(translations).map(images).collect();
    Ok(Wild { breaks: Breaks::visible(problem, &problem.factors[factor.index]), generators, plan })
}

/// There must be a wild factor.
pub(super) fn wild_action(problem: &Problem) -> Result<Wild> {
    let wild: Vec<_> = problem.factors.iter().filter(|factor| problem.is_wild(factor)).collect();
    if let [factor] = wild[..]
        && let [segment] = &segments(problem, factor)[..]
        && factor.e * factor.f == problem.p().pow(segment.rank)
    {
        return affine(problem);
    }
    let mut plan = Plan::new(problem, 1, true)?;
    let most = if problem.prime.is_some() { (1u64 << 62).ilog(plan.p as u64) } else { u32::MAX };
    let mut budget = Budget::new(problem, &plan);
    loop {
        let allowed = Budget { resolvents: budget.resolvents.min(most), closure: budget.closure.min(most) };
        let outcome = climb(problem, &plan, allowed);
        if std::env::var_os("GALOIS_DEBUG").is_some() {
            eprintln!(
                "attempt t={} f={} {} {} -> {}",
                plan.tame.t,
                plan.tame.f,
                allowed.resolvents,
                allowed.closure,
                match &outcome {
                    Ok(_) => "ok",
                    Err(Setback::Digits) => "digits",
                    Err(Setback::Unramified) => "unram",
                    _ => "failed",
                }
            );
        }
        match outcome {
            Ok((generators, breaks)) => return Ok(Wild { plan, generators, breaks }),
            Err(Setback::Unramified) => plan = Plan::new(problem, plan.tame.f * plan.p, true)?,
            Err(Setback::Digits) if allowed.closure < most => budget = budget.raised(),
            Err(Setback::Digits) => {
                let p = plan.p;
                return Err(Error::limit(format!(
                    "this Galois group needs more digits than the limit of {most} for p = {p}"
                )));
            }
            Err(Setback::Failed(error)) => return Err(error),
        }
    }
}

/// The steps of one factor that are still to be taken, the next one last.
struct Strand {
    steps: Vec<Resolvents>,
    /// The image in N of the uniformizer below the next step.
    uniformizer: Number,
}

/// N with its group.
struct Closure {
    radicals: Radicals,
    generators: Vec<Generator>,
    breaks: Breaks,
}

impl Closure {
    /// T.
    fn tame(problem: &Problem, plan: &Plan, ground: &Ground, digits: u32) -> Attempt<Self> {
        let fine = &ground.tame.scalars;
        let scalars = Rc::new(Unramified::new(fine.residues.clone(), digits.min(fine.digits)));
        let field = ground.tame.coarser(&scalars, digits as usize * plan.tame.t);
        let map = |unit, twist| Embedding::new(&field, field.exact(1, unit), twist);
        let radicals = Radicals::new(&field, map(field.small(1), None).apply(&ground.zeta))?;
        let twist = (plan.tame.f > 1).then(|| Rc::new(frobenius(&scalars, problem.residues.degree())));
        let zeta = || {
            field.radical(&field.small(1), plan.tame.t, &super::plan::residue_words(&plan.zeta, scalars.f()))
        };
        let maps = [
            twist.map(|twist| map(field.small(1), Some(twist))),
            (plan.tame.t > 1).then(|| map(zeta(), None)),
        ];
        let q = problem.residues.order();
        let actions: Vec<_> = (plan.factors.iter())
            .map(|factor| tame::action(&q, factor.tame_index, problem.factors[factor.index].f, factor.twist))
            .collect();
        let generator = |(i, (tame, map)): (usize, _)| Generator {
            tame,
            map,
            blocks: actions.iter().map(|action| action[i].clone()).collect(),
        };
        let generators = plan.tame.generators().into_iter().zip(maps).enumerate().map(generator).collect();
        Ok(Closure { radicals, generators, breaks: Breaks::tame(plan.p, plan.tame.t) })
    }
}

/// The value at `x` of a polynomial with these coefficients, numbered as by [`vector`].
fn evaluate(radicals: &Radicals, mut coefficients: Vec<Number>, x: &[Number]) -> Number {
    let field = &radicals.field;
    for x in x {
        let horner = |line: &[Number]| {
            line.iter().rev().fold(Number::zero(), |sum, c| field.sum(&field.product(&sum, x), c))
        };
        coefficients = coefficients.chunks(radicals.p as usize).map(horner).collect();
    }
    coefficients.swap_remove(0)
}

fn climb(problem: &Problem, plan: &Plan, budget: Budget) -> Attempt<(Vec<Vec<Images>>, Breaks)> {
    let digits = (problem.digits)(budget.resolvents);
    let ground = Ground::new(plan, budget.resolvents, digits.relations.as_ref())?;
    let mut closure = Closure::tame(problem, plan, &ground, budget.closure)?;
    let mut strands = Vec::new();
    for (factor, digits) in plan.factors.iter().zip(&digits.factors) {
        let steps = resolve(plan, &ground, factor, digits)?;
        strands.push(Strand { steps, uniformizer: closure.radicals.field.monomial(1) });
    }
    loop {
        let Closure { radicals, mut generators, mut breaks } = closure;
        let is_last = strands.iter().all(|strand| strand.steps.len() == 1);
        let moving = (0..strands.len()).filter(|&i| is_last || strands[i].steps.len() > 1);
        let taken: Vec<_> = moving
            .collect::<Vec<_>>()
            .into_iter()
            .filter_map(|i| Some((i, strands[i].steps.pop()?)))
            .collect();
        let layer = |(i, resolvents): &'_ (usize, Resolvents)| -> (usize, Embedding) {
            let _ = resolvents;
            (*i, Embedding::new(&radicals.field, strands[*i].uniformizer.clone(), None))
        };
        let mut layers = Vec::new();
        for step in &taken {
            let (i, embedding) = layer(step);
            let group = &plan.factors[i].steps[strands[i].steps.len()].group;
            layers.push(Layer::new(plan, &generators, i, (group, &step.1), embedding));
        }
        let classes = Classes::new(&radicals, if is_last { 0 } else { i64::MAX });
        let mut round = Round::new(plan, layers, classes, is_last)?;
        let unramified = round.classes.unramified();
        if !is_last && unramified.is_some() {
            return Err(Setback::Unramified);
        }
        let compositum = if is_last { None } else { Some(Compositum::new(&radicals, &round.classes.basis)?) };
        let mut lifts =
            (0..generators.len()).map(|i| round.lift(&generators, i)).collect::<Attempt<Vec<Lift>>>()?;
        let ramified: Vec<_> = (0..round.classes.basis.len()).filter(|&i| Some(i) != unramified).collect();
        for &i in &ramified {
            let blocks =
                generators[0].blocks.iter().map(|images| (0..images.len() as u32).collect()).collect();
            generators.push(Generator { tame: Tame::default(), map: None, blocks });
            lifts.push(round.kernel(i));
        }
        let heights =
            ramified.iter().map(|&i| Rational::from(radicals.critical - round.classes.basis[i].level));
        breaks.extend(&heights.collect::<Vec<_>>());
        let points: Vec<_> =
            generators.iter().zip(&lifts).map(|(g, lift)| round.points(g, &lift.shifts)).collect();
        let Some(compositum) = compositum else {
            if std::env::var_os("GALOIS_DEBUG").is_some() {
                eprintln!(
                    "N e={} f={} gens={} prec={:?}",
                    radicals.field.width,
                    radicals.field.scalars.f(),
                    generators.len(),
                    generators
                        .iter()
                        .filter_map(|g| g.map.as_ref())
                        .map(|m| m.image.precision / radicals.field.width as i64)
                        .min()
                );
            }
            return Ok((points, breaks));
        };

        let mut extended = Vec::new();
        for (index, ((generator, lift), blocks)) in generators.iter().zip(lifts).zip(points).enumerate() {
            let roots: Vec<Radical> = lift.roots.into_iter().flatten().collect();
            let map = match &generator.map {
                Some(map) => Some(compositum.extend(map.twist.clone(), &map.image, &roots)?),
                None if index < 2 => None,
                None => Some(compositum.extend(None, &radicals.field.monomial(1), &roots)?),
            };
            extended.push(Generator { tame: generator.tame, map, blocks });
        }
        strands
            .iter_mut()
            .for_each(|strand| strand.uniformizer = compositum.inclusion.apply(&strand.uniformizer));
        for (layer, (i, resolvents)) in round.layers.iter().zip(&taken) {
            let below = Embedding::new(&compositum.radicals.field, strands[*i].uniformizer.clone(), None);
            let roots: Vec<_> =
                (0..layer.group.rank()).map(|k| compositum.realize(round.root(layer.first + k))).collect();
            let coefficients = resolvents.uniformizer.iter().map(|c| below.apply(c)).collect();
            strands[*i].uniformizer = significant(evaluate(&compositum.radicals, coefficients, &roots))?;
        }
        closure = Closure { radicals: compositum.radicals, generators: extended, breaks };
    }
}
