//! The network's part in garbage collection.
//!
//! The collector moves all of it, and notes which variables nothing else reaches. Garbage goes later:
//! when a space has grown and is mostly dead, what lives is posted again in a new one. Older snapshots
//! keep the old. Constraints that nothing reaches are dropped only if they are found to have a solution.

use super::effort::Effort;
use super::goal::{IntGoal, constraint};
use super::interface::Interface;
use super::network::{IntEntry, LiveSpace, Network};
use super::portfolio::Portfolio;
use super::presentation::domain_goal;
use super::problem::IntProblem;
use crate::solver::{Run, Solver, Verdict};
use crate::term::{Cell, Collector, Var};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// In bytes.
pub(super) const MIN_THRESHOLD: usize = 1 << 20;
/// The effort for each part that nothing reaches.
const EFFORT: u64 = 1000;
/// A constraint makes about this many entries on the trail, at most.
const TRAIL_PER_CONSTRAINT: usize = 32;

impl Network {
    /// Of networks that share a space, the newest. They are given oldest first.
    pub fn owners<'n>(networks: &[&'n Network]) -> Vec<&'n Network> {
        let mut seen = FxHashSet::default();
        networks.iter().rev().copied().filter(|it| seen.insert(Rc::as_ptr(&it.live))).collect()
    }

    /// The variables that the collector has not marked.
    pub fn unreached(&self, collector: &Collector) -> impl Iterator<Item = Var> {
        self.entries.iter().map(|entry| entry.0).filter(|&var| !collector.reaches(var))
    }

    pub fn roots(&self) -> impl Iterator<Item = Cell> {
        self.entries.iter().flat_map(|(var, entry)| [var.cell(), entry.constraints])
    }

    pub fn moved(&self, collector: &Collector, unreached: impl Fn(Var) -> bool) -> Network {
        let entries = self.entries.iter().map(|&(var, entry)| {
            let constraints = collector.moved(entry.constraints);
            let is_unreached = entry.is_unreached || unreached(var);
            (Var::of(collector.moved(var.cell())), IntEntry { constraints, is_unreached, ..entry })
        });
        let (live, search) = (self.live.clone(), self.search.clone());
        Network { live, mark: self.mark, entries: entries.collect(), arrivals: Vec::new(), search }
    }

    /// For each of the `owners`.
    pub fn move_space(&self, collector: &Collector) {
        let mut live = self.open();
        live.terms.iter_mut().flatten().for_each(|var| *var = Var::of(collector.moved(var.cell())));
        live.hint.clear();
        live.is_collected = live.has_grown();
    }
}

impl LiveSpace {
    fn has_grown(&self) -> bool {
        self.space.bytes() > self.threshold
    }
}

impl Solver {
    /// A space grows much faster than the heap, and only a collection tells what in it is garbage.
    pub fn wants_collection(&self) -> bool {
        let live = self.store.network().map(|network| network.live.borrow());
        live.is_some_and(|live| live.has_grown() && !live.is_collected)
    }
}

/// Has the space looked at soon, if it has grown and the collector has seen it since.
#[inline]
pub(super) fn plan(run: &mut Run) -> Verdict {
    let is_due = |network: &Network| {
        let mut live = network.open();
        let is_due = live.is_collected && live.has_grown();
        if is_due {
            (live.threshold, live.is_collected) = (2 * live.space.bytes(), false);
        }
        is_due
    };
    if !run.mode.is_nested && run.solver.store.network().is_some_and(is_due) {
        let goal = IntGoal::Rebuild {}.goal(run.heap);
        run.append(goal);
    }
    Verdict::Holds
}

pub(super) fn rebuild(run: &mut Run) -> Verdict {
    let Some(network) = run.solver.store.network().cloned() else { return Verdict::Holds };
    let shared = Interface::of(run).variables;
    let mut parts = IntProblem::all(run.heap, &network, FxHashSet::default());
    parts.retain_mut(|part| {
        let is_unreached = |var: &Var| {
            network.entries.get(var).is_some_and(|it| it.is_unreached)
                && shared.binary_search(var).is_err()
        };
        !part.variables.iter().all(is_unreached) || {
            let mut portfolio = Portfolio::new(std::mem::take(part));
            let finding =
                portfolio.next_round(run.heap, &mut Effort::new(EFFORT, &run.solver.alarm));
            *part = portfolio.problem;
            !matches!(finding, Ok(Some(Some(_))))
        }
    });
    let living: usize = parts.iter().map(|part| part.variables.len() + part.propagators).sum();
    let live = network.open();
    let trail = live.space.domains.trail_length() / TRAIL_PER_CONSTRAINT;
    if 2 * living > network.len() + live.space.next_propagator().index() + trail {
        return Verdict::Holds;
    }
    run.solver.store.maps().integers = Some(Network::new(&run.solver.alarm, usize::MAX));
    let mut goals = Vec::new();
    for part in &parts {
        goals.extend(
            part.variables
                .iter()
                .zip(&part.domains)
                .map(|(&var, it)| domain_goal(run.heap, var, it)),
        );
    }
    goals.extend(parts.iter().flat_map(|part| &part.constraints).map(|&term| constraint(term)));
    goals.push(IntGoal::Rebuilt {}.goal(run.heap));
    goals.into_iter().rev().for_each(|goal| run.push(goal));
    Verdict::Holds
}

pub(super) fn finish(run: &mut Run) -> Verdict {
    if let Some(mut live) = run.solver.store.network().map(Network::open) {
        live.threshold = MIN_THRESHOLD + 4 * live.space.bytes();
    }
    Verdict::Holds
}
