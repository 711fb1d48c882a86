//! Posting a constraint: giving its arguments their sorts, rewriting it, and storing what is left.

use super::bounds::plan_narrowing;
use super::constraint::{Count, CountConstraint, Parameter};
use super::goal::{CountGoal, CountRule};
use super::rewriting::{Simpler, integer_goal, rewrite, size_range};
use super::writing_out;
use crate::solver::integers::{IntSet, Interval};
use crate::solver::sets::Relation;
use crate::solver::store::{Role, Suspension};
use crate::solver::theory::{Malformed, Negation, Posted, TheoryId};
use crate::solver::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Heap, Kind, Var, atom};

pub(super) fn check(heap: &Heap, posted: Posted) -> Result<(), Malformed> {
    let constraint = CountConstraint::read(heap, posted);
    let constraint = constraint.ok_or(Malformed::Domain("constraint", posted.term))?;
    let culprit = constraint.integers().find(|&it| !it.is_var() && !heap.is_integer(it));
    culprit.map_or(Ok(()), |culprit| Err(Malformed::Type("integer", culprit)))
}

pub(super) fn negate(run: &mut Run, posted: Posted) -> Option<Negation> {
    let constraint = CountConstraint::read(run.heap, posted).filter(|it| it.holds)?;
    let mut sorts = Vec::new();
    for (parameter, term) in constraint.operands() {
        let is_known = match parameter {
            Parameter::Proper(kind) => run.is_proper(kind, term),
            Parameter::Integer => run.heap.is_integer(term) || run.solver.store.is_integer(term),
            Parameter::Any => true,
        };
        sorts.extend((!is_known).then(|| match parameter {
            Parameter::Proper(Kind::Set) => run.heap.term("set", &[term]),
            Parameter::Proper(kind) => run.heap.term("bag_subset", &[kind.empty().into(), term]),
            _ if term.is_var() => run.heap.structure(atom::INT_EQUAL, &[term, term]),
            _ => run.heap.structure(atom::INT_EQUAL, &[Cell::int(0), Cell::int(1)]),
        }));
    }
    Some(Negation { opposite: CountConstraint::negation(run.heap, posted.term), sorts })
}

pub(super) fn post(run: &mut Run, posted: Posted) -> Result<Verdict, Stop> {
    let goal = TheoryId::Counting.constraint(posted);
    let Some(constraint) = CountConstraint::read(run.heap, posted) else {
        return Ok(Verdict::Fails);
    };
    for (parameter, term) in constraint.operands() {
        let has_sort = match parameter {
            Parameter::Proper(kind) => run.make_proper(kind, term),
            Parameter::Integer => term.is_var() || run.heap.is_integer(term),
            Parameter::Any => true,
        };
        if !has_sort {
            return Ok(run.note(CountRule::WrongSort, goal).into());
        }
        // What that has woken must run first.
        if run.heap.is_pending() {
            run.push(goal);
            return Ok(Verdict::Holds);
        }
    }
    if !constraint.holds {
        return post_negation(run, goal, posted.term, &constraint);
    }
    match rewrite(run, &constraint) {
        Simpler::False => return Ok(run.note(CountRule::Fails, goal).into()),
        Simpler::Equation(left, right) => {
            run.note(CountRule::Rewritten, goal);
            run.push(Goal::Equal { left, right });
        }
        Simpler::Goals(goals) => {
            run.note(CountRule::Rewritten, goal);
            goals.into_iter().rev().for_each(|goal| run.push(goal));
        }
        Simpler::Stuck(implied) => {
            implied.into_iter().rev().for_each(|goal| run.push(goal));
            let suspension = store(run, goal, &constraint);
            plan(run, suspension, &constraint);
        }
    }
    Ok(Verdict::Holds)
}

fn post_negation(
    run: &mut Run,
    goal: Goal,
    term: Cell,
    constraint: &CountConstraint,
) -> Result<Verdict, Stop> {
    if run.heap.is_ground(term) {
        let positive = constraint.count.goal(run.heap, &constraint.arguments);
        let holds = run.refutes(positive, run.mode.rigour)?;
        return Ok(run.note(if holds { CountRule::Holds } else { CountRule::Fails }, goal).into());
    }
    match rewrite(run, constraint) {
        Simpler::False => _ = run.note(CountRule::Holds, goal),
        Simpler::Equation(left, right) => {
            run.note(CountRule::Rewritten, goal);
            run.push(Goal::Neq { left, right });
        }
        _ => {
            store(run, goal, constraint);
            return Ok(Verdict::Holds);
        }
    }
    make_integers(run, constraint);
    Ok(Verdict::Holds)
}

fn make_integers(run: &mut Run, constraint: &CountConstraint) {
    for term in constraint.integers() {
        integer_goal(run, term, Interval::ALL).into_iter().for_each(|goal| run.push(goal));
    }
}

fn store(run: &mut Run, goal: Goal, constraint: &CountConstraint) -> Suspension {
    run.note(CountRule::Stored, goal);
    // A count has been given its domain.
    if !(constraint.holds && constraint.count.is_natural()) {
        make_integers(run, constraint);
    }
    // Every set has some size.
    let suspension = run.entangle(goal, constraint.count == Count::Size);
    run.solver.store.leave_undecided(run.heap, suspension);
    suspension
}

/// Arranges for what is yet to be done with a stored constraint.
fn plan(run: &mut Run, suspension: Suspension, constraint: &CountConstraint) {
    let tail = constraint.tails(run.heap).next().map(|(_, tail)| tail);
    let watch_members = |run: &mut Run, tail: Var| {
        run.solver.store.link(run.heap, tail, Role::Tail, suspension);
    };
    if let Some(tail) = tail.filter(|_| constraint.count.is_natural()) {
        let is_known = constraint.count == Count::BagSize && !constraint.arguments[1].is_var();
        plan_narrowing(run, tail, is_known);
    }
    match (constraint.count, &constraint.arguments[..], tail) {
        (Count::Interval, &[low, high, set], _) => {
            if let Some(set) = set.as_var() {
                watch_members(run, set);
                wake_measures(run, set);
            }
            if writing_out::is_short(run.heap, low, high) {
                match run.may_list() {
                    true => {
                        let expand = CountGoal::Expand { suspension: suspension.0 }.goal(run.heap);
                        run.append(expand);
                    }
                    false => run.hold_back(suspension),
                }
            }
        }
        (Count::BagSize, &[_, size], Some(tail)) if !size.is_var() => watch_members(run, tail),
        (Count::Size, _, None) if !run.may_list() => run.hold_back(suspension),
        _ => {}
    }
}

/// Those of an interval come to arithmetic.
fn wake_measures(run: &mut Run, set: Var) {
    let is_measure = |it: &Suspension| {
        CountConstraint::of(run.heap, it.goal(run.heap))
            .is_some_and(|it| it.holds && it.count.is_measure() && it.arguments[0] == set.cell())
    };
    let measures: Vec<_> =
        run.solver.store.suspensions_of(run.heap, set).filter(is_measure).collect();
    for suspension in measures {
        run.push(Goal::Repost { suspension: suspension.0 });
    }
}

/// Whether the integers say nothing of a size that its set does not.
pub(super) fn is_idle_size(run: &mut Run, set: Cell, size: Var) -> bool {
    let range = IntSet::from(size_range(run, Kind::Set, set));
    run.solver.store.network().is_none_or(|network| {
        network.suspensions_of(run.heap, size).is_empty()
            && network.domain(size).is_none_or(|it| it.meet(&range) == range)
    })
}

/// The set algebra decides a known size at each step, and counts a closed set by cases.
pub(super) fn hand_over(run: &mut Run, set: Cell, size: Cell) -> Goal {
    Relation::Size.goal(run.heap, &[set, size])
}
