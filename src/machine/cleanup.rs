//! The cleanup goals of `setup_call_cleanup/3`.
//!
//! Each is kept in a choice point, and runs when that is removed. After a failure or a cut it runs
//! there and then, so that its exception goes to the right `catch/3`. An exception or the end of the
//! query first frees all that it can, so the goal is copied, and is *due* until then.

use super::code::{Address, Reg};
use super::{Machine, Module, Outcome};
use crate::term::Cell;

impl Machine {
    /// `'$enter_cleanup'(Goal)` makes the choice point.
    pub(super) fn enter_cleanup(&mut self) -> Outcome {
        self.cleanups.push(self.choices.len());
        self.push_choice(Address::CLEANUP, 1);
        Ok(true)
    }

    /// `'$exit_cleanup'(Done)` removes that choice point if it is the newest, and says so.
    pub(super) fn exit_cleanup(&mut self) -> Outcome {
        let done = self.cut_to_cleanup(self.choices.len() - 1).is_some();
        self.unify(self.arg(0), Cell::boolean(done))
    }

    #[inline(never)]
    pub(super) fn clean_up_and_fail(&mut self) -> Outcome {
        self.cleanups.pop();
        let goal = self.arg(0);
        self.suspend(0, Address::FAIL);
        self.transfer_to(self.program.known.ignore, &[goal])
    }

    /// Whether keeping only `height` choice points would remove a cleanup goal's.
    #[inline(always)]
    pub(super) fn has_cleanup_above(&self, height: usize) -> bool {
        self.cleanups.last().is_some_and(|&position| position >= height)
    }

    /// Does a cut as far as the newest cleanup goal in its way, if there is one, and gives that.
    pub(super) fn cut_to_cleanup(&mut self, height: usize) -> Option<Cell> {
        let position = self.cleanups.pop_if(|position| *position >= height)?;
        let goal = self.saved[self.choices[position].saved];
        self.cut(position);
        Some(goal)
    }

    /// Makes every cleanup goal due, with the bindings that it has now.
    pub(super) fn cut_cleanups(&mut self) {
        while let Some(goal) = self.cut_to_cleanup(0) {
            self.make_due(goal);
        }
    }

    /// Makes the cleanup goals above a height due, each as it was before its goal was called.
    pub(super) fn unwind_cleanups(&mut self, height: usize) {
        while let Some(position) = self.cleanups.pop_if(|position| *position >= height) {
            self.cut(position + 1);
            self.backtrack();
            self.make_due(self.arg(0));
        }
    }

    fn make_due(&mut self, goal: Cell) {
        let constraints = self.solver.constraints_on(&mut self.heap, goal);
        let goal = Module::USER.qualify(&mut self.heap, goal);
        let goal = self.after_posting(constraints, goal);
        self.due.push_back(self.heap.record(goal));
    }

    /// Builds the next goal that is due, between queries.
    pub fn take_due_cleanup(&mut self) -> Option<Cell> {
        self.due.pop_front().map(|goal| self.heap.load(&goal))
    }

    /// Calls the goals that are due, and gives the address to go on at. The exception that made
    /// them so is the one that counts, and theirs are dropped.
    pub(super) fn clean_up_before_recovery(&mut self) -> Address {
        if self.due.is_empty() {
            return Address::PROCEED;
        }
        let goals: Vec<_> = self.due.drain(..).map(|goal| self.heap.load(&goal)).collect();
        let goals = self.heap.list(&goals);
        let all = self.heap.term("$clean_up_quietly", &[goals]);
        self.registers[Reg(0)] = Module::SYSTEM.qualify(&mut self.heap, all);
        Address::CALL_GOAL
    }
}
