//! Joins the actions on the tame and the wild factors into one group, and checks it.

use henselian_algebra::{FiniteField, Natural, Rational};
use henselian_permutation::{Group, Permutation};
use malachite_base::num::arithmetic::traits::{DivisibleBy, Pow};

use super::action::{Action, permutations};
use super::climb::wild_action;
use super::problem::{Problem, Source};
use super::ramification::Breaks;
use super::setback::ensure;
use super::tame::{self, Chosen, Images};
use crate::Result;

/// `automorphisms` has their number for the field of each factor, where it has been counted by other means.
pub(super) fn solve(problem: &Problem, source: Source, automorphisms: &[Option<usize>]) -> Result<Action> {
    let has_wild = problem.factors.iter().any(|factor| problem.is_wild(factor));
    let wild = has_wild.then(|| wild_action(problem, source)).transpose()?;
    let chosen = (wild.as_ref()).map(|wild| Chosen {
        residues: &wild.plan.residues,
        t: wild.plan.tame.t,
        zeta: &wild.plan.zeta,
    });
    let (twists, q) = (tame::twists(problem, chosen)?, problem.residues.order());
    let slopes = wild.as_ref().map_or_else(Vec::new, |wild| wild.breaks.slopes());
    let mut on_wild: Vec<_> =
        wild.map_or_else(Vec::new, |wild| wild.generators).into_iter().map(Vec::into_iter).collect();

    let mut generators: Vec<Images> = vec![Vec::new(); on_wild.len().max(2)];
    for (factor, twist) in problem.factors.iter().zip(twists) {
        let parts: Vec<Images> = match problem.is_wild(factor) {
            true => on_wild.iter_mut().filter_map(Iterator::next).collect(),
            false => tame::action(&q, factor.e, factor.f, twist).into(),
        };
        for (index, images) in generators.iter_mut().enumerate() {
            let start = images.len() as u32;
            match parts.get(index) {
                Some(part) => images.extend(part.iter().map(|image| start + image)),
                None => images.extend(start..start + (factor.e * factor.f) as u32),
            }
        }
    }
    checked(problem, generators, slopes, automorphisms)
}

/// The group of φ, τ and elements whose conjugates generate wild inertia, once it has passed the checks.
pub(super) fn checked(
    problem: &Problem,
    generators: Vec<Images>,
    slopes: Vec<Rational>,
    automorphisms: &[Option<usize>],
) -> Result<Action> {
    let degree = generators[0].len();
    let mut generators = permutations(generators)?;
    let from = |generators: &[Permutation]| generators.iter().filter(|g| !g.is_identity()).cloned().collect();
    let group = Group::new(degree, from(&generators));
    let wild = group.normal_closure(from(&generators[2..]));
    generators.extend_from_slice(wild.generators());
    let wild_inertia = Group::with_order(degree, from(&generators[2..]), wild.order());
    let action = Action { group, inertia: Group::new(degree, from(&generators[1..])), wild_inertia, slopes };
    check(problem, &action, automorphisms)?;
    Ok(action)
}

fn check(problem: &Problem, action: &Action, automorphisms: &[Option<usize>]) -> Result<()> {
    let (p, wild_order) = (problem.residues.base().modulus(), action.wild_inertia.order());
    let tame_degree: Natural = action.inertia.order() / &wild_order;
    let has_order = wild_order == p.pow(action.slopes.len() as u64) && !tame_degree.divisible_by(p);
    ensure(has_order, "its order is t·u·p^w")?;
    let (orbits, inertia_orbits) = (action.group.orbits(), action.inertia.orbits());
    ensure(orbits.len() == problem.factors.len(), "its orbits are the factors")?;
    let sizes = problem.factors.iter().flat_map(|factor| std::iter::repeat_n(factor.e, factor.f));
    ensure(inertia_orbits.iter().map(Vec::len).eq(sizes), "the orbits of inertia have the size e")?;
    for ((factor, orbit), count) in problem.factors.iter().zip(&orbits).zip(automorphisms) {
        if problem.is_wild(factor) {
            let mut slopes = action.slopes.iter();
            let visible = Breaks::visible(problem, factor).slopes();
            ensure(
                visible.iter().all(|slope| slopes.any(|other| other == slope)),
                "the visible slopes are slopes",
            )?;
        }
        if let Some(count) = count {
            let own = if orbits.len() == 1 { action.group.clone() } else { action.group.restricted(orbit) };
            ensure(
                own.stabilizer(0).fixed_points().len() == *count,
                "a stabilizer fixes a root for each automorphism",
            )?;
        }
    }
    Ok(())
}
