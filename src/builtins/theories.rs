//! The predicates that post the theories' constraints, and those that runs of them compile to.

use super::constraints::post;
use super::{Builtin, Table, World};
use crate::machine::{Formal, Machine, Module, Outcome};
use crate::solver::{Goal, Solver, signatures};
use crate::term::{Cell, Kind};

pub(super) const TABLE: Table = &[
    ("subset", 2, subset),
    ("$post", 1, |machine, world| post_term(machine, world, machine.arg(0))),
    ("$opposite", 3, opposite),
    ("$hold", 0, |machine, _| {
        machine.solver.hold();
        Ok(true)
    }),
    ("$force", 0, |machine, _| post(machine, Goal::Force {})),
    ("satisfiable", 0, |machine, _| post(machine, Goal::Satisfiable { to_the_end: Cell::int(0) })),
    ("$satisfiable", 0, |machine, _| post(machine, Goal::Satisfiable { to_the_end: Cell::int(1) })),
    ("$close", 1, |machine, _| {
        let aggregate = machine.arg(0);
        let goal = Solver::closing(&mut machine.heap, aggregate);
        post(machine, goal)
    }),
    ("$bag_sizes", 3, |machine, _| {
        let [bag, least, most] = machine.args();
        let sizes = machine.solver.bag_sizes(&mut machine.heap, bag);
        Ok(machine.heap.unify(least, sizes[0]) && machine.heap.unify(most, sizes[1]))
    }),
    ("$domain", 3, domain),
    ("$label", 3, |machine, _| {
        let args = machine.args();
        let goal = Solver::labelling(&mut machine.heap, args, false);
        post(machine, goal)
    }),
    ("$pruning_first", 2, |machine, _| {
        let module = Module(machine.expect_atom(machine.arg(1))?);
        let goals = machine.in_pruning_order(machine.arg(0), module);
        let each = machine.heap.term("$each", &[goals, module.0.into()]);
        machine.call_system(each)
    }),
];

/// A row for each constraint that is a builtin.
pub(super) fn table() -> impl Iterator<Item = (&'static str, usize, Builtin)> {
    signatures().filter(|it| it.is_builtin).map(|it| (it.name, it.arity, constraint as Builtin))
}

fn constraint(machine: &mut Machine, world: &mut World) -> Outcome {
    let goal = machine.current_goal();
    post_term(machine, world, goal)
}

fn post_term(machine: &mut Machine, world: &mut World, term: Cell) -> Outcome {
    let goal = goal_of(machine, world, term);
    admit(machine, goal.ok_or(Formal::Domain("constraint", term))?)
}

/// Posts a goal as the program has written it, which may be an error.
pub(super) fn admit(machine: &mut Machine, goal: Goal) -> Outcome {
    let admitted = machine.solver.admit(&mut machine.heap, goal);
    let agenda = admitted.map_err(|fault| Formal::malformed(&mut machine.heap, fault))??;
    agenda.map_or(Ok(false), |agenda| machine.solve(agenda))
}

/// The goal for `in` or `nin` with these arguments, if the second is a domain of integers.
#[inline]
pub(super) fn domain_goal(
    machine: &mut Machine,
    world: &World,
    is_in: bool,
    args: [Cell; 2],
) -> Option<Goal> {
    let allows_bare =
        machine.heap.is_integer(args[1]) && world.loader.imports_clpfd(machine.find_origin());
    Solver::domain_constraint(&mut machine.heap, is_in, args, allows_bare)
}

/// `'$domain'(Variable, Domain, Size)` fails unless the variable is an integer's.
fn domain(machine: &mut Machine, _: &mut World) -> Outcome {
    let [variable, domain, size] = machine.args();
    let heap = &mut machine.heap;
    let found = machine.solver.domain_of(heap, variable);
    Ok(found.is_some_and(|found| heap.unify(domain, found[0]) && heap.unify(size, found[1])))
}

/// The solver's goal for a constraint. Every way of posting one comes through here.
pub(super) fn goal_of(machine: &Machine, world: &mut World, term: Cell) -> Option<Goal> {
    let goal = machine.solver.constraint(&machine.heap, term)?;
    for operand in machine.heap.arguments(term) {
        world.check_aggregates(&machine.heap, &[operand]);
    }
    Some(goal)
}

fn subset(machine: &mut Machine, world: &mut World) -> Outcome {
    let args = machine.args::<2>();
    if !args.iter().any(|&arg| arg == Cell::NIL || machine.heap.kind(arg) == Some(Kind::List)) {
        return constraint(machine, world);
    }
    let goal = machine.heap.term("$list_subset", &args);
    let goal = Module(machine.heap.atom("lists")).qualify(&mut machine.heap, goal);
    machine.tail_call(goal)
}

/// `'$opposite'(Constraint, Opposite, Sorts)`. `Sorts` are the constraints on the operands that both
/// take for granted, but for those that are known to hold.
fn opposite(machine: &mut Machine, _: &mut World) -> Outcome {
    let [constraint, opposite, sorts] = machine.args();
    let heap = &mut machine.heap;
    let Some(negation) = machine.solver.negation(heap, constraint) else { return Ok(false) };
    let list = heap.list(&negation.sorts);
    Ok(heap.unify(opposite, negation.opposite) && heap.unify(sorts, list))
}
