//! Calling goals that are terms, and the ways in which a builtin can pass control on.

use super::body::is_connective;
use super::code::{Address, Reg};
use super::{Definition, Formal, Machine, MetaArg, Module, Outcome, PredId, Program, Thrown};
use crate::term::{Cell, Functor, atom};

/// Where a builtin that succeeded goes on.
#[derive(Clone, Copy)]
pub(super) enum Transfer {
    /// To a predicate, whose arguments are in the registers.
    Call(PredId),
    /// To the solver, whose agenda is in the first register.
    Solver,
    /// To the clauses of the predicate that has been entered.
    Clauses(Address),
}

const MAX_EXTRA_ARGS: usize = 11;

pub(super) fn define(machine: &mut Machine) {
    let mut define = |name, arity, control: fn(&mut Machine) -> Outcome| {
        let functor = Functor::new(machine.heap.atom(name), arity);
        let id = machine.program.intern(Module::SYSTEM, functor);
        machine.program.define(id, Definition::Control(control));
        if name == "call" {
            let mut meta = vec![MetaArg::Data; arity];
            meta[0] = if arity == 1 { MetaArg::Goal } else { MetaArg::Closure(arity as u8 - 1) };
            machine.program.declare_meta(id, meta.into());
        }
    };
    for extra in 0..=MAX_EXTRA_ARGS {
        define("call", 1 + extra, Machine::call);
    }
    define("$body", 3, |machine| {
        let [body, module, height] = machine.args();
        machine.run_body(body, as_module(module)?, height.as_index().max(1))
    });
    define("$opaque", 2, |machine| {
        let [body, module] = machine.args();
        machine.run_body(body, as_module(module)?, machine.choices.len())
    });
    define("$enter_catch", 1, Machine::enter_catch);
    define("$exit_catch", 0, Machine::exit_catch);
    define("$rethrow", 1, Machine::rethrow);
    define("$enter_cleanup", 1, Machine::enter_cleanup);
    define("$exit_cleanup", 1, Machine::exit_cleanup);
    define("$limit_time", 1, Machine::limit_time);
    define("$limit_inferences", 2, Machine::limit_inferences);
    define("$lift_limit", 1, Machine::lift_limit);
    define("$erase", 3, Machine::erase_by_rank);
    define("$open_bag", 0, Machine::open_bag);
    define("$add_to_bag", 1, Machine::add_to_bag);
    define("$take_from_bag", 1, Machine::take_from_bag);
    define("$tally", 0, Machine::tally);
    define("$close_tally", 1, Machine::close_tally);
    define("$close_bag", 2, Machine::close_bag);
}

fn as_module(term: Cell) -> Result<Module, Thrown> {
    term.as_atom().map(Module).ok_or_else(|| Thrown::expected("atom", term))
}

impl Machine {
    /// For a builtin to return: goes on by calling a goal, in `user` unless it names a module.
    pub fn tail_call(&mut self, goal: Cell) -> Outcome {
        self.transfer_to(self.program.known.call, &[goal])
    }

    /// For a builtin to return: goes on by giving the solver a list of its goals.
    pub fn solve(&mut self, agenda: Cell) -> Outcome {
        self.registers[Reg(0)] = agenda;
        self.transfer = Some(Transfer::Solver);
        Ok(true)
    }

    /// On backtracking, runs this builtin again with these arguments, which replace the present
    /// ones. Call it before unifying.
    pub fn retry(&mut self, args: &[Cell]) -> Result<(), Thrown> {
        self.fuel -= 1;
        if self.fuel < 0 {
            self.solver.alarm.check()?;
        }
        self.registers.fill(args);
        self.push_choice(self.native_site, args.len());
        Ok(())
    }

    pub(super) fn transfer_to(&mut self, callee: PredId, args: &[Cell]) -> Outcome {
        self.registers.fill(args);
        self.transfer = Some(Transfer::Call(callee));
        Ok(true)
    }

    /// `call/N`
    fn call(&mut self) -> Outcome {
        let extra = self.program[self.callee].functor.arity() - 1;
        let (module, goal) = Module::USER.strip(&self.heap, self.arg(0));
        let base = self.heap.functor(goal).ok_or_else(|| Thrown::expected("callable", goal))?;
        let functor = Functor::new(base.name(), (base.arity() + extra).min(Functor::MAX_ARITY));
        if !is_control(functor) {
            return self.call_predicate(module, functor, goal, extra);
        }
        let mut args: Vec<_> = self.heap.arguments(goal).collect();
        args.extend(&self.registers.first(1 + extra)[1..]);
        let goal = if extra == 0 { goal } else { self.heap.structure(functor.name(), &args) };
        let body = self.checked_body(goal)?;
        self.run_body(body, module, self.choices.len())
    }

    /// Calls with the arguments of `goal`, followed by the `extra` ones after the first register.
    #[inline(always)]
    fn call_predicate(
        &mut self,
        module: Module,
        functor: Functor,
        goal: Cell,
        extra: usize,
    ) -> Outcome {
        if functor.arity() > Program::MAX_ARITY {
            return Err(Formal::Representation("max_procedure_arity").into());
        }
        let slots = self.heap.slots(goal);
        let registers = self.registers.first_mut(functor.arity() + 1);
        match slots.len() {
            0 => (0..extra).for_each(|index| registers[index] = registers[index + 1]),
            1 => {}
            given => {
                (0..extra).rev().for_each(|index| registers[given + index] = registers[index + 1])
            }
        }
        for (register, slot) in registers.iter_mut().zip(slots) {
            *register = self.heap.word(slot);
        }
        self.transfer = Some(Transfer::Call(self.program.intern(module, functor)));
        Ok(true)
    }

    /// Runs a term that `checked_body` has passed. A cut in it keeps `height` choice points.
    pub(super) fn run_body(&mut self, body: Cell, module: Module, height: usize) -> Outcome {
        let body = self.heap.deref(body);
        let functor = self.heap.functor(body).ok_or_else(|| Thrown::expected("callable", body))?;
        if !is_control(functor) {
            return self.call_predicate(module, functor, body, 0);
        }
        let (known, context, cut) = (&self.program.known, module.0.into(), Cell::barrier(height));
        if functor.name() == atom::CUT {
            if self.heap.is_pending() {
                return self.transfer_to(known.body, &[body, context, cut]);
            }
            let and = known.and;
            if let Some(goal) = self.cut_to_cleanup(height) {
                let goal = self.heap.term("ignore", &[goal]);
                return self.transfer_to(and, &[goal, body, atom::SYSTEM.into(), cut]);
            }
            self.cut(height);
            return Ok(true);
        }
        let [first, second] = self.heap.args(body);
        let (choice, otherwise) = match functor.name() {
            atom::COMMA => {
                let [first, second] = match self.leading_run([first, second], module) {
                    Some(run) => {
                        let goals = self.heap.list(&run.goals);
                        [self.heap.term("$each", &[goals, context]), run.rest]
                    }
                    None => [first, second],
                };
                return self.transfer_to(self.program.known.and, &[first, second, context, cut]);
            }
            atom::COLON => {
                let (module, inner) = (as_module(first)?, self.checked_body(second)?);
                if second.is_var() {
                    return Err(Formal::Instantiation.into());
                }
                return self.transfer_to(self.program.known.body, &[inner, module.0.into(), cut]);
            }
            atom::SEMICOLON | atom::BAR => (first, second),
            _ => (body, atom::FAIL.into()),
        };
        for (arrow, callee) in
            [(atom::ARROW, known.if_then_else), (atom::SOFT_ARROW, known.soft_if_then_else)]
        {
            if let Some([condition, then]) = self.heap.matching(choice, arrow) {
                return self.transfer_to(callee, &[condition, then, otherwise, context, cut]);
            }
        }
        self.transfer_to(known.or, &[first, second, context, cut])
    }
}

#[inline]
fn is_control(functor: Functor) -> bool {
    is_connective(functor)
        || matches!((functor.name(), functor.arity()), (atom::CUT, 0) | (atom::COLON, 2))
}
