//! Removing the unifiers that are instances of others, for equations that can have such.
//!
//! Where the elements are only variables and ground terms, the algorithms for sets and bags give a
//! minimal set of unifiers by themselves. With nested or repeated variables one branch can subsume
//! another, which shows only in the results. So a small equation of that sort is solved ahead, on a
//! copy, and its unifiers are compared. One with too many is left to stream, complete but unsieved.

use crate::solver::nested::Ending;
use crate::solver::{Goal, Run, Stop, Verdict};
use crate::term::{Atom, Cell, Kind, Record, Var};
use std::ops::ControlFlow;

const MAX_UNIFIERS: usize = 512;
const MAX_CHOICES: usize = 16 * MAX_UNIFIERS;
/// In subterms of the equation.
const MAX_SIZE: usize = 200;

impl Run<'_> {
    pub(super) fn sieve(&mut self, kind: Kind, left: Cell, right: Cell) -> Option<Verdict> {
        if self.mode.is_isolated
            || !self.is_small(&[left, right])
            || self.is_plain(kind, left, right)
        {
            return None;
        }
        let equation = self.heap.cons(left, right);
        let variables: Vec<_> = self.heap.variables(equation).into_iter().map(Var::cell).collect();
        let variables = self.heap.list(&variables);
        let problem = self.heap.cons(variables, equation);
        let unifiers =
            match self.in_isolation(problem, |run, problem| run.minimal_unifiers(problem)) {
                Ok(unifiers) => unifiers?,
                Err(stop) => return Some(Verdict::Stopped(stop)),
            };
        let options: Vec<_> = unifiers
            .iter()
            .map(|values| Goal::Equal { left: variables, right: self.heap.load(values) })
            .collect();
        Some(self.disjunction(options))
    }

    fn is_small(&self, terms: &[Cell]) -> bool {
        let mut waiting = terms.to_vec();
        (0..MAX_SIZE).any(|_| {
            let next = waiting.pop();
            waiting.extend(next.iter().flat_map(|&term| self.heap.arguments(term).take(MAX_SIZE)));
            next.is_none()
        })
    }

    /// Whether the elements are ground, or variables that no other rule could make equal.
    fn is_plain(&self, kind: Kind, left: Cell, right: Cell) -> bool {
        let [(mut lefts, left_tail), (rights, right_tail)] =
            [left, right].map(|side| self.heap.stored_elements(kind, side));
        lefts.extend(rights);
        lefts.retain(|element| !element.known_ground());
        let is_flat = |term: &Cell| term.is_var() || term.known_ground();
        let repeats =
            |position: usize| kind == Kind::Bag && lefts[..position].contains(&lefts[position]);
        kind != Kind::CList
            && lefts.iter().chain([&left_tail, &right_tail]).all(is_flat)
            && !lefts.contains(&left_tail)
            && !lefts.contains(&right_tail)
            && !(0..lefts.len()).any(repeats)
    }

    /// Of `[Variables, Left|Right]`, gives each unifier as the values of the variables.
    fn minimal_unifiers(&mut self, problem: Cell) -> Result<Option<Vec<Record>>, Stop> {
        let [variables, equation] = self.heap.args(problem);
        let [left, right] = self.heap.args(equation);
        let mut all = Vec::new();
        let ending =
            self.search(Goal::Equal { left, right }, MAX_CHOICES, |Run { heap, .. }| {
                all.push(heap.record(variables));
                if all.len() > MAX_UNIFIERS {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            })?;
        if ending != Ending::Exhausted || all.len() < 2 {
            return Ok((ending == Ending::Exhausted).then_some(all));
        }
        let general: Vec<_> = all.iter().map(|unifier| self.heap.load(unifier)).collect();
        let mut needed = vec![true; all.len()];
        // Going backwards keeps the first of two that say the same.
        for this in (0..all.len()).rev() {
            let instance = self.frozen(&all[this]);
            for other in (0..all.len()).filter(|&other| other != this) {
                if needed[other] && self.subsumes(general[other], instance)? {
                    needed[this] = false;
                    break;
                }
            }
        }
        Ok(Some(
            all.into_iter()
                .zip(needed)
                .filter_map(|(unifier, needed)| needed.then_some(unifier))
                .collect(),
        ))
    }

    /// The term with a constant of its own for each variable.
    fn frozen(&mut self, record: &Record) -> Cell {
        let term = self.heap.load(record);
        for (number, var) in self.heap.variables(term).into_iter().enumerate() {
            let constant = self.heap.structure(Atom::private(u16::MAX), &[Cell::index(number)]);
            self.heap.bind(var.cell(), constant);
        }
        self.heap.canonical(term)
    }

    fn subsumes(&mut self, general: Cell, instance: Cell) -> Result<bool, Stop> {
        let goal = Goal::Equal { left: general, right: instance };
        let first = |run: &mut Run| run.search(goal, MAX_CHOICES, |_| ControlFlow::Break(()));
        Ok(self.may_unify(general, instance) && self.tentatively(first)? == Ending::Accepted)
    }
}
