//! Taking a clause apart.

use super::grammar::translate_rule;
use crate::machine::{Machine, Module, Thrown};
use crate::term::{Cell, Functor, atom};

/// A clause or a grammar rule, taken apart.
#[derive(Clone, Copy)]
pub(super) struct ClauseParts {
    /// The module of the predicate, and the one that the body runs in.
    pub owner: Module,
    pub context: Module,
    pub functor: Functor,
    pub head: Cell,
    pub body: Cell,
}

impl ClauseParts {
    pub fn of(machine: &mut Machine, module: Module, term: Cell) -> Result<ClauseParts, Thrown> {
        let (context, mut term) = module.strip(&machine.heap, term);
        if let Some([head, body]) = machine.heap.matching(term, atom::RULE) {
            term = translate_rule(machine, head, body)?;
        }
        let [head, body] =
            machine.heap.matching(term, atom::NECK).unwrap_or([term, atom::TRUE.into()]);
        let (owner, head) = context.strip(&machine.heap, head);
        let functor =
            machine.heap.functor(head).ok_or_else(|| Thrown::expected("callable", head))?;
        Ok(ClauseParts { owner, context, functor, head, body })
    }
}
