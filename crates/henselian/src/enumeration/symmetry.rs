//! What the Galois group G of the closure asks of a field L of degree N, long before G is computed.
//!
//! The closure has the degree |G|/N over L. The subfields of L are the block systems of G, and its automorphisms
//! are as many as the points that a stabilizer fixes.

use henselian_algebra::Natural;
use henselian_permutation::Label;
use malachite_base::num::arithmetic::traits::ModPow;

/// A side of the ramification polygon, whose slope is −`drop`/`length`.
#[derive(Clone, Copy)]
pub(super) struct Side {
    /// The abscissa of its higher end, which is the index of a subfield.
    pub start: u64,
    pub drop: u64,
    pub length: u64,
    /// The height of its higher end.
    pub height: u64,
}

/// Necessary conditions on a field.
#[derive(Clone, Debug, Default)]
pub(crate) struct Symmetry {
    pub galois: bool,
    /// This needs `galois` too.
    pub abelian: bool,
    /// The group is one of these. No label is no condition.
    pub labels: Vec<Label>,
}

fn closure_degree(label: &Label) -> u64 {
    label.order() / label.degree() as u64
}

impl Symmetry {
    /// Whether it asks anything.
    pub(super) fn is_proper(&self) -> bool {
        self.galois || !self.labels.is_empty()
    }

    /// The fewest automorphisms of a wanted field.
    pub(super) fn least_automorphisms(&self, degree: usize) -> usize {
        if self.galois { degree } else { self.labels.iter().map(Label::automorphisms).min().unwrap_or(1) }
    }

    /// What is left of it for the residue degree `f` and the ramification index `tame`·`wild`, over a residue field
    /// of `q` elements. The closure holds the `tame`-th roots of unity, and by class field theory so does K if L is abelian.
    pub(super) fn narrowed(&self, q: &Natural, f: usize, tame: usize, wild: usize) -> Option<Symmetry> {
        let modulus = Natural::from(tame);
        let has_roots =
            |degree: u64| tame == 1 || (q % &modulus).mod_pow(Natural::from(degree), &modulus) == 1u32;
        let fits = |label: &Label| {
            label.has_cyclic_action(f)
                && label.has_blocks_of(tame * wild)
                && label.has_blocks_of(wild)
                && has_roots(f as u64 * closure_degree(label))
        };
        let labels: Vec<_> = self.labels.iter().copied().filter(fits).collect();
        (labels.is_empty() == self.labels.is_empty() && (!self.abelian || has_roots(1)))
            .then_some(Symmetry { labels, ..*self })
    }

    /// Whether a label allows a field whose polygon has these `sides` among others, and whose automorphisms are
    /// at most `most`, or just so many if it `is_exact`. The denominator of a slope divides the ramification
    /// index of the closure over L.
    pub(super) fn admits(
        &self,
        sides: impl Iterator<Item = Side> + Clone,
        most: usize,
        is_exact: bool,
    ) -> bool {
        let fits = |label: &Label| {
            let fits_side = |side: Side| {
                label.has_blocks_of(side.start as usize)
                    && (side.drop % side.length * closure_degree(label)).is_multiple_of(side.length)
            };
            (label.automorphisms() == most || !is_exact && label.automorphisms() < most)
                && sides.clone().all(fits_side)
        };
        self.labels.is_empty() || self.labels.iter().any(fits)
    }

    /// The theorem of Hasse and Arf, in ramification index `e`: the upper breaks of an abelian field are integers.
    pub(super) fn admits_breaks(&self, mut sides: impl Iterator<Item = Side>, e: usize) -> bool {
        let is_integral = |side: Side| {
            (side.height * side.length + side.start * side.drop).is_multiple_of(side.length * e as u64)
        };
        !self.abelian || sides.all(is_integral)
    }
}
