//! A local field with a finite residue field: its standard form, and its description.

use std::sync::Arc;

use henselian_algebra::{IntoList, Ring, Zn};

use super::answers::{Profile, SeparableProfile};
use super::handles::{AnyFiniteTower, FieldHandle, Map, PolyHandle};
use super::tower::{LocalTower, NamedGround};
use crate::Result;
use crate::enumeration::{self, FiniteGround, Inertia};
use crate::galois::invariants::{self, Ramification};
use crate::local::{
    self, Embedding, ExtensionField, LaurentField, LocalFactor, LocalField, Over, PadicField, Request,
};
use crate::syntax::{self, Form};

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

/// An extension as `top` = `inertia`\[w\]/(`eisenstein`), where `inertia` is defined by the polynomial in `unramified`.
pub(super) struct Standard<F: FiniteGround> {
    unramified: Arc<Inertia<F>>,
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
            factor.disc_exponent.and_then(|exponent| enumeration::canonical(&inertia, &eisenstein, exponent));
        let (poly, eisenstein) =
            listed.map_or((None, eisenstein), |class| (Some(class.poly), class.eisenstein));
        let middle = self.above(inertia.field.clone());
        let top = match factor.e {
            1 => middle.clone(),
            _ => middle.above(middle.field.adjoin(&eisenstein, &middle.free_name("w"))?),
        };
        Ok(Standard { unramified: inertia, inertia: middle, eisenstein, top, poly })
    }

    /// The listed polynomial of the splitting field of a separable quadratic `g`, which is x for this field.
    fn quadratic_field(&self, g: &Over<F>) -> Result<Over<F>> {
        let factor = local::factor(&self.field, g, Request::default())?.swap_remove(0);
        if factor.poly.degree() == 1 {
            return Ok(self.field.exact().polys().x());
        }
        let Standard { poly, eisenstein, .. } = self.standard(g, &factor)?;
        Ok(poly.unwrap_or(eisenstein))
    }

    fn profile(
        &self,
        name: String,
        g: &Over<F>,
        factor: &LocalFactor<ExtensionField<F>>,
    ) -> Result<Profile<PolyHandle>> {
        let Standard { unramified, inertia, eisenstein, top, poly } = self.standard(g, factor)?;
        let automorphisms = local::roots(&top.field, g, 1)?.len();
        let ramification_polygon = local::ramification_polygon(&inertia.field, &eisenstein);
        let separable = |_| {
            let ramification = Ramification::new(&inertia.field, &eisenstein, &ramification_polygon);
            let (residuals, variable) = (ramification.residual_polynomials.into_iter(), self.free_name("y"));
            let root = self.quadratic_field(&invariants::discriminant_root(&unramified, &eisenstein)?)?;
            Ok(SeparableProfile {
                visible_slopes: ramification.slopes,
                indices_of_inseparability: ramification.indices_of_inseparability,
                residual_polynomials: residuals
                    .map(|poly| inertia.typed().polynomial(poly, &variable))
                    .list(),
                associated_inertia: ramification.associated_inertia,
                discriminant_root: self.typed().polynomial(root, &self.free_name("x")),
            })
        };
        Ok(Profile {
            separable: factor.disc_exponent.map(separable).transpose()?,
            roots_of_unity: Some(invariants::roots_of_unity(&top.field)?.into()),
            name,
            e: factor.e,
            f: factor.f,
            disc_exponent: factor.disc_exponent,
            ramification_polygon,
            poly: poly.map(|poly| self.typed().polynomial(poly, &self.free_name("x"))),
            unramified: self.typed().polynomial(unramified.unramified.clone(), &self.free_name("z")),
            eisenstein: inertia.typed().polynomial(eisenstein, &self.free_name("x")),
            automorphisms,
        })
    }
}

impl<F: NamedGround + FiniteGround> AnyFiniteTower for LocalTower<F> {
    fn teichmuller(&self, residue: &Form, digits: u64) -> Result<PolyHandle> {
        let (ring, residue) =
            (local::ring_within_limits(self.field.ring(), digits, 1)?, self.read_residue(residue));
        Ok(self.typed().element(self.field.representative(
            &local::teichmuller(&ring, &residue),
            0,
            digits as i64,
        )))
    }

    fn describe(&self) -> Result<Profile<PolyHandle>> {
        let (g, factor) = self.base().defining(&self.primitive().local_poly()?, "")?;
        self.base().profile(self.name.to_string(), &g, &factor)
    }

    fn describe_extension(&self, f: &PolyHandle) -> Result<Profile<PolyHandle>> {
        let (g, factor) = self.defining_input(f)?;
        let name = format!(
            "{}[{}]/({})",
            self.name,
            f.variable(),
            syntax::polynomial_text(self.field.exact(), &g, f.variable())
        );
        self.profile(name, &g, &factor)
    }

    fn standard_form(&self) -> Result<(FieldHandle, Map, Map)> {
        let primitive = self.primitive();
        let (g, factor) = self.base().defining(&primitive.local_poly()?, "")?;
        let standard = self.base().standard(&g, &factor)?.top;
        let forward = Embedding::all(&primitive, &standard.field)?.swap_remove(0);
        let backward = standard.map_to(self, forward.inverse()?);
        Ok((standard.typed().field(), self.map_to(&standard, forward), backward))
    }
}
