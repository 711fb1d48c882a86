//! Posting a formula: what it says of known elements is posted, and the rest is stored. A disjunction
//! makes no choice, and waits until only one of its parts may be true.

use super::evaluation::{collected, of_element, of_literal, truth};
use super::substitution::{
    Matched, apart, free_variables, over_known_range, renaming, substitute, without_marks,
};
use super::view::{FormulaLiteral, FormulaView, Quantified, Signed};
use crate::solver::integers::constraint;
use crate::solver::relations::goal::{FormulaGoal, RelationRule};
use crate::solver::relations::posting::store;
use crate::solver::theory::Negation;
use crate::solver::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Heap, Kind, Var, atom};

pub(super) fn goal_for(heap: &mut Heap, Signed { formula, holds }: Signed) -> Goal {
    if holds { FormulaGoal::Affirm { formula } } else { FormulaGoal::Deny { formula } }.goal(heap)
}

fn push(run: &mut Run, formula: Signed) {
    let goal = goal_for(run.heap, formula);
    run.push(goal);
}

/// Stores a formula as it is. Only a form has exact negation, so any other is put inside one.
pub(crate) fn assume(run: &mut Run, formula: Signed) -> Verdict {
    let written = formula.write(run.heap);
    let mut term = apart(run.heap, written);
    let name = run.heap.functor(term).map(|it| it.name());
    if run.heap.is_ground(term) {
        // The store reaches a constraint only through a variable.
        let local = run.heap.new_var();
        let locals = run.heap.list(&[local]);
        term = run.heap.structure(atom::LET, &[locals, atom::TRUE.into(), term]);
    } else if !matches!(name, Some(atom::EVERY | atom::SOME | atom::COMPREHENSION | atom::LET)) {
        term = run.heap.structure(atom::LET, &[Cell::NIL, atom::TRUE.into(), term]);
    }
    run.solver.constraint(run.heap, term).into_iter().for_each(|goal| _ = store(run, goal));
    Verdict::Holds
}

pub(crate) fn post(run: &mut Run, formula: Signed) -> Result<Verdict, Stop> {
    match formula.view(run.heap) {
        FormulaView::Junction { all: true, parts } => {
            parts.into_iter().rev().for_each(|part| push(run, part));
        }
        FormulaView::Junction { all: false, parts } => return disjunction(run, parts),
        FormulaView::Quantifier { all: true, unmatched, over } => {
            return Ok(universal(run, formula, over, unmatched));
        }
        FormulaView::Quantifier { all: false, unmatched, over } => {
            return existential(run, over, unmatched);
        }
        FormulaView::Comprehension { holds, over, term, set } => {
            match collected(run, over, term)? {
                Some(right) if holds => run.push(Goal::Equal { left: set, right }),
                Some(right) => run.push(Goal::Neq { left: set, right }),
                None if holds && !run.is_proper(Kind::Set, set) => {
                    push(run, formula);
                    let is_set = run.heap.term("set", &[set]);
                    push(run, Signed::of(is_set));
                }
                None => return Ok(assume(run, formula)),
            }
        }
        FormulaView::Let { variables, definitions, body } => {
            if let Some(listed) = over_known_range(run, variables, definitions, body) {
                match truth(run, listed)? {
                    Some(holds) => return Ok(holds.into()),
                    None => push(run, listed),
                }
                return Ok(Verdict::Holds);
            }
            if variables != Cell::NIL
                && free_variables(run.heap, formula.formula).is_empty()
                && let Some(holds) = truth(run, formula)?
            {
                return Ok(holds.into());
            }
            let renaming = renaming(run.heap, variables);
            for part in [body, definitions] {
                let part = part.instance(run.heap, &renaming);
                push(run, part);
            }
        }
        FormulaView::Literal(literal) => return post_literal(run, literal),
    }
    Ok(Verdict::Holds)
}

fn disjunction(run: &mut Run, parts: Vec<Signed>) -> Result<Verdict, Stop> {
    let mut open = Vec::new();
    for part in parts {
        match truth(run, part)? {
            Some(true) => return Ok(Verdict::Holds),
            Some(false) => {}
            None => open.push(part),
        }
    }
    if let [only] = open[..] {
        push(run, only);
        return Ok(Verdict::Holds);
    }
    let written: Vec<_> = open.into_iter().rev().map(|it| it.write(run.heap)).collect();
    let or = |rest, first| run.heap.structure(atom::SEMICOLON, &[first, rest]);
    let whole = written.into_iter().reduce(or);
    Ok(whole.map_or(Verdict::Fails, |whole| assume(run, Signed::of(whole))))
}

/// The quantifier again, over another domain.
fn over_domain(
    heap: &mut Heap,
    all: bool,
    unmatched: bool,
    over: Quantified,
    domain: Cell,
) -> Signed {
    let binder = heap.structure(atom::IN, &[over.pattern, domain]);
    let body = Signed { holds: over.body.holds != unmatched, ..over.body }.write(heap);
    let name = if all != unmatched { atom::EVERY } else { atom::SOME };
    Signed { formula: heap.structure(name, &[binder, body]), holds: !unmatched }
}

/// Posts of a new instance of the pattern the body, and before it the goal that places the instance.
fn push_new_instance(run: &mut Run, over: Quantified, place: impl FnOnce(Cell) -> Goal) {
    let renaming = renaming(run.heap, over.pattern);
    let body = over.body.instance(run.heap, &renaming);
    push(run, body);
    let instance = substitute(run.heap, over.pattern, &renaming);
    run.push(place(instance));
}

fn universal(run: &mut Run, formula: Signed, over: Quantified, unmatched: bool) -> Verdict {
    let (elements, tail) = over.elements(run);
    if let Some(goal) = run.solver.constraint(run.heap, formula.formula) {
        run.note(RelationRule::Instances, goal);
    }
    let mut unsure = Vec::new();
    for element in elements.into_iter().rev() {
        match over.matched(run.heap, element) {
            Matched::Yes(bindings) => {
                let instance = over.body.instance(run.heap, &bindings);
                push(run, instance);
            }
            Matched::No if unmatched => {}
            Matched::No => return Verdict::Fails,
            Matched::Maybe if unmatched => unsure.push(element),
            Matched::Maybe => {
                push_new_instance(run, over, |right| Goal::Equal { left: element, right })
            }
        }
    }
    if unsure.is_empty() && tail.is_none() {
        return Verdict::Holds;
    }
    unsure.reverse();
    let domain = run.heap.list_with_tail(&unsure, tail.unwrap_or(Cell::NIL));
    let rest = over_domain(run.heap, true, unmatched, over, domain);
    assume(run, rest)
}

fn existential(run: &mut Run, over: Quantified, unmatched: bool) -> Result<Verdict, Stop> {
    let ((elements, tail), mut open) = (over.elements(run), Vec::new());
    for element in elements {
        match of_element(run, over, unmatched, element)? {
            Some(true) => return Ok(Verdict::Holds),
            Some(false) => {}
            None => open.push(element),
        }
    }
    let must_match = !unmatched || over.pattern.is_var();
    match (&open[..], tail) {
        ([], None) => return Ok(Verdict::Fails),
        ([], Some(aggregate)) if must_match => {
            push_new_instance(run, over, |element| Goal::In { element, aggregate });
        }
        (&[left], None)
            if must_match || matches!(over.matched(run.heap, left), Matched::Yes(_)) =>
        {
            push_new_instance(run, over, |right| Goal::Equal { left, right });
        }
        _ => {
            let domain = run.heap.list_with_tail(&open, tail.unwrap_or(Cell::NIL));
            let rest = over_domain(run.heap, false, unmatched, over, domain);
            return Ok(assume(run, rest));
        }
    }
    Ok(Verdict::Holds)
}

fn post_literal(
    run: &mut Run,
    literal @ Signed { formula, holds }: Signed,
) -> Result<Verdict, Stop> {
    let goal = match FormulaLiteral::of(run, formula) {
        FormulaLiteral::Core(goals) => Some(goals[usize::from(!holds)]),
        FormulaLiteral::Other(goal) if holds => Some(goal),
        FormulaLiteral::Tail(sort, term) if holds => {
            return Ok(run.heap.restrict(term, sort).into());
        }
        kind => match of_literal(run, literal)? {
            Some(truth) => return Ok(truth.into()),
            None if matches!(kind, FormulaLiteral::Arithmetic) => comparison(run, literal),
            None => opposite(run, formula),
        },
    };
    let Some(goal) = goal else { return Ok(assume(run, literal)) };
    run.push(goal);
    Ok(Verdict::Holds)
}

fn comparison(run: &mut Run, Signed { formula, holds }: Signed) -> Option<Goal> {
    let plain = without_marks(run.heap, formula);
    if holds {
        return Some(constraint(plain));
    }
    if let Some(sides) = run.heap.matching::<2>(plain, atom::IN) {
        return Some(constraint(run.heap.structure(atom::NIN, &sides)));
    }
    let is_integer = |var: &Var| run.solver.store.is_integer(var.cell());
    run.heap.variables(plain).iter().all(is_integer).then(|| opposite(run, plain))?
}

/// The constraint that says the opposite, if the operands are known to have their sorts.
fn opposite(run: &mut Run, literal: Cell) -> Option<Goal> {
    let Negation { opposite, sorts } = run.solver.negation(run.heap, literal)?;
    run.solver.constraint(run.heap, opposite).filter(|_| sorts.is_empty())
}
