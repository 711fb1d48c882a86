//! The predicates written in Rust, one file a topic, and the state that they share.

mod absent;
mod algebra;
mod arguments;
mod constraints;
mod control;
mod database;
pub(crate) mod diagnostic;
mod environment;
mod flags;
mod globals;
mod grammar;
mod help;
mod integers;
mod io;
mod lists;
pub(crate) mod load;
pub(crate) mod message;
pub(crate) mod natives;
pub(crate) mod paths;
mod predicates;
mod satisfy;
mod statistics;
mod terms;
mod text;
mod trace;

use crate::catalogue::Catalogue;
use crate::machine::{Exception, Formal, Host, Machine, Module, NativeId, Outcome, PredId};
use crate::syntax::{Syntax, quote_atom};
use crate::term::{Cell, Functor};

/// A builtin reads its arguments with `Machine::args`.
type Builtin = fn(&mut Machine, &mut World) -> Outcome;

/// Each topic's names and arities.
type Table = &'static [(&'static str, usize, Builtin)];

const TABLES: &[Table] = &[
    algebra::TABLE,
    constraints::TABLE,
    control::TABLE,
    database::TABLE,
    environment::TABLE,
    flags::TABLE,
    globals::TABLE,
    integers::TABLE,
    lists::TABLE,
    predicates::TABLE,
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
    pub loader: load::Loader,
    pub reporter: diagnostic::Reporter,
    catalogue: Catalogue,
    globals: globals::Globals,
    clocks: statistics::Clocks,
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
            loader: load::Loader::default(),
            reporter: diagnostic::Reporter { sink: Box::new(|_| {}), errors: 0 },
            globals: globals::Globals::default(),
            clocks: statistics::Clocks::default(),
            natives: natives::Natives::new(machine, &catalogue),
            catalogue,
        };
        load::load_system(machine, &world);
        world
    }

    /// `Name/Arity`, for messages.
    pub fn show_functor(&self, machine: &Machine, functor: Functor) -> String {
        format!("{}/{}", quote_atom(machine.heap.text(functor.name())), functor.arity())
    }

    /// The same, after the module if the program named one.
    pub fn show_predicate(&self, machine: &Machine, module: Module, functor: Functor) -> String {
        let indicator = self.show_functor(machine, functor);
        match self.loader.is_named(&machine.program, module) {
            true => format!("{}:{indicator}", quote_atom(machine.heap.text(module.0))),
            false => indicator,
        }
    }

    /// `show_predicate` as a term, for errors.
    fn culprit(&self, machine: &mut Machine, module: Module, functor: Functor) -> Cell {
        let indicator = machine.heap.indicator(functor);
        match self.loader.is_named(&machine.program, module) {
            true => module.qualify(&mut machine.heap, indicator),
            false => indicator,
        }
    }
}

impl Host for World {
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
        load::autoload(machine, self, module, functor)
    }

    fn unknown(&mut self, machine: &mut Machine, predicate: PredId) -> Result<(), Exception> {
        let (module, functor) =
            (machine.program[predicate].module, machine.program[predicate].functor);
        match self.flags.unknown {
            flags::Unknown::Error => {
                return Err(
                    Formal::Existence("procedure", self.culprit(machine, module, functor)).into()
                );
            }
            flags::Unknown::Warning => {
                let message =
                    format!("{} is not defined", self.show_predicate(machine, module, functor));
                self.report(diagnostic::Severity::Warning, message, None);
            }
            flags::Unknown::Fail => {}
        }
        Ok(())
    }
}
