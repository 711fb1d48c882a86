//! Leaving a clause in the middle, for the solver or a builtin, and coming back to it.

use super::code::{Address, Code, Operand, Reg};
use super::{Machine, PredId};
use crate::solver::{Progress, Stop};
use crate::term::{Cell, atom};

impl Machine {
    #[inline(always)]
    pub(super) fn branch_in_solver(&mut self, first: Cell, other: Cell) {
        self.registers[Reg(0)] = other;
        self.push_choice(Address::SOLVE, 1);
        self.registers[Reg(0)] = first;
    }

    #[cold]
    #[inline(never)]
    pub(super) fn wake_in_clause(&mut self, code: &Code, at: Address) -> Result<Address, Stop> {
        self.neck();
        self.wake(at, |machine| machine.keep_live(code, at))
    }

    #[inline(never)]
    pub(super) fn wake_before_call(&mut self) -> Result<Address, Stop> {
        let arity = self.program[self.callee].functor.arity();
        self.wake(Address::ENTER, |_| arity)
    }

    /// Runs the solver, to go on at `then`. Only if it branches, or wakes a delayed goal, are the
    /// live registers saved.
    fn wake(
        &mut self,
        then: Address,
        live_registers: impl FnOnce(&mut Machine) -> usize,
    ) -> Result<Address, Stop> {
        let (first, other) = match self.solver.run(&mut self.heap, Cell::NIL)? {
            Progress::Solved if self.solver.has_due() => (Cell::NIL, None),
            Progress::Solved => return Ok(then),
            Progress::Failed => return Ok(Address::FAIL),
            Progress::Choice { first, other } => (first, Some(other)),
            Progress::Paused(agenda) => (agenda, None),
        };
        let registers = live_registers(self);
        self.suspend(registers, then);
        self.registers[Reg(0)] = first;
        if let Some(other) = other {
            self.branch_in_solver(first, other);
        }
        Ok(Address::SOLVE)
    }

    /// Calls the delayed goals that bindings have woken.
    #[cold]
    pub(super) fn call_due(&mut self) -> Address {
        let mut goals = self.solver.take_due(&self.heap);
        let last = goals.pop().unwrap_or(atom::TRUE.into());
        self.registers[Reg(0)] = self.after_posting(goals, last);
        Address::CALL_GOAL
    }

    /// Calls a predicate from an instruction that has saved nothing for a call.
    #[cold]
    #[inline(never)]
    pub(super) fn call_from_clause(
        &mut self,
        code: &Code,
        at: Address,
        callee: PredId,
        operands: &[Operand],
    ) -> Address {
        self.neck();
        let args: Vec<_> = operands.iter().map(|&operand| self.materialise(operand)).collect();
        let (registers, next) = (self.keep_live(code, at), Address(at.0 + 1));
        self.suspend(registers, next);
        self.registers.fill(&args);
        (self.callee, self.call_site) = (callee, next);
        Address::ENTER
    }

    /// Runs the first cleanup goal in the way of a cut, and then comes back to the cut.
    #[cold]
    #[inline(never)]
    pub(super) fn clean_up_in_clause(
        &mut self,
        code: &Code,
        at: Address,
        height: usize,
    ) -> Address {
        let Some(goal) = self.cut_to_cleanup(height) else { return at };
        let registers = self.keep_live(code, at);
        self.suspend(registers, at);
        self.registers[Reg(0)] = goal;
        (self.callee, self.call_site) = (self.program.known.ignore, at);
        Address::ENTER
    }

    /// Shows the collector what is live at an address. Gives the number of registers to save.
    fn keep_live(&mut self, code: &Code, at: Address) -> usize {
        let live = &code.liveness[&at];
        if live.slots.is_some() {
            self.continuation = at;
        }
        // The collector will take every saved register for a term.
        let count = live.registers.iter().map(|reg| reg.0 + 1).max().unwrap_or(0);
        for reg in (0..count).map(Reg).filter(|reg| !live.registers.contains(reg)) {
            self.registers[reg] = Cell::NIL;
        }
        count.into()
    }
}
