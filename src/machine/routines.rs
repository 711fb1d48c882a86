//! The instructions that are no part of a clause: builtins, stored clauses and the solver.
//!
//! They are kept out of the instruction loop, so that its state can stay in processor registers.

use super::code::{Address, Code, Instruction, Reg};
use super::control::Transfer;
use super::{Builtins, Machine, Outcome, Thrown};
use crate::solver::{Progress, Stop};

/// Why the instruction loop gave up control.
pub(super) enum Exit {
    Answer,
    Exhausted,
    /// The callee has no code yet.
    Link,
    /// The limits are due to be checked. This many registers are live.
    Poll {
        registers: usize,
        then: Address,
    },
    Raised(Thrown),
}

impl From<Stop> for Exit {
    fn from(stop: Stop) -> Exit {
        Exit::Raised(stop.into())
    }
}

impl Machine {
    /// Runs the instruction at an address, and gives the address to go on at.
    #[inline(never)]
    pub(super) fn routine(
        &mut self,
        code: &Code,
        builtins: &mut dyn Builtins,
        at: Address,
    ) -> Result<Address, Exit> {
        use Instruction::*;
        let outcome = match code.instructions[at.0 as usize] {
            Native(native) => {
                self.native_site = at;
                let outcome = builtins.call(self, native);
                // One builtin can build more than a thousand clauses do.
                if self.gc.is_due(&self.heap) {
                    self.refuel(0);
                }
                outcome
            }
            Control(control) => control(self),
            Clauses(predicate) => self.call_stored(predicate),
            NextClause => self.next_clause(),
            Interpret(clause, module) => self.interpret(&code.records[clause as usize], module),
            CallGoal => self.tail_call(self.registers[Reg(0)]),
            Cleanup => self.clean_up_and_fail(),
            Tabled(predicate, clauses) => self.call_tabled(code, predicate, clauses),
            Tabling(routine) => routine(self, code),
            Solve => return self.run_solver(),
            Resume => return Ok(self.resume()),
            Enter => return self.enter_when_ready(),
            Poll => return Err(Exit::Poll { registers: 0, then: Address::PROCEED }),
            Link => return Err(Exit::Link),
            Answer => return Err(Exit::Answer),
            Exhausted => return Err(Exit::Exhausted),
            _ => unreachable!("the instruction loop runs the rest"),
        };
        self.after_builtin(outcome)
    }

    #[inline(always)]
    fn after_builtin(&mut self, outcome: Outcome) -> Result<Address, Exit> {
        let transfer = self.transfer.take();
        Ok(match (outcome.map_err(Exit::Raised)?, transfer) {
            (false, _) => Address::FAIL,
            (true, None) => self.proceed(),
            (true, Some(Transfer::Solver)) => Address::SOLVE,
            (true, Some(Transfer::Call(callee))) => self.enter(callee),
            (true, Some(Transfer::Clauses(entry))) => entry,
        })
    }

    /// Does what `enter` found must come before the call.
    fn enter_when_ready(&mut self) -> Result<Address, Exit> {
        if self.heap.is_pending() {
            return Ok(self.wake_before_call()?);
        }
        if self.fuel < 0 {
            let registers = self.program[self.callee].functor.arity();
            return Err(Exit::Poll { registers, then: Address::ENTER });
        }
        self.barrier = self.choices.len();
        Ok(self.program.entry(self.callee))
    }

    /// The agenda is in the first register.
    fn run_solver(&mut self) -> Result<Address, Exit> {
        loop {
            match self.solver.run(&mut self.heap, self.registers[Reg(0)])? {
                Progress::Solved if self.solver.has_due() => return Ok(self.call_due()),
                Progress::Solved => return Ok(self.continuation),
                Progress::Failed => return Ok(Address::FAIL),
                Progress::Choice { first, other } => self.branch_in_solver(first, other),
                Progress::Paused(agenda) => {
                    self.registers[Reg(0)] = agenda;
                    return Err(Exit::Poll { registers: 1, then: Address::SOLVE });
                }
            }
        }
    }
}
