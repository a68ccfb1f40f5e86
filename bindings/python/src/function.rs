//! A result as a function of numbers and of arrays.

use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;

use crate::data::Symbol;
use crate::errors::raised;

#[pyclass(frozen, module = "flexure._native")]
pub struct Function(pub flexure::Function);

#[pymethods]
impl Function {
    fn symbols(&self) -> Vec<Symbol> {
        self.0.symbols().cloned().map(Symbol::from).collect()
    }

    fn at(&self, numbers: Vec<(String, f64)>) -> PyResult<f64> {
        let numbers = numbers.iter().map(|(name, number)| (&**name, *number));
        self.0.at(&Vec::from_iter(numbers)).map_err(raised)
    }

    /// Each array has one number, or as many as `values`, which it fills.
    fn fill(
        &self,
        python: Python<'_>,
        arrays: Vec<(String, PyBuffer<f64>)>,
        values: PyBuffer<f64>,
    ) -> PyResult<()> {
        let copies = arrays.iter().map(|(_, array)| array.to_vec(python));
        let copies = copies.collect::<PyResult<Vec<_>>>()?;
        let names = arrays.iter().map(|(name, _)| name.as_str());
        let numbers = Vec::from_iter(names.zip(copies.iter().map(Vec::as_slice)));
        let found = python.detach(|| self.0.over(&numbers)).map_err(raised)?;
        values.copy_from_slice(python, &found)
    }
}
