//! Python functions as predicates.

use crate::bridge::Bridge;
use crate::classes::class;
use crate::to_term::Notation;
use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::PyIterator;
use tetralog::Term;

/// The function is in the engine's `Callbacks`, under the same name and arity.
#[derive(Clone)]
pub struct Predicate {
    pub bridge: Bridge,
    pub name: String,
    pub arity: usize,
    pub notation: Notation,
}

impl Predicate {
    /// The engine checks its limits between two solutions, so an endless generator does no harm.
    pub fn solutions(
        &self,
        arguments: &[Term],
    ) -> Result<impl Iterator<Item = Result<Vec<Term>, Term>> + use<>, Term> {
        let solutions: Py<PyIterator> = self.in_python(|callbacks| {
            let values = self.notation.values(callbacks.py(), arguments)?;
            Ok(callbacks.call_method1("solve", (&self.name, values))?.try_iter()?.unbind())
        })?;
        let (predicate, mut solutions) = (self.clone(), Some(solutions));
        let arguments = arguments.to_vec();
        Ok(std::iter::from_fn(move || {
            let next = predicate.in_python(|callbacks| {
                let Some(iterator) = solutions.take() else { return Ok(None) };
                let mut iterator = iterator.into_bound(callbacks.py());
                let Some(solution) = iterator.next().transpose()? else { return Ok(None) };
                let terms = solution.try_iter()?.map(|value| predicate.notation.term(&value?));
                let terms: Vec<_> = terms.collect::<PyResult<_>>()?;
                solutions = Some(iterator.unbind());
                Ok(Some(if terms.is_empty() { arguments.clone() } else { terms }))
            });
            next.transpose()
        }))
    }

    fn in_python<T>(&self, work: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>) -> Result<T, Term> {
        let result = self.bridge.with_callbacks(|callbacks| {
            work(callbacks).map_err(|exception| self.ball(callbacks.py(), exception))
        });
        result.unwrap_or_else(|| Err(self.error(formal("UsageError", "the engine is gone"))))
    }

    fn ball(&self, py: Python<'_>, exception: PyErr) -> Term {
        let value = exception.value(py);
        if class(py, "Throw").and_then(|throw| value.is_instance(&throw)).unwrap_or(false) {
            let term = value.getattr("term").and_then(|term| self.notation.term(&term));
            return term.unwrap_or_else(|exception| self.python_error(py, exception));
        }
        self.python_error(py, exception)
    }

    fn python_error(&self, py: Python<'_>, exception: PyErr) -> Term {
        let name = exception.get_type(py).name().map(|name| name.to_string()).unwrap_or_default();
        let message = exception.value(py).str().map(|text| text.to_string()).unwrap_or_default();
        let formal = formal(&name, &message);
        match exception.is_instance_of::<PyException>(py) {
            true => self.bridge.note_cause(exception, formal.clone()),
            false => self.bridge.abort(exception),
        }
        self.error(formal)
    }

    fn error(&self, formal: Term) -> Term {
        let indicator = Term::compound("/", [Term::atom(&self.name), self.arity.into()]);
        // No argument's variable has such a name.
        let context = Term::compound("context", [indicator, Term::variable("")]);
        Term::compound("error", [formal, context])
    }
}

fn formal(class: &str, message: &str) -> Term {
    Term::compound("python_error", [Term::atom(class), Term::string(message)])
}
