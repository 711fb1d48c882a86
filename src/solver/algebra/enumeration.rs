//! Listing the solutions of a constraint whose unknowns lie within a closed set.
//!
//! Each choice is whether one element is in one set, so the branches exclude each other.

use super::relation::{Constraint, EMPTY, Relation};
use super::rewriting::{Operand, membership};
use crate::solver::store::Suspension;
use crate::solver::{Goal, Rule, Run, Verdict};
use crate::term::{Cell, Kind};

impl Run<'_> {
    /// A closed set that the constraint's first argument lies within.
    pub(super) fn bound(&mut self, constraint: &Constraint, sets: &[Operand]) -> Option<Cell> {
        match (constraint.relation, sets) {
            _ if !constraint.holds => None,
            (Relation::Subset, [_, bound]) | (Relation::Union, [_, _, bound]) => {
                bound.is_closed().then_some(bound.term)
            }
            (Relation::Difference, [_, b, c]) if b.is_closed() && c.is_closed() => {
                self.result(Relation::Union, b, c)
            }
            _ => None,
        }
    }

    /// Enumeration goes last on the agenda, so that all the other constraints can prune it.
    pub(super) fn plan_enumeration(&mut self, suspension: Suspension, bound: Cell) {
        let last = Goal::Enumerate { suspension: suspension.0, bound }.write(self.heap);
        let goals: Vec<_> = self.heap.items(self.agenda).chain([last]).collect();
        self.agenda = self.heap.list(&goals);
    }

    /// Gives the tail of the constraint's first argument each value within `bound`.
    pub(in crate::solver) fn enumerate(&mut self, suspension: Cell, bound: Cell) -> Verdict {
        let suspension = Suspension(suspension);
        let goal = suspension.goal(self.heap);
        let (Goal::Algebra { constraint }, true) = (goal, suspension.is_live(self.heap)) else {
            return Verdict::Holds;
        };
        let arguments = Constraint::read(self.heap, constraint).arguments;
        let bound = Operand::of(self.heap, bound);
        let is_free = |&set: &Cell| match set.as_var() {
            Some(var) => self.is_bare(var, Some(suspension)),
            None => set.known_ground(),
        };
        let guarded = !(bound.is_ground() && arguments.iter().all(is_free));
        let mut candidates = bound.elements(self.heap);
        candidates.reverse();
        let (set, candidates) =
            (self.heap.tail(Kind::Set, arguments[0]), self.heap.list(&candidates));
        self.note(Rule::AlgebraBounded, goal);
        self.subsets(set, candidates, EMPTY, Cell::index(usize::from(guarded)))
    }

    /// Each choice is posted only if `guarded`: otherwise nothing could contradict it.
    pub(in crate::solver) fn subsets(
        &mut self,
        set: Cell,
        candidates: Cell,
        chosen: Cell,
        guarded: Cell,
    ) -> Verdict {
        let Some((element, candidates)) = self.heap.uncons(candidates) else {
            return self.unify(set, chosen).into();
        };
        let more = self.heap.with(Kind::Set, element, chosen);
        let [without, with] = [(false, chosen), (true, more)].map(|(is_in, chosen)| {
            let rest = Goal::Subsets { set, candidates, chosen, guarded };
            match guarded.as_index() {
                0 => rest,
                _ => self.conjunction([membership(element, set, is_in), rest]),
            }
        });
        self.either(without, with)
    }

    /// An intersection or a difference of closed sets, one element of the first at a time.
    pub(in crate::solver) fn sift(&mut self, state: Cell) -> Verdict {
        let Goal::Sift { mut elements, other, common, mut kept, result } =
            Goal::read(self.heap, state)
        else {
            return Verdict::Fails;
        };
        let (operand, keeps_common) = (Operand::of(self.heap, other), common.as_index() != 0);
        while let Some((element, rest)) = self.heap.uncons(elements) {
            elements = rest;
            let Some(is_in) = self.plain_membership(element, &operand) else {
                let more = self.heap.with(Kind::Set, element, kept);
                let [inside, outside] = [true, false].map(|is_in| {
                    let kept = if is_in == keeps_common { more } else { kept };
                    let rest = Goal::Sift { elements, other, common, kept, result };
                    self.conjunction([membership(element, other, is_in), rest])
                });
                return self.either(inside, outside);
            };
            if is_in == keeps_common {
                kept = self.heap.written_aggregate(Kind::Set, &[element], kept);
            }
        }
        let kept = self.heap.canonical(kept);
        self.unify(result, kept).into()
    }

    /// Whether an element is among those written in a set, if no binding could change that.
    pub(super) fn plain_membership(&mut self, element: Cell, set: &Operand) -> Option<bool> {
        let element = self.heap.canonical(element);
        if set.lists(self.heap, element) {
            return Some(true);
        }
        let possible = !element.known_ground() && !self.candidates(element, set.ground).is_empty()
            || set.open.iter().any(|&other| self.may_unify(element, other));
        (!possible).then_some(false)
    }
}
