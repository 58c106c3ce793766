//! The keyword arguments of a call, and the command that they belong to.

use std::time::Duration;

use henselian::extensions::Query;
use henselian::{CoefficientOrder, Field, Options, ReedSolomon, Result, Space, to_json, to_text};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{invalid, raise};

pub fn with_timeout(options: Options, seconds: Option<f64>) -> PyResult<Options> {
    match seconds {
        None => Ok(options),
        Some(seconds) if seconds > 0.0 => {
            Ok(options.timeout(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)))
        }
        Some(_) => Err(Python::attach(|py| invalid(py, "the timeout must be a positive number".to_owned()))),
    }
}

/// The code at these points, or else at the first `length` elements.
pub fn code(field: &Field, points: Option<&str>, length: usize, dimension: usize) -> Result<ReedSolomon> {
    match points {
        Some(points) => ReedSolomon::at(field, field.elements(points)?, dimension),
        None => ReedSolomon::new(field, length, dimension),
    }
}

#[derive(Default)]
pub struct Request {
    pub options: Options,
    /// The second polynomial, a prime, or the points of a code.
    other: Option<String>,
    primes: Option<Vec<String>>,
    spans: Vec<String>,
    max_degree: Option<usize>,
    /// Of factors, of extensions, or one above that of messages.
    degree: Option<usize>,
    errors: Option<usize>,
    e: Option<usize>,
    f: Option<usize>,
    disc: Option<u64>,
    max_disc: Option<u64>,
    shard: Option<(u64, u64)>,
    galois: bool,
    force: bool,
}

impl Request {
    pub fn new(settings: &Bound<'_, PyDict>) -> PyResult<Self> {
        let (py, mut this) = (settings.py(), Request::default());
        for (key, value) in settings.iter().filter(|(_, value)| !value.is_none()) {
            let key: &str = key.extract()?;
            this.set(key, &value).map_err(|error| {
                match error.is_instance_of::<pyo3::exceptions::PyOverflowError>(py) {
                    true => invalid(py, format!("`{key}` is negative or too large")),
                    false => error,
                }
            })?;
        }
        Ok(this)
    }

    fn set(&mut self, key: &str, value: &Bound<'_, PyAny>) -> PyResult<()> {
        let (options, refuse) = (self.options.clone(), |error| raise(value.py(), &error));
        match key {
            "prec" => self.options = options.precision(value.extract::<u64>()?),
            "input_prec" => self.options = options.input_precision(value.extract::<u64>()?),
            "method" => self.options = options.method(value.extract::<&str>()?.parse().map_err(refuse)?),
            "order" => {
                self.options =
                    options.order(value.extract::<&str>()?.parse::<CoefficientOrder>().map_err(refuse)?)
            }
            "certify" => self.options = options.certify(value.extract()?),
            "basis" => self.options = options.basis(value.extract()?),
            "var" => self.options = options.variable(value.extract()?),
            "seed" => self.options = options.seed(value.extract()?),
            "threads" => self.options = options.threads(value.extract()?),
            "timeout" => self.options = with_timeout(options, value.extract()?)?,
            "other" => self.other = value.extract()?,
            "primes" => self.primes = value.extract()?,
            "spans" => self.spans = value.extract()?,
            "max_degree" => self.max_degree = value.extract()?,
            "degree" => self.degree = value.extract()?,
            "errors" => self.errors = value.extract()?,
            "e" => self.e = value.extract()?,
            "f" => self.f = value.extract()?,
            "disc" => self.disc = value.extract()?,
            "max_disc" => self.max_disc = value.extract()?,
            "shard" => self.shard = value.extract()?,
            "galois" => self.galois = value.extract()?,
            "force" => self.force = value.extract()?,
            _ => return Err(PyTypeError::new_err(format!("unexpected keyword argument '{key}'"))),
        }
        Ok(())
    }

    pub fn query(&self) -> Query {
        let query = Query::degree(self.degree.unwrap_or(0)).galois(self.galois).force(self.force);
        let query = query.e(self.e).f(self.f).disc(self.disc).max_disc(self.max_disc);
        self.shard.map_or(query, |(index, count)| query.shard(index, count))
    }

    fn spaces(&self, field: &Field) -> Result<Vec<Space>> {
        let spans = self.spans.iter().map(|span| Ok(Space::span(field.elements(span)?)));
        let spaces: Vec<_> =
            spans.chain(self.max_degree.map(Space::max_degree).map(Ok)).collect::<Result<_>>()?;
        Ok(if spaces.is_empty() { vec![Space::all()] } else { spaces })
    }

    /// The JSON of the answer, and then its text where that is more than the JSON shows.
    pub fn answer(&self, options: &Options, field: &Field, command: &str, text: &str) -> Result<Vec<String>> {
        let (f, other, degree) =
            (|| options.polynomial(field, text), self.other.as_deref(), self.degree.unwrap_or(0));
        Ok(vec![match command {
            "factor" => to_json(&options.factor(&f()?)?),
            "factors_in" => to_json(&options.factors_in(&f()?, degree, &self.spaces(field)?)?),
            "roots" => to_json(&options.roots(&f()?)?),
            "roots_in" => to_json(&options.roots_in(&f()?, &self.spaces(field)?[0])?),
            "irreducible" => to_json(&options.irreducibility(&f()?)?),
            "absolute" => to_json(&options.absolute_irreducibility(&f()?)?),
            "isomorphic" => {
                to_json(&options.isomorphism(&f()?, &options.polynomial(field, other.unwrap_or_default())?)?)
            }
            "field" => to_json(&options.describe(field)?),
            "extension" => to_json(&options.describe_extension(&f()?)?),
            "count" => to_json(&options.count_extensions(field, &self.query())?),
            "decompose" => to_json(&options.decompose(&f()?, other.unwrap_or_default())?),
            "basis" => to_json(&match &self.primes {
                Some(primes) => options
                    .integral_basis_at(&f()?, &primes.iter().map(String::as_str).collect::<Vec<_>>())?,
                None => options.integral_basis(&f()?)?,
            }),
            "reducible_primes" => to_json(&options.reducible_primes(&f()?)?),
            "decode" => {
                let word = field.elements(text)?;
                let code = code(field, other, word.len(), degree)?;
                to_json(&options.decode(&code, &word, self.errors)?)
            }
            "verify" => to_json(&options.verify(text)?),
            "explain" => {
                let explanation = options.explain(&f()?)?;
                return Ok(vec![to_json(&explanation)?, to_text(&explanation)?, explanation.svg()]);
            }
            _ => unreachable!("the package asks only these"),
        }?])
    }
}
