//! An integer comparison whose operands turn out to be known is plain arithmetic, and runs as that.

use crate::machine::unfold::conjunction;
use crate::term::{Atom, Cell, Heap, Var, atom};

/// Larger expressions are mostly those of models, whose operands are not known.
const MAX_NODES: usize = 24;

/// Under a condition made of tests, a goal that does the same as the constraint.
pub(super) struct KnownCase {
    pub condition: Cell,
    pub goal: Cell,
}

/// Gives nothing for any other goal, or for a function that could raise an error on integers.
/// `is_new` says whether a variable first occurs here.
pub(super) fn known_cases(
    heap: &mut Heap,
    name: Atom,
    sides: [Cell; 2],
    is_new: impl Fn(Var) -> bool,
) -> Option<Vec<KnownCase>> {
    let comparison = match name {
        atom::INT_EQUAL => "=:=",
        atom::INT_UNEQUAL => r"=\=",
        atom::INT_LESS => "<",
        atom::INT_AT_MOST => "=<",
        atom::INT_GREATER => ">",
        atom::INT_AT_LEAST => ">=",
        _ => return None,
    };
    let (mut cases, [left, right]) = (Vec::new(), sides);
    for (result, expression) in [(left, right), (right, left)] {
        if let Some(var) = result.as_var().filter(|_| name == atom::INT_EQUAL) {
            let mut condition = tests(heap, &[expression])?;
            // Testing a new variable would put it on the heap.
            if !is_new(var) {
                let is_unbound = heap.term("var", &[result]);
                condition = heap.structure(atom::COMMA, &[is_unbound, condition]);
            }
            cases.push(KnownCase {
                condition,
                goal: heap.structure(atom::IS, &[result, expression]),
            });
        }
    }
    cases.push(KnownCase { condition: tests(heap, &sides)?, goal: heap.term(comparison, &sides) });
    Some(cases)
}

/// That the variables are integers, and the divisors not 0.
fn tests(heap: &mut Heap, expressions: &[Cell]) -> Option<Cell> {
    let (mut waiting, mut variables, mut divisors) = (expressions.to_vec(), Vec::new(), Vec::new());
    for _ in 0..MAX_NODES {
        let Some(term) = waiting.pop() else { break };
        if term.is_var() || heap.is_integer(term) {
            variables.extend((term.is_var() && !variables.contains(&term)).then_some(term));
            continue;
        }
        let (functor, last) = (heap.functor(term)?, heap.arguments(term).next_back()?);
        match (functor.name(), functor.arity()) {
            (atom::PLUS | atom::MINUS | atom::STAR | atom::MIN | atom::MAX, 2) => {}
            (atom::BIT_AND | atom::BIT_OR | atom::XOR, 2) | (atom::MINUS | atom::ABS, 1) => {}
            (atom::INT_DIV | atom::DIV | atom::MOD | atom::REM, 2) if last.is_var() => {
                divisors.push(last)
            }
            (atom::INT_DIV | atom::DIV | atom::MOD | atom::REM, 2) if last.as_int()? != 0 => {}
            (atom::CARET, 2) if last.as_int()? >= 0 => {}
            _ => return None,
        }
        waiting.extend(heap.arguments(term));
    }
    let mut tests: Vec<_> = variables.iter().map(|&it| heap.term("integer", &[it])).collect();
    tests.extend(divisors.iter().map(|&it| heap.term(r"=\=", &[it, Cell::int(0)])));
    waiting.is_empty().then(|| conjunction(heap, &tests))
}
