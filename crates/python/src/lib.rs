//! `henselian._native`: fields, values and answers. Each computation runs without the GIL, and stops on a signal.

mod answer;
mod arithmetic;
mod classes;
mod coercion;
mod comparison;
mod element;
mod errors;
mod expression;
mod field;
mod field_map;
mod group;
mod interrupts;
mod names;
mod native;
mod numbers;
mod polynomial;
mod request;

use std::ffi::OsString;

use henselian::Exporter;
use pyo3::prelude::*;

/// One document in a format, from the JSON of some results.
#[pyfunction]
fn export(py: Python<'_>, format: &str, records: Vec<String>) -> PyResult<String> {
    interrupts::compute(py, || {
        let mut exporter = Exporter::new(format.parse()?);
        records.iter().map(|record| exporter.write(record)).collect()
    })
}

/// The cores that this process may use.
#[pyfunction]
fn cores() -> usize {
    henselian_cli::cores()
}

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
    py.detach(|| henselian_cli::main(arguments))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        answer::Answer,
        classes::{Element, Expression, Field, Polynomial},
        cores, export,
        field::{field_named, field_printed_as, finite, padic, padic_integers, residues},
        field_map::FieldMap,
        group::{Group, cycles},
        interrupts::Cancellation,
        main,
        request::{Extensions, ask, encode},
    };
}
