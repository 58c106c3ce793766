//! Elements and polynomials from numbers and coefficients, and back.

use henselian_algebra::control::checkpoint;

use super::element::Element;
use super::field::{Field, FieldKind};
use super::number::{Integral, Number};
use super::polynomial::Polynomial;
use super::precision::{checked_digits, trimmed};
use super::ratio::Ratio;
use crate::error::abridged;
use crate::guard::guarded;
use crate::syntax::{Form, check_size};
use crate::{Error, Result};

/// What can be a coefficient: any [`Integral`], a [`Ratio`], or an [`Element`] of the field or of one under it.
///
/// ```
/// use henselian::{Field, Ratio};
///
/// let f = Field::finite(7)?.polynomial_from([Ratio::new(1, 2)?, Ratio::new(1, 1)?])?;
/// assert_eq!(f.to_string(), "x + 4");
/// # Ok::<(), henselian::Error>(())
/// ```
pub trait Coefficient {
    /// The element of `field` that this is.
    fn to_element(&self, field: &Field) -> Result<Element>;

    /// The rational number that this is in every field, which spares making an element of it.
    fn to_constant(&self) -> Option<Ratio> {
        None
    }

    /// The field of an element.
    fn own_field(&self) -> Option<Field> {
        None
    }
}

impl<T: Integral> Coefficient for T {
    fn to_element(&self, field: &Field) -> Result<Element> {
        Ratio::from(self.to_number()).to_element(field)
    }

    fn to_constant(&self) -> Option<Ratio> {
        Some(self.to_number().into())
    }
}

macro_rules! coefficients {
    ($($ratio:ty, $element:ty);*) => {$(
        impl Coefficient for $ratio {
            fn to_element(&self, field: &Field) -> Result<Element> {
                let element = guarded(|| field.element_of(Form::Number(self.0.clone())))?;
                element.0.handle.admit().map(|()| element)
            }

            fn to_constant(&self) -> Option<Ratio> {
                Some(Ratio(self.0.clone()))
            }
        }

        impl Coefficient for $element {
            fn to_element(&self, field: &Field) -> Result<Element> {
                self.0.over(field).map(Element)
            }

            fn own_field(&self) -> Option<Field> {
                Some(self.field())
            }
        }
    )*};
}

coefficients!(Ratio, Element; &Ratio, &Element);

impl Field {
    /// The element that an integer, a [`Ratio`] or an element of a field under this one is.
    ///
    /// ```
    /// assert_eq!(henselian::Field::finite(7)?.element_from(-1)?.to_string(), "6");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn element_from(&self, value: impl Coefficient) -> Result<Element> {
        value.to_element(self)
    }

    /// The polynomial in x with these coefficients, from the constant term up. If x is a generator of the
    /// field, the variable is the first free one of x1, x2, ….
    ///
    /// ```
    /// assert_eq!(henselian::Field::padic(3)?.polynomial_from([13, 9, 0, 1])?.to_string(), "x^3 + 9*x + 13");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn polynomial_from(&self, coefficients: impl IntoIterator<Item: Coefficient>) -> Result<Polynomial> {
        guarded(|| {
            let (mut forms, mut known) = (Vec::new(), Vec::new());
            for c in coefficients {
                checkpoint();
                check_size(forms.len(), 1, 0)?;
                let (form, digits) = match c.to_constant() {
                    Some(value) => (Form::Number(value.0), None),
                    None => c.to_element(self)?.to_element(self).map(|c| (c.form(), c.precision()))?,
                };
                forms.push(form);
                known.push(digits);
            }
            let handle = self.handle().clone().polynomial(&forms, trimmed(known), &self.free_name("x"))?;
            handle.admit().map(|()| self.wrap(handle))
        })
    }

    /// The polynomial that is the variable with this name.
    ///
    /// ```
    /// assert_eq!(henselian::Field::finite(2)?.variable("y")?.pow(3)?.to_string(), "y^3");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn variable(&self, name: &str) -> Result<Polynomial> {
        self.polynomial_from([0, 1])?.with_variable(name)
    }

    /// The element 0.
    ///
    /// ```
    /// assert!(henselian::Field::rationals().zero().is_zero());
    /// ```
    pub fn zero(&self) -> Element {
        self.element_of(Form::number(0)).expect("every field has 0")
    }

    /// The element 1.
    ///
    /// ```
    /// assert_eq!(henselian::Field::rationals().one().to_string(), "1");
    /// ```
    pub fn one(&self) -> Element {
        let one = || self.element_of(Form::number(1)).expect("every field has 1").0.handle;
        self.wrap_element(self.memo().one.get_or_init(one).clone())
    }

    /// The last generator. Z, Q, F_p and Q_p have none.
    ///
    /// ```
    /// assert_eq!(henselian::Field::finite(9)?.generator()?.pow(2)?.to_string(), "2");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn generator(&self) -> Result<Element> {
        let own = self.base().filter(|_| self.kind() == FieldKind::Completion).unwrap_or(self);
        let name = own.generator_name().ok_or_else(|| Error::invalid(format!("{self} has no generator")))?;
        guarded(|| self.element_of(Form::generator(name)))
    }

    /// All the generators as elements of this field, from the first to the last.
    ///
    /// ```
    /// assert_eq!("F_4((t))".parse::<henselian::Field>()?.generators()?.len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn generators(&self) -> Result<Vec<Element>> {
        let names: Vec<_> = self.floors().filter_map(Field::generator_name).collect();
        guarded(|| names.into_iter().rev().map(|name| self.element_of(Form::generator(name))).collect())
    }

    /// Whether every element of `other` is one of this field.
    pub(super) fn contains(&self, other: &Field) -> bool {
        let is_under = |field: &Field| field.floors().any(|floor| floor == other);
        matches!(other.kind(), FieldKind::Integers | FieldKind::Rationals)
            || is_under(self)
            || self.is_local() && !other.is_local() && self.exact_model().is_ok_and(|model| is_under(&model))
            || self.continues(other).is_ok_and(|continues| continues)
    }

    /// The ramification index over a local field under this one.
    pub(super) fn ramification_over(&self, base: &Field) -> Result<i64> {
        let uniformizer = self.element_of(base.tower()?.uniformizer())?;
        Ok(uniformizer.0.handle.valuations()[0].expect("a uniformizer is not 0"))
    }
}

impl Polynomial {
    /// The coefficients, from the constant term up to the leading one. They know their precisions, but print
    /// without any `O(…)`.
    ///
    /// ```
    /// let f = "Q_2".parse::<henselian::Field>()?.polynomial("x^2 - 1/3")?;
    /// let coefficients: Vec<_> = f.coefficients().map(|c| c.to_string()).collect();
    /// assert_eq!(coefficients, ["-1/3", "0", "1"]);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Element> + ExactSizeIterator {
        let coefficient =
            |degree| self.field.wrap_element(self.handle.coefficient(degree)).rounded(self.digits_of(degree));
        (0..self.degree().map_or(0, |degree| degree + 1)).map(coefficient)
    }

    /// The coefficient of this degree, with its precision.
    ///
    /// ```
    /// let f = henselian::Field::padic(3)?.polynomial("x^2 + (1 + O(3^4))*x")?;
    /// assert_eq!(f.coefficient(1).to_string(), "1 + O(3^4)");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn coefficient(&self, degree: usize) -> Element {
        let centre = self.handle.coefficient(degree);
        match self.precision(degree) {
            Some(digits) => self.field.wrap_element(centre.restated(vec![Some(digits)], "")),
            None => self.field.wrap_element(centre).rounded(self.digits_of(degree)),
        }
    }

    /// This polynomial over a larger field. One over Z or Q can be taken over any field.
    ///
    /// ```
    /// let f = henselian::Field::rationals().polynomial_from([1, 0, 1])?;
    /// assert_eq!(f.over(&henselian::Field::finite(5)?)?.factor()?.factors().len(), 2);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn over(&self, field: &Field) -> Result<Polynomial> {
        if self.field == *field {
            let mut same = self.clone();
            same.field = field.clone();
            return Ok(same);
        }
        if !field.contains(&self.field) {
            let [own, other] = [field.name(), self.field.name()].map(abridged);
            return Err(Error::invalid(format!("a value over {other} is not one over {own}")));
        }
        guarded(|| {
            let e = if self.is_exact() { 1 } else { field.ramification_over(&self.field)? };
            let known =
                checked_digits(self.precisions().iter().map(|digits| Some((*digits)? * e)).collect())?;
            let variable = field.free_name(self.variable());
            let handle = field.handle().clone().polynomial(&self.handle.forms(), known, &variable)?;
            handle.admit().map(|()| field.wrap(handle))
        })
    }
}

impl Element {
    /// The rational number that the digits make, if they make one. A residue modulo p is from 0 to p − 1.
    ///
    /// ```
    /// let field = henselian::Field::padic(9)?;
    /// assert_eq!(field.element("1/2")?.to_ratio(), Some(henselian::Ratio::new(1, 2)?));
    /// assert_eq!(field.generator()?.to_ratio(), None);
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn to_ratio(&self) -> Option<Ratio> {
        match self.form() {
            Form::Number(value) => Some(Ratio(value)),
            _ => None,
        }
    }

    /// As [`to_ratio`](Self::to_ratio), for an integer.
    ///
    /// ```
    /// let roots = henselian::roots("x^2 - 2", "F_7")?;
    /// assert_eq!(roots.roots()[0].root().to_number(), Some(3.into()));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn to_number(&self) -> Option<Number> {
        self.to_ratio()?.0.try_into().ok().map(Number)
    }

    /// The [representative](Self::representative) as a quotient of two polynomials over the [base](Field::base)
    /// in the last generator. The denominator is monic, and is 1 in an algebraic extension.
    ///
    /// ```
    /// let (numerator, denominator) = "F_5((t))".parse::<henselian::Field>()?.element("1/t + 2")?.to_fraction()?;
    /// assert_eq!((numerator.to_string(), denominator.to_string()), ("2*t + 1".into(), "t".into()));
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn to_fraction(&self) -> Result<(Polynomial, Polynomial)> {
        let field = &self.0.field;
        if let Some(base) = field.base().filter(|_| field.kind() == FieldKind::Completion) {
            return base.element_of(self.form())?.to_fraction();
        }
        let (base, name) = field
            .base()
            .zip(field.generator_name())
            .ok_or_else(|| Error::invalid(format!("{field} has no generator")))?;
        guarded(|| {
            // Laurent series keep the generators of their constants outside the variable.
            let is_inside_out = field.kind() == FieldKind::Laurent && base.base().is_some();
            let form = if is_inside_out {
                field.exact_model()?.element_of(self.form())?.form()
            } else {
                self.form()
            };
            let [numerator, denominator] = match form {
                Form::Quotient(parts)
                    if field.kind() != FieldKind::Extension && parts[1].coefficients_of(name).len() > 1 =>
                {
                    *parts
                }
                whole => [whole, Form::number(1)],
            };
            let polynomial = |form: Form| base.polynomial_of(form.coefficients_of(name), name);
            Ok((polynomial(numerator)?, polynomial(denominator)?))
        })
    }
}
