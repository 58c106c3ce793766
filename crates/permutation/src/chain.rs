//! Chains of point stabilizers, with a Schreier tree at each level.
//!
//! A solvable group is built by Sims's method of 1990: it grows by one normalizing element at a time, so no
//! Schreier generator is tested, and the trees have logarithmic depth. Other groups go to Schreier–Sims.

use henselian_algebra::{Natural, control, memory};

use crate::element::Element;

const OUTSIDE: u32 = u32::MAX;

/// The orbit of a base point under the stabilizer of the earlier ones.
#[derive(Clone, Debug)]
struct Level {
    /// Each point, the base first, with the index of a step that takes it to an earlier one.
    orbit: Vec<(u32, u32)>,
    /// The place of each point in the orbit, or `OUTSIDE`.
    place: Vec<u32>,
}

impl Level {
    fn new(degree: usize, base: usize) -> Self {
        memory::need(12 * degree);
        let mut level = Level { orbit: Vec::with_capacity(degree.min(32)), place: vec![OUTSIDE; degree] };
        level.push(base, 0);
        level
    }

    fn base(&self) -> usize {
        self.orbit[0].0 as usize
    }

    fn push(&mut self, point: usize, step: usize) {
        self.place[point] = self.orbit.len() as u32;
        self.orbit.push((point as u32, step as u32));
    }

    /// Multiplies `g` by steps until it fixes the base. Fails if it takes the base out of the subgroup's
    /// orbit, that of the first `known` steps.
    #[inline]
    fn strip<E: Element>(&self, g: &mut E, steps: &[E], known: usize) -> bool {
        let base = self.base();
        loop {
            match self.place[g.image(base)] {
                0 => return true,
                OUTSIDE => return false,
                place => match self.orbit[place as usize].1 as usize {
                    step if step < known => g.append(&steps[step]),
                    _ => return false,
                },
            }
        }
    }
}

/// A base and strong generators. While it is built it only grows, so a number of steps names a subgroup.
#[derive(Clone, Debug)]
pub(crate) struct Chain<E> {
    degree: usize,
    levels: Vec<Level>,
    /// The edges of the trees.
    steps: Vec<E>,
    /// The strong generators: the level of each, and its index among the steps.
    strong: Vec<(usize, usize)>,
}

impl<E: Element> Chain<E> {
    /// The trivial group, with a base that starts as given.
    pub(crate) fn trivial(degree: usize, base: &[usize]) -> Self {
        let levels = base.iter().map(|&point| Level::new(degree, point)).collect();
        Chain { degree, levels, steps: Vec::new(), strong: Vec::new() }
    }

    /// The least group that holds `elements` and is normalized by `conjugators`, which must generate a group
    /// that holds the elements.
    pub(crate) fn new(degree: usize, base: &[usize], elements: &[E], conjugators: &[E]) -> Self {
        let mut chain = Self::trivial(degree, base);
        if elements.iter().all(|g| chain.add_solvable(g, conjugators)) {
            return chain;
        }
        chain = Self::trivial(degree, base);
        let mut pending = elements.to_vec();
        while let Some(g) = pending.pop() {
            if !chain.contains(&g) {
                pending.extend(conjugators.iter().map(|by| g.conjugate(by)));
                chain.add_by_schreier(g, 0);
            }
        }
        chain
    }

    pub(crate) fn base(&self) -> Vec<usize> {
        self.levels.iter().map(Level::base).collect()
    }

    pub(crate) fn orbit(&self, level: usize) -> impl Iterator<Item = usize> {
        self.levels[level].orbit.iter().map(|&(point, _)| point as usize)
    }

    pub(crate) fn orbit_lengths(&self) -> impl Iterator<Item = usize> {
        self.levels.iter().map(|level| level.orbit.len())
    }

    pub(crate) fn order(&self) -> Natural {
        self.orbit_lengths().map(Natural::from).product()
    }

    /// Generators of the stabilizer of the first `depth` base points.
    pub(crate) fn generators(&self, depth: usize) -> Vec<E> {
        let deep = self.strong.iter().filter(|(level, _)| *level >= depth);
        deep.map(|&(_, step)| self.steps[step].clone()).collect()
    }

    pub(crate) fn contains(&self, g: &E) -> bool {
        self.sifts(g.clone(), self.steps.len())
    }

    /// An element that fixes the base points before `level`, and takes `point` to that level's.
    pub(crate) fn to_base(&self, level: usize, mut point: usize) -> E {
        let level = &self.levels[level];
        let mut g = E::identity(self.degree);
        while point != level.base() {
            let step = &self.steps[level.orbit[level.place[point] as usize].1 as usize];
            g.append(step);
            point = step.image(point);
        }
        g
    }

    /// Every element of the stabilizer of the first `depth` base points, the identity first.
    pub(crate) fn elements(&self, depth: usize) -> Vec<E> {
        let count = self.orbit_lengths().skip(depth).fold(1, usize::saturating_mul);
        memory::need(count.saturating_mul(size_of::<E>() + 4 * self.degree));
        let mut elements = vec![E::identity(self.degree)];
        for (depth, level) in self.levels.iter().enumerate().skip(depth).rev() {
            let stabilizer = elements.len();
            for &(point, _) in &level.orbit[1..] {
                control::checkpoint();
                let coset = self.to_base(depth, point as usize);
                for i in 0..stabilizer {
                    elements.push(coset.times(&elements[i]));
                }
            }
        }
        elements
    }

    /// Whether `g` is in the subgroup of the first `known` steps.
    fn sifts(&self, mut g: E, known: usize) -> bool {
        self.levels.iter().all(|level| level.strip(&mut g, &self.steps, known)) && g.first_moved().is_none()
    }

    /// Strips `g` from the level `depth` on, and gives the level where that fails, which may be a new one.
    fn residue_level(&mut self, g: &mut E, depth: usize) -> Option<usize> {
        let known = self.steps.len();
        (depth..self.levels.len()).find(|&i| !self.levels[i].strip(g, &self.steps, known)).or_else(|| {
            self.levels.push(Level::new(self.degree, g.first_moved()?));
            Some(self.levels.len() - 1)
        })
    }

    fn push_step(&mut self, step: E) {
        memory::need(4 * self.degree);
        self.steps.push(step);
    }

    /// Returns to the subgroup of the first `known` steps.
    fn truncate(&mut self, known: usize) {
        self.steps.truncate(known);
        self.strong.retain(|&(_, step)| step < known);
        for Level { orbit, place } in &mut self.levels {
            let length = 1 + orbit[1..].partition_point(|&(_, step)| (step as usize) < known);
            for (point, _) in orbit.drain(length..) {
                place[point as usize] = OUTSIDE;
            }
        }
    }

    /// Adds an element that normalizes the group.
    pub(crate) fn add_normalizing(&mut self, mut g: E) {
        let mut depth = 0;
        while let Some(found) = self.residue_level(&mut g, depth) {
            // The old orbit is a block, and the new one is made of its images under the powers of g. The
            // j-th image goes back by g^(−2^k), for the highest bit k of j.
            let level = &mut self.levels[found];
            let (old, first_step) = (level.orbit.len(), self.steps.len());
            let mut copies = 1usize;
            while level.place[g.image(level.orbit[(copies - 1) * old].0 as usize)] == OUTSIDE {
                for i in (copies - 1) * old..copies * old {
                    level.push(g.image(level.orbit[i].0 as usize), first_step + copies.ilog2() as usize);
                }
                copies += 1;
            }
            self.strong.push((found, first_step));
            self.push_step(g.inverted());
            for k in 0..(copies - 1).ilog2() as usize {
                self.push_step(self.steps[first_step + k].power(2));
            }
            g = g.power(copies as u64);
            depth = found;
        }
    }

    /// Adds the conjugates of `g` to a normal subgroup of the group of `conjugators`, which holds `g`. Fails
    /// only if that group is not solvable.
    pub(crate) fn add_solvable(&mut self, g: &E, conjugators: &[E]) -> bool {
        // Dixon: the derived length of a solvable group of degree n is at most 5/2·log_3(n).
        let longest = 2 * self.degree.max(1).ilog2() as usize + 2;
        let mut nested = vec![g.clone()];
        while let Some(g) = nested.last() {
            match self.add_abelian(g, conjugators) {
                Ok(()) => drop(nested.pop()),
                Err(_) if nested.len() > longest => return false,
                Err(commutator) => nested.push(commutator),
            }
        }
        true
    }

    /// Adds the conjugates of `g` if they commute modulo the group, and else gives a commutator outside it.
    fn add_abelian(&mut self, g: &E, conjugators: &[E]) -> Result<(), E> {
        let known = self.steps.len();
        let mut added: Vec<E> = Vec::new();
        let mut pending = vec![g.clone()];
        while let Some(g) = pending.pop() {
            if self.contains(&g) {
                continue;
            }
            control::checkpoint();
            let mut commutators = added.iter().map(|other| g.commutator(other));
            if let Some(commutator) = commutators.find(|c| !self.sifts(c.clone(), known)) {
                self.truncate(known);
                return Err(commutator);
            }
            pending.extend(conjugators.iter().map(|by| g.conjugate(by)));
            self.add_normalizing(g.clone());
            added.push(g);
        }
        Ok(())
    }

    /// Adds any element that fixes the base points before `depth`, and restores the levels from there on.
    fn add_by_schreier(&mut self, mut g: E, depth: usize) {
        let Some(found) = self.residue_level(&mut g, depth) else { return };
        self.strong.push((found, self.steps.len()));
        self.push_step(g);
        for depth in (depth..=found).rev() {
            let strong = self.strong.iter().filter(|(level, _)| *level >= depth);
            let forward: Vec<_> = strong.map(|&(_, step)| (self.steps[step].inverted(), step)).collect();
            let mut next = 0;
            while let Some(&(point, _)) = self.levels[depth].orbit.get(next) {
                control::checkpoint();
                next += 1;
                let from_base = self.to_base(depth, point as usize).inverted();
                for (g, step) in &forward {
                    let image = g.image(point as usize);
                    if self.levels[depth].place[image] == OUTSIDE {
                        self.levels[depth].push(image, *step);
                    } else {
                        self.add_by_schreier(
                            from_base.times(g).times(&self.to_base(depth, image)),
                            depth + 1,
                        );
                    }
                }
            }
        }
    }
}
