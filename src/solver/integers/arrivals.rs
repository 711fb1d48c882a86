//! Constraints of the core that are on an integer variable.
//!
//! Those that speak only of integers become the theory's, and propagate. The rest stay with the core,
//! and `interface` takes them into the decision.

use super::goal::{IntRule, constraint};
use super::reification::{as_arithmetic, awaited};
use crate::solver::store::Suspension;
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Run};
use crate::term::{Cell, atom};

/// Says whether they can all hold of integers.
#[cold]
pub(crate) fn meet(run: &mut Run) -> bool {
    let Some(network) = &mut run.solver.store.maps().integers else { return true };
    std::mem::take(&mut network.arrivals)
        .into_iter()
        .all(|it| !it.is_live(run.heap) || meet_one(run, it))
}

fn meet_one(run: &mut Run, suspension: Suspension) -> bool {
    let goal = suspension.goal(run.heap);
    let is_integer = |run: &Run, term: Cell| run.solver.store.is_integer(term);
    let is_no_integer = |run: &Run, term: Cell| !term.is_var() && !run.heap.is_integer(term);
    let replacement = match goal {
        Goal::In { aggregate, .. } if is_integer(run, aggregate) => {
            return run.note(IntRule::Fails, goal);
        }
        Goal::Nin { aggregate, .. } if is_integer(run, aggregate) => None,
        Goal::Kernel { aggregate, kernel } if is_integer(run, aggregate) => {
            Some(Goal::Equal { left: aggregate, right: kernel })
        }
        Goal::Neq { left, right }
            if [(left, right), (right, left)]
                .iter()
                .any(|it| is_integer(run, it.0) && is_no_integer(run, it.1)) =>
        {
            None
        }
        _ => match arithmetic(run, goal) {
            Some(term) => Some(constraint(term)),
            None => {
                share(run, suspension);
                return true;
            }
        },
    };
    suspension.retire(run.heap);
    replacement.into_iter().for_each(|goal| run.push(goal));
    true
}

/// The constraint of this theory that says the same, if there is one.
fn arithmetic(run: &mut Run, goal: Goal) -> Option<Cell> {
    match (goal, TheoryId::Integers.claim(goal)) {
        (Goal::Neq { .. } | Goal::Nin { .. }, _) => {
            let literal = goal.as_written(run.heap)?;
            as_arithmetic(run, literal)
        }
        (_, Some(waiting)) if run.heap.matching::<2>(waiting.term, atom::NIN).is_some() => {
            Some(waiting.term)
        }
        (_, Some(waiting)) => {
            let (literal, _) = awaited(run.heap, waiting.term)?;
            as_arithmetic(run, literal).map(|_| waiting.term)
        }
        _ => None,
    }
}

/// Has labelling tell the core as soon as one of the constraint's integers has a value.
fn share(run: &mut Run, suspension: Suspension) {
    let Some(network) = run.solver.store.network() else { return };
    let mut live = network.open();
    for var in run
        .heap
        .variables(suspension.term(run.heap))
        .into_iter()
        .filter_map(|it| network.var(it.cell()))
    {
        if let Err(gap) = live.shared.binary_search(&var) {
            live.shared.insert(gap, var);
        }
    }
}
