//! The truth of a formula, as far as its terms show it. It binds nothing.
//!
//! This is also what checks a model, and it shares nothing with the encoding that finds one.

use super::posting::goal_for;
use super::substitution::{
    Matched, free_variables, over_known_range, renaming, substitute, without_marks,
};
use super::view::{FormulaLiteral, FormulaView, Quantified, Signed};
use crate::solver::integers::constraint;
use crate::solver::nested::{Ending, Mode};
use crate::solver::relations::constraint::RelationConstraint;
use crate::solver::relations::posting::evident;
use crate::solver::sets::{Constraint, Relation};
use crate::solver::theory::Inquiry;
use crate::solver::{Goal, Run, Stop, Store};
use crate::term::{Cell, Kind, atom};
use std::ops::ControlFlow;

/// What a choice in the search for a `let`'s variables counts for, in units of effort.
const UNITS_PER_CHOICE: u64 = 16;

/// Nothing, if it is not known.
type Evaluated<T = bool> = Result<Option<T>, Stop>;

pub(crate) fn truth(run: &mut Run, formula: Signed) -> Evaluated {
    match formula.view(run.heap) {
        FormulaView::Junction { all, parts } => junction(run, all, parts, truth),
        FormulaView::Quantifier { all, unmatched, over } => {
            let (elements, tail) = over.elements(run);
            let listed =
                junction(run, all, elements, |run, it| of_element(run, over, unmatched, it))?;
            Ok(listed.filter(|&it| it != all || tail.is_none()))
        }
        FormulaView::Comprehension { holds, over, term, set } => {
            let Some(right) = collected(run, over, term)? else { return Ok(None) };
            let formula = run.heap.structure(atom::EQUALS, &[set, right]);
            of_literal(run, Signed { formula, holds })
        }
        FormulaView::Let { variables: Cell::NIL, definitions, body } => {
            junction(run, true, vec![definitions, body], truth)
        }
        FormulaView::Let { variables, definitions, body }
            if let Some(listed) = over_known_range(run, variables, definitions, body) =>
        {
            truth(run, listed)
        }
        FormulaView::Let { .. } if !free_variables(run.heap, formula.formula).is_empty() => {
            Ok(None)
        }
        FormulaView::Let { variables, definitions, body } => in_empty_store(run, |run| {
            let renaming = renaming(run.heap, variables);
            let parts = [definitions, body].map(|it| it.instance(run.heap, &renaming));
            let goals = parts.map(|it| goal_for(run.heap, it));
            let goal = run.conjunction(goals);
            has_solution(run, goal)
        }),
        FormulaView::Literal(literal) => of_literal(run, literal),
    }
}

fn junction<T>(
    run: &mut Run,
    all: bool,
    parts: Vec<T>,
    evaluate: impl Fn(&mut Run, T) -> Evaluated,
) -> Evaluated {
    let mut whole = Some(all);
    for part in parts {
        match evaluate(run, part)? {
            Some(it) if it != all => return Ok(Some(it)),
            Some(_) => {}
            None => whole = None,
        }
    }
    Ok(whole)
}

pub(super) fn of_element(
    run: &mut Run,
    over: Quantified,
    unmatched: bool,
    element: Cell,
) -> Evaluated {
    run.count_step()?;
    match over.matched(run.heap, element) {
        Matched::Yes(bindings) => run.tentatively(|run| {
            let instance = over.body.instance(run.heap, &bindings);
            truth(run, instance)
        }),
        Matched::No => Ok(Some(unmatched)),
        Matched::Maybe => Ok(None),
    }
}

/// The set that a comprehension gives, if it is known which elements take part.
pub(super) fn collected(run: &mut Run, over: Quantified, term: Cell) -> Evaluated<Cell> {
    let (elements, None) = over.elements(run) else { return Ok(None) };
    let mut images = Vec::new();
    for element in elements {
        let Some(is_kept) = of_element(run, over, false, element)? else { return Ok(None) };
        if let (true, Matched::Yes(bindings)) = (is_kept, over.matched(run.heap, element)) {
            let image = substitute(run.heap, term, &bindings);
            images.push(run.heap.canonical(image));
        }
    }
    Ok(Some(run.heap.closed_aggregate(Kind::Set, images)))
}

pub(super) fn of_literal(run: &mut Run, Signed { formula, holds }: Signed) -> Evaluated {
    let goal = match FormulaLiteral::of(run, formula) {
        FormulaLiteral::Core([Goal::Equal { left, right }, _]) => {
            return Ok(equality(run, left, right).map(|it| it == holds));
        }
        FormulaLiteral::Core([Goal::Neq { left, right }, _]) => {
            return Ok(equality(run, left, right).map(|it| it != holds));
        }
        FormulaLiteral::Tail(sort, term) => {
            let fits = match term.as_var() {
                Some(var) => (run.heap.sort(var).meet(sort) == run.heap.sort(var)).then_some(true),
                None => Some(run.heap.kind(term).is_none_or(|kind| sort.allows(kind))),
            };
            return Ok(fits.map(|it| it == holds));
        }
        FormulaLiteral::Arithmetic if is_ill_sorted(run, formula) => return Ok(Some(!holds)),
        FormulaLiteral::Arithmetic => {
            let plain = without_marks(run.heap, formula);
            // `X #= X` says only that it is an integer.
            let sides = run.heap.matching(plain, atom::INT_EQUAL);
            if sides.is_some_and(|[a, b]| a == b && run.solver.store.is_integer(a)) {
                return Ok(Some(holds));
            }
            constraint(plain)
        }
        FormulaLiteral::Core([goal, _]) | FormulaLiteral::Other(goal) => goal,
        FormulaLiteral::Malformed => return Ok(Some(!holds)),
    };
    if !run.heap.is_ground(formula) {
        if let Some(constraint) = RelationConstraint::of(run.heap, goal) {
            return Ok(evident(run, constraint)?.map(|it| it == holds));
        }
        let is_set = |it: Constraint| {
            it.relation == Relation::Set && it.holds && run.is_proper(Kind::Set, it.arguments[0])
        };
        return Ok(Constraint::of(run.heap, goal).is_some_and(is_set).then_some(holds));
    }
    Ok(in_empty_store(run, |run| has_solution(run, goal))?.map(|it| it == holds))
}

fn equality(run: &mut Run, left: Cell, right: Cell) -> Option<bool> {
    let [left, right] = [left, right].map(|it| run.heap.canonical(it));
    match run.heap.identical(left, right) {
        is_same if is_same || left.known_ground() && right.known_ground() => Some(is_same),
        _ => (!run.may_unify(left, right)).then_some(false),
    }
}

/// Whether a variable that was to be an integer has become something else.
fn is_ill_sorted(run: &Run, literal: Cell) -> bool {
    let (heap, mut waiting) = (&*run.heap, vec![literal]);
    while let Some(term) = waiting.pop() {
        match heap.matching(term, atom::HASH) {
            Some([it]) if !it.is_var() && !heap.is_integer(it) => return true,
            _ => waiting.extend(heap.arguments(term)),
        }
    }
    false
}

/// Runs `action` tentatively, and as if nothing had been posted.
pub(crate) fn in_empty_store<T>(run: &mut Run, action: impl FnOnce(&mut Run) -> T) -> T {
    run.tentatively(|run| {
        run.mode = Mode::default();
        run.solver.restore(Store::default());
        action(run)
    })
}

fn has_solution(run: &mut Run, goal: Goal) -> Evaluated {
    let choices = usize::try_from(run.solver.effort / UNITS_PER_CHOICE).unwrap_or(usize::MAX);
    let mut verdict = Ok(None);
    let ending = run.search(goal, choices, |run| {
        verdict = run.conclude(Inquiry::Verdict);
        if matches!(verdict, Ok(None)) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    match verdict {
        Err(Stop::OutOfEffort) => Ok(None),
        verdict => Ok((ending != Ending::GaveUp).then_some(verdict?.is_some())),
    }
}
