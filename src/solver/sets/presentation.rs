//! How an answer shows the constraints.

use super::relation::{Constraint, Relation};
use crate::solver::theory::Posted;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Heap, Kind, Sort};
use rustc_hash::FxHashSet;

/// The constraint with its first two arguments in order, if they commute.
pub(super) fn key(heap: &mut Heap, constraint: Posted) -> Cell {
    let Constraint { relation, holds, mut arguments, .. } = Constraint::read(heap, constraint);
    if !relation.commutes() || heap.compare(arguments[0], arguments[1]).is_le() {
        return constraint.term;
    }
    arguments.swap(0, 1);
    relation.posted(heap, holds, &arguments).term
}

/// Says `set(S)` for the kernel and the sort of `S`, unless another constraint implies it.
pub(super) fn present(run: &mut Run, goals: &mut Vec<Goal>, implied: &mut Vec<(Sort, Cell)>) {
    let mut operands = FxHashSet::default();
    for constraint in goals.iter().filter_map(|&goal| Constraint::of(run.heap, goal)) {
        operands.extend(constraint.tails(run.heap).map(|tail| tail.cell()));
    }
    goals.retain_mut(|goal| match *goal {
        Goal::Kernel { aggregate, .. } if run.is_proper(Kind::Set, aggregate) => {
            implied.push((Sort::tail_of(Kind::Set), aggregate));
            *goal = Relation::Set.goal(run.heap, &[aggregate]);
            !operands.contains(&aggregate)
        }
        _ => true,
    });
}
