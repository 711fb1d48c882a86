//! The opposites of the constraints.

use super::goal::SetRule;
use super::operand::membership;
use super::relation::{Constraint, EMPTY, Relation};
use crate::solver::theory::{Negation, Posted, TheoryId};
use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Kind};

pub(super) fn negate(run: &mut Run, constraint: Posted) -> Option<Negation> {
    let Constraint { relation, holds, mut arguments, .. } = Constraint::read(run.heap, constraint);
    if relation == Relation::Size {
        return None;
    }
    let opposite = relation.posted(run.heap, !holds, &arguments).term;
    arguments.retain(|&set| relation != Relation::Set && !run.is_proper(Kind::Set, set));
    let sorts = arguments.iter().map(|&set| Relation::Set.posted(run.heap, true, &[set]).term);
    Some(Negation { opposite, sorts: sorts.collect() })
}

/// The ways for a term not to be a set: it ends in another kernel, or is of another kind.
pub(super) fn not_set(run: &mut Run, left: Cell) -> Verdict {
    let (tail, kernel) = (run.new_tail(Kind::Set), run.heap.new_var());
    let mut options = vec![run.conjunction([
        Goal::Equal { left, right: tail },
        Goal::Kernel { aggregate: left, kernel },
        Goal::Neq { left: kernel, right: EMPTY },
    ])];
    for kind in [Kind::List, Kind::Bag, Kind::CList] {
        let element = run.heap.new_var();
        let rest = if kind == Kind::List { run.heap.new_var() } else { run.new_tail(kind) };
        options
            .push(Goal::Equal { left, right: run.heap.written_aggregate(kind, &[element], rest) });
    }
    run.disjunction(options)
}

/// For solved forms: a negation holds if some element breaks the relation.
pub(super) fn find_breach(run: &mut Run, constraint: Posted) -> Verdict {
    let Constraint { relation, arguments, .. } = Constraint::read(run.heap, constraint);
    let element = run.heap.new_var();
    let mut options = Vec::new();
    for &breach in relation.breaches() {
        let goals = breach.iter().map(|it| membership(element, arguments[it.argument], it.is_in));
        options.push(run.conjunction(goals));
    }
    run.note(SetRule::Breach, TheoryId::Sets.constraint(constraint));
    run.disjunction(options)
}
