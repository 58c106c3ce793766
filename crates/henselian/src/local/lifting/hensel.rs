//! Quadratic Hensel lifting of factors that are coprime modulo π.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use henselian_algebra::{Divisor, IntoList, PolyOver, parallel, tuning};

use super::newton::next_precision;
use crate::local::Truncated;

/// A polynomial that can be had at any precision: it is given the ring to answer in.
pub(crate) type Source<'a, R> = dyn FnMut(&R) -> PolyOver<R> + 'a;

/// Whether a step on `f` in `ring` is worth a thread. A digit has at least a bit.
pub(crate) fn is_heavy<R: Truncated>(ring: &R, f: &PolyOver<R>) -> bool {
    (f.degree() as u64).saturating_mul(ring.precision()) >= tuning::PARALLEL_BITS as u64
}

/// f ≡ g·h with g monic and coprime to h. Only g is ever divided by, so it should be the smaller,
/// and h may lose degree modulo π.
pub(crate) struct Split<R: Truncated> {
    factors: [PolyOver<R>; 2],
    precision: u64,
    /// 1/h modulo g and modulo π^`inverse_precision`, which lags a step behind the factors.
    inverse: PolyOver<R>,
    inverse_precision: u64,
    /// Whether the last step changed nothing.
    was_exact: bool,
}

impl<R: Truncated> Split<R> {
    /// Starts from g and h modulo π.
    pub fn new(g: PolyOver<R>, h: PolyOver<R>) -> Self {
        Split {
            factors: [g, h],
            precision: 1,
            inverse: PolyOver::<R>::zero(),
            inverse_precision: 0,
            was_exact: true,
        }
    }

    /// g (`side` 0) or h (`side` 1) in `ring`.
    pub fn factor(&mut self, side: usize, ring: &R, f: &mut Source<R>) -> PolyOver<R> {
        if self.precision < ring.precision() {
            self.lift(ring, &f(ring));
        }
        ring.reduce_poly(&self.factors[side])
    }

    fn lift(&mut self, ring: &R, f: &PolyOver<R>) {
        while self.precision < ring.precision() {
            self.step(&ring.at(next_precision(self.precision, ring.precision())), f);
        }
    }

    /// Solves δg·h + δh·g = (f − g·h)/π^k, at only the digits that are new.
    fn step(&mut self, ring: &R, f: &PolyOver<R>) {
        let (known, low) = (self.precision, ring.at(ring.precision() - self.precision));
        let ([g, h], is_heavy) = (std::mem::take(&mut self.factors), is_heavy(ring, f));
        let (mut error, mut prepared) = (PolyOver::<R>::zero(), None);
        let mut measure = || {
            error = low
                .shift_poly_down(&ring.polys().sub(&ring.reduce_poly(f), &ring.polys().mul(&g, &h)), known);
        };
        // Exact factors leave no error, and need no inverse.
        if is_heavy && !self.was_exact {
            parallel::join(true, &mut || prepared = Some(self.prepare(&low, &g, &h)), &mut measure);
        } else {
            measure();
            if !error.is_zero() {
                prepared = Some(self.prepare(&low, &g, &h));
            }
        }
        (self.factors, self.precision, self.was_exact) = ([g, h], ring.precision(), error.is_zero());
        let Some((g, h)) = prepared else { return };
        let delta_g = g.mul(&low, &g.rem(&low, error.clone()), &low.reduce_poly(&self.inverse));
        let (delta_h, _) = g.div_rem(&low, low.polys().sub(&error, &low.polys().mul(&delta_g, &h)));
        for (factor, delta) in self.factors.iter_mut().zip([delta_g, delta_h]) {
            ring.polys().add_assign(factor, &ring.shift_poly_up(&delta, known));
        }
    }

    /// g and h in `ring`, with the inverse brought up to its precision.
    fn prepare(&mut self, ring: &R, g: &PolyOver<R>, h: &PolyOver<R>) -> (Divisor<R>, PolyOver<R>) {
        let (g, h) = (Divisor::new(ring, ring.reduce_poly(g)), ring.reduce_poly(h));
        self.refine_inverse(ring, &g, &h);
        (g, h)
    }

    fn refine_inverse(&mut self, ring: &R, g: &Divisor<R>, h: &PolyOver<R>) {
        if self.inverse_precision >= ring.precision() {
            return;
        }
        let h = g.rem(ring, h.clone());
        if self.inverse_precision == 0 {
            let field = ring.at(1);
            let inverse = field.polys().inv_mod(&field.reduce_poly(&h), &field.reduce_poly(g.poly()));
            (self.inverse, self.inverse_precision) = (inverse.expect("g and h are coprime modulo π"), 1);
        }
        while self.inverse_precision < ring.precision() {
            let known = self.inverse_precision;
            let error = ring.polys().sub(&ring.polys().one(), &g.mul(ring, &h, &self.inverse));
            self.inverse_precision = next_precision(known, ring.precision());
            let correction = g.mul(ring, &ring.shift_poly_down(&error, known), &self.inverse);
            ring.polys().add_assign(&mut self.inverse, &ring.shift_poly_up(&correction, known));
        }
    }
}

/// The lifts of pairwise coprime monic factors of a monic f. The tree is balanced by degree, and
/// asking for a factor lifts only the path to it, from the precision where it was left.
pub(crate) struct FactorTree<R: Truncated> {
    splits: Vec<Option<Split<R>>>,
    /// For each factor and then each split but the root: the split above it, and its side there.
    parents: Vec<(usize, usize)>,
}

impl<R: Truncated> FactorTree<R> {
    /// Starts from the factors in `field`, the ring at precision 1.
    pub fn new(field: &R, mut nodes: Vec<PolyOver<R>>) -> Self {
        let mut tree = FactorTree { splits: Vec::new(), parents: vec![(0, 0); 2 * nodes.len() - 2] };
        let mut lightest =
            BinaryHeap::from(nodes.iter().enumerate().map(|(i, node)| Reverse((node.degree(), i))).list());
        while let (Some(Reverse((_, small))), Some(Reverse((_, large)))) = (lightest.pop(), lightest.pop()) {
            (tree.parents[small], tree.parents[large]) = ((tree.splits.len(), 0), (tree.splits.len(), 1));
            let [g, h] = [std::mem::take(&mut nodes[small]), std::mem::take(&mut nodes[large])];
            if !lightest.is_empty() {
                lightest.push(Reverse((g.degree() + h.degree(), nodes.len())));
                nodes.push(field.polys().mul(&g, &h));
            }
            tree.splits.push(Some(Split::new(g, h)));
        }
        tree
    }

    /// The lifts to `ring` of all the factors of `f`. The splits at one depth are independent.
    pub fn factors(&mut self, ring: &R, f: PolyOver<R>) -> Vec<PolyOver<R>> {
        let (leaves, is_heavy) = (self.splits.len() + 1, is_heavy(ring, &f));
        let mut children = vec![[0; 2]; self.splits.len()];
        self.parents.iter().enumerate().for_each(|(node, &(parent, side))| children[parent][side] = node);
        let (mut factors, mut level) = (vec![PolyOver::<R>::zero(); leaves], vec![(self.parents.len(), f)]);
        while !level.is_empty() {
            let mut jobs = Vec::new();
            for (node, f) in level.drain(..) {
                match node.checked_sub(leaves) {
                    Some(index) => {
                        jobs.push((index, self.splits[index].take().expect("each split is met once"), f))
                    }
                    None => factors[node] = f,
                }
            }
            let lift = |(index, mut split, f): (usize, Split<R>, PolyOver<R>)| {
                split.lift(ring, &f);
                (index, split)
            };
            for (index, split) in parallel::map(is_heavy, jobs, &lift) {
                level.extend(
                    children[index].into_iter().zip(split.factors.iter().map(|g| ring.reduce_poly(g))),
                );
                self.splits[index] = Some(split);
            }
        }
        factors
    }

    /// The lift to `ring` of the factor with this index.
    pub fn factor(&mut self, index: usize, ring: &R, f: &mut Source<R>) -> PolyOver<R> {
        let Some(&(parent, side)) = self.parents.get(index) else {
            return f(ring);
        };
        let parent_node = self.splits.len() + 1 + parent;
        let mut split = self.splits[parent].take().expect("a path meets each split once");
        let factor = split.factor(side, ring, &mut |ring| self.factor(parent_node, ring, f));
        self.splits[parent] = Some(split);
        factor
    }
}
