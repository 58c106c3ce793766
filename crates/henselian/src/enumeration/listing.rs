//! The list of extensions, cut into small units of work.
//!
//! The *mass* of a class is the number of its fields in an algebraic closure. The mass under a node
//! of the search is known beforehand, so the list lies along a line, on which a shard is an interval.
//! A class belongs to the shard in which it starts, and whatever lies outside is skipped unsearched.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use henselian_algebra::{Natural, Rational};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode;

use super::FiniteGround;
use super::digits::Digit;
use super::family::{Demand, Family};
use super::formulas::{Block, Filter, Invariants, by_formula};
use super::inertia::{FirstDigit, Inertia};
use super::search::{Node, Step};
use super::stage::{Class, Stage};
use super::symmetry::Symmetry;
use crate::error::abridged;
use crate::local::ExtensionField;
use crate::{Error, Result, limits};

/// A unit holds about this many classes at most.
const UNIT_CLASSES: usize = 256;

/// Where Galois groups are wanted, the classes of one unit share their work. So the units grow from the first of these
/// sizes, which keeps the first rows prompt, to the second.
const GROUP_UNIT_CLASSES: [usize; 2] = [32, 2048];

/// Such a unit has at most this fraction of the mass before it, and of that of the shard, so that all threads have work.
const GROUP_UNIT_SHARES: [u32; 2] = [4, 16];

/// Part `index`, from 0, of `count`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shard {
    pub index: u64,
    pub count: u64,
}

impl Shard {
    pub const WHOLE: Shard = Shard { index: 0, count: 1 };
}

/// The search for one j.
struct Tree<F: FiniteGround> {
    stage: Arc<Stage<F>>,
    j: u64,
    /// By position. Later digits are free.
    demands: Vec<Demand>,
    symmetry: Symmetry,
}

/// A node, and the next digit to try under it.
struct Branching {
    node: Node,
    step: Step,
    next: Option<Digit>,
}

impl<F: FiniteGround> Tree<F> {
    fn new(stage: Arc<Stage<F>>, j: u64, family: &Family, symmetry: Symmetry) -> Self {
        let demands = family.demands(stage.inertia.invariants.terms(stage.search.n), j);
        Tree { demands: demands.expect("a block is not empty"), stage, j, symmetry }
    }

    fn degree(&self) -> usize {
        self.stage.search.n * self.stage.inertia.f()
    }

    fn demand(&self, node: &Node) -> Demand {
        self.demands.get(node.digits.len()).copied().unwrap_or(Demand::Any)
    }

    /// A position of no level multiplies the mass by its choices. At a level, the reduced digits
    /// are as many as the new maps.
    fn mass(&self, node: &Node) -> Natural {
        let (invariants, position) = (&self.stage.inertia.invariants, node.digits.len());
        let demanded = |demand| self.demands.iter().skip(position).filter(|d| **d == demand).count() as u64;
        let free = self.j + node.level - position as u64 - demanded(Demand::Zero) - demanded(Demand::NonZero);
        let units = (invariants.q_power(1) - Natural::ONE).pow(demanded(Demand::NonZero));
        invariants.q_power(free) * units * Natural::from(self.degree()) / Natural::from(node.automorphisms())
    }

    fn is_wanted(&self, node: &Node) -> bool {
        let (search, symmetry) = (&self.stage.search, &self.symmetry);
        !symmetry.is_proper() || {
            let is_leaf = search.is_leaf(node);
            let most = if is_leaf { node.automorphisms() } else { search.most_automorphisms(node) };
            (!symmetry.galois || search.may_be_galois(node))
                && symmetry.admits(search.settled_sides(node), most, is_leaf)
                && symmetry.admits_breaks(search.settled_sides(node), search.n)
        }
    }

    /// A digit that the family forces to be 0 is 0 for every map, and needs no step.
    fn branch(&self, mut node: Node) -> Branching {
        while self.demand(&node) == Demand::Zero {
            node.digits.push(0);
        }
        let step = self.stage.search.step(&node, None);
        let digits = &self.stage.search.ring.digits;
        let next = if self.demand(&node) == Demand::NonZero { digits.next(0, step.fixed()) } else { Some(0) };
        Branching { node, step, next }
    }

    fn next_child(&self, branching: &mut Branching) -> Option<Node> {
        loop {
            let digit = branching.next?;
            branching.next = self.stage.search.ring.digits.next(digit, branching.step.fixed());
            if let Some(child) = self.stage.search.child(&branching.node, &branching.step, digit) {
                return Some(child);
            }
        }
    }

    /// Adds the mass of the nodes that are not wanted to `skipped`.
    fn visit(&self, node: Node, found: &mut impl FnMut(&Node), skipped: &mut Natural) {
        if !self.is_wanted(&node) {
            *skipped += self.mass(&node);
            return;
        }
        if self.stage.search.is_leaf(&node) {
            return found(&node);
        }
        let mut branching = self.branch(node);
        while let Some(child) = self.next_child(&mut branching) {
            self.visit(child, found, skipped);
        }
    }
}

enum Work<F: FiniteGround> {
    Tame(Arc<Inertia<F>>, usize, FirstDigit),
    Wild(Arc<Tree<F>>, Node),
}

/// Consecutive classes of the list.
pub(crate) struct Unit<F: FiniteGround> {
    work: Work<F>,
    mass: Natural,
    /// The share of the shard that ends with this unit.
    pub progress: f64,
}

fn mass_error() -> Error {
    Error::internal(
        "the list does not add up to Krasner's mass formula; this is a bug in henselian, please report it",
    )
}

impl<F: FiniteGround> Unit<F> {
    pub fn inertia(&self) -> &Arc<Inertia<F>> {
        match &self.work {
            Work::Tame(inertia, ..) => inertia,
            Work::Wild(tree, _) => &tree.stage.inertia,
        }
    }

    /// Visits the leaves, and checks that with what is skipped they have the mass of the unit.
    fn leaves(&self, tree: &Tree<F>, node: &Node, mut found: impl FnMut(&Node)) -> Result<()> {
        let (mut mass, mut skipped, mut divides) = (0, Natural::ZERO, true);
        let mut weigh = |leaf: &Node| {
            mass += tree.degree() / leaf.automorphisms();
            divides &= tree.degree().is_multiple_of(leaf.automorphisms());
            found(leaf);
        };
        tree.visit(node.clone(), &mut weigh, &mut skipped);
        if divides && self.mass == skipped + Natural::from(mass) { Ok(()) } else { Err(mass_error()) }
    }

    pub fn classes(&self) -> Result<Vec<Class<F>>> {
        let mut classes = Vec::new();
        match &self.work {
            Work::Tame(inertia, n, first) => classes.push(Class::tame(inertia, *n, first)),
            Work::Wild(tree, node) => {
                self.leaves(tree, node, |leaf| classes.push(tree.stage.class(leaf, tree.j)))?
            }
        }
        Ok(classes)
    }

    pub fn count(&self) -> Result<u64> {
        let Work::Wild(tree, node) = &self.work else { return Ok(1) };
        let mut count = 0;
        self.leaves(tree, node, |_| count += 1).map(|()| count)
    }
}

/// What the blocks of one e and f share.
struct Shape<F: FiniteGround> {
    inertia: Arc<Inertia<F>>,
    first_digits: Vec<FirstDigit>,
    symmetry: Symmetry,
    wild: Option<(Arc<Stage<F>>, Vec<Node>)>,
}

/// The units of one shard, in order.
pub(crate) struct Units<F: FiniteGround> {
    base: ExtensionField<F>,
    generator: String,
    filter: Filter,
    is_for_groups: bool,
    blocks: VecDeque<Block>,
    shape: Option<Shape<F>>,
    /// The classes of first digits that the current block has left, from the last back.
    roots: Vec<Work<F>>,
    path: Vec<(Arc<Tree<F>>, Branching)>,
    shard: Range<Natural>,
    /// The mass before the next node, and before the next block.
    offset: Natural,
    block_end: Natural,
}

impl<F: FiniteGround> Units<F> {
    /// `generator` names the root of the unramified polynomial. A list of over `most` classes is refused.
    pub fn new(
        base: &ExtensionField<F>,
        filter: &Filter,
        generator: &str,
        shard: Shard,
        most: Option<u64>,
    ) -> Result<Self> {
        let invariants = Invariants::of(base);
        if let Some(most) = most {
            refuse_long(base, &invariants, filter, most)?;
        }
        base.check_degree(filter.degree)?;
        let blocks = invariants.blocks(filter)?;
        let total: Natural = blocks.iter().map(|block| &block.fields).sum();
        let edge = |index: u64| &total * Natural::from(index) / Natural::from(shard.count);
        Ok(Units {
            base: base.clone(),
            generator: generator.to_owned(),
            filter: filter.clone(),
            is_for_groups: false,
            blocks: blocks.into(),
            shape: None,
            roots: Vec::new(),
            path: Vec::new(),
            shard: edge(shard.index)..edge(shard.index + 1),
            offset: Natural::ZERO,
            block_end: Natural::ZERO,
        })
    }

    /// The same list, in units of the size that suits the work on Galois groups if it `is_for_groups`.
    pub fn for_groups(self, is_for_groups: bool) -> Self {
        Units { is_for_groups, ..self }
    }

    /// The most mass of a unit. A class stands for about half as many fields as its degree.
    fn unit_mass(&self) -> usize {
        let mass = |classes: usize| classes * self.filter.degree / 2;
        if !self.is_for_groups {
            return mass(UNIT_CLASSES);
        }
        let ([least, most], [of_done, of_all]) =
            (GROUP_UNIT_CLASSES.map(mass), GROUP_UNIT_SHARES.map(Natural::from));
        let done = (&self.offset).max(&self.shard.start) - &self.shard.start;
        let share = (done / of_done).min((&self.shard.end - &self.shard.start) / of_all);
        usize::try_from(&share).unwrap_or(most).clamp(least, most)
    }

    fn open(&mut self, block: &Block) -> Result<()> {
        let Block { n, f, j, .. } = *block;
        let shape = match self.shape.take().filter(|shape| shape.inertia.f() == f) {
            Some(shape) => shape,
            None => {
                let inertia = Arc::new(Inertia::new(&self.base, f, &self.generator)?);
                let first_digits = inertia.first_digits(n);
                let last =
                    self.blocks.iter().filter(|block| block.f == f).fold(j, |last, block| last.max(block.j));
                let stage =
                    (j > 0).then(|| Stage::new(&inertia, n, last, limits::SEARCHED_WORDS)).transpose()?;
                let wild = stage.map(|stage| {
                    let roots =
                        first_digits.iter().map(|first| stage.root(&first.digit, &first.digit)).collect();
                    (Arc::new(stage), roots)
                });
                let symmetry = Invariants::of(&self.base).narrowed(&self.filter.symmetry, n, f);
                Shape { inertia, first_digits, symmetry: symmetry.expect("it admits the block"), wild }
            }
        };
        self.roots = match &shape.wild {
            Some((stage, roots)) => {
                let tree = Arc::new(Tree::new(stage.clone(), j, &self.filter.family, shape.symmetry.clone()));
                roots.iter().rev().map(|root| Work::Wild(tree.clone(), root.clone())).collect()
            }
            None => shape
                .first_digits
                .iter()
                .rev()
                .map(|first| Work::Tame(shape.inertia.clone(), n, first.clone()))
                .collect(),
        };
        self.shape = Some(shape);
        Ok(())
    }

    /// The next node in the order of the list, if it starts before the end of the shard.
    fn next_work(&mut self) -> Result<Option<Work<F>>> {
        loop {
            if let Some((tree, branching)) = self.path.last_mut() {
                match tree.next_child(branching) {
                    Some(child) => return Ok(Some(Work::Wild(tree.clone(), child))),
                    None => drop(self.path.pop()),
                }
            } else if let Some(root) = self.roots.pop() {
                return Ok(Some(root));
            } else if self.offset != self.block_end {
                return Err(mass_error());
            } else if let Some(block) = self.blocks.pop_front().filter(|_| self.offset < self.shard.end) {
                self.block_end += &block.fields;
                if self.block_end <= self.shard.start {
                    self.offset = self.block_end.clone();
                } else {
                    self.open(&block)?;
                }
            } else {
                return Ok(None);
            }
        }
    }

    fn next_unit(&mut self) -> Result<Option<Unit<F>>> {
        while let Some(work) = self.next_work()? {
            if self.offset >= self.shard.end {
                return if self.offset < self.block_end { Ok(None) } else { Err(mass_error()) };
            }
            let (mass, is_wanted) = match &work {
                Work::Tame(inertia, n, first) => {
                    let conjugates = inertia.f() * n / first.symmetries;
                    let admits = |shape: &Shape<F>| {
                        (!shape.symmetry.galois || conjugates == 1)
                            && shape.symmetry.admits(std::iter::empty(), first.symmetries, true)
                    };
                    (Natural::from(conjugates), self.shape.as_ref().is_some_and(admits))
                }
                Work::Wild(tree, node) => (tree.mass(node), tree.is_wanted(node)),
            };
            let (end, starts_inside) = (&self.offset + &mass, self.offset >= self.shard.start);
            match work {
                _ if !is_wanted || end <= self.shard.start => self.offset = end,
                Work::Wild(tree, node)
                    if !tree.stage.search.is_leaf(&node)
                        && (mass > self.unit_mass() || !starts_inside || end > self.shard.end) =>
                {
                    let branching = tree.branch(node);
                    self.path.push((tree, branching));
                }
                _ if !starts_inside => self.offset = end,
                work => {
                    let share = Rational::from_naturals(
                        &end - &self.shard.start,
                        &self.shard.end - &self.shard.start,
                    );
                    self.offset = end;
                    return Ok(Some(Unit {
                        work,
                        mass,
                        progress: f64::rounding_from(share, RoundingMode::Down).0.min(1.0),
                    }));
                }
            }
        }
        Ok(None)
    }
}

impl<F: FiniteGround> Iterator for Units<F> {
    type Item = Result<Unit<F>>;

    fn next(&mut self) -> Option<Self::Item> {
        let unit = self.next_unit().transpose();
        if !matches!(unit, Some(Ok(_))) {
            (self.path, self.roots, self.blocks, self.block_end) =
                (Vec::new(), Vec::new(), VecDeque::new(), self.offset.clone());
        }
        unit
    }
}

/// Refuses a list of over `most` classes, with their number.
fn refuse_long<F: FiniteGround>(
    base: &ExtensionField<F>,
    invariants: &Invariants,
    filter: &Filter,
    most: u64,
) -> Result<()> {
    let (fields, classes) = by_formula(base, filter)?;
    let automorphisms = filter.symmetry.least_automorphisms(filter.degree);
    let (qualifier, count) = match classes {
        _ if filter.symmetry.galois || automorphisms > 1 => {
            // The fields with so many automorphisms are about this many; for a Galois field, the abelian ones alone are.
            let estimate = |block: &Block| {
                let symmetric = invariants.q_power(block.f as u64 * block.j / automorphisms as u64);
                let is_part = filter.family.is_proper() || !filter.symmetry.galois;
                if is_part { symmetric.min(&block.fields / Natural::from(filter.degree)) } else { symmetric }
            };
            ("roughly ", invariants.blocks(filter)?.iter().map(estimate).max().unwrap_or_default())
        }
        Some(classes) => ("", classes),
        None => ("at least ", fields / Natural::from(filter.degree)),
    };
    if count > most {
        return Err(Error::limit(format!(
            "this list has {qualifier}{} classes, which is past the limit of {most}; narrow it with --e, --f or \
             --disc, split it with --shard, or insist with --force",
            abridged(&count.to_string())
        )));
    }
    Ok(())
}
