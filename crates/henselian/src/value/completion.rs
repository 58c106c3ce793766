//! A number field at one of its primes, as a local field.

use henselian_algebra::Natural;

use super::coefficients::Coefficient;
use super::element::Element;
use super::field::{Field, FieldKind, Origin};
use crate::dispatch::{Completed, PolyHandle};
use crate::error::abridged;
use crate::guard::guarded;
use crate::syntax::Form;
use crate::{Error, Result};

impl Field {
    /// The completion of this number field at the prime with these generators. It keeps the generators of this field.
    /// Where several primes divide a rational prime, the first is taken, and a [warning](Self::warnings) says which.
    ///
    /// ```
    /// let gaussian: henselian::Field = "Q(i)".parse()?;
    /// let field = gaussian.completion([gaussian.element("2 + i")?])?;
    /// assert_eq!(field.to_string(), "Q[i]/(i^2 + 1)_(5, i + 2)");
    /// assert_eq!(field.element("i")?.truncate(2)?.to_string(), "18");
    /// # Ok::<(), henselian::Error>(())
    /// ```
    pub fn completion(&self, prime: impl IntoIterator<Item: Coefficient>) -> Result<Field> {
        let field = self.fractions();
        let generators = prime.into_iter().map(|a| a.to_element(&field)).collect::<Result<Vec<_>>>()?;
        guarded(|| field.completed(&generators))
    }

    pub(super) fn completed(&self, generators: &[Element]) -> Result<Field> {
        if !self.floors().all(|floor| matches!(floor.kind(), FieldKind::Extension | FieldKind::Rationals)) {
            return Err(Error::invalid(format!(
                "only a number field is completed at a prime, and {} is not one; for series write F_5((t))",
                abridged(self.name())
            )));
        }
        let handles: Vec<PolyHandle> = generators.iter().map(|a| a.0.handle.clone()).collect();
        let Completed { field, p, generator, choices } = self.places()?.completion(&handles)?;
        let mut remarks = self.0.remarks.clone();
        if choices > 1 {
            remarks.warnings.push(format!(
                "{choices} primes of {} lie above {p}; the completion is taken at ({p}, {})",
                abridged(self.name()),
                abridged(&generator.text())
            ));
        }
        Ok(match field {
            Some(handle) => Field::new(handle, Origin::Completion(self.clone(), p, generator), remarks),
            None => self.over_padics(p)?.with_remarks(remarks),
        })
    }

    /// The completion of `model`, which extends the exact elements of this field over Q_p, at a prime above its own.
    pub(super) fn completed_with(&self, model: &Field) -> Result<Field> {
        let generators = self.prime_generators().into_iter().flatten().map(|a| model.element_of(a));
        let field = model.completed(&generators.collect::<Result<Vec<_>>>()?)?;
        let mut remarks = self.0.remarks.clone();
        remarks
            .warnings
            .extend(field.warnings().iter().filter(|new| !self.warnings().contains(new)).cloned());
        remarks.meanings.extend(field.0.remarks.meanings.iter().cloned());
        Ok(field.with_remarks(remarks))
    }

    /// The same tower over Q_p, where all its moduli stay irreducible.
    fn over_padics(&self, p: Natural) -> Result<Field> {
        let Origin::Extension(base, modulus) = &self.0.origin else { return Ok(Field::padic_field(p)) };
        let base = base.over_padics(p)?;
        base.extension(&base.polynomial_of(&modulus.forms(), modulus.variable())?, true)
    }

    /// For a field over Q_p, the generators of its prime among the exact elements.
    pub(super) fn prime_generators(&self) -> Option<Vec<Form>> {
        self.floors().find_map(|floor| match &floor.0.origin {
            Origin::Padic(p) => Some(vec![Form::number(p)]),
            Origin::Completion(base, p, generator) => {
                Some(vec![Form::number(p), base.wrap_element(generator.clone()).form()])
            }
            _ => None,
        })
    }

    /// Whether this local field has the exact elements of `other`, and continues its valuation.
    pub(super) fn continues(&self, other: &Field) -> Result<bool> {
        let (Some(generators), true) = (other.prime_generators(), self.prime_generators().is_some()) else {
            return Ok(false);
        };
        let model = other.exact_model()?;
        let is_small = |a: Form| Ok(self.element_of(a)?.valuation()?.is_none_or(|valuation| valuation > 0));
        Ok(self.exact_model()?.floors().any(|floor| *floor == model)
            && generators
                .into_iter()
                .map(is_small)
                .collect::<Result<Vec<_>>>()?
                .into_iter()
                .all(|small| small))
    }

    /// A tower over Q_p with the same generators, whose moduli are the local factors to so many `digits` of p. It is this
    /// field unless there is a completion under it.
    pub(crate) fn approximated(&self, digits: u64) -> Result<Field> {
        let Some(p) =
            self.prime().filter(|_| self.floors().any(|floor| floor.kind() == FieldKind::Completion))
        else {
            return Ok(self.clone());
        };
        let ground = Field::padic_field(p.0.unsigned_abs_ref().clone());
        let steps = self.tower()?.local_moduli(digits)?;
        steps.iter().try_fold(ground, |base, (name, modulus)| {
            base.extension(&base.polynomial_of(modulus, name)?, false)
        })
    }
}
