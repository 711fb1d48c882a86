//! The database builtins.

use crate::machine::{Exception, Machine, Module, PredId};
use crate::term::{Cell, Functor, atom};

pub(super) fn definable(
    machine: &mut Machine,
    module: Module,
    functor: Functor,
) -> Result<PredId, Exception> {
    Ok(machine.program.intern(module, functor))
}

pub(super) fn indicators(
    machine: &mut Machine,
    term: Cell,
) -> Result<Vec<(Module, Functor)>, Exception> {
    let (mut found, mut waiting) = (Vec::new(), vec![(Module::USER, term)]);
    while let Some((module, term)) = waiting.pop() {
        let (module, term) = module.strip(&machine.heap, term);
        match machine.heap.functor(term).map(Functor::name) {
            Some(atom::DOT | atom::COMMA | atom::NIL) => {
                waiting.extend(machine.heap.arguments(term).map(|part| (module, part)))
            }
            Some(slash @ (atom::SLASH | atom::INT_DIV)) => {
                let [name, arity] = machine.heap.args(term);
                let arity =
                    machine.expect_natural(arity)? + if slash == atom::SLASH { 0 } else { 2 };
                found.push((module, Functor::new(machine.expect_atom(name)?, arity)));
            }
            _ => return Err(Exception::expected("predicate_indicator", term)),
        }
    }
    Ok(found)
}
