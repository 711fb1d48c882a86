//! A verification's results as the data classes of `_verification.py`, whose fields are in this order.

use crate::classes::class;
use crate::errors::location;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use tetralog::{Condition, Counterexample, RunSearch, StateText, Verification};

type Object<'py> = PyResult<Bound<'py, PyAny>>;

pub fn verification<'py>(py: Python<'py>, found: &Verification) -> Object<'py> {
    let conditions: PyResult<Vec<_>> =
        found.conditions().iter().map(|it| condition(py, it)).collect();
    class(py, "Verification")?.call1((
        found.verdict().name(),
        PyTuple::new(py, conditions?)?,
        PyTuple::new(py, found.remarks())?,
    ))
}

fn condition<'py>(py: Python<'py>, found: &Condition) -> Object<'py> {
    class(py, "Condition")?.call1((
        found.to_string(),
        found.kind().name(),
        found.verdict().name(),
        found.operation(),
        found.invariant(),
        found.theorem(),
        location(py, found.location())?,
        found.counterexample().map(|it| counterexample(py, it)).transpose()?,
        found.run().and_then(|it| run(py, it)).transpose()?,
        match found.run() {
            Some(RunSearch::NoneWithin(steps) | RunSearch::GaveUpAfter(steps)) => Some(steps),
            _ => None,
        },
        PyTuple::new(py, found.remarks())?,
    ))
}

fn counterexample<'py>(py: Python<'py>, found: &Counterexample) -> Object<'py> {
    class(py, "Counterexample")?.call1((
        found.to_string(),
        found.before().map(StateText::as_str),
        found.operation(),
        found.after().map(StateText::as_str),
        found.false_part().map(ToString::to_string),
        location(py, found.false_part().and_then(|it| it.location()))?,
    ))
}

fn run<'py>(py: Python<'py>, found: &RunSearch) -> Option<Object<'py>> {
    let RunSearch::Found { initial, steps } = found else { return None };
    let convert = || {
        let step = class(py, "Step")?;
        let steps = steps.iter().map(|it| step.call1((it.operation(), it.state())));
        class(py, "Run")?.call1((initial, PyTuple::new(py, steps.collect::<PyResult<Vec<_>>>()?)?))
    };
    Some(convert())
}
