//! The arithmetic instructions: on small integers directly, and otherwise through the evaluator.

use super::compare;
use crate::machine::{Exception, Formal, Machine};
use crate::term::{Atom, Cell, Functor, Heap, Number, atom};
use std::cmp::Ordering;

/// The orderings that a comparison accepts, a bit each.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::machine) struct Comparison(u8);

impl Comparison {
    pub const EQUAL: Comparison = Comparison(0b010);
    pub const DIFFERENT: Comparison = Comparison(0b101);

    pub fn numeric(name: Atom) -> Option<Comparison> {
        use atom::*;
        Self::among([LESS, SAME_VALUE, AT_MOST, GREATER, OTHER_VALUE, AT_LEAST], name)
    }

    pub fn standard(name: Atom) -> Option<Comparison> {
        use atom::*;
        Self::among([BEFORE, IDENTICAL, NOT_AFTER, AFTER, NOT_IDENTICAL, NOT_BEFORE], name)
    }

    /// The names are in the order of their bit patterns.
    fn among(names: [Atom; 6], name: Atom) -> Option<Comparison> {
        names.iter().position(|&other| other == name).map(|position| Comparison(position as u8 + 1))
    }

    #[inline(always)]
    pub fn accepts(self, ordering: Ordering) -> bool {
        self.0 >> (ordering as i8 + 1) & 1 != 0
    }
}

/// The binary functions that have a quick path.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::machine) enum IntegerOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Remainder,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    Min,
    Max,
}

const OPS: [(IntegerOp, Atom); 13] = [
    (IntegerOp::Add, atom::PLUS),
    (IntegerOp::Subtract, atom::MINUS),
    (IntegerOp::Multiply, atom::STAR),
    (IntegerOp::Divide, atom::INT_DIV),
    (IntegerOp::Modulo, atom::MOD),
    (IntegerOp::Remainder, atom::REM),
    (IntegerOp::ShiftLeft, atom::SHIFT_LEFT),
    (IntegerOp::ShiftRight, atom::SHIFT_RIGHT),
    (IntegerOp::And, atom::BIT_AND),
    (IntegerOp::Or, atom::BIT_OR),
    (IntegerOp::Xor, atom::XOR),
    (IntegerOp::Min, atom::MIN),
    (IntegerOp::Max, atom::MAX),
];

impl IntegerOp {
    pub fn of(functor: Functor) -> Option<IntegerOp> {
        OPS.iter().find(|(_, name)| functor == Functor::new(*name, 2)).map(|&(op, _)| op)
    }

    /// Gives nothing unless the case is simple. The operands have 60 bits, so sums cannot overflow.
    #[inline(always)]
    fn on_small(self, a: i64, b: i64) -> Option<Cell> {
        Cell::try_int(match self {
            IntegerOp::Add => a + b,
            IntegerOp::Subtract => a - b,
            IntegerOp::Multiply => a.checked_mul(b)?,
            IntegerOp::Divide => a.checked_div(b)?,
            IntegerOp::Modulo if b > 0 => a.rem_euclid(b),
            IntegerOp::Remainder => a.checked_rem(b)?,
            IntegerOp::ShiftLeft if (0..62).contains(&b) => a.checked_mul(1 << b)?,
            IntegerOp::ShiftRight if (0..64).contains(&b) => a >> b,
            IntegerOp::And => a & b,
            IntegerOp::Or => a | b,
            IntegerOp::Xor => a ^ b,
            IntegerOp::Min => a.min(b),
            IntegerOp::Max => a.max(b),
            _ => return None,
        })
    }
}

impl Machine {
    /// The value of an arithmetic expression.
    #[inline]
    pub fn value_of(&mut self, expression: Cell) -> Result<Number, Exception> {
        match self.heap.as_number(expression) {
            Some(number) => Ok(number),
            None => {
                let max_bytes = self.max_integer_bytes();
                self.evaluator.evaluate(&mut self.heap, expression, max_bytes, &self.solver.alarm)
            }
        }
    }

    /// A product needs working space too, and its time cannot be interrupted.
    fn max_integer_bytes(&self) -> usize {
        (self.usable_memory() / 32).min(Heap::MAX_BOXED_BYTES / 2)
    }

    #[inline(always)]
    pub(crate) fn evaluate(&mut self, expression: Cell) -> Result<Cell, Exception> {
        if expression.as_int().is_some() { Ok(expression) } else { self.evaluate_term(expression) }
    }

    fn evaluate_term(&mut self, expression: Cell) -> Result<Cell, Exception> {
        if let Some(op) = self.heap.functor(expression).and_then(IntegerOp::of)
            && let [Some(a), Some(b)] = self.heap.args(expression).map(Cell::as_int)
            && let Some(value) = op.on_small(a, b)
        {
            return Ok(value);
        }
        let value = self.value_of(expression)?;
        Ok(self.result(&value))
    }

    #[inline(always)]
    pub(in crate::machine) fn operate(
        &mut self,
        op: IntegerOp,
        a: Cell,
        b: Cell,
    ) -> Result<Cell, Exception> {
        match a.as_int().zip(b.as_int()).and_then(|(a, b)| op.on_small(a, b)) {
            Some(value) => Ok(value),
            None => self.apply(Functor::new(OPS[op as usize].1, 2), [a, b]),
        }
    }

    /// Applies a function of one or two arguments.
    #[inline(never)]
    pub(in crate::machine) fn apply(
        &mut self,
        functor: Functor,
        [a, b]: [Cell; 2],
    ) -> Result<Cell, Exception> {
        let Some(&function) = self.evaluator.functions.get(&functor) else {
            return Err(Formal::Type("evaluable", self.heap.indicator(functor)).into());
        };
        let args = [
            self.value_of(a)?,
            if functor.arity() == 2 { self.value_of(b)? } else { Number::Int(0) },
        ];
        let max_bytes = self.max_integer_bytes();
        let value = self.evaluator.apply(&mut self.heap, function, args, max_bytes)?;
        Ok(self.result(&value))
    }

    #[inline]
    fn result(&mut self, value: &Number) -> Cell {
        let term = self.heap.number(value);
        // Work on large integers counts for many calls, so that the limits are checked in time.
        if matches!(value, Number::Big(_)) && term.is_pointer() {
            self.spend(self.heap.boxed_cells(term).len() / 8);
        }
        term
    }

    #[inline(always)]
    pub(in crate::machine) fn compare(
        &mut self,
        comparison: Comparison,
        a: Cell,
        b: Cell,
    ) -> Result<bool, Exception> {
        Ok(comparison.accepts(match a.as_int().zip(b.as_int()) {
            Some((a, b)) => a.cmp(&b),
            None => self.compare_values(a, b)?,
        }))
    }

    #[inline(never)]
    fn compare_values(&mut self, a: Cell, b: Cell) -> Result<Ordering, Exception> {
        Ok(compare(&self.value_of(a)?, &self.value_of(b)?))
    }
}
