//! Running a query from answer to answer, and the work between two stretches of instructions.

use super::code::{Address, Reg};
use super::routines::Exit;
use super::{Builtins, Machine, Thrown};
use crate::solver::{Progress, Satisfiability, Stop, Store};
use crate::term::{Cell, Record};

/// Calls between two checks of the limits.
const FUEL: i64 = 2048;

/// How a query ends, other than by running out of answers.
#[derive(Debug)]
pub(crate) enum Ended {
    Uncaught(Record),
    Halted(i32),
    Stopped(Stop),
}

impl Machine {
    /// Begins a query, in `user` unless it names a module. Only one can be open at a time.
    ///
    /// The terms built before this never move, so the caller can read the goal's variables after
    /// each answer. `close_query` frees them.
    pub fn open_query(&mut self, goal: Cell) {
        self.origin = None;
        (self.frame, self.protected, self.continuation) = (0, 0, Address::ANSWER);
        self.call_site = Address::ANSWER;
        self.push_choice(Address::EXHAUSTED, 0);
        self.registers[Reg(0)] = goal;
        self.push_choice(Address::CALL_GOAL, 1);
    }

    /// Runs to the next answer, if there is one. After an `Err`, only `close_query` may follow.
    pub fn next_answer(&mut self, builtins: &mut dyn Builtins) -> Result<bool, Ended> {
        let mut next = Address::FAIL;
        loop {
            let code = std::mem::take(&mut self.code);
            let exit = self.execute(&code, builtins, next);
            self.code = code;
            let step = match exit {
                Exit::Answer => return Ok(true),
                Exit::Exhausted => return Ok(false),
                Exit::Link => self.link(builtins),
                Exit::Poll { registers, then } => self.poll(registers, then),
                Exit::Raised(exception) => Err(exception),
            };
            next = step.or_else(|exception| self.throw(exception))?;
        }
    }

    /// `next_answer`, but past those whose store turns out to have no solution.
    pub fn next_verdict(&mut self, builtins: &mut dyn Builtins) -> Result<Satisfiability, Ended> {
        while self.next_answer(builtins)? {
            match self.solver.satisfiability(&mut self.heap).map_err(Ended::Stopped)? {
                Satisfiability::Unsatisfiable => {}
                verdict => return Ok(verdict),
            }
        }
        Ok(Satisfiability::Unsatisfiable)
    }

    /// Whether the query is known to have no more answers.
    pub fn is_last_answer(&self) -> bool {
        self.has_no_alternative_above(0)
    }

    /// Whether backtracking would find nothing to try after the choice point at this position.
    pub(super) fn has_no_alternative_above(&self, position: usize) -> bool {
        let mut later = self.choices.iter().skip(position.saturating_add(1));
        later.all(|choice| matches!(choice.alternative, Address::FAIL | Address::CATCH))
    }

    /// After an answer, and in place of its bindings, rules out the newest choices as far as they are
    /// the solver's and soon fail. The solver has no side effects, so nothing can tell.
    pub fn look_ahead(&mut self) -> Result<(), Ended> {
        const EFFORT: usize = 1024;
        for _ in 0..EFFORT {
            match self.choices.last().map(|choice| choice.alternative) {
                Some(Address::SOLVE | Address::FAIL | Address::CATCH) => {}
                _ => break,
            }
            if self.backtrack() != Address::SOLVE {
                continue;
            }
            let step = self.solver.run_briefly(&mut self.heap, self.registers[Reg(0)]);
            let mut keep = |agenda| {
                self.registers[Reg(0)] = agenda;
                self.push_choice(Address::SOLVE, 1);
            };
            match step.map_err(Ended::Stopped)? {
                Progress::Failed => {}
                Progress::Choice { first, other } => [other, first].into_iter().for_each(keep),
                Progress::Paused(agenda) => keep(agenda),
                Progress::Solved => {
                    keep(Cell::NIL);
                    break;
                }
            }
        }
        Ok(())
    }

    /// Whether nothing has been built or opened since `close_query`, and no cleanup goal is due.
    pub fn is_at_rest(&self) -> bool {
        self.heap.height() == self.rest.height() && self.choices.is_empty() && self.due.is_empty()
    }

    /// Frees all that the query built. The cleanup goals that it owes become due.
    pub fn close_query(&mut self) {
        self.abandon_tables(0);
        self.cut_cleanups();
        self.cut(0);
        self.drop_retired_tables();
        self.lift_limits_above(0);
        self.solver.end_trial();
        (self.shallow, self.search, self.frame, self.protected) = (None, None, 0, 0);
        self.bags.clear();
        self.heap.roll_back(self.rest);
        self.heap.protect(self.rest);
        self.heap.discard_above(self.rest);
        self.solver.restore(Store::default());
        self.solver.shrink();
        self.release_memory();
    }

    fn poll(&mut self, registers: usize, then: Address) -> Result<Address, Thrown> {
        self.refuel(FUEL);
        self.solver.alarm.check()?;
        self.check_inferences()?;
        if std::mem::take(&mut self.compile_due) {
            self.compile_user_predicates();
        }
        self.manage_memory(registers)?;
        Ok(then)
    }
}
