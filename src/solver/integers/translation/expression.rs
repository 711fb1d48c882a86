//! Expressions: a linear sum, with a new variable for each part that is not linear.

use super::formula::Truth;
use super::sum::{Comparator, Sum};
use super::{Translated, Translator, Untranslated};
use crate::solver::Stop;
use crate::solver::integers::propagators::Application;
use crate::solver::integers::space::IntVar;
use crate::solver::integers::values::{Int, IntOp, IntSet, Interval, TooLarge};
use crate::solver::theory::Malformed;
use crate::term::{Cell, atom};

/// A shift by a constant up to this is a product or a division.
const MAX_LINEAR_SHIFT: i64 = 1 << 12;

enum ExpressionTask {
    Visit(Cell),
    Add,
    Subtract,
    /// Changes the sign, and adds this.
    Negate(i64),
    Unary(IntOp),
    Binary(IntOp),
}

use ExpressionTask::*;

impl Translator<'_> {
    pub(super) fn require_comparison(
        &mut self,
        comparator: Comparator,
        [left, right]: [Cell; 2],
    ) -> Translated {
        let (simple, other) = if left.is_compound() { (right, left) } else { (left, right) };
        // Two disequalities prune what a bound on the distance cannot.
        if let (Comparator::Unequal, Some(distance), Some([inner])) = (
            comparator,
            simple.as_int().filter(|&it| it >= 0),
            self.heap.matching(other, atom::ABS),
        ) {
            let mut sum = self.expression(inner, None)?;
            let terms = self.terms[sum.start..].to_vec();
            let opposite = self.constant(sum.constant.plus(distance));
            self.terms.extend(terms);
            self.require_sum(opposite, comparator)?;
            sum.constant = sum.constant.plus(-distance);
            return self.require_sum(sum, comparator);
        }
        let target =
            (comparator == Comparator::Equal && simple.is_var()).then(|| self.operand(simple));
        let difference = self.difference([left, right], target.transpose()?)?;
        self.require_sum(difference, comparator)
    }

    /// Whether a comparison is defined and holds. It may say so with `target`.
    pub(super) fn reify_comparison(
        &mut self,
        comparator: Comparator,
        sides: [Cell; 2],
        target: Option<IntVar>,
    ) -> Translated<Truth> {
        self.guards = Some(Vec::new());
        let difference = self.difference(sides, None);
        let mut parts = self.guards.take().unwrap_or_default();
        let holds = self.reify_sum(difference?, comparator, target.filter(|_| parts.is_empty()));
        if parts.is_empty() {
            return Ok(holds);
        }
        parts.push(holds);
        self.all_of(parts)
    }

    fn difference(&mut self, [left, right]: [Cell; 2], target: Option<IntVar>) -> Translated<Sum> {
        let (left, right) = (self.expression(left, target)?, self.expression(right, target)?);
        Ok(self.subtract(left, right))
    }

    /// `target`, if there is one, is known to equal the expression.
    pub(super) fn expression(&mut self, term: Cell, target: Option<IntVar>) -> Translated<Sum> {
        if let Some(sum) = self.leaf(term) {
            return Ok(sum);
        }
        let (mut tasks, mut sums) = (Vec::with_capacity(8), Vec::<Sum>::with_capacity(4));
        self.plan(term, &mut tasks)?;
        while let Some(task) = tasks.pop() {
            self.step()?;
            let mut pop = || sums.pop().expect("a sum for each operand");
            let target = target.filter(|_| tasks.is_empty());
            let sum = match task {
                Visit(term) => match self.leaf(term) {
                    Some(sum) => sum,
                    None => {
                        self.plan(term, &mut tasks)?;
                        continue;
                    }
                },
                Add => {
                    let (right, left) = (pop(), pop());
                    Sum { constant: &left.constant + &right.constant, ..left }
                }
                Subtract => {
                    let (right, left) = (pop(), pop());
                    self.subtract(left, right)
                }
                Negate(plus) => {
                    let sum = pop();
                    self.subtract(Sum { start: sum.start, constant: plus.into() }, sum)
                }
                Unary(op) => {
                    let x = pop();
                    let y = self.constant(Int::ZERO);
                    self.application(op, x, y, target)?
                }
                Binary(op) => {
                    let (y, x) = (pop(), pop());
                    self.application(op, x, y, target)?
                }
            };
            sums.push(sum);
        }
        Ok(sums.swap_remove(0))
    }

    #[inline]
    fn leaf(&mut self, term: Cell) -> Option<Sum> {
        let Some(var) = term.as_var() else {
            return Int::read(self.heap, term).map(|value| self.constant(value));
        };
        let var = (self.resolve)(&mut self.space.domains, var);
        Some(self.sum([(1, var)], Int::ZERO))
    }

    fn plan(&self, term: Cell, tasks: &mut Vec<ExpressionTask>) -> Result<(), Malformed> {
        let functor = self.heap.functor(term).ok_or(Malformed::Type("integer", term))?;
        tasks.extend(match (functor.name(), functor.arity(), IntOp::of(functor)) {
            (_, 1, Some(op)) => Some(Unary(op)),
            (_, _, Some(op)) => Some(Binary(op)),
            (atom::PLUS, 2, _) => Some(Add),
            (atom::MINUS, 2, _) => Some(Subtract),
            (atom::MINUS, 1, _) => Some(Negate(0)),
            (atom::BIT_NOT, 1, _) => Some(Negate(-1)),
            (atom::PLUS, 1, _) => None,
            (atom::HASH | atom::QUESTION, 1, _) => match self.heap.arg(term, 0) {
                inner if inner.is_var() || self.heap.is_integer(inner) => None,
                inner => return Err(Malformed::Type("integer", inner)),
            },
            _ => return Err(Malformed::Evaluable(functor)),
        });
        tasks.extend(self.heap.arguments(term).rev().map(Visit));
        Ok(())
    }

    /// A function of one argument takes any constant for `y`.
    fn application(
        &mut self,
        mut op: IntOp,
        x: Sum,
        mut y: Sum,
        target: Option<IntVar>,
    ) -> Translated<Sum> {
        let (is_x_known, is_y_known) = (x.start == y.start, y.start == self.terms.len());
        if is_x_known && is_y_known {
            let value = op.apply(&x.constant, &y.constant);
            let value = value.map_err(|TooLarge| Untranslated::Stopped(Stop::OutOfMemory))?;
            self.guard(Truth::Known(value.is_some()))?;
            return Ok(self.constant(value.unwrap_or(Int::ZERO)));
        }
        if let (IntOp::ShiftLeft | IntOp::ShiftRight, true, Some(by)) =
            (op, is_y_known, y.constant.small())
            && by.unsigned_abs() <= MAX_LINEAR_SHIFT as u64
        {
            y.constant = (dashu_int::IBig::ONE << by.unsigned_abs() as usize).into();
            op = if (op == IntOp::ShiftLeft) == (by >= 0) { IntOp::Times } else { IntOp::Div };
        }
        if op == IntOp::Times && (is_x_known || is_y_known) {
            let (mut sum, factor) = if is_x_known { (y, x.constant) } else { (x, y.constant) };
            self.scale(&mut sum, &factor);
            return Ok(sum);
        }
        let (lefts, rights) = self.terms[x.start..].split_at(y.start - x.start);
        if op == IntOp::Times && lefts == rights && x.constant == y.constant {
            self.terms.truncate(y.start);
            (op, y.constant) = (IntOp::Power, Int::from(2));
        }
        let y = self.name(y)?;
        let x = self.name(x)?;
        let (x, y) = if self.guards.is_some() { self.made_total(op, x, y)? } else { (x, y) };
        let result = self.apply(op, x, y, target)?;
        Ok(self.sum([(1, result)], Int::ZERO))
    }

    pub(super) fn apply(
        &mut self,
        op: IntOp,
        x: IntVar,
        y: IntVar,
        target: Option<IntVar>,
    ) -> Translated<IntVar> {
        let range = op.range(&self.space.domains.bounds(x), &self.space.domains.bounds(y));
        let result = target.map_or_else(|| self.new_var(&range), Ok)?;
        self.space.domains.confine(result, &range)?;
        self.space.post(Application { op, x, y, result }.into());
        Ok(result)
    }

    /// Arguments on which the function is defined, and which are these wherever it is on these.
    fn made_total(&mut self, op: IntOp, x: IntVar, y: IntVar) -> Translated<(IntVar, IntVar)> {
        let (defined, least) = match op {
            _ if op.is_division() => (self.truth_of(y.is_not(0)), 0),
            IntOp::Msb | IntOp::Lsb => (self.truth_of(x.at_least(1)), 1),
            IntOp::Popcount => (self.truth_of(x.at_least(0)), 0),
            IntOp::Power => {
                let is_natural = self.truth_of(y.at_least(0));
                let units = IntSet::from_iter([Int::from(-1), Int::ONE]);
                let is_unit = match is_natural {
                    Truth::Known(true) => is_natural,
                    _ => self.inclusion(x, units)?,
                };
                (self.any_of(vec![is_natural, is_unit])?, 0)
            }
            _ => (Truth::Known(true), 0),
        };
        if let Truth::Known(true) = defined {
            return Ok((x, y));
        }
        self.guard(defined)?;
        let flag = self.flag(defined)?;
        Ok(match op {
            IntOp::Power => (x, self.apply(IntOp::Times, y, flag, None)?),
            _ if op.is_division() => {
                let divisor = self.sum([(1, y), (-1, flag)], Int::ONE);
                (x, self.name(divisor)?)
            }
            _ => {
                let least = self.new_var(&Interval::point(least.into()))?;
                (self.apply(IntOp::Max, x, least, None)?, y)
            }
        })
    }

    fn guard(&mut self, defined: Truth) -> Translated {
        match &mut self.guards {
            _ if matches!(defined, Truth::Known(true)) => {}
            Some(guards) => guards.push(defined),
            None => self.require_truth(defined)?,
        }
        Ok(())
    }
}
