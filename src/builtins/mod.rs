//! The predicates written in Rust, one file a topic, and the state that they share.

mod constraints;
mod control;
mod coroutines;
mod database;
mod environment;
mod flags;
mod formulas;
mod globals;
mod grammar;
mod help;
mod integers;
mod io;
mod lists;
mod load;
pub(crate) mod natives;
mod predicates;
mod references;
mod satisfy;
mod statistics;
mod terms;
mod text;
mod theories;
mod trace;

use crate::catalogue::Catalogue;
use crate::loader::Loader;
use crate::loader::diagnostic::{Reporter, Severity};
use crate::loader::library::load_system;
use crate::machine::{Builtins, Formal, Machine, Module, NativeId, Outcome, PredId, Thrown};
use crate::syntax::Syntax;
use crate::term::{Cell, Functor, Heap};

/// A builtin reads its arguments with `Machine::args`.
type Builtin = fn(&mut Machine, &mut World) -> Outcome;

/// Each topic's names and arities.
type Table = &'static [(&'static str, usize, Builtin)];

const TABLES: &[Table] = &[
    theories::TABLE,
    constraints::TABLE,
    control::TABLE,
    coroutines::TABLE,
    database::TABLE,
    environment::TABLE,
    flags::TABLE,
    formulas::TABLE,
    globals::TABLE,
    integers::TABLE,
    lists::TABLE,
    predicates::TABLE,
    references::TABLE,
    statistics::TABLE,
    satisfy::TABLE,
    terms::TABLE,
    text::characters::TABLE,
    text::conversions::TABLE,
    text::joining::TABLE,
    text::parts::TABLE,
    grammar::TABLE,
    help::TABLE,
    trace::TABLE,
    load::TABLE,
];

/// Everything about an engine that the machine does not need to know.
pub(crate) struct World {
    pub syntax: Syntax,
    /// Whether programs may open, load and look for files.
    pub file_access: bool,
    pub flags: flags::Flags,
    pub streams: io::Streams,
    pub loader: Loader,
    pub reporter: Reporter,
    catalogue: Catalogue,
    globals: globals::Globals,
    clocks: statistics::Clocks,
    zone: io::LocalZone,
    /// How many names `tmp_file/2` has given.
    temporary_files: u64,
    natives: natives::Natives,
}

impl World {
    pub fn new(machine: &mut Machine) -> World {
        let catalogue = Catalogue::new(&mut machine.heap);
        let world = World {
            syntax: Syntax::new(&mut machine.heap),
            file_access: true,
            flags: flags::Flags::default(),
            streams: io::Streams::new(&mut machine.heap),
            loader: Loader::default(),
            reporter: Reporter { sink: Box::new(|_| {}), errors: 0 },
            globals: globals::Globals::default(),
            clocks: statistics::Clocks::new(&**machine.host()),
            zone: io::LocalZone::default(),
            temporary_files: 0,
            natives: natives::Natives::new(machine, &catalogue),
            catalogue,
        };
        load_system(machine, &world.syntax);
        world
    }

    /// For a constraint to call with its aggregates.
    #[inline]
    fn check_aggregates(&mut self, heap: &Heap, aggregates: &[Cell]) {
        self.loader.check_aggregates(&mut self.reporter, heap, aggregates);
    }
}

impl Builtins for World {
    #[inline]
    fn call(&mut self, machine: &mut Machine, native: NativeId) -> Outcome {
        self.call_native(machine, native)
    }

    fn autoload(
        &mut self,
        machine: &mut Machine,
        module: Module,
        functor: Functor,
    ) -> Option<PredId> {
        self.loader.autoload(machine, module, functor)
    }

    fn unknown(&mut self, machine: &mut Machine, predicate: PredId) -> Result<(), Thrown> {
        let (module, functor) =
            (machine.program[predicate].module, machine.program[predicate].functor);
        match self.flags.unknown {
            flags::Unknown::Error => {
                return Err(Formal::Existence(
                    "procedure",
                    self.loader.culprit(machine, module, functor),
                )
                .into());
            }
            flags::Unknown::Warning => {
                let message = format!(
                    "{} is not defined",
                    self.loader.show_predicate(machine, module, functor)
                );
                self.reporter.report(Severity::Warning, message, None);
            }
            flags::Unknown::Fail => {}
        }
        Ok(())
    }
}
