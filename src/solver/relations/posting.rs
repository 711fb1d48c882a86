//! Posting a constraint on relations: making its arguments sets, rewriting it, and storing what is left.

use super::constraint::{Holding, RelationConstraint, Relational};
use super::goal::RelationRule;
use super::ground::{self, as_pair, pair};
use super::results::{images, pairs, result};
use crate::solver::sets::{AggregateOperand, Relation};
use crate::solver::store::{Role, Suspension};
use crate::solver::theory::Negation;
use crate::solver::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Kind};

/// What the operands show of the positive constraint.
enum Showing {
    Truth(bool),
    Equation(Cell, Cell),
    /// It holds just when these do.
    Goals(Vec<Goal>),
    /// It implies these, which bind a variable of it, and is worth another look after them.
    Progress(Vec<Goal>),
    Nothing,
}

pub(super) fn negate(run: &mut Run, constraint: RelationConstraint) -> Negation {
    let RelationConstraint { relational, holds, arguments } = constraint;
    let arguments = &arguments[..relational.operands().len()];
    let unknown: Vec<_> = constraint.sets().filter(|&it| !run.is_proper(Kind::Set, it)).collect();
    let is_set = |set| Relation::Set.goal(run.heap, &[set]).as_written(run.heap);
    let sorts = unknown.into_iter().filter_map(is_set).collect();
    Negation { opposite: relational.posted(run.heap, !holds, arguments).term, sorts }
}

fn set_operands(run: &mut Run, constraint: RelationConstraint) -> Vec<AggregateOperand> {
    constraint.sets().map(|it| AggregateOperand::of(run.heap, Kind::Set, it)).collect()
}

/// Whether it holds, if its operands show that whatever their variables become.
pub(super) fn evident(run: &mut Run, constraint: RelationConstraint) -> Result<Option<bool>, Stop> {
    if !constraint.sets().all(|it| run.is_proper(Kind::Set, it)) {
        return Ok(None);
    }
    let sets = set_operands(run, constraint);
    let showing =
        pairing(run, constraint, &sets).map_or_else(|| examine(run, constraint, &sets), Ok)?;
    Ok(if let Showing::Truth(truth) = showing { Some(truth == constraint.holds) } else { None })
}

/// Models run as programs look up values more often than they do anything else.
pub(super) fn look_up(run: &mut Run, constraint: RelationConstraint) -> Option<Verdict> {
    let [relation, key, value] = constraint.arguments;
    let is_plain = constraint.relational == Relational::ApplyTo
        && constraint.holds
        && relation.known_ground()
        && key.known_ground()
        && run.solver.observer.is_none();
    let parts = is_plain.then(|| run.heap.parts(Kind::Set, relation))?;
    let found = ground::lookup(run.heap, parts.ground, key)
        .filter(|_| parts.tail == Kind::Set.empty().into());
    Some(found.is_some_and(|found| run.heap.unify(value, found)).into())
}

pub(super) fn post(
    run: &mut Run,
    goal: Goal,
    constraint: RelationConstraint,
) -> Result<Verdict, Stop> {
    for set in constraint.sets() {
        if !run.make_proper(Kind::Set, set) {
            return Ok(run.note(RelationRule::NotSet, goal).into());
        }
        // What that has woken must run first.
        if run.heap.is_pending() {
            run.push(goal);
            return Ok(Verdict::Holds);
        }
    }
    let sets = set_operands(run, constraint);
    let holds = constraint.holds;
    let finding = match pairing(run, constraint, &sets) {
        Some(Showing::Truth(_)) if holds => {
            return Ok(run.note(RelationRule::NotPairs, goal).into());
        }
        Some(finding) => finding,
        None => examine(run, constraint, &sets)?,
    };
    let goals = match finding {
        Showing::Truth(truth) => {
            let rule = if truth == holds { RelationRule::Holds } else { RelationRule::Fails };
            return Ok(run.note(rule, goal).into());
        }
        Showing::Equation(left, right) if !holds => vec![Goal::Neq { left, right }],
        Showing::Equation(left, right) if !may_branch(run, [left, right]) => {
            run.note(RelationRule::Rewritten, goal);
            return Ok(run.unify(left, right).into());
        }
        Showing::Equation(left, right) if run.may_list() => vec![Goal::Equal { left, right }],
        Showing::Goals(goals) if holds => goals,
        Showing::Progress(goals) if holds => [goals, vec![goal]].concat(),
        finding => {
            let suspension = store(run, goal);
            if let Showing::Equation(..) = finding {
                run.hold_back(suspension);
            }
            watch_members(run, constraint, suspension);
            return Ok(Verdict::Holds);
        }
    };
    run.note(RelationRule::Rewritten, goal);
    goals.into_iter().rev().for_each(|goal| run.push(goal));
    Ok(Verdict::Holds)
}

pub(super) fn store(run: &mut Run, goal: Goal) -> Suspension {
    run.note(RelationRule::Stored, goal);
    // No step decides it.
    let suspension = run.entangle(goal, true);
    run.solver.store.leave_undecided(run.heap, suspension);
    suspension
}

fn may_branch(run: &mut Run, sides: [Cell; 2]) -> bool {
    sides.iter().all(|it| it.is_compound()) && !sides.iter().all(|&it| run.heap.is_ground(it))
}

fn watch_members(run: &mut Run, constraint: RelationConstraint, suspension: Suspension) {
    if constraint.holds
        && constraint.relational == Relational::Pfun
        && let Some(tail) = run.heap.tail(Kind::Set, constraint.arguments[0]).as_var()
    {
        run.solver.store.link(run.heap, tail, Role::Tail, suspension);
    }
}

/// Gives nothing if the relations list only pairs.
fn pairing(
    run: &mut Run,
    constraint: RelationConstraint,
    sets: &[AggregateOperand],
) -> Option<Showing> {
    let mut unknown = Vec::new();
    for (_, relation) in constraint.operands().zip(sets).filter(|it| it.0.0 == Holding::Pairs) {
        let is_other = |&it: &Cell| !it.is_var() && as_pair(run.heap, it).is_none();
        if !ground::is_relation(run.heap, relation.ground) || relation.open.iter().any(is_other) {
            return Some(Showing::Truth(false));
        }
        unknown.extend(relation.open.iter().filter(|it| it.is_var()));
    }
    let as_pair = |&left: &Cell| {
        let parts = [(); 2].map(|()| run.heap.new_var());
        Goal::Equal { left, right: pair(run.heap, parts) }
    };
    (!unknown.is_empty()).then(|| Showing::Progress(unknown.iter().map(as_pair).collect()))
}

fn examine(
    run: &mut Run,
    constraint: RelationConstraint,
    sets: &[AggregateOperand],
) -> Result<Showing, Stop> {
    let ([_, x, y], first) = (constraint.arguments, &sets[0]);
    Ok(match constraint.relational {
        Relational::Rel if first.is_closed() => Showing::Truth(true),
        Relational::Rel if first.term != first.tail => {
            Showing::Goals(vec![Relational::Rel.goal(run.heap, &[first.tail])])
        }
        Relational::Rel => Showing::Nothing,
        Relational::Pfun => functionality(run, first, constraint.holds),
        Relational::Apply if constraint.holds => {
            let element = pair(run.heap, [x, y]);
            let is_function = Relational::Pfun.goal(run.heap, &[first.term]);
            Showing::Goals(vec![is_function, Goal::In { element, aggregate: first.term }])
        }
        Relational::Apply => match functionality(run, first, false) {
            Showing::Truth(true) => application(run, first, [x, y]),
            finding => finding,
        },
        Relational::ApplyTo => application(run, first, [x, y]),
        relational => {
            let (inputs, output) = (&sets[..sets.len() - 1], &sets[sets.len() - 1]);
            match result(run, relational, inputs)? {
                Some(result) => Showing::Equation(output.term, result),
                None => backwards(run, relational, inputs, output),
            }
        }
    })
}

/// What a known result says of the operands.
fn backwards(
    run: &mut Run,
    relational: Relational,
    inputs: &[AggregateOperand],
    output: &AggregateOperand,
) -> Showing {
    let mut from = |relational: Relational, input: usize| {
        relational.goal(run.heap, &[output.term, inputs[input].term])
    };
    match relational {
        Relational::Dom | Relational::Ran if output.is_empty() => {
            Showing::Equation(inputs[0].term, output.term)
        }
        Relational::Inv if output.is_closed() => Showing::Goals(vec![from(Relational::Inv, 0)]),
        _ if !output.is_ground() || !inputs.iter().all(|it| it.is_ground() || it.term.is_var()) => {
            Showing::Nothing
        }
        Relational::Id => Showing::Progress(vec![from(Relational::Dom, 0)]),
        Relational::Cp if !output.is_empty() => {
            Showing::Progress(vec![from(Relational::Dom, 0), from(Relational::Ran, 1)])
        }
        _ => Showing::Nothing,
    }
}

fn application(run: &mut Run, relation: &AggregateOperand, [x, y]: [Cell; 2]) -> Showing {
    if !relation.is_closed() {
        return Showing::Nothing;
    }
    match images(run, relation, x).as_deref() {
        Some([]) => Showing::Truth(false),
        Some(&[only]) => Showing::Equation(y, only),
        Some(values) if values.iter().all(|it| it.known_ground()) && relation.is_ground() => {
            Showing::Truth(false)
        }
        Some(values) => {
            Showing::Goals(values.iter().map(|&right| Goal::Equal { left: y, right }).collect())
        }
        // As `in` does, it gives each pair in turn.
        None if relation.is_ground() && run.may_list() => {
            let element = pair(run.heap, [x, y]);
            Showing::Progress(vec![Goal::In { element, aggregate: relation.term }])
        }
        None => Showing::Nothing,
    }
}

/// The known members of an open function take part too, if it is to be one.
fn functionality(run: &mut Run, function: &AggregateOperand, holds: bool) -> Showing {
    if !ground::is_function(run.heap, function.ground) {
        return Showing::Truth(false);
    }
    if function.is_ground() {
        return Showing::Truth(true);
    }
    let mut known = pairs(run.heap, function);
    if let Some(tail) = function.tail.as_var().filter(|_| holds) {
        let members = run.members(tail).into_iter().map(|it| run.heap.canonical(it));
        known.extend(Vec::from_iter(members).into_iter().filter_map(|it| as_pair(run.heap, it)));
    }
    known.sort_by(|a, b| run.heap.compare_canonical(a[0], b[0]));
    let mut is_settled = function.is_closed();
    for neighbours in known.windows(2) {
        let [[key, left], [other, right]] = [neighbours[0], neighbours[1]];
        if run.heap.identical(key, other) && !run.heap.identical(left, right) {
            if !run.may_unify(left, right) {
                return Showing::Truth(false);
            }
            if is_plain(run, [left, right]) {
                return Showing::Progress(vec![Goal::Equal { left, right }]);
            }
            is_settled = false;
        }
    }
    if is_settled && (known.len() == 1 || known.iter().all(|it| it[0].known_ground())) {
        return Showing::Truth(true);
    }
    if holds && is_stored(run, function.term) {
        Showing::Goals(Vec::new())
    } else {
        Showing::Nothing
    }
}

/// Whether unifying them leaves no equation between aggregates.
fn is_plain(run: &mut Run, [left, right]: [Cell; 2]) -> bool {
    run.heap.tentatively(|heap| heap.unify(left, right) && !heap.has_equations())
}

/// Each `apply/3` says again that its function is one.
fn is_stored(run: &Run, function: Cell) -> bool {
    let is_same = |it: Suspension| {
        RelationConstraint::of(run.heap, it.goal(run.heap)).is_some_and(|it| {
            it.holds && it.relational == Relational::Pfun && it.arguments[0] == function
        })
    };
    function.as_var().is_some_and(|var| {
        Suspension::all(run.heap, run.solver.store.list(var, Role::Tail)).any(is_same)
    })
}
