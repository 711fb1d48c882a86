//! Loading programs. The loop over a file is in `lib/system/load.clp`, because directives and
//! `term_expansion/2` run Prolog; plain clauses never leave Rust.

mod check;
mod clauses;
mod files;
mod library;
mod lint;
mod modules;
mod outcomes;
mod sections;
mod units;

pub(crate) use library::{MODULES, SYSTEM, autoload, has_module, load_named_by, load_system};
pub(crate) use lint::lint_habits;

use super::diagnostic::{Place, Severity};
use super::{Table, World};
use crate::machine::{FileId, Location, Machine, Module, Outcome, PredId, Program};
use crate::syntax::{Braces, DoubleQuotes, Source, Syntax, read_term};
use crate::term::{Cell, Functor, Heap, Record, atom};
use rustc_hash::{FxHashMap, FxHashSet};
use sections::Verdict;
use std::num::NonZeroU32;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

pub(super) const TABLE: Table = &[
    ("$begin_load", 3, files::begin_load),
    ("$include", 1, files::include),
    ("$changed_files", 1, files::changed_files),
    ("prolog_load_context", 2, files::load_context),
    ("$next_term", 2, next_term),
    ("$add_clause", 1, |machine, world| {
        clauses::add_or_report(machine, world, machine.arg(0)).map(|()| true)
    }),
    ("$end_load", 0, end_load),
    ("$initializations", 1, outcomes::initializations),
    ("$initialized", 2, outcomes::initialized),
    ("$initialization", 1, outcomes::initialization),
    ("$directive_failed", 2, outcomes::directive_failed),
    ("$sentence", 2, outcomes::sentence),
    ("$report", 3, outcomes::report),
    ("$check_program", 0, check::check_program),
    ("$not_run", 1, check::not_run),
    ("$take_branch", 0, sections::take_branch),
    ("$begin_unit", 2, units::begin_unit),
    ("$units", 1, units::list),
    ("$resume_tests", 0, units::resume),
    ("style_check", 1, lint::style_check),
    ("$checking", 0, |_, world| Ok(world.loader.checking)),
    ("$module", 2, modules::module),
    ("$import", 3, modules::import),
    ("meta_predicate", 1, |machine, _| {
        modules::meta_predicate(machine, machine.arg(0)).map(|()| true)
    }),
    ("discontiguous", 1, |machine, world| {
        clauses::declare(machine, &world.catalogue, &mut world.loader.discontiguous)
    }),
    ("multifile", 1, |machine, world| {
        clauses::declare(machine, &world.catalogue, &mut world.loader.multifile)
    }),
];

/// Clauses added before the machine gets to check its limits.
const BATCH: usize = 1024;

/// What has been loaded, and what is being.
#[derive(Default)]
pub(crate) struct Loader {
    /// Run only the directives that affect reading.
    pub checking: bool,
    /// Keep the unit tests in the files.
    pub load_tests: bool,
    /// The host is loading a program: hold `initialization/1` goals back once there has been an error.
    pub stop_on_error: bool,
    /// Whether every `initialization/1` goal so far succeeded, if any has run.
    pub initialized: Option<bool>,
    sources: Vec<Rc<Source>>,
    files: Vec<files::File>,
    /// Innermost last.
    loads: Vec<Load>,
    exports: FxHashMap<Module, Vec<Functor>>,
    /// The library module that exports each predicate. Empty until one is looked for.
    library_index: FxHashMap<Functor, Module>,
    discontiguous: FxHashSet<PredId>,
    multifile: FxHashSet<PredId>,
    units: Vec<units::Unit>,
    /// How many of the sources `'$check_program'/0` has reported on.
    checked_sources: usize,
    /// Exports, and directives that were not run, to be checked like the bodies of clauses.
    unchecked_goals: Vec<(Record, Module, Location)>,
    allows_singletons: bool,
    allows_scattering: bool,
    has_warned_of_braces: bool,
}

/// A text that is being read.
#[derive(Clone)]
struct Reading {
    source: FileId,
    /// Where the files that it names are looked for.
    folder: PathBuf,
    offset: usize,
}

/// A file that is being loaded.
struct Load {
    /// Its position in `Loader::files`.
    file: usize,
    /// The file itself, then those that it is including.
    readings: Vec<Reading>,
    /// The term last read.
    term: (FileId, Range<usize>),
    module: Module,
    /// The predicate of the last clause.
    last: Option<PredId>,
    initializations: Vec<(Record, Location)>,
    /// The flags to put back at the end.
    outer: (Braces, DoubleQuotes),
    /// Innermost last.
    sections: Vec<sections::Section>,
    /// The file's own module, while that of a unit of tests stands in for it.
    around_unit: Option<Module>,
    /// Whether it is just one block of tests, which was left out earlier.
    is_only_tests: bool,
}

impl Load {
    fn new(file: usize, reading: Reading, module: Module, syntax: &Syntax) -> Load {
        Load {
            file,
            term: (reading.source, 0..0),
            readings: vec![reading],
            module,
            last: None,
            initializations: Vec::new(),
            outer: (syntax.braces, syntax.double_quotes),
            sections: Vec::new(),
            around_unit: None,
            is_only_tests: false,
        }
    }
}

impl Loader {
    fn add_source(&mut self, source: Source) -> FileId {
        self.sources.push(Rc::new(source));
        FileId(NonZeroU32::MIN.saturating_add(self.sources.len() as u32 - 1))
    }

    pub fn source(&self, file: FileId) -> &Rc<Source> {
        &self.sources[file.0.get() as usize - 1]
    }

    /// The start of a clause.
    pub fn place(&self, location: Location) -> Place {
        let offset = location.offset as usize;
        Place { source: self.source(location.file).clone(), span: offset..offset }
    }

    /// The term being loaded, if there is one.
    pub fn current_place(&self) -> Option<Place> {
        let (file, span) = self.loads.last()?.term.clone();
        Some(Place { source: self.source(file).clone(), span })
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
            ("exported", exports.is_some_and(|all| all.contains(&program[id].functor))),
        ];
        all.into_iter().filter_map(|(name, holds)| holds.then_some(name))
    }

    /// Whether a program gave the module its name, so that messages should too.
    pub fn is_named(&self, program: &Program, module: Module) -> bool {
        module != Module::USER
            && !program.is_library(module)
            && self.units.iter().all(|unit| unit.module != module)
    }

    fn current_location(&self) -> Option<Location> {
        let (file, span) = &self.loads.last()?.term;
        Some(Location { file: *file, offset: span.start as u32 })
    }
}

/// `'$next_term'(Module, Term)` adds clauses until it meets a term that needs Prolog, and gives
/// that. It gives `end_of_file` at the end, and `[]` now and then.
fn next_term(machine: &mut Machine, world: &mut World) -> Outcome {
    let expands = clauses::has_expansion(machine, world);
    let mut term = Cell::NIL;
    for _ in 0..BATCH {
        let mark = machine.heap.mark();
        let Some(next) = read_next(machine, world) else { continue };
        let is_directive = directive(&machine.heap, next).is_some();
        if is_directive || expands || next == atom::END_OF_FILE.into() {
            term = next;
            break;
        }
        clauses::add_or_report(machine, world, next)?;
        machine.heap.discard_above(mark);
        if clauses::is_expansion(machine, world) {
            break;
        }
    }
    machine.spend(BATCH);
    let module = world.loader.loads.last().map_or(Module::USER, |load| load.module);
    if let Some(goal) = directive(&machine.heap, term) {
        load_named_by(machine, world, goal);
        let goal = machine.with_sorts(goal, module);
        term = machine.heap.structure(atom::NECK, &[goal]);
    }
    Ok(machine.heap.unify(machine.arg(0), module.0.into())
        && machine.heap.unify(machine.arg(1), term))
}

fn directive(heap: &Heap, term: Cell) -> Option<Cell> {
    heap.matching(term, atom::NECK).or(heap.matching(term, atom::QUERY)).map(|[goal]| goal)
}

/// Gives nothing for a term that is left out, after a syntax error, and at a text's end.
fn read_next(machine: &mut Machine, world: &mut World) -> Option<Cell> {
    let end = Some(atom::END_OF_FILE.into());
    let Some(load) = world.loader.loads.last_mut() else { return end };
    let Some(reading) = load.readings.last_mut() else {
        sections::report_open(world);
        return end;
    };
    let source = world.loader.sources[reading.source.0.get() as usize - 1].clone();
    match read_term(&mut machine.heap, &world.syntax, &source.text, &mut reading.offset) {
        Ok(Some(read)) if read.term != atom::END_OF_FILE.into() => {
            load.term = (reading.source, read.span.clone());
            match sections::judge(machine, world, directive(&machine.heap, read.term)) {
                Verdict::Keep => {
                    lint::lint(machine, world, &read);
                    Some(read.term)
                }
                Verdict::Run(goal) => {
                    let goal = machine.heap.term("$always", &[goal]);
                    Some(machine.heap.structure(atom::NECK, &[goal]))
                }
                Verdict::Drop => None,
            }
        }
        Ok(_) => {
            load.readings.pop();
            None
        }
        Err(_) if load.is_skipping() => None,
        Err(error) => {
            let message = format!("syntax error: {}", error.message);
            world.report(Severity::Error, message, Some(Place { source, span: error.span }));
            None
        }
    }
}

fn end_load(machine: &mut Machine, world: &mut World) -> Outcome {
    if let Some(load) = world.loader.loads.pop() {
        (world.syntax.braces, world.syntax.double_quotes) = load.outer;
        world.loader.files[load.file].vacancies.keys().for_each(|&id| machine.sort_clauses(id));
    }
    if world.loader.loads.is_empty() {
        (world.loader.allows_singletons, world.loader.allows_scattering) = (false, false);
    }
    machine.compile_loaded();
    Ok(true)
}

/// `at(File, Offset)`
fn location_term(heap: &mut Heap, location: Location) -> Cell {
    heap.term("at", &[location.file.0.get(), location.offset].map(|it| Cell::int(it.into())))
}
