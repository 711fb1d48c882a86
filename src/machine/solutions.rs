//! Copying terms with their constraints, and the bags in which `findall/3` keeps such copies.

use super::{Machine, Module, Outcome};
use crate::term::{Cell, Record, atom};

/// The solutions of one `findall/3`.
#[derive(Default)]
pub(super) struct Bag {
    /// The number of choice points when it was opened.
    height: usize,
    solutions: Vec<Record>,
    /// The positions of the solutions that are recorded as `Term-Constraints`.
    constrained: Vec<usize>,
    /// The solutions that were only counted.
    tally: usize,
    pub bytes: usize,
}

impl Machine {
    /// `Term-Constraints`, the second a list of the goals that the store holds on the first.
    fn with_constraints(&mut self, term: Cell) -> Cell {
        let goals = self.solver.constraints_on(&mut self.heap, term);
        let goals = self.heap.list(&goals);
        self.heap.structure(atom::MINUS, &[term, goals])
    }

    /// For a builtin to return: unifies `target` with a copy of a term and of its constraints.
    pub fn unify_with_copy(&mut self, term: Cell, target: Cell) -> Outcome {
        let (copy, watched) = self.heap.copy(term);
        if !watched {
            return self.unify(target, copy);
        }
        let both = self.with_constraints(term);
        let (both, _) = self.heap.copy(both);
        let [copy, goals] = self.heap.args(both);
        self.post_then_unify(self.heap.items(goals).collect(), target, copy)
    }

    fn post_then_unify(&mut self, goals: Vec<Cell>, a: Cell, b: Cell) -> Outcome {
        let last = self.heap.structure(atom::EQUALS, &[a, b]);
        let all = self.after_posting(goals, last);
        self.tail_call(all)
    }

    /// A goal that posts constraints which the store gave, and then calls `last`.
    pub(super) fn after_posting(&mut self, constraints: Vec<Cell>, last: Cell) -> Cell {
        let all = constraints
            .into_iter()
            .rfold(last, |rest, goal| self.heap.structure(atom::COMMA, &[goal, rest]));
        Module::SYSTEM.qualify(&mut self.heap, all)
    }

    pub(super) fn open_bag(&mut self) -> Outcome {
        let height = self.choices.len();
        self.bags.push(Bag { height, ..Bag::default() });
        Ok(true)
    }

    /// `'$add_to_bag'(Term)` fails, for the next solution.
    pub(super) fn add_to_bag(&mut self) -> Outcome {
        let (mut record, watched) = self.heap.record_noting_watched(self.arg(0));
        if watched {
            let both = self.with_constraints(self.arg(0));
            record = self.heap.record(both);
        }
        self.spend(record.bytes() / 1024);
        if let Some(bag) = self.bags.last_mut() {
            bag.constrained.extend(watched.then_some(bag.solutions.len()));
            bag.bytes += record.bytes();
            bag.solutions.push(record);
        }
        Ok(false)
    }

    /// `'$take_from_bag'(Term)` removes the newest solution, so that a bag can hold a running total.
    pub(super) fn take_from_bag(&mut self) -> Outcome {
        let open = self.bags.last_mut().filter(|bag| bag.constrained.is_empty());
        let Some(bag) = open else { return Ok(false) };
        let Some(record) = bag.solutions.pop() else { return Ok(false) };
        bag.bytes -= record.bytes();
        let term = self.heap.load(&record);
        self.unify(self.arg(0), term)
    }

    /// `'$tally'` counts a solution and fails.
    pub(super) fn tally(&mut self) -> Outcome {
        if let Some(bag) = self.bags.last_mut() {
            bag.tally += 1;
        }
        Ok(false)
    }

    /// `'$close_tally'(Count)`
    pub(super) fn close_tally(&mut self) -> Outcome {
        let Some(bag) = self.bags.pop() else { return Ok(false) };
        self.unify(self.arg(0), Cell::index(bag.tally))
    }

    /// `'$close_bag'(Solutions, Tail)`
    pub(super) fn close_bag(&mut self) -> Outcome {
        let [result, tail] = self.args();
        let Some(bag) = self.bags.pop() else { return Ok(false) };
        let mut solutions: Vec<_> =
            bag.solutions.into_iter().map(|record| self.heap.load(&record)).collect();
        let mut goals = Vec::new();
        for position in bag.constrained {
            let [solution, constraints] = self.heap.args(solutions[position]);
            solutions[position] = solution;
            goals.extend(self.heap.items(constraints));
        }
        let list = self.heap.list_with_tail(&solutions, tail);
        if goals.is_empty() {
            self.unify(result, list)
        } else {
            self.post_then_unify(goals, result, list)
        }
    }

    pub(super) fn has_bag_above(&self, height: usize) -> bool {
        self.bags.last().is_some_and(|bag| bag.height >= height)
    }

    /// Drops the bags of the calls that an exception has left.
    pub(super) fn discard_bags_above(&mut self, height: usize) {
        while self.bags.pop_if(|bag| bag.height > height).is_some() {}
    }
}
