//! Posting a constraint: making its arguments sets, rewriting it, and storing what is left.

use super::goal::{SetGoal, SetRule};
use super::negation;
use super::operand::{SetOperand, is_bare, is_known_set};
use super::relation::{Constraint, EMPTY, Relation};
use super::rewriting::Rewrite::{Branches, Decided, Into, Stuck};
use super::rewriting::{result, rewrite};
use crate::solver::store::Suspension;
use crate::solver::theory::{Posted, TheoryId};
use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Kind, Sort};

/// A counter grows with the square of a size. So a larger size stays out of the decisions, and only
/// guides the enumeration of a bounded set.
const MAX_COUNTED: usize = 64;

fn make_set(run: &mut Run, set: Cell) -> bool {
    let tail = run.heap.tail(Kind::Set, run.heap.deref(set));
    if is_known_set(run, tail) {
        return true;
    }
    let Some(var) = tail.as_var() else { return false };
    run.heap.narrow(var, Sort::tail_of(Kind::Set));
    // An explanation has no use for three steps about kernels before each union.
    let observer = run.solver.observer.take();
    let holds = run.kernel(tail, EMPTY);
    run.solver.observer = observer;
    holds
}

pub(super) fn post(run: &mut Run, posted: Posted) -> Verdict {
    let (goal, constraint) =
        (TheoryId::Sets.constraint(posted), Constraint::read(run.heap, posted));
    if constraint.relation == Relation::Set && !constraint.holds {
        return negation::not_set(run, constraint.arguments[0]);
    }
    for &argument in &constraint.arguments {
        if !make_set(run, argument) {
            run.note(SetRule::NotSet, goal);
            return Verdict::Fails;
        }
        // What that has woken must run first.
        if run.heap.is_pending() {
            run.push(goal);
            return Verdict::Holds;
        }
    }
    match (constraint.relation, &constraint.arguments[..]) {
        (Relation::Set, _) => return Verdict::Holds,
        (Relation::ProperSubset, &[left, right]) => {
            return proper_subset(run, constraint.holds, left, right);
        }
        _ => {}
    }
    let sets: Vec<_> =
        constraint.arguments.iter().map(|&set| SetOperand::of(run.heap, set)).collect();
    match rewrite(run, &constraint, &sets) {
        Decided(holds) => {
            run.note(if holds { SetRule::Holds } else { SetRule::Fails }, goal);
            return holds.into();
        }
        Branches(_) if !run.may_list() => {
            let suspension = store(run, goal, &constraint);
            run.hold_back(suspension);
        }
        Into(goals) | Branches(goals) => {
            goals.into_iter().rev().for_each(|goal| run.push(goal));
            run.note(SetRule::Rewritten, goal);
        }
        Stuck => wait(run, goal, &constraint, &sets),
    }
    Verdict::Holds
}

/// Stores a constraint, and plans the choices that it calls for. They go last on the agenda, so
/// that all the other constraints can prune them.
fn wait(run: &mut Run, goal: Goal, constraint: &Constraint, sets: &[SetOperand]) {
    let is_large = constraint.size.is_some_and(|size| size.as_index() > MAX_COUNTED);
    let suspension =
        if is_large && sets[0].open.is_empty() && !(run.may_list() && is_bounded(run, &sets[0])) {
            Suspension::new(run.heap, goal)
        } else {
            store(run, goal, constraint)
        };
    let choice = match bound(run, constraint, sets) {
        Some(bound) => SetGoal::Enumerate { suspension: suspension.0, bound },
        None if constraint.size.is_some() => SetGoal::WriteOut { suspension: suspension.0 },
        None => return,
    };
    if run.may_list() {
        let choice = choice.goal(run.heap);
        run.append(choice);
    } else {
        run.hold_back(suspension);
    }
}

/// Whether a stored constraint ties the set's tail to a closed set.
fn is_bounded(run: &Run, set: &SetOperand) -> bool {
    let Some(tail) = set.tail.as_var() else { return true };
    let is_closed = |&set: &Cell| run.heap.tail(Kind::Set, set) == EMPTY;
    let stored = run.solver.store.suspensions_of(run.heap, tail);
    let mut constraints = stored.filter_map(|it| Constraint::of(run.heap, it.goal(run.heap)));
    constraints.any(|it| it.holds && it.arguments.last().is_some_and(is_closed))
}

fn store(run: &mut Run, goal: Goal, constraint: &Constraint) -> Suspension {
    run.note(SetRule::Stored, goal);
    let is_conservative = is_conservative(run, constraint);
    run.entangle(goal, is_conservative)
}

/// Whether a variable that nothing else constrains can make the constraint true, whatever the
/// other arguments are. So naming a result costs no decision, however long the chain.
fn is_conservative(run: &mut Run, constraint: &Constraint) -> bool {
    let Constraint { holds, ref arguments, .. } = *constraint;
    let first = if arguments.len() == 3 { 2 } else { 0 };
    holds
        && (first..arguments.len()).any(|position| {
            let mut others = (0..arguments.len()).filter(|&other| other != position);
            arguments[position].as_var().is_some_and(|var| {
                is_bare(run, var, None)
                    && run.solver.store.coverage(var).is_none()
                    && others.all(|other| !run.heap.occurs(var, arguments[other]))
            })
        })
}

/// A closed set that the constraint's first argument lies within.
fn bound(run: &mut Run, constraint: &Constraint, sets: &[SetOperand]) -> Option<Cell> {
    match (constraint.relation, sets) {
        _ if !constraint.holds => None,
        (Relation::Subset, [_, bound]) | (Relation::Union, [_, _, bound]) => {
            bound.is_closed().then_some(bound.term)
        }
        (Relation::Difference, [_, b, c]) if b.is_closed() && c.is_closed() => {
            result(run, Relation::Union, b, c)
        }
        _ => None,
    }
}

fn proper_subset(run: &mut Run, holds: bool, left: Cell, right: Cell) -> Verdict {
    let inclusion =
        TheoryId::Sets.constraint(Relation::Subset.posted(run.heap, holds, &[left, right]));
    if !holds {
        return run.either(inclusion, Goal::Equal { left, right });
    }
    run.push(inclusion);
    run.push(Goal::Neq { left, right });
    Verdict::Holds
}
