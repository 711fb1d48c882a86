//! How an answer shows the constraints.

use super::constraint::CountConstraint;
use crate::solver::integers::{IntSet, Interval};
use crate::solver::sets::{Constraint, Relation};
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Sort, atom};
use rustc_hash::{FxHashMap, FxHashSet};

/// Drops what the constraints imply of their arguments: a sort, a kernel, or that a size is not
/// negative.
pub(super) fn present(run: &mut Run, goals: &mut Vec<Goal>, implied: &mut Vec<(Sort, Cell)>) {
    let (mut tails, mut is_natural) = (FxHashSet::default(), FxHashMap::<Cell, bool>::default());
    for constraint in goals.iter().filter_map(|&goal| CountConstraint::of(run.heap, goal)) {
        for (kind, tail) in constraint.tails(run.heap) {
            tails.insert(tail.cell());
            implied.push((Sort::tail_of(kind), tail.cell()));
        }
        for integer in constraint.integers() {
            *is_natural.entry(integer).or_default() |=
                constraint.count.is_natural() && constraint.holds;
        }
    }
    let is_implied_domain = |term| {
        let [integer, _] = run.heap.matching(term, atom::IN)?;
        let range = if *is_natural.get(&integer)? { Interval::at_least(0) } else { Interval::ALL };
        Some(run.solver.store.network()?.domain(integer.as_var()?)? == IntSet::from(range))
    };
    goals.retain(|&goal| match (goal, Constraint::of(run.heap, goal)) {
        (Goal::Kernel { aggregate, .. }, _) => !tails.contains(&aggregate),
        (_, Some(it)) if it.relation == Relation::Set => !tails.contains(&it.arguments[0]),
        _ => TheoryId::Integers.claim(goal).and_then(|it| is_implied_domain(it.term)) != Some(true),
    });
}
