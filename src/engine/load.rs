//! Loading programs, and where their diagnostics go.

use super::{Diagnostic, Dialect, Engine, Error, Severity, Term};
use crate::loader::diagnostic::Report;
use crate::loader::paths;
use std::path::Path;

/// What came of a load that had no errors.
#[derive(Clone, Debug)]
pub struct Loaded {
    warnings: Vec<Diagnostic>,
    initialization: Option<bool>,
}

impl Loaded {
    /// The warnings, in the order that they arose.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Whether all the `initialization/1` goals succeeded, if there were any.
    pub fn initialization(&self) -> Option<bool> {
        self.initialization
    }
}

#[derive(Default)]
pub(super) struct Diagnostics {
    handler: Option<Handler>,
    /// Those of the load under way.
    kept: Option<Vec<Diagnostic>>,
}

/// A directive can report without end, and these do not count towards the memory limit.
const MOST_KEPT: usize = 10_000;

type Handler = Box<dyn FnMut(&Diagnostic)>;

impl Diagnostics {
    pub fn report(&mut self, report: Report) {
        self.add(Diagnostic::new(report));
    }

    pub fn add(&mut self, diagnostic: Diagnostic) {
        if let Some(handler) = &mut self.handler {
            handler(&diagnostic);
        }
        if let Some(kept) = self.kept.as_mut().filter(|kept| kept.len() < MOST_KEPT)
            && diagnostic.severity() != Severity::Note
        {
            kept.push(diagnostic);
        }
    }
}

impl Engine {
    /// Loads a program's text, and runs its directives. `name` stands for it in diagnostics, and
    /// loading another text of the same name replaces it.
    ///
    /// Loading goes on after an error, so [`Error::Load`] holds every one, up to 10,000. `initialization/1` goals
    /// run only if there has been none.
    pub fn load_text(&mut self, name: &str, text: &str) -> Result<Loaded, Error> {
        self.load([named_text(name, text)], false)
    }

    /// Loads a file, as [`load_text`](Engine::load_text) does a text. The path may leave out its
    /// extension.
    pub fn load_file(&mut self, path: impl AsRef<Path>) -> Result<Loaded, Error> {
        self.load_files([path])
    }

    /// Loads files as one program, so that calls from each to the others draw no warning.
    pub fn load_files(
        &mut self,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Loaded, Error> {
        self.load(paths.into_iter().map(file), false)
    }

    /// Loads files to [verify](Engine::verify) them. Each may add to the state machine, and none
    /// starts `main/0`.
    pub fn load_specification(
        &mut self,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Loaded, Error> {
        self.load_to_verify(paths.into_iter().map(file))
    }

    /// [`load_specification`](Engine::load_specification), for a text.
    pub fn load_specification_text(&mut self, name: &str, text: &str) -> Result<Loaded, Error> {
        self.load_to_verify([named_text(name, text)])
    }

    /// Loads files for their errors and warnings, running only the directives that affect reading. It
    /// checks the types of those in [{log}'s dialect](Dialect::Setlog).
    pub fn check_files(
        &mut self,
        paths: impl IntoIterator<Item = impl AsRef<Path>>,
    ) -> Result<Loaded, Error> {
        self.load(paths.into_iter().map(file), true)
    }

    /// [`check_files`](Engine::check_files), for a text.
    pub fn check_text(&mut self, name: &str, text: &str) -> Result<Loaded, Error> {
        self.load([named_text(name, text)], true)
    }

    /// Calls `handler` with each error and warning as it arises, in a load or in a query.
    ///
    /// A load returns its diagnostics all the same. Those of a query, as from `consult/1`, go nowhere
    /// else.
    pub fn on_diagnostic(&mut self, handler: impl FnMut(&Diagnostic) + 'static) {
        self.diagnostics.borrow_mut().handler = Some(Box::new(handler));
    }

    fn load_to_verify(&mut self, specs: impl IntoIterator<Item = Term>) -> Result<Loaded, Error> {
        self.run("multifile([initial/1, invariant/2, operation/3, theorem/2])")?;
        self.world.loader.verifying = true;
        let loaded = self.load(specs, false);
        self.world.loader.verifying = false;
        loaded
    }

    fn load(
        &mut self,
        specs: impl IntoIterator<Item = Term>,
        checking: bool,
    ) -> Result<Loaded, Error> {
        self.begin();
        self.keep_diagnostics();
        let loader = &mut self.world.loader;
        (loader.checking, loader.stop_on_error, loader.initialized) = (checking, true, None);
        let mut goals = specs.into_iter().map(|spec| Term::compound("consult", [spec]));
        let ended = goals.try_for_each(|goal| self.load_step(&goal));
        (self.world.loader.checking, self.world.loader.stop_on_error) = (false, false);
        let mut ended = ended.and_then(|()| self.load_step(&Term::atom("$check_program")));
        if checking && self.world.loader.sources_in(Dialect::Setlog).next().is_some() {
            let goal = Term::compound(":", ["setlog_checking", "$check_types"].map(Term::atom));
            ended = ended.and_then(|()| self.load_step(&goal));
        }
        let ((), warnings) = self.with_diagnostics(ended)?;
        Ok(Loaded { warnings, initialization: self.world.loader.initialized })
    }

    pub(super) fn keep_diagnostics(&mut self) {
        self.diagnostics.borrow_mut().kept = Some(Vec::new());
        self.world.reporter.errors = 0;
    }

    /// Adds the warnings that have been kept to a result, unless there is an error among them.
    pub(super) fn with_diagnostics<T>(
        &mut self,
        result: Result<T, Error>,
    ) -> Result<(T, Vec<Diagnostic>), Error> {
        let diagnostics = self.diagnostics.borrow_mut().kept.take().unwrap_or_default();
        let value = result?;
        if self.world.reporter.errors > 0 {
            return Err(Error::Load(diagnostics));
        }
        Ok((value, diagnostics))
    }

    /// What the goal throws is one more error of the load.
    fn load_step(&mut self, goal: &Term) -> Result<(), Error> {
        let found = self.build(goal).and_then(|goal| {
            self.machine.open_query(goal);
            self.next_answer()
        });
        match self.end_with(found) {
            Err(Error::Uncaught(exception)) => self.report(*exception),
            other => _ = other?,
        }
        Ok(())
    }
}

fn named_text(name: &str, text: &str) -> Term {
    Term::compound("$text", [Term::string(name), Term::string(text)])
}

fn file(path: impl AsRef<Path>) -> Term {
    Term::string(paths::to_text(path.as_ref()))
}
