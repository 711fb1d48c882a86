//! The connectives, over comparisons, domains and truth values.

use super::sum::Comparator;
use super::{Translated, Translator, Untranslated, read_domain};
use crate::solver::integers::propagators::{Disjunction, Equivalence, Inclusion};
use crate::solver::integers::space::{Atomic, IntVar};
use crate::solver::integers::values::{Int, IntSet, Interval};
use crate::solver::theory::Malformed;
use crate::term::{Cell, Functor, atom};
use std::ops::Not;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Truth {
    Known(bool),
    Open(Atomic),
}

impl Not for Truth {
    type Output = Truth;

    fn not(self) -> Truth {
        match self {
            Truth::Known(holds) => Truth::Known(!holds),
            Truth::Open(atomic) => Truth::Open(!atomic),
        }
    }
}

impl Truth {
    fn signed(self, holds: bool) -> Truth {
        if holds { self } else { !self }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Connective {
    Not,
    /// It has the truth `outcome` just when some operand has the truth given for it.
    Any {
        operands: [bool; 2],
        outcome: bool,
    },
    /// It has this truth just when the operands have the same.
    Same(bool),
}

impl Connective {
    pub fn of(functor: Functor) -> Option<Connective> {
        let any = |operands, outcome| Connective::Any { operands, outcome };
        Some(match (functor.name(), functor.arity()) {
            (atom::INT_NOT, 1) => Connective::Not,
            (atom::INT_NOT, 2) => Connective::Same(false),
            (atom::INT_IFF, 2) => Connective::Same(true),
            (atom::INT_OR, 2) => any([true, true], true),
            (atom::INT_AND, 2) => any([false, false], false),
            (atom::INT_IMPLIES, 2) => any([false, true], true),
            (atom::INT_IMPLIED, 2) => any([true, false], true),
            _ => return None,
        })
    }
}

/// Each gives the truth of its formula, or if not `holds` the opposite.
enum FormulaTask {
    Visit { formula: Cell, holds: bool },
    Any { count: usize, holds: bool },
    Same { holds: bool },
}

impl Translator<'_> {
    pub(super) fn require_formula(&mut self, formula: Cell) -> Translated {
        let (mut next, mut waiting) = (Some((formula, true)), Vec::new());
        while let Some((formula, holds)) = next.take().or_else(|| waiting.pop()) {
            self.step()?;
            let functor = self.heap.functor(formula);
            match (functor.and_then(Connective::of), functor.and_then(Comparator::of)) {
                (Some(Connective::Not), _) => next = Some((self.heap.arg(formula, 0), !holds)),
                (Some(Connective::Any { operands, outcome }), _) if outcome != holds => {
                    waiting.extend(self.heap.arguments(formula).zip(operands.map(bool::not)));
                }
                (Some(Connective::Any { .. }), _) => {
                    let parts = self.alternatives(formula, holds)?.into_iter();
                    let parts = parts.map(|(part, holds)| Ok(self.reify(part)?.signed(holds)));
                    let parts = parts.collect::<Translated<_>>()?;
                    self.require_any(parts)?;
                }
                (Some(Connective::Same(outcome)), _) => {
                    self.require_same(self.heap.args(formula), outcome == holds)?
                }
                (_, Some(comparator)) if holds => {
                    self.require_comparison(comparator, self.heap.args(formula))?
                }
                _ => match self.as_membership(formula)? {
                    Some((var, set, is_in)) => {
                        let set = if is_in == holds { set } else { set.complement() };
                        self.space.domains.restrict(var, &set)?;
                    }
                    None => {
                        let truth = self.literal(formula, None)?;
                        self.require_truth(truth.signed(holds))?;
                    }
                },
            }
        }
        Ok(())
    }

    fn require_same(&mut self, [left, right]: [Cell; 2], holds: bool) -> Translated {
        let (simple, other) = if right.is_var() { (right, left) } else { (left, right) };
        let first = self.reify(simple)?;
        let second = match self.heap.functor(other).and_then(Connective::of) {
            None if simple.is_var() && holds => {
                let target = self.operand(simple)?;
                self.literal(other, Some(target))?
            }
            _ => self.reify(other)?,
        };
        self.equate(first, second.signed(holds))
    }

    /// The formulas of which one must have its truth, for this one to have the truth `holds`.
    fn alternatives(&mut self, formula: Cell, holds: bool) -> Translated<Vec<(Cell, bool)>> {
        let (mut waiting, mut found) = (vec![(formula, holds)], Vec::new());
        while let Some((formula, holds)) = waiting.pop() {
            self.step()?;
            match self.heap.functor(formula).and_then(Connective::of) {
                Some(Connective::Any { operands, outcome }) if outcome == holds => {
                    waiting.extend(self.heap.args::<2>(formula).into_iter().zip(operands).rev());
                }
                _ => found.push((formula, holds)),
            }
        }
        Ok(found)
    }

    fn reify(&mut self, formula: Cell) -> Translated<Truth> {
        if self.heap.functor(formula).and_then(Connective::of).is_none() {
            return self.literal(formula, None);
        }
        let (mut tasks, mut truths) =
            (vec![FormulaTask::Visit { formula, holds: true }], Vec::new());
        let visit = |(formula, holds)| FormulaTask::Visit { formula, holds };
        while let Some(task) = tasks.pop() {
            self.step()?;
            match task {
                FormulaTask::Visit { formula, holds } => match self
                    .heap
                    .functor(formula)
                    .and_then(Connective::of)
                {
                    None => truths.push(self.literal(formula, None)?.signed(holds)),
                    Some(Connective::Not) => tasks.push(visit((self.heap.arg(formula, 0), !holds))),
                    Some(Connective::Any { outcome, .. }) => {
                        let parts = self.alternatives(formula, outcome)?;
                        tasks
                            .push(FormulaTask::Any { count: parts.len(), holds: outcome == holds });
                        tasks.extend(parts.into_iter().rev().map(visit));
                    }
                    Some(Connective::Same(outcome)) => {
                        tasks.push(FormulaTask::Same { holds: outcome == holds });
                        tasks.extend(self.heap.arguments(formula).map(|part| visit((part, true))));
                    }
                },
                FormulaTask::Any { count, holds } => {
                    let parts = truths.split_off(truths.len() - count);
                    truths.push(self.any_of(parts)?.signed(holds));
                }
                FormulaTask::Same { holds } => {
                    let parts = truths.split_off(truths.len() - 2);
                    let terms = [(1, self.flag(parts[0])?), (-1, self.flag(parts[1])?)];
                    let difference = self.sum(terms, Int::ZERO);
                    truths.push(self.reify_sum(difference, Comparator::Equal, None).signed(holds));
                }
            }
        }
        Ok(truths[0])
    }

    /// The truth of a formula that is no connective. It may be given by `target`.
    fn literal(&mut self, formula: Cell, target: Option<IntVar>) -> Translated<Truth> {
        if formula.is_var() || matches!(formula.as_int(), Some(0 | 1)) {
            let var = self.operand(formula)?;
            self.space.domains.confine(var, &Interval::BOOLEAN)?;
            return Ok(self.truth_of(var.has_truth(true)));
        }
        if let Some((var, set, is_in)) = self.as_membership(formula)? {
            return Ok(self.inclusion(var, set)?.signed(is_in));
        }
        let comparator = self.heap.functor(formula).and_then(Comparator::of);
        let comparator =
            comparator.ok_or(Malformed::Domain("clpfd_reifiable_expression", formula))?;
        self.reify_comparison(comparator, self.heap.args(formula), target)
    }

    fn as_membership(&mut self, formula: Cell) -> Translated<Option<(IntVar, IntSet, bool)>> {
        for (name, is_in) in [(atom::IN, true), (atom::NIN, false)] {
            if let Some([element, domain]) = self.heap.matching(formula, name) {
                let set = read_domain(self.heap, domain)?;
                return Ok(Some((self.operand(element)?, set, is_in)));
            }
        }
        Ok(None)
    }

    pub(super) fn truth_of(&self, atomic: Atomic) -> Truth {
        self.space.domains.truth(atomic).map_or(Truth::Open(atomic), Truth::Known)
    }

    pub(super) fn inclusion(&mut self, var: IntVar, set: IntSet) -> Translated<Truth> {
        let truth = self.new_var(&Interval::BOOLEAN)?;
        self.space.post(Inclusion { var, set, truth }.into());
        Ok(Truth::Open(truth.has_truth(true)))
    }

    /// A variable that is 1 if it is true, and 0 if not.
    pub(super) fn flag(&mut self, truth: Truth) -> Translated<IntVar> {
        if let Truth::Open(atomic @ Atomic { var, .. }) = truth
            && self.space.domains.bounds(var) == Interval::BOOLEAN
            && atomic.admits(1)
            && !atomic.admits(0)
        {
            return Ok(var);
        }
        let flag = self.new_var(&Interval::BOOLEAN)?;
        self.equate(Truth::Open(flag.has_truth(true)), truth).map(|()| flag)
    }

    fn equate(&mut self, a: Truth, b: Truth) -> Translated {
        match (a, b) {
            _ if a == b => {}
            (Truth::Known(holds), other) | (other, Truth::Known(holds)) => {
                self.require_truth(other.signed(holds))?
            }
            (Truth::Open(a), Truth::Open(b)) => _ = self.space.post(Equivalence([a, b]).into()),
        }
        Ok(())
    }

    pub(super) fn require_truth(&mut self, truth: Truth) -> Translated {
        match truth {
            Truth::Known(true) => Ok(()),
            Truth::Known(false) => Err(Untranslated::False),
            Truth::Open(atomic) => Ok(self.space.domains.impose(atomic)?),
        }
    }

    pub(super) fn require_any(&mut self, parts: Vec<Truth>) -> Translated {
        match open_parts(&parts) {
            None => {}
            Some(open) if open.len() > 1 => _ = self.space.post(Disjunction(open.into()).into()),
            Some(open) => {
                self.require_truth(open.first().map_or(Truth::Known(false), |it| Truth::Open(*it)))?
            }
        }
        Ok(())
    }

    pub(super) fn any_of(&mut self, mut parts: Vec<Truth>) -> Translated<Truth> {
        let Some(open) = open_parts(&parts) else { return Ok(Truth::Known(true)) };
        if open.len() < 2 {
            return Ok(open.first().map_or(Truth::Known(false), |it| Truth::Open(*it)));
        }
        let whole = Truth::Open(self.new_var(&Interval::BOOLEAN)?.has_truth(true));
        parts.iter().try_for_each(|&part| self.require_any(vec![!part, whole]))?;
        parts.push(!whole);
        self.require_any(parts).map(|()| whole)
    }

    pub(super) fn all_of(&mut self, parts: Vec<Truth>) -> Translated<Truth> {
        Ok(!self.any_of(parts.into_iter().map(Truth::not).collect())?)
    }
}

/// Those of a disjunction, unless one part is true.
fn open_parts(parts: &[Truth]) -> Option<Vec<Atomic>> {
    let open =
        parts.iter().filter_map(|part| if let Truth::Open(it) = part { Some(*it) } else { None });
    (!parts.contains(&Truth::Known(true))).then(|| open.collect())
}
