//! `meta_predicate` declarations.

use crate::machine::{Formal, Machine, MetaArg, Module, Program, Thrown};
use crate::term::{Cell, CellView, Functor, atom};

/// Takes a head, or a list or a conjunction of them.
pub(crate) fn meta_predicate(machine: &mut Machine, heads: Cell) -> Result<(), Thrown> {
    let (mut waiting, mut visits) = (vec![(Module::USER, heads)], 0);
    while let Some((module, head)) = waiting.pop() {
        machine.count_visit(&mut visits)?;
        let (module, head) = module.strip(&machine.heap, head);
        let functor =
            machine.heap.functor(head).ok_or_else(|| Thrown::expected("callable", head))?;
        if functor == Functor::LIST || functor == Functor::new(atom::COMMA, 2) {
            waiting.extend(machine.heap.arguments(head).map(|part| (module, part)));
        } else if functor.arity() > Program::MAX_ARITY {
            return Err(Formal::Representation("max_procedure_arity").into());
        } else if head != Cell::NIL {
            let meta = machine
                .heap
                .arguments(head)
                .map(|arg| meta_arg(machine, arg))
                .collect::<Result<_, _>>()?;
            let id = machine.program.intern(module, functor);
            machine.program.declare_meta(id, meta);
        }
    }
    Ok(())
}

fn meta_arg(machine: &Machine, arg: Cell) -> Result<MetaArg, Thrown> {
    match (arg.as_int(), machine.heap.view(arg)) {
        (Some(0), _) | (_, CellView::Atom(atom::CARET)) => Ok(MetaArg::Goal),
        (Some(missing @ 1..=9), _) => Ok(MetaArg::Closure(missing as u8)),
        (_, CellView::Atom(atom::INT_DIV)) => Ok(MetaArg::Closure(2)),
        (_, CellView::Atom(atom::COLON)) => Ok(MetaArg::Qualified),
        (_, CellView::Atom(_)) => Ok(MetaArg::Data),
        (_, CellView::Var(_)) => Err(Formal::Instantiation.into()),
        _ => Err(Formal::Domain("meta_argument_specifier", arg).into()),
    }
}
