//! Any local field as a base.

use std::any::Any;
use std::sync::Arc;

use henselian_algebra::{PolyOver, Ring};

use super::narration;
use super::{AnyTower, Base, Input};
use crate::api::explanation::Story;
use crate::api::factorization::LocalDetails;
use crate::api::queries::FoundRoots;
use crate::api::verification::{Judgement, Stored, StoredCertificate, StoredFactor};
use crate::local::{self, Claim, Exact, Inexact, LocalFactor, LocalField, Request};
use crate::text::{self, Notation, Suffix};
use crate::{Certificate, Error, Factor, Field, Method, Options, Result, Root};

pub(super) struct Local<K> {
    field: K,
    uniformizer: String,
    /// The same field, in the form in which it can be extended.
    tower: Arc<dyn AnyTower>,
}

impl<K: LocalField<Exact: Notation>> Local<K> {
    pub fn new(field: K, tower: Arc<dyn AnyTower>) -> Self {
        let mut uniformizer = text::element_text(field.exact(), &field.uniformizer());
        if !uniformizer.chars().all(char::is_alphanumeric) {
            uniformizer = format!("({uniformizer})");
        }
        Local { field, uniformizer, tower }
    }
}

impl<K: LocalField<Exact: Notation>> Input<Local<K>> {
    /// The polynomial with its precisions, unless it is exact.
    pub fn inexact(&self) -> Option<Inexact<K>> {
        (!self.known.is_empty()).then(|| Inexact { centre: self.poly.clone(), known: self.known.clone() })
    }
}

impl<K: LocalField<Exact: Notation>> Base for Local<K> {
    type Exact = K::Exact;

    fn exact(&self) -> &K::Exact {
        self.field.exact()
    }

    fn name(&self) -> &str {
        self.tower.name()
    }

    fn uniformizer(&self) -> Option<&str> {
        Some(&self.uniformizer)
    }

    fn valuation(&self, a: &Exact<K>) -> Option<i64> {
        self.field.valuation(a)
    }

    fn tower(&self) -> Option<&dyn AnyTower> {
        Some(&*self.tower)
    }

    fn extend(&self, suffix: &Suffix) -> Result<Field> {
        match suffix {
            Suffix::Algebraic { generator, modulus } => self.tower.extend(generator, modulus),
            _ => {
                Err(Error::invalid("a local field takes only algebraic extensions, written [g]/(polynomial)"))
            }
        }
    }

    fn factor(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Factor>> {
        let method = match options.method {
            Method::Auto | Method::Om => local::Method::Om,
            Method::Round4 => local::Method::Round4,
            other => return Err(other.does_not_apply("a local field", "auto, om or round4")),
        };
        let request = Request {
            precision: options.precision,
            certificate: options.certify,
            basis: options.basis,
            method,
        };
        let is_exact = input.known.is_empty();
        let publish = |factor: LocalFactor<K>| {
            let LocalFactor { precision, e, f, disc_exponent, index, .. } = factor;
            let certificate = factor.certificate.map(|certificate| Certificate {
                modulus: input.polynomial(certificate.modulus),
                gamma: input.polynomial(certificate.gamma),
                pi: input.polynomial(certificate.pi),
            });
            let basis = factor.basis.map(|basis| basis.into_iter().map(|w| input.polynomial(w)).collect());
            let details =
                LocalDetails { precision, e, f, disc_exponent, index, certificate, basis, is_exact };
            Factor::new(input.polynomial(factor.poly), factor.multiplicity, Some(details))
        };
        let factors = match input.inexact() {
            Some(inexact) => inexact.factor(&self.field, request)?,
            None => local::factor(&self.field, &input.poly, request)?,
        };
        Ok(factors.into_iter().map(publish).collect())
    }

    fn narrate(&self, variable: &str, events: &[Box<dyn Any>]) -> Story {
        narration::local(&self.field, &self.uniformizer, variable, events)
    }

    fn roots(&self, input: &Input<Self>, options: &Options) -> Result<FoundRoots> {
        let publish = |(root, multiplicity, digits)| Root {
            root: input.element(root),
            multiplicity,
            precision: Some(digits),
        };
        if let Some(inexact) = input.inexact() {
            let proved = inexact.roots(&self.field, options.precision)?;
            return Ok(FoundRoots {
                roots: proved.roots.into_iter().map(publish).collect(),
                complete: proved.complete,
            });
        }
        let digits = options.precision.unwrap_or(local::DEFAULT_PRECISION);
        let roots = local::roots(&self.field, &input.poly, digits)?.into_iter();
        Ok(FoundRoots::all(roots.map(|(root, multiplicity)| publish((root, multiplicity, digits as i64)))))
    }

    fn is_irreducible(&self, input: &Input<Self>) -> Result<bool> {
        match input.inexact() {
            Some(inexact) => inexact.is_irreducible(&self.field),
            None => local::is_irreducible(&self.field, &input.poly),
        }
    }

    fn is_isomorphic(&self, f: &Input<Self>, g: &Input<Self>) -> Result<bool> {
        self.tower.is_isomorphic(&f.publish(), &g.publish())
    }

    fn verify(&self, stored: Stored<PolyOver<K::Exact>>) -> Result<Judgement> {
        let Some(factors) = stored.factors.into_iter().map(claimed_factor).collect() else {
            return Ok(Err(
                "a factor lacks its precision, e, f, index or certificate; factor with --certify".to_owned(),
            ));
        };
        let unit = self.exact().polys().coeff(&stored.unit, 0);
        local::verify(
            &self.field,
            &Claim { input: stored.input, known: stored.input_precision, unit, factors },
        )
    }
}

fn claimed_factor<K: LocalField>(stored: StoredFactor<PolyOver<K::Exact>>) -> Option<LocalFactor<K>> {
    let StoredCertificate { modulus, gamma, pi } = stored.certificate?;
    Some(LocalFactor {
        poly: stored.poly,
        multiplicity: stored.multiplicity,
        precision: stored.precision?,
        e: stored.e?,
        f: stored.f?,
        disc_exponent: stored.disc_exponent,
        index: stored.index?,
        certificate: Some(local::Certificate { modulus, gamma, pi }),
        basis: stored.basis,
    })
}
