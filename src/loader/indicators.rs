//! Reading the predicate indicators in a declaration.

use crate::machine::{Formal, Machine, Module, Program, Thrown};
use crate::term::{Cell, Functor, atom};

/// The predicates in an indicator, or in a list or a conjunction of them.
pub(crate) fn indicators(
    machine: &mut Machine,
    term: Cell,
) -> Result<Vec<(Module, Functor)>, Thrown> {
    let (mut found, mut waiting) = (Vec::new(), vec![(Module::USER, term)]);
    let mut visits = 0;
    while let Some((module, term)) = waiting.pop() {
        machine.count_visit(&mut visits)?;
        let (module, term) = module.strip(&machine.heap, term);
        if let Some(parts) = [atom::DOT, atom::COMMA]
            .into_iter()
            .find_map(|name| machine.heap.matching::<2>(term, name))
        {
            waiting.extend(parts.into_iter().rev().map(|part| (module, part)));
        } else if term != Cell::NIL {
            found.push(indicator(machine, module, term)?);
        }
    }
    Ok(found)
}

/// `Name/Arity` or `Name//Arity`.
pub(crate) fn indicator(
    machine: &Machine,
    module: Module,
    term: Cell,
) -> Result<(Module, Functor), Thrown> {
    let (module, term) = module.strip(&machine.heap, term);
    let ([name, arity], extra) = [(atom::SLASH, 0), (atom::INT_DIV, 2)]
        .into_iter()
        .find_map(|(slash, extra)| Some((machine.heap.matching(term, slash)?, extra)))
        .ok_or_else(|| Thrown::expected("predicate_indicator", term))?;
    let (module, name) = module.strip(&machine.heap, name);
    if arity.is_var() {
        return Err(Formal::Instantiation.into());
    }
    let (name, arity) = (machine.expect_atom(name)?, machine.expect_arity(arity)? + extra);
    Ok((module, Functor::new(name, arity.min(Functor::MAX_ARITY))))
}

/// The predicates in an export or import list. Operators are declared by the loop in Prolog.
pub(super) fn listed(machine: &mut Machine, list: Cell) -> Result<Vec<Functor>, Thrown> {
    let mut functors = Vec::new();
    for item in machine.expect_list(list)? {
        if machine.heap.matching::<3>(item, atom::OP).is_none() {
            functors.extend(indicators(machine, item)?.into_iter().map(|(_, functor)| functor));
        }
    }
    functors.retain(|functor| functor.arity() <= Program::MAX_ARITY);
    Ok(functors)
}
