//! Stopping a SAT solver's search at the time limit, a cancellation or the memory limit.

use crate::solver::Alarm;
use batsat::{Callbacks, ClauseKind, Lit, ProgressStatus, lbool};
use std::cell::Cell;

/// The solver asks before every decision, and reading the clock costs more than one.
const QUESTIONS_PER_CHECK: u32 = 32;
/// About what the solver keeps for a learnt clause, with its watches, and for each literal of it.
const CLAUSE_BYTES: usize = 48;
const LITERAL_BYTES: usize = 2 * size_of::<Lit>();

#[derive(Default)]
pub(super) struct SatLimits {
    alarm: Option<Alarm>,
    learnt_bytes: usize,
    /// The part of `learnt_bytes` that is the newest clause's.
    newest_bytes: usize,
    questions: Cell<u32>,
    /// The solver takes one yes for a restart, and stops only if the next answer is yes too.
    is_stopping: Cell<bool>,
}

impl SatLimits {
    /// For the next search.
    pub fn arm(&mut self, alarm: &Alarm) {
        self.alarm = Some(alarm.clone());
        self.is_stopping.set(false);
    }

    pub fn learnt_bytes(&self) -> usize {
        self.learnt_bytes
    }
}

fn bytes(clause: &[Lit]) -> usize {
    if clause.len() < 2 { 0 } else { CLAUSE_BYTES + clause.len() * LITERAL_BYTES }
}

impl Callbacks for SatLimits {
    fn stop(&self) -> bool {
        let questions = self.questions.replace(self.questions.get().wrapping_add(1));
        if questions.is_multiple_of(QUESTIONS_PER_CHECK)
            && self.alarm.as_ref().is_some_and(|alarm| alarm.afford(self.learnt_bytes).is_err())
        {
            self.is_stopping.set(true);
        }
        self.is_stopping.get()
    }

    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.newest_bytes = bytes(clause);
        self.learnt_bytes += self.newest_bytes;
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.learnt_bytes = self.learnt_bytes.saturating_sub(bytes(clause));
    }

    /// The solver also drops clauses that have become true, and does not say so.
    fn on_progress<F: FnOnce() -> ProgressStatus>(&mut self, status: F) {
        let ProgressStatus { n_learnt, n_learnt_lits: mean_length, .. } = status();
        let each = CLAUSE_BYTES as f64 + mean_length * LITERAL_BYTES as f64;
        self.learnt_bytes = (n_learnt as f64 * each) as usize;
    }

    /// The assumptions that a refutation needed are announced as a clause, but not kept.
    fn on_result(&mut self, result: lbool) {
        let newest = std::mem::take(&mut self.newest_bytes);
        if result == lbool::FALSE {
            self.learnt_bytes = self.learnt_bytes.saturating_sub(newest);
        }
    }
}
