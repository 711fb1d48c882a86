//! The last step of an equation between sets or bags: giving the tails their elements.

use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Heap, Kind};

/// The two tails of an equation, as they were when it was taken up.
#[derive(Clone, Copy)]
pub(super) struct Tails {
    pub kind: Kind,
    pub left: Cell,
    pub right: Cell,
    /// Whether each was a variable, and so can take the other side's elements.
    pub left_open: bool,
    pub right_open: bool,
    /// Whether they were one variable.
    pub shared: bool,
}

impl Tails {
    pub fn new(kind: Kind, left: Cell, right: Cell) -> Tails {
        let (left_open, right_open) = (left.is_var(), right.is_var());
        Tails { kind, left, right, left_open, right_open, shared: left_open && left == right }
    }

    pub fn write(self, heap: &mut Heap) -> Cell {
        let flags = [self.kind == Kind::Set, self.left_open, self.right_open, self.shared];
        let bits = flags.into_iter().rfold(0, |bits, flag| bits << 1 | usize::from(flag));
        heap.structure(self.kind.name(), &[self.left, self.right, Cell::index(bits)])
    }

    #[inline(always)]
    pub fn read(heap: &Heap, term: Cell) -> Tails {
        let [left, right, bits] = heap.args(term);
        let [is_set, left_open, right_open, shared] =
            std::array::from_fn(|bit| bits.as_index() >> bit & 1 != 0);
        Tails {
            kind: if is_set { Kind::Set } else { Kind::Bag },
            left,
            right,
            left_open,
            right_open,
            shared,
        }
    }
}

/// The tails that may also hold an element which both sides of a set equation have.
#[derive(Clone, Copy)]
pub(super) struct Optional {
    pub element: Cell,
    pub left: bool,
    pub right: bool,
}

impl Optional {
    pub fn write(self, heap: &mut Heap) -> Cell {
        heap.cons(self.element, Cell::index(usize::from(self.left) | usize::from(self.right) << 1))
    }

    fn read(heap: &Heap, term: Cell) -> Optional {
        let [element, bits] = heap.args(term);
        Optional { element, left: bits.as_index() & 1 != 0, right: bits.as_index() & 2 != 0 }
    }
}

impl Run<'_> {
    /// What the two tails will end in: a closed side's kernel, or else a new variable.
    pub(super) fn common_tail(&mut self, tails: Tails) -> Cell {
        match (tails.left_open, tails.right_open) {
            (true, true) => self.new_tail(tails.kind),
            (true, false) => tails.right,
            (false, _) => tails.left,
        }
    }

    /// `to_left` and `to_right` are the values that the tails have so far. Each optional element goes
    /// to neither, or to one; in both, it would be part of their common tail.
    pub(in crate::solver) fn spill_next(&mut self, state: Cell) -> Verdict {
        let Goal::Spill { optional, to_left, to_right, tails } = Goal::read(self.heap, state)
        else {
            return Verdict::Fails;
        };
        let Some((next, optional)) = self.heap.uncons(optional) else {
            let tails = Tails::read(self.heap, tails);
            if tails.right_open && !tails.shared {
                self.push(Goal::Equal { left: tails.right, right: to_right });
            }
            return (!tails.left_open || self.unify(tails.left, to_left)).into();
        };
        let Optional { element, left, right } = Optional::read(self.heap, next);
        // Plain links cost nothing until a branch that uses them is taken.
        let [more_left, more_right] = [to_left, to_right]
            .map(|rest| self.heap.written_aggregate(Kind::Set, &[element], rest));
        let options =
            [(true, to_left, to_right), (left, more_left, to_right), (right, to_left, more_right)];
        let options = options.into_iter().filter(|option| option.0);
        self.disjunction(options.map(|(_, to_left, to_right)| Goal::Spill {
            optional,
            to_left,
            to_right,
            tails,
        }))
    }
}
