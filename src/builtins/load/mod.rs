//! Loading programs. The loop over a file is in `lib/system/load.clp`, because directives and
//! `term_expansion/2` run Prolog; plain clauses never leave Rust.

mod clauses;
mod files;
mod library;
mod modules;

pub(crate) use library::{MODULES, SYSTEM, autoload, has_module, load_named_by, load_system};

use super::diagnostic::{Place, Severity};
use super::message::describe_from;
use super::{Table, World};
use crate::machine::{FileId, Formal, Location, Machine, Module, Outcome, PredId};
use crate::syntax::{Braces, DoubleQuotes, Source, read_term};
use crate::term::{Cell, Functor, Record, atom};
use rustc_hash::{FxHashMap, FxHashSet};
use std::num::NonZeroU32;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

pub(super) const TABLE: Table = &[
    ("$begin_load", 3, files::begin_load),
    ("$include", 1, files::include),
    ("$changed_files", 1, files::changed_files),
    ("$next_term", 2, next_term),
    ("$add_clause", 1, |machine, world| {
        clauses::add_or_report(machine, world, machine.arg(0)).map(|()| true)
    }),
    ("$end_load", 0, end_load),
    ("$initializations", 1, initializations),
    ("$initialized", 2, initialized),
    ("$initialization", 1, initialization),
    ("$directive_failed", 2, directive_failed),
    ("$checking", 0, |_, world| Ok(world.loader.checking)),
    ("$module", 2, modules::module),
    ("$import", 3, modules::import),
    ("meta_predicate", 1, |machine, _| {
        modules::meta_predicate(machine, machine.arg(0)).map(|()| true)
    }),
    ("discontiguous", 1, |machine, world| {
        clauses::declare(machine, &mut world.loader.discontiguous)
    }),
    ("multifile", 1, |machine, world| clauses::declare(machine, &mut world.loader.multifile)),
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
    /// Hold `initialization/1` goals back once there has been an error.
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
}

/// A text that is being read.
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
        let is_directive = [atom::NECK, atom::QUERY]
            .iter()
            .any(|&name| machine.heap.matching::<1>(next, name).is_some());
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
    if let Some([goal]) =
        machine.heap.matching(term, atom::NECK).or(machine.heap.matching(term, atom::QUERY))
    {
        load_named_by(machine, world, goal);
        let goal = machine.with_sorts(goal, module);
        term = machine.heap.structure(atom::NECK, &[goal]);
    }
    Ok(machine.heap.unify(machine.arg(0), module.0.into())
        && machine.heap.unify(machine.arg(1), term))
}

/// Gives nothing after a syntax error, which it reports, or at the end of an included file.
fn read_next(machine: &mut Machine, world: &mut World) -> Option<Cell> {
    let end = Some(atom::END_OF_FILE.into());
    let Some(load) = world.loader.loads.last_mut() else { return end };
    let Some(reading) = load.readings.last_mut() else { return end };
    let source = world.loader.sources[reading.source.0.get() as usize - 1].clone();
    match read_term(&mut machine.heap, &world.syntax, &source.text, &mut reading.offset) {
        Ok(Some(read)) if read.term != atom::END_OF_FILE.into() => {
            load.term = (reading.source, read.span);
            Some(read.term)
        }
        Ok(_) => {
            load.readings.pop();
            None
        }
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
    }
    machine.compile_loaded();
    Ok(true)
}

/// `'$initialization'(Goal)` keeps a goal for the end of the load, and fails outside one.
fn initialization(machine: &mut Machine, world: &mut World) -> Outcome {
    let (goal, location) = (machine.heap.record(machine.arg(0)), world.loader.current_location());
    let load = world.loader.loads.last_mut().zip(location);
    Ok(load.map(|(load, location)| load.initializations.push((goal, location))).is_some())
}

/// `'$initializations'(Goals)` gives the kept goals, each as `Goal-at(File, Offset)`.
fn initializations(machine: &mut Machine, world: &mut World) -> Outcome {
    let held_back = world.loader.stop_on_error && world.reporter.errors > 0;
    let kept = world
        .loader
        .loads
        .last()
        .filter(|_| !held_back)
        .map_or(&[][..], |load| &load.initializations);
    let heap = &mut machine.heap;
    let goals = kept.iter().map(|(goal, location)| {
        let place = [location.file.0.get(), location.offset].map(|number| Cell::int(number.into()));
        let pair = [heap.load(goal), heap.term("at", &place)];
        heap.structure(atom::MINUS, &pair)
    });
    let goals: Vec<_> = goals.collect();
    let goals = machine.heap.list(&goals);
    machine.unify(machine.arg(0), goals)
}

/// `'$initialized'(at(File, Offset), Result)`, where the result is `true`, `false` or `thrown(Ball)`.
fn initialized(machine: &mut Machine, world: &mut World) -> Outcome {
    let [at, result] = machine.args();
    let numbers: Vec<_> = machine
        .heap
        .arguments(at)
        .filter_map(|number| u32::try_from(number.as_int()?).ok())
        .collect();
    let place = match numbers[..] {
        [file, offset] if file as usize <= world.loader.sources.len() => NonZeroU32::new(file)
            .map(|file| world.loader.place(Location { file: FileId(file), offset })),
        _ => None,
    };
    let succeeded = result == atom::TRUE.into();
    world.loader.initialized = Some(succeeded && world.loader.initialized != Some(false));
    if result.is_compound() {
        report_ball(machine, world, machine.heap.arg(result, 0), place);
    } else if !succeeded {
        world.report(Severity::Warning, "the initialization goal failed", place);
    }
    Ok(true)
}

/// `'$directive_failed'(Goal, Result)`, with a result as above.
fn directive_failed(machine: &mut Machine, world: &mut World) -> Outcome {
    let ([goal, result], place) = (machine.args(), world.loader.current_place());
    if !result.is_compound() {
        world.report(Severity::Warning, "the directive failed", place);
        return Ok(true);
    }
    let ball = machine.heap.arg(result, 0);
    if let Some(functor) = machine.heap.functor(goal) {
        let indicator = machine.heap.indicator(functor);
        let unknown = Formal::Existence("procedure", indicator).term(&mut machine.heap);
        if machine
            .heap
            .matching::<2>(ball, atom::ERROR)
            .is_some_and(|[formal, _]| machine.heap.identical(formal, unknown))
        {
            let message = format!(
                "the unknown directive {} is ignored",
                world.show_functor(machine, functor)
            );
            world.report(Severity::Warning, message, place);
            return Ok(true);
        }
    }
    report_ball(machine, world, ball, place);
    Ok(true)
}

/// Points at the clause that raised it, if that is known.
fn report_ball(machine: &mut Machine, world: &mut World, ball: Cell, place: Option<Place>) {
    let place = machine.origin().map(|origin| world.loader.place(origin.location)).or(place);
    let message = describe_from(machine, world, ball, machine.origin());
    world.report(Severity::Error, message, place);
}
