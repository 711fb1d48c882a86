//! The library's errors as exceptions.

use crate::classes::class;
use crate::to_term::Notation;
use pyo3::prelude::*;
use tetralog::{Diagnostic, Error, Location, Severity, Term, View};

pub fn exception(py: Python<'_>, error: &Error, cause: Option<(PyErr, Term)>) -> PyErr {
    let exception = instance(py, error).map_or_else(|failure| failure, PyErr::from_value);
    if let (Error::Uncaught(thrown), Some((cause, formal))) = (error, cause)
        && matches!(thrown.ball().view(), View::Compound { arguments: [it, _], .. } if *it == formal)
    {
        exception.set_cause(py, Some(cause));
    }
    exception
}

pub fn usage_error(py: Python<'_>, message: &str) -> PyErr {
    let instance = class(py, "UsageError").and_then(|class| class.call1((message,)));
    instance.map_or_else(|failure| failure, PyErr::from_value)
}

fn instance<'py>(py: Python<'py>, error: &Error) -> PyResult<Bound<'py, PyAny>> {
    let placed =
        |it: &Diagnostic| PyResult::Ok((it.message().to_owned(), location(py, it.location())?));
    match error {
        Error::Syntax(diagnostic) => class(py, "ParseError")?.call1(placed(diagnostic)?),
        Error::Load(all) => class(py, "LoadError")?.call1((diagnostics(py, all)?,)),
        Error::Uncaught(thrown) => {
            let (message, location) = placed(thrown.diagnostic())?;
            let term = Notation::default().value(py, thrown.ball())?;
            class(py, "PrologError")?.call1((message, location, term))
        }
        Error::Halted(status) => class(py, "Halted")?.call1((status,)),
        Error::TimeLimit => class(py, "TimeLimitExceeded")?.call1((error.to_string(),)),
        Error::Cancelled => class(py, "Cancelled")?.call1((error.to_string(),)),
        _ => class(py, "Error")?.call1((error.to_string(),)),
    }
}

pub fn diagnostics<'py>(py: Python<'py>, all: &[Diagnostic]) -> PyResult<Vec<Bound<'py, PyAny>>> {
    let convert = |diagnostic: &Diagnostic| {
        let severity = match diagnostic.severity() {
            Severity::Error => "error",
            Severity::Warning => "warning",
            _ => "note",
        };
        let location = location(py, diagnostic.location())?;
        class(py, "Diagnostic")?.call1((severity, diagnostic.message(), location))
    };
    all.iter().map(convert).collect()
}

pub fn location<'py>(
    py: Python<'py>,
    location: Option<&Location>,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    let convert = |it: &Location| {
        class(py, "Location")?.call1((it.file(), it.line(), it.column(), it.source_line()))
    };
    location.map(convert).transpose()
}
