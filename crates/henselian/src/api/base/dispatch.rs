//! Hides the type of a [`Base`] behind the objects that [`Field`] and [`Polynomial`] hold.

use std::sync::Arc;

use henselian_algebra::{PolyOver, Ring};

use super::Base;
use crate::api::field::Field;
use crate::api::polynomial::{Element, Polynomial};
use crate::api::verification::{Judgement, Stored};
use crate::text::{self, Expression, Notation, Suffix, abridged};
use crate::{Error, Factor, Options, Result, Root};

/// A [`Base`] of any type.
pub(in crate::api) trait AnyField: Send + Sync {
    fn name(&self) -> &str;
    fn uniformizer(&self) -> Option<&str>;
    fn extend(&self, suffix: &Suffix) -> Result<Field>;
    fn read(self: Arc<Self>, expression: &Expression, options: &Options) -> Result<Polynomial>;
    fn verify(&self, stored: &Stored<String>) -> Result<Judgement>;
}

/// An [`Input`] of any type.
pub(in crate::api) trait AnyPolynomial: Send + Sync {
    fn field(&self) -> Field;
    fn variable(&self) -> &str;
    fn text(&self) -> String;
    fn coefficient_count(&self) -> usize;
    fn coefficient(&self, index: usize) -> Element;
    fn factor(&self, options: &Options) -> Result<Vec<Factor>>;
    fn roots(&self, options: &Options) -> Result<Vec<Root>>;
    fn is_irreducible(&self) -> Result<bool>;
}

pub(super) fn field(base: impl Base) -> Field {
    Field(Arc::new(Erased(base)))
}

struct Erased<B>(B);

/// A polynomial over `B`, with the field and the variable in which answers are given.
pub(super) struct Input<B: Base> {
    pub poly: PolyOver<B::Exact>,
    field: Arc<Erased<B>>,
    variable: Arc<str>,
}

impl<B: Base> Input<B> {
    /// The public form of another polynomial over the same field.
    pub fn polynomial(&self, poly: PolyOver<B::Exact>) -> Polynomial {
        Polynomial(Arc::new(Input { poly, field: self.field.clone(), variable: self.variable.clone() }))
    }

    /// The public form of an element of the field.
    pub fn element(&self, c: <B::Exact as Ring>::Elem) -> Element {
        Element(self.polynomial(self.field.0.exact().polys().constant(c)))
    }
}

impl<B: Base> AnyField for Erased<B> {
    fn name(&self) -> &str {
        self.0.name()
    }

    fn uniformizer(&self) -> Option<&str> {
        self.0.uniformizer()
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
        let variable = text::choose_variable(self.0.exact(), expression, options.variable.as_deref())?;
        let poly = text::evaluate(self.0.exact(), expression, variable, options.order)?;
        Ok(Polynomial(Arc::new(Input { poly, variable: variable.into(), field: self })))
    }

    fn verify(&self, stored: &Stored<String>) -> Result<Judgement> {
        let stored = stored.over(self.0.exact())?;
        match stored.check_shape() {
            Ok(()) => self.0.verify(stored),
            rejection => Ok(rejection),
        }
    }
}

impl<B: Base> AnyPolynomial for Input<B> {
    fn field(&self) -> Field {
        Field(self.field.clone())
    }

    fn variable(&self) -> &str {
        &self.variable
    }

    fn text(&self) -> String {
        text::polynomial_text(self.field.0.exact(), &self.poly, &self.variable)
    }

    fn coefficient_count(&self) -> usize {
        self.poly.coeffs().len()
    }

    fn coefficient(&self, index: usize) -> Element {
        self.element(self.poly.coeffs()[index].clone())
    }

    fn factor(&self, options: &Options) -> Result<Vec<Factor>> {
        self.field.0.factor(self, options)
    }

    fn roots(&self, options: &Options) -> Result<Vec<Root>> {
        self.field.0.roots(self, options)
    }

    fn is_irreducible(&self) -> Result<bool> {
        self.field.0.is_irreducible(self)
    }
}
