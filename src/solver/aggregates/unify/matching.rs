//! A set or a bag against a ground one. Each solution comes exactly once, and each step costs
//! O(log n) in the size of the ground side.
//!
//! The state is `Match { patterns, count, unused, used, target }`: the `count` elements that are yet
//! to be matched, a tree of the ground elements that none has taken, a list of those taken, and
//! `[Whole|Tails]` with the tree of them all.

use super::tails::{Optional, Tails};
use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Kind, Parts, Tree};
use std::ops::Range;

/// This many patterns are compared to find the one with the fewest candidates.
const LOOK_AHEAD: usize = 16;

#[derive(Clone, Copy)]
struct MatchState {
    patterns: Cell,
    count: usize,
    unused: Tree,
    used: Cell,
    target: Cell,
    whole: Tree,
    tails: Tails,
}

impl MatchState {
    #[inline(always)]
    fn write(self, run: &mut Run) -> Cell {
        let MatchState { patterns, used, target, .. } = self;
        Goal::Match {
            patterns,
            count: Cell::index(self.count),
            unused: self.unused.0,
            used,
            target,
        }
        .write(run.heap)
    }

    #[inline(always)]
    fn read(run: &Run, state: Cell) -> MatchState {
        let [patterns, count, unused, used, target] = run.heap.args(state);
        let [whole, tails] = run.heap.args(target);
        let (whole, tails) = (Tree(whole), Tails::read(run.heap, tails));
        MatchState {
            patterns,
            count: count.as_index(),
            unused: Tree(unused),
            used,
            target,
            whole,
            tails,
        }
    }

    /// Whether the next pattern may take an element that another has, as only in a set it can.
    fn may_share(&self, run: &Run) -> bool {
        self.tails.kind == Kind::Set
            && (self.tails.left_open || self.count > self.unused.len(run.heap))
    }

    fn pool(&self, run: &Run) -> Tree {
        if self.may_share(run) { self.whole } else { self.unused }
    }

    /// Takes out of `unused` the element at a position there.
    fn consume(&mut self, run: &mut Run, position: usize) -> Cell {
        let element;
        (element, self.unused) = self.unused.remove(run.heap, position);
        if self.tails.kind == Kind::Set && self.tails.left_open {
            let optional = Optional { element, left: true, right: false }.write(run.heap);
            self.used = run.heap.cons(optional, self.used);
        }
        element
    }
}

impl Run<'_> {
    pub(super) fn match_ground(
        &mut self,
        kind: Kind,
        mut pattern: Parts,
        ground: Parts,
    ) -> Verdict {
        let tails = Tails::new(kind, pattern.tail, ground.tail);
        let written = tails.write(self.heap);
        let target = self.heap.cons(ground.ground.0, written);
        pattern.open.sort_by_key(|element| element.is_var());
        let (patterns, count, whole) =
            (self.heap.list(&pattern.open), pattern.open.len(), ground.ground);
        let mut state =
            MatchState { patterns, count, unused: whole, used: Cell::NIL, target, whole, tails };
        for element in pattern.ground.to_vec(self.heap) {
            let Some(position) = state.unused.find(self.heap, element) else {
                return Verdict::Fails;
            };
            state.consume(self, position);
        }
        let left = state.unused.len(self.heap);
        if count < left && !tails.left_open || count > left && kind == Kind::Bag {
            return Verdict::Fails;
        }
        let state = state.write(self);
        self.push_written(state);
        (tails.left_open || self.unify(tails.left, tails.right)).into()
    }

    pub(in crate::solver) fn match_next(&mut self, state: Cell) -> Verdict {
        self.match_rest(MatchState::read(self, state), None)
    }

    /// Matches the first pattern with the element at a position in its pool.
    pub(super) fn match_with(&mut self, state: Cell, position: usize) -> Verdict {
        self.match_rest(MatchState::read(self, state), Some(position))
    }

    /// Goes on until there is a choice to make, or other work comes first.
    #[inline(always)]
    fn match_rest(&mut self, mut state: MatchState, mut chosen: Option<usize>) -> Verdict {
        while state.count > 0 {
            let position = match chosen.take() {
                Some(position) => position,
                None => match self.most_constrained(&mut state) {
                    range if range.len() == 1 => range.start,
                    range => {
                        let written = state.write(self);
                        return self.pick(written, range.start, range.end);
                    }
                },
            };
            if !self.match_first(&mut state, position) {
                return Verdict::Fails;
            }
            if self.heap.is_pending() {
                let state = state.write(self);
                self.push_written(state);
                return Verdict::Holds;
            }
        }
        self.match_tail(state)
    }

    /// Brings a pattern with few candidates to the front, and gives their positions in the pool.
    #[inline(always)]
    fn most_constrained(&mut self, state: &mut MatchState) -> Range<usize> {
        let (first, pool) = (self.heap.arg(state.patterns, 0), state.pool(self));
        if first.is_var() {
            return 0..pool.len(self.heap);
        }
        let mut range = self.candidates(first, pool);
        if range.len() <= 1 {
            return range;
        }
        let mut ahead: Vec<_> = self.heap.items(state.patterns).take(LOOK_AHEAD).collect();
        let mut best = 0;
        for (position, &pattern) in ahead.iter().enumerate().skip(1) {
            let other = self.candidates(pattern, pool);
            if other.len() < range.len() {
                (best, range) = (position, other);
            }
        }
        let rest = (0..=best).fold(state.patterns, |list, _| self.heap.arg(list, 1));
        ahead[..=best].rotate_right(1);
        state.patterns = self.heap.list_with_tail(&ahead[..=best], rest);
        range
    }

    #[inline(always)]
    fn match_first(&mut self, state: &mut MatchState, position: usize) -> bool {
        let [pattern, patterns] = self.heap.args(state.patterns);
        let element = if state.may_share(self) {
            let element = state.whole.get(self.heap, position);
            let unused = state.unused.find(self.heap, element);
            unused.map_or(element, |position| state.consume(self, position))
        } else {
            state.consume(self, position)
        };
        (state.patterns, state.count) = (patterns, state.count - 1);
        self.unify(pattern, element)
    }

    fn match_tail(&mut self, state: MatchState) -> Verdict {
        if !state.tails.left_open {
            return Verdict::Holds;
        }
        let to_left = self.heap.block(state.tails.kind, state.unused, state.tails.right);
        let tails = self.heap.arg(state.target, 1);
        self.push(Goal::Spill {
            optional: state.used,
            to_left,
            to_right: state.tails.right,
            tails,
        });
        Verdict::Holds
    }

    pub(in crate::solver) fn pick(&mut self, state: Cell, from: usize, to: usize) -> Verdict {
        if from >= to {
            return Verdict::Fails;
        }
        let mut next = from + 1;
        if next < to
            && let MatchState { unused, tails: Tails { kind: Kind::Bag, .. }, .. } =
                MatchState::read(self, state)
        {
            next = self.after_repeats(unused, from);
        }
        if next >= to {
            return self.match_with(state, from);
        }
        let [position, from, to] = [from, next, to].map(Cell::index);
        self.either(Goal::Take { state, position }, Goal::Pick { state, from, to })
    }
}
