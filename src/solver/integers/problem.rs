//! A connected part of the network, taken out of the store to be searched on its own.

use super::network::{Network, stored};
use super::space::{IntVar, Space};
use super::translation::{Translator, Untranslated};
use super::values::IntSet;
use crate::solver::{Alarm, Stop};
use crate::term::{Cell, Heap, Var};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Default)]
pub(super) struct IntProblem {
    pub variables: Vec<Var>,
    pub domains: Vec<IntSet>,
    /// Oldest first.
    pub constraints: Vec<Cell>,
    /// The number of propagators that they have in the network.
    pub propagators: usize,
}

/// All that some variables reach, oldest first.
pub(crate) fn constraints_on(heap: &Heap, network: &Network, variables: &[Var]) -> Vec<Cell> {
    IntProblem::around(heap, network, variables, &mut FxHashSet::default()).constraints
}

impl IntProblem {
    /// The seeds that are not `taken` yet, which come first and in order, and all that they reach.
    pub fn around(
        heap: &Heap,
        network: &Network,
        seeds: &[Var],
        taken: &mut FxHashSet<Var>,
    ) -> IntProblem {
        let mut problem = IntProblem::default();
        problem.variables.extend(seeds.iter().filter(|&&var| taken.insert(var)));
        let mut found = FxHashSet::default();
        while let Some(&var) = problem.variables.get(problem.domains.len()) {
            problem.domains.push(network.domain(var).unwrap_or_default());
            for suspension in
                network.suspensions_of(heap, var).into_iter().filter(|&it| found.insert(it))
            {
                let mentioned = heap.variables(stored(heap, suspension).0);
                problem.variables.extend(mentioned.into_iter().filter(|&var| taken.insert(var)));
            }
        }
        let mut found = Vec::from_iter(found);
        found.sort_unstable_by_key(|suspension| suspension.0.address());
        for (term, propagators) in found.into_iter().map(|it| stored(heap, it)) {
            problem.constraints.push(term);
            problem.propagators += propagators.count();
        }
        problem
    }

    /// Each connected part of the network that has none of the variables `taken`.
    pub fn all(heap: &Heap, network: &Network, mut taken: FxHashSet<Var>) -> Vec<IntProblem> {
        let parts = network
            .variables(heap)
            .map(|var| IntProblem::around(heap, network, &[var], &mut taken));
        parts.filter(|part| !part.variables.is_empty()).collect()
    }

    pub fn is_finite(&self) -> bool {
        self.domains.iter().all(|domain| domain.bounds().is_finite())
    }

    /// A space that has propagated, whose first variables are the problem's, unless that has failed.
    pub fn space(
        &self,
        heap: &Heap,
        is_for_learning: bool,
        alarm: &Alarm,
    ) -> Result<Option<Space>, Stop> {
        let mut space = Space::default();
        space.domains.is_for_learning = is_for_learning;
        let mut numbers = FxHashMap::<Var, IntVar>::default();
        for (&term, domain) in self.variables.iter().zip(&self.domains) {
            let var = space.domains.new_var();
            if space.domains.restrict(var, domain).is_err() {
                return Ok(None);
            }
            numbers.insert(term, var);
        }
        let mut resolve = |_: &mut _, term| numbers[&term];
        let mut translator = Translator::new(heap, &mut space, alarm, &mut resolve);
        let translated =
            self.constraints.iter().try_for_each(|&constraint| translator.require(constraint));
        match translated.and_then(|()| Ok(space.propagate()?)) {
            Ok(()) => Ok(Some(space)),
            Err(Untranslated::Stopped(stop)) => Err(stop),
            Err(_) if space.domains.has_overflowed => Err(Stop::OutOfMemory),
            Err(_) => Ok(None),
        }
    }
}
