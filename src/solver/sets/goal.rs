//! The theory's own goals, and the names of its rules.

use crate::solver::Goal;
use crate::solver::goal::goals;
use crate::solver::rule::rules;
use crate::solver::theory::TheoryId;
use crate::term::Heap;

goals! {
    pub(super) SetGoal;

    /// See `listing`, for all three.
    Enumerate { suspension, bound }
    Divide { set, candidates, chosen }
    Sift { elements, other, common, kept, result }
    /// See `subsets`, for all three.
    Subsets { free, targets, values, chosen, below, missing, is_checked }
    Extend { state, from }
    Bind { state }
    /// See `size`, for both.
    WriteOut { suspension }
    Count { elements, distinct, size, tail }
    /// A negation to bring into solved form.
    Breach { number, term }
}

impl SetGoal {
    /// As the agenda takes it.
    #[inline]
    pub fn goal(self, heap: &mut Heap) -> Goal {
        TheoryId::Sets.goal(self.write(heap))
    }
}

rules! {
    SetRule;

    NotSet true "set" "the algebra is of sets that end in {}, and this is not one"
    Holds false "algebra" "the arguments show that it holds"
    Fails true "algebra" "the arguments show that it is false"
    Rewritten false "algebra" "it comes to simpler constraints"
    Stored false "algebra" "it waits in the store"
    Bounded false "algebra" "a closed set bounds the unknown, so each of its subsets is tried"
    Breach false "extensionality" "some element breaks the relation"
    Model false "syllogistic" "it and the constraints connected with it have a solution"
    NoModel true "syllogistic" "no placing of elements in sets satisfies both it and the constraints connected with it"
}
