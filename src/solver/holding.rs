//! Holding back the theories' choices: to the end of a run of constraints, or under `satisfy/1`.
//!
//! Meanwhile a constraint that would make choices is stored, and so decided with the others. A run
//! with no solution fails before any choice is made, and the choices of any other are pruned by all
//! of it. `Goal::Force` ends the wait, and ending it early costs only time.

use super::store::Suspension;
use super::{Goal, Rigour, Run, Solver, Verdict};
use crate::term::Cell;

impl Solver {
    pub fn hold(&mut self) {
        if self.store.held().is_none() {
            self.store.maps().held = Some(Cell::NIL);
        }
    }
}

impl Run<'_> {
    /// Whether a theory may make choices now. A condition on trial has to, in order to commit, and a
    /// decision leaves them all to the SAT core.
    pub(super) fn may_list(&self) -> bool {
        self.mode.rigour == Rigour::EachStep
            && (self.solver.store.held().is_none()
                || self.mode.is_nested
                || self.solver.is_on_trial())
    }

    /// Has a stored constraint posted again when the wait ends.
    pub(super) fn hold_back(&mut self, suspension: Suspension) {
        if let Some(held) = &mut self.solver.store.maps().held {
            *held = suspension.onto(self.heap, *held);
        }
    }

    /// Ends the wait, and puts what was held back on the agenda, the oldest first.
    pub(super) fn release(&mut self) {
        let Some(held) = self.solver.store.held() else { return };
        self.solver.store.maps().held = None;
        for suspension in Suspension::all(self.heap, held).collect::<Vec<_>>() {
            self.push(Goal::Repost { suspension: suspension.0 });
        }
    }

    /// Posts a stored constraint afresh, unless something has woken it since.
    pub(super) fn repost(&mut self, suspension: Cell) -> Verdict {
        let suspension = Suspension(suspension);
        if suspension.is_live(self.heap) {
            suspension.retire(self.heap);
            self.push_written(suspension.term(self.heap));
        }
        Verdict::Holds
    }
}
