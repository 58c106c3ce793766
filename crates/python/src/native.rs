//! A value of the library that is either a polynomial or an element.

use henselian::{Digits, Element, Field, FieldKind, Polynomial, Report, Result, to_text};

#[derive(Clone)]
pub enum Native {
    Polynomial(Polynomial),
    Element(Element),
}

impl From<Polynomial> for Native {
    fn from(f: Polynomial) -> Self {
        Native::Polynomial(f)
    }
}

impl From<Element> for Native {
    fn from(a: Element) -> Self {
        Native::Element(a)
    }
}

/// The same expression for either kind.
macro_rules! either {
    ($native:expr, $value:ident => $expression:expr) => {
        match $native {
            Native::Polynomial($value) => $expression,
            Native::Element($value) => $expression,
        }
    };
}

impl Native {
    pub fn read(field: &Field, text: &str, is_element: bool) -> Result<Self> {
        let read = |field: &Field| match is_element {
            true => field.element(text).map(Native::from),
            false => field.polynomial(text).map(Native::from),
        };
        // An integral basis over Z has fractions.
        read(field).or_else(|error| match field.kind() {
            FieldKind::Integers => read(&Field::rationals()),
            _ => Err(error),
        })
    }

    pub fn field(&self) -> Field {
        either!(self, value => value.field())
    }

    pub fn is_zero(&self) -> bool {
        either!(self, value => value.is_zero())
    }

    pub fn precisions(&self) -> Vec<Option<i64>> {
        match self {
            Native::Polynomial(f) => f.precisions(),
            Native::Element(a) => Vec::from_iter(a.precision().map(Some)),
        }
    }

    /// The digits that are right in every coefficient.
    pub fn precision(&self) -> Option<i64> {
        self.precisions().into_iter().flatten().min()
    }

    /// The leading coefficient of a polynomial keeps its digits, unless it is the only one.
    pub fn with_precision(&self, digits: i64) -> Result<Self> {
        match self {
            Native::Polynomial(f) => {
                (f.with_precisions(&vec![Some(digits); f.degree().unwrap_or(0).max(1)])? + 0)
                    .map(Native::from)
            }
            Native::Element(a) => a.with_precision(digits).map(Native::from),
        }
    }

    /// With `O(…)` terms for the precision that a part of a result knows and does not print.
    pub fn stated(&self) -> Result<Self> {
        match (self, self.precision()) {
            (_, None) => Ok(self.clone()),
            (Native::Polynomial(f), _) => f.with_precisions(&[]).map(Native::from),
            (Native::Element(a), Some(digits)) => a.with_precision(digits).map(Native::from),
        }
    }

    pub fn representative(&self) -> Self {
        either!(self, value => value.representative().into())
    }

    pub fn negative(&self) -> Result<Self> {
        either!(self, value => (-value).map(Native::from))
    }

    pub fn over(&self, field: &Field) -> Result<Self> {
        match self {
            Native::Polynomial(f) => f.over(field).map(Native::from),
            Native::Element(a) => field.element_from(a).map(Native::from),
        }
    }

    /// An element becomes a constant.
    pub fn to_polynomial(&self) -> Result<Polynomial> {
        match self {
            Native::Polynomial(f) => Ok(f.clone()),
            Native::Element(a) => a.field().polynomial_from([a]),
        }
    }

    /// The element that this is, if it has no variable.
    pub fn constant(&self) -> Option<Element> {
        match self {
            Native::Polynomial(f) => (f.degree() < Some(1)).then(|| f.coefficient(0)),
            Native::Element(a) => Some(a.clone()),
        }
    }

    pub fn text(&self) -> Result<String> {
        either!(self, value => to_text(value))
    }

    pub fn shown(&self, digits: Digits) -> Result<String> {
        either!(self, value => value.text(digits))
    }
}
