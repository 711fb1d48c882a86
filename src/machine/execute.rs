//! The instruction loop.

use super::arithmetic::{Comparison, Operation};
use super::code::{Address, Code, Instruction, Operand, Reg, Return, Slot, TypeTest};
use super::routines::Exit;
use super::{Builtins, Machine, Module, PredId, Thrown};
use crate::term::{Cell, Sort, Tag};

impl Machine {
    pub(super) fn execute(
        &mut self,
        code: &Code,
        builtins: &mut dyn Builtins,
        start: Address,
    ) -> Exit {
        use Instruction::*;
        let instructions = &code.instructions[..];
        let mut ahead = instructions[start.0 as usize..].iter();
        // The address of the next instruction.
        macro_rules! here {
            () => {
                Address((instructions.len() - ahead.len()) as u32)
            };
        }
        macro_rules! this {
            () => {
                Address(here!().0 - 1)
            };
        }
        macro_rules! go {
            ($to:expr) => {{
                ahead = instructions[$to.0 as usize..].iter();
                continue;
            }};
        }
        // Gives the value of a step of arithmetic, which may raise an error.
        macro_rules! attempt {
            ($step:expr) => {
                match $step {
                    Ok(value) => value,
                    Err(exception) => return self.raised_at(code, here!(), exception),
                }
            };
        }
        macro_rules! operate {
            ($op:expr, $to:expr, $a:expr, $b:expr) => {{
                let value = attempt!(self.operate($op, self.value($a), $b));
                self.set($to, value)
            }};
        }
        // Goes on, jumps or fails.
        macro_rules! test {
            ($holds:expr, $otherwise:expr) => {
                $holds || $otherwise != Address::FAIL && go!($otherwise)
            };
        }

        while let Some(instruction) = ahead.next() {
            let succeeded = match *instruction {
                Move(to, from) => self.copy([(to, from)]),
                Move2(moves) => self.copy(moves),
                Move3(moves) => self.copy(moves),
                Load(reg, slot) => self.load([(reg, slot)]),
                Load2(moves) => self.load(moves),
                Load3(moves) => self.load(moves),
                Store(reg, slot) => self.store([(reg, slot)]),
                Store2(moves) => self.store(moves),
                Store3(moves) => self.store(moves),
                Allocate(slots) => {
                    self.allocate(slots.into());
                    true
                }
                AllocateStore(slots, moves) => {
                    self.allocate(slots.into());
                    self.store(moves)
                }

                PutVar(to) => {
                    let var = self.heap.new_var();
                    self.set(to, var)
                }
                PutConstant(to, constant) => self.set(to, constant),
                PutRecord(to, record) => {
                    let term = self.heap.load(&code.records[record as usize]);
                    self.set(to, term)
                }
                PutList(to, operands) => {
                    let list = self.put_list(code.pair(operands));
                    self.set(to, list)
                }
                PutStruct(to, operands, functor) => {
                    let term = self.put_struct(functor, code.operands(operands, functor.arity()));
                    self.set(to, term)
                }
                PutAggregate { to, kind, element, tail } => {
                    let term = self.heap.with(kind, self.registers[element], self.registers[tail]);
                    self.set(to, term)
                }

                GetConstant(reg, constant) => self.get_constant(self.registers[reg], constant),
                GetValue(a, b) => self.heap.unify(self.registers[a], self.registers[b]),
                GetList(reg, operands) => self.get_list(reg, code.pair(operands)),
                GetListNewNew(reg, head, tail) => {
                    self.get_list(reg, [Operand::New(head), Operand::New(tail)])
                }
                GetListOldNew(reg, head, tail) => {
                    self.get_list(reg, [Operand::Old(head), Operand::New(tail)])
                }
                GetStruct(reg, operands, functor) => {
                    self.get_struct(reg, functor, code.operands(operands, functor.arity()))
                }
                Restrict(reg, kind) => self.heap.restrict(self.registers[reg], Sort::tail_of(kind)),
                Wake | NeckCut if self.heap.is_pending() => {
                    match self.wake_in_clause(code, this!()) {
                        Ok(to) => go!(to),
                        Err(stop) => return stop.into(),
                    }
                }
                Wake => true,
                Shortcut { shortcut, arity, operands, builtin } => {
                    let operands = code.operands(operands, arity.into());
                    match self.shortcut(shortcut, operands) {
                        Some(holds) => holds,
                        None => go!(self.call_from_clause(code, this!(), builtin, operands)),
                    }
                }

                Evaluate(to, from) => {
                    let value = attempt!(self.evaluate(self.value(from)));
                    self.set(to, value)
                }
                AddConstant(to, a, b) => operate!(Operation::Add, to, a, Cell::int(b.into())),
                Add(to, a, b) => operate!(Operation::Add, to, a, self.value(b)),
                Subtract(to, a, b) => operate!(Operation::Subtract, to, a, self.value(b)),
                Multiply(to, a, b) => operate!(Operation::Multiply, to, a, self.value(b)),
                Operate(op, to, a, b) => operate!(op, to, a, self.value(b)),
                OperateConstant(op, to, a, b) => operate!(op, to, a, Cell::int(b.into())),
                Apply(to, [a, b], functor) => {
                    let value = attempt!(self.apply(functor, [self.value(a), self.value(b)]));
                    self.set(to, value)
                }
                Compare(comparison, a, b, otherwise) => {
                    test!(
                        attempt!(self.compare(comparison, self.value(a), self.value(b))),
                        otherwise
                    )
                }
                CompareConstant(comparison, a, b, otherwise) => {
                    let b = Cell::int(b.into());
                    test!(attempt!(self.compare(comparison, self.value(a), b)), otherwise)
                }
                Order(comparison, a, b, otherwise) => {
                    test!(self.in_order(comparison, self.value(a), self.value(b)), otherwise)
                }
                Type(test, reg, otherwise) => {
                    test!(self.has_type(test, self.value(reg)), otherwise)
                }
                Agree(a, b, otherwise) => {
                    test!(self.key(b).is_none_or(|key| self.agrees(a, key)), otherwise)
                }
                AgreeWith(reg, key, otherwise) => test!(self.agrees(reg, key), otherwise),

                Call(callee, to) => {
                    match to {
                        Return::Here => self.continuation = here!(),
                        Return::Caller => {}
                        Return::CallerOfFrame => self.deallocate(),
                    }
                    self.call_site = here!();
                    let entry = self.enter(callee);
                    go!(self.select(code, entry))
                }
                Proceed => go!(self.proceed()),
                DeallocateProceed => {
                    self.deallocate();
                    go!(self.proceed())
                }
                Jump(to) => go!(to),
                Fail => false,

                Switch(..) | SwitchList { .. } | Try { .. } => {
                    go!(self.select(code, this!()))
                }
                Neck => {
                    self.neck();
                    true
                }
                NeckCut => {
                    self.shallow = None;
                    self.cut(self.barrier);
                    true
                }

                GetBarrier(to) => self.set(to, Cell::barrier(self.barrier)),
                GetChoice(to) => self.set(to, Cell::condition(self.choices.len())),
                Branch(alternative) => {
                    // The frame has the real continuation. This one tells the collector what is live.
                    self.continuation = this!();
                    self.push_choice(alternative, 0);
                    true
                }
                Cut(height) => {
                    let height = self.registers[height].as_index();
                    if self.has_cleanup_above(height) {
                        go!(self.clean_up_in_clause(code, this!(), height))
                    }
                    self.cut(height);
                    true
                }
                SoftCut(position) => {
                    self.soft_cut(self.registers[position].as_index());
                    true
                }

                Qualify(reg, module) => {
                    let goal = module.qualify(&mut self.heap, self.registers[reg]);
                    self.set(reg, goal)
                }
                Native(_) | Control(_) | Clauses(_) | NextClause | Interpret(..) | CallGoal
                | Cleanup | Solve | Resume | Enter | Poll | Link | Answer | Exhausted
                | Tabled(..) | Tabling(_) => match self.routine(code, builtins, this!()) {
                    Ok(Address::FAIL) => false,
                    Ok(to) => go!(to),
                    Err(exit) => return exit,
                },
            };
            if !succeeded {
                let alternative = self.backtrack();
                go!(self.select(code, alternative))
            }
        }
        unreachable!("the code of a clause ends in a call or a return")
    }

    /// Where a call goes. Its arguments are in the registers.
    #[inline(always)]
    pub(super) fn enter(&mut self, callee: PredId) -> Address {
        self.callee = callee;
        self.fuel -= 1;
        if self.fuel < 0 || self.heap.is_pending() {
            return Address::ENTER;
        }
        self.barrier = self.choices.len();
        self.program.entry(callee)
    }

    /// Where a predicate that has succeeded goes.
    #[inline(always)]
    pub(super) fn proceed(&mut self) -> Address {
        if self.heap.is_pending() {
            self.registers[Reg(0)] = Cell::NIL;
            Address::SOLVE
        } else if self.fuel < 0 {
            // A recursion can do all its work on the way back, where it makes no call.
            Address::POLL
        } else {
            self.continuation
        }
    }

    #[inline(always)]
    fn set(&mut self, reg: Reg, value: Cell) -> bool {
        self.registers[reg] = value;
        true
    }

    #[inline(always)]
    fn load<const N: usize>(&mut self, moves: [(Reg, Slot); N]) -> bool {
        for (reg, slot) in moves {
            self.registers[reg] = *self.slot(slot);
        }
        true
    }

    #[inline(always)]
    fn store<const N: usize>(&mut self, moves: [(Reg, Slot); N]) -> bool {
        for (reg, slot) in moves {
            *self.slot(slot) = self.registers[reg];
        }
        true
    }

    #[inline(always)]
    fn copy<const N: usize>(&mut self, moves: [(Reg, Reg); N]) -> bool {
        for (to, from) in moves {
            self.registers[to] = self.registers[from];
        }
        true
    }

    #[inline(always)]
    fn has_type(&self, test: TypeTest, term: Cell) -> bool {
        match test {
            TypeTest::Var => term.is_var(),
            TypeTest::NonVar => !term.is_var(),
            TypeTest::Atom => term.is(Tag::Atom),
            TypeTest::Number => self.heap.is_integer(term) || self.heap.is_float(term),
            TypeTest::Integer => self.heap.is_integer(term),
            TypeTest::Float => self.heap.is_float(term),
            TypeTest::Atomic => !term.is_var() && !term.is_compound(),
            TypeTest::Compound => term.is_compound(),
            TypeTest::Callable => matches!(term.tag(), Tag::Atom | Tag::Struct | Tag::List),
        }
    }

    #[inline(always)]
    fn key(&self, reg: Reg) -> Option<Cell> {
        super::clauses::key(self.value(reg), |address| self.heap.word(address))
    }

    #[inline(always)]
    fn agrees(&self, reg: Reg, key: Cell) -> bool {
        self.key(reg).is_none_or(|own| own == key)
    }

    #[inline(always)]
    fn in_order(&mut self, comparison: Comparison, a: Cell, b: Cell) -> bool {
        match comparison {
            Comparison::EQUAL => self.heap.identical(a, b),
            Comparison::DIFFERENT => !self.heap.identical(a, b),
            _ => comparison.accepts(self.heap.compare(a, b)),
        }
    }

    /// An error of inline arithmetic belongs to its predicate, and to the clause that holds it.
    #[cold]
    fn raised_at(&mut self, code: &Code, site: Address, exception: Thrown) -> Exit {
        self.call_site = site;
        self.callee = self.program.intern(Module::SYSTEM, code.arithmetic_at(site));
        Exit::Raised(exception)
    }
}
