//! The predicates written in Rust, one file a topic, and the state that they share.

mod arguments;
mod constraints;

use crate::machine::{Definition, Exception, Host, Machine, Module, NativeId, Outcome, PredId};
use crate::syntax::Syntax;
use crate::term::Functor;

/// A builtin reads its arguments with `Machine::args`.
type Builtin = fn(&mut Machine, &mut World) -> Outcome;

/// Each topic's names and arities.
type Table = &'static [(&'static str, usize, Builtin)];

const TABLES: &[Table] = &[constraints::TABLE];

/// Everything about an engine that the machine does not need to know.
pub(crate) struct World {
    pub syntax: Syntax,
    /// Whether programs may open, load and look for files.
    pub file_access: bool,
    builtins: Vec<Builtin>,
}

impl World {
    pub fn new(machine: &mut Machine) -> World {
        let mut builtins = Vec::new();
        for &(name, arity, builtin) in TABLES.iter().copied().flatten() {
            let functor = Functor::new(machine.heap.atom(name), arity);
            let id = machine.program.intern(Module::SYSTEM, functor);
            machine.program.define(id, Definition::Native(NativeId(builtins.len() as u32)));
            builtins.push(builtin);
        }
        World { syntax: Syntax::new(&mut machine.heap), file_access: true, builtins }
    }
}

impl Host for World {
    #[inline]
    fn call(&mut self, machine: &mut Machine, native: NativeId) -> Outcome {
        self.builtins[native.0 as usize](machine, self)
    }

    fn autoload(&mut self, _: &mut Machine, _: Functor) -> Option<PredId> {
        None
    }

    fn unknown(&mut self, _: &mut Machine, _: PredId) -> Result<(), Exception> {
        Ok(())
    }
}
