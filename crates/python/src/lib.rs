//! `henselian._native`: text in, JSON out. Each computation runs without the GIL, and stops on a signal.

mod errors;
mod interrupts;
mod request;

use std::ffi::OsString;
use std::sync::{Mutex, PoisonError};

use henselian::extensions::Listing;
use henselian::{Exporter, Options, Report, to_json};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use errors::raise;
use interrupts::{Cancellation, interruptible};
use request::Request;

/// Runs `work` without the GIL.
fn compute<T: Send>(
    py: Python<'_>,
    options: Options,
    work: impl FnOnce(&Options) -> henselian::Result<T> + Send,
) -> PyResult<T> {
    let options = interruptible(options);
    py.detach(|| work(&options)).map_err(|error| raise(py, &error))
}

/// A field that has been built.
#[pyclass(frozen, module = "henselian._native")]
struct Field(henselian::Field);

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, name: &str, conway: bool, timeout: Option<f64>) -> PyResult<Self> {
        let options = request::with_timeout(Options::new().conway(conway), timeout)?;
        compute(py, options, |options| options.field(name)).map(Field)
    }

    /// What the user should know of how the name was read, and of the generators in these texts.
    fn warnings(&self, texts: Vec<String>) -> Vec<&str> {
        let note = texts.iter().find_map(|text| self.0.note_on(text));
        self.0.warnings().iter().map(String::as_str).chain(note).collect()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    /// The JSON of the answer to a command; for `explain` also its SVG.
    fn ask(
        &self,
        py: Python<'_>,
        command: &str,
        text: &str,
        settings: &Bound<'_, PyDict>,
    ) -> PyResult<Vec<String>> {
        let request = Request::new(settings)?;
        compute(py, request.options.clone(), |options| request.answer(options, &self.0, command, text))
    }

    fn encode(
        &self,
        py: Python<'_>,
        message: &str,
        length: usize,
        dimension: usize,
        points: Option<&str>,
    ) -> PyResult<Vec<String>> {
        compute(py, Options::new(), |options| {
            let code = request::code(&self.0, points, length, dimension)?;
            Ok(code.encode(&options.polynomial(&self.0, message)?)?.iter().map(ToString::to_string).collect())
        })
    }

    fn extensions(&self, py: Python<'_>, settings: &Bound<'_, PyDict>) -> PyResult<Extensions> {
        let request = Request::new(settings)?;
        compute(py, request.options.clone(), |options| options.extensions(&self.0, &request.query()))
            .map(|rows| Extensions(Mutex::new(rows)))
    }
}

/// A list of extensions that is still being computed.
#[pyclass(frozen, module = "henselian._native")]
struct Extensions(Mutex<Listing>);

#[pymethods]
impl Extensions {
    /// The JSON of the next rows; none at the end.
    fn take(&self, py: Python<'_>, count: usize) -> PyResult<Vec<String>> {
        // The lock is taken without the GIL, which its holder may need in order to look for signals.
        let rows = py.detach(|| {
            let mut listing = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            listing.by_ref().take(count).map(|row| to_json(&row?)).collect::<henselian::Result<_>>()
        });
        rows.map_err(|error| raise(py, &error))
    }
}

/// One document in a format, from the JSON of some results.
#[pyfunction]
fn export(py: Python<'_>, format: &str, records: Vec<String>) -> PyResult<String> {
    compute(py, Options::new(), |_| {
        let mut exporter = Exporter::new(format.parse()?);
        records.iter().map(|record| exporter.write(record)).collect()
    })
}

/// What the terminal shows for the JSON of a result of this kind, or for the first entry of its list.
#[pyfunction]
fn text(py: Python<'_>, kind: &str, json: &str, digits: &str) -> PyResult<String> {
    use henselian as h;
    compute(py, Options::new(), |_| {
        let digits = digits.parse()?;
        match kind {
            "Factorization" => h::Factorization::from_json(json)?.text(digits),
            "Factor" => h::Factorization::from_json(json)?.factors()[0].text(digits),
            "Factors" => h::Factors::from_json(json)?.text(digits),
            "Explanation" => h::Explanation::from_json(json)?.text(digits),
            "Roots" => h::Roots::from_json(json)?.text(digits),
            "Root" => h::Roots::from_json(json)?.roots()[0].text(digits),
            "Description" => h::Description::from_json(json)?.text(digits),
            "Extension" => h::extensions::Extension::from_json(json)?.text(digits),
            "Count" => h::extensions::Count::from_json(json)?.text(digits),
            "Decomposition" => h::Decomposition::from_json(json)?.text(digits),
            "PrimeIdeal" => h::Decomposition::from_json(json)?.primes()[0].text(digits),
            "IntegralBasis" => h::IntegralBasis::from_json(json)?.text(digits),
            "ReduciblePrimes" => h::ReduciblePrimes::from_json(json)?.text(digits),
            "Decoding" => h::Decoding::from_json(json)?.text(digits),
            "Message" => h::Decoding::from_json(json)?.messages()[0].text(digits),
            _ => h::Verdict::from_json(json)?.text(digits),
        }
    })
}

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| henselian_cli::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Cancellation, Extensions, Field, export, main, text};
}
