//! A local field as a tower over Q_p or F_p((t)): its extensions, its structure and its elements.

use std::sync::Arc;

use henselian_algebra::{Field as _, Natural, Ring, Zn, ZnWord};

use super::listing::AnyExtensions;
use super::local::Local;
use super::{DEFAULT_GENERATOR, Input, Typed, not_a_field};
use crate::local::{
    self, Embedding, Exact, ExtensionField, LaurentField, LocalFactor, LocalField, LocalRing, Over,
    PadicField, Primitive, Request, TowerGround,
};
use crate::tables::{self, FiniteGround, Inertia};
use crate::text::{self, Expression, Notation, abridged};
use crate::{Description, Element, Error, Field, FieldMap, Polynomial, Result, SCHEMA};

/// What only a local field can do. Arguments are over a field of the same name.
pub(in crate::api) trait AnyTower: AnyExtensions + Send + Sync {
    fn name(&self) -> &str;
    fn extend(&self, generator: &str, modulus: &Expression) -> Result<Field>;
    fn below(&self) -> Option<Field>;
    fn uniformizer(&self) -> Element;
    fn residue_field(&self) -> Result<Field>;

    fn valuation(&self, a: &Element) -> Result<Option<i64>>;
    fn truncate(&self, a: &Element, digits: i64) -> Result<Element>;
    fn residue(&self, a: &Element) -> Result<Element>;
    fn teichmuller(&self, residue: &Element, digits: u64) -> Result<Element>;
    fn norm(&self, a: &Element) -> Result<Element>;
    fn trace(&self, a: &Element) -> Result<Element>;

    /// Describes this field over its base.
    fn describe(&self) -> Result<Description>;
    /// Describes the extension of this field by a root of `f`.
    fn describe_extension(&self, f: &Polynomial) -> Result<Description>;
    fn is_isomorphic(&self, f: &Polynomial, g: &Polynomial) -> Result<bool>;
    fn automorphisms(&self) -> Result<Vec<FieldMap>>;
    fn standard_form(&self) -> Result<(FieldMap, FieldMap)>;
}

/// A ground field with a finite residue field and a notation.
pub(super) trait NamedGround: FiniteGround<Exact: Notation> {}

impl<F: FiniteGround<Exact: Notation>> NamedGround for F {}

/// A local field with its name, and the fields under it.
#[derive(Clone)]
pub(super) struct LocalTower<F: TowerGround> {
    pub field: ExtensionField<F>,
    name: Arc<str>,
    /// The field that the last generator extends; `None` for Q_p and F_q((t)).
    below: Option<Arc<Self>>,
}

/// An extension as `top` = `inertia`\[w\]/(`eisenstein`), where `inertia` is defined by `unramified`.
pub(super) struct Standard<F: TowerGround> {
    unramified: Over<F>,
    inertia: LocalTower<F>,
    eisenstein: Over<F>,
    pub top: LocalTower<F>,
    /// The polynomial under which it is listed.
    poly: Option<Over<F>>,
}

/// The unramified extension of Q_p of this degree.
pub(super) fn padic(p: Natural, degree: usize) -> Result<Field> {
    let (name, ground) = (format!("Q_{p}").into(), PadicField::new(p));
    let tower = LocalTower { field: ExtensionField::new(ground.clone()), name, below: None };
    if degree == 1 {
        return Ok(Typed::new(Local::new(ground, Arc::new(tower))).field());
    }
    Ok(tower.above(tower.field.unramified_extension(degree, DEFAULT_GENERATOR)?.1).typed().field())
}

/// The Laurent series in `variable` over the field `constants`, which `steps` build from `prime`.
/// Each step is a generator and the text of its defining polynomial.
pub(super) fn laurent(prime: &Zn, constants: &str, steps: &[(&str, &str)], variable: &str) -> Result<Field> {
    let mut field = ExtensionField::new(LaurentField::new(prime.clone(), variable));
    for (generator, modulus) in steps {
        let modulus = text::evaluate(field.exact(), &Expression::parse(modulus)?, generator, None)?;
        field = field.adjoin(&modulus, generator)?;
    }
    let tower = LocalTower { field, name: format!("{constants}(({variable}))").into(), below: None };
    Ok(match prime.as_word().filter(|_| steps.is_empty()) {
        Some(&words) => {
            Typed::new(Local::new(LaurentField::<ZnWord>::new(words, variable), Arc::new(tower))).field()
        }
        None => tower.typed().field(),
    })
}

impl<F: NamedGround> LocalTower<F> {
    pub fn typed(&self) -> Typed<Local<ExtensionField<F>>> {
        Typed::new(Local::new(self.field.clone(), Arc::new(self.clone())))
    }

    /// Names a `field` that has one more level than this one, or is this one.
    pub fn above(&self, field: ExtensionField<F>) -> Self {
        let (tower, own) = (field.exact(), self.field.exact());
        let Some(top) = tower.top().filter(|_| tower.floors().count() > own.floors().count()) else {
            return self.clone();
        };
        let name = format!(
            "{}[{}]/({})",
            self.name,
            tower.name(),
            text::polynomial_text(own, top.modulus(), tower.name())
        );
        LocalTower { field, name: name.into(), below: Some(Arc::new(self.clone())) }
    }

    /// Q_p or F_q((t)).
    fn base(&self) -> &Self {
        self.below.as_deref().map_or(self, Self::base)
    }

    /// The first of `letter`, `letter`1, `letter`2, … that is not a generator.
    pub fn free_name(&self, letter: &str) -> String {
        let names = std::iter::once(letter.to_owned()).chain((1..).map(|i| format!("{letter}{i}")));
        names
            .into_iter()
            .find(|name| self.field.exact().generator(name).is_none())
            .expect("the names have no end")
    }

    /// `g` made monic, and the invariants of the field that it defines. It must be irreducible.
    fn defining(&self, g: &Over<F>, variable: &str) -> Result<(Over<F>, LocalFactor<ExtensionField<F>>)> {
        let (exact, shown) =
            (self.field.exact(), |f: &Over<F>| text::polynomial_text(self.field.exact(), f, variable));
        self.field.check_degree(g.degree())?;
        let mut factors =
            if g.is_zero() { Vec::new() } else { local::factor(&self.field, g, Request::default())? };
        if matches!(factors[..], [LocalFactor { multiplicity: 1, .. }]) {
            return Ok((exact.polys().monic(g), factors.remove(0)));
        }
        let uniformizer = self.typed().field();
        let approximate = |factor: &LocalFactor<_>| {
            (
                format!("{} + {}", shown(&factor.poly), uniformizer.big_o(factor.precision)),
                factor.multiplicity,
            )
        };
        Err(not_a_field(&self.name, &shown(g), factors.iter().map(approximate)))
    }

    /// As [`Self::defining`]. Of inexact input, a certificate must show that the field is determined.
    pub fn defining_input(&self, f: &Polynomial) -> Result<(Over<F>, LocalFactor<ExtensionField<F>>)> {
        let input: Input<_> = self.typed().adopt(f)?;
        if let Some(inexact) = input.inexact() {
            inexact.factor(&self.field, Request { certificate: true, ..Request::default() })?;
        }
        self.defining(&input.poly, &input.variable)
    }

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

    fn primitive(&self) -> Arc<Primitive<F>> {
        Arc::new(Primitive::new(&self.field, &self.base().field))
    }

    fn map_to(&self, target: &Self, embedding: Embedding<F>) -> FieldMap {
        let (source, target) = (self.typed(), target.typed());
        FieldMap::new(source.field(), target.field(), move |a, digits| {
            Ok(target.element(embedding.apply(&source.value(a)?, digits)?))
        })
    }

    /// An element of the field below, from the norm or the trace of the top level.
    fn descend(&self, value: Option<Exact<ExtensionField<F>>>) -> Result<Element> {
        match self.below.as_ref().zip(value) {
            Some((below, value)) => Ok(below.typed().element(value)),
            None => Err(Error::invalid(format!("{} extends no other local field", abridged(&self.name)))),
        }
    }

    /// The name of the generator of the residue field: that of the field's own, where one reduces to it.
    fn residue_name(&self) -> String {
        let (exact, gamma) = (self.field.exact(), self.field.gamma());
        let own = exact
            .floors()
            .map(|floor| floor.name())
            .find(|name| exact.generator(name).as_ref() == Some(gamma));
        own.map_or_else(|| self.free_name("z"), str::to_owned)
    }
}

impl<F: NamedGround> AnyTower for LocalTower<F> {
    fn name(&self) -> &str {
        &self.name
    }

    fn extend(&self, generator: &str, modulus: &Expression) -> Result<Field> {
        let (g, _) =
            self.defining(&text::evaluate(self.field.exact(), modulus, generator, None)?, generator)?;
        Ok(self.above(self.field.adjoin(&g, generator)?).typed().field())
    }

    fn below(&self) -> Option<Field> {
        Some(self.below.as_ref()?.typed().field())
    }

    fn uniformizer(&self) -> Element {
        self.typed().element(self.field.uniformizer())
    }

    fn residue_field(&self) -> Result<Field> {
        let (residues, name) = (self.field.ring().residue_field(), self.residue_name());
        let prime = format!("F_{}", residues.characteristic());
        match residues.degree() {
            1 => prime.parse(),
            _ => format!(
                "{prime}[{name}]/({})",
                text::polynomial_text(residues.base(), residues.modulus(), &name)
            )
            .parse(),
        }
    }

    fn valuation(&self, a: &Element) -> Result<Option<i64>> {
        Ok(self.field.valuation(&self.typed().value(a)?))
    }

    fn truncate(&self, a: &Element, digits: i64) -> Result<Element> {
        let (typed, a) = (self.typed(), self.typed().value(a)?);
        let kept = digits.saturating_sub(self.field.valuation(&a).unwrap_or(digits).min(0));
        local::ring_within_limits(self.field.ring(), kept.max(1) as u64, 1)?;
        Ok(typed.element(self.field.truncate(&a, digits)))
    }

    fn residue(&self, a: &Element) -> Result<Element> {
        let (ring, a) = (self.field.ring(), self.typed().value(a)?);
        if self.field.valuation(&a).is_some_and(|v| v < 0) {
            return Err(Error::invalid("an element of negative valuation has no residue"));
        }
        let residue = ring.residue(&self.field.approximate(ring, &a, 0));
        self.residue_field()?.element(&text::polynomial_text(
            ring.residue_field().base(),
            &residue,
            &self.residue_name(),
        ))
    }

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

    fn norm(&self, a: &Element) -> Result<Element> {
        self.descend(self.field.exact().norm(&self.typed().value(a)?))
    }

    fn trace(&self, a: &Element) -> Result<Element> {
        self.descend(self.field.exact().trace(&self.typed().value(a)?))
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

    fn is_isomorphic(&self, f: &Polynomial, g: &Polynomial) -> Result<bool> {
        let ((f, first), (g, second)) = (self.defining_input(f)?, self.defining_input(g)?);
        if (first.e, first.f, first.disc_exponent) != (second.e, second.f, second.disc_exponent) {
            return Ok(false);
        }
        Ok(first.e == 1 || !local::roots(&self.standard(&f, &first)?.top.field, &g, 1)?.is_empty())
    }

    fn automorphisms(&self) -> Result<Vec<FieldMap>> {
        let embeddings = Embedding::all(&self.primitive(), &self.field)?;
        Ok(embeddings.into_iter().map(|embedding| self.map_to(self, embedding)).collect())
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
