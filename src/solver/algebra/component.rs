//! Storing a constraint, and finding the part of the store that it is entangled with.

use super::relation::Constraint;
use crate::solver::store::{Role, Suspension};
use crate::solver::{Goal, Run};
use crate::term::{Cell, Var};
use rustc_hash::FxHashSet;

/// Constraints that are connected through their variables, some of them of the algebra.
pub(super) struct Component {
    pub variables: Vec<Var>,
    /// Oldest first.
    pub goals: Vec<Goal>,
}

impl Run<'_> {
    pub(super) fn suspend(&mut self, term: Cell) -> Suspension {
        let is_harmless = self.is_harmless(&Constraint::read(self.heap, term));
        let suspension = Suspension::new(self.heap, Goal::Algebra { constraint: term });
        let variables = self.heap.variables(term);
        for &var in &variables {
            self.solver.store.link(self.heap, var, Role::Waits, suspension).entangled = true;
        }
        if !is_harmless {
            self.solver.store.unsettle(&variables);
        }
        suspension
    }

    /// Whether a variable that nothing else constrains can make the constraint true, whatever the
    /// other arguments are. So naming a result costs no decision, however long the chain.
    fn is_harmless(&mut self, constraint: &Constraint) -> bool {
        let Constraint { holds, ref arguments, .. } = *constraint;
        let first = if arguments.len() == 3 { 2 } else { 0 };
        holds
            && (first..arguments.len()).any(|position| {
                let mut others = (0..arguments.len()).filter(|&other| other != position);
                arguments[position].as_var().is_some_and(|var| {
                    self.is_bare(var, None)
                        && others.all(|other| !self.heap.occurs(var, arguments[other]))
                })
            })
    }

    /// Whether all that the store says of a variable, apart from `except`, is that it is a set.
    pub(super) fn is_bare(&self, var: Var, except: Option<Suspension>) -> bool {
        let kernel = Suspension(self.solver.store.watchers(var).kernel.cell());
        let mut suspensions = self.solver.store.suspensions_of(self.heap, var);
        suspensions.all(|suspension| suspension == kernel || Some(suspension) == except)
    }

    /// All that the seeds reach, unless none of it is algebra. It is marked as entangled.
    ///
    /// A disequality watches only as many variables as it needs while those are free. Entangled ones
    /// are not, so here it is listed under all the others too.
    pub(super) fn component(&mut self, seeds: Vec<Var>) -> Option<Component> {
        let (mut variables, mut suspensions) = (Vec::new(), Vec::new());
        let (mut reached, mut found) = (FxHashSet::default(), FxHashSet::default());
        let (mut listed, mut lazy) = (FxHashSet::default(), Vec::new());
        let mut waiting: Vec<_> =
            seeds.into_iter().flat_map(|seed| self.heap.variables(seed.cell())).collect();
        while let Some(var) = waiting.pop() {
            if !reached.insert(var) {
                continue;
            }
            variables.push(var);
            for suspension in self.solver.store.suspensions_of(self.heap, var) {
                let goal = suspension.goal(self.heap);
                let is_lazy = match goal {
                    Goal::Nin { aggregate, .. } => !aggregate.is_var(),
                    _ => matches!(goal, Goal::Neq { .. } | Goal::Unequal { .. }),
                };
                if is_lazy {
                    listed.insert((var, suspension));
                }
                if found.insert(suspension) {
                    suspensions.push((suspension, goal));
                    let mentioned = self.heap.variables(suspension.term(self.heap));
                    if is_lazy {
                        lazy.extend(mentioned.iter().map(|&var| (var, suspension)));
                    }
                    waiting.extend(mentioned);
                }
            }
        }
        let has_algebra = suspensions.iter().any(|(_, goal)| matches!(goal, Goal::Algebra { .. }));
        let store = &mut self.solver.store;
        for &var in &variables {
            if store.watchers(var).entangled != has_algebra {
                store.watchers_mut(var).entangled = has_algebra;
            }
        }
        if !has_algebra {
            return None;
        }
        for (var, suspension) in lazy.into_iter().filter(|link| !listed.contains(link)) {
            store.link(self.heap, var, Role::Waits, suspension);
        }
        suspensions.sort_unstable_by_key(|(suspension, _)| suspension.0.address());
        Some(Component { variables, goals: suspensions.into_iter().map(|found| found.1).collect() })
    }
}
