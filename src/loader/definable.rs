//! Which predicates a program may define.

use super::library::has_module;
use crate::catalogue::Catalogue;
use crate::machine::{Definition, Formal, Machine, Module, PredId, Program, Thrown};
use crate::term::{Cell, Functor};

pub(crate) fn cannot_modify(culprit: Cell) -> Thrown {
    Formal::Permission("modify", "static_procedure", culprit).into()
}

/// The predicate that a definition in this module makes, if the program may make one.
pub(crate) fn definable(
    machine: &mut Machine,
    catalogue: &Catalogue,
    module: Module,
    functor: Functor,
) -> Result<PredId, Thrown> {
    if functor.arity() > Program::MAX_ARITY {
        return Err(Formal::Representation("max_procedure_arity").into());
    }
    let id = machine.program.intern(module, functor);
    let is_ours = match machine.program[id].definition() {
        Definition::Dynamic => false,
        Definition::Native(_) => true,
        // A library module that is not loaded yet may be about to define it.
        Definition::Undefined => has_module(machine.heap.text(module.0)),
        _ => machine.program.is_library(module),
    };
    if is_ours || catalogue.is_protected(functor) {
        return Err(cannot_modify(machine.heap.indicator(functor)));
    }
    Ok(id)
}
