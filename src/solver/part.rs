//! The parts of the store that share no variable, and so can be decided one by one.

use super::integers::constraints_on;
use super::store::Suspension;
use super::{Goal, Run};
use crate::term::{Cell, Var};
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) struct Part {
    pub variables: Vec<Var>,
    /// Oldest first, and without those that the network of integers has.
    pub goals: Vec<Goal>,
}

impl Part {
    /// The constraints that the network has on its integers, as they were written.
    pub fn arithmetic(&self, run: &Run) -> Vec<Cell> {
        let network = run.solver.store.network();
        network.map_or(Vec::new(), |it| constraints_on(run.heap, it, &self.integers(run)))
    }

    pub fn integers(&self, run: &Run) -> Vec<Var> {
        self.variables
            .iter()
            .copied()
            .filter(|var| run.solver.store.is_integer(var.cell()))
            .collect()
    }
}

/// Every suspension under each of its variables. The store lists a disequality under only a few.
pub(super) struct Mentions(FxHashMap<Var, Vec<Suspension>>);

impl Mentions {
    pub fn of(run: &Run) -> Mentions {
        let mut mentions = FxHashMap::<Var, Vec<Suspension>>::default();
        for suspension in run.solver.store.suspensions(run.heap) {
            for var in run.heap.variables(suspension.term(run.heap)) {
                mentions.entry(var).or_default().push(suspension);
            }
        }
        Mentions(mentions)
    }

    /// What a term reaches through any constraints, but for the variables that are `taken` already.
    pub fn part(&self, run: &Run, term: Cell, taken: &mut FxHashSet<Var>) -> Part {
        let (mut waiting, mut variables) = (run.heap.variables(term), Vec::new());
        let (mut seen, mut suspensions) = (FxHashSet::default(), Vec::new());
        while let Some(var) = waiting.pop() {
            if !taken.insert(var) {
                continue;
            }
            variables.push(var);
            let own = self.0.get(&var).map_or(&[][..], Vec::as_slice);
            suspensions.extend(own.iter().filter(|it| !seen.contains(*it)));
            let network = run.solver.store.network().map(|it| it.suspensions_of(run.heap, var));
            for suspension in own.iter().copied().chain(network.unwrap_or_default()) {
                if seen.insert(suspension) {
                    waiting.extend(run.heap.variables(suspension.term(run.heap)));
                }
            }
        }
        variables.sort_unstable();
        suspensions.sort_unstable_by_key(|it: &Suspension| it.0.address());
        Part { variables, goals: suspensions.iter().map(|it| it.goal(run.heap)).collect() }
    }
}
