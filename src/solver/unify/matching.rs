//! A set or a bag against a ground one. Each solution comes exactly once, and each step costs
//! O(log n) in the size of the ground side.
//!
//! The state is `Match { patterns, count, unused, used, target }`: the `count` elements that are yet
//! to be matched, a tree of the ground elements that none has taken, a list of those taken, and
//! `[Whole|Tails]` with the tree of them all.

use super::tails::{Optional, Tails};
use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Kind, Parts, Tree};

/// This many patterns are compared to find the one with the fewest candidates.
const LOOK_AHEAD: usize = 16;

#[derive(Clone, Copy)]
struct Matching {
    patterns: Cell,
    count: usize,
    unused: Tree,
    used: Cell,
    target: Cell,
    whole: Tree,
    tails: Tails,
}

impl Matching {
    fn write(self, run: &mut Run) -> Cell {
        let Matching { patterns, used, target, .. } = self;
        Goal::Match {
            patterns,
            count: Cell::index(self.count),
            unused: self.unused.0,
            used,
            target,
        }
        .write(run.heap)
    }

    fn read(run: &Run, state: Cell) -> Matching {
        let [patterns, count, unused, used, target] = run.heap.args(state);
        let [whole, tails] = run.heap.args(target);
        let (whole, tails) = (Tree(whole), Tails::read(run.heap, tails));
        Matching {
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
            Matching { patterns, count, unused: whole, used: Cell::NIL, target, whole, tails };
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

    pub(in crate::solver) fn match_next(&mut self, written: Cell) -> Verdict {
        let mut state = Matching::read(self, written);
        let Some((first, _)) = self.heap.uncons(state.patterns) else {
            return self.match_tail(state);
        };
        let pool = state.pool(self);
        let mut range = self.candidates(first, pool);
        if first.is_var() || range.len() <= 1 {
            return self.pick(written, range.start, range.end);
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
        let written = state.write(self);
        self.pick(written, range.start, range.end)
    }

    fn match_tail(&mut self, state: Matching) -> Verdict {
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
            && let Matching { unused, tails: Tails { kind: Kind::Bag, .. }, .. } =
                Matching::read(self, state)
        {
            next = self.after_repeats(unused, from);
        }
        if next >= to {
            return self.match_with(state, from);
        }
        let [position, from, to] = [from, next, to].map(Cell::index);
        self.either(Goal::Take { state, position }, Goal::Pick { state, from, to })
    }

    /// Matches the first pattern with the element at a position in its pool.
    pub(super) fn match_with(&mut self, state: Cell, position: usize) -> Verdict {
        let mut state = Matching::read(self, state);
        let [pattern, patterns] = self.heap.args(state.patterns);
        let element = if state.may_share(self) {
            let element = state.whole.get(self.heap, position);
            state
                .unused
                .find(self.heap, element)
                .map_or(element, |position| state.consume(self, position))
        } else {
            state.consume(self, position)
        };
        (state.patterns, state.count) = (patterns, state.count - 1);
        if state.count > 0 || state.tails.left_open {
            let state = state.write(self);
            self.push_written(state);
        }
        self.unify(pattern, element).into()
    }
}
