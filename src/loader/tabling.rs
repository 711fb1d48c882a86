//! Declaring predicates tabled, and keeping the tables in step with the files.

use super::context::LoadContext;
use super::definable::definable;
use super::indicators::{indicator, indicators};
use crate::machine::{AnswerMode, Definition, Formal, Machine, Module, Outcome, Tabling, Thrown};
use crate::term::Cell;

/// `'$table'(Indicator, Modes)`. The arguments that the list does not reach are indexed.
pub(crate) fn table(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let (module, functor) = indicator(machine, Module::USER, machine.arg(0))?;
    let id = definable(machine, cx.catalogue, module, functor)?;
    let mut given = machine.expect_list(machine.arg(1))?.into_iter();
    let modes = (0..functor.arity())
        .map(|_| given.next().map_or(Ok(AnswerMode::Index), |term| mode(machine, term)))
        .collect::<Result<_, _>>()?;
    if matches!(machine.program[id].definition(), Definition::Undefined | Definition::Imported(_)) {
        machine.program.define(id, Definition::Static);
    }
    let source = cx.loader.current_location().map(|location| location.file);
    machine.declare_tabling(id, Some(Tabling { modes, source }))?;
    Ok(true)
}

fn mode(machine: &mut Machine, term: Cell) -> Result<AnswerMode, Thrown> {
    let functor = machine.heap.functor(term);
    Ok(match functor.map(|it| (machine.heap.text(it.name()), it.arity())) {
        Some(("index", 0)) => AnswerMode::Index,
        Some(("first", 0)) => AnswerMode::First,
        Some(("last", 0)) => AnswerMode::Last,
        Some(("min", 0)) => AnswerMode::Min,
        Some(("max", 0)) => AnswerMode::Max,
        Some(("-", 0)) => AnswerMode::Companion,
        Some(("lattice", 1)) => AnswerMode::Lattice(machine.heap.record(machine.heap.arg(term, 0))),
        _ => return Err(Formal::Domain("table_mode", term).into()),
    })
}

/// `'$untable'(Indicators)`
pub(crate) fn untable(machine: &mut Machine, _: &mut LoadContext) -> Outcome {
    for (module, functor) in indicators(machine, machine.arg(0))? {
        if let Some(id) = machine.program.resolve(module, functor) {
            machine.declare_tabling(id, None)?;
        }
    }
    Ok(true)
}

/// `'$renew_tables'` abolishes them, since any clause may bear on any, and withdraws the declarations of
/// the texts that have been loaded again.
pub(crate) fn renew(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    for id in machine.program.ids() {
        if let Some(source) = machine.program[id].tabling().and_then(|it| it.source)
            && !cx.loader.files.iter().any(|file| file.sources.contains(&source))
        {
            machine.declare_tabling(id, None)?;
        }
    }
    machine.abolish_tables();
    Ok(true)
}
