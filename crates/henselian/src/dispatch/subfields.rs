//! The subfields of an extension of a local or a finite field.

use henselian_algebra::{IntoList, PolyOver, Ring};

use super::base::Typed;
use super::finite_tower::FiniteTower;
use super::handles::{AnySubfields, PolyHandle};
use super::subfields_answer::{Between, Extent, Lattice};
use super::tower::{LocalTower, NamedGround};
use crate::enumeration::FiniteGround;
use crate::{Error, Result, finite, syntax};

impl<F: NamedGround + FiniteGround> AnySubfields for LocalTower<F> {
    fn subfield_lattice(&self, _: &PolyHandle, _: Option<u64>) -> Result<Lattice<PolyHandle>> {
        Err(Error::invalid("this is not built yet"))
    }
}

/// There is one subfield for each divisor of the degree.
impl AnySubfields for FiniteTower {
    fn subfield_lattice(&self, f: &PolyHandle, precision: Option<u64>) -> Result<Lattice<PolyHandle>> {
        if precision.is_some() {
            return Err(Error::invalid("a precision needs a local field such as Q_3"));
        }
        let input = Typed::new(self.clone()).adopt(f)?;
        let (modulus, n) = (self.polys().monic(&input.poly), input.poly.degree());
        self.check_degree(n)?;
        self.check_irreducible(&modulus, &input.variable)?;
        let (top, flattening) = self.extended(&input.variable, &modulus);
        let extent = |degree| Extent { degree, e: 1, f: degree, disc_exponent: 0 };
        let degrees = (2..n).filter(|degree| n % degree == 0).list();
        let between = |&degree: &usize| {
            let poly: PolyOver<Self> = finite::default_modulus_over(&self.flat, degree);
            let raised = top.polys().map(&poly, |c| flattening.flatten(std::slice::from_ref(c)));
            let roots = finite::roots(&top.flat, &raised);
            let embeddings = roots.iter().map(|(root, _)| self.polys().poly(flattening.unflatten(root)));
            Between {
                embedding: input.polynomial(embeddings.min().expect("the subfield splits its polynomial")),
                poly: input.field.polynomial(poly, &syntax::free_name(self, "x")),
                canonical: true,
                extent: extent(degree),
                precision: None,
                contains: (0..degrees.len())
                    .filter(|&i| degrees[i] < degree && degree % degrees[i] == 0)
                    .list(),
            }
        };
        Ok(Lattice { top: extent(n), subfields: degrees.iter().map(between).list() })
    }
}
