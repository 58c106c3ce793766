//! The Galois closure N of T and of the wild steps taken so far, with generators of its group.
//!
//! The top steps of all factors are taken together at the end, and their closure is never built.

use std::ops::Range;
use std::rc::Rc;

use henselian_algebra::{FiniteField, Rational};
use henselian_permutation::Group;

use super::action::permutations;
use super::blocks::{Blocks, Generator, Role};
use super::classes::{Classes, Radical};
use super::compositum::Compositum;
use super::ground::{Ground, frobenius};
use super::lifting::Round;
use super::plan::{Plan, residue_words};
use super::problem::{Problem, Source};
use super::radicals::Radicals;
use super::ramification::Breaks;
use super::resolvents::{Resolvents, resolve};
use super::setback::{Attempt, Setback, significant};
use super::tame::{self, Images, Tame};
use super::words::{Embedding, Number, Unramified};

/// The digits of p, or in characteristic p of π, that the fields are given.
#[derive(Clone, Copy)]
pub(super) struct Precision {
    pub resolvents: u32,
    pub closure: u32,
}

/// One wild factor.
pub(super) struct Strand {
    /// Its steps that are still to be taken, the next one last.
    steps: Vec<Resolvents>,
    /// The image in N of the uniformizer below the next step.
    pub uniformizer: Number,
}

pub(super) struct Closure {
    pub radicals: Rc<Radicals>,
    /// φ, τ, and elements whose conjugates generate the wild inertia group.
    pub generators: Rc<Vec<Generator>>,
    pub breaks: Breaks,
    pub strands: Vec<Strand>,
}

/// The next step of one factor, in a [`Round`].
struct Taken {
    factor: usize,
    resolvents: Resolvents,
    blocks: Rc<Blocks>,
    places: Range<usize>,
}

/// The value at `x` of a polynomial whose coefficients are numbered as by [`super::resolvents::vector`].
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

/// φ and τ on T, and on the tame parts of the factors.
fn tame_generators(problem: &Problem, plan: &Plan, radicals: &Radicals) -> Vec<Generator> {
    let (field, scalars, base_degree) = (&radicals.field, &radicals.field.scalars, problem.residues.degree());
    let map = |unit, twist| Embedding::new(field, field.exact(1, unit), twist);
    let zeta = || field.radical(&field.small(1), plan.tame.t, &residue_words(&plan.zeta, scalars.f()));
    let maps = [
        (plan.tame.f > 1).then(|| map(field.small(1), Some(Rc::new(frobenius(scalars, base_degree))))),
        (plan.tame.t > 1).then(|| map(zeta(), None)),
    ];
    let q = problem.residues.order();
    let actions: Vec<_> = (plan.factors.iter())
        .map(|factor| tame::action(&q, factor.tame_index, problem.factors[factor.index].f, factor.twist))
        .collect();
    let generator = |(i, (tame, map)): (usize, _)| Generator {
        tame,
        kappa: plan.cyclotomic_character(tame),
        role: Role::Power(if i == 0 { base_degree } else { 0 }),
        map,
        blocks: actions.iter().map(|action| action[i].clone()).collect(),
    };
    plan.tame.generators().into_iter().zip(maps).enumerate().map(generator).collect()
}

/// φ, τ, and those of the other `generators` that no conjugates of earlier ones give, each with its place. They still
/// generate the group, since wild inertia is a p-group on whose Frattini quotient it acts trivially itself.
fn essential(generators: Vec<Vec<Images>>) -> Attempt<Vec<(usize, Vec<Images>)>> {
    let joined = |parts: &Vec<Images>| {
        let mut images = Images::new();
        for part in parts {
            let start = images.len() as u32;
            images.extend(part.iter().map(|image| start + image));
        }
        images
    };
    let all = permutations(generators.iter().map(joined).collect())?;
    let (group, mut kept) = (Group::new(all[0].degree(), all.clone()), Vec::new());
    let mut span = group.normal_closure(Vec::new());
    let mut is_needed = |index: usize| {
        let is_new = !span.contains(&all[index]);
        if is_new {
            kept.push(all[index].clone());
            span = group.normal_closure(kept.clone());
        }
        is_new
    };
    Ok(generators.into_iter().enumerate().filter(|(index, _)| *index < 2 || is_needed(*index)).collect())
}

impl Closure {
    /// The closure of all that lies below the top steps.
    pub fn below_top(problem: &Problem, source: Source, plan: &Plan, precision: Precision) -> Attempt<Self> {
        let digits = source(precision.resolvents);
        let ground = Ground::new(plan, &digits)?;
        let fine = &ground.tame.scalars;
        let scalars = Rc::new(Unramified::new(fine.residues.clone(), precision.closure.min(fine.digits)));
        let field = ground.tame.coarser(&scalars, precision.closure as usize * plan.tame.t);
        let radicals =
            Radicals::new(&field, Embedding::new(&field, field.monomial(1), None).apply(&ground.zeta))?;
        let strand =
            |i| Ok(Strand { steps: resolve(plan, &ground, &digits, i)?, uniformizer: field.monomial(1) });
        let mut closure = Closure {
            strands: (0..plan.factors.len()).map(strand).collect::<Attempt<_>>()?,
            generators: Rc::new(tame_generators(problem, plan, &radicals)),
            radicals: Rc::new(radicals),
            breaks: Breaks::tame(plan.p, plan.tame.t),
        };
        while closure.strands.iter().any(|strand| strand.steps.len() > 1) {
            closure.grow(plan)?;
        }
        Ok(closure)
    }

    /// The action on the roots of each factor of generators as in [`Self::generators`].
    pub fn finish(mut self, plan: &Plan) -> Attempt<(Vec<Vec<Images>>, Breaks)> {
        let (mut round, taken) = self.take(plan, true)?;
        Ok((self.points(&mut round, &taken)?, self.breaks))
    }

    /// Takes the next steps: the top ones, or all those that are not.
    fn take(&mut self, plan: &Plan, is_top: bool) -> Attempt<(Round, Vec<Taken>)> {
        let classes = Classes::new(&self.radicals, if is_top { 0 } else { i64::MAX });
        let (mut round, mut taken) = (Round::new(self.generators.clone(), classes), Vec::new());
        for (factor, Strand { steps, uniformizer }) in self.strands.iter_mut().enumerate() {
            let is_due = is_top || steps.len() > 1;
            let Some(resolvents) = steps.pop_if(|_| is_due) else { continue };
            let blocks = Rc::new(Blocks::new(
                plan,
                &self.generators,
                factor,
                &plan.factors[factor].steps[steps.len()].group,
            ));
            let places = round.add(
                &blocks,
                &resolvents,
                Embedding::new(&self.radicals.field, uniformizer.clone(), None),
            )?;
            taken.push(Taken { factor, resolvents, blocks, places });
        }
        let heights = round.classes.basis.iter().map(|class| self.radicals.critical - class.level);
        self.breaks.extend(&heights.filter(|&height| height > 0).map(Rational::from).collect::<Vec<_>>());
        Ok((round, taken))
    }

    /// The action of the lifts of the generators, and then of one new generator for each ramified class.
    fn points(&self, round: &mut Round, taken: &[Taken]) -> Attempt<Vec<Vec<Images>>> {
        let mut all: Vec<_> = self.generators.iter().map(|generator| generator.blocks.clone()).collect();
        let identity: Vec<Images> = all[0].iter().map(|images| (0..images.len() as u32).collect()).collect();
        let unramified = round.classes.unramified();
        all.resize(all.len() + round.classes.basis.len() - usize::from(unramified.is_some()), identity);
        let (lifts, kernel) = all.split_at_mut(self.generators.len());
        for Taken { factor, blocks, places, .. } in taken {
            for (index, points) in lifts.iter_mut().enumerate() {
                points[*factor] = blocks.points(Some(index), &round.shifts(index, places.clone())?);
            }
            let ramified =
                round.kernel(places.clone()).into_iter().enumerate().filter(|(i, _)| Some(*i) != unramified);
            for (points, (_, shifts)) in kernel.iter_mut().zip(ramified) {
                points[*factor] = blocks.points(None, &shifts);
            }
        }
        Ok(all)
    }

    /// Adjoins the next step of each factor that is not at its top one.
    fn grow(&mut self, plan: &Plan) -> Attempt<()> {
        let (mut round, taken) = self.take(plan, false)?;
        if round.classes.unramified().is_some() {
            return Err(Setback::Unramified);
        }
        let compositum = Compositum::new(&self.radicals, &round.classes.basis)?;
        let (count, mut generators) = (round.classes.basis.len(), Vec::new());
        for (index, blocks) in essential(self.points(&mut round, &taken)?)? {
            generators.push(match self.generators.get(index) {
                Some(old) => {
                    let extend = |map: &Embedding| {
                        let roots = (0..count).map(|i| round.image(index, i)).collect::<Attempt<Vec<_>>>()?;
                        compositum.extend(map.twist.clone(), &map.image, &roots)
                    };
                    Generator { map: old.map.as_ref().map(extend).transpose()?, blocks, ..*old }
                }
                None => {
                    let (radicals, moved) = (&self.radicals, index - self.generators.len());
                    let root = |i: usize| {
                        let coefficient =
                            if i == moved { radicals.zeta.clone() } else { radicals.identity() };
                        Rc::new(Radical {
                            coefficient,
                            exponents: (0..=i).map(|j| u64::from(j == i)).collect(),
                        })
                    };
                    let roots: Vec<_> = (0..count).map(root).collect();
                    let map = Some(compositum.extend(None, &radicals.field.monomial(1), &roots)?);
                    Generator { tame: Tame::default(), kappa: 1, role: Role::Power(0), map, blocks }
                }
            });
        }
        for strand in &mut self.strands {
            strand.uniformizer = compositum.inclusion.apply(&strand.uniformizer);
        }
        for Taken { factor, resolvents, blocks, places } in taken {
            let uniformizer = &mut self.strands[factor].uniformizer;
            let below = Embedding::new(&compositum.radicals.field, uniformizer.clone(), None);
            let roots: Vec<_> =
                places.take(blocks.rank).map(|place| compositum.realize(round.root(place))).collect();
            let coefficients = resolvents.uniformizer.iter().map(|c| below.apply(c)).collect();
            *uniformizer = significant(evaluate(&compositum.radicals, coefficients, &roots))?;
        }
        (self.radicals, self.generators) = (Rc::new(compositum.radicals), Rc::new(generators));
        Ok(())
    }
}
