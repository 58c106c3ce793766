//! From an exact monic polynomial to monic integral ones.
//!
//! Hensel's lemma parts the integral roots from the others. Only the latter are then scaled by a
//! power of π, so that a leading coefficient divisible by π costs digits for a few roots, not all.

use henselian_algebra::{IntoList, PolyOver, Ring};

use crate::local::lifting::hensel::Split;
use crate::local::polygon::ceil_div;
use crate::local::{LocalField, Truncated};

/// The roots of valuation at least 0, or those below.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RootKind {
    Integral,
    Polar,
}

/// A monic polynomial f as the product of two parts, one for each [`RootKind`].
pub(crate) struct PolarSplit<'a, K: LocalField> {
    field: &'a K,
    f: &'a PolyOver<K::Exact>,
    /// The least s for which π^s·f is integral.
    content: u64,
    polar_degree: usize,
    /// The least k for which π^k makes every root integral.
    polar_scale: u64,
    /// Of the reverse of π^s·f, whose roots near 0 are the inverses of the polar roots.
    split: Option<Split<K::Ring>>,
}

impl<'a, K: LocalField> PolarSplit<'a, K> {
    pub fn new(field: &'a K, f: &'a PolyOver<K::Exact>) -> Self {
        let mut polar_split =
            PolarSplit { field, f, content: 0, polar_degree: 0, polar_scale: 0, split: None };
        for (depth, c) in f.coeffs().iter().rev().enumerate().skip(1) {
            if let Some(pole @ 1..) = field.valuation(c).map(|v| -v) {
                polar_split.polar_scale = polar_split.polar_scale.max(ceil_div(pole, depth as i64) as u64);
                if pole as u64 > polar_split.content {
                    (polar_split.content, polar_split.polar_degree) = (pole as u64, depth);
                }
            }
        }
        if polar_split.polar_degree > 0 {
            let (ring, degree) = (field.ring(), polar_split.polar_degree);
            let rest =
                reversed_primitive(field, f, polar_split.content, ring).into_coeffs().split_off(degree);
            polar_split.split =
                Some(Split::new(ring.polys().monomial(ring.one(), degree), ring.polys().poly(rest)));
        }
        polar_split
    }

    pub fn degree(&self, kind: RootKind) -> usize {
        match kind {
            RootKind::Integral => self.f.degree() - self.polar_degree,
            RootKind::Polar => self.polar_degree,
        }
    }

    /// The k for which [`Self::poly`] has the roots π^k·θ.
    pub fn scale(&self, kind: RootKind) -> u64 {
        match kind {
            RootKind::Integral => 0,
            RootKind::Polar => self.polar_scale,
        }
    }

    /// The monic integral polynomial of the roots of one kind, in `ring`.
    pub fn poly(&mut self, kind: RootKind, ring: &K::Ring) -> PolyOver<K::Ring> {
        let (polys, degree) = (ring.polys(), self.degree(kind));
        let PolarSplit { field, f, content, polar_scale, .. } = *self;
        let Some(split) = &mut self.split else {
            return polys.map(f, |c| field.approximate(ring, c, 0));
        };
        let source = &mut |ring: &K::Ring| reversed_primitive(field, f, content, ring);
        if kind == RootKind::Integral {
            return polys.monic(&polys.reverse(&split.factor(1, ring, source), degree + 1));
        }
        let inverses = split.factor(0, &ring.at(ring.precision() + content), source);
        let scaled = inverses
            .coeffs()
            .iter()
            .enumerate()
            .rev()
            .map(|(depth, c)| ring.shift(c, (polar_scale * depth as u64) as i64 - content as i64));
        polys.monic(&polys.poly(scaled.list()))
    }
}

fn reversed_primitive<K: LocalField>(
    field: &K,
    f: &PolyOver<K::Exact>,
    content: u64,
    ring: &K::Ring,
) -> PolyOver<K::Ring> {
    ring.polys().poly(f.coeffs().iter().rev().map(|c| field.approximate(ring, c, content as i64)).list())
}
