//! An engine as Python sees it: on its own thread, one call at a time, and without the interpreter's lock.

use crate::bridge::Bridge;
use crate::cursor::{Cursor, Next};
use crate::errors::{diagnostics, exception, usage_error};
use crate::predicate::Predicate;
use crate::streams::{Input, Output};
use crate::to_term::{Notation, Pairs};
use crate::verification::verification;
use fragile::Sticky;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;
use tetralog::{Dialect, Engine, Error, Query, VerifyOptions};

const OTHER_THREAD: &str =
    "an engine can be used only by the thread that made it: make one for each thread";
const BUSY: &str = "the engine is running a query, so a function that it calls cannot use it";
const DISPLACED: &str = "the engine runs one query at a time, and later work has ended this one: \
    collect its answers first with list(), or use a second engine";

type Callbacks<'a, 'py> = &'a Bound<'py, PyAny>;
/// A query's text, its values, and whether to give solved forms and witnesses.
type Request<'py> = (String, Bound<'py, PyDict>, bool, bool);

#[pyclass(frozen, module = "tetralog._native")]
pub struct Driver {
    /// If this is dropped on another thread, the engine goes when its own thread ends.
    engine: Sticky<RefCell<Engine>>,
    bridge: Bridge,
    notation: Notation,
}

#[pymethods]
impl Driver {
    #[new]
    fn new(
        dialect: &str,
        sandbox: bool,
        memory_limit: usize,
        is_main_thread: bool,
    ) -> PyResult<Driver> {
        let (dialect, pairs) = match dialect {
            "tetralog" => (Dialect::Tetralog, Pairs::Dashed),
            "swi" => (Dialect::Swi, Pairs::Dashed),
            "setlog" => (Dialect::Setlog, Pairs::Bracketed),
            _ => {
                let message = format!("the dialect is tetralog, setlog or swi, not {dialect:?}");
                return Err(PyValueError::new_err(message));
            }
        };
        let bridge = Bridge::new(is_main_thread);
        let mut engine = if sandbox {
            Engine::sandboxed_with_host(bridge.clone())
        } else {
            let mut engine = Engine::with_host(bridge.clone());
            engine.set_input(Input::new(&bridge));
            engine.set_error_output(Output::new(&bridge, "write_error"));
            engine
        };
        bridge.set_canceller(engine.canceller());
        engine.set_dialect(dialect);
        engine.set_memory_limit(memory_limit);
        engine.set_output(Output::new(&bridge, "write_output"));
        let reporter = bridge.clone();
        engine.on_diagnostic(move |diagnostic| reporter.report(diagnostic));
        let notation = Notation { pairs, memory_limit };
        Ok(Driver { engine: Sticky::new(RefCell::new(engine)), bridge, notation })
    }

    fn set_time_limit(&self, callbacks: Callbacks, seconds: Option<f64>) -> PyResult<()> {
        let limit = seconds.map(|it| Duration::try_from_secs_f64(it).unwrap_or(Duration::MAX));
        self.work(callbacks, |engine| {
            engine.set_time_limit(limit);
            Ok(())
        })
    }

    fn set_effort(&self, callbacks: Callbacks, effort: u64) -> PyResult<()> {
        self.work(callbacks, |engine| {
            engine.set_effort(effort);
            Ok(())
        })
    }

    fn load_files(&self, callbacks: Callbacks, paths: Vec<PathBuf>) -> PyResult<()> {
        self.work(callbacks, |engine| engine.load_files(paths).map(drop))
    }

    fn load_specification(&self, callbacks: Callbacks, paths: Vec<PathBuf>) -> PyResult<()> {
        self.work(callbacks, |engine| engine.load_specification(paths).map(drop))
    }

    fn load_text(&self, callbacks: Callbacks, name: &str, text: &str) -> PyResult<()> {
        self.work(callbacks, |engine| engine.load_text(name, text).map(drop))
    }

    fn register(&self, callbacks: Callbacks, name: &str, arity: usize) -> PyResult<()> {
        // A predicate sees terms after the dialect has been translated.
        let notation = Notation { pairs: Pairs::Dashed, ..self.notation };
        let predicate =
            Predicate { bridge: self.bridge.clone(), name: name.into(), arity, notation };
        self.work(callbacks, |engine| {
            engine.register_with_arity(name, arity, move |terms| predicate.solutions(terms))
        })
    }

    fn run(&self, callbacks: Callbacks, request: Request) -> PyResult<bool> {
        let query = self.query(request)?;
        self.work(callbacks, |engine| engine.run(query))
    }

    fn first<'py>(
        &self,
        callbacks: Callbacks<'_, 'py>,
        request: Request,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let query = self.query(request)?;
        let answer = self.work(callbacks, |engine| {
            let mut answers = engine.query(query)?;
            let answer = answers.next().transpose()?;
            answers.close().map(|()| answer)
        })?;
        answer.map(|answer| self.notation.answer(callbacks.py(), &answer)).transpose()
    }

    fn open(&self, callbacks: Callbacks, request: Request) -> PyResult<Cursor> {
        let query = self.query(request)?;
        self.work(callbacks, |engine| engine.query(query).map(Cursor::new))
    }

    fn next<'py>(
        &self,
        callbacks: Callbacks<'_, 'py>,
        cursor: &Cursor,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let py = callbacks.py();
        let answer = match self.work(callbacks, |engine| cursor.next(engine)) {
            Ok(Next::End) => return Ok(None),
            Ok(Next::Displaced) => return Err(usage_error(py, DISPLACED)),
            Ok(Next::Answer(answer)) => self.notation.answer(py, &answer),
            Err(exception) => Err(exception),
        };
        // The exception may stand in place of an answer, so going on would lose that one.
        answer.map(Some).inspect_err(|_| _ = self.close(callbacks, cursor))
    }

    fn close(&self, callbacks: Callbacks, cursor: &Cursor) -> PyResult<()> {
        self.work(callbacks, |engine| cursor.close(engine))
    }

    fn verify<'py>(
        &self,
        callbacks: Callbacks<'_, 'py>,
        only: Vec<String>,
        depth: usize,
        jobs: NonZeroUsize,
    ) -> PyResult<Bound<'py, PyAny>> {
        let found = self.work(callbacks, |engine| {
            let options = VerifyOptions::new().depth(depth).jobs(jobs);
            engine.verify(only.into_iter().fold(options, VerifyOptions::only))
        })?;
        verification(callbacks.py(), &found)
    }

    fn cancel(&self) {
        self.bridge.cancel();
    }
}

impl Driver {
    fn query(&self, (text, values, solved_form, witness): Request) -> PyResult<Query> {
        let query = Query::new(text).solved_form(solved_form).witness(witness).abbreviated(true);
        values.iter().try_fold(query, |query, (name, value)| {
            Ok(query.bind(name.extract::<String>()?, self.notation.term(&value)?))
        })
    }

    fn work<T: Send>(
        &self,
        callbacks: Callbacks,
        job: impl FnOnce(&mut Engine) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let py = callbacks.py();
        match self.engine.try_with(|engine| engine.try_borrow_mut().is_ok()) {
            Err(_) => return Err(usage_error(py, OTHER_THREAD)),
            Ok(false) => return Err(usage_error(py, BUSY)),
            Ok(true) => {}
        }
        // Python drops objects as it comes back, and their finalisers must find the call over.
        self.bridge.enter(callbacks);
        let (result, call) = py.detach(|| {
            (self.engine.with(|engine| job(&mut engine.borrow_mut())), self.bridge.leave())
        });
        if let Some(fatal) = call.fatal {
            return Err(fatal);
        }
        if !call.diagnostics.is_empty() && !matches!(result, Err(Error::Load(_))) {
            callbacks.call_method1("warn", (diagnostics(py, &call.diagnostics)?,))?;
        }
        result.map_err(|error| exception(py, &error, call.cause))
    }
}
