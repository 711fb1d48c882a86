//! Equality and membership as circuits over the finite variables.

use super::budget::{Budget, Limited};
use super::domains::{Domains, Values, contents};
use super::finite::{FiniteVar, Formula};
use crate::solver::sat::Wire;
use crate::term::{Cell, Heap, Kind, Var};
use rustc_hash::FxHashMap;

/// Aggregates nested deeper than this are left to the ordinary solver.
const MAX_DEPTH: usize = 32;

/// Which way a wire may err, where the finite variables do not decide the matter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bound {
    /// It holds whenever the constraint might.
    Possibly,
    /// It holds only when the constraint must.
    Certainly,
}

pub(super) struct Encoder<'h> {
    pub heap: &'h mut Heap,
    pub budget: Budget,
    pub values: Values,
    pub variables: FxHashMap<Var, FiniteVar>,
    pub formula: Formula,
    /// Set whenever a wire is only a bound.
    pub approximated: bool,
    depth: usize,
}

impl<'h> Encoder<'h> {
    pub fn new(heap: &'h mut Heap, domains: Domains, budget: Budget) -> Self {
        let mut formula = Formula::new();
        let variables =
            domains.finite.iter().map(|(&var, values)| (var, formula.variable(values))).collect();
        let values = domains.values;
        Encoder { heap, budget, values, variables, formula, approximated: false, depth: 0 }
    }

    pub fn variable(&self, term: Cell) -> Option<FiniteVar> {
        self.variables.get(&term.as_var()?).copied()
    }

    pub fn unknown(&mut self, bound: Bound) -> Wire {
        self.approximated = true;
        Wire::constant(bound == Bound::Possibly)
    }

    /// Whether a finite variable takes a value for which `holds` does.
    fn for_some_value(
        &mut self,
        variable: FiniteVar,
        mut holds: impl FnMut(&mut Self, Cell) -> Limited<Wire>,
    ) -> Limited<Wire> {
        let mut cases = Vec::new();
        for (value, taken) in self.formula.domain(variable).to_vec() {
            let holds = holds(self, self.values.term(value))?;
            cases.push(self.formula.circuit.and([taken, holds]));
        }
        Ok(self.formula.circuit.or(cases))
    }

    pub fn member(&mut self, element: Cell, aggregate: Cell, bound: Bound) -> Limited<Wire> {
        let (elements, end) = contents(self.heap, aggregate);
        let mut cases = self.each_equal(element, &elements, bound)?;
        if let Some(variable) = self.variable(end) {
            cases
                .push(self.for_some_value(variable, |it, value| it.member(element, value, bound))?);
        } else if end.is_var() {
            cases.push(self.unknown(bound));
        }
        Ok(self.formula.circuit.or(cases))
    }

    fn each_equal(&mut self, term: Cell, others: &[Cell], bound: Bound) -> Limited<Vec<Wire>> {
        others.iter().map(|&other| self.equal(term, other, bound)).collect()
    }

    /// The terms must be dereferenced and in canonical form.
    pub fn equal(&mut self, a: Cell, b: Cell, bound: Bound) -> Limited<Wire> {
        let (mut next, mut pairs, mut parts) = (Some((a, b)), Vec::new(), Vec::new());
        while let Some((a, b)) = next.take().or_else(|| pairs.pop()) {
            self.budget.spend(1)?;
            let (a, b) = if b.is_var() { (b, a) } else { (a, b) };
            let part = match self.heap.kind(a).filter(|&kind| kind != Kind::List) {
                _ if a.same(b) => continue,
                _ if a.is_var() => self.equal_to_variable(a, b, bound)?,
                _ if a.known_ground() && b.known_ground() => {
                    Wire::constant(self.heap.compare_canonical(a, b).is_eq())
                }
                Some(kind) if self.heap.kind(b) == Some(kind) => {
                    self.nested(bound, |it| it.equal_aggregates(kind, a, b, bound))?
                }
                None if self.heap.functor(a).is_some_and(|it| self.heap.functor(b) == Some(it)) => {
                    pairs.extend(self.heap.arguments(a).zip(self.heap.arguments(b)));
                    continue;
                }
                _ => Wire::FALSE,
            };
            if part == Wire::FALSE || parts.is_empty() && pairs.is_empty() {
                return Ok(part);
            }
            parts.push(part);
        }
        Ok(self.formula.circuit.and(parts))
    }

    fn nested(
        &mut self,
        bound: Bound,
        encode: impl FnOnce(&mut Self) -> Limited<Wire>,
    ) -> Limited<Wire> {
        if self.depth == MAX_DEPTH {
            return Ok(self.unknown(bound));
        }
        self.depth += 1;
        let wire = encode(self);
        self.depth -= 1;
        wire
    }

    fn equal_to_variable(&mut self, var: Cell, term: Cell, bound: Bound) -> Limited<Wire> {
        let Some(variable) = self.variable(var) else { return Ok(self.unknown(bound)) };
        if term.known_ground() {
            return Ok(self.formula.takes(variable, self.values.intern(self.heap, term)));
        }
        self.nested(bound, |it| {
            it.for_some_value(variable, |it, value| it.equal(term, value, bound))
        })
    }

    fn equal_aggregates(&mut self, kind: Kind, a: Cell, b: Cell, bound: Bound) -> Limited<Wire> {
        let (a, b) = if a.known_ground() { (b, a) } else { (a, b) };
        let [(lefts, left_tail), (rights, right_tail)] =
            [a, b].map(|side| self.heap.stored_elements(kind, side));
        let is_open = left_tail.is_var() || right_tail.is_var();
        if is_open && bound == Bound::Certainly {
            return Ok(self.unknown(bound));
        }
        let rows = lefts.iter().map(|&left| self.each_equal(left, &rights, bound));
        let rows = rows.collect::<Limited<Vec<_>>>()?;
        let column = |position: usize| rows.iter().map(|row| row[position]).collect::<Vec<_>>();

        // An element needs a partner, unless the other side's tail can take it.
        let mut parts = Vec::new();
        if !right_tail.is_var() {
            parts.extend(rows.iter().map(|row| self.formula.circuit.or(row.iter().copied())));
        }
        if !left_tail.is_var() {
            parts.extend(
                (0..rights.len()).map(|position| self.formula.circuit.or(column(position))),
            );
        }
        if is_open {
            parts.push(self.unknown(bound));
            return Ok(self.formula.circuit.and(parts));
        }
        parts.push(self.equal(left_tail, right_tail, bound)?);
        if kind == Kind::CList {
            parts.push(self.aligned(&rows));
        } else if kind == Kind::Bag {
            parts.push(Wire::constant(lefts.len() == rights.len()));
            for position in (0..rights.len()).filter(|&at| at == 0 || rights[at] != rights[at - 1])
            {
                parts.push(self.as_often(rights[position], &rights, &column(position), bound)?);
            }
        }
        Ok(self.formula.circuit.and(parts))
    }

    /// Whether as many of `partners` hold as there are repeats of an element in a bag.
    fn as_often(
        &mut self,
        element: Cell,
        bag: &[Cell],
        partners: &[Wire],
        bound: Bound,
    ) -> Limited<Wire> {
        let opposite = if bound == Bound::Possibly { Bound::Certainly } else { Bound::Possibly };
        let mut repeats = self.each_equal(element, bag, opposite)?;
        repeats.retain(|&repeat| repeat != Wire::FALSE);
        if repeats.len() == 1 {
            return Ok(self.formula.circuit.or(partners.iter().copied()));
        }
        self.budget.spend(4 * repeats.len() * partners.len())?;
        let needed = self.formula.circuit.at_least(&repeats, repeats.len());
        let found = self.formula.circuit.at_least(partners, repeats.len());
        let enough: Vec<_> = needed
            .into_iter()
            .zip(found)
            .map(|(it, found)| self.formula.circuit.or([!it, found]))
            .collect();
        Ok(self.formula.circuit.and(enough))
    }

    /// Whether equal pairs lead from the first elements of two compact lists to their last, with
    /// each step going on in one list or in both.
    fn aligned(&mut self, rows: &[Vec<Wire>]) -> Wire {
        let width = rows.first().map_or(0, Vec::len);
        let mut above: Vec<_> = (0..=width).map(|position| Wire::constant(position == 0)).collect();
        for row in rows {
            let mut reached = vec![Wire::FALSE];
            for (position, &equal) in row.iter().enumerate() {
                let before = self.formula.circuit.or([
                    above[position],
                    above[position + 1],
                    reached[position],
                ]);
                reached.push(self.formula.circuit.and([equal, before]));
            }
            above = reached;
        }
        above[width]
    }
}
