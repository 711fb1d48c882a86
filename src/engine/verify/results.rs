//! What a verification finds.

use crate::engine::{Diagnostic, Location};
use std::fmt;
use std::ops::Range;

/// The result of [`Engine::verify`](crate::Engine::verify).
#[derive(Clone, Debug)]
pub struct Verification {
    pub(super) conditions: Vec<Condition>,
    pub(super) remarks: Vec<String>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Verification {
    /// Those of the initial states, then those of each operation, then the theorems.
    pub fn conditions(&self) -> &[Condition] {
        &self.conditions
    }

    /// The worst of them.
    pub fn verdict(&self) -> ConditionVerdict {
        self.conditions.iter().map(Condition::verdict).max().unwrap_or(ConditionVerdict::Holds)
    }

    /// Sentences about the specification as a whole, whose wording may change.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }

    /// The warnings about the specification.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

/// What a [`Condition`] says.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[non_exhaustive]
pub enum ConditionKind {
    /// There is an initial state.
    Initial,
    /// Every initial state satisfies an invariant.
    Establishes,
    /// An operation can fire in some state that satisfies all the invariants.
    Feasible,
    /// From any such state, an operation leads to one that satisfies an invariant.
    Preserves,
    /// A formula cannot be false.
    Theorem,
}

impl ConditionKind {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        ["initial", "establishes", "feasible", "preserves", "theorem"][self as usize]
    }
}

/// From the best to the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub enum ConditionVerdict {
    /// It is proved.
    Holds,
    /// It is neither proved nor refuted.
    Undecided,
    /// It is refuted.
    Fails,
}

impl ConditionVerdict {
    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        ["holds", "undecided", "fails"][self as usize]
    }
}

/// Something to prove, with its verdict. It prints as what it says, such as `lend preserves only_stock`.
#[derive(Clone, Debug)]
pub struct Condition {
    pub(super) kind: ConditionKind,
    pub(super) operation: Option<String>,
    pub(super) invariant: Option<String>,
    pub(super) theorem: Option<String>,
    pub(super) location: Option<Location>,
    pub(super) verdict: ConditionVerdict,
    pub(super) counterexample: Option<Counterexample>,
    pub(super) run: Option<RunSearch>,
    pub(super) remarks: Vec<String>,
}

impl Condition {
    /// What it says.
    pub fn kind(&self) -> ConditionKind {
        self.kind
    }

    /// Whether it is so.
    pub fn verdict(&self) -> ConditionVerdict {
        self.verdict
    }

    /// The name of the operation that it is about.
    pub fn operation(&self) -> Option<&str> {
        self.operation.as_deref()
    }

    /// The name of the invariant that it is about.
    pub fn invariant(&self) -> Option<&str> {
        self.invariant.as_deref()
    }

    /// The name of the theorem that it is.
    pub fn theorem(&self) -> Option<&str> {
        self.theorem.as_deref()
    }

    /// The clause of its operation, initial state or theorem. Of several, it is the counterexample's.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }

    /// Ground values that refute it. There are none to show that a state or a step does not exist.
    pub fn counterexample(&self) -> Option<&Counterexample> {
        self.counterexample.as_ref()
    }

    /// For an operation that breaks an invariant, whether it does so in some run.
    pub fn run(&self) -> Option<&RunSearch> {
        self.run.as_ref()
    }

    /// Sentences on what the verdict rests on, or why there is none. Their wording may change.
    pub fn remarks(&self) -> &[String] {
        &self.remarks
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [operation, invariant, theorem] =
            [self.operation(), self.invariant(), self.theorem()].map(Option::unwrap_or_default);
        formatter.pad(&match self.kind {
            ConditionKind::Initial => "there is an initial state".into(),
            ConditionKind::Establishes => format!("the initial states establish {invariant}"),
            ConditionKind::Feasible => format!("{operation} is feasible"),
            ConditionKind::Preserves => format!("{operation} preserves {invariant}"),
            ConditionKind::Theorem => format!("the theorem {theorem}"),
        })
    }
}

/// Values that refute a condition, in the specification's dialect. It prints as equations.
#[derive(Clone, Debug)]
pub struct Counterexample {
    pub(super) text: String,
    pub(super) before: Option<StateText>,
    pub(super) operation: Option<String>,
    pub(super) after: Option<StateText>,
    pub(super) false_part: Option<FalsePart>,
}

impl Counterexample {
    /// The state that the operation starts from, which satisfies all the invariants.
    pub fn before(&self) -> Option<&StateText> {
        self.before.as_ref()
    }

    /// The operation, with its arguments.
    pub fn operation(&self) -> Option<&str> {
        self.operation.as_deref()
    }

    /// The state that breaks the invariant: the one after the operation, or an initial one.
    pub fn after(&self) -> Option<&StateText> {
        self.after.as_ref()
    }

    /// What is false there.
    pub fn false_part(&self) -> Option<&FalsePart> {
        self.false_part.as_ref()
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.text)
    }
}

/// A state as it is written.
#[derive(Clone, Debug)]
pub struct StateText {
    pub(super) text: String,
    pub(super) changes: Vec<Range<usize>>,
}

impl StateText {
    /// The text.
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The bytes of the parts that the operation changes, in order.
    pub fn changes(&self) -> &[Range<usize>] {
        &self.changes
    }
}

/// A goal of an invariant that is false. It prints as it is written, with its variables' values.
#[derive(Clone, Debug)]
pub struct FalsePart {
    pub(super) text: String,
    pub(super) location: Option<Location>,
}

impl FalsePart {
    /// Where it is written.
    pub fn location(&self) -> Option<&Location> {
        self.location.as_ref()
    }
}

impl fmt::Display for FalsePart {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.text)
    }
}

/// What came of looking for a run whose last step is the operation, and makes the invariant false.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum RunSearch {
    /// No other has fewer steps.
    Found {
        /// The state that it starts from.
        initial: String,
        /// At least one.
        steps: Vec<Transition>,
    },
    /// None has at most this many steps, which is the depth that was asked for.
    NoneWithin(usize),
    /// None has at most this many steps, and it is undecided whether a longer one does.
    GaveUpAfter(usize),
}

/// A step of a run.
#[derive(Clone, Debug)]
pub struct Transition {
    pub(super) operation: String,
    pub(super) state: String,
}

impl Transition {
    /// The operation, with its arguments.
    pub fn operation(&self) -> &str {
        &self.operation
    }

    /// The state that it leads to.
    pub fn state(&self) -> &str {
        &self.state
    }
}
