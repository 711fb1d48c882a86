//! The theory's own goals, and the names of its rules.

use crate::solver::Goal;
use crate::solver::goal::goals;
use crate::solver::rule::rules;
use crate::solver::theory::TheoryId;
use crate::term::Heap;

goals! {
    pub(super) FormulaGoal;

    Affirm { formula }
    /// Its exact negation.
    Deny { formula }
    /// Stores it as it is, so that all its choices are the SAT core's.
    Assume { formula }
}

impl FormulaGoal {
    /// As the agenda takes it.
    pub fn goal(self, heap: &mut Heap) -> Goal {
        TheoryId::Relations.goal(self.write(heap))
    }
}

rules! {
    RelationRule;

    NotSet true "relations" "an argument is not a set"
    NotPairs true "relations" "a relation holds something that is no pair"
    Holds false "relations" "the arguments show that it holds"
    Fails true "relations" "the arguments show that it is false"
    Rewritten false "relations" "it comes to simpler constraints"
    Stored false "relations" "it waits in the store"
    Instances false "quantifiers" "it is posted for each element that is known"
    Model false "instances" "it and the constraints connected with it have a solution, which was checked"
    NoModel true "instances" "what it and the constraints connected with it say of some elements is contradictory"
}
