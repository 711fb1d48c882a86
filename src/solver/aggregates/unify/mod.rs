//! Equations between sets, between bags and between compact lists.
//!
//! The rules that the paper cites peel off one element at a time, and reach most solutions in many
//! ways. These algorithms work on whole aggregates. Each follows, for any one ground solution, a
//! single path: where an element could go with several partners, it goes with the first. A later
//! branch therefore keeps the element *apart* from the earlier partners, and is dropped as soon as
//! it makes them identical. That loses no solution, and repeats none.

mod bags;
mod clists;
mod matching;
mod sets;
mod shared_tail;
mod sieve;
mod tails;

use crate::solver::{Goal, Rule, Run, Verdict};
use crate::term::{Cell, Heap, Kind, Parts};
use std::cmp::Ordering;

/// The elements of two sets or bags, with the identical ones paired off.
#[derive(Default)]
struct Sides {
    lefts: Vec<Cell>,
    rights: Vec<Cell>,
    common: Vec<Cell>,
}

impl Sides {
    /// Terms that are not variables come first, because they have the fewest partners.
    fn of(heap: &Heap, left: &Parts, right: &Parts) -> Sides {
        let mut sides = Sides::default();
        sides.merge(heap, &left.ground.to_vec(heap), &right.ground.to_vec(heap));
        sides.merge(heap, &left.open, &right.open);
        sides.lefts.sort_by_key(|element| element.is_var());
        sides.rights.sort_by_key(|element| element.is_var());
        sides
    }

    fn merge(&mut self, heap: &Heap, mut lefts: &[Cell], mut rights: &[Cell]) {
        while let ([left, later_lefts @ ..], [right, later_rights @ ..]) = (lefts, rights) {
            let order = heap.compare_canonical(*left, *right);
            match order {
                Ordering::Less => self.lefts.push(*left),
                Ordering::Equal => self.common.push(*left),
                Ordering::Greater => self.rights.push(*right),
            }
            lefts = if order.is_le() { later_lefts } else { lefts };
            rights = if order.is_ge() { later_rights } else { rights };
        }
        self.lefts.extend(lefts);
        self.rights.extend(rights);
    }
}

impl Run<'_> {
    #[inline]
    pub(in crate::solver) fn unify(&mut self, left: Cell, right: Cell) -> bool {
        if self.solver.observer.is_some() {
            self.note_unification(left, right);
        }
        self.heap.unify(left, right)
    }

    /// Whether the terms pass the part of unification that does not branch. Binds nothing.
    pub(in crate::solver) fn may_unify(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.heap.deref(a), self.heap.deref(b));
        if a.is_var() && !b.is_compound() || b.is_var() && !a.is_compound() {
            return true;
        }
        if !a.is_pointer() || !b.is_pointer() {
            return a == b;
        }
        self.heap.tentatively(|heap| heap.unify(a, b))
    }

    /// An equation between aggregates is reported when it is solved, under its own rule.
    #[cold]
    fn note_unification(&mut self, left: Cell, right: Cell) {
        let goal = Goal::Equal { left, right };
        match self.heap.tentatively(|heap| heap.unify(left, right).then(|| heap.has_equations())) {
            None => _ = self.note(Rule::Clash, goal),
            Some(false) if left != right => _ = self.note(Rule::Unify, goal),
            Some(_) => {}
        }
    }

    /// An equation that `Heap::unify` left: two aggregates of one kind, or one and its own tail.
    pub(in crate::solver) fn equate(&mut self, left: Cell, right: Cell) -> Verdict {
        let (left, right) = (self.heap.canonical(left), self.heap.canonical(right));
        let (left, right) = if left.known_ground() { (right, left) } else { (left, right) };
        // Bindings since then may have made it an equation of another shape.
        let kind = self.heap.kind(right).filter(|&kind| match self.heap.kind(left) {
            Some(other) => kind == other && kind != Kind::List && !left.known_ground(),
            None => {
                left.is_var()
                    && kind != Kind::Bag
                    && kind != Kind::List
                    && self.heap.tail(kind, right) == left
            }
        });
        let Some(kind) = kind else { return self.unify(left, right).into() };
        if self.heap.compare_canonical(left, right).is_eq() {
            return Verdict::Holds;
        }
        let goal = Goal::Equal { left, right };
        self.note([Rule::UnifyBags, Rule::UnifyCLists, Rule::UnifySets][kind as usize - 1], goal);
        let [left, right] = self.with_own_tail(kind, [left, right]).unwrap_or([left, right]);
        let verdict = if !right.known_ground()
            && let Some(verdict) = self.sieve(kind, left, right)
        {
            verdict
        } else if kind == Kind::CList {
            self.equate_clists(left, right)
        } else {
            let (left_parts, right_parts) =
                (self.heap.parts(kind, left), self.heap.parts(kind, right));
            match kind {
                _ if right.known_ground() => self.match_ground(kind, left_parts, right_parts),
                Kind::Set => self.equate_sets(&left_parts, &right_parts),
                _ => self.equate_bags(&left_parts, &right_parts),
            }
        };
        if matches!(verdict, Verdict::Fails) {
            self.note(Rule::NoPartner, goal);
        }
        verdict
    }

    pub(in crate::solver) fn choose(&mut self, state: Cell, options: Cell) -> Verdict {
        match self.heap.uncons(options) {
            None => Verdict::Fails,
            Some((position, Cell::NIL)) => self.take(state, position.as_index()),
            Some((position, options)) => {
                self.either(Goal::Take { state, position }, Goal::Choose { state, options })
            }
        }
    }

    fn choose_among(&mut self, state: Cell, positions: Vec<usize>) -> Verdict {
        let options = positions
            .into_iter()
            .rfold(Cell::NIL, |rest, position| self.heap.cons(Cell::index(position), rest));
        self.choose(state, options)
    }

    pub(in crate::solver) fn take(&mut self, state: Cell, position: usize) -> Verdict {
        match Goal::read(self.heap, state) {
            Goal::Cover { .. } => self.cover_with(state, position),
            Goal::Pair { .. } => self.pair_with(state, position),
            _ => self.match_with(state, position),
        }
    }

    /// Adds to a list of pairs that must not become identical.
    fn keep_apart(&mut self, element: Cell, others: &[Cell], pairs: Cell) -> Cell {
        others.iter().fold(pairs, |pairs, &other| {
            if element.known_ground() && other.known_ground() {
                return pairs;
            }
            let pair = self.heap.cons(element, other);
            self.heap.cons(pair, pairs)
        })
    }

    pub(in crate::solver) fn are_apart(&mut self, mut pairs: Cell) -> bool {
        while let Some((pair, rest)) = self.heap.uncons(pairs) {
            let [a, b] = self.heap.args(pair);
            if self.heap.identical(a, b) {
                return false;
            }
            pairs = rest;
        }
        true
    }

    fn position_of(&mut self, element: Cell, among: &[Cell]) -> Option<usize> {
        among.iter().position(|&other| self.heap.identical(element, other))
    }

    fn items(&self, list: Cell) -> Vec<Cell> {
        self.heap.items(list).collect()
    }

    /// Takes out of `elements` those that clash with all of `partners`.
    fn unmatchable(&mut self, elements: &mut Vec<Cell>, partners: &[Cell]) -> Vec<Cell> {
        // Ground terms that are not identical clash, and the identical ones are paired off already.
        let open: Vec<_> =
            partners.iter().copied().filter(|partner| !partner.known_ground()).collect();
        let is_lonely = |element: &mut Cell| {
            let partners = if element.known_ground() { &open } else { partners };
            !partners.iter().rev().any(|&partner| self.may_unify(*element, partner))
        };
        elements.extract_if(.., is_lonely).collect()
    }
}
