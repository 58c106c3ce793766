//! Towers B\[y_1\]/(m_1)…\[y_h\]/(m_h) whose height is known only at run time.

use std::sync::Arc;

use crate::{Field, Natural, PolyOver, Quotient, Ring};

/// A tower of monic extensions of B. An element is the list of its coordinates on the monomials
/// y_1^i₁⋯y_h^iₕ, with i₁ running fastest. So an element of a lower level is one of every higher level.
#[derive(Clone, Debug)]
pub struct Tower<B: Ring> {
    base: B,
    degree: usize,
    top: Arc<Top<B>>,
}

#[derive(Debug)]
enum Top<B: Ring> {
    /// Height 0.
    Ground,
    /// Height 1, also as an extension of B itself, where elements need no regrouping.
    Simple(Quotient<Tower<B>>, Quotient<B>),
    Nested(Quotient<Tower<B>>),
}

impl<B: Ring> Tower<B> {
    /// The tower of height 0.
    pub fn new(base: B) -> Self {
        Tower { base, degree: 1, top: Arc::new(Top::Ground) }
    }

    /// This tower with one more level, for a monic `modulus` of positive degree.
    pub fn extend(&self, modulus: PolyOver<Self>) -> Self {
        let degree = self.degree * modulus.degree();
        let step = Quotient::new(self.clone(), modulus);
        let top = if self.degree == 1 {
            let flat = self.base.polys().map(step.modulus(), |c| self.base.polys().coeff(c, 0));
            Top::Simple(step, Quotient::new(self.base.clone(), flat))
        } else {
            Top::Nested(step)
        };
        Tower { base: self.base.clone(), degree, top: Arc::new(top) }
    }

    /// The ring B.
    pub fn base(&self) -> &B {
        &self.base
    }

    /// The degree over B.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The top level, as an extension of the tower below it; `None` at height 0.
    pub fn top(&self) -> Option<&Quotient<Self>> {
        match &*self.top {
            Top::Ground => None,
            Top::Simple(step, _) | Top::Nested(step) => Some(step),
        }
    }

    /// The levels from the bottom up, each as an extension of the tower below it.
    pub fn levels(&self) -> Vec<&Quotient<Self>> {
        let mut levels: Vec<_> = std::iter::successors(self.top(), |step| step.base().top()).collect();
        levels.reverse();
        levels
    }

    /// y_1, …, y_h.
    pub fn generators(&self) -> Vec<PolyOver<B>> {
        self.levels().iter().map(|step| step.base().join(&step.generator())).collect()
    }

    /// The image of an element of B.
    pub fn scalar(&self, c: B::Elem) -> PolyOver<B> {
        self.base.polys().constant(c)
    }

    /// An element of the level above this tower, as a polynomial over this tower.
    pub fn split(&self, a: &PolyOver<B>) -> PolyOver<Self> {
        self.polys()
            .poly(a.coeffs().chunks(self.degree).map(|c| self.base.polys().poly(c.to_vec())).collect())
    }

    /// The inverse of [`Self::split`].
    pub fn join(&self, f: &PolyOver<Self>) -> PolyOver<B> {
        let polys = self.base.polys();
        polys.poly(f.coeffs().iter().flat_map(|c| polys.padded(c.clone(), self.degree)).collect())
    }
}

impl<B: Ring> Ring for Tower<B> {
    type Elem = PolyOver<B>;

    crate::additive_group_of_polys!(base);

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        match &*self.top {
            Top::Simple(_, flat) => flat.mul(a, b),
            Top::Nested(step) if a.degree().min(b.degree()) > 0 => {
                let lower = step.base();
                lower.join(&step.mul(&lower.split(a), &lower.split(b)))
            }
            _ => self.base.polys().mul(a, b),
        }
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        match &*self.top {
            Top::Ground => Some(self.scalar(self.base.inv(a.leading()?)?)),
            Top::Simple(_, flat) => flat.inv(a),
            Top::Nested(step) => Some(step.base().join(&step.inv(&step.base().split(a))?)),
        }
    }

    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem], len: usize) -> Vec<Self::Elem> {
        match &*self.top {
            Top::Ground => self.base.polys().convolve_nested(a, b, len),
            Top::Simple(_, flat) => flat.convolve(a, b, len),
            Top::Nested(step) => {
                let lower = step.base();
                let [a, b] = [a, b].map(|list| list.iter().map(|c| lower.split(c)).collect::<Vec<_>>());
                step.convolve(&a, &b, len).iter().map(|c| lower.join(c)).collect()
            }
        }
    }
}

impl<B: Field> Field for Tower<B> {
    fn characteristic(&self) -> Natural {
        self.base.characteristic()
    }
}
