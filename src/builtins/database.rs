//! Changing and reading the clauses of predicates.

use super::{Table, World};
use crate::loader::definable::{cannot_modify, definable};
use crate::loader::indicators::{indicator, indicators};
use crate::loader::rules;
use crate::machine::{
    Access, Clause, Definition, Formal, Machine, Module, Neck, Outcome, Position, PredId,
    Reference, Thrown,
};
use crate::term::{Cell, Functor, atom};
use std::rc::Rc;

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
    ("clause", 3, clause_referred),
    ("dynamic", 1, dynamic),
    ("$erase_clause", 1, erase_clause),
    ("$clause_at", 2, clause_at),
    ("$clause_origin", 3, clause_origin),
    ("$modules", 1, modules),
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
    machine.add_with_neck(id, (head, neck, body), context, None, position)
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

fn check_public(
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

fn clause(machine: &mut Machine, world: &mut World, reference: Option<Cell>) -> Outcome {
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

fn expect_reference(machine: &Machine, term: Cell) -> Result<Reference, Thrown> {
    Reference::of_term(machine, term).ok_or_else(|| Thrown::expected("db_reference", term))
}

/// The clause of a reference, unless it has been erased.
fn referent(
    machine: &mut Machine,
    world: &World,
    term: Cell,
) -> Result<Option<(PredId, Rc<Clause>)>, Thrown> {
    let reference = expect_reference(machine, term)?;
    let (id, Some(clause)) = (reference.predicate, reference.clause(machine)) else {
        return Ok(None);
    };
    check_public(machine, world, Some(id), machine.program[id].functor)?;
    Ok(Some((id, clause)))
}

fn clause_referred(machine: &mut Machine, world: &mut World) -> Outcome {
    let [qualified, wanted_body, reference] = machine.args();
    if reference.is_var() {
        return clause(machine, world, Some(reference));
    }
    let Some((id, clause)) = referent(machine, world, reference)? else { return Ok(false) };
    let (heap, program) = (&mut machine.heap, &machine.program);
    let (owner, (head, body)) = (program[id].module, clause.load(heap));
    let (module, wanted) = Module::USER.strip(heap, qualified);
    let is_seen = heap.matching::<2>(wanted, atom::COLON).is_none()
        && program.resolve(module, program[id].functor) == Some(id);
    let (head, body) = (
        if is_seen { head } else { owner.qualify(heap, head) },
        match clause.neck.inspected(heap, body) {
            body if clause.is_rule && clause.module != owner => clause.module.qualify(heap, body),
            body => body,
        },
    );
    Ok(heap.impose_sorts(head)
        && heap.impose_sorts(body)
        && heap.unify(wanted, head)
        && heap.unify(wanted_body, body))
}

/// `'$erase_clause'(Reference)` fails if the clause is gone already.
fn erase_clause(machine: &mut Machine, world: &mut World) -> Outcome {
    let reference = expect_reference(machine, machine.arg(0))?;
    let (id, Some(clause)) = (reference.predicate, reference.clause(machine)) else {
        return Ok(false);
    };
    if !is_dynamic(machine, id) {
        let (module, functor) = (machine.program[id].module, machine.program[id].functor);
        return Err(cannot_modify(world.loader.culprit(machine, module, functor)));
    }
    machine.erase(id, &clause);
    Ok(true)
}

/// `'$clause_at'(Reference, Clause)` gives it with the neck that it was written with.
fn clause_at(machine: &mut Machine, world: &mut World) -> Outcome {
    let [reference, wanted] = machine.args();
    let Some((id, clause)) = referent(machine, world, reference)? else { return Ok(false) };
    let (heap, owner) = (&mut machine.heap, machine.program[id].module);
    let (head, body) = clause.load(heap);
    let context = (clause.is_rule && clause.module != owner).then_some(clause.module);
    let term = rules::join(heap, (head, clause.neck, body), context);
    Ok(heap.impose_sorts(term) && heap.unify(wanted, term))
}

/// `'$clause_origin'(Reference, Module:Name/Arity, Source)` holds of an erased clause too. The source
/// is `Name:Line`, or `[]` for a clause that is erased or was asserted.
fn clause_origin(machine: &mut Machine, world: &mut World) -> Outcome {
    let [reference, predicate, source] = machine.args();
    let reference = expect_reference(machine, reference)?;
    let location = reference.clause(machine).and_then(|clause| clause.location);
    let (heap, owner) = (&mut machine.heap, &machine.program[reference.predicate]);
    let indicator = heap.indicator(owner.functor);
    let indicator = owner.module.qualify(heap, indicator);
    let place = location.map_or(Cell::NIL, |location| {
        let text = world.loader.source(location.file);
        let line = 1 + text.text[..location.offset as usize].matches('\n').count();
        let name = heap.atom(&text.name);
        heap.structure(atom::COLON, &[name.into(), Cell::index(line)])
    });
    Ok(heap.unify(predicate, indicator) && heap.unify(source, place))
}

/// `'$modules'(Names)`, in no order.
fn modules(machine: &mut Machine, world: &mut World) -> Outcome {
    let names = world.loader.module_names(machine);
    let names = machine.new_list(&names)?;
    machine.unify(machine.arg(0), names)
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
