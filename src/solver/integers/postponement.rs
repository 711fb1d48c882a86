//! The theory's part in `satisfy/1`. Constraints are posted at once, and all the labelling is put off
//! and done as one search that learns.

use super::goal::IntGoal;
use super::presentation::domain_goal;
use super::reification::integer_members;
use crate::solver::search::as_domain;
use crate::solver::{Goal, Run, Solver};
use crate::term::{Cell, Heap, Var};
use rustc_hash::FxHashSet;

impl Solver {
    /// Whether a constraint means the same before the postponed goals as after them. It does not if
    /// they could make one of its variables an expression or a list.
    pub fn may_post_early(&mut self, heap: &mut Heap, term: Cell) -> bool {
        let Some(postponed) = self.store.postponed() else { return true };
        let goals: Vec<_> = heap.items(postponed.goals).collect();
        let mut doubtful = heap.variables(term);
        doubtful.retain(|&var| !self.store.is_integer(var.cell()) && self.might_bind(heap, var));
        let mut run = self.on(heap);
        doubtful.into_iter().all(|var| {
            goals.iter().any(|&goal| {
                as_domain(&mut run, goal).filter(|it| it.0 == var).is_some_and(|(_, aggregate)| {
                    run.elements_of(aggregate)
                        .into_iter()
                        .all(|element| run.heap.is_integer(element))
                })
            })
        })
    }
}

/// Takes the labelling, and the memberships that come to the same, out of the postponed goals.
pub(super) fn take(run: &mut Run, goals: &mut Vec<Cell>) {
    let Some(network) = run.solver.store.network().cloned() else {
        return goals.retain(|&goal| IntGoal::of(run.heap, Goal::read(run.heap, goal)).is_none());
    };
    let (mut variables, mut costs, mut options) = (Vec::new(), Vec::new(), Cell::NIL);
    let (mut memberships, mut others, mut is_first) = (Vec::new(), Vec::new(), false);
    for &goal in &*goals {
        if let Some(IntGoal::Label { variables: list, strategy, costs: own, .. }) =
            IntGoal::of(run.heap, Goal::read(run.heap, goal))
        {
            variables.extend(run.heap.items(list));
            costs.extend(run.heap.items(own));
            is_first |= own != Cell::NIL && others.is_empty();
            options = strategy;
        } else if let Some(domain) =
            as_domain(run, goal).filter(|it| network.var(it.0.cell()).is_some())
        {
            memberships.push((goal, domain));
        } else {
            others.push(goal);
        }
    }
    // The SAT core needs the memberships of the variables in its goals.
    let all = run.heap.list(&others);
    let needed: FxHashSet<Var> = run.heap.variables(all).into_iter().collect();
    memberships.retain(|(_, (var, _))| !needed.contains(var));
    let kept: FxHashSet<_> = memberships.iter().map(|it| it.0).collect();
    goals.retain(|&goal| {
        !kept.contains(&goal) && IntGoal::of(run.heap, Goal::read(run.heap, goal)).is_none()
    });
    variables.extend(memberships.iter().map(|(_, (var, _))| var.cell()));
    if variables.is_empty() && costs.is_empty() {
        return;
    }
    // The least cost comes first among all the solutions of the goals that were written after it.
    if is_first && !goals.is_empty() {
        run.push(Goal::Force {});
        std::mem::take(goals).into_iter().rev().for_each(|goal| run.push(Goal::Lazily { goal }));
    }
    let state = [run.heap.list(&variables), options, run.heap.list(&costs)];
    let labelling = Solver::labelling(run.heap, state, true);
    run.push(labelling);
    for (_, (var, aggregate)) in memberships {
        let members = integer_members(run, aggregate);
        let membership = domain_goal(run.heap, var, &members);
        run.push(membership);
    }
}
