//! Two bags that are not ground: the paper's `Unify_msets`, rules (7) and (8).
//!
//! The state is `Pair { lefts, rights, to_right, apart, tails }`: the elements not yet paired, those
//! that go to the right tail, and the pairs to keep apart. Each left element takes a right one, or
//! goes to the right tail. The right ones that remain go to the left tail.

use super::Sides;
use super::tails::Tails;
use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Kind, Parts};

impl Run<'_> {
    pub(super) fn equate_bags(&mut self, left: &Parts, right: &Parts) -> Verdict {
        let mut tails = Tails::new(Kind::Bag, left.tail, right.tail);
        // Rule (8): a common tail cancels.
        if tails.shared {
            tails = Tails::new(Kind::Bag, Cell::NIL, Cell::NIL);
        }
        let Sides { mut lefts, mut rights, .. } = Sides::of(self.heap, left, right);
        let to_right = self.unmatchable(&mut lefts, &rights);
        let to_left = self.unmatchable(&mut rights, &lefts);
        if !tails.left_open && (!to_left.is_empty() || lefts.len() < rights.len())
            || !tails.right_open && (!to_right.is_empty() || lefts.len() > rights.len())
        {
            return Verdict::Fails;
        }
        rights.extend(to_left);
        let [lefts, rights, to_right] =
            [lefts, rights, to_right].map(|elements| self.heap.list(&elements));
        let written = tails.write(self.heap);
        self.push(Goal::Pair { lefts, rights, to_right, apart: Cell::NIL, tails: written });
        (tails.left_open || tails.right_open || self.unify(tails.left, tails.right)).into()
    }

    pub(in crate::solver) fn pair_next(&mut self, state: Cell) -> Verdict {
        let [lefts, rights, to_right, apart, written] = self.heap.args(state);
        if !self.are_apart(apart) {
            return Verdict::Fails;
        }
        let (rights, tails) = (self.items(rights), Tails::read(self.heap, written));
        let Some((element, _)) = self.heap.uncons(lefts) else {
            let (end, to_right) = (self.common_tail(tails), self.items(to_right));
            let [to_left, to_right] = [rights, to_right]
                .map(|elements| self.heap.written_aggregate(Kind::Bag, &elements, end));
            self.push(Goal::Spill { optional: Cell::NIL, to_left, to_right, tails: written });
            return Verdict::Holds;
        };
        if let Some(position) = self.position_of(element, &rights) {
            return self.pair_with(state, position);
        }
        let mut options: Vec<_> = (0..rights.len())
            .filter(|&position| self.may_unify(element, rights[position]))
            .collect();
        options.dedup_by(|later, earlier| self.heap.identical(rights[*later], rights[*earlier]));
        if tails.right_open && (tails.left_open || self.heap.skip_list(lefts).0 > rights.len()) {
            options.push(rights.len());
        }
        self.choose_among(state, options)
    }

    /// The position after the last right element stands for the right tail.
    pub(super) fn pair_with(&mut self, state: Cell, position: usize) -> Verdict {
        let [lefts, rights, mut to_right, mut apart, tails] = self.heap.args(state);
        let ([element, lefts], mut rights) = (self.heap.args(lefts), self.items(rights));
        let partner = (position < rights.len()).then(|| rights.remove(position));
        if partner.is_none() {
            to_right = self.heap.cons(element, to_right);
        }
        // An identical partner is no choice, so the earlier ones were not passed over.
        if !partner.is_some_and(|partner| self.heap.identical(element, partner)) {
            apart = self.keep_apart(element, &rights[..position], apart);
        }
        let rights = self.heap.list(&rights);
        self.push(Goal::Pair { lefts, rights, to_right, apart, tails });
        partner.is_none_or(|partner| self.unify(element, partner)).into()
    }
}
