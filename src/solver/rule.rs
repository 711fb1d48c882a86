//! The names of the solver's rules, for explanations.

use super::{Goal, Run};
use crate::term::{Cell, Heap, atom};

/// Is given each rule with the constraint that it is applied to, as a user would write it.
pub(crate) type Observer = Box<dyn FnMut(&mut Heap, Reason, Cell)>;

/// What an explanation says of a rule.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Reason {
    /// The paper's name and number, where it has one.
    pub name: &'static str,
    pub meaning: &'static str,
    /// Whether the rule ends its branch of the search.
    pub fails: bool,
}

/// Declares an enum of rules. A theory uses it for its own.
macro_rules! rules {
    ($rules:ident; $($rule:ident $fails:literal $name:literal $meaning:literal)*) => {
        #[derive(Clone, Copy)]
        pub(super) enum $rules { $($rule,)* }

        impl From<$rules> for $crate::solver::Reason {
            #[inline(always)]
            fn from(rule: $rules) -> Self {
                match rule {
                    $($rules::$rule => Self { name: $name, meaning: $meaning, fails: $fails },)*
                }
            }
        }
    };
}

pub(super) use rules;

rules! {
    Rule;

    Unify false "Unify (3), (6)" "the sides are unified"
    Clash true "Unify (4), (5)" "the sides clash, or one is inside the other"
    UnifySets false "Unify_sets" "each element needs a partner, or a tail to go to"
    UnifyBags false "Unify_msets (7), (8)" "the elements pair off one to one, and open tails take the rest"
    UnifyCLists false "Unify_clists" "the heads are equal, and either side may repeat its own"
    NoPartner true "Unify (5)" "some element has no partner on the other side"

    InNoElements true "in (1)" "this term has no elements"
    InHolds false "in (2)" "the element is there already"
    InElements false "in (2)" "it equals one of the elements, or is in the tail"
    InNoMatch true "in (2)" "it equals none of the elements"
    InItself true "in (3)" "a term cannot be inside its own member"
    InStored false "pre-solved form" "the membership goes into the store"
    InKernel true "tail sorts" "this variable can only be a kernel, which has no members"
    Cycle true "acyclicity" "a membership cycle: a term would be inside one of its own members"
    Inconsistent true "membership consistency" "the same term is both in and not in this variable"

    NinNoElements false "nin (1)" "this term has no elements"
    NinElements false "nin (2)" "it differs from each element, and is not in the tail"
    NinFound true "nin (2)" "it is one of the elements"
    NinItself false "nin (3)" "a term is never inside its own member"
    NinStored false "pre-solved form" "the non-membership goes into the store"

    NeqIdentical true "neq (1), (4)" "the sides are the same term"
    NeqClash false "neq (2)" "the sides can never be equal"
    NeqStored false "neq" "it waits in the store"
    NeqArguments false "neq (5), neq-List (6)" "some pair of arguments differs"
    NeqOccurs false "neq (7), (7.1), (7.2)" "a term differs from any term that it is inside"
    NeqBagsUntail false "neq-MSet (6.1)" "the common tail cancels"
    NeqBags false "neq-MSet (6.2)" "the first element is missing on the right, or the rests differ"
    NeqCLists false "neq-CList (6)" "the heads differ, or no way of going on makes the rests equal"
    NeqCListTail false "neq-CList (7.3)" "the elements differ, or the tail does not begin with them"
    NeqSets false "neq-Set (6)" "one side has an element that the other lacks, or the kernels differ"
    NeqSetTail false "neq-Set (7.3)" "some element is not in the tail"

    KernelFound false "kernel" "the tails end here"
    KernelStored false "kernel" "it waits in the store"
    KernelSort true "tail sorts" "an aggregate with elements is not a kernel"
}

impl Goal {
    /// The constraint as a user would write it, if this goal is one.
    pub(super) fn as_written(self, heap: &mut Heap) -> Option<Cell> {
        let (name, args) = match self {
            Goal::Equal { left, right } => (atom::EQUALS, [left, right]),
            Goal::Neq { left, right } => (atom::NEQ, [left, right]),
            Goal::In { element, aggregate } => (atom::IN, [element, aggregate]),
            Goal::Nin { element, aggregate } => (atom::NIN, [element, aggregate]),
            Goal::Kernel { aggregate, kernel } => (atom::KERNEL, [aggregate, kernel]),
            Goal::Constraint { term, .. } => return Some(term),
            Goal::Unequal { whole, .. } => return Goal::read(heap, whole).as_written(heap),
            _ => return None,
        };
        Some(heap.structure(name, &args))
    }
}

impl Run<'_> {
    /// Reports a rule, and gives whether its branch goes on.
    #[inline(always)]
    pub(super) fn note(&mut self, rule: impl Into<Reason> + Copy, goal: Goal) -> bool {
        if self.solver.observer.is_some() {
            self.report(rule.into(), goal);
        }
        !rule.into().fails
    }

    #[cold]
    fn report(&mut self, rule: Reason, goal: Goal) {
        if let (Some(observer), Some(term)) =
            (&mut self.solver.observer, goal.as_written(self.heap))
        {
            observer(self.heap, rule, term);
        }
    }
}
