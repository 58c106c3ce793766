//! Any local field as a base.

use henselian_algebra::{PolyOver, Ring};

use super::{Base, Input};
use crate::api::factorization::LocalDetails;
use crate::api::verification::{Judgement, Stored, StoredCertificate, StoredFactor};
use crate::local::{self, Claim, LocalFactor, LocalField, Request};
use crate::text::Notation;
use crate::{Certificate, Factor, Method, Options, Result, Root};

pub(super) struct Local<K> {
    field: K,
    name: String,
    uniformizer: String,
}

impl<K: LocalField<Exact: Notation>> Local<K> {
    pub fn new(name: String, field: K) -> Self {
        let mut uniformizer = String::new();
        field.exact().write(&mut uniformizer, &field.uniformizer());
        if !uniformizer.chars().all(char::is_alphanumeric) {
            uniformizer = format!("({uniformizer})");
        }
        Local { field, name, uniformizer }
    }
}

impl<K: LocalField<Exact: Notation> + 'static> Base for Local<K> {
    type Exact = K::Exact;

    fn exact(&self) -> &K::Exact {
        self.field.exact()
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn uniformizer(&self) -> Option<&str> {
        Some(&self.uniformizer)
    }

    fn factor(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Factor>> {
        let method = match options.method {
            Method::Auto | Method::Om => local::Method::Om,
            Method::Round4 => local::Method::Round4,
            other => return Err(other.does_not_apply("local", "auto, om or round4")),
        };
        let request = Request {
            precision: options.precision,
            certificate: options.certify,
            basis: options.basis,
            method,
        };
        let publish = |factor: LocalFactor<K>| {
            let LocalFactor { precision, e, f, disc_exponent, index, .. } = factor;
            let certificate = factor.certificate.map(|certificate| Certificate {
                modulus: input.polynomial(certificate.modulus),
                gamma: input.polynomial(certificate.gamma),
                pi: input.polynomial(certificate.pi),
            });
            let basis = factor.basis.map(|basis| basis.into_iter().map(|w| input.polynomial(w)).collect());
            let details = LocalDetails { precision, e, f, disc_exponent, index, certificate, basis };
            Factor::new(input.polynomial(factor.poly), factor.multiplicity, Some(details))
        };
        Ok(local::factor(&self.field, &input.poly, request)?.into_iter().map(publish).collect())
    }

    fn roots(&self, input: &Input<Self>, options: &Options) -> Result<Vec<Root>> {
        let digits = options.precision.unwrap_or(local::DEFAULT_PRECISION);
        let publish = |(root, multiplicity)| Root {
            root: input.element(root),
            multiplicity,
            precision: Some(digits as i64),
        };
        Ok(local::roots(&self.field, &input.poly, digits)?.into_iter().map(publish).collect())
    }

    fn is_irreducible(&self, input: &Input<Self>) -> Result<bool> {
        local::is_irreducible(&self.field, &input.poly)
    }

    fn verify(&self, stored: Stored<PolyOver<K::Exact>>) -> Result<Judgement> {
        let Some(factors) = stored.factors.into_iter().map(claimed_factor).collect() else {
            return Ok(Err(
                "a factor lacks its precision, e, f, index or certificate; factor with --certify".to_owned(),
            ));
        };
        let unit = self.exact().polys().coeff(&stored.unit, 0);
        local::verify(&self.field, &Claim { input: stored.input, known: Vec::new(), unit, factors })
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
