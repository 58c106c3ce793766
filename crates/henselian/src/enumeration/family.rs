//! What a discriminant, visible slopes and indices of inseparability ask of each digit.
//!
//! The terms of an Eisenstein polynomial have different sizes at a root, so nothing cancels. Each of these
//! invariants says that the least of some terms has a given height: the digits before it are 0, and its own is
//! not. The invariants do not change under an unramified extension, where every S is non-zero, and so no such
//! digit lies at a level.

use henselian_algebra::Rational;

/// What is asked of the digit at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Demand {
    Zero,
    NonZero,
    Any,
}

/// The extensions with these invariants.
#[derive(Clone, Debug, Default)]
pub(crate) struct Family {
    /// Artin's slopes, rising and above 1, one for each factor p of e.
    pub slopes: Option<Vec<Rational>>,
    /// From i_0 down to 0.
    pub indices: Option<Vec<u64>>,
}

/// The terms of the Eisenstein polynomials of degree n = ε·p^w.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub n: u64,
    pub p: u64,
    pub w: u32,
    /// The valuation of p; `None` in characteristic p.
    pub ramification: Option<u64>,
}

impl Terms {
    /// n·v(i choose p^s), which the term in x^i adds to its position at the point p^s of the polygon.
    fn rise(&self, i: u64, s: u32) -> Option<u64> {
        let (low, rest) = (self.p.pow(s), i.checked_sub(self.p.pow(s))?);
        let powers = std::iter::successors(Some(self.p), |power| power.checked_mul(self.p));
        let carries: u64 = powers.take_while(|&power| power <= i).map(|q| i / q - low / q - rest / q).sum();
        Some(if carries == 0 { 0 } else { self.n * carries * self.ramification? })
    }

    /// The heights of the polygon with these slopes at 1, p, …, p^w. The line of a side meets the vertical axis at
    /// n times the upper break.
    fn heights(&self, slopes: &[Rational]) -> Option<Vec<Rational>> {
        let mut heights = vec![Rational::from(0)];
        for slope in slopes {
            let axis = Rational::from(self.n) * (slope - Rational::from(1));
            heights.insert(0, &axis + (&heights[0] - &axis) / Rational::from(self.p));
        }
        (slopes.len() == self.w as usize).then_some(heights)
    }
}

/// The demands by position, as they are gathered. Each method fails if no polynomial meets them.
struct Template {
    terms: Terms,
    demands: Vec<Demand>,
}

impl Template {
    fn ask(&mut self, position: u64, demand: Demand) -> Option<()> {
        let own = self.demands.get_mut(position as usize)?;
        [Demand::Any, demand].contains(own).then(|| *own = demand)
    }

    /// No term lies below `height`, and if `is_reached` one lies there. The term in x^i is `rise(i)` above its
    /// position, and one that no digit changes is at `fixed`.
    fn bound(
        &mut self,
        (height, is_reached): (u64, bool),
        fixed: Option<u64>,
        rise: impl Fn(u64) -> Option<u64>,
    ) -> Option<()> {
        let n = self.terms.n;
        for i in 1..n.min(height) {
            let end = rise(i).map_or(0, |rise| height.saturating_sub(rise));
            (i..end).step_by(n as usize).try_for_each(|position| self.ask(position, Demand::Zero))?;
        }
        match fixed {
            Some(fixed) if fixed <= height => (fixed == height).then_some(()),
            _ if is_reached => self.ask(height.checked_sub(rise(height % n)?)?, Demand::NonZero),
            _ => Some(()),
        }
    }

    fn point(&mut self, s: u32, height: u64, is_vertex: bool) -> Option<()> {
        let terms = self.terms;
        self.bound((height, is_vertex), terms.rise(terms.n, s), |i| terms.rise(i, s))
    }

    fn polygon(&mut self, slopes: &[Rational]) -> Option<()> {
        let (heights, w) = (self.terms.heights(slopes)?, slopes.len());
        (1..w).try_for_each(|s| {
            let (numerator, denominator) = heights[s].numerator_and_denominator_ref();
            let (numerator, denominator) = (u64::try_from(numerator).ok()?, u64::try_from(denominator).ok()?);
            let is_vertex = slopes[w - s] != slopes[w - s - 1];
            (denominator == 1 || !is_vertex).then_some(())?;
            self.point(s as u32, numerator.div_ceil(denominator), is_vertex)
        })
    }

    /// i_k is the least of i_(k+1) + v_L(p) and the positions of the terms in x^i for which p^(k+1) does not divide i.
    fn indices(&mut self, indices: &[u64]) -> Option<()> {
        let Terms { n, p, ramification, .. } = self.terms;
        indices.windows(2).zip(1..).try_for_each(|(pair, k)| {
            let fixed = ramification.map(|v| pair[1].saturating_add(n * v));
            self.bound((pair[0], true), fixed, |i| (!i.is_multiple_of(p.pow(k))).then_some(0))
        })
    }
}

impl Family {
    /// Whether it asks anything.
    pub fn is_proper(&self) -> bool {
        self.slopes.is_some() || self.indices.is_some()
    }

    /// The j of a proper family, if it can have one in this degree.
    pub(super) fn j(&self, terms: Terms) -> Option<u64> {
        let of_slopes = self.slopes.as_ref().map(|slopes| u64::try_from(&terms.heights(slopes)?[0]).ok());
        let of_indices = (self.indices.as_ref()).map(|indices| {
            (indices.len() == terms.w as usize + 1 && indices.iter().rev().is_sorted()).then(|| indices[0])
        });
        of_slopes.into_iter().chain(of_indices).reduce(|a, b| a.filter(|_| a == b))?
    }

    /// The demands up to the position j, which must be its own; `None` if they contradict each other.
    pub(super) fn demands(&self, terms: Terms, j: u64) -> Option<Vec<Demand>> {
        let mut template = Template { terms, demands: vec![Demand::Any; j as usize + 1] };
        template.point(0, j, true)?;
        self.slopes.iter().try_for_each(|slopes| template.polygon(slopes))?;
        self.indices.iter().try_for_each(|indices| template.indices(indices))?;
        Some(template.demands)
    }
}
