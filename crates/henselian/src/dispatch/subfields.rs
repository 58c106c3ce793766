//! The subfields of an extension of a local or a finite field.

use henselian_algebra::{IntoList, PolyOver, Ring};
use malachite_base::num::factorization::traits::IsPrime;

use super::base::Typed;
use super::finite_tower::FiniteTower;
use super::handles::{AnySubfields, PolyHandle};
use super::subfields_answer::{Between, Extent, Lattice};
use super::tower::{LocalTower, NamedGround};
use crate::enumeration::FiniteGround;
use crate::error::abridged;
use crate::galois::subfields::{self, Expansion};
use crate::local::{DEFAULT_PRECISION, Inexact};
use crate::{Error, Result, finite, syntax};

impl<F: NamedGround + FiniteGround> AnySubfields for LocalTower<F> {
    fn subfield_lattice(&self, f: &PolyHandle, digits: Option<u64>) -> Result<Lattice<PolyHandle>> {
        let ((g, factor), input) = (self.defining_input(f)?, self.typed().adopt(f)?);
        let Some(disc_exponent) = factor.disc_exponent else {
            return Err(Error::invalid(format!(
                "subfields are found in separable extensions, and this polynomial is inseparable over {}",
                abridged(&self.name)
            )));
        };
        let extent = |e, f, disc_exponent| Extent { degree: e * f, e, f, disc_exponent };
        let whole = extent(factor.e, factor.f, disc_exponent);
        if whole.degree == 1 || whole.degree.is_prime() {
            return Ok(Lattice { top: whole, subfields: Vec::new() });
        }
        let top = self.field.adjoin(&g, &input.variable)?;
        let stated = Inexact { centre: input.poly.clone(), known: input.known.clone() };
        let expansion = Expansion::new(&self.field, &top, &stated, &factor)?;
        let found = subfields::subfields(&self.field, &top, (factor.e, factor.f, disc_exponent))?;
        let mut subfields = Vec::new();
        for field in found.fields {
            let model = &found.models[field.model];
            let (embedding, precision) =
                expansion.of(model, &field.root, digits.unwrap_or(DEFAULT_PRECISION))?;
            subfields.push(Between {
                poly: input.field.polynomial(model.poly.clone(), &self.free_name("x")),
                canonical: model.is_canonical,
                extent: extent(model.e, model.f, model.disc_exponent),
                embedding: input.polynomial(embedding),
                precision: Some(precision),
                contains: field.contains,
            });
        }
        Ok(Lattice { top: whole, subfields })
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
