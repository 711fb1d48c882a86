//! Holding back the listing of solutions while a run of constraints is posted.
//!
//! Meanwhile a constraint that would make choices is stored, and so decided with the others. A run
//! with no solution fails before any choice is made, and the choices of any other are pruned by all
//! of it. Ending a run early costs only time.

use super::Level;
use super::relation::{Constraint, Relation};
use crate::solver::satisfy::Stage;
use crate::solver::store::Suspension;
use crate::solver::{Goal, Run, Solver, Verdict};
use crate::term::{Cell, Heap};

impl Solver {
    pub fn is_holding(&self) -> bool {
        self.store.0.as_ref().is_some_and(|maps| maps.held.is_some())
    }

    /// Starts a run, unless one is open or `satisfy/1` is in charge of the choices.
    pub fn hold(&mut self) {
        let maps = self.store.maps();
        if matches!(maps.stage, Stage::Idle) {
            maps.held.get_or_insert(Cell::NIL);
        }
    }

    /// Ends the run. Gives the goal that lists its solutions, and the `size/2` constraints that are
    /// then still to be written out.
    pub fn release(&mut self, heap: &mut Heap) -> (Goal, Cell) {
        let held = self.store.maps().held.take().unwrap_or(Cell::NIL);
        let (mut goals, mut sizes) = (Vec::new(), Vec::new());
        for suspension in Suspension::all(heap, held) {
            let Goal::Algebra { constraint } = suspension.goal(heap) else { continue };
            match Constraint::read(heap, constraint).relation {
                Relation::Size(_) => sizes.push(constraint),
                _ => goals.push(Goal::Repost { suspension: suspension.0 }),
            }
        }
        sizes.reverse();
        (self.on(heap).conjunction(goals.into_iter().rev()), heap.list(&sizes))
    }
}

impl Run<'_> {
    /// A decision lists nothing either: it leaves the choices to the SAT solver.
    pub(super) fn may_list(&self) -> bool {
        self.solver.level == Level::Program && !self.solver.is_holding()
    }

    pub(super) fn hold_back(&mut self, suspension: Suspension) {
        if let Some(held) = &mut self.solver.store.maps().held {
            *held = suspension.onto(self.heap, *held);
        }
    }

    /// Posts a stored constraint afresh, unless something has woken it since.
    pub(in crate::solver) fn repost(&mut self, suspension: Cell) -> Verdict {
        let suspension = Suspension(suspension);
        if suspension.is_live(self.heap) {
            suspension.retire(self.heap);
            self.push_written(suspension.term(self.heap));
        }
        Verdict::Holds
    }
}
