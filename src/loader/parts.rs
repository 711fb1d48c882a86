//! Taking a clause apart.

use super::grammar::translate_rule;
use super::rules;
use crate::machine::{Machine, Module, Neck, Thrown};
use crate::syntax::Syntax;
use crate::term::{Cell, Functor, atom};

/// A clause or a grammar rule, taken apart.
#[derive(Clone, Copy)]
pub(super) struct ClauseParts {
    /// The module of the predicate, and the one that the body runs in.
    pub owner: Module,
    pub context: Module,
    pub functor: Functor,
    pub head: Cell,
    pub neck: Neck,
    pub body: Cell,
}

impl ClauseParts {
    pub fn of(
        machine: &mut Machine,
        syntax: &Syntax,
        module: Module,
        term: Cell,
    ) -> Result<ClauseParts, Thrown> {
        let (context, mut term) = module.strip(&machine.heap, term);
        if let Some([head, body]) = machine.heap.matching(term, atom::RULE) {
            term = translate_rule(machine, head, body)?;
        }
        let (head, neck, body) = rules::split(machine, syntax, context, term);
        let (owner, head) = context.strip(&machine.heap, head);
        let functor =
            machine.heap.functor(head).ok_or_else(|| Thrown::expected("callable", head))?;
        Ok(ClauseParts { owner, context, functor, head, neck, body })
    }
}
