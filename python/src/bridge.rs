//! The way back from a running engine to Python.
//!
//! An engine keeps no Python object between calls. So it is in no cycle that the collector cannot see,
//! and it may be dropped when Python has gone.

use pyo3::prelude::*;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, ThreadId};
use tetralog::{Canceller, Diagnostic, Host, Term};

/// Between two looks for signals. Each may wait 5 ms for another thread to let go of Python.
const POLL_MILLISECONDS: u64 = 50;
/// As many as a load keeps.
const MOST_DIAGNOSTICS: usize = 10_000;

/// One call from Python, and what it has gathered.
#[derive(Default)]
pub struct Call {
    /// The engine's `Callbacks`.
    callbacks: Option<Py<PyAny>>,
    /// An exception such as `KeyboardInterrupt`, to raise whatever else comes of the call.
    pub fatal: Option<PyErr>,
    /// The latest exception that became a term to throw, and the formal part of that.
    pub cause: Option<(PyErr, Term)>,
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Clone)]
pub struct Bridge(Arc<Shared>);

struct Shared {
    call: Mutex<Call>,
    canceller: OnceLock<Canceller>,
    /// The engine's thread, if it is the one where Python handles signals.
    main_thread: Option<ThreadId>,
    next_poll: AtomicU64,
}

impl Bridge {
    pub fn new(is_main_thread: bool) -> Bridge {
        Bridge(Arc::new(Shared {
            call: Mutex::default(),
            canceller: OnceLock::new(),
            main_thread: is_main_thread.then(|| thread::current().id()),
            next_poll: AtomicU64::new(0),
        }))
    }

    pub fn set_canceller(&self, canceller: Canceller) {
        self.0.canceller.get_or_init(|| canceller);
    }

    pub fn cancel(&self) {
        self.0.canceller.get().inspect(|canceller| canceller.cancel());
    }

    /// No Python code may run under this lock, and dropping a Python object can run some.
    fn call(&self) -> MutexGuard<'_, Call> {
        self.0.call.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn enter(&self, callbacks: &Bound<'_, PyAny>) {
        let call = Call { callbacks: Some(callbacks.clone().unbind()), ..Call::default() };
        let _after_a_panic = std::mem::replace(&mut *self.call(), call);
    }

    pub fn leave(&self) -> Call {
        std::mem::take(&mut self.call())
    }

    /// Gives nothing outside a call, as when a dropped engine runs its cleanup goals.
    pub fn with_callbacks<T>(&self, work: impl FnOnce(&Bound<'_, PyAny>) -> T) -> Option<T> {
        // Python may have gone by then, so look before attaching to it.
        self.call().callbacks.as_ref()?;
        Python::try_attach(|py| {
            let callbacks = self.call().callbacks.as_ref()?.clone_ref(py);
            Some(work(callbacks.bind(py)))
        })?
    }

    /// Ends the query, and has the call raise this exception.
    pub fn abort(&self, exception: PyErr) {
        let _earlier = self.call().fatal.replace(exception);
        self.cancel();
    }

    pub fn note_cause(&self, exception: PyErr, formal: Term) {
        let _earlier = self.call().cause.replace((exception, formal));
    }

    pub fn report(&self, diagnostic: &Diagnostic) {
        let diagnostics = &mut self.call().diagnostics;
        if diagnostics.len() < MOST_DIAGNOSTICS {
            diagnostics.push(diagnostic.clone());
        }
    }
}

impl Host for Bridge {
    fn is_interrupted(&self) -> bool {
        let Some(main_thread) = self.0.main_thread else { return false };
        let now = self.clock().as_millis() as u64;
        if now < self.0.next_poll.load(Ordering::Relaxed) || thread::current().id() != main_thread {
            return false;
        }
        self.0.next_poll.store(now + POLL_MILLISECONDS, Ordering::Relaxed);
        let handled = self.with_callbacks(|callbacks| callbacks.py().check_signals());
        handled.and_then(Result::err).map(|exception| self.abort(exception)).is_some()
    }
}
