//! The theory's own goals, and the names of its rules.

use crate::solver::Goal;
use crate::solver::goal::goals;
use crate::solver::rule::rules;
use crate::solver::theory::{Posted, TheoryId};
use crate::term::{Cell, Heap};

goals! {
    pub(super) IntGoal;

    /// A constraint in the store, with the range of its propagators.
    Stored { term, from, to }
    /// Propagation has met a value too large to compute.
    Overflow {}
    /// See `compaction`, for both.
    Rebuild {}
    Rebuilt {}
    /// See `labelling`, for the rest.
    Label { variables, strategy, costs, learns }
    Descend { variables, strategy, cost }
    Ascend { variables, strategy, cost }
    Export {}
    Learn { variables }
}

impl IntGoal {
    /// As the agenda takes it.
    pub fn goal(self, heap: &mut Heap) -> Goal {
        resumed(self.write(heap))
    }

    pub fn of(heap: &Heap, goal: Goal) -> Option<IntGoal> {
        TheoryId::Integers.own(goal).map(|goal| IntGoal::read(heap, goal))
    }
}

pub(super) fn resumed(written: Cell) -> Goal {
    TheoryId::Integers.goal(written)
}

/// The goal that posts a constraint. The theory tells its constraints apart by their terms.
pub(crate) fn constraint(term: Cell) -> Goal {
    TheoryId::Integers.constraint(Posted { number: 0, term })
}

rules! {
    IntRule;

    Holds false "integers" "the values show that it holds"
    Fails true "integers" "the values show that it is false"
    Propagated false "propagation" "the domains are narrowed, and it waits in the store"
    Wipeout true "propagation" "it leaves some variable without a value"
    Outside true "propagation" "the domains and the constraints on them rule this value out"
    Waits false "integers" "it waits until more is known of its terms"
    Model false "arithmetic" "it and the constraints connected with it have a solution"
    NoModel true "arithmetic" "no integers satisfy both it and the constraints connected with it"
}
