//! Towers B\[y_1\]/(m_1)…\[y_h\]/(m_h) whose height is known only at run time.

use std::sync::Arc;

use crate::poly::images;
use crate::{Field, Natural, PolyOver, Quotient, Ring};

/// A tower of monic extensions of B. An element is the list of its coordinates on the monomials
/// y_1^i₁⋯y_h^iₕ, with i₁ running fastest. So an element of a lower level is one of every higher level.
#[derive(Clone, Debug)]
pub struct Tower<B: Ring> {
    base: B,
    degree: usize,
    top: Arc<Top<B>>,
    /// The name of the last generator, where it is ever written.
    name: Option<Arc<str>>,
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
        Tower { base, degree: 1, top: Arc::new(Top::Ground), name: None }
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
        Tower { base: self.base.clone(), degree, top: Arc::new(top), name: None }
    }

    /// This tower with a name for its last generator.
    pub fn named(self, name: &str) -> Self {
        Tower { name: Some(name.into()), ..self }
    }

    /// The name of the last generator, which is empty if it was given none.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or_default()
    }

    /// This tower and those below it, from the top down to height 0.
    pub fn floors(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |tower| Some(tower.top()?.base()))
    }

    /// The lowest tower that holds all of `elements`.
    pub fn floor_of(&self, elements: &[PolyOver<B>]) -> &Self {
        let len = elements.iter().map(|a| a.coeffs().len()).max().unwrap_or(0);
        self.floors().take_while(|tower| tower.degree >= len).last().unwrap_or(self)
    }

    /// The same tower over another ring, unless a coordinate of a modulus has no `image`.
    pub fn map<C: Ring>(&self, base: C, image: impl Fn(&B::Elem) -> Option<C::Elem>) -> Option<Tower<C>> {
        let mut lower = Tower::new(base);
        for level in self.levels() {
            let modulus =
                lower.polys().try_map(level.modulus(), |c| lower.base.polys().try_map(c, &image))?;
            lower = lower.extend(modulus);
        }
        Some(lower)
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
        let Some(top) = self.top() else { return Vec::new() };
        let mut levels = top.base().levels();
        levels.push(top);
        levels
    }

    /// y_1, …, y_h.
    pub fn generators(&self) -> Vec<PolyOver<B>> {
        images(&self.levels(), |step| step.base().join(&step.generator()))
    }

    /// The image of an element of B.
    pub fn scalar(&self, c: B::Elem) -> PolyOver<B> {
        self.base.polys().constant(c)
    }

    /// An element of the level above this tower, as a polynomial over this tower.
    pub fn split(&self, a: &PolyOver<B>) -> PolyOver<Self> {
        self.base.polys().split(a, self.degree)
    }

    /// The norm of `a` down to the level below, for a tower of fields of positive height.
    pub fn norm(&self, a: &PolyOver<B>) -> Option<PolyOver<B>> {
        let (top, lower) = (self.top()?, self.top()?.base());
        Some(lower.polys().resultant(top.modulus(), &lower.split(a)))
    }

    /// The trace of `a` down to the level below: the top coordinate of a·m′, by Euler's formula.
    pub fn trace(&self, a: &PolyOver<B>) -> Option<PolyOver<B>> {
        let (top, lower) = (self.top()?, self.top()?.base());
        let product = top.mul(&lower.split(a), &lower.polys().derivative(top.modulus()));
        Some(lower.polys().coeff(&product, top.degree() - 1))
    }

    /// The inverse of [`Self::split`].
    pub fn join(&self, f: &PolyOver<Self>) -> PolyOver<B> {
        self.base.polys().join(f.coeffs(), self.degree)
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
                let split = &|c: &Self::Elem| lower.split(c);
                images(&step.convolve(&images(a, split), &images(b, split), len), |c| lower.join(c))
            }
        }
    }

    /// That of B, if the coefficients lie there.
    fn quick_gcd(&self, f: &[Self::Elem], g: &[Self::Elem]) -> Option<Vec<Self::Elem>> {
        f.iter().chain(g).all(|c| c.degree() == 0).then_some(())?;
        let [f, g] = [f, g].map(|list| images(list, |c| self.base.polys().coeff(c, 0)));
        Some(images(&self.base.quick_gcd(&f, &g)?, |c| self.scalar(c.clone())))
    }
}

impl<B: Field> Field for Tower<B> {
    fn characteristic(&self) -> Natural {
        self.base.characteristic()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Kit;
    use crate::{FiniteField, Rationals, ZnWord};

    #[test]
    fn axioms_and_hooks_at_each_height() {
        let mut tower = Tower::new(ZnWord::new(101));
        for degree in [1, 3, 1, 2, 2] {
            let sample = |tower: &Tower<ZnWord>, rng: &mut _| {
                tower.base.polys().poly((0..tower.degree).map(|_| tower.base.random(rng)).collect())
            };
            let mut kit = Kit::new(tower.clone(), sample);
            kit.check(&[1, 2, 7]);
            tower = tower.extend(kit.monic(degree));
        }
    }

    #[test]
    fn norms_and_traces_in_a_biquadratic_field() {
        let ground = Tower::new(Rationals);
        let lower = ground.extend(ground.polys().small(&[-2, 0, 1]));
        let tower = lower.extend(lower.polys().small(&[-3, 0, 1]));
        let element = |coordinates| Rationals.polys().small(coordinates);
        // 1 + √2 + √3 has the conjugate 1 + √2 − √3.
        assert_eq!(tower.norm(&element(&[1, 1, 1])), Some(element(&[0, 2])));
        assert_eq!(tower.trace(&element(&[1, 1, 1])), Some(element(&[2, 2])));
        assert_eq!(tower.norm(&element(&[5])), Some(element(&[25])));
        assert_eq!(ground.norm(&element(&[5])), None);
    }
}
