//! Changing and reading the clauses of predicates.

use super::{Table, World};
use crate::loader::definable::{cannot_modify, definable};
use crate::loader::indicators::{indicator, indicators};
use crate::machine::{
    Access, Definition, Formal, Machine, Module, Outcome, Position, PredId, Thrown,
};
use crate::term::{Cell, Functor, atom};

pub(super) const TABLE: Table = &[
    ("assert", 1, |machine, world| assert(machine, world, Position::Back)),
    ("assertz", 1, |machine, world| assert(machine, world, Position::Back)),
    ("asserta", 1, |machine, world| assert(machine, world, Position::Front)),
    ("retract", 1, retract),
    ("retractall", 1, retractall),
    ("abolish", 1, abolish),
    ("clause", 2, clause),
    ("dynamic", 1, dynamic),
];

fn is_dynamic(machine: &Machine, id: PredId) -> bool {
    matches!(machine.program[id].definition(), Definition::Dynamic)
}

/// The dynamic predicate that the module sees under this name. A builtin or a library predicate
/// that the program may replace counts as none.
fn changeable(
    machine: &mut Machine,
    world: &World,
    module: Module,
    functor: Functor,
) -> Result<Option<PredId>, Thrown> {
    if let Some(id) = machine.program.find(module, functor).filter(|&id| is_dynamic(machine, id)) {
        return Ok(Some(id));
    }
    let program = &machine.program;
    let seen = program
        .resolve(module, functor)
        .filter(|&id| program[id].module == module || !program.is_library(program[id].module));
    match seen {
        Some(id) if is_dynamic(machine, id) => Ok(Some(id)),
        Some(id) if program[id].clauses().len() > 0 => {
            let owner = program[id].module;
            Err(cannot_modify(world.loader.culprit(machine, owner, functor)))
        }
        _ if world.catalogue.is_protected(functor) => {
            Err(cannot_modify(machine.heap.indicator(functor)))
        }
        _ => Ok(None),
    }
}

/// The dynamic predicate that the module has or imports, made if there is none.
fn extensible(
    machine: &mut Machine,
    world: &World,
    module: Module,
    functor: Functor,
) -> Result<PredId, Thrown> {
    let own =
        machine.program.find(module, functor).map(|id| (id, machine.program[id].definition()));
    match own {
        Some((id, Definition::Dynamic)) => return Ok(id),
        Some((_, Definition::Static | Definition::Imported(_))) => {
            if let Some(id) = changeable(machine, world, module, functor)? {
                return Ok(id);
            }
        }
        _ => {}
    }
    let id = definable(machine, &world.catalogue, module, functor)?;
    machine.program.define(id, Definition::Dynamic);
    Ok(id)
}

/// The first argument as a clause: the module of its body, its head with any module, and its body.
fn clause_parts(machine: &Machine) -> (Module, [Cell; 2]) {
    let (module, term) = Module::USER.strip(&machine.heap, machine.arg(0));
    (module, machine.heap.matching(term, atom::NECK).unwrap_or([term, atom::TRUE.into()]))
}

fn head_in(
    machine: &Machine,
    module: Module,
    head: Cell,
) -> Result<(Module, Cell, Functor), Thrown> {
    let (module, head) = module.strip(&machine.heap, head);
    match machine.heap.matching(head, atom::COLON) {
        Some([name, _]) => Err(Thrown::expected("module", name)),
        None => machine.expect_callable(head).map(|(_, head, functor)| (module, head, functor)),
    }
}

fn assert(machine: &mut Machine, world: &mut World, position: Position) -> Outcome {
    let (context, [head, body]) = clause_parts(machine);
    let (module, head, functor) = head_in(machine, context, head)?;
    // A clause that is refused must not leave its predicate defined.
    let body = machine.checked_body(body)?;
    let id = extensible(machine, world, module, functor)?;
    world.loader.load_named_by(machine, body);
    machine.add_clause(id, (head, body), context, None, position)?;
    Ok(true)
}

fn retract(machine: &mut Machine, world: &mut World) -> Outcome {
    let (context, [head, body]) = clause_parts(machine);
    let (module, head, functor) = head_in(machine, context, head)?;
    let Some(id) = changeable(machine, world, module, functor)? else { return Ok(false) };
    machine.search_clauses(id, head, body, Access::Retract)
}

fn retractall(machine: &mut Machine, world: &mut World) -> Outcome {
    let (module, head, functor) = head_in(machine, Module::USER, machine.arg(0))?;
    let Some(id) = changeable(machine, world, module, functor)? else {
        return extensible(machine, world, module, functor).map(|_| true);
    };
    if machine.program[id].clauses().len() == 0 {
        return Ok(true);
    }
    let head = module.qualify(&mut machine.heap, head);
    let goal = machine.heap.term("$retract_each", &[head]);
    machine.call_system(goal)
}

fn abolish(machine: &mut Machine, world: &mut World) -> Outcome {
    let (module, functor) = indicator(machine, Module::USER, machine.arg(0))?;
    if let Some(id) = changeable(machine, world, module, functor)? {
        machine.erase_where(id, |_| true);
        machine.program.define(id, Definition::Undefined);
    }
    Ok(true)
}

fn clause(machine: &mut Machine, world: &mut World) -> Outcome {
    let [head, body] = machine.args();
    let (module, head, functor) = head_in(machine, Module::USER, head)?;
    if !body.is_var() && machine.heap.functor(body).is_none() {
        return Err(Formal::Type("callable", body).into());
    }
    let seen = world.loader.visible(machine, module, functor);
    let is_private = match seen {
        Some(id) if is_dynamic(machine, id) => false,
        Some(id) if world.syntax.iso || machine.program[id].module == Module::SYSTEM => true,
        _ => world.catalogue.is_protected(functor),
    };
    if is_private {
        let owner = seen.map_or(Module::SYSTEM, |id| machine.program[id].module);
        let culprit = world.loader.culprit(machine, owner, functor);
        return Err(Formal::Permission("access", "private_procedure", culprit).into());
    }
    seen.map_or(Ok(false), |id| machine.search_clauses(id, head, body, Access::Inspect))
}

fn dynamic(machine: &mut Machine, world: &mut World) -> Outcome {
    for (module, functor) in indicators(machine, machine.arg(0))? {
        let id = definable(machine, &world.catalogue, module, functor)?;
        if world.syntax.iso {
            changeable(machine, world, module, functor)?;
        }
        machine.program.define(id, Definition::Dynamic);
    }
    Ok(true)
}
