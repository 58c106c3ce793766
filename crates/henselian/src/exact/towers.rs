//! Squarefree decomposition over k(t), and over towers on it or on Q, by Musser's algorithm.
//!
//! No irreducible polynomial divides all its derivatives: that by x, and those by the derivations
//! of the field. So the gcd of f with all of them lowers by 1 each multiplicity that is prime to
//! the characteristic, and keeps the others. What is left of those is a p-th power.

use henselian_algebra::{Field, IntoList, PolyOver, RationalFunctions, Ring, Tower};

use super::derivations::{derived, pth_root};
use super::reduction::has_squarefree_image;
use super::tower_gcd::gcd;
use super::{ExactField, Ground, Part};

impl<K: Field> ExactField for RationalFunctions<K>
where
    Self: Ground,
{
    fn squarefree_parts(&self, f: &PolyOver<Self>) -> Vec<Part<Self>> {
        if f.degree() > 0 && has_squarefree_image(self, f) {
            return vec![Part { poly: f.clone(), multiplicity: 1, inseparable_degree: 1 }];
        }
        let tower = Tower::new(self.clone());
        let lower = |Part { poly, multiplicity, inseparable_degree }| {
            let poly = self.polys().map(&poly, |c| self.polys().coeff(c, 0));
            Part { poly, multiplicity, inseparable_degree }
        };
        decompose(&tower, tower.polys().map(f, |c| tower.scalar(c.clone()))).into_iter().map(lower).list()
    }
}

impl<B: Ground> ExactField for Tower<B> {
    fn squarefree_parts(&self, f: &PolyOver<Self>) -> Vec<Part<Self>> {
        let floor = self.floor_of(f.coeffs());
        if f.degree() > 0 && has_squarefree_image(floor, f) {
            return vec![Part { poly: f.clone(), multiplicity: 1, inseparable_degree: 1 }];
        }
        // A squarefree polynomial can become a power only in an inseparable extension.
        decompose(if self.characteristic() == 0u32 { floor } else { self }, f.clone())
    }
}

fn decompose<B: Ground>(tower: &Tower<B>, mut f: PolyOver<Tower<B>>) -> Vec<Part<Tower<B>>> {
    let polys = tower.polys();
    let p = usize::try_from(&tower.characteristic()).ok().filter(|&p| p > 0).unwrap_or(usize::MAX);
    let (mut parts, mut scale) = (Vec::new(), 1);
    while f.degree() > 0 {
        let (mut repeated, [mut distinct, _]) = gcd(tower, &f, &polys.derivative(&f));
        if const { !B::CONTAINS_Q } && repeated.degree() >= p {
            for image in derived(tower, &f) {
                let (common, [dropped, _]) = gcd(tower, &repeated, &image);
                (repeated, distinct) = (common, polys.mul(&distinct, &dropped));
            }
        }
        for multiplicity in (scale..).step_by(scale) {
            if distinct.degree() == 0 {
                break;
            }
            let (common, [part, rest]) = gcd(tower, &distinct, &repeated);
            (distinct, repeated) = (common, rest);
            split_inseparable(tower, part, p, multiplicity, &mut parts);
        }
        if B::CONTAINS_Q || repeated.degree() == 0 {
            break;
        }
        (f, scale) = (pth_root(tower, &repeated, p), scale * p);
    }
    parts
}

/// Sorts the factors of a squarefree `f` by their inseparable degree.
fn split_inseparable<B: Ground>(
    tower: &Tower<B>,
    mut f: PolyOver<Tower<B>>,
    p: usize,
    multiplicity: usize,
    parts: &mut Vec<Part<Tower<B>>>,
) {
    let (polys, mut inseparable_degree) = (tower.polys(), 1);
    while const { !B::CONTAINS_Q } && f.degree() >= p {
        let (inseparable, [separable, _]) = gcd(tower, &f, &polys.derivative(&f));
        if separable.degree() > 0 {
            parts.push(Part {
                poly: polys.inflate(&separable, inseparable_degree),
                multiplicity,
                inseparable_degree,
            });
        }
        (f, inseparable_degree) = (polys.deflate(&inseparable, p), inseparable_degree * p);
    }
    if f.degree() > 0 {
        parts.push(Part { poly: polys.inflate(&f, inseparable_degree), multiplicity, inseparable_degree });
    }
}
