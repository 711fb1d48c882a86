//! The parts of the store that the theories must decide.
//!
//! A variable in a theory's constraint can no longer take its most general value. So it, and all that
//! it shares a constraint with, is *entangled*: a step that touches one ends with a decision.

use super::store::{Role, Suspension};
use super::theory::THEORIES;
use super::{Goal, Rigour, Run, Stop};
use crate::term::Var;
use rustc_hash::FxHashSet;

/// What a step has done to entangled variables.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Change {
    /// It was stored, and may have retired since.
    Added(Suspension),
    /// Anything about it may have changed.
    Touched(Var),
}

/// Constraints that are connected through their variables.
#[derive(Default)]
pub(super) struct Component {
    pub variables: Vec<Var>,
    /// The variables that the constraints mention, but that were not followed.
    pub boundary: Vec<Var>,
    /// Oldest first, in both.
    pub suspensions: Vec<Suspension>,
    pub goals: Vec<Goal>,
}

impl Run<'_> {
    /// Stores a theory's constraint, which wakes when one of its variables is bound. A *conservative*
    /// one holds for some value of a variable that nothing else constrains, and needs no decision.
    pub(super) fn entangle(&mut self, constraint: Goal, is_conservative: bool) -> Suspension {
        let suspension = Suspension::new(self.heap, constraint);
        let store = &mut self.solver.store;
        for var in self.heap.variables(suspension.term(self.heap)) {
            store.link(self.heap, var, Role::Waits, suspension).entangled = true;
        }
        store.maps().has_theories = true;
        if !is_conservative {
            store.unsettle(Change::Added(suspension));
        }
        suspension
    }

    /// Whether the entangled variables that have been touched still have a solution.
    #[cold]
    pub(super) fn settle(&mut self) -> Result<bool, Stop> {
        let is_left = matches!(self.mode.rigour, Rigour::Undeciding | Rigour::WithoutTheories);
        if !self.solver.store.is_unsettled() || is_left {
            return Ok(true);
        }
        let changes = std::mem::take(&mut self.solver.store.maps().unsettled);
        for (_, theory) in THEORIES {
            if !theory.decide(self, &changes)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

impl Component {
    /// All that a change reaches.
    pub fn around(run: &mut Run, change: Change) -> Component {
        Component::within(run, change, |_, _| false)
    }

    /// What a change reaches without passing a variable on the boundary. It is marked as entangled,
    /// unless it is whole and no theory has a part in it.
    ///
    /// A disequality watches only as many variables as it needs while those are free. Entangled ones
    /// are not, so here it is listed under all the others too.
    pub fn within(
        run: &mut Run,
        change: Change,
        mut is_boundary: impl FnMut(&Run, Var) -> bool,
    ) -> Component {
        let mut component = Component::default();
        let (mut reached, mut found) = (FxHashSet::default(), FxHashSet::default());
        let (mut listed, mut lazy) = (FxHashSet::default(), Vec::new());
        let (mut waiting, mut met) = match change {
            Change::Added(suspension) => (Vec::new(), vec![(None, suspension)]),
            Change::Touched(var) => (run.heap.variables(var.cell()), Vec::new()),
        };
        loop {
            for (under, suspension) in met.drain(..) {
                let is_lazy = watches_few(suspension.goal(run.heap));
                listed.extend(under.filter(|_| is_lazy).map(|var| (var, suspension)));
                if found.insert(suspension) {
                    component.suspensions.push(suspension);
                    let mentioned = run.heap.variables(suspension.term(run.heap));
                    lazy.extend(mentioned.iter().filter(|_| is_lazy).map(|&var| (var, suspension)));
                    waiting.extend(mentioned);
                }
            }
            let Some(var) = waiting.pop() else { break };
            if !reached.insert(var) {
                continue;
            }
            if is_boundary(run, var) {
                component.boundary.push(var);
            } else {
                component.variables.push(var);
                met.extend(
                    run.solver.store.suspensions_of(run.heap, var).map(|it| (Some(var), it)),
                );
            }
        }
        component.suspensions.sort_unstable_by_key(|suspension| suspension.0.address());
        component.goals = component.suspensions.iter().map(|it| it.goal(run.heap)).collect();

        let (is_entangled, store) = (component.is_entangled(), &mut run.solver.store);
        for &var in &component.variables {
            if store.watchers(var).entangled != is_entangled {
                store.watchers_mut(var).entangled = is_entangled;
            }
        }
        if !is_entangled {
            store.uncertify(&component.variables);
        }
        for (var, suspension) in lazy.into_iter().filter(|it| is_entangled && !listed.contains(it))
        {
            store.link(run.heap, var, Role::Waits, suspension);
        }
        component
    }

    pub fn is_entangled(&self) -> bool {
        !self.boundary.is_empty()
            || self.goals.iter().any(|it| matches!(it, Goal::Constraint { .. }))
    }
}

fn watches_few(goal: Goal) -> bool {
    match goal {
        Goal::Nin { aggregate, .. } => !aggregate.is_var(),
        _ => matches!(goal, Goal::Neq { .. } | Goal::Unequal { .. }),
    }
}
