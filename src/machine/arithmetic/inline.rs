//! The arithmetic instructions: on small integers directly, and otherwise through the evaluator.

use crate::machine::{Formal, Machine, Thrown};
use crate::term::{Atom, Cell, Functor, Heap, Number, atom};
use std::cmp::Ordering;

/// The orderings that a comparison accepts, a bit each.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(in crate::machine) struct Comparison(u8);

impl Comparison {
    pub const EQUAL: Comparison = Comparison(0b010);
    pub const DIFFERENT: Comparison = Comparison(0b101);

    const NUMERIC: [Atom; 6] = {
        use atom::*;
        [LESS, SAME_VALUE, AT_MOST, GREATER, OTHER_VALUE, AT_LEAST]
    };

    pub fn numeric(name: Atom) -> Option<Comparison> {
        Self::among(Self::NUMERIC, name)
    }

    pub fn numeric_name(self) -> Atom {
        Self::NUMERIC[usize::from(self.0) - 1]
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
pub(in crate::machine) enum Operation {
    Add,
    Subtract,
    Multiply,
    Ratio,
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

const OPS: [(Operation, Atom); 14] = [
    (Operation::Add, atom::PLUS),
    (Operation::Subtract, atom::MINUS),
    (Operation::Multiply, atom::STAR),
    (Operation::Ratio, atom::SLASH),
    (Operation::Divide, atom::INT_DIV),
    (Operation::Modulo, atom::MOD),
    (Operation::Remainder, atom::REM),
    (Operation::ShiftLeft, atom::SHIFT_LEFT),
    (Operation::ShiftRight, atom::SHIFT_RIGHT),
    (Operation::And, atom::BIT_AND),
    (Operation::Or, atom::BIT_OR),
    (Operation::Xor, atom::XOR),
    (Operation::Min, atom::MIN),
    (Operation::Max, atom::MAX),
];

impl Operation {
    pub fn of(functor: Functor) -> Option<Operation> {
        OPS.iter().find(|(_, name)| functor == Functor::new(*name, 2)).map(|&(op, _)| op)
    }

    /// Gives nothing unless the case is simple. The operands have 60 bits, so sums cannot overflow.
    #[inline(always)]
    fn on_small(self, a: i64, b: i64) -> Option<Cell> {
        Cell::try_int(match self {
            Operation::Add => a + b,
            Operation::Subtract => a - b,
            Operation::Multiply => a.checked_mul(b)?,
            Operation::Divide => a.checked_div(b)?,
            Operation::Modulo if b > 0 => a.rem_euclid(b),
            Operation::Remainder => a.checked_rem(b)?,
            Operation::ShiftLeft if (0..62).contains(&b) => a.checked_mul(1 << b)?,
            Operation::ShiftRight if (0..64).contains(&b) => a >> b,
            Operation::And => a & b,
            Operation::Or => a | b,
            Operation::Xor => a ^ b,
            Operation::Min => a.min(b),
            Operation::Max => a.max(b),
            _ => return None,
        })
    }

    /// Is not finite unless the case is simple.
    #[inline(always)]
    fn on_floats(self, a: f64, b: f64) -> f64 {
        match self {
            Operation::Add => a + b,
            Operation::Subtract => a - b,
            Operation::Multiply => a * b,
            Operation::Ratio => a / b,
            _ => f64::NAN,
        }
    }
}

impl Machine {
    /// The value of an arithmetic expression.
    #[inline]
    pub fn value_of(&mut self, expression: Cell) -> Result<Number, Thrown> {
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
    pub(crate) fn evaluate(&mut self, expression: Cell) -> Result<Cell, Thrown> {
        if expression.as_int().is_some() { Ok(expression) } else { self.evaluate_term(expression) }
    }

    #[inline(never)]
    fn evaluate_term(&mut self, expression: Cell) -> Result<Cell, Thrown> {
        if let Some(op) = self.heap.functor(expression).and_then(Operation::of)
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
        op: Operation,
        a: Cell,
        b: Cell,
    ) -> Result<Cell, Thrown> {
        match a.as_int().zip(b.as_int()).and_then(|(a, b)| op.on_small(a, b)) {
            Some(value) => Ok(value),
            None => self.operate_slowly(op, a, b),
        }
    }

    #[inline(never)]
    fn operate_slowly(&mut self, op: Operation, a: Cell, b: Cell) -> Result<Cell, Thrown> {
        match self.as_floats(a, b).map(|(a, b)| op.on_floats(a, b)) {
            Some(value) if value.is_finite() => Ok(self.heap.float(value)),
            _ => self.apply(Functor::new(OPS[op as usize].1, 2), [a, b]),
        }
    }

    /// Two floats, or a float and an integer that converts exactly.
    #[inline(always)]
    fn as_floats(&self, a: Cell, b: Cell) -> Option<(f64, f64)> {
        let exact = |term: Cell| i32::try_from(term.as_int()?).ok().map(f64::from);
        match (self.heap.as_float(a), self.heap.as_float(b)) {
            (None, None) => None,
            (x, y) => x.or_else(|| exact(a)).zip(y.or_else(|| exact(b))),
        }
    }

    /// Applies a function of one or two arguments.
    #[inline(never)]
    pub(in crate::machine) fn apply(
        &mut self,
        functor: Functor,
        [a, b]: [Cell; 2],
    ) -> Result<Cell, Thrown> {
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
    ) -> Result<bool, Thrown> {
        Ok(comparison.accepts(match a.as_int().zip(b.as_int()) {
            Some((a, b)) => a.cmp(&b),
            None => self.compare_values(a, b)?,
        }))
    }

    #[inline(never)]
    fn compare_values(&mut self, a: Cell, b: Cell) -> Result<Ordering, Thrown> {
        if let Some(ordering) = self.as_floats(a, b).and_then(|(a, b)| a.partial_cmp(&b)) {
            return Ok(ordering);
        }
        Ok(self.value_of(a)?.compare(&self.value_of(b)?))
    }
}
