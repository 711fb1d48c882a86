//! How an answer shows the constraints.

use super::constraint::RelationConstraint;
use super::formulas::{FormulaLiteral, FormulaView, Signed, without_marks};
use crate::solver::sets::{Constraint, Relation};
use crate::solver::theory::{Posted, TheoryId};
use crate::solver::{Goal, Run};
use crate::term::{Cell, Kind, Sort, atom};
use rustc_hash::FxHashSet;

/// Drops `set(S)` where a constraint implies it, and writes formulas as a user would.
pub(super) fn present(run: &mut Run, goals: &mut Vec<Goal>, implied: &mut Vec<(Sort, Cell)>) {
    let mut sets = Vec::new();
    for goal in goals.iter_mut() {
        let Some(posted) = TheoryId::Relations.claim(*goal) else { continue };
        match RelationConstraint::read(run.heap, posted) {
            Some(constraint) => sets.extend(constraint.sets()),
            None => {
                sets.extend(
                    run.heap.matching::<4>(posted.term, atom::COMPREHENSION).map(|it| it[3]),
                );
                let term = plain(run, posted.term);
                let term = unwrapped(run, term).unwrap_or(term);
                *goal = TheoryId::Relations.constraint(Posted { term, ..posted });
            }
        }
    }
    let tails: FxHashSet<_> = sets.into_iter().map(|it| run.heap.tail(Kind::Set, it)).collect();
    implied.extend(tails.iter().map(|&tail| (Sort::tail_of(Kind::Set), tail)));
    goals.retain(|&goal| {
        Constraint::of(run.heap, goal)
            .is_none_or(|it| it.relation != Relation::Set || !tails.contains(&it.arguments[0]))
    });
}

/// The formula without the marks on its integers.
fn plain(run: &mut Run, formula: Cell) -> Cell {
    let (mut tasks, mut done) = (vec![(formula, false)], Vec::new());
    while let Some((term, is_ready)) = tasks.pop() {
        let inner = match run.heap.functor(term).map(|it| (it.name(), it.arity())) {
            Some((atom::COMMA | atom::SEMICOLON, 2)) => 0..2,
            Some((atom::NEGATED, 1)) => 0..1,
            Some((atom::EVERY | atom::SOME, 2) | (atom::COMPREHENSION, 4)) => 1..2,
            Some((atom::LET, 3)) => 1..3,
            _ => {
                let has_marks = matches!(FormulaLiteral::of(run, term), FormulaLiteral::Arithmetic);
                done.push(if has_marks { without_marks(run.heap, term) } else { term });
                continue;
            }
        };
        if is_ready {
            let mut arguments: Vec<_> = run.heap.arguments(term).collect();
            arguments.splice(inner.clone(), done.drain(done.len() - inner.len()..));
            done.push(run.heap.like(term, &arguments));
        } else {
            tasks.push((term, true));
            tasks.extend(inner.rev().map(|position| (run.heap.arg(term, position), false)));
        }
    }
    done[0]
}

/// What is inside `let([], true, _)`, if it means the same outside: it negates nothing but forms.
fn unwrapped(run: &Run, term: Cell) -> Option<Cell> {
    let [Cell::NIL, _, inside] = run.heap.matching(term, atom::LET)? else { return None };
    let mut waiting = vec![Signed::of(inside)];
    while let Some(view) = waiting.pop().map(|it| it.view(run.heap)) {
        match view {
            FormulaView::Junction { parts, .. } => waiting.extend(parts),
            FormulaView::Literal(literal) if !literal.holds => return None,
            _ => {}
        }
    }
    Some(inside)
}
