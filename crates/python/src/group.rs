//! The computations behind `henselian.groups`.

use henselian::{Permutation, PermutationGroup};
use pyo3::prelude::*;

use crate::interrupts::compute;

#[pyclass(frozen, module = "henselian._native")]
pub struct Group(PermutationGroup);

#[pymethods]
impl Group {
    #[new]
    fn new(py: Python<'_>, degree: usize, generators: Vec<Vec<usize>>) -> PyResult<Self> {
        compute(py, || {
            let generators =
                generators.into_iter().map(Permutation::new).collect::<henselian::Result<_>>()?;
            PermutationGroup::new(degree, generators).map(Group)
        })
    }

    fn orbits(&self) -> Vec<Vec<usize>> {
        self.0.orbits()
    }

    fn contains(&self, py: Python<'_>, images: Vec<usize>) -> PyResult<bool> {
        compute(py, || self.0.contains(&Permutation::new(images)?))
    }

    fn block_systems(&self, py: Python<'_>) -> PyResult<Vec<Vec<Vec<usize>>>> {
        compute(py, || self.0.block_systems())
    }
}

/// The cycles of the permutation with these images.
#[pyfunction]
pub fn cycles(py: Python<'_>, images: Vec<usize>) -> PyResult<Vec<Vec<usize>>> {
    compute(py, || Ok(Permutation::new(images)?.cycles()))
}
