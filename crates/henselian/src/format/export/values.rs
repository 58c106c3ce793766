//! Elements and polynomials in a script, exact or with their precision.

use super::dialect::Dialect;
use super::gp;
use super::local::{LatestField, LocalField};
use super::names::Names;
use super::record::{Kind, Record, checked_text, not_a_result, tokens};
use super::sums::{PLAIN, in_runs, with_error};
use super::tower::{Holding, Tower};
use crate::syntax::Ground;
use crate::{Element, Result};

/// The relative precision that Sage and Magma take by default. Keeping to it makes the field the user's own.
const USUAL_DIGITS: i64 = 20;

/// How well a value is known.
#[derive(Clone, Copy)]
pub(super) enum Known<'a> {
    Exactly,
    /// An element, or every coefficient of a monic polynomial below the leading one.
    Digits(i64),
    /// Each coefficient, from the constant term up.
    Each(&'a [Option<i64>]),
}

pub(super) struct Values<'a> {
    dialect: Dialect,
    record: &'a Record,
    latest: &'a mut LatestField,
    pub names: Names,
    pub tower: Tower,
    /// The relative precision that Q_p or k((t)) needs in order to hold every value so far.
    pub digits: i64,
}

impl<'a> Values<'a> {
    pub fn new(dialect: Dialect, record: &'a Record, latest: &'a mut LatestField) -> Result<Self> {
        let mut names = Names::new(dialect);
        let tower = Tower::new(dialect, record, &mut names, latest)?;
        Ok(Values { dialect, record, latest, names, tower, digits: USUAL_DIGITS })
    }

    pub fn local(&mut self) -> Result<&mut LocalField> {
        self.latest.named(self.record.field_name())
    }

    pub fn write(&mut self, kind: Kind, text: &str, known: Known) -> Result<String> {
        let written = match (kind, known) {
            (Kind::Text, _) => return Ok(format!("\"{}\"", checked_text(text)?)),
            (Kind::Number, _) => return self.names.expression(text),
            (_, Known::Exactly | Known::Each([])) => return self.exact(kind, text),
            _ if self.tower.uniformizer.is_none() => return self.exact(kind, text),
            (Kind::Element, Known::Digits(digits)) => {
                let a = self.local()?.field.element(text)?;
                self.inexact(&a, digits)?
            }
            _ => self.polynomial(text, known)?,
        };
        Ok(if self.dialect == Dialect::Gp { gp::in_field(&self.tower, &in_runs(&written)) } else { written })
    }

    fn exact(&mut self, kind: Kind, text: &str) -> Result<String> {
        self.make_room_for_integers(text)?;
        let text = in_runs(&self.names.expression(text)?);
        let parent = if kind == Kind::Element { "field" } else { "ring" };
        Ok(match self.dialect {
            Dialect::Gp => gp::in_field(&self.tower, &text),
            Dialect::Sage => format!("{parent}({text})"),
            Dialect::Magma => format!("{parent}!({text})"),
        })
    }

    /// An exact polynomial, such as that of a certificate, needs all the digits of its coefficients.
    fn make_room_for_integers(&mut self, text: &str) -> Result<()> {
        if let Ground::Padic(p) = &self.tower.ground {
            let numbers =
                tokens(text)?.into_iter().filter(|token| token.starts_with(|c: char| c.is_ascii_digit()));
            let longest = numbers.map(logarithm).fold(0.0, f64::max);
            self.digits = self.digits.max(((longest / logarithm(&p.to_string())) as i64).saturating_add(1));
        }
        Ok(())
    }

    fn polynomial(&mut self, text: &str, known: Known) -> Result<String> {
        let least = if let Known::Each(each) = known { each.len() } else { 0 };
        let (coefficients, variable) = self.local()?.coefficients(text, least)?;
        let (variable, mut written) = (self.names.spell(variable), Vec::new());
        for (degree, c) in coefficients.iter().enumerate() {
            let digits = match known {
                Known::Digits(digits) if degree + 1 < coefficients.len() => Some(digits),
                Known::Each(each) => each.get(degree).copied().flatten(),
                _ => None,
            };
            written.push(match digits {
                Some(digits) => self.inexact(c, digits)?,
                None => {
                    self.make_room_for_integers(&c.to_string())?;
                    self.spelt(c)?
                }
            });
        }
        // Sage and Magma get a list, because their products of polynomials drop an inexact zero.
        Ok(match self.dialect {
            Dialect::Gp => PLAIN.polynomial(&written, &variable),
            Dialect::Sage => format!("ring([{}])", written.join(", ")),
            Dialect::Magma => format!("ring![field | {}]", written.join(", ")),
        })
    }

    fn spelt(&mut self, a: &Element) -> Result<String> {
        Ok(in_runs(&self.names.expression(&a.to_string())?))
    }

    /// `a` modulo π^`digits`.
    fn inexact(&mut self, a: &Element, digits: i64) -> Result<String> {
        let local = self.local()?;
        let coordinates: Vec<_> =
            local.coordinates(a)?.into_iter().zip(local.coordinate_digits(digits)?).collect();
        let levels: Vec<_> =
            local.levels.iter().map(|level| (level.generator.clone(), level.degree())).collect();
        let valuations = coordinates.iter().map(|(c, _)| c.valuation()).collect::<Result<Vec<_>>>()?;
        let most = coordinates.iter().map(|(_, digits)| *digits).max().unwrap_or(digits);
        // Relative precision counts from the first digit, which lies before the point if the valuation is negative.
        self.digits =
            self.digits.max(most.saturating_sub(valuations.into_iter().flatten().fold(0, i64::min)));

        let ground_uniformizer = self.tower.uniformizer.clone().ok_or_else(not_a_result)?;
        let parent = match self.tower.holding {
            Holding::Native => return self.with_precision("field", a, "UniformizingElement(field)", digits),
            Holding::Plain => "field",
            Holding::Coordinates => "ground",
        };
        let uniformizer = if self.dialect == Dialect::Magma {
            format!("({parent}!{ground_uniformizer})")
        } else {
            ground_uniformizer
        };
        let is_split = coordinates.len() > 1;
        let coordinate = |(c, digits): &(Element, i64)| {
            // A coordinate can hold digits that mean something only together with those of the others.
            let known = if is_split && !c.is_zero() { c.truncate(*digits)? } else { c.clone() };
            self.with_precision(parent, &known, &uniformizer, *digits)
        };
        let mut parts = coordinates.iter().map(coordinate).collect::<Result<Vec<_>>>()?;
        for (generator, degree) in levels {
            let g = self.names.spell(&generator);
            let join = |parts: &[String]| match self.dialect {
                Dialect::Sage => format!("{g}.parent()([{}])", parts.join(", ")),
                _ => PLAIN.polynomial(parts, &g),
            };
            parts = parts.chunks(degree).map(join).collect();
        }
        Ok(parts.concat())
    }

    fn with_precision(
        &mut self,
        parent: &str,
        a: &Element,
        uniformizer: &str,
        digits: i64,
    ) -> Result<String> {
        let a = self.spelt(a)?;
        Ok(match self.dialect {
            Dialect::Gp => with_error(&a, &gp::big_o(&self.tower, uniformizer, digits)),
            Dialect::Sage => format!("{parent}({a}).add_bigoh({digits})"),
            Dialect::Magma if digits < 0 => format!("{parent}!({a}) + O({uniformizer}^({digits}))"),
            Dialect::Magma => format!("{parent}!({a}) + O({uniformizer}^{digits})"),
        })
    }
}

/// To the base 10, of a number in decimal digits.
fn logarithm(digits: &str) -> f64 {
    let leading = digits.len().min(15);
    digits[..leading].parse::<f64>().map_or(0.0, f64::log10) + (digits.len() - leading) as f64
}
