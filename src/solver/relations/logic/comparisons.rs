//! Stating comparisons and domains. One is false unless its operands are integers and its functions defined.

use super::reading::Reader;
use super::sentences::{Logic, Nature, Sentence};
use super::terms::{Node, Primitive};
use crate::solver::integers::{Comparator, Halt, Int, IntOp, read_domain};
use crate::term::{Cell, Heap, atom};

/// An expression is read by recursion.
const MAX_EXPRESSION_DEPTH: usize = 400;

impl Reader<'_, '_> {
    pub(super) fn in_domain(&mut self, element: Node, domain: Cell) -> Sentence {
        let logic = &mut *self.logic;
        let mut ways = Vec::new();
        for interval in read_domain(self.run.heap, domain).unwrap_or_default().intervals() {
            let [min, max] = [&interval.min, &interval.max]
                .map(|it| it.is_finite().then(|| logic.int(it.clone())));
            let sides = [
                min.map(|it| logic.at_most(it, element)),
                max.map(|it| logic.at_most(element, it)),
            ];
            ways.push(logic.all(sides.into_iter().flatten()));
        }
        let parts = [logic.is(Nature::Integer, element), logic.any(ways)];
        logic.all(parts)
    }

    pub(super) fn comparison(&mut self, literal: Cell) -> Result<Sentence, Halt> {
        let (heap, mut parts) = (&*self.run.heap, Vec::new());
        let [left, right] = heap.args(literal);
        let holds = match heap.functor(literal).and_then(Comparator::of) {
            None => {
                let element = self.expression(heap.arg(left, 0), &mut parts, 0)?;
                self.in_domain(element, right)
            }
            Some(comparator) => {
                let (a, b) =
                    (self.expression(left, &mut parts, 0)?, self.expression(right, &mut parts, 0)?);
                match comparator {
                    Comparator::Equal => self.logic.same_number(a, b),
                    Comparator::Unequal => !self.logic.same_number(a, b),
                    Comparator::AtMost => self.logic.at_most(a, b),
                    Comparator::Greater => !self.logic.at_most(a, b),
                    Comparator::AtLeast => self.logic.at_most(b, a),
                    Comparator::Less => !self.logic.at_most(b, a),
                }
            }
        };
        parts.push(holds);
        Ok(self.logic.all(parts))
    }

    /// It adds to `guards` what must hold for the expression to have a value.
    fn expression(
        &mut self,
        term: Cell,
        guards: &mut Vec<Sentence>,
        depth: usize,
    ) -> Result<Node, Halt> {
        let heap = &*self.run.heap;
        let functor = heap
            .functor(term)
            .filter(|it| it.arity() > 0 && ![atom::HASH, atom::QUESTION].contains(&it.name()));
        let Some(functor) = functor else {
            let node = self.term(heap.arguments(term).next().unwrap_or(term))?;
            guards.push(self.logic.is(Nature::Integer, node));
            return Ok(node);
        };
        if depth > MAX_EXPRESSION_DEPTH {
            return Err(Halt::TooLarge);
        }
        let operands = heap.arguments(term).map(|it| self.expression(it, guards, depth + 1));
        let operands = operands.collect::<Result<Vec<_>, _>>()?;
        let logic = &mut *self.logic;
        let (x, y, minus) = (operands[0], operands[operands.len() - 1], logic.int(-1));
        let negated =
            |logic: &mut Logic| logic.apply(Primitive::Arithmetic(IntOp::Times), &[minus, y]);
        Ok(match (functor.name(), functor.arity(), IntOp::of(functor)) {
            (.., Some(op)) => {
                guards.push(logic.is_defined(op, x, y));
                logic.apply(Primitive::Arithmetic(op), &[x, y])
            }
            (atom::PLUS, 2, _) => logic.plus(x, y),
            (atom::MINUS, 1, _) => negated(logic),
            (name @ (atom::MINUS | atom::BIT_NOT), ..) => {
                let negated = negated(logic);
                logic.plus(if name == atom::MINUS { x } else { minus }, negated)
            }
            _ => x,
        })
    }
}

/// Whether it is a comparison with a product of unknowns.
pub(super) fn has_product(heap: &Heap, constraint: Cell) -> bool {
    let mut found = false;
    heap.visit(constraint, |term| {
        let factors = heap.matching::<2>(term, atom::STAR);
        found |= factors.is_some_and(|it| it.iter().all(|&it| !heap.is_integer(it)));
    });
    found && heap.functor(constraint).and_then(Comparator::of).is_some()
}

impl Logic {
    fn is_defined(&mut self, op: IntOp, x: Node, y: Node) -> Sentence {
        let [minus, zero, one] = [-1, 0, 1].map(|it| self.int(Int::from(it)));
        match op {
            _ if op.is_division() => !self.same_number(y, zero),
            IntOp::Msb | IntOp::Lsb => self.at_most(one, x),
            IntOp::Popcount => self.at_most(zero, x),
            IntOp::Power => {
                let ways =
                    [self.at_most(zero, y), self.same_number(x, one), self.same_number(x, minus)];
                self.any(ways)
            }
            _ => Sentence::TRUE,
        }
    }
}
