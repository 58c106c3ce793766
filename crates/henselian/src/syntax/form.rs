//! An element apart from its field.

use henselian_algebra::Rational;

/// An element as nested coefficients in named generators. It carries an element from one field to any
/// other that has those generators.
///
/// A field gives each element one form: a residue is its least representative that is not negative.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Number(Rational),
    /// A polynomial of positive degree in a generator, from the constant term up.
    Sum(String, Vec<Form>),
    /// A numerator, and a denominator that is not a constant.
    Quotient(Box<[Form; 2]>),
}

impl Form {
    pub fn number(value: impl Into<Rational>) -> Self {
        Form::Number(value.into())
    }

    pub fn generator(name: &str) -> Self {
        Form::Sum(name.to_owned(), vec![Form::number(0), Form::number(1)])
    }

    /// The polynomial in `generator` with these coefficients, which may end in zeros.
    pub fn sum(generator: &str, coefficients: impl Iterator<Item = Form>) -> Self {
        let mut coefficients: Vec<_> = coefficients.collect();
        while coefficients.pop_if(|c| c.is_zero()).is_some() {}
        match coefficients.len() {
            0 | 1 => coefficients.pop().unwrap_or_else(|| Form::number(0)),
            _ => Form::Sum(generator.to_owned(), coefficients),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(|value| *value == 0u32)
    }

    pub fn as_number(&self) -> Option<&Rational> {
        match self {
            Form::Number(value) => Some(value),
            _ => None,
        }
    }

    /// The coefficients of the powers of `generator`, which must be the outermost one or absent.
    pub fn coefficients_of(&self, generator: &str) -> &[Form] {
        match self {
            Form::Sum(name, coefficients) if name == generator => coefficients,
            _ => std::slice::from_ref(self),
        }
    }
}
