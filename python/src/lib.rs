//! `tetralog._native`, which the package's Python code wraps. `_native.pyi` states its types.

mod bridge;
mod classes;
mod cursor;
mod driver;
mod errors;
mod predicate;
mod streams;
mod to_python;
mod to_term;
mod verification;

use pyo3::prelude::*;
use std::ffi::OsString;

/// The value as `writeq/1` writes it.
#[pyfunction]
fn write(value: &Bound<'_, PyAny>) -> PyResult<String> {
    Ok(to_term::Notation::default().term(value)?.to_string())
}

#[pyfunction]
fn run_command(py: Python<'_>, words: Vec<OsString>) -> u8 {
    py.detach(|| tetralog::run_command(words))
}

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<driver::Driver>()?;
    module.add_class::<cursor::Cursor>()?;
    module.add_function(wrap_pyfunction!(write, module)?)?;
    module.add_function(wrap_pyfunction!(run_command, module)?)
}
