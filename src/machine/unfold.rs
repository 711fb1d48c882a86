//! A call as a body without cuts, for `satisfy/1`, which must know where each commitment begins.

use super::arithmetic::Comparison;
use super::body::is_connective;
use super::clauses::Clause;
use super::{Machine, MetaArg, Module, PredId};
use crate::term::{Atom, Cell, Heap, Tag, atom};

/// What a call to a predicate with clauses comes to.
pub(crate) enum Unfolded {
    Body(Cell),
    /// Several facts may match, and no rule.
    Facts,
    /// A clause has a cut inside a branch.
    Irregular,
}

/// A conjunction, split at its first cut.
struct Split {
    before: Vec<Cell>,
    after: Option<Vec<Cell>>,
}

impl Split {
    /// Gives nothing if a cut inside a branch comes first.
    fn of(heap: &Heap, before: Vec<Cell>, body: Cell) -> Option<Split> {
        let (mut before, mut waiting) = (before, vec![heap.deref(body)]);
        while let Some(goal) = waiting.pop() {
            if let Some([first, second]) = heap.matching(goal, atom::COMMA) {
                waiting.extend([second, first]);
            } else if goal == atom::CUT.into() {
                waiting.reverse();
                return Some(Split { before, after: Some(waiting) });
            } else if has_cut(heap, goal) {
                return None;
            } else {
                before.push(goal);
            }
        }
        Some(Split { before, after: None })
    }

    /// The body that tries this, and then `others` unless the cut was reached.
    fn or_else(self, heap: &mut Heap, module: Module, others: Option<Cell>) -> Cell {
        let within = |heap: &mut Heap, goal| pair(heap, atom::COLON, module.0.into(), goal);
        let before = conjunction(heap, &self.before);
        let mut body = within(heap, before);
        if let Some(after) = self.after {
            let after = conjunction(heap, &after);
            let after = heap.structure(atom::CALL, &[after]);
            let after = within(heap, after);
            body = pair(heap, atom::ARROW, body, after);
        }
        others.map_or(body, |others| pair(heap, atom::SEMICOLON, body, others))
    }
}

fn pair(heap: &mut Heap, name: Atom, first: Cell, second: Cell) -> Cell {
    heap.structure(name, &[first, second])
}

pub(super) fn conjunction(heap: &mut Heap, goals: &[Cell]) -> Cell {
    let goals = goals.iter().rev().copied();
    goals.reduce(|rest, goal| pair(heap, atom::COMMA, goal, rest)).unwrap_or(atom::TRUE.into())
}

/// Whether a goal holds a cut that reaches out of it.
fn has_cut(heap: &Heap, goal: Cell) -> bool {
    let (mut next, mut waiting) = (Some(goal), Vec::new());
    while let Some(goal) = next.take().or_else(|| waiting.pop()) {
        let Some(functor) = heap.functor(goal) else { continue };
        match (functor.name(), functor.arity()) {
            (atom::CUT, 0) => return true,
            (atom::ARROW | atom::SOFT_ARROW | atom::COLON, 2) => next = Some(heap.arg(goal, 1)),
            _ if is_connective(functor) => waiting.extend(heap.arguments(goal)),
            _ => {}
        }
    }
    false
}

impl Machine {
    /// The outcome of `true`, or of a comparison between two small integers.
    pub fn plain_truth(&self, goal: Cell) -> Option<bool> {
        if goal == atom::TRUE.into() {
            return Some(true);
        }
        let name = self.heap.functor(goal)?.name();
        let (comparison, [a, b]) = (Comparison::numeric(name)?, self.heap.matching(goal, name)?);
        Some(comparison.accepts(a.as_int()?.cmp(&b.as_int()?)))
    }

    /// `call(Goal)` as a body without cuts, unless the goal is malformed or has a cut in a branch.
    pub fn unfold_body(&mut self, module: Module, goal: Cell) -> Option<Cell> {
        let body = self.checked_body(goal).ok()?;
        if !has_cut(&self.heap, body) {
            return Some(body);
        }
        Some(Split::of(&self.heap, Vec::new(), body)?.or_else(&mut self.heap, module, None))
    }

    /// The goal is one that `caller` has for the predicate.
    pub fn unfold(&mut self, predicate: PredId, caller: Module, goal: Cell) -> Unfolded {
        let mut args: Vec<_> = self.heap.arguments(goal).collect();
        for (arg, &meta) in args.iter_mut().zip(self.program[predicate].meta()) {
            if meta != MetaArg::Data && caller != Module::SYSTEM {
                *arg = caller.qualify(&mut self.heap, *arg);
            }
        }
        let mut candidates = self.program[predicate].clauses.candidates(&mut self.heap, &args);
        let clauses = std::iter::from_fn(|| candidates.find(|clause| !clause.is_erased()));
        let clauses: Vec<_> = clauses.collect();
        if clauses.len() > 1 && !clauses.iter().any(|clause| clause.is_rule) {
            return Unfolded::Facts;
        }
        self.spend(clauses.len());
        let mut alternatives = Vec::new();
        for clause in clauses {
            let Some((equations, body)) = self.instance(&clause, &args) else { continue };
            let Some(split) = Split::of(&self.heap, equations, body) else {
                return Unfolded::Irregular;
            };
            let commits = split.before.is_empty() && split.after.is_some();
            alternatives.push((clause.module, split));
            if commits {
                break;
            }
        }
        let body = alternatives.into_iter().rfold(None, |others, (module, split)| {
            Some(split.or_else(&mut self.heap, module, others))
        });
        Unfolded::Body(body.unwrap_or(atom::FAIL.into()))
    }

    /// A copy of a clause's body, and the equations left by matching its head without binding any
    /// variable of the arguments. Gives nothing if the head clashes with them.
    fn instance(&mut self, clause: &Clause, args: &[Cell]) -> Option<(Vec<Cell>, Cell)> {
        let heap = &mut self.heap;
        let copy = heap.height();
        let (head, body) = match &clause.with_sorts {
            Some(record) => {
                let whole = heap.load(record);
                heap.args(whole).into()
            }
            None => clause.load(heap),
        };
        let mut pairs: Vec<_> =
            heap.arguments(head).rev().zip(args.iter().rev().copied()).collect();
        let mut equations = Vec::new();
        while let Some((pattern, arg)) = pairs.pop() {
            let pattern = heap.deref(pattern);
            let is_new = pattern.is_pointer() && pattern.address() >= copy;
            match (pattern.tag(), arg.tag()) {
                _ if pattern.same(arg) => {}
                (Tag::Ref, _) if is_new => heap.assign(pattern.address(), arg),
                (Tag::List | Tag::Struct, _)
                    if is_new && heap.functor(pattern) == heap.functor(arg) =>
                {
                    pairs.extend(heap.arguments(pattern).rev().zip(heap.arguments(arg).rev()));
                }
                (a, b)
                    if a == Tag::Ref
                        || b == Tag::Ref
                        || a == b
                            && arg.is_pointer()
                            && heap.functor(pattern) == heap.functor(arg) =>
                {
                    equations.push(pair(heap, atom::EQUALS, arg, pattern));
                }
                _ => return None,
            }
        }
        Some((equations, body))
    }
}
