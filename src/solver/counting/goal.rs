//! The theory's own goals, and the names of its rules.

use crate::solver::Goal;
use crate::solver::goal::goals;
use crate::solver::rule::rules;
use crate::solver::theory::TheoryId;
use crate::term::Heap;

goals! {
    pub(super) CountGoal;

    /// See `writing_out`, for both.
    Expand { suspension }
    Close { aggregate }
    /// See `bounds`.
    Narrow { aggregate }
}

impl CountGoal {
    /// As the agenda takes it.
    pub fn goal(self, heap: &mut Heap) -> Goal {
        TheoryId::Counting.goal(self.write(heap))
    }
}

rules! {
    CountRule;

    WrongSort true "counting" "an argument is not the set, the bag or the integer that it must be"
    Holds false "counting" "the arguments show that it holds"
    Fails true "counting" "the arguments show that it is false"
    Rewritten false "counting" "it comes to simpler constraints"
    Stored false "counting" "it waits in the store"
    Model false "regions" "it and the constraints connected with it have a solution"
    NoModel true "regions" "no numbers of elements satisfy both it and the constraints connected with it"
}
