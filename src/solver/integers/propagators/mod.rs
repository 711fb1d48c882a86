//! The propagators that constraints are translated into.
//!
//! Each may prune only values that are in none of its solutions, and must fail if its variables are
//! all fixed and it does not hold. While a search learns, one either gives every change a reason
//! with `because`, or is asked for it later by `explain`.

mod cardinality;
mod cumulative;
mod disjunctive;
mod distinct;
mod element;
mod function;
mod graph;
mod linear;
mod logic;
mod narrow_function;
mod offset;
mod table;
mod tour;
mod value_graph;
mod wide_linear;

pub(super) use cardinality::Cardinality;
pub(super) use cumulative::{Cumulative, Task};
pub(super) use disjunctive::Disjunctive;
pub(super) use distinct::{Distinct, HallSets};
pub(super) use element::Lookup;
pub(super) use function::Application;
pub(super) use linear::{Linear, LinearRelation};
pub(super) use logic::{Disjunction, Equivalence, Inclusion};
pub(super) use offset::{Apart, Offset};
pub(super) use table::{Extension, Tuples};
pub(super) use tour::Tour;
pub(super) use wide_linear::WideLinear;

use super::space::{Atomic, EventId, IntDomains, IntVar, Log, PropagatorId, Trigger, Wipeout};

/// How a propagator stands after a run.
#[derive(Clone, Copy)]
pub(super) enum Status {
    /// It runs again if it has changed anything.
    Active,
    /// Running it again would change nothing.
    Stable,
    /// Every choice of values from the domains satisfies it.
    Entailed,
    /// `simplified` gives one that does the same more cheaply, or better. Never while a search learns.
    Simplifiable,
}

pub(super) type Propagated = Result<Status, Wipeout>;

trait Filter {
    /// It waits until all the others have finished.
    const IS_COSTLY: bool = false;
    const TRIGGER: Trigger;

    fn each_variable(&self, visit: impl FnMut(IntVar));

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated;

    fn subscribe(&self, id: PropagatorId, domains: &mut IntDomains) {
        self.each_variable(|var| domains.watch(var, Self::TRIGGER, id));
    }

    /// Gives facts from before an event which imply `implied`, or else failure.
    fn explain(
        &self,
        log: &Log,
        event: EventId,
        _implied: Option<Atomic>,
        facts: &mut Vec<Atomic>,
    ) {
        let with_holes = matches!(Self::TRIGGER, Trigger::Any);
        self.each_variable(|var| log.describe(var, event, with_holes, facts));
    }

    /// What it holds outside itself.
    fn bytes(&self) -> usize {
        let mut bytes = 0;
        self.each_variable(|_| bytes += 32);
        bytes
    }
}

macro_rules! propagators {
    ($($kind:ident)*) => {
        pub(super) enum IntPropagator { $($kind($kind),)* }

        $(impl From<$kind> for IntPropagator {
            fn from(propagator: $kind) -> Self {
                IntPropagator::$kind(propagator)
            }
        })*

        impl IntPropagator {
            pub fn is_costly(&self) -> bool {
                match self { $(Self::$kind(_) => $kind::IS_COSTLY,)* }
            }

            pub fn variables(&self) -> Vec<IntVar> {
                let mut all = Vec::new();
                match self { $(Self::$kind(it) => it.each_variable(|var| all.push(var)),)* }
                all
            }

            #[inline(always)]
            pub fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
                match self { $(Self::$kind(it) => it.propagate(domains),)* }
            }

            pub fn subscribe(&self, id: PropagatorId, domains: &mut IntDomains) {
                match self { $(Self::$kind(it) => it.subscribe(id, domains),)* }
            }

            pub fn explain(
                &self,
                log: &Log,
                event: EventId,
                implied: Option<Atomic>,
                facts: &mut Vec<Atomic>,
            ) {
                match self { $(Self::$kind(it) => it.explain(log, event, implied, facts),)* }
            }

            pub fn bytes(&self) -> usize {
                match self { $(Self::$kind(it) => it.bytes(),)* }
            }
        }
    };
}

propagators! {
    Linear WideLinear Offset Apart Application Disjunction Equivalence Inclusion
    Distinct HallSets Cardinality Lookup Extension Tour Cumulative Disjunctive
}

impl IntPropagator {
    /// What replaces one that has said it is `Simplifiable`.
    pub fn simplified(&self, domains: &IntDomains) -> IntPropagator {
        match self {
            Self::Linear(it) => it.as_offset(domains).into(),
            Self::WideLinear(it) => it.narrowed(),
            Self::Lookup(it) => it.as_offset(domains).into(),
            _ => unreachable!("no other says so"),
        }
    }

    /// Whether it has done all its work, though it has not retired.
    pub fn is_settled(&self, domains: &IntDomains) -> bool {
        match self {
            Self::Apart(Apart { x, y, .. }) => domains.is_fixed(*x) || domains.is_fixed(*y),
            _ => self.variables().into_iter().all(|var| domains.is_fixed(var)),
        }
    }
}
