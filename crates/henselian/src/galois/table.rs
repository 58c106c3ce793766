//! The Galois groups of consecutive fields of a list. Those that agree in their first digits are one [`Family`].

use std::marker::PhantomData;
use std::sync::Arc;

use super::climb::{is_affine, out_of_digits, raised};
use super::family::Family;
use super::group::solve;
use super::input::{Reader, Standard};
use super::problem::{Coordinates, Digits, Problem, Source};
use super::ramification::segments;
use super::setback::{Attempt, Setback, ensure};
use super::summary::Summary;
use crate::Result;
use crate::enumeration::{Class, FiniteGround};

/// What is known of the fields with the latest residual polynomials.
enum Shared {
    /// They have one totally ramified step, so these decide the group.
    Group(Arc<Summary>),
    Family(Box<Family>),
}

/// The work that wild fields share.
struct Memory {
    /// The base, with no factors.
    base: Problem,
    /// The times that the precision has been too low.
    failures: u32,
    latest: Option<(Vec<u64>, Shared)>,
}

impl Memory {
    /// The digits that place a field of this e and j in its family. The top step and the comparison of the subfields
    /// each lose up to j/e digits of π.
    fn digits(&self, e: usize, j: u64) -> u32 {
        let digits = match &self.base.prime {
            Some((ramification, _)) => (2 * j).div_ceil(e as u64 * *ramification as u64) + 4,
            None => (4 * j).div_ceil(e as u64) + 3,
        };
        raised(&self.base, u32::try_from(digits).unwrap_or(u32::MAX), self.failures)
    }

    /// The valuation of an element of U, and its first digit.
    fn leading(&self, a: &[Coordinates]) -> Option<(i64, Vec<u64>)> {
        let (p, f) = (self.base.p() as u64, self.base.residues.degree());
        let width = a.first()?.len() / f;
        let exponent = |c: u64| (0..).find(|&n| !(c / p.pow(n)).is_multiple_of(p)).unwrap_or(0) as usize;
        let terms = a.iter().flat_map(|part| part.iter().enumerate()).filter(|(_, c)| **c != 0);
        let valuation = terms.map(|(i, &c)| exponent(c) * width + i / f).min()?;
        let words = a.iter().flat_map(|part| &part[valuation % width * f..][..f]);
        let mut digit: Vec<_> = words.map(|c| c / p.pow((valuation / width) as u32) % p).collect();
        digit.truncate(digit.iter().rposition(|&c| c != 0)? + 1);
        Some((valuation as i64, digit))
    }

    /// All that the ramification polygon, the residual polynomials and the tame part depend on.
    fn key(&self, digits: &Digits) -> Vec<u64> {
        let factor = &digits.factors[0];
        let mut leads: Vec<_> = factor.eisenstein.iter().map(|c| self.leading(c)).collect();
        leads.push(Some((0, vec![1])));
        let valuations: Vec<_> = leads.iter().map(|lead| Some(lead.as_ref()?.0)).collect();
        let segments = segments(&self.base, factor.eisenstein.len(), &valuations);
        let mut key = vec![factor.unramified.len() as u64, digits.count.into()];
        for i in segments.iter().flat_map(|segment| &segment.terms).chain([&Some(0)]) {
            match i.and_then(|i| Some((i, leads[i].as_ref()?))) {
                Some((i, (valuation, digit))) => {
                    key.extend([digit.len() as u64, i as u64, *valuation as u64].iter().chain(digit))
                }
                None => key.push(0),
            }
        }
        key
    }

    fn attempt(
        &mut self,
        problem: &dyn Fn() -> Problem,
        source: Source,
        count: u32,
        automorphisms: usize,
    ) -> Attempt<Arc<Summary>> {
        let digits = source(count);
        let key = self.key(&digits);
        match self.latest.as_mut().filter(|(latest, _)| *latest == key) {
            Some((_, Shared::Group(summary))) => return Ok(summary.clone()),
            Some((_, Shared::Family(family))) => {
                if let Some(summary) = family.summary(&digits, automorphisms)? {
                    return Ok(summary);
                }
            }
            None => {}
        }
        let problem = problem();
        self.latest = None;
        if is_affine(&problem) {
            let summary = Arc::new(Summary::new(solve(&problem, source, &[Some(automorphisms)])?));
            self.latest = Some((key, Shared::Group(summary.clone())));
            return Ok(summary);
        }
        let mut family = Box::new(Family::new(problem, source, &digits, self.failures)?);
        let summary = family.summary(&digits, automorphisms)?;
        ensure(summary.is_some(), "a field belongs to its own family")?;
        self.latest = Some((key, Shared::Family(family)));
        summary.ok_or(Setback::Digits)
    }

    fn summary(
        &mut self,
        problem: &dyn Fn() -> Problem,
        source: Source,
        (e, j): (usize, u64),
        automorphisms: usize,
    ) -> Result<Arc<Summary>> {
        loop {
            let count = self.digits(e, j);
            match self.attempt(problem, source, count, automorphisms) {
                Ok(summary) => return Ok(summary),
                Err(Setback::Failed(error)) => return Err(error),
                Err(_) if raised(&self.base, 4, self.failures) < raised(&self.base, u32::MAX, 0) => {
                    (self.failures, self.latest) = (self.failures + 1, None);
                }
                Err(_) => return Err(out_of_digits(&self.base)),
            }
        }
    }
}

/// The groups of the fields of one list, which are best given in its order.
pub(crate) struct Table<F: FiniteGround> {
    memory: Option<Memory>,
    ground: PhantomData<F>,
}

impl<F: FiniteGround> Table<F> {
    pub fn new() -> Self {
        Table { memory: None, ground: PhantomData }
    }

    pub fn summary(&mut self, class: &Class<F>) -> Result<Arc<Summary>> {
        let (base, e, f) = (&class.inertia.base, class.eisenstein.degree(), class.inertia.f());
        let memory = self.memory.get_or_insert_with(|| Memory {
            base: Reader::new(base).problem(Vec::new()),
            failures: 0,
            latest: None,
        });
        let reader = Reader { base, ramification: memory.base.prime.as_ref().map(|(e, _)| *e) };
        let (standard, j) =
            (Standard::new(&class.inertia, &class.eisenstein), class.disc_exponent / f as u64 + 1 - e as u64);
        let problem = || reader.problem(vec![reader.factor(&standard, j > 0)]);
        let source = |count| reader.digits(&[&standard], count);
        if j == 0 {
            return Ok(Arc::new(Summary::new(solve(&problem(), &source, &[Some(class.automorphisms)])?)));
        }
        memory.summary(&problem, &source, (e, j), class.automorphisms)
    }
}
