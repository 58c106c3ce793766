//! The rings k\[t\]/t^N, over any field.

use henselian_algebra::{Field, PolyOver, Ring};

use crate::local::{Truncated, lift_root};

/// k\[t\]/t^N.
#[derive(Clone, Debug)]
pub(crate) struct Series<K, R = ()> {
    pub constants: K,
    /// The constants as a residue field, where the ring is a [`LocalRing`](crate::local::LocalRing).
    pub(super) residue_field: R,
    len: usize,
}

pub(crate) trait Payload: Clone + std::fmt::Debug + Send + Sync + 'static {}

impl<R: Clone + std::fmt::Debug + Send + Sync + 'static> Payload for R {}

impl<K: Field, R: Payload> Series<K, R> {
    /// The ring at precision 1.
    pub fn new(constants: K, residue_field: R) -> Self {
        Series { constants, residue_field, len: 1 }
    }

    /// The root of `f` whose constant term is `start`, a simple root modulo t.
    pub fn root(&self, f: &PolyOver<Self>, start: K::Elem) -> PolyOver<K> {
        lift_root(self, f, self.constants.polys().constant(start), 1)
    }

    pub(super) fn order(&self, a: &PolyOver<K>) -> Option<usize> {
        self.constants.polys().order(a)
    }

    /// t^offset times the series with these terms.
    fn series(&self, offset: usize, terms: &[K::Elem]) -> PolyOver<K> {
        let terms = &terms[..terms.len().min(self.len.saturating_sub(offset))];
        self.constants.polys().with_offset(offset, terms)
    }

    /// `sum += a·b`, on the terms between each factor's order and the precision.
    fn add_product(&self, sum: &mut Vec<K::Elem>, a: &PolyOver<K>, b: &PolyOver<K>) {
        let (Some(i), Some(j)) = (self.order(a), self.order(b)) else { return };
        let Some(room @ 1..) = self.len.checked_sub(i + j) else { return };
        let [a, b] = [&a.coeffs()[i..], &b.coeffs()[j..]].map(|terms| &terms[..terms.len().min(room)]);
        let len = room.min(a.len() + b.len() - 1);
        sum.resize(sum.len().max(i + j + len), self.constants.zero());
        let target = &mut sum[i + j..];
        match (a, b) {
            ([scalar], terms) | (terms, [scalar]) => self.constants.add_scaled(target, terms, scalar),
            _ => {
                let product = self.constants.convolve(a, b, len);
                target.iter_mut().zip(&product).for_each(|(x, y)| self.constants.add_assign(x, y));
            }
        }
    }
}

impl<K: Field, R: Payload> Ring for Series<K, R> {
    type Elem = PolyOver<K>;

    henselian_algebra::additive_group_of_polys!(constants);

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.dot(std::slice::from_ref(a), std::slice::from_ref(b))
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        (self.order(a) == Some(0)).then(|| self.constants.polys().inv_series(a, self.len))
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = Vec::new();
        a.iter().zip(b).for_each(|(x, y)| self.add_product(&mut sum, x, y));
        self.constants.polys().poly(sum)
    }

    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem], len: usize) -> Vec<Self::Elem> {
        self.constants.polys().convolve_series(a, b, len, self.len)
    }

    fn newton_division_from(&self) -> usize {
        henselian_algebra::tuning::NESTED_NEWTON_DIVISION
    }
}

impl<K: Field, R: Payload> Truncated for Series<K, R> {
    fn precision(&self) -> u64 {
        self.len as u64
    }

    fn at(&self, precision: u64) -> Self {
        Series { len: precision as usize, ..self.clone() }
    }

    fn reduce(&self, a: &Self::Elem) -> Self::Elem {
        self.series(0, a.coeffs())
    }

    fn valuation(&self, a: &Self::Elem) -> u64 {
        self.order(a).unwrap_or(self.len) as u64
    }

    fn shift_up(&self, a: &Self::Elem, k: u64) -> Self::Elem {
        self.series(k as usize, a.coeffs())
    }

    fn shift_down(&self, a: &Self::Elem, k: u64) -> Self::Elem {
        self.series(0, a.coeffs().get(k as usize..).unwrap_or_default())
    }
}
