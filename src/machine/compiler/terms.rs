//! Code that builds terms, matches them, and evaluates them.

use super::ir::{IrTerm, Test, variables_of};
use super::places::Generator;
use crate::machine::PredId;
use crate::machine::arithmetic::Operation;
use crate::machine::code::{Address, Instruction, Operand, Operands, Reg};
use crate::machine::shortcuts::Shortcut;
use crate::term::Functor;

impl Generator<'_> {
    /// A register that holds the term.
    pub fn build(&mut self, term: &IrTerm) -> Reg {
        self.build_in(term, None)
    }

    /// Builds in `wanted`, unless the term is a variable.
    pub fn build_in(&mut self, term: &IrTerm, wanted: Option<Reg>) -> Reg {
        let to = |generator: &mut Self| wanted.unwrap_or_else(|| generator.temporary());
        let (to, instruction) = match term {
            IrTerm::Variable(variable) => return self.register(*variable),
            IrTerm::Constant(constant) => {
                let to = to(self);
                (to, Instruction::PutConstant(to, *constant))
            }
            IrTerm::Ground(record) => {
                let to = to(self);
                (to, Instruction::PutRecord(to, self.code.add_record(record.clone())))
            }
            IrTerm::Aggregate(kind, args) => {
                let (element, tail, to) = (self.build(&args[0]), self.build(&args[1]), to(self));
                (to, Instruction::PutAggregate { to, kind: *kind, element, tail })
            }
            IrTerm::Compound(functor, args) => {
                let (operands, to) = (self.built_operands(args), to(self));
                match *functor {
                    Functor::LIST => (to, Instruction::PutList(to, operands)),
                    functor => (to, Instruction::PutStruct(to, operands, functor)),
                }
            }
        };
        self.code.emit(instruction);
        to
    }

    fn built_operands(&mut self, args: &[IrTerm]) -> Operands {
        // Inner terms come first, so a variable that they hold is no longer new here.
        let inner: Vec<_> =
            args.iter().map(|arg| is_nested(arg).then(|| self.build(arg))).collect();
        let operands = args.iter().zip(inner);
        let operands: Vec<_> = operands
            .map(|(arg, reg)| reg.map_or_else(|| self.operand(arg), Operand::Old))
            .collect();
        self.add_operands(&operands)
    }

    pub fn shortcut(&mut self, shortcut: Shortcut, builtin: PredId, args: &[IrTerm]) {
        // The operands are read in any order, so a variable that is written twice cannot be new.
        for (position, arg) in args.iter().enumerate() {
            if let IrTerm::Variable(variable) = *arg
                && variables_of(&args[..position]).contains(variable)
            {
                self.register(variable);
            }
        }
        let (operands, arity) = (self.built_operands(args), args.len() as u8);
        self.emit_waking(Instruction::Shortcut { shortcut, arity, operands, builtin });
        self.path.unsettled = true;
    }

    /// A nested term gets a register, for a later instruction to match.
    fn operand(&mut self, term: &IrTerm) -> Operand {
        match *term {
            IrTerm::Constant(constant) => Operand::Constant(constant),
            IrTerm::Variable(variable) if self.is_new(variable) => {
                Operand::New(self.place(variable))
            }
            IrTerm::Variable(variable) => Operand::Old(self.register(variable)),
            _ => Operand::New(self.temporary()),
        }
    }

    fn add_operands(&mut self, operands: &[Operand]) -> Operands {
        self.code.operands.extend(operands);
        Operands((self.code.operands.len() - operands.len()) as u32)
    }

    /// Unifies the term in a register with a pattern.
    pub fn unify(&mut self, reg: Reg, pattern: &IrTerm) {
        let instruction = match pattern {
            IrTerm::Variable(variable) if self.is_new(*variable) => {
                self.path.places[variable.0].register = Some(reg);
                return;
            }
            IrTerm::Constant(constant) => Instruction::GetConstant(reg, *constant),
            IrTerm::Compound(functor, args) => return self.unify_compound(reg, *functor, args),
            _ => {
                self.reserved.push(reg);
                let other = self.build(pattern);
                self.reserved.pop();
                Instruction::GetValue(reg, other)
            }
        };
        self.code.emit(instruction);
        self.path.unsettled = true;
    }

    fn unify_compound(&mut self, reg: Reg, functor: Functor, args: &[IrTerm]) {
        // The instruction reads `reg` before it writes any register, but loads run ahead of it.
        self.reserved.push(reg);
        for arg in args {
            if let IrTerm::Variable(variable) = *arg
                && !self.is_new(variable)
            {
                self.register(variable);
            }
        }
        self.reserved.pop();
        let operands: Vec<_> = args.iter().map(|arg| self.operand(arg)).collect();
        let instruction = match (functor, &operands[..]) {
            (Functor::LIST, &[Operand::New(head), Operand::New(tail)]) => {
                Instruction::GetListNewNew(reg, head, tail)
            }
            (Functor::LIST, &[Operand::Old(head), Operand::New(tail)]) => {
                Instruction::GetListOldNew(reg, head, tail)
            }
            (Functor::LIST, _) => Instruction::GetList(reg, self.add_operands(&operands)),
            _ => Instruction::GetStruct(reg, self.add_operands(&operands), functor),
        };
        self.code.emit(instruction);
        self.path.unsettled = true;
        for (arg, operand) in args.iter().zip(operands) {
            if let (true, Operand::New(inner)) = (is_nested(arg), operand) {
                self.unify(inner, arg);
            }
        }
    }

    /// `left = right`
    pub fn equate(&mut self, left: &IrTerm, right: &IrTerm) {
        for (side, other) in [(left, right), (right, left)] {
            if let IrTerm::Variable(variable) = *side
                && self.is_new(variable)
                && !other.variables().contains(variable)
            {
                let reg = self.build(other);
                return self.unify(reg, side);
            }
        }
        let (known, pattern) =
            if matches!(right, IrTerm::Variable(_)) { (right, left) } else { (left, right) };
        let reg = self.build(known);
        self.unify(reg, pattern);
    }

    /// A register that holds the expression, or its value.
    fn operand_of_arithmetic(&mut self, expression: &IrTerm) -> Reg {
        match expression {
            IrTerm::Compound(functor, _) if self.evaluator.is_function(*functor) => {
                self.evaluate(expression, Self::temporary)
            }
            _ => self.build(expression),
        }
    }

    /// Computes into the register that `target` chooses once the operands are ready.
    pub fn evaluate(&mut self, expression: &IrTerm, target: impl FnOnce(&mut Self) -> Reg) -> Reg {
        let (functor, args) = match expression {
            IrTerm::Compound(functor, args) if self.evaluator.is_function(*functor) => {
                (*functor, args)
            }
            _ => {
                let (from, to) = (self.build(expression), target(self));
                self.code.emit(Instruction::Evaluate(to, from));
                return to;
            }
        };
        let a = self.operand_of_arithmetic(&args[0]);
        let op = Operation::of(functor);
        let constant = args.get(1).and_then(small_constant).filter(|_| op.is_some());
        let b = args
            .get(1)
            .filter(|_| constant.is_none())
            .map_or(a, |arg| self.operand_of_arithmetic(arg));
        let to = target(self);
        self.code.emit(match (op, constant) {
            (Some(Operation::Add), Some(b)) => Instruction::AddConstant(to, a, b),
            (Some(Operation::Subtract), Some(b)) if b > 0 => Instruction::AddConstant(to, a, -b),
            (Some(op), Some(b)) => Instruction::OperateConstant(op, to, a, b),
            (Some(Operation::Add), None) => Instruction::Add(to, a, b),
            (Some(Operation::Subtract), None) => Instruction::Subtract(to, a, b),
            (Some(Operation::Multiply), None) => Instruction::Multiply(to, a, b),
            (Some(op), None) => Instruction::Operate(op, to, a, b),
            (None, _) => Instruction::Apply(to, [a, b], functor),
        });
        to
    }

    /// Gives the address of the instruction that fails, so that it can be made to jump instead.
    pub fn test(&mut self, test: &Test) -> Address {
        let start = self.code.here();
        let instruction = match test {
            Test::Compare(comparison, [a, b]) => {
                let a = self.operand_of_arithmetic(a);
                match small_constant(b) {
                    Some(b) => Instruction::CompareConstant(*comparison, a, b, Address::FAIL),
                    None => Instruction::Compare(
                        *comparison,
                        a,
                        self.operand_of_arithmetic(b),
                        Address::FAIL,
                    ),
                }
            }
            Test::Order(comparison, [a, b]) => {
                Instruction::Order(*comparison, self.build(a), self.build(b), Address::FAIL)
            }
            Test::Type(test, term) => Instruction::Type(*test, self.build(term), Address::FAIL),
        };
        let at = self.code.emit(instruction);
        if let Test::Compare(comparison, _) = test {
            self.code.comparisons.push((start..self.code.here(), *comparison));
        }
        at
    }

    /// A test that passes if the sides of an equation might unify. It is made only if that takes no
    /// new variable or term.
    pub fn agreement(&mut self, sides: &[IrTerm; 2]) -> Option<Address> {
        let (variable, other) = match sides {
            [IrTerm::Variable(variable), other] | [other, IrTerm::Variable(variable)] => {
                (*variable, other)
            }
            _ => return None,
        };
        let reg = (!self.is_new(variable)).then(|| self.register(variable))?;
        let instruction = match *other {
            IrTerm::Variable(other) if !self.is_new(other) => {
                Instruction::Agree(reg, self.register(other), Address::FAIL)
            }
            IrTerm::Constant(key) => Instruction::AgreeWith(reg, key, Address::FAIL),
            IrTerm::Compound(functor, _) => {
                Instruction::AgreeWith(reg, functor.header(), Address::FAIL)
            }
            _ => return None,
        };
        Some(self.code.emit(instruction))
    }
}

pub(super) fn is_nested(term: &IrTerm) -> bool {
    !matches!(term, IrTerm::Variable(_) | IrTerm::Constant(_))
}

fn small_constant(term: &IrTerm) -> Option<i32> {
    let IrTerm::Constant(constant) = term else { return None };
    constant.as_int()?.try_into().ok()
}
