//! Posting a constraint: making its arguments sets, rewriting it, and storing what is left.

use super::goal::{SetGoal, SetRule};
use super::negation;
use super::operand::{AggregateOperand, is_bare};
use super::relation::{Constraint, Relation};
use super::rewriting::Rewrite::{Branches, Decided, Into, Stuck};
use super::rewriting::{result, rewrite};
use crate::solver::store::{Role, Suspension};
use crate::solver::theory::{Posted, TheoryId};
use crate::solver::{Goal, Run, Verdict, counting};
use crate::term::{Cell, Kind};

pub(super) fn post(run: &mut Run, posted: Posted) -> Verdict {
    let (goal, constraint) =
        (TheoryId::Sets.constraint(posted), Constraint::read(run.heap, posted));
    if constraint.relation == Relation::Set && !constraint.holds {
        return negation::not_set(run, constraint.arguments[0]);
    }
    for &argument in &constraint.arguments {
        if !run.make_proper(Kind::Set, argument) {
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
    let sets: Vec<_> = constraint
        .arguments
        .iter()
        .map(|&set| AggregateOperand::of(run.heap, Kind::Set, set))
        .collect();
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
fn wait(run: &mut Run, goal: Goal, constraint: &Constraint, sets: &[AggregateOperand]) {
    let suspension = store(run, goal, constraint);
    let choice = match (bound(run, constraint, sets), constraint.size, sets[0].tail.as_var()) {
        (Some(bound), ..) => SetGoal::Enumerate { suspension: suspension.0, bound },
        (None, None, _) => return,
        // It makes no choice, but a new member may be the last.
        (None, Some(_), Some(tail)) if run.may_list() => {
            run.solver.store.link(run.heap, tail, Role::Tail, suspension);
            return counting::plan_narrowing(run, tail, true);
        }
        (None, Some(_), _) => SetGoal::WriteOut { suspension: suspension.0 },
    };
    if run.may_list() {
        let choice = choice.goal(run.heap);
        run.append(choice);
    } else {
        run.hold_back(suspension);
    }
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
fn bound(run: &mut Run, constraint: &Constraint, sets: &[AggregateOperand]) -> Option<Cell> {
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
