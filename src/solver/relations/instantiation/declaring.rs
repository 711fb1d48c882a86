//! Making a term one that models give a value: its number, and its axioms.

use super::grounding::{Attribution, Grounding};
use crate::solver::integers::{Affine, Effort, Halt, Int, IntCall, IntOp};
use crate::solver::relations::logic::{Nature, Node, Primitive, Symbol};
use crate::solver::sat::Wire;

impl Grounding {
    pub fn witness(&mut self, generation: u32) -> Node {
        let node = self.logic.unknown(generation);
        self.declare(node);
        node
    }

    pub fn declare(&mut self, node: Node) {
        if !self.declared.insert(node) {
            return;
        }
        if !self.logic.is_value(node) {
            self.logic.arguments(node).iter().for_each(|&it| self.declare(it));
        }
        self.terms.push(node);
        let Symbol::Apply(primitive) = *self.logic.symbol(node) else { return };
        let mut is_defined = matches!(primitive, Primitive::Select(..) | Primitive::Prepend);
        if primitive.is_integer() {
            let number;
            (number, is_defined) = self.defined_number(node, primitive);
            self.numbers.insert(node, number);
            self.attributions.push(Attribution {
                nature: Nature::Integer,
                holds: true,
                term: node,
                wire: Wire::TRUE,
            });
        }
        self.calls.extend((!is_defined).then_some(node));
        self.selections.extend(matches!(primitive, Primitive::Select(..)).then_some(node));
        self.awaiting_axioms.push(node);
    }

    /// Also says whether the arithmetic knows all about it.
    fn defined_number(&mut self, node: Node, primitive: Primitive) -> (Affine, bool) {
        if !matches!(primitive, Primitive::Plus | Primitive::Arithmetic(_)) {
            return (self.arithmetic().unknown(), false);
        }
        let [x, y] = [0, 1].map(|at| self.number(self.logic.argument(node, at)));
        match (primitive, [x.as_constant(), y.as_constant()]) {
            (Primitive::Arithmetic(IntOp::Times), [Some(factor), _]) => (y.times(&factor), true),
            (Primitive::Arithmetic(IntOp::Times), [_, Some(factor)]) => (x.times(&factor), true),
            (Primitive::Arithmetic(op), known) => {
                let call = IntCall { op, arguments: [x, y], result: self.arithmetic().unknown() };
                let is_exact = self.arithmetic().encode_call(&[], &call, known);
                (call.result, is_exact)
            }
            _ => (x + &y, true),
        }
    }

    /// A term that is no integer has some number too, which is of no account.
    pub fn number(&mut self, term: Node) -> Affine {
        if self.logic.is_rigid(term) {
            return self.logic.as_int(term).unwrap_or(&Int::ZERO).into();
        }
        self.declare(term);
        self.numbers.entry(term).or_insert_with(|| self.combination.arithmetic().unknown()).clone()
    }

    /// Requires those of the new terms, and of the terms that they bring in.
    pub fn add_axioms(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        while let Some(node) = self.awaiting_axioms.pop() {
            let axiom = self.logic.axiom(node);
            self.require(&[], axiom);
            effort.spend(std::mem::take(&mut self.logic.ticks))?;
        }
        Ok(())
    }
}
