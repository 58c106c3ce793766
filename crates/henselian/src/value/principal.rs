//! Tells the conjugates of a named number apart, by their complex values.
//!
//! Floating point only chooses among factors that were found exactly, and makes no choice in doubt.

use std::collections::HashMap;
use std::f64::consts::TAU;

use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode;
use num_complex::Complex64;

use crate::syntax::{Form, Named};

/// A polynomial vanishes at a point if its value is this small beside its terms.
const VANISHING: f64 = 1e-11;

/// What a generator stands for.
#[derive(Clone)]
pub(super) enum Meaning {
    Number(Named<Form>),
    /// Its value, if that is known, at each [`SIZES`] of the variables.
    Values([Option<Complex64>; 2]),
}

/// A variable is given a large value, and that of a series a small one. A choice must be the same at both
/// sizes, so that it goes by the leading term, and not by the accident of one value.
const SIZES: [f64; 2] = [7.389_056_098_930_65, 738_905.609_893_065];

/// The complex values of some generators, which extend to a homomorphism.
pub(super) struct Embedding {
    values: HashMap<String, Complex64>,
    /// An index of [`SIZES`].
    size: usize,
}

impl Embedding {
    pub fn both() -> [Self; 2] {
        [0, 1].map(|size| Embedding { values: HashMap::new(), size })
    }

    pub fn add_variable(&mut self, name: &str, is_series: bool) {
        self.values
            .insert(name.to_owned(), Complex64::from(SIZES[self.size].powi(if is_series { -1 } else { 1 })));
    }

    /// Gives a root of `modulus` the value of its `meaning`, or else that of the formula for degree 1 or 2.
    pub fn add_root(&mut self, name: &str, modulus: &[Form], meaning: Option<&Meaning>) {
        let is_root = |z: &Complex64| self.residual(modulus, *z).is_some_and(|size| size < VANISHING);
        let by_formula = || match modulus {
            [c, _] => Some(-self.value(c)?),
            [c, b, _] => {
                Some((root(self.value(b)?.powi(2) - 4.0 * self.value(c)?, 2)? - self.value(b)?) / 2.0)
            }
            _ => None,
        };
        let value = match meaning {
            Some(Meaning::Number(number)) => self.principal(number).filter(is_root),
            Some(Meaning::Values(values)) => values[self.size],
            None => by_formula(),
        };
        self.values.extend(value.map(|value| (name.to_owned(), value)));
    }

    /// Which of the irreducible `factors` of its polynomial has `number` as a root, if that is clear.
    pub fn factor_of(&self, number: &Named<Form>, factors: &[Vec<Form>]) -> Option<usize> {
        let point = self.principal(number)?;
        let mut sizes: Vec<_> = factors
            .iter()
            .zip(0..)
            .map(|(g, index)| Some((self.residual(g, point)?, index)))
            .collect::<Option<_>>()?;
        sizes.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (least, index) = *sizes.first()?;
        (least < VANISHING && sizes.get(1).is_none_or(|next| next.0 > 1e3 * least.max(f64::EPSILON)))
            .then_some(index)
    }

    fn principal(&self, number: &Named<Form>) -> Option<Complex64> {
        Some(match number {
            Named::Unity(order) => Complex64::cis(TAU / *order as f64),
            Named::Root(radicand, index) => root(self.value(radicand)?, *index)?,
        })
    }

    pub fn value(&self, form: &Form) -> Option<Complex64> {
        let value = match form {
            Form::Number(value) => Complex64::from(f64::rounding_from(value, RoundingMode::Nearest).0),
            Form::Sum(name, coefficients) => self.at(coefficients, *self.values.get(name)?)?.0,
            Form::Quotient(parts) => self.value(&parts[0])? / self.value(&parts[1])?,
        };
        (form.is_zero() || (1e-150..1e150).contains(&value.norm())).then_some(value)
    }

    /// The value of a polynomial, and the sum of the sizes of its terms.
    fn at(&self, coefficients: &[Form], point: Complex64) -> Option<(Complex64, f64)> {
        coefficients.iter().rev().try_fold((Complex64::ZERO, 0.0), |(sum, size), c| {
            self.value(c).map(|c| (sum * point + c, size * point.norm() + c.norm()))
        })
    }

    fn residual(&self, coefficients: &[Form], point: Complex64) -> Option<f64> {
        self.at(coefficients, point).map(|(value, size)| value.norm() / size).filter(|size| size.is_finite())
    }
}

/// The principal root; but an odd root of a negative number is real, as on paper.
fn root(z: Complex64, index: u64) -> Option<Complex64> {
    let (size, angle) = (z.norm().powf(1.0 / index as f64), (-z).arg().abs());
    Some(match index % 2 {
        _ if angle > 1e-9 => Complex64::from_polar(size, z.arg() / index as f64),
        // The root jumps at the negative axis, and this may be rounding or a true angle.
        _ if angle > 1e-13 => return None,
        1 => Complex64::from(-size),
        _ => Complex64::from_polar(size, TAU / 2.0 / index as f64),
    })
}
