//! A local field with a finite residue field: its standard form, and its description.

use std::sync::Arc;

use henselian_algebra::Zn;

use super::listing::AnyExtensions;
use super::tower::{AnyTower, LocalTower, NamedGround};
use crate::local::{
    self, Embedding, ExtensionField, LaurentField, LocalFactor, LocalField, LocalRing, Over, PadicField,
    TowerGround,
};
use crate::tables::{self, FiniteGround, Inertia};
use crate::text::{self, Expression};
use crate::{Description, Element, Error, FieldMap, Polynomial, Result, SCHEMA};

pub(in crate::api) trait AnyFiniteTower: AnyExtensions {
    fn teichmuller(&self, residue: &Element, digits: u64) -> Result<Element>;
    /// Describes this field over its base.
    fn describe(&self) -> Result<Description>;
    /// Describes the extension of this field by a root of `f`.
    fn describe_extension(&self, f: &Polynomial) -> Result<Description>;
    fn standard_form(&self) -> Result<(FieldMap, FieldMap)>;
}

macro_rules! finite_grounds {
    ($($ground:ty),*) => {$(
        impl NamedGround for $ground {
            fn finite(tower: &LocalTower<Self>) -> Option<&dyn AnyFiniteTower> {
                Some(tower)
            }

            fn field_of(tower: &LocalTower<Self>, g: &Over<Self>, factor: &LocalFactor<ExtensionField<Self>>) -> Result<ExtensionField<Self>> {
                Ok(tower.standard(g, factor)?.top.field)
            }
        }
    )*};
}

finite_grounds!(PadicField, LaurentField<Zn>);

/// An extension as `top` = `inertia`\[w\]/(`eisenstein`), where `inertia` is defined by `unramified`.
pub(super) struct Standard<F: TowerGround> {
    unramified: Over<F>,
    inertia: LocalTower<F>,
    eisenstein: Over<F>,
    pub top: LocalTower<F>,
    /// The polynomial under which it is listed.
    poly: Option<Over<F>>,
}

impl<F: NamedGround + FiniteGround> LocalTower<F> {
    /// The standard form of the extension by the monic irreducible `g`, which `factor` describes.
    pub fn standard(&self, g: &Over<F>, factor: &LocalFactor<ExtensionField<F>>) -> Result<Standard<F>> {
        let inertia = Arc::new(Inertia::new(&self.field, factor.f, &self.free_name("z"))?);
        let eisenstein = local::eisenstein(&inertia.field, g)?;
        let listed =
            factor.disc_exponent.and_then(|exponent| tables::canonical(&inertia, &eisenstein, exponent));
        let (poly, eisenstein) =
            listed.map_or((None, eisenstein), |class| (Some(class.poly), class.eisenstein));
        let middle = self.above(inertia.field.clone());
        let top = match factor.e {
            1 => middle.clone(),
            _ => middle.above(middle.field.adjoin(&eisenstein, &middle.free_name("w"))?),
        };
        Ok(Standard { unramified: inertia.unramified.clone(), inertia: middle, eisenstein, top, poly })
    }

    fn description(
        &self,
        name: String,
        g: &Over<F>,
        factor: &LocalFactor<ExtensionField<F>>,
    ) -> Result<Description> {
        let Standard { unramified, inertia, eisenstein, top, poly } = self.standard(g, factor)?;
        let automorphisms = local::roots(&top.field, g, 1)?.len();
        Ok(Description {
            schema: SCHEMA,
            field: name,
            base: self.typed().field(),
            degree: g.degree(),
            e: factor.e,
            f: factor.f,
            disc_exponent: factor.disc_exponent,
            ramification_polygon: local::ramification_polygon(&inertia.field, &eisenstein),
            poly: poly.map(|poly| self.typed().polynomial(poly, &self.free_name("x"))),
            unramified: self.typed().polynomial(unramified, &self.free_name("z")),
            eisenstein: inertia.typed().polynomial(eisenstein, &self.free_name("x")),
            automorphisms,
            galois: automorphisms == g.degree(),
        })
    }
}

impl<F: NamedGround + FiniteGround> AnyFiniteTower for LocalTower<F> {
    fn teichmuller(&self, residue: &Element, digits: u64) -> Result<Element> {
        let (ring, expected) =
            (local::ring_within_limits(self.field.ring(), digits, 1)?, self.residue_field()?);
        if residue.field() != expected {
            return Err(Error::invalid(format!("expected an element of the residue field, {expected}")));
        }
        let residue = residue.to_string();
        let residue = text::evaluate(
            ring.residue_field().base(),
            &Expression::parse(&residue)?,
            &self.residue_name(),
            None,
        )?;
        Ok(self.typed().element(self.field.representative(
            &local::teichmuller(&ring, &residue),
            0,
            digits as i64,
        )))
    }

    fn describe(&self) -> Result<Description> {
        let (g, factor) = self.base().defining(&self.primitive().poly, "")?;
        self.base().description(self.name.to_string(), &g, &factor)
    }

    fn describe_extension(&self, f: &Polynomial) -> Result<Description> {
        let (g, factor) = self.defining_input(f)?;
        let name = format!(
            "{}[{}]/({})",
            self.name,
            f.variable(),
            text::polynomial_text(self.field.exact(), &g, f.variable())
        );
        self.description(name, &g, &factor)
    }

    fn standard_form(&self) -> Result<(FieldMap, FieldMap)> {
        let primitive = self.primitive();
        let (g, factor) = self.base().defining(&primitive.poly, "")?;
        let standard = self.base().standard(&g, &factor)?.top;
        let forward = Embedding::all(&primitive, &standard.field)?.swap_remove(0);
        let backward = standard.map_to(self, forward.inverse()?);
        Ok((self.map_to(&standard, forward), backward))
    }
}
