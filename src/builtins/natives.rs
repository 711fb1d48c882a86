//! Calling the predicates written in Rust: the builtins, and an embedding program's closures.

use super::database::definable;
use super::{Builtin, TABLES, World, io};
use crate::machine::{Definition, Formal, Machine, Module, NativeId, Outcome, Program};
use crate::term::{Cell, Functor, atom};

pub(crate) type Closure = Box<dyn FnMut(&mut Machine) -> Outcome>;

/// The closures are numbered after the builtins.
pub(super) struct Natives {
    builtins: Vec<Builtin>,
    closures: Vec<Closure>,
}

impl Natives {
    pub fn new(machine: &mut Machine) -> Natives {
        let mut builtins = Vec::new();
        for &(name, arity, builtin) in TABLES.iter().chain(io::TABLES).copied().flatten() {
            let functor = Functor::new(machine.heap.atom(name), arity);
            let id = machine.program.intern(Module::SYSTEM, functor);
            machine.program.define(id, Definition::Native(NativeId(builtins.len() as u32)));
            builtins.push(builtin);
        }
        Natives { builtins, closures: Vec::new() }
    }
}

impl World {
    #[inline]
    pub(super) fn call_native(&mut self, machine: &mut Machine, native: NativeId) -> Outcome {
        let (natives, index) = (&mut self.natives, native.0 as usize);
        match natives.builtins.get(index) {
            Some(builtin) => builtin(machine, self),
            None => natives.closures[index - natives.builtins.len()](machine),
        }
    }

    pub fn define_closure(
        &mut self,
        machine: &mut Machine,
        name: &str,
        arity: usize,
        closure: Closure,
    ) -> Result<(), Formal> {
        let name = machine.heap.atom(name);
        let functor = Functor::new(name, arity.min(Program::MAX_ARITY + 1));
        let id = definable(machine, Module::USER, functor).ok();
        let Some(id) = id.filter(|_| machine.program.resolve(Module::USER, functor).is_none())
        else {
            let indicator = machine.heap.structure(atom::SLASH, &[name.into(), Cell::index(arity)]);
            return Err(Formal::Permission("modify", "static_procedure", indicator));
        };
        let Natives { builtins, closures } = &mut self.natives;
        let native = NativeId((builtins.len() + closures.len()) as u32);
        machine.program.define(id, Definition::Native(native));
        closures.push(closure);
        Ok(())
    }
}
