//! Reed-Solomon codes over a finite field.

use henselian_algebra::{IntoList, Natural, Poly, Ring};

use super::base::Typed;
use super::finite_tower::FiniteTower;
use super::handles::{AnyCodes, PolyHandle};
use crate::coding::{self, Code};
use crate::function_field::Extension;
use crate::{Error, Result, finite};

fn values(field: &Typed<FiniteTower>, elements: &[PolyHandle]) -> Result<Vec<Poly<Natural>>> {
    elements.iter().map(|a| field.value(a)).collect()
}

impl AnyCodes for FiniteTower {
    fn default_modulus(&self, degree: usize, variable: &str) -> PolyHandle {
        Typed::new(self.clone()).polynomial(finite::default_modulus_over(&self.flat, degree), variable)
    }

    fn conjugates(
        &self,
        f: &PolyHandle,
        known: Option<&PolyHandle>,
        index: usize,
    ) -> Result<Vec<PolyHandle>> {
        let field = Typed::new(self.clone());
        let f = field.adopt(f)?.poly;
        let known = known.map(|root| field.value(root)).transpose()?;
        Ok(finite::conjugates(&self.flat, &f, known, index)
            .into_iter()
            .map(|root| field.element(root))
            .list())
    }

    fn default_points(&self, count: usize) -> Result<Vec<PolyHandle>> {
        let field = Typed::new(self.clone());
        let points: Option<_> =
            (0..count as u64).map(|index| Some(field.element(self.flat.point(index)?))).collect();
        points.ok_or_else(|| {
            Error::invalid(format!("a code of length {count} needs a field with as many elements"))
        })
    }

    fn encode(&self, points: &[PolyHandle], message: &PolyHandle) -> Result<Vec<PolyHandle>> {
        let field = Typed::new(self.clone());
        let message = field.adopt(message)?.poly;
        Ok(values(&field, points)?.iter().map(|x| field.element(self.polys().eval(&message, x))).list())
    }

    fn decode(
        &self,
        dimension: usize,
        points: &[PolyHandle],
        word: &[PolyHandle],
        errors: Option<usize>,
    ) -> Result<(usize, Vec<(usize, PolyHandle)>)> {
        let (field, code) = (Typed::new(self.clone()), Code { n: points.len(), k: dimension });
        let (radius, found) =
            coding::decode(self, code, &values(&field, points)?, &values(&field, word)?, errors)?;
        let variable = crate::syntax::free_name(self, "x");
        Ok((
            radius,
            found.into_iter().map(|(distance, poly)| (distance, field.polynomial(poly, &variable))).list(),
        ))
    }
}
