//! Changing and reading the clauses of predicates.

use super::{Table, World};
use crate::loader::definable::{cannot_modify, definable};
use crate::loader::indicators::{indicator, indicators};
use crate::loader::rules;
use crate::machine::{
    Access, Definition, Formal, Machine, Module, Neck, Outcome, Position, PredId, Reference, Thrown,
};
use crate::term::{Cell, Functor, atom};

pub(super) const TABLE: Table = &[
    ("assert", 1, |machine, world| assert(machine, world, Position::Back).map(|_| true)),
    ("assertz", 1, |machine, world| assert(machine, world, Position::Back).map(|_| true)),
    ("asserta", 1, |machine, world| assert(machine, world, Position::Front).map(|_| true)),
    ("assert", 2, |machine, world| assert_referred(machine, world, Position::Back)),
    ("assertz", 2, |machine, world| assert_referred(machine, world, Position::Back)),
    ("asserta", 2, |machine, world| assert_referred(machine, world, Position::Front)),
    ("retract", 1, retract),
    ("retractall", 1, retractall),
    ("abolish", 1, abolish),
    ("clause", 2, |machine, world| clause(machine, world, None)),
    ("dynamic", 1, dynamic),
];

pub(super) fn is_dynamic(machine: &Machine, id: PredId) -> bool {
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

/// The first argument as a clause: the module of its body, its head with any module, and the rest.
fn clause_parts(machine: &mut Machine, world: &World) -> (Module, (Cell, Neck, Cell)) {
    let (module, term) = Module::USER.strip(&machine.heap, machine.arg(0));
    (module, rules::split(machine, &world.syntax, module, term))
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

fn assert(
    machine: &mut Machine,
    world: &mut World,
    position: Position,
) -> Result<Reference, Thrown> {
    let (context, (head, neck, body)) = clause_parts(machine, world);
    let (module, head, functor) = head_in(machine, context, head)?;
    // A clause that is refused must not leave its predicate defined.
    let body = machine.checked_body(body)?;
    let id = extensible(machine, world, module, functor)?;
    rules::check_kind(machine, &world.loader, id, neck)?;
    world.loader.load_named_by(machine, body);
    machine.add_clause(id, (head, neck, body), context, None, position)
}

fn assert_referred(machine: &mut Machine, world: &mut World, position: Position) -> Outcome {
    let wanted = machine.arg(1);
    if !wanted.is_var() {
        return Err(Formal::Uninstantiation(wanted).into());
    }
    let reference = assert(machine, world, position)?.term(&mut machine.heap);
    machine.unify(wanted, reference)
}

fn retract(machine: &mut Machine, world: &mut World) -> Outcome {
    let (context, (head, neck, body)) = clause_parts(machine, world);
    let (module, head, functor) = head_in(machine, context, head)?;
    let Some(id) = changeable(machine, world, module, functor)? else { return Ok(false) };
    if neck != Neck::Unifying && !machine.program[id].clauses().are_matching() {
        return Ok(false);
    }
    let body = neck.inspected(&mut machine.heap, body);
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

pub(super) fn check_public(
    machine: &mut Machine,
    world: &World,
    seen: Option<PredId>,
    functor: Functor,
) -> Result<(), Thrown> {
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
    Ok(())
}

pub(super) fn clause(machine: &mut Machine, world: &mut World, reference: Option<Cell>) -> Outcome {
    let [head, body] = machine.args();
    let (module, head, functor) = head_in(machine, Module::USER, head)?;
    if !body.is_var() && machine.heap.functor(body).is_none() {
        return Err(Formal::Type("callable", body).into());
    }
    let seen = world.loader.visible(machine, module, functor);
    check_public(machine, world, seen, functor)?;
    let (wanted, access) = match reference {
        Some(reference) => (machine.heap.structure(atom::MINUS, &[body, reference]), Access::Refer),
        None => (body, Access::Inspect),
    };
    seen.map_or(Ok(false), |id| machine.search_clauses(id, head, wanted, access))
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
