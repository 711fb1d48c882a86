//! Calling the predicates written in Rust: the builtins, and an embedding program's closures.

use super::{Builtin, TABLES, Table, World};
use super::{
    algebra, constraints, database, flags, grammar, integers, io, lists, load, satisfy, terms, text,
};
use crate::machine::{Definition, Formal, Machine, Module, NativeId, Outcome, Program};
use crate::solver::Stop;
use crate::term::{Cell, Functor, atom};

pub(crate) type Closure = Box<dyn FnMut(&mut Machine) -> Outcome>;

/// The closures are numbered after the builtins.
pub(super) struct Natives {
    /// Empty under a guard, so that guarding costs the usual call nothing.
    unguarded: Vec<Builtin>,
    guarded: Vec<(Builtin, Effect)>,
    closures: Vec<Closure>,
    guard: Option<Guard>,
}

/// What a predicate does beyond binding variables, from the least to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Effect {
    None,
    /// It writes to the current output, and always succeeds.
    Prints,
    /// It reads or changes something outside the computation.
    Outside,
    /// It may change what other predicates mean.
    Program,
}

#[derive(Clone, Copy)]
pub(crate) enum Guard {
    /// Notes the greatest effect so far.
    Watch(Effect),
    /// Skips printing, and stops the query at any greater effect.
    Forbid,
}

const PURE_TABLES: &[Table] = &[
    algebra::TABLE,
    constraints::TABLE,
    grammar::TABLE,
    integers::TABLE,
    lists::TABLE,
    satisfy::TABLE,
    terms::TABLE,
    text::characters::TABLE,
    text::conversions::TABLE,
    text::joining::TABLE,
    text::parts::TABLE,
];
const PROGRAM_TABLES: &[Table] = &[database::TABLE, flags::TABLE, load::TABLE];

/// A builtin that is not known to be harmless is taken not to be.
fn effect(name: &str, arity: usize) -> Effect {
    let is_in = |tables: &[Table]| tables.iter().copied().flatten().any(|entry| entry.0 == name);
    match (name, arity) {
        ("throw" | "strip_module" | "b_setval" | "$counter" | "$count", _) => Effect::None,
        ("write" | "writeln" | "writeq" | "print" | "write_canonical" | "put_char", 1)
        | ("nl" | "flush_output", 0)
        | ("format", 1 | 2) => Effect::Prints,
        ("clause" | "current_prolog_flag", _) => Effect::Outside,
        _ if is_in(PURE_TABLES) => Effect::None,
        _ if is_in(PROGRAM_TABLES) => Effect::Program,
        _ => Effect::Outside,
    }
}

fn builtins() -> impl Iterator<Item = (&'static str, usize, Builtin)> {
    TABLES.iter().chain(io::TABLES).copied().flatten().copied()
}

impl Natives {
    pub fn new(machine: &mut Machine) -> Natives {
        let mut unguarded = Vec::new();
        for (name, arity, builtin) in builtins() {
            let functor = Functor::new(machine.heap.atom(name), arity);
            let id = machine.program.intern(Module::SYSTEM, functor);
            machine.program.define(id, Definition::Native(NativeId(unguarded.len() as u32)));
            unguarded.push(builtin);
        }
        Natives { unguarded, guarded: Vec::new(), closures: Vec::new(), guard: None }
    }

    fn builtin_count(&self) -> usize {
        self.unguarded.len() + self.guarded.len()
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
        match (&mut natives.guard, builtin.map_or(Effect::Outside, |(_, effect)| effect)) {
            (None, _) | (_, Effect::None) => {}
            (Some(Guard::Watch(greatest)), effect) => *greatest = effect.max(*greatest),
            (Some(Guard::Forbid), Effect::Prints) => return Ok(true),
            (Some(Guard::Forbid), _) => return Err(Stop::Cancelled.into()),
        }
        let builtin_count = natives.builtin_count();
        match builtin {
            Some((builtin, _)) => builtin(machine, self),
            None => natives.closures[index - builtin_count](machine),
        }
    }

    pub fn guard(&self) -> Option<Guard> {
        self.natives.guard
    }

    pub fn set_guard(&mut self, guard: Option<Guard>) {
        let natives = &mut self.natives;
        match (natives.guard, guard) {
            (None, Some(_)) => {
                natives.unguarded.clear();
                let classified = |(name, arity, builtin)| (builtin, effect(name, arity));
                natives.guarded.extend(builtins().map(classified));
            }
            (Some(_), None) => natives.unguarded.extend(natives.guarded.drain(..).map(|it| it.0)),
            _ => {}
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
        let id = database::definable(machine, Module::USER, functor).ok();
        let Some(id) = id.filter(|_| machine.program.resolve(Module::USER, functor).is_none())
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
