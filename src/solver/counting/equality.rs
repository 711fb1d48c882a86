//! Whether two terms are equal, as a wire.
//!
//! The wire is exact as long as each free variable has its most general value. Any equation that would
//! take another value is a commitment, which the core must try out before a model is believed.

use super::formulation::Formulation;
use super::system::Commitment;
use crate::solver::Goal;
use crate::solver::aggregates::{Difference, Pairs};
use crate::solver::integers::{Affine, Effort, Halt, Interval, domain_goal};
use crate::solver::sat::Wire;
use crate::term::{Cell, Kind, Var};
use rustc_hash::FxHashMap;

/// Larger sets are compared as collections, whose ground elements can form blocks.
const FEW_PAIRS: usize = 256;

#[derive(Default)]
pub(super) struct Equalities {
    wires: FxHashMap<[Cell; 2], Wire>,
    /// Pairs of compound terms whose wires are yet to be defined. So nothing here recurses.
    waiting: Vec<([Cell; 2], Wire)>,
    /// The equations that bind a free variable.
    pub bindings: Vec<([Cell; 2], Wire)>,
    /// For a free variable, that it is an integer.
    is_integer: FxHashMap<Var, Wire>,
}

impl Formulation<'_, '_> {
    pub fn equal(&mut self, left: Cell, right: Cell) -> Wire {
        let [left, right] = [left, right].map(|side| self.run.heap.canonical(side));
        let order = self.run.heap.compare_canonical(left, right);
        if order.is_eq() || left.known_ground() && right.known_ground() {
            return Wire::constant(order.is_eq());
        }
        let pair = if order.is_lt() { [left, right] } else { [right, left] };
        if let Some(&wire) = self.equalities.wires.get(&pair) {
            return wire;
        }
        let wire = self.new_equality(pair);
        self.equalities.wires.insert(pair, wire);
        wire
    }

    fn new_equality(&mut self, pair @ [left, right]: [Cell; 2]) -> Wire {
        let [a, b] = pair.map(|side| self.spares.get(&side.as_var()?));
        if a.is_some() && a == b {
            return Wire::FALSE;
        }
        if pair.iter().all(|&side| self.is_integer(side)) {
            let [left, right] = pair.map(|side| self.integer(side));
            return self.arithmetic.equal(&left, &right);
        }
        let is_free = pair.iter().any(|&side| self.is_free(side));
        if !is_free && pair.iter().any(|&side| self.is_integer(side))
            || !self.run.may_unify(left, right)
        {
            return Wire::FALSE;
        }
        if is_free && !self.is_tail(left, right) && !self.is_tail(right, left) {
            return self.binding(pair);
        }
        let wire = self.arithmetic.proposition();
        self.equalities.waiting.push((pair, wire));
        wire
    }

    fn is_tail(&self, var: Cell, term: Cell) -> bool {
        self.run.heap.kind(term).is_some_and(|kind| self.run.heap.tail(kind, term) == var)
    }

    fn binding(&mut self, pair @ [left, right]: [Cell; 2]) -> Wire {
        let wire = self.commitment(Goal::Equal { left, right });
        self.equalities.bindings.push((pair, wire));
        if self.has_order {
            let [(is_a, a), (is_b, b)] = pair.map(|side| self.position(side));
            self.arithmetic.clause(&[!wire, !is_a, is_b]);
            self.arithmetic.clause(&[!wire, is_a, !is_b]);
            if is_a != Wire::FALSE && is_b != Wire::FALSE {
                let is_same = self.arithmetic.equal(&a, &b);
                self.arithmetic.clause(&[!is_a, !is_b, !is_same, wire]);
                self.arithmetic.clause(&[!is_a, !wire, is_same]);
            }
        }
        wire
    }

    /// Whether a term is an integer, and if so which.
    pub fn position(&mut self, term: Cell) -> (Wire, Affine) {
        let is_integer = match term.as_var() {
            _ if self.is_integer(term) => Wire::TRUE,
            Some(var) if self.is_free(term) => {
                self.equalities.is_integer.get(&var).copied().unwrap_or_else(|| {
                    let goal = domain_goal(self.run.heap, var, &Interval::ALL.into());
                    let wire = self.commitment(goal);
                    *self.equalities.is_integer.entry(var).or_insert(wire)
                })
            }
            _ => return (Wire::FALSE, Affine::default()),
        };
        (is_integer, self.integer(term))
    }

    /// Defines the waiting wires, and those of all pairs of elements that have parts. Comparing sets
    /// brings in more collections and elements, and after this nothing does.
    pub fn compare_nested(&mut self, effort: &mut Effort) -> Result<(), Halt> {
        let (mut next, mut open, mut ground) = (0, Vec::new(), Vec::new());
        loop {
            effort.spend(256)?;
            self.arithmetic.pay(effort)?;
            if let Some((pair, wire)) = self.equalities.waiting.pop() {
                let definition = self.define(pair, effort)?;
                self.arithmetic.equivalent(wire, definition);
                continue;
            }
            let Some(&element) = self.system.elements.get(next) else { return Ok(()) };
            next += 1;
            let is_ground = element.known_ground();
            if self.is_integer(element) {
                continue;
            }
            let mut ticks = 64;
            self.run.heap.visit(element, |_| ticks += 32);
            for &other in open.iter().chain(if is_ground { &[][..] } else { &ground }) {
                effort.spend(ticks)?;
                if !self.is_free(element) && !self.is_free(other)
                    || self.is_tail(element, other)
                    || self.is_tail(other, element)
                {
                    self.equal(element, other);
                }
            }
            if is_ground { &mut ground } else { &mut open }.push(element);
        }
    }

    /// The kind of a set or a bag that can be a collection.
    fn proper_kind(&self, term: Cell) -> Option<Kind> {
        [Kind::Set, Kind::Bag].into_iter().find(|&kind| {
            let tail = self.run.heap.tail(kind, term);
            tail.as_var()
                .map_or(tail == kind.empty().into(), |var| self.kinds.get(&var) == Some(&kind))
        })
    }

    fn define(
        &mut self,
        pair @ [left, right]: [Cell; 2],
        effort: &mut Effort,
    ) -> Result<Wire, Halt> {
        let heap = &*self.run.heap;
        let is_plain =
            |side: &Cell| side.is_compound() && heap.kind(*side).is_none_or(|it| it == Kind::List);
        if pair.iter().all(is_plain) {
            let (mut pairs, mut parts) = (Pairs::of(left, right), Vec::new());
            loop {
                effort.spend(64)?;
                match self.run.next_difference(&mut pairs) {
                    Difference::None => return Ok(self.arithmetic.all(&parts)),
                    Difference::Certain => return Ok(Wire::FALSE),
                    Difference::Open(a, b) => parts.push(self.equal(a, b)),
                }
            }
        }
        let is_open = |side, kind| self.is_free(heap.tail(kind, side));
        let kinds = pair.map(|side| self.proper_kind(side));
        Ok(match kinds {
            [Some(kind), Some(other)] if kind == other => {
                let by_elements = (kind == Kind::Set).then(|| self.closed_sets(pair)).flatten();
                by_elements.unwrap_or_else(|| {
                    let [a, b] = pair.map(|side| self.collection(kind, side));
                    self.are_equal(a, b)
                })
            }
            [Some(kind), _] if !is_open(right, kind) => Wire::FALSE,
            [_, Some(kind)] if !is_open(left, kind) => Wire::FALSE,
            _ => self.other_aggregates(pair, effort)?,
        })
    }

    /// Two small closed sets are equal if each element of either is in the other.
    fn closed_sets(&mut self, pair: [Cell; 2]) -> Option<Wire> {
        let [(lefts, left_tail), (rights, right_tail)] =
            pair.map(|set| self.run.heap.stored_elements(Kind::Set, set));
        if left_tail.is_var() || right_tail.is_var() || lefts.len() * rights.len() > FEW_PAIRS {
            return None;
        }
        let mut memberships = Vec::new();
        for [these, others] in [[&lefts, &rights], [&rights, &lefts]] {
            for &this in these {
                let ways: Vec<_> = others.iter().map(|&other| self.equal(this, other)).collect();
                memberships.push(self.arithmetic.any(&ways));
            }
        }
        Some(self.arithmetic.all(&memberships))
    }

    /// Compact lists, and sets or bags with another end, differ as long as all their parts do.
    fn other_aggregates(
        &mut self,
        pair @ [left, right]: [Cell; 2],
        effort: &mut Effort,
    ) -> Result<Wire, Halt> {
        let mut parts = Vec::new();
        for aggregate in pair {
            let kind = self.run.heap.kind(aggregate).unwrap_or(Kind::Set);
            let (elements, tail) = self.run.heap.stored_elements(kind, aggregate);
            parts.extend(elements);
            match tail.as_var().filter(|_| self.is_free(tail)) {
                Some(var) => parts.extend(self.run.members(var)),
                None => parts.push(tail),
            }
        }
        for (position, &left) in parts.iter().enumerate() {
            effort.spend(64 * position as u64)?;
            for &right in &parts[..position] {
                let wire = self.equal(left, right);
                if wire.node() != Wire::TRUE.node() {
                    self.commitments.push(Commitment { wire, goal: Goal::Equal { left, right } });
                }
            }
        }
        Ok(self.commitment(Goal::Equal { left, right }))
    }
}
