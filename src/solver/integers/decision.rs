//! Deciding the store: each connected part of the network, and together those that the core shares.

use super::effort::Effort;
use super::goal::{IntRule, constraint};
use super::interface::Interface;
use super::network::Network;
use super::portfolio::Portfolio;
use super::problem::IntProblem;
use super::values::Int;
use crate::solver::theory::{Conclusion, Inquiry};
use crate::solver::{Goal, Run, Stop};
use crate::term::Var;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// Another theory has `taken` some variables, and all that they reach.
pub(super) fn conclude(
    run: &mut Run,
    inquiry: Inquiry,
    taken: &FxHashSet<Var>,
) -> Result<Conclusion, Stop> {
    let is_open = |network: &Network| network.variables(run.heap).any(|it| !taken.contains(&it));
    if !run.solver.store.network().is_some_and(is_open) {
        return Ok(Conclusion::Solvable(None));
    }
    let mut interface = Interface::of(run);
    interface.variables.retain(|var| !taken.contains(var));
    decide(run, inquiry, run.solver.effort, interface, taken.clone())
}

/// Whether this much effort shows that the network has no solution, whatever the core says.
pub(super) fn refutes(run: &mut Run, units: u64) -> Result<bool, Stop> {
    match decide(run, Inquiry::Verdict, units, Interface::default(), FxHashSet::default()) {
        Err(Stop::OutOfEffort) => Ok(false),
        conclusion => Ok(matches!(conclusion?, Conclusion::Unsolvable)),
    }
}

fn decide(
    run: &mut Run,
    inquiry: Inquiry,
    units: u64,
    interface: Interface,
    mut taken: FxHashSet<Var>,
) -> Result<Conclusion, Stop> {
    let Some(network) = run.solver.store.network().cloned() else {
        return Ok(Conclusion::Solvable(None));
    };
    let shared = IntProblem::around(run.heap, &network, &interface.variables, &mut taken);
    let others = IntProblem::all(run.heap, &network, taken)
        .into_iter()
        .map(|it| (Portfolio::new(it), false));
    let mut waiting: VecDeque<_> = others.collect();
    waiting.extend((!shared.variables.is_empty()).then(|| (Portfolio::new(shared), true)));

    let (mut limited, mut unlimited) =
        (Effort::new(units, &run.solver.alarm), Effort::unlimited(&run.solver.alarm));
    let (mut model, mut is_undecided) = (Vec::<(Var, Int)>::new(), false);
    while let Some((mut portfolio, is_shared)) = waiting.pop_front() {
        let is_patient = inquiry == Inquiry::FiniteToTheEnd && portfolio.problem.is_finite();
        let effort = if is_patient { &mut unlimited } else { &mut limited };
        let finding = portfolio.next_round(run.heap, effort)?;
        let newest = portfolio.problem.constraints.last().map(|&term| constraint(term));
        let objection = match &finding {
            Some(Some(values)) if is_shared => interface.objection(run, values, effort)?,
            Some(None) => {
                newest.into_iter().for_each(|goal| _ = run.note(IntRule::NoModel, goal));
                return Ok(Conclusion::Unsolvable);
            }
            _ => None,
        };
        if let Some(lemma) = objection {
            portfolio = Portfolio::new(portfolio.problem);
            portfolio.problem.constraints.push(lemma);
            portfolio.problem.propagators += 1;
        } else if let Some(Some(values)) = finding {
            newest.into_iter().for_each(|goal| _ = run.note(IntRule::Model, goal));
            model.extend(portfolio.problem.variables.into_iter().zip(values));
            continue;
        }
        is_undecided |= effort.is_spent();
        waiting.extend((!effort.is_spent()).then_some((portfolio, is_shared)));
    }
    if is_undecided {
        return Err(Stop::OutOfEffort);
    }
    Ok(Conclusion::Solvable(matches!(inquiry, Inquiry::Model(_)).then(|| {
        let (variables, values): (Vec<_>, Vec<_>) =
            model.iter().map(|it| (it.0.cell(), it.1.write(run.heap))).unzip();
        Goal::Equal { left: run.heap.list(&variables), right: run.heap.list(&values) }
    })))
}
