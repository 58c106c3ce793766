//! Fields that share all but their top step, and so share the closure N below it.
//!
//! The top steps over one subfield F with one group V are classes in H¹(G_F, V), and their shifts are linear in the
//! class. So each field is placed in that space by arithmetic in FT alone. Only one that is independent of the earlier
//! fields is taken to N; any other costs linear algebra over F_p.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use henselian_algebra::{Rational, Ring, ZnWord};

use super::blocks::{Blocks, Generator, Role};
use super::classes::Classes;
use super::climb::persist;
use super::closure::Closure;
use super::ground::{Ground, frobenius};
use super::group::checked;
use super::lifting::Round;
use super::link::Link;
use super::plan::{Plan, residue_words};
use super::problem::{Digits, Problem, Source};
use super::resolvents::{Resolvents, descend};
use super::setback::{Attempt, ensure};
use super::summary::Summary;
use super::words::{Embedding, Number, Span, Words};

/// FT, as the first field of the family gives it.
struct Reference {
    plan: Plan,
    ground: Ground,
    below: Link,
}

impl Reference {
    fn new(plan: Plan, digits: &Digits) -> Attempt<Self> {
        let ground = Ground::new(&plan, digits)?;
        let below = descend(&plan, &plan.factors[0], 0, &Link::top(&plan, &ground, digits, 0)?)?.1;
        Ok(Reference { plan, ground, below })
    }

    /// The top step of a field, and the image in FT of the uniformizer below it. `None` if its F is not close to this one.
    fn locate(&self, digits: &Digits) -> Attempt<Option<(Resolvents, Number)>> {
        let (plan, factor) = (&self.plan, &self.plan.factors[0]);
        let (step, below) = descend(plan, factor, 0, &Link::top(plan, &self.ground, digits, 0)?)?;
        let last_break = factor.steps.get(1).map_or(0, |step| step.height);
        Ok(self.below.root_near(&below, self.below.field.small(1), last_break)?.map(|image| (step, image)))
    }
}

/// Coordinates on H¹(G_F, V): the classes of the radicands in FT, and the shifts of a Frobenius element h of Gal(FT/F).
/// Those are needed if p divides the order of h: F(√a) and F(√(5a)) agree over a T that contains √5.
struct Coordinates {
    reference: Reference,
    blocks: Rc<Blocks>,
    round: Round,
}

impl Coordinates {
    fn new(problem: &Problem, reference: Reference) -> Attempt<Self> {
        let Reference { plan, below, .. } = &reference;
        let (factor, field) = (&plan.factors[0], &below.field);
        let h = factor.stabilizer(&plan.tame)[0];
        let map = (plan.tame.f / factor.f).is_multiple_of(plan.p).then(|| {
            let weight =
                plan.tame.divide(h.inertia, plan.p, (below.tame_uniformizer.valuation as usize).ilog(plan.p));
            let lead = residue_words(&plan.residues.field.pow(&plan.zeta, weight as u64), field.scalars.f());
            let twist = frobenius(&field.scalars, factor.f * problem.residues.degree());
            Embedding::new(
                field,
                field.exact(1, field.radical(&field.small(1), plan.tame.t, &lead)),
                Some(Rc::new(twist)),
            )
        });
        let generator = Generator {
            tame: h,
            kappa: plan.cyclotomic_character(h),
            role: Role::Free,
            map,
            blocks: vec![vec![0]],
        };
        let generators = Rc::new(vec![generator]);
        Ok(Coordinates {
            blocks: Rc::new(Blocks::new(plan, &generators, 0, &factor.steps[0].group)),
            round: Round::new(generators, Classes::new(&Rc::new(below.radicals()?), 0)),
            reference,
        })
    }

    fn of(&mut self, step: &Resolvents, image: Number) -> Attempt<Words> {
        let (field, round) = (&self.reference.below.field, &mut self.round);
        let places = round.add(&self.blocks, step, Embedding::new(field, image, None))?;
        let mut coordinates =
            if round.generators[0].map.is_some() { round.shifts(0, places.clone())? } else { Vec::new() };
        coordinates.extend(round.kernel(places).into_iter().flatten());
        round.release();
        // There are at most so many classes.
        coordinates.resize(self.blocks.rank * (field.width * field.scalars.f() + 3), 0);
        Ok(coordinates)
    }
}

/// The groups with one kernel over N, by their shifts modulo the kernel and the coboundaries.
struct Extensions {
    coboundaries: Span,
    summaries: HashMap<Words, (Arc<Summary>, usize)>,
}

pub(super) struct Family {
    problem: Problem,
    prime: ZnWord,
    coordinates: Coordinates,
    /// FT for the T of N, if that is larger.
    reference: Option<Reference>,
    closure: Closure,
    /// FT → N.
    embedding: Embedding,
    blocks: Rc<Blocks>,
    round: Round,
    /// The coordinates of the fields that were taken to N.
    span: Span,
    /// Their shifts: of the lift of each generator, and then of the kernel.
    cocycles: Vec<Words>,
    /// The ramified classes in N, by rising level.
    ramified: Vec<usize>,
    known: HashMap<Words, Extensions>,
}

impl Family {
    /// The family of the one wild factor of `problem`, after `failures` at too low a precision.
    pub fn new(problem: Problem, source: Source, digits: &Digits, failures: u32) -> Attempt<Self> {
        let least = Plan::new(&problem, 1, true)?;
        let attempt = |plan: &Plan, precision| Closure::below_top(&problem, source, plan, precision);
        let (plan, closure) = persist(&problem, least.clone(), failures, &attempt)?;
        Ok(Family {
            prime: ZnWord::new(plan.p as u64),
            span: Span::new(ZnWord::new(plan.p as u64)),
            embedding: Embedding::new(&closure.radicals.field, closure.strands[0].uniformizer.clone(), None),
            blocks: Rc::new(Blocks::new(&plan, &closure.generators, 0, &plan.factors[0].steps[0].group)),
            round: Round::new(closure.generators.clone(), Classes::new(&closure.radicals, 0)),
            reference: (plan.tame.f > least.tame.f).then(|| Reference::new(plan, digits)).transpose()?,
            coordinates: Coordinates::new(&problem, Reference::new(least, digits)?)?,
            cocycles: Vec::new(),
            ramified: Vec::new(),
            known: HashMap::new(),
            closure,
            problem,
        })
    }

    /// The group of a field with the residual polynomials of the family, unless its subfield is another.
    pub fn summary(&mut self, digits: &Digits, automorphisms: usize) -> Attempt<Option<Arc<Summary>>> {
        let Some((step, image)) = self.coordinates.reference.locate(digits)? else { return Ok(None) };
        let coordinates = self.coordinates.of(&step, image.clone())?;
        let mut cocycle =
            vec![0; (self.closure.generators.len() + self.round.classes.basis.len()) * self.blocks.roots()];
        if let Some(weights) = self.span.express(&coordinates) {
            for (earlier, weight) in self.cocycles.iter().zip(&weights).filter(|(_, weight)| **weight != 0) {
                self.prime.add_scaled(&mut cocycle, earlier, weight);
            }
        } else {
            let located = self
                .reference
                .as_ref()
                .map_or(Ok(Some((step, image))), |reference| reference.locate(digits))?;
            let Some((step, image)) = located else { return Ok(None) };
            cocycle = self.cocycle(&step, &image)?;
            self.span.insert(&coordinates);
            self.cocycles.push(cocycle.clone());
        }
        self.group(&cocycle, automorphisms).map(Some)
    }

    /// Takes a top step to N.
    fn cocycle(&mut self, step: &Resolvents, image: &Number) -> Attempt<Words> {
        let embedding = Embedding::new(&self.closure.radicals.field, self.embedding.apply(image), None);
        let (places, mut cocycle) = (self.round.add(&self.blocks, step, embedding)?, Vec::new());
        for generator in 0..self.closure.generators.len() {
            cocycle.extend(self.round.shifts(generator, places.clone())?);
        }
        cocycle.extend(self.round.kernel(places).into_iter().flatten());
        let (basis, critical) = (&self.round.classes.basis, self.closure.radicals.critical);
        self.ramified.clear();
        for i in (0..basis.len()).filter(|&i| basis[i].level < critical) {
            self.ramified.insert(self.ramified.partition_point(|&j| basis[j].level <= basis[i].level), i);
        }
        Ok(cocycle)
    }

    /// The group with these shifts. It is found once for each set of slopes and each extension class.
    fn group(&mut self, cocycle: &[u64], automorphisms: usize) -> Attempt<Arc<Summary>> {
        let (blocks, count, len) = (&self.blocks, self.closure.generators.len(), self.blocks.roots());
        let (lifts, columns) = cocycle.split_at(count * len);
        let (mut kernel, mut basis, mut heights) = (Span::new(self.prime), Vec::new(), Vec::new());
        for &i in &self.ramified {
            let column = &columns[i * len..][..len];
            if basis.len() < len && kernel.insert(column) {
                basis.push(column);
                heights.push((self.closure.radicals.critical - self.round.classes.basis[i].level) as u64);
            }
        }
        let reduced = |mut shifts: Words| {
            shifts.chunks_mut(len).for_each(|part| kernel.reduce(part));
            shifts
        };
        let mut key = reduced((0..len * len).map(|i| u64::from(i / len == i % len)).collect());
        key.extend(&heights);
        let extensions = self.known.entry(key).or_insert_with(|| {
            let mut coboundaries = Span::new(self.prime);
            for root in 0..len {
                coboundaries
                    .insert(&reduced((0..count).flat_map(|index| blocks.coboundary(index, root)).collect()));
            }
            Extensions { coboundaries, summaries: HashMap::new() }
        });
        let mut class = reduced(lifts.to_vec());
        extensions.coboundaries.reduce(&mut class);
        if let Some((summary, fixed)) = extensions.summaries.get(&class) {
            ensure(*fixed == automorphisms, "a stabilizer fixes a root for each automorphism")?;
            return Ok(summary.clone());
        }
        let lifts = lifts.chunks(len).enumerate().map(|(index, shifts)| blocks.points(Some(index), shifts));
        let generators = lifts.chain(basis.iter().map(|shifts| blocks.points(None, shifts))).collect();
        let mut breaks = self.closure.breaks.clone();
        breaks.extend(&heights.into_iter().map(Rational::from).collect::<Vec<_>>());
        let summary = Arc::new(Summary::new(checked(
            &self.problem,
            generators,
            breaks.slopes(),
            &[Some(automorphisms)],
        )?));
        extensions.summaries.insert(class, (summary.clone(), automorphisms));
        Ok(summary)
    }
}
