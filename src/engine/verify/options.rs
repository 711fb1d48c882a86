//! What to verify, and how.

use super::Condition;
use std::fmt;
use std::num::NonZeroUsize;

/// For [`Engine::verify`](crate::Engine::verify).
#[must_use]
pub struct VerifyOptions {
    pub(super) only: Vec<String>,
    pub(super) depth: usize,
    pub(super) jobs: NonZeroUsize,
    pub(super) observer: Box<dyn FnMut(VerifyProgress)>,
}

/// How far a verification has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct VerifyProgress<'c> {
    /// How many conditions have their verdicts.
    pub done: usize,
    /// How many there are.
    pub total: usize,
    /// The first that has none yet.
    pub next: &'c Condition,
}

impl VerifyOptions {
    /// The [`depth`](VerifyOptions::depth) at first.
    pub const DEPTH: usize = 6;

    /// Every condition, on the calling thread.
    pub fn new() -> VerifyOptions {
        let (only, observer) = (Vec::new(), Box::new(|_: VerifyProgress| {}));
        VerifyOptions { only, depth: Self::DEPTH, jobs: NonZeroUsize::MIN, observer }
    }

    /// Picks the conditions of the operation, the invariant or the theorem of this name, or those of a
    /// [kind](super::ConditionKind::name). Each call adds to those picked.
    pub fn only(mut self, name: impl Into<String>) -> VerifyOptions {
        self.only.push(name.into());
        self
    }

    /// The most steps of a run that is looked for.
    pub fn depth(self, depth: usize) -> VerifyOptions {
        VerifyOptions { depth, ..self }
    }

    /// Spreads the conditions over threads, each with the engine's memory limit. The result is the same.
    pub fn jobs(self, jobs: NonZeroUsize) -> VerifyOptions {
        VerifyOptions { jobs, ..self }
    }

    /// Calls `observer`, on the calling thread, at the start and after each verdict but the last.
    pub fn on_progress(self, observer: impl FnMut(VerifyProgress) + 'static) -> VerifyOptions {
        VerifyOptions { observer: Box::new(observer), ..self }
    }
}

impl Default for VerifyOptions {
    fn default() -> VerifyOptions {
        VerifyOptions::new()
    }
}

impl fmt::Debug for VerifyOptions {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("VerifyOptions");
        fields.field("only", &self.only).field("depth", &self.depth).field("jobs", &self.jobs);
        fields.finish_non_exhaustive()
    }
}
