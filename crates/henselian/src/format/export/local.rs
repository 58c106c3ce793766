//! Elements of a local field in coordinates over Q_p or k((t)), and how well each coordinate is known.
//!
//! The other systems mostly hold an extension as a quotient ring, where only the coordinates can be inexact.

use std::collections::BTreeMap;

use serde_json::Value;

use super::record::{Record, is_name, not_a_result, tokens};
use crate::syntax::Form;
use crate::{Element, Field, Options, Polynomial, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// The modulus is integral, and irreducible over the residue field.
    Inert,
    Eisenstein,
    Other,
}

/// One step of the tower, of degree 2 or more.
#[derive(Clone, Debug)]
pub(super) struct Level {
    pub generator: String,
    pub shape: Shape,
    e: i64,
    /// Of the integers, over those of the field below.
    basis: Vec<Polynomial>,
}

impl Level {
    fn new(modulus: &Polynomial) -> Result<Self> {
        let factorization = Options::new().basis(true).factor(modulus)?;
        let [factor] = factorization.factors() else { return Err(not_a_result()) };
        let (e, basis) = factor.e().zip(factor.basis()).ok_or_else(not_a_result)?;
        let valuations = modulus.coefficients().map(|c| c.valuation()).collect::<Result<Vec<_>>>()?;
        let least = valuations[..factor.degree()].iter().flatten().min();
        let shape = match (least, valuations[0]) {
            (Some(1), Some(1)) => Shape::Eisenstein,
            (Some(0), _) if e == 1 && factor.index() == Some(0) => Shape::Inert,
            _ => Shape::Other,
        };
        let generator = modulus.variable().to_owned();
        Ok(Level { generator, shape, e: e as i64, basis: basis.to_vec() })
    }

    pub fn degree(&self) -> usize {
        self.basis.len()
    }

    fn coordinates(&self, a: &Element) -> Result<Vec<Element>> {
        let (mut f, _) = a.to_fraction()?;
        // A step of degree 1 is no level, and has one coordinate.
        while f.variable() != self.generator {
            f = f.coefficient(0).to_fraction()?.0;
        }
        Ok((0..self.degree()).map(|degree| f.coefficient(degree)).collect())
    }
}

#[derive(Clone, Debug)]
pub(super) struct LocalField {
    pub field: Field,
    /// From the ground up.
    pub levels: Vec<Level>,
    generators: Vec<String>,
    /// For each r below e that was asked for, the least valuation of each coordinate on π^r times the integers.
    least_valuations: BTreeMap<i64, Vec<i64>>,
}

impl LocalField {
    pub fn new(name: &str) -> Result<Self> {
        let (field, mut levels) = (Field::stored(name)?, Vec::new());
        field.uniformizer()?;
        for modulus in field.floors().filter(|floor| floor.is_local()).filter_map(Field::modulus) {
            if modulus.degree() > Some(1) {
                levels.insert(0, Level::new(&modulus)?);
            }
        }
        let generators = field.floors().filter_map(Field::generator_name).map(str::to_owned).collect();
        Ok(LocalField { field, levels, generators, least_valuations: BTreeMap::new() })
    }

    /// The coefficients of a polynomial, padded with zeros to the number `least`, and its variable.
    pub fn coefficients<'a>(&self, text: &'a str, least: usize) -> Result<(Vec<Element>, &'a str)> {
        let is_variable = |token: &&str| is_name(token) && !self.generators.iter().any(|name| name == token);
        let variable = tokens(text)?.into_iter().find(is_variable);
        let f = variable.into_iter().fold(Options::new(), Options::variable).polynomial(&self.field, text)?;
        let mut coefficients: Vec<_> = f.coefficients().collect();
        if coefficients.len() < least {
            coefficients.resize(least, self.field.zero());
        }
        // Only `O(…)` terms held the variable, so the record does not have its name.
        let unnamed = ["x", "y", "z"].into_iter().find(is_variable).unwrap_or("variable");
        Ok((coefficients, variable.unwrap_or(unnamed)))
    }

    /// The digits of the unit of a factorization, which is the leading coefficient of the input.
    pub fn unit_digits(&self, record: &Record) -> Result<Option<i64>> {
        let input = record.0.get("input").and_then(Value::as_str).ok_or_else(not_a_result)?;
        let count = self.coefficients(input, 1)?.0.len();
        Ok(record.input_precision().get(count - 1).copied().flatten())
    }

    /// On the products of the powers of the generators, in which the lowest generator varies fastest.
    pub fn coordinates(&self, a: &Element) -> Result<Vec<Element>> {
        self.levels.iter().rev().try_fold(vec![a.clone()], |above, level| {
            Ok(above.iter().map(|a| level.coordinates(a)).collect::<Result<Vec<_>>>()?.concat())
        })
    }

    /// The digits of p or t to which each coordinate is known, in an element that is known modulo π^`digits`.
    pub fn coordinate_digits(&mut self, digits: i64) -> Result<Vec<i64>> {
        let e = self.levels.iter().map(|level| level.e).product();
        let (whole, rest) = (digits.div_euclid(e), digits.rem_euclid(e));
        if !self.least_valuations.contains_key(&rest) {
            self.least_valuations.insert(rest, self.least_on_ideal(rest)?);
        }
        Ok(self.least_valuations[&rest].iter().map(|least| least.saturating_add(whole)).collect())
    }

    fn least_on_ideal(&self, power: i64) -> Result<Vec<i64>> {
        let mut basis = vec![self.field.uniformizer()?.pow(power)?];
        for level in &self.levels {
            let generator = self.field.element_of(Form::generator(&level.generator))?;
            let own = level.basis.iter().map(|w| w.evaluate(&generator)).collect::<Result<Vec<_>>>()?;
            basis = own.iter().flat_map(|w| basis.iter().map(|lower| lower.mul(w))).collect::<Result<_>>()?;
        }
        let mut least = vec![i64::MAX; basis.len()];
        for w in &basis {
            for (least, coordinate) in least.iter_mut().zip(self.coordinates(w)?) {
                *least = coordinate.valuation()?.unwrap_or(i64::MAX).min(*least);
            }
        }
        Ok(least)
    }
}

/// The local field of the latest record that needed one. A batch builds its field only once.
#[derive(Clone, Debug, Default)]
pub(super) struct LatestField(Option<(String, LocalField)>);

impl LatestField {
    pub fn named(&mut self, name: &str) -> Result<&mut LocalField> {
        let latest = match self.0.take().filter(|(known, _)| known == name) {
            Some(latest) => latest,
            None => (name.to_owned(), LocalField::new(name)?),
        };
        Ok(&mut self.0.insert(latest).1)
    }
}
