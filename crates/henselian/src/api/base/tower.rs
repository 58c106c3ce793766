//! A local field as a tower over Q_p, F_p((t)) or Q((t)): its extensions and its elements.

use std::sync::Arc;

use henselian_algebra::{Field as _, Natural, Rationals, Ring, Zn, ZnWord};

use super::local::Local;
use super::standard::AnyFiniteTower;
use super::{DEFAULT_GENERATOR, Input, Typed, not_a_field};
use crate::error::abridged;
use crate::local::{
    self, Embedding, Exact, ExtensionField, LaurentField, LocalFactor, LocalField, LocalRing, Over,
    PadicField, Primitive, Request, TowerGround,
};
use crate::text::{self, Expression, Notation};
use crate::{Element, Error, Field, FieldMap, Polynomial, Result};

/// What only a local field can do. Arguments are over a field of the same name.
pub(in crate::api) trait AnyTower: Send + Sync {
    fn name(&self) -> &str;
    fn extend(&self, generator: &str, modulus: &Expression) -> Result<Field>;
    fn below(&self) -> Option<Field>;
    fn uniformizer(&self) -> Element;
    fn residue_field(&self) -> Result<Field>;

    fn valuation(&self, a: &Element) -> Result<Option<i64>>;
    fn truncate(&self, a: &Element, digits: i64) -> Result<Element>;
    fn residue(&self, a: &Element) -> Result<Element>;
    fn norm(&self, a: &Element) -> Result<Element>;
    fn trace(&self, a: &Element) -> Result<Element>;

    fn is_isomorphic(&self, f: &Polynomial, g: &Polynomial) -> Result<bool>;
    fn automorphisms(&self) -> Result<Vec<FieldMap>>;
    /// What needs a finite residue field.
    fn finite(&self) -> Result<&dyn AnyFiniteTower>;
}

/// A ground field with a notation, for itself and for its residue field.
pub(super) trait NamedGround: TowerGround<Exact: Notation, Ring: LocalRing<Prime: Notation>> {
    fn finite(tower: &LocalTower<Self>) -> Option<&dyn AnyFiniteTower>;
    /// Some form of the extension by the monic irreducible `g`, which `factor` describes.
    fn field_of(
        tower: &LocalTower<Self>,
        g: &Over<Self>,
        factor: &LocalFactor<ExtensionField<Self>>,
    ) -> Result<ExtensionField<Self>>;
}

impl NamedGround for LaurentField<Rationals> {
    fn finite(_: &LocalTower<Self>) -> Option<&dyn AnyFiniteTower> {
        None
    }

    fn field_of(
        tower: &LocalTower<Self>,
        g: &Over<Self>,
        _: &LocalFactor<ExtensionField<Self>>,
    ) -> Result<ExtensionField<Self>> {
        tower.field.adjoin(g, &tower.free_name("w"))
    }
}

/// A local field with its name, and the fields under it.
#[derive(Clone)]
pub(super) struct LocalTower<F: TowerGround> {
    pub field: ExtensionField<F>,
    pub name: Arc<str>,
    /// The field that the last generator extends; `None` for Q_p and F_q((t)).
    below: Option<Arc<Self>>,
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

/// Each step is a generator and the text of its defining polynomial.
pub(super) type Steps<'a> = [(&'a str, &'a str)];

/// The Laurent series over the field `constants`, which `steps` build from the constants of `ground`.
pub(super) fn laurent<F: NamedGround>(ground: F, constants: &str, steps: &Steps) -> Result<LocalTower<F>> {
    let name = format!("{constants}(({}))", text::element_text(ground.exact(), &ground.uniformizer())).into();
    let mut field = ExtensionField::new(ground);
    for (generator, modulus) in steps {
        let modulus = text::evaluate(field.exact(), &Expression::parse(modulus)?, generator, None)?;
        field = field.adjoin(&modulus, generator)?;
    }
    Ok(LocalTower { field, name, below: None })
}

/// As [`laurent`], over a finite field. Over a word-size prime field the series are plain words.
pub(super) fn finite_laurent(prime: &Zn, constants: &str, steps: &Steps, variable: &str) -> Result<Field> {
    let tower = laurent(LaurentField::new(prime.clone(), variable), constants, steps)?;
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
    pub fn base(&self) -> &Self {
        self.below.as_deref().map_or(self, Self::base)
    }

    pub fn free_name(&self, letter: &str) -> String {
        text::free_name(self.field.exact(), letter)
    }

    /// `g` made monic, and the invariants of the field that it defines. It must be irreducible.
    pub fn defining(&self, g: &Over<F>, variable: &str) -> Result<(Over<F>, LocalFactor<ExtensionField<F>>)> {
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

    pub fn primitive(&self) -> Arc<Primitive<F>> {
        Arc::new(Primitive::new(&self.field, &self.base().field))
    }

    pub fn map_to(&self, target: &Self, embedding: Embedding<F>) -> FieldMap {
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
    pub fn residue_name(&self) -> String {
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
        let p = residues.characteristic();
        let prime = if p == 0u32 { "Q".to_owned() } else { format!("F_{p}") };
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

    fn norm(&self, a: &Element) -> Result<Element> {
        self.descend(self.field.exact().norm(&self.typed().value(a)?))
    }

    fn trace(&self, a: &Element) -> Result<Element> {
        self.descend(self.field.exact().trace(&self.typed().value(a)?))
    }

    fn is_isomorphic(&self, f: &Polynomial, g: &Polynomial) -> Result<bool> {
        let ((f, first), (g, second)) = (self.defining_input(f)?, self.defining_input(g)?);
        if (first.e, first.f, first.disc_exponent) != (second.e, second.f, second.disc_exponent) {
            return Ok(false);
        }
        let is_unique = first.e == 1 && F::finite(self).is_some();
        Ok(is_unique || !local::roots(&F::field_of(self, &f, &first)?, &g, 1)?.is_empty())
    }

    fn automorphisms(&self) -> Result<Vec<FieldMap>> {
        let embeddings = Embedding::all(&self.primitive(), &self.field)?;
        Ok(embeddings.into_iter().map(|embedding| self.map_to(self, embedding)).collect())
    }

    fn finite(&self) -> Result<&dyn AnyFiniteTower> {
        F::finite(self).ok_or_else(|| {
            Error::invalid(format!(
                "this needs a finite residue field, and {} has none",
                abridged(&self.name)
            ))
        })
    }
}
