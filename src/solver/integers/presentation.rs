//! The constraints as terms again: for copies, for answers, and negated.

use super::goal::{IntGoal, constraint};
use super::problem::IntProblem;
use super::translation::{Comparator, Connective, write_domain};
use super::values::{IntOp, IntSet, Interval};
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Heap, Var, atom};
use rustc_hash::FxHashSet;

pub(crate) fn domain_goal(heap: &mut Heap, var: Var, domain: &IntSet) -> Goal {
    let domain = write_domain(heap, domain);
    constraint(heap.structure(atom::IN, &[var.cell(), domain]))
}

/// Gives the stored constraints as they were written, after the domains of all the variables.
pub(super) fn spell_out(run: &mut Run, term: Cell, goals: &mut Vec<Goal>) {
    let Some(network) = run.solver.store.network() else { return };
    let mut terms = vec![term];
    for goal in goals.iter_mut() {
        if let Some(IntGoal::Stored { term, .. }) = IntGoal::of(run.heap, *goal) {
            *goal = constraint(term);
        }
        terms.push(goal.write(run.heap));
    }
    let all = run.heap.list(&terms);
    let mut variables = run.heap.variables(all);
    variables.sort_unstable();
    let domains = variables
        .into_iter()
        .filter_map(|var| Some(domain_goal(run.heap, var, &network.domain(var)?)));
    goals.splice(..0, domains.collect::<Vec<_>>());
}

/// Drops the constraints that the domains imply, and the domains that the constraints do.
pub(super) fn present(run: &mut Run, goals: &mut Vec<Goal>) {
    let Some(network) = run.solver.store.network() else { return };
    let (heap, mut mentioned) = (&mut *run.heap, FxHashSet::default());
    let domain_of =
        |heap: &Heap, goal| heap.matching::<2>(TheoryId::Integers.claim(goal)?.term, atom::IN);
    goals.retain(|&goal| {
        let Some(posted) =
            TheoryId::Integers.claim(goal).filter(|_| domain_of(heap, goal).is_none())
        else {
            return true;
        };
        let variables = heap.variables(posted.term);
        let Some(domains) = variables.iter().map(|&var| network.domain(var)).collect() else {
            return true;
        };
        let is_own = super::reification::awaited(heap, posted.term).is_none();
        let constraints = opposite(heap, posted.term).filter(|_| is_own).into_iter().collect();
        let denial = IntProblem { variables, domains, constraints, propagators: 0 };
        let is_implied = matches!(denial.space(heap, false, &run.solver.alarm), Ok(None));
        mentioned.extend(denial.variables.into_iter().filter(|_| is_own && !is_implied));
        !is_implied
    });
    let all = IntSet::from(Interval::ALL);
    goals.retain(|&goal| {
        let var = domain_of(heap, goal).and_then(|[element, _]| element.as_var());
        var.is_none_or(|var| {
            !mentioned.contains(&var) || network.domain(var).as_ref() != Some(&all)
        })
    });
}

/// Of a comparison or a formula. The library knows those of the global constraints.
pub(super) fn opposite(heap: &mut Heap, term: Cell) -> Option<Cell> {
    let functor = heap.functor(term)?;
    match (Comparator::of(functor), Connective::of(functor)) {
        (Some(comparator), _) if is_total(heap, term) => {
            Some(heap.structure(comparator.opposite_name(), &heap.args::<2>(term)))
        }
        (None, None) => None,
        _ => Some(heap.structure(atom::INT_NOT, &[term])),
    }
}

/// Whether every function in a term plainly has a value.
fn is_total(heap: &Heap, term: Cell) -> bool {
    let (mut waiting, mut seen) = (vec![term], FxHashSet::default());
    while let Some(term) = waiting.pop() {
        let second = || heap.arg(term, 1).as_int();
        match heap.functor(term).and_then(IntOp::of) {
            Some(op) if op.is_division() && second().is_none_or(|it| it == 0) => return false,
            Some(IntOp::Power) if second().is_none_or(|it| it < 0) => return false,
            Some(IntOp::Msb | IntOp::Lsb | IntOp::Popcount) => return false,
            _ => waiting
                .extend(heap.arguments(term).filter(|&it| it.is_compound() && seen.insert(it))),
        }
    }
    true
}
