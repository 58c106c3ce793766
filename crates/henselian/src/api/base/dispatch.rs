//! Hides the type of a [`Base`] behind the objects that [`Field`] and [`Polynomial`] hold.

use std::any::Any;
use std::sync::Arc;

use henselian_algebra::{PolyOver, Ring};

use super::{AnyCodes, AnyFunctions, AnyPlaces, AnyTower, Base};
use crate::api::explanation::Story;
use crate::api::options::checked_precision;
use crate::api::queries::FoundRoots;
use crate::api::verification::{Judgement, Stored};
use crate::api::{element::Element, field::Field, polynomial::Polynomial};
use crate::error::abridged;
use crate::text::{self, Expression, Notation, Precisions, Suffix, Valuation};
use crate::{Error, Factor, Options, Result};

/// The variable of the constant polynomial in an [`Element`]. No field has a generator of this name.
const NO_VARIABLE: &str = "";

type Elem<B> = <<B as Base>::Exact as Ring>::Elem;

/// A [`Base`] of any type.
pub(in crate::api) trait AnyField: Send + Sync {
    fn name(&self) -> &str;
    fn uniformizer(&self) -> Option<&str>;
    fn tower(&self) -> Option<&dyn AnyTower>;
    fn places(&self) -> Option<&dyn AnyPlaces>;
    fn functions(&self) -> Option<&dyn AnyFunctions>;
    fn codes(&self) -> Option<&dyn AnyCodes>;
    fn extend(&self, suffix: &Suffix) -> Result<Field>;
    fn read(self: Arc<Self>, expression: &Expression, options: &Options) -> Result<Polynomial>;
    fn read_element(self: Arc<Self>, expression: &Expression) -> Result<Element>;
    fn verify(&self, stored: &Stored<String>) -> Result<Judgement>;
}

/// An operation on an element.
pub(in crate::api) enum Operation<'a> {
    Add(&'a Element),
    Subtract(&'a Element),
    Multiply(&'a Element),
    Power(i64),
}

/// An [`Input`] of any type.
pub(in crate::api) trait AnyPolynomial: Any + Send + Sync {
    fn field(&self) -> Field;
    fn variable(&self) -> &str;
    /// The text of the centre.
    fn text(&self) -> String;
    /// The text with its `O(…)` terms.
    fn full_text(&self) -> String;
    fn known(&self) -> &Precisions;
    fn coefficient_count(&self) -> usize;
    fn coefficient(&self, index: usize) -> Element;
    fn unit(&self) -> Element;
    /// Operates on the constant term.
    fn operate(&self, operation: Operation) -> Result<Element>;
    fn factor(&self, options: &Options) -> Result<Vec<Factor>>;
    fn narrate(&self, events: &[Box<dyn Any>]) -> Story;
    fn roots(&self, options: &Options) -> Result<FoundRoots>;
    fn is_irreducible(&self) -> Result<bool>;
    fn is_isomorphic(&self, other: &Polynomial) -> Result<bool>;
}

struct Erased<B>(B);

/// A [`Field`] whose type is known.
pub(super) struct Typed<B>(Arc<Erased<B>>);

impl<B> Clone for Typed<B> {
    fn clone(&self) -> Self {
        Typed(self.0.clone())
    }
}

impl<B: Base> Typed<B> {
    pub fn new(base: B) -> Self {
        Typed(Arc::new(Erased(base)))
    }

    pub fn base(&self) -> &B {
        &self.0.0
    }

    pub fn field(&self) -> Field {
        Field(self.0.clone())
    }

    fn input(&self, poly: PolyOver<B::Exact>, known: Precisions, variable: Arc<str>) -> Input<B> {
        Input { poly, known, field: self.clone(), variable }
    }

    pub fn polynomial(&self, poly: PolyOver<B::Exact>, variable: &str) -> Polynomial {
        Polynomial(Arc::new(self.input(poly, Vec::new(), variable.into())))
    }

    pub fn element(&self, c: Elem<B>) -> Element {
        Element(self.polynomial(self.base().exact().polys().constant(c), NO_VARIABLE))
    }

    /// The inner form of `f`, which must be over a field of this name. That field may be held in
    /// another type, and then the text is read again.
    pub fn adopt(&self, f: &Polynomial) -> Result<Input<B>> {
        let (own, other) = (self.base().name(), f.field().to_string());
        if own != other {
            let [own, other] = [own, &other].map(abridged);
            return Err(Error::invalid(format!("expected a value over {own}, but this one is over {other}")));
        }
        let poly = match (&*f.0 as &dyn Any).downcast_ref::<Input<B>>() {
            Some(input) => input.poly.clone(),
            None => {
                text::evaluate(self.base().exact(), &Expression::parse(&f.0.text())?, f.variable(), None)?
            }
        };
        Ok(self.input(poly, f.0.known().clone(), f.variable().into()))
    }

    /// As [`Self::adopt`], for an element.
    pub fn value(&self, a: &Element) -> Result<Elem<B>> {
        Ok(self.base().exact().polys().coeff(&self.adopt(&a.0)?.poly, 0))
    }
}

/// A polynomial over `B`, with the field and the variable in which answers are given.
pub(super) struct Input<B: Base> {
    /// The centre, if the polynomial is inexact.
    pub poly: PolyOver<B::Exact>,
    pub known: Precisions,
    field: Typed<B>,
    pub variable: Arc<str>,
}

impl<B: Base> Input<B> {
    /// The public form of this polynomial.
    pub fn publish(&self) -> Polynomial {
        Polynomial(Arc::new(self.field.input(self.poly.clone(), self.known.clone(), self.variable.clone())))
    }

    /// The public form of another polynomial over the same field.
    pub fn polynomial(&self, poly: PolyOver<B::Exact>) -> Polynomial {
        Polynomial(Arc::new(self.field.input(poly, Vec::new(), self.variable.clone())))
    }

    /// The public form of an element of the field.
    pub fn element(&self, c: Elem<B>) -> Element {
        self.field.element(c)
    }

    fn exact(&self) -> &B::Exact {
        self.field.base().exact()
    }
}

impl<B: Base> AnyField for Erased<B> {
    fn name(&self) -> &str {
        self.0.name()
    }

    fn uniformizer(&self) -> Option<&str> {
        self.0.uniformizer()
    }

    fn tower(&self) -> Option<&dyn AnyTower> {
        self.0.tower()
    }

    fn places(&self) -> Option<&dyn AnyPlaces> {
        self.0.places()
    }

    fn functions(&self) -> Option<&dyn AnyFunctions> {
        self.0.functions()
    }

    fn codes(&self) -> Option<&dyn AnyCodes> {
        self.0.codes()
    }

    fn extend(&self, suffix: &Suffix) -> Result<Field> {
        if self.0.exact().generator(suffix.generator()).is_some() {
            let [name, field] = [suffix.generator(), self.name()].map(abridged);
            return Err(Error::invalid(format!(
                "`{name}` is already a generator of {field}; choose another name"
            )));
        }
        self.0.extend(suffix)
    }

    fn read(self: Arc<Self>, expression: &Expression, options: &Options) -> Result<Polynomial> {
        let (exact, is_local) = (self.0.exact(), self.0.uniformizer().is_some());
        let variable = text::choose_variable(exact, expression, options.variable.as_deref())?;
        let valuation: Valuation<Elem<B>> = &|c| self.0.valuation(c);
        let (poly, mut known) = text::evaluate_inexact(
            exact,
            is_local.then_some(valuation),
            expression,
            variable,
            options.order,
        )?;
        self.0.admit(&poly)?;
        if let Some(digits) = options.input_precision {
            let digits = checked_precision(digits)? as i64;
            if !is_local {
                return Err(Error::invalid("an input precision needs a local field"));
            }
            let degree = poly.degree().max(known.len().saturating_sub(1));
            known.resize(known.len().max(degree), None);
            known[..degree]
                .iter_mut()
                .for_each(|known| *known = Some(known.map_or(digits, |own| own.min(digits))));
        }
        Ok(Polynomial(Arc::new(Typed(self).input(poly, known, variable.into()))))
    }

    fn read_element(self: Arc<Self>, expression: &Expression) -> Result<Element> {
        let poly = text::evaluate(self.0.exact(), expression, NO_VARIABLE, None)?;
        Ok(Element(Typed(self).polynomial(poly, NO_VARIABLE)))
    }

    fn verify(&self, stored: &Stored<String>) -> Result<Judgement> {
        let stored = stored.over(self.0.exact())?;
        self.0.admit(&stored.input)?;
        match stored.check_shape(self.0.uniformizer().is_some()) {
            Ok(()) => self.0.verify(stored),
            rejection => Ok(rejection),
        }
    }
}

impl<B: Base> AnyPolynomial for Input<B> {
    fn field(&self) -> Field {
        self.field.field()
    }

    fn variable(&self) -> &str {
        &self.variable
    }

    fn text(&self) -> String {
        text::polynomial_text(self.exact(), &self.poly, &self.variable)
    }

    fn full_text(&self) -> String {
        match self.field.base().uniformizer().filter(|_| !self.known.is_empty()) {
            Some(uniformizer) => {
                text::inexact_text(self.exact(), &self.poly, &self.known, &self.variable, uniformizer)
            }
            None => self.text(),
        }
    }

    fn known(&self) -> &Precisions {
        &self.known
    }

    fn coefficient_count(&self) -> usize {
        self.poly.coeffs().len().max(self.known.len())
    }

    fn coefficient(&self, index: usize) -> Element {
        self.element(self.exact().polys().coeff(&self.poly, index))
    }

    fn unit(&self) -> Element {
        self.element(self.field.base().unit(&self.poly))
    }

    fn operate(&self, operation: Operation) -> Result<Element> {
        let (exact, a) = (self.exact(), self.exact().polys().coeff(&self.poly, 0));
        Ok(self.element(match operation {
            Operation::Add(b) => exact.add(&a, &self.field.value(b)?),
            Operation::Subtract(b) => exact.sub(&a, &self.field.value(b)?),
            Operation::Multiply(b) => exact.mul(&a, &self.field.value(b)?),
            Operation::Power(exponent) => text::power(exact, a, exponent)?,
        }))
    }

    fn factor(&self, options: &Options) -> Result<Vec<Factor>> {
        self.field.base().factor(self, options)
    }

    fn narrate(&self, events: &[Box<dyn Any>]) -> Story {
        self.field.base().narrate(&self.variable, events)
    }

    fn roots(&self, options: &Options) -> Result<FoundRoots> {
        self.field.base().roots(self, options)
    }

    fn is_irreducible(&self) -> Result<bool> {
        self.field.base().is_irreducible(self)
    }

    fn is_isomorphic(&self, other: &Polynomial) -> Result<bool> {
        self.field.base().is_isomorphic(self, &self.field.adopt(other)?)
    }
}
