//! Inspecting and erasing a clause by its reference.

use super::database::{check_public, clause, is_dynamic};
use super::{Table, World};
use crate::loader::definable::cannot_modify;
use crate::loader::rules;
use crate::machine::{Clause, Machine, Module, Outcome, PredId, Reference, Thrown};
use crate::term::{Cell, atom};
use std::rc::Rc;

pub(super) const TABLE: Table = &[
    ("clause", 3, clause_referred),
    ("$erase_clause", 1, erase_clause),
    ("$clause_at", 2, clause_at),
    ("$clause_origin", 3, clause_origin),
];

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
        let line = text.position(location.offset as usize).line;
        let name = heap.atom(&text.name);
        heap.structure(atom::COLON, &[name.into(), Cell::index(line)])
    });
    Ok(heap.unify(predicate, indicator) && heap.unify(source, place))
}
