//! Two compact lists, by the paper's axiom for their equality.
//!
//! The state is `Align { head, left, right, lean }`, which stands for
//! `clist[head|left] = clist[head|right]`. Both sides go on together, or one repeats the head. Once
//! one has, the other need not: two repeats side by side are a step that both take together.

use crate::solver::{Goal, Run, Verdict};
use crate::term::{Cell, Kind, Var};

/// Which side has repeated the head.
const NEITHER: Cell = Cell::int(0);
const LEFT: Cell = Cell::int(1);
const RIGHT: Cell = Cell::int(2);

impl Run<'_> {
    pub(super) fn equate_clists(&mut self, left: Cell, right: Cell) -> Verdict {
        match left.as_var() {
            Some(var) => self.clist_of_itself(var, right),
            None => self.step_together(left, right),
        }
    }

    /// Axiom F3c: `X = clist[t1,..,tn|X]` makes all the `ti` equal, and `X` begin with them.
    fn clist_of_itself(&mut self, var: Var, clist: Cell) -> Verdict {
        let (elements, _) = self.heap.stored_elements(Kind::CList, clist);
        for &right in &elements[1..] {
            self.push(Goal::Equal { left: elements[0], right });
        }
        let rest = self.new_tail(Kind::CList);
        let value = self.heap.with(Kind::CList, elements[0], rest);
        self.unify(var.cell(), value).into()
    }

    /// Goes on with two compact lists, or else with whatever the terms are.
    fn step_together(&mut self, left: Cell, right: Cell) -> Verdict {
        let links = self.heap.link(Kind::CList, left).zip(self.heap.link(Kind::CList, right));
        let Some(((head, left), (other, right))) = links else {
            return self.unify(left, right).into();
        };
        self.push(Goal::Align { head, left, right, lean: NEITHER });
        self.unify(head, other).into()
    }

    pub(in crate::solver) fn align_next(&mut self, state: Cell) -> Verdict {
        let [head, left, right, lean] = self.heap.args(state);
        let (left, right) = (self.without_repeats(head, left), self.without_repeats(head, right));
        if left.same(right) {
            return Verdict::Holds;
        }
        let firsts = [left, right].map(|side| self.heap.link(Kind::CList, side));
        let mut options = Vec::new();
        match firsts {
            [Some((a, left)), Some((b, right))] if self.may_unify(a, b) => {
                let together = Goal::Align { head: a, left, right, lean: NEITHER };
                options.push(self.conjunction([Goal::Equal { left: a, right: b }, together]));
            }
            [None, _] | [_, None] if self.may_unify(left, right) => {
                options.push(Goal::Equal { left, right })
            }
            _ => {}
        }
        for (side, [this, other], [first, other_first]) in
            [(LEFT, [left, right], firsts), (RIGHT, [right, left], [firsts[1], firsts[0]])]
        {
            if lean != NEITHER && lean != side {
                continue;
            }
            // If the other side repeats the head too, they go on together.
            let pairs = self.keep_apart(head, other_first.map(|link| link.0).as_slice(), Cell::NIL);
            let repeat = match first {
                Some((next, rest)) if self.may_unify(head, next) => {
                    let (left, right) = if side == LEFT { (rest, other) } else { (other, rest) };
                    vec![
                        Goal::Equal { left: head, right: next },
                        Goal::Align { head, left, right, lean: side },
                    ]
                }
                None if this.is_var() => vec![Goal::Equal {
                    left: this,
                    right: self.heap.with(Kind::CList, head, other),
                }],
                _ => continue,
            };
            options.push(self.conjunction(repeat.into_iter().chain([Goal::Apart { pairs }])));
        }
        self.disjunction(options)
    }

    fn without_repeats(&mut self, head: Cell, mut rest: Cell) -> Cell {
        while let Some((next, later)) = self.heap.link(Kind::CList, rest)
            && self.heap.identical(head, next)
        {
            rest = later;
        }
        rest
    }
}
