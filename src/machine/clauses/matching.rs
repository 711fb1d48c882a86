//! The ordinary clauses that do the work of `=>` rules. The instruction loop knows nothing of those.
//!
//! ```text
//! p(f(X), X), g(X) => b.      p(A, B) :- nonvar(A), A = f(X), B == X, g(X), !, b.
//!                             p(A, B) :- throw(error(existence_error(matching_rule, p(A, B)), _)).
//! ```
//!
//! The indexes go by the head as it was written, since what matches it also unifies with it.

use super::Neck;
use crate::machine::unfold::conjunction;
use crate::machine::{Machine, Module, PredId};
use crate::term::{Cell, Heap, Tag, Var, atom};
use rustc_hash::{FxHashMap, FxHashSet};

impl Neck {
    /// The guard, if there is one, and what follows the neck, of a body as it is kept.
    pub fn divide(self, heap: &Heap, body: Cell) -> (Option<Cell>, Cell) {
        match self {
            Neck::Unifying | Neck::Fallback => (None, body),
            Neck::Matching => (None, heap.arg(body, 1)),
            Neck::Guarded => (Some(heap.arg(body, 0)), heap.arg(heap.arg(body, 1), 1)),
        }
    }

    /// A body as `clause/2` shows it: a cut stands for the neck only after a guard.
    #[inline]
    pub fn inspected(self, heap: &mut Heap, body: Cell) -> Cell {
        match self.divide(heap, body) {
            (Some(guard), rest) => {
                let goals = [heap.conjuncts(guard), vec![atom::CUT.into(), rest]].concat();
                conjunction(heap, &goals)
            }
            (None, rest) => rest,
        }
    }
}

/// Goals that hold if some terms are instances of their patterns, and bind only the patterns' variables.
#[derive(Default)]
struct Matcher {
    goals: Vec<Cell>,
    /// The variables that have a part of the call for their value by now.
    bound: FxHashSet<Var>,
    /// What stands for each compound pattern that has been met.
    met: FxHashMap<Cell, Cell>,
    /// Each open aggregate, and its subject. They may match in several ways, so they come last.
    aggregates: Vec<[Cell; 2]>,
    /// Patterns that are yet to be taken apart, each with its subject.
    waiting: Vec<(Cell, Cell)>,
}

impl Matcher {
    /// The pattern with a variable of its own for each argument.
    fn skeleton(&mut self, heap: &mut Heap, pattern: Cell) -> Cell {
        let Some(functor) = heap.functor(pattern).filter(|it| it.arity() > 0) else {
            return pattern;
        };
        let (mut args, start): (Vec<_>, _) =
            (heap.arguments(pattern).collect(), self.waiting.len());
        for arg in &mut args {
            if !arg.as_var().is_some_and(|var| self.bound.insert(var)) {
                let subject = heap.new_var();
                self.waiting.push((std::mem::replace(arg, subject), subject));
            }
        }
        self.waiting[start..].reverse();
        heap.structure(functor.name(), &args)
    }

    fn take_apart(&mut self, heap: &mut Heap) {
        while let Some((pattern, subject)) = self.waiting.pop() {
            let is_known = pattern.is_var() || !pattern.is_compound() || pattern.known_ground();
            if let Some(same) =
                if is_known { Some(pattern) } else { self.met.insert(pattern, subject) }
            {
                self.goals.push(heap.structure(atom::IDENTICAL, &[subject, same]));
            } else if pattern.is(Tag::Aggregate) {
                self.met.remove(&pattern);
                self.aggregates.push([pattern, subject]);
            } else {
                let skeleton = self.skeleton(heap, pattern);
                self.goals.push(heap.structure(atom::NONVAR, &[subject]));
                self.goals.push(heap.structure(atom::EQUALS, &[subject, skeleton]));
            }
        }
    }

    fn finish(mut self, heap: &mut Heap) -> Vec<Cell> {
        self.take_apart(heap);
        if !self.aggregates.is_empty() {
            let [patterns, subjects] = [0, 1]
                .map(|side| heap.list(&Vec::from_iter(self.aggregates.iter().map(|it| it[side]))));
            let variables =
                heap.variables(patterns).into_iter().filter(|it| !self.bound.contains(it));
            let free = heap.list(&Vec::from_iter(variables.map(Var::cell)));
            let goal = heap.term("$match", &[patterns, free, subjects]);
            self.goals.push(Module(heap.atom("std_rules")).qualify(heap, goal));
        }
        self.goals
    }
}

impl Machine {
    /// The head and the body that run for a rule, as it is kept.
    pub(in crate::machine) fn matching_clause(&mut self, head: Cell, body: Cell) -> (Cell, Cell) {
        let (heap, mut matcher) = (&mut self.heap, Matcher::default());
        let skeleton = matcher.skeleton(heap, head);
        let [guard, rest] = heap.args(body);
        let mut guard = heap.conjuncts(guard);
        // A guard that starts by giving an argument a pattern only names that part of the head.
        let mut arguments: FxHashSet<_> = heap.arguments(head).filter(|it| it.is_var()).collect();
        let leading = guard.iter().take_while(|&&goal| {
            let Some([left, right]) = heap.matching(goal, atom::EQUALS) else {
                return goal == atom::TRUE.into();
            };
            let (subject, pattern) = if left.is_var() { (left, right) } else { (right, left) };
            let names_part = !pattern.is_var() && arguments.remove(&subject);
            matcher.waiting.extend(names_part.then_some((pattern, subject)));
            names_part
        });
        let count = leading.count();
        let goals = [matcher.finish(heap), guard.split_off(count), vec![rest]].concat();
        (skeleton, conjunction(heap, &goals))
    }

    pub(in crate::machine) fn fallback_clause(&mut self, predicate: PredId) -> (Cell, Cell) {
        let (heap, owner) = (&mut self.heap, &self.program[predicate]);
        let args: Vec<_> = (0..owner.functor.arity()).map(|_| heap.new_var()).collect();
        let head = heap.structure(owner.functor.name(), &args);
        let goal =
            if owner.module == Module::USER { head } else { owner.module.qualify(heap, head) };
        let kind = heap.atom("matching_rule").into();
        let context = [heap.indicator(owner.functor), heap.new_var()];
        let parts = [heap.term("existence_error", &[kind, goal]), heap.term("context", &context)];
        let ball = heap.structure(atom::ERROR, &parts);
        (head, heap.term("throw", &[ball]))
    }
}
