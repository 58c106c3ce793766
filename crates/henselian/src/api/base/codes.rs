//! Reed-Solomon codes over a finite field.

use std::collections::BTreeSet;

use henselian_algebra::{Natural, Poly, Ring};

use super::Typed;
use super::finite::FiniteTower;
use crate::coding::{self, Code};
use crate::function_field::Extension;
use crate::{Element, Error, Message, Polynomial, Result};

pub(in crate::api) trait AnyCodes {
    /// The first `count` elements of the field.
    fn default_points(&self, count: usize) -> Result<Vec<Element>>;
    fn check_distinct(&self, points: &[Element]) -> Result<()>;
    fn encode(&self, points: &[Element], message: &Polynomial) -> Result<Vec<Element>>;
    /// The radius, and the messages within it.
    fn decode(
        &self,
        dimension: usize,
        points: &[Element],
        word: &[Element],
        errors: Option<usize>,
    ) -> Result<(usize, Vec<Message>)>;
}

fn values(field: &Typed<FiniteTower>, elements: &[Element]) -> Result<Vec<Poly<Natural>>> {
    elements.iter().map(|a| field.value(a)).collect()
}

impl AnyCodes for FiniteTower {
    fn default_points(&self, count: usize) -> Result<Vec<Element>> {
        let field = Typed::new(self.clone());
        let points: Option<_> =
            (0..count as u64).map(|index| Some(field.element(self.flat.point(index)?))).collect();
        points.ok_or_else(|| {
            Error::invalid(format!("a code of length {count} needs a field with as many elements"))
        })
    }

    fn check_distinct(&self, points: &[Element]) -> Result<()> {
        let mut seen = BTreeSet::new();
        match values(&Typed::new(self.clone()), points)?.into_iter().position(|point| !seen.insert(point)) {
            Some(index) => Err(Error::invalid(format!("the point {} comes twice", points[index]))),
            None => Ok(()),
        }
    }

    fn encode(&self, points: &[Element], message: &Polynomial) -> Result<Vec<Element>> {
        let field = Typed::new(self.clone());
        let message = field.adopt(message)?.poly;
        Ok(values(&field, points)?.iter().map(|x| field.element(self.polys().eval(&message, x))).collect())
    }

    fn decode(
        &self,
        dimension: usize,
        points: &[Element],
        word: &[Element],
        errors: Option<usize>,
    ) -> Result<(usize, Vec<Message>)> {
        let (field, code) = (Typed::new(self.clone()), Code { n: points.len(), k: dimension });
        let (radius, found) =
            coding::decode(self, code, &values(&field, points)?, &values(&field, word)?, errors)?;
        let variable = crate::text::free_name(self, "x");
        Ok((
            radius,
            found
                .into_iter()
                .map(|(distance, poly)| Message { poly: field.polynomial(poly, &variable), distance })
                .collect(),
        ))
    }
}
