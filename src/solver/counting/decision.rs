//! When the theory decides, and with how much effort.

use super::constraint::{Count, CountConstraint};
use super::goal::CountRule;
use super::posting::is_idle_size;
use super::search::{Aim, Solvable, solve};
use crate::solver::component::{Change, Component};
use crate::solver::integers::{Effort, Halt};
use crate::solver::part::{Mentions, Part};
use crate::solver::sets::Constraint;
use crate::solver::store::Suspension;
use crate::solver::theory::{Conclusion, GLANCE, Inquiry, TheoryId};
use crate::solver::{Goal, Rigour, Run, Stop};
use crate::term::{Cell, Heap, Var};
use rustc_hash::FxHashSet;

pub(crate) fn is_known_size(heap: &Heap, goal: Goal) -> bool {
    Constraint::of(heap, goal).is_some_and(|it| it.size.is_some()) || is_bag_size(heap, goal)
}

fn is_bag_size(heap: &Heap, goal: Goal) -> bool {
    CountConstraint::matching(heap, goal, Count::BagSize).is_some_and(|it| !it[1].is_var())
}

/// Whether the size of some bag in it is known.
pub(crate) fn has_bag_size(run: &Run, component: &Component) -> bool {
    component.goals.iter().any(|&goal| is_bag_size(run.heap, goal))
}

/// A component with a known size is decided at each step, but for its integer constraints. While
/// choices are held back that waits too.
pub(crate) fn step(run: &mut Run, component: &Component) -> Result<bool, Stop> {
    let is_size = |it: &Suspension| is_known_size(run.heap, it.goal(run.heap));
    if run.mode.rigour == Rigour::EachStep
        && !run.may_list()
        && let Some(size) = component.suspensions.iter().copied().find(is_size)
    {
        let held = run.solver.store.held().unwrap_or(Cell::NIL);
        if !Suspension::all(run.heap, held).any(|it| it == size) {
            run.hold_back(size);
        }
        if !run.solver.store.undecided(run.heap).any(|it| it == size) {
            run.solver.store.leave_undecided(run.heap, size);
        }
        return Ok(true);
    }
    let can_wait =
        |&goal: &Goal| TheoryId::Counting.claim(goal).is_some() && !is_bag_size(run.heap, goal);
    let units =
        if component.goals.iter().any(can_wait) { run.solver.effort / GLANCE } else { u64::MAX };
    let part = Part { variables: component.variables.clone(), goals: component.goals.clone() };
    may_hold(run, &part, Aim::WithoutNetwork, units)
}

fn may_hold(run: &mut Run, part: &Part, aim: Aim, units: u64) -> Result<bool, Stop> {
    match solve(run, part, aim, &mut Effort::new(units, &run.solver.alarm)) {
        Ok(outcome) => Ok(outcome.is_some()),
        Err(Halt::Spent) => Ok(true),
        Err(halt) => Err(halt.into()),
    }
}

pub(super) fn may_object(run: &mut Run, set: Var) -> bool {
    if run.solver.store.undecided(run.heap).next().is_none() {
        return false;
    }
    Component::around(run, Change::Touched(set)).goals.into_iter().any(|goal| {
        match CountConstraint::matching(run.heap, goal, Count::Size).as_deref() {
            Some(&[set, size]) => !size.as_var().is_some_and(|size| {
                run.solver.store.suspensions_of(run.heap, size).count() == 1
                    && is_idle_size(run, set, size)
            }),
            _ => TheoryId::Counting.claim(goal).is_some(),
        }
    })
}

/// Says no if a short search shows that there is no solution.
pub(crate) fn may_hold_briefly(run: &mut Run, part: &Part) -> Result<bool, Stop> {
    may_hold(run, part, Aim::Verdict, run.solver.effort / GLANCE)
}

pub(super) fn conclude(
    run: &mut Run,
    inquiry: Inquiry,
    taken: &mut FxHashSet<Var>,
) -> Result<Conclusion, Stop> {
    let mut seeds: Vec<_> = run.solver.store.undecided(run.heap).collect();
    let mut wanted = FxHashSet::default();
    if let Inquiry::Model(term) = inquiry {
        let reached = run.reached_from(term).into_iter();
        seeds.extend(reached.filter(|it| is_known_size(run.heap, it.goal(run.heap))));
        wanted.extend(run.heap.variables(term));
    }
    if seeds.is_empty() {
        return Ok(Conclusion::Solvable(None));
    }
    let (mentions, mut models, mut is_undecided) = (Mentions::of(run), Vec::new(), false);
    let (mut limited, mut unlimited) =
        (Effort::new(run.solver.effort, &run.solver.alarm), Effort::unlimited(&run.solver.alarm));
    for seed in seeds {
        let (goal, part) = (seed.goal(run.heap), mentions.part(run, seed.term(run.heap), taken));
        if part.variables.is_empty() {
            continue;
        }
        // Integers alone can be given values without those of the sets, which may be huge.
        let mut asked = part.variables.clone();
        if asked.iter().all(|var| !wanted.contains(var) || run.solver.store.is_integer(var.cell()))
        {
            asked.retain(|var| wanted.contains(var));
        }
        let left = run.heap.list(&asked.iter().map(|var| var.cell()).collect::<Vec<_>>());
        let aim = if asked.is_empty() { Aim::Verdict } else { Aim::Values(left) };
        let is_patient = inquiry == Inquiry::FiniteToTheEnd && is_finite(run, &part);
        match solve(run, &part, aim, if is_patient { &mut unlimited } else { &mut limited }) {
            Ok(Some(Solvable { values })) => {
                run.note(CountRule::Model, goal);
                models.extend(values.map(|it| Goal::Equal { left, right: run.heap.load(&it) }));
            }
            Ok(None) => {
                run.note(CountRule::NoModel, goal);
                return Ok(Conclusion::Unsolvable);
            }
            Err(Halt::Spent | Halt::TooLarge) => is_undecided = true,
            Err(Halt::Stopped(stop)) => return Err(stop),
        }
    }
    if is_undecided {
        return Err(Stop::OutOfEffort);
    }
    Ok(Conclusion::Solvable((!models.is_empty()).then(|| run.conjunction(models))))
}

/// Whether its integers have finite domains, and no sum can make the search endless.
fn is_finite(run: &Run, part: &Part) -> bool {
    let domain = |&var: &Var| run.solver.store.network()?.domain(var);
    let is_sum =
        |&goal: &Goal| CountConstraint::of(run.heap, goal).is_some_and(|it| it.count == Count::Sum);
    part.variables.iter().filter_map(domain).all(|it| it.bounds().is_finite())
        && !part.goals.iter().any(is_sum)
}
