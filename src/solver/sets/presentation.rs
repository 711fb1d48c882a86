//! How an answer shows the constraints.

use super::operand::is_known_set;
use super::relation::{Constraint, Relation};
use crate::solver::{Goal, Run};
use crate::term::{Cell, Kind, Sort};
use rustc_hash::FxHashSet;

/// Says `set(S)` for the kernel and the sort of `S`, unless another constraint implies it, and keeps
/// one of two constraints that differ only by commuting.
pub(super) fn present(run: &mut Run, goals: &mut Vec<Goal>, implied: &mut Vec<(Sort, Cell)>) {
    let (mut operands, mut keyed) = (FxHashSet::default(), Vec::new());
    for (position, &goal) in goals.iter().enumerate() {
        let Some(constraint) = Constraint::of(run.heap, goal) else { continue };
        operands.extend(constraint.tails(run.heap).map(|tail| tail.cell()));
        let Constraint { relation, holds, mut arguments, size } = constraint;
        if relation.commutes() && run.heap.compare(arguments[0], arguments[1]).is_gt() {
            arguments.swap(0, 1);
        }
        arguments.extend(size);
        keyed.push((relation.posted(run.heap, holds, &arguments).term, position));
    }
    let firsts: FxHashSet<_> = run.first_by_key(keyed).into_iter().collect();
    let shown =
        std::mem::take(goals).into_iter().enumerate().filter_map(|(position, goal)| match goal {
            Goal::Kernel { aggregate, .. } if is_known_set(run, aggregate) => {
                implied.push((Sort::tail_of(Kind::Set), aggregate));
                (!operands.contains(&aggregate)).then(|| Relation::Set.goal(run.heap, &[aggregate]))
            }
            _ if Constraint::of(run.heap, goal).is_some() => {
                firsts.contains(&position).then_some(goal)
            }
            _ => Some(goal),
        });
    *goals = shown.collect();
}
