//! What has been loaded, and what is being.

use super::diagnostic::SourceSpan;
use crate::machine::{ClauseLocation, FileId, Machine, Module, Origin, PredId, Program, Vacancies};
use crate::syntax::{Braces, Dialect, DoubleQuotes, Operators, Source, Syntax, quote_atom};
use crate::term::{Atom, Cell, Functor, Heap, Record};
use rustc_hash::{FxHashMap, FxHashSet};
use std::num::NonZeroU32;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::SystemTime;

#[derive(Default)]
pub(crate) struct Loader {
    /// Run only the directives that affect reading.
    pub checking: bool,
    /// Keep the unit tests in the files.
    pub load_tests: bool,
    /// The program is loaded to be verified, so `main/0` is not to start.
    pub verifying: bool,
    /// That of queries, and of the files whose names do not say.
    pub dialect: Dialect,
    /// The host is loading a program: hold `initialization/1` goals back once there has been an error.
    pub stop_on_error: bool,
    /// Whether every `initialization/1` goal so far succeeded, if any has run.
    pub initialized: Option<bool>,
    pub(super) sources: Vec<Rc<Source>>,
    pub(super) files: Vec<File>,
    /// Innermost last.
    pub(super) loads: Vec<Load>,
    pub(super) exports: FxHashMap<Module, Vec<Functor>>,
    /// The library module that exports each predicate. Empty until one is looked for.
    pub(super) library_index: FxHashMap<Functor, Module>,
    pub(super) discontiguous: FxHashSet<PredId>,
    pub(super) multifile: FxHashSet<PredId>,
    pub(super) units: Vec<Unit>,
    /// How many of the sources `'$check_program'/0` has reported on.
    pub(super) checked_sources: usize,
    /// Exports, and directives that were not run, to be checked like the bodies of clauses.
    pub(super) unchecked_goals: Vec<(Record, Module, ClauseLocation)>,
    pub(super) allows_singletons: bool,
    pub(super) allows_scattering: bool,
    pub(super) has_warned_of_braces: bool,
    /// The sources that have had the note about division.
    pub(super) dividing: FxHashSet<String>,
    /// Whether any file or query has imported `library(clpfd)`.
    pub(super) has_clpfd: bool,
}

/// A file or a text that has been loaded.
pub(super) struct File {
    /// A file's canonical path, or a text's name.
    pub path: PathBuf,
    /// It and the files that it includes, each with the time it was last changed.
    pub modified: Vec<(PathBuf, Option<SystemTime>)>,
    pub sources: Vec<FileId>,
    /// The module that it declares, or else the one that it was loaded into.
    pub module: Module,
    pub is_module: bool,
    pub imports_clpfd: bool,
    /// Where operators are local, those in force at the end of its module, and the names that it exports.
    pub operators: Option<Operators>,
    pub exported_operators: Vec<Atom>,
    pub predicates: FxHashSet<PredId>,
    /// Where its last version had clauses among those from elsewhere.
    pub vacancies: FxHashMap<PredId, Vacancies>,
    /// Where each block of tests that was left out starts, with the module and the flags there.
    pub skipped_tests: Vec<(Reading, Module, Braces, DoubleQuotes)>,
}

/// A text that is being read.
#[derive(Clone)]
pub(super) struct Reading {
    pub source: FileId,
    /// Where the files that it names are looked for.
    pub folder: PathBuf,
    pub offset: usize,
}

/// A file that is being loaded.
pub(super) struct Load {
    /// Its position in `Loader::files`.
    pub file: usize,
    /// The file itself, then those that it is including.
    pub readings: Vec<Reading>,
    /// The term last read.
    pub term: (FileId, Range<usize>),
    pub module: Module,
    /// The predicate of the last clause.
    pub last: Option<PredId>,
    pub initializations: Vec<(Record, ClauseLocation)>,
    /// The flags to put back at the end.
    pub outer: (Braces, DoubleQuotes),
    /// The operators to put back, if it is a module that has its own.
    pub outer_operators: Option<Operators>,
    /// Innermost last.
    pub sections: Vec<Section>,
    /// The file's own module, while that of a unit of tests stands in for it.
    pub around_unit: Option<Module>,
    /// Whether it is just one block of tests, which was left out earlier.
    pub is_only_tests: bool,
}

/// A branch of `:- if`, or a block of unit tests.
pub(super) struct Section {
    pub state: SectionState,
    /// The directive that opened it.
    pub place: Option<SourceSpan>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SectionState {
    /// In the branch whose condition held.
    Taking,
    /// No condition has held yet.
    Seeking,
    /// Past that branch, or in a section that is itself left out.
    Done,
    Tests,
    SkippedTests,
}

/// A unit of tests.
pub(super) struct Unit {
    pub name: Atom,
    pub module: Module,
    /// The module of the file around it.
    pub parent: Module,
    pub options: Record,
    pub location: ClauseLocation,
}

impl Load {
    pub fn new(file: usize, reading: Reading, module: Module, syntax: &Syntax) -> Load {
        Load {
            file,
            term: (reading.source, 0..0),
            readings: vec![reading],
            module,
            last: None,
            initializations: Vec::new(),
            outer: (syntax.braces, syntax.double_quotes),
            outer_operators: None,
            sections: Vec::new(),
            around_unit: None,
            is_only_tests: false,
        }
    }

    pub fn is_skipping(&self) -> bool {
        self.sections
            .last()
            .is_some_and(|it| !matches!(it.state, SectionState::Taking | SectionState::Tests))
    }

    pub fn leave_unit(&mut self) {
        self.module = self.around_unit.take().unwrap_or(self.module);
        if self.is_only_tests {
            self.readings.clear();
        }
    }
}

impl Loader {
    pub(super) fn add_source(&mut self, source: Source) -> FileId {
        self.sources.push(Rc::new(source));
        FileId(NonZeroU32::MIN.saturating_add(self.sources.len() as u32 - 1))
    }

    pub fn source(&self, file: FileId) -> &Rc<Source> {
        &self.sources[file.0.get() as usize - 1]
    }

    /// Of the file that a clause is in. For a query, any import counts.
    pub fn imports_clpfd(&self, origin: Option<Origin>) -> bool {
        let is_home = |file: &File, at: Origin| file.sources.contains(&at.location.file);
        self.has_clpfd
            && origin
                .is_none_or(|at| self.files.iter().any(|it| it.imports_clpfd && is_home(it, at)))
    }

    /// That of the text being read, or else of queries.
    pub(super) fn current_dialect(&self) -> Dialect {
        self.loads.last().map_or(self.dialect, |load| self.source(load.term.0).dialect)
    }

    /// The start of a clause.
    pub fn place(&self, location: ClauseLocation) -> SourceSpan {
        let offset = location.offset as usize;
        SourceSpan { source: self.source(location.file).clone(), span: offset..offset }
    }

    /// The term being loaded, if there is one.
    pub fn current_place(&self) -> Option<SourceSpan> {
        let (file, span) = self.loads.last()?.term.clone();
        Some(SourceSpan { source: self.source(file).clone(), span })
    }

    /// The declarations that bear on a predicate, by the names that `predicate_property/2` gives.
    pub fn declarations(
        &self,
        program: &Program,
        id: PredId,
    ) -> impl Iterator<Item = &'static str> + use<> {
        let exports = self.exports.get(&program[id].module);
        let all = [
            ("multifile", self.multifile.contains(&id)),
            ("discontiguous", self.discontiguous.contains(&id)),
            ("tabled", program[id].tabling().is_some()),
            ("exported", exports.is_some_and(|all| all.contains(&program[id].functor))),
        ];
        all.into_iter().filter_map(|(name, holds)| holds.then_some(name))
    }

    /// Whether a program gave the module its name, so that messages should too.
    fn is_named(&self, program: &Program, module: Module) -> bool {
        module != Module::USER
            && !program.is_library(module)
            && self.units.iter().all(|unit| unit.module != module)
    }

    pub(super) fn current_location(&self) -> Option<ClauseLocation> {
        let (file, span) = &self.loads.last()?.term;
        Some(ClauseLocation { file: *file, offset: span.start as u32 })
    }

    /// `Name/Arity`, after the module if the program named one.
    pub fn show_predicate(&self, machine: &Machine, module: Module, functor: Functor) -> String {
        let indicator = show_functor(machine, functor);
        match self.is_named(&machine.program, module) {
            true => format!("{}:{indicator}", quote_atom(machine.heap.text(module.0))),
            false => indicator,
        }
    }

    /// `show_predicate` as a term, for errors.
    pub fn culprit(&self, machine: &mut Machine, module: Module, functor: Functor) -> Cell {
        let indicator = machine.heap.indicator(functor);
        match self.is_named(&machine.program, module) {
            true => module.qualify(&mut machine.heap, indicator),
            false => indicator,
        }
    }
}

/// `Name/Arity`, for messages.
pub(super) fn show_functor(machine: &Machine, functor: Functor) -> String {
    format!("{}/{}", quote_atom(machine.heap.text(functor.name())), functor.arity())
}

/// `at(File, Offset)`
pub(crate) fn location_term(heap: &mut Heap, location: ClauseLocation) -> Cell {
    heap.term("at", &[location.file.0.get(), location.offset].map(|it| Cell::int(it.into())))
}
