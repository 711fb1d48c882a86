//! The core's constraints inside the connectives.
//!
//! One that speaks only of integers is put in the theory's words. Any other gives way to a new truth
//! value `B`, and `Literal #<==> B` waits with the core until either side is decided.

use super::goal::constraint;
use super::posting::{store, wait};
use super::translation::{Connective, is_domain, write_domain};
use super::values::{Int, IntSet};
use crate::solver::nested::Ending;
use crate::solver::theory::Malformed;
use crate::solver::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Heap, Var, atom};
use rustc_hash::FxHashMap;
use std::ops::ControlFlow;

/// The choices spent on finding out whether a literal is decided.
const EFFORT: usize = 16;

/// A constraint of the core, and its opposite.
pub(crate) fn goals(heap: &Heap, literal: Cell) -> Option<[Goal; 2]> {
    let name = heap.functor(literal).filter(|functor| functor.arity() == 2)?.name();
    let [left, right] = heap.args(literal);
    let equation = [Goal::Equal { left, right }, Goal::Neq { left, right }];
    let membership = [
        Goal::In { element: left, aggregate: right },
        Goal::Nin { element: left, aggregate: right },
    ];
    match name {
        atom::EQUALS => Some(equation),
        atom::NEQ | atom::DIF => Some([equation[1], equation[0]]),
        atom::IN => Some(membership),
        atom::NIN => Some([membership[1], membership[0]]),
        _ => None,
    }
}

/// The parts of `Literal #<==> Truth`.
pub(crate) fn awaited(heap: &Heap, term: Cell) -> Option<(Cell, Cell)> {
    let [literal, truth] = heap.matching(term, atom::INT_IFF)?;
    let is_truth = truth.is_var() || matches!(truth.as_int(), Some(0 | 1));
    (is_truth && goals(heap, literal).is_some()).then_some((literal, truth))
}

/// A literal in the theory's words, if it can be put so.
pub(super) fn as_arithmetic(run: &mut Run, literal: Cell) -> Option<Cell> {
    let goal = goals(run.heap, literal)?[0];
    let is_integer = |term: Cell| run.heap.is_integer(term) || run.solver.store.is_integer(term);
    let [left, right] = run.heap.args(literal);
    match goal {
        Goal::Equal { .. } | Goal::Neq { .. } => {
            (is_integer(left) && is_integer(right)).then(|| {
                let name =
                    if let Goal::Equal { .. } = goal { atom::INT_EQUAL } else { atom::INT_UNEQUAL };
                run.heap.structure(name, &[left, right])
            })
        }
        _ if is_domain(run.heap, right) || run.heap.is_integer(right) => {
            Some(match left.is_var() || is_integer(left) {
                true => literal,
                false => Cell::int(matches!(goal, Goal::Nin { .. }).into()),
            })
        }
        _ if is_integer(left) && run.heap.is_ground(right) => {
            let members = integer_members(run, right);
            let domain = write_domain(run.heap, &members);
            Some(run.heap.like(literal, &[left, domain]))
        }
        _ => None,
    }
}

/// Of a ground aggregate.
pub(super) fn integer_members(run: &mut Run, aggregate: Cell) -> IntSet {
    run.elements_of(aggregate)
        .into_iter()
        .filter_map(|element| Int::read(run.heap, element))
        .collect()
}

/// Posts a formula with a connective outermost.
pub(super) fn post(run: &mut Run, formula: Cell) -> Result<Verdict, Malformed> {
    if let Some((literal, truth)) = awaited(run.heap, formula)
        && (run.mode.is_without_domains || as_arithmetic(run, literal).is_none())
        && let Some(goals) = goals(run.heap, literal)
    {
        return Ok(settle(run, formula, goals, truth));
    }
    let formula =
        if has_literal(run.heap, formula) { without_literals(run, formula) } else { formula };
    store(run, formula)
}

fn settle(run: &mut Run, formula: Cell, [positive, negative]: [Goal; 2], truth: Cell) -> Verdict {
    if let Some(value) = truth.as_int() {
        let goal = if value == 1 { positive } else { negative };
        match is_left_to_labelling(run, formula, goal) {
            Ok(true) => return wait(run, formula),
            Ok(false) => run.push(goal),
            Err(stop) => return Verdict::Stopped(stop),
        }
        return Verdict::Holds;
    }
    // Trying a literal can wake others, which must not try theirs in turn.
    if !run.mode.is_nested || run.heap.is_ground(run.heap.arg(formula, 0)) {
        for (goal, value) in [(positive, 0), (negative, 1)] {
            match run.tentatively(|run| run.search(goal, EFFORT, |_| ControlFlow::Break(()))) {
                Ok(Ending::Exhausted) => return run.heap.unify(truth, Cell::int(value)).into(),
                Ok(_) => {}
                Err(stop) => return Verdict::Stopped(stop),
            }
        }
    }
    let booleans = run.heap.structure(atom::RANGE, &[Cell::int(0), Cell::int(1)]);
    let is_boolean = run.heap.structure(atom::IN, &[truth, booleans]);
    run.push(constraint(is_boolean));
    wait(run, formula)
}

/// Whether a goal has only integer variables, and can hold in several ways. Those may overlap, so
/// choosing one now would have labelling repeat solutions, and change their order.
fn is_left_to_labelling(run: &mut Run, formula: Cell, goal: Goal) -> Result<bool, Stop> {
    let is_integer = |var: &Var| run.solver.store.is_integer(var.cell());
    if run.mode.is_nested || !run.heap.variables(formula).iter().all(is_integer) {
        return Ok(false);
    }
    let mut is_first = true;
    let second = |_: &mut Run| match std::mem::take(&mut is_first) {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    };
    Ok(run.tentatively(|run| run.search(goal, EFFORT, second))? != Ending::Exhausted)
}

fn is_connective(heap: &Heap, term: Cell) -> bool {
    heap.functor(term).and_then(Connective::of).is_some()
}

/// May say yes of any formula that is large or deep.
fn has_literal(heap: &Heap, formula: Cell) -> bool {
    fn within(heap: &Heap, formula: Cell, depth: u32) -> bool {
        match is_connective(heap, formula) {
            true => depth == 0 || heap.arguments(formula).any(|part| within(heap, part, depth - 1)),
            false => goals(heap, formula).is_some(),
        }
    }
    within(heap, formula, 8)
}

/// Puts the goals that tie the new truth values to their literals on the agenda.
fn without_literals(run: &mut Run, formula: Cell) -> Cell {
    let (mut waiting, mut done) = (vec![formula], FxHashMap::<Cell, Cell>::default());
    while let Some(&part) = waiting.last() {
        let operands: Vec<_> =
            run.heap.arguments(part).filter(|_| is_connective(run.heap, part)).collect();
        let before = waiting.len();
        waiting.extend(operands.iter().filter(|it| !done.contains_key(it)));
        if waiting.len() > before {
            continue;
        }
        waiting.pop();
        let new = match goals(run.heap, part) {
            _ if done.contains_key(&part) => continue,
            Some(_) => as_arithmetic(run, part).unwrap_or_else(|| {
                let truth = run.heap.new_var();
                let link = run.heap.structure(atom::INT_IFF, &[part, truth]);
                run.push(constraint(link));
                truth
            }),
            None if operands.is_empty() => part,
            None => run.heap.like(part, &operands.iter().map(|it| done[it]).collect::<Vec<_>>()),
        };
        done.insert(part, new);
    }
    done[&formula]
}
