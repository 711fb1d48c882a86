//! Calling the predicates written in Rust: the builtins, and an embedding program's closures.

use super::{Builtin, TABLES, World, io, theories};
use crate::catalogue::{Catalogue, Effect};
use crate::loader::definable::definable;
use crate::machine::{Definition, Formal, Machine, Module, NativeId, Outcome, PredId, Program};
use crate::solver::Stop;
use crate::term::{Cell, Functor, atom};

pub(crate) type Closure = Box<dyn FnMut(&mut Machine) -> Outcome>;

/// The closures are numbered after the builtins.
pub(super) struct Natives {
    /// Empty under a guard, so that guarding costs the usual call nothing.
    unguarded: Vec<Builtin>,
    guarded: Vec<Builtin>,
    effects: Vec<Effect>,
    closures: Vec<Closure>,
    guard: Option<Guard>,
}

#[derive(Clone, Copy)]
pub(crate) enum Guard {
    /// Notes the greatest effect so far.
    Watch(Effect),
    /// Skips printing, and stops the query at any greater effect.
    Forbid,
}

impl Natives {
    pub fn new(machine: &mut Machine, catalogue: &Catalogue) -> Natives {
        let (mut unguarded, mut effects) = (Vec::new(), Vec::new());
        let tables = TABLES.iter().chain(io::TABLES).copied().flatten().copied();
        for (name, arity, builtin) in tables.chain(theories::table()) {
            let functor = Functor::new(machine.heap.atom(name), arity);
            let id = machine.program.intern(Module::SYSTEM, functor);
            machine.program.define(id, Definition::Native(NativeId(unguarded.len() as u32)));
            unguarded.push(builtin);
            effects.push(catalogue.effect(functor));
        }
        Natives { unguarded, guarded: Vec::new(), effects, closures: Vec::new(), guard: None }
    }

    fn builtin_count(&self) -> usize {
        self.effects.len()
    }
}

impl World {
    #[inline]
    pub(super) fn call_native(&mut self, machine: &mut Machine, native: NativeId) -> Outcome {
        match self.natives.unguarded.get(native.0 as usize) {
            Some(builtin) => builtin(machine, self),
            None => self.call_guarded(machine, native.0 as usize),
        }
    }

    #[cold]
    fn call_guarded(&mut self, machine: &mut Machine, index: usize) -> Outcome {
        let natives = &mut self.natives;
        let builtin = natives.guarded.get(index).copied();
        match (&mut natives.guard, natives.effects.get(index).copied().unwrap_or(Effect::Outside)) {
            (None, _) | (_, Effect::None) => {}
            (Some(Guard::Watch(greatest)), effect) => *greatest = effect.max(*greatest),
            (Some(Guard::Forbid), Effect::Prints) => return Ok(true),
            (Some(Guard::Forbid), _) => return Err(Stop::Cancelled.into()),
        }
        let builtin_count = natives.builtin_count();
        match builtin {
            Some(builtin) => builtin(machine, self),
            None => natives.closures[index - builtin_count](machine),
        }
    }

    pub fn guard(&self) -> Option<Guard> {
        self.natives.guard
    }

    pub fn set_guard(&mut self, guard: Option<Guard>) {
        let natives = &mut self.natives;
        if natives.guard.is_some() != guard.is_some() {
            std::mem::swap(&mut natives.unguarded, &mut natives.guarded);
        }
        natives.guard = guard;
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
        let id = definable(machine, &self.catalogue, Module::USER, functor).ok();
        // A new theory must not take a name away from a program that has used it.
        let (program, is_constraint) =
            (&machine.program, machine.solver.makes_choices(functor).is_some());
        let gives_way = |it: PredId| is_constraint && program.is_library(program[it].module);
        let Some(id) = id.filter(|_| program.resolve(Module::USER, functor).is_none_or(gives_way))
        else {
            let indicator = machine.heap.structure(atom::SLASH, &[name.into(), Cell::index(arity)]);
            return Err(Formal::Permission("modify", "static_procedure", indicator));
        };
        let native = NativeId((self.natives.builtin_count() + self.natives.closures.len()) as u32);
        machine.program.define(id, Definition::Native(native));
        self.natives.closures.push(closure);
        Ok(())
    }
}
