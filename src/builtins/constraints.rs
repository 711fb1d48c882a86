//! The predicates that post constraints, and those that look at the store.

use super::{Table, World, theories};
use crate::machine::{Machine, Outcome};
use crate::solver::Goal;
use crate::term::{Cell, Kind, Sort};

pub(super) const TABLE: Table = &[
    ("$equate", 2, |machine, _| {
        let [left, right] = machine.args();
        post(machine, Goal::Equal { left, right })
    }),
    ("neq", 2, neq),
    ("dif", 2, neq),
    ("in", 2, |machine, world| membership(machine, world, true)),
    ("nin", 2, |machine, world| membership(machine, world, false)),
    ("kernel", 2, |machine, world| {
        let [aggregate, kernel] = machine.args();
        world.check_aggregates(&machine.heap, &[aggregate]);
        post(machine, Goal::Kernel { aggregate, kernel })
    }),
    ("set_tail", 1, |machine, _| tail(machine, Kind::Set)),
    ("bag_tail", 1, |machine, _| tail(machine, Kind::Bag)),
    ("clist_tail", 1, |machine, _| tail(machine, Kind::CList)),
    ("solved_form", 0, |machine, _| post(machine, Goal::SolvedForm {})),
    ("witness", 1, |machine, _| post(machine, Goal::Witness { term: machine.arg(0) })),
    ("copy_term", 2, |machine, _| machine.unify_with_copy(machine.arg(0), machine.arg(1))),
    ("copy_term", 3, copy_with_goals),
    ("copy_term_nat", 2, |machine, _| {
        let copy = machine.heap.copy_unconstrained(machine.arg(0));
        machine.unify(machine.arg(1), copy)
    }),
    ("$aggregate", 4, aggregate),
    ("$built", 4, built),
];

pub(super) fn post(machine: &mut Machine, goal: Goal) -> Outcome {
    let goal = goal.write(&mut machine.heap);
    let agenda = machine.heap.cons(goal, Cell::NIL);
    machine.solve(agenda)
}

fn neq(machine: &mut Machine, _: &mut World) -> Outcome {
    let [left, right] = machine.args();
    post(machine, Goal::Neq { left, right })
}

#[inline]
fn membership(machine: &mut Machine, world: &mut World, is_in: bool) -> Outcome {
    let args @ [element, aggregate] = machine.args();
    if let Some(goal) = theories::domain_goal(machine, world, is_in, args) {
        return theories::admit(machine, goal);
    }
    world.check_aggregates(&machine.heap, &[aggregate]);
    post(
        machine,
        if is_in { Goal::In { element, aggregate } } else { Goal::Nin { element, aggregate } },
    )
}

fn tail(machine: &mut Machine, kind: Kind) -> Outcome {
    Ok(machine.heap.restrict(machine.arg(0), Sort::tail_of(kind)))
}

fn copy_with_goals(machine: &mut Machine, _: &mut World) -> Outcome {
    let [term, copy, goals] = machine.args();
    let residual = machine.solver.residual(&mut machine.heap, term, &[]);
    let residual = machine.heap.list(&residual);
    let both = machine.heap.cons(term, residual);
    let (both, wanted) = (machine.heap.copy_unconstrained(both), machine.heap.cons(copy, goals));
    machine.unify(wanted, both)
}

/// `'$aggregate'(Term, Kind, Elements, Tail)` takes apart a set, bag or compact list.
fn aggregate(machine: &mut Machine, _: &mut World) -> Outcome {
    let [term, name, items, rest] = machine.args();
    let heap = &mut machine.heap;
    let term = heap.canonical(term);
    let Some(kind) = heap.kind(term).filter(|&kind| kind != Kind::List) else { return Ok(false) };
    let (elements, tail) = heap.elements(kind, term);
    let elements = heap.list(&elements);
    Ok(heap.unify(name, kind.name().into())
        && heap.unify(items, elements)
        && heap.unify(rest, tail))
}

/// `'$built'(Kind, Elements, Tail, Term)` puts one together, sorting the elements only once.
fn built(machine: &mut Machine, _: &mut World) -> Outcome {
    let [name, items, tail, term] = machine.args();
    let heap = &mut machine.heap;
    let Some(kind) = name.as_atom().and_then(Kind::named) else { return Ok(false) };
    let elements: Vec<_> = heap.items(items).collect();
    if !elements.is_empty() && !heap.restrict(tail, Sort::tail_of(kind)) {
        return Ok(false);
    }
    let whole = heap.written_aggregate(kind, &elements, tail);
    let whole = heap.canonical(whole);
    Ok(heap.unify(term, whole))
}
