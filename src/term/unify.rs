//! The part of unification that never branches, with the occurs check.
//!
//! What may branch, an equation between aggregates or a binding that wakes a constraint, is left
//! pending for the solver. So `true` from here means "yes, if the solver agrees".

use super::order::PairsMet;
use super::{Cell, Heap, Kind, Tag, Var};
use std::ops::Range;

impl Heap {
    #[inline(always)]
    pub fn unify(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.deref(a), self.deref(b));
        self.unify_easy(a, b).unwrap_or_else(|| self.unify_hard(a, b))
    }

    #[inline(never)]
    fn unify_hard(&mut self, a: Cell, b: Cell) -> bool {
        if a.is_var() {
            self.bind_checked(a, b)
        } else if b.is_var() {
            self.bind_checked(b, a)
        } else {
            self.unify_copy(a, b, &mut { usize::MAX })
        }
    }

    /// Unifies terms, of which the cells from address `copy` up are a copy that nothing else
    /// points to. Until something does, the copy's variables cannot occur in older terms.
    pub fn unify_copy(&mut self, mut a: Cell, mut b: Cell, copy: &mut usize) -> bool {
        let mut pairs = PairsMet::default();
        self.scratch.pairs.clear();
        loop {
            (a, b) = (self.deref(a), self.deref(b));
            if b.is_var() && !a.is_var() {
                (a, b) = (b, a);
            }
            let agrees = match (a.tag(), b.tag()) {
                _ if a.same(b) => true,
                (Tag::Ref, _) if b.known_ground() => self.bind(a, b),
                (Tag::Ref, Tag::Ref) => {
                    self.alias(Var::of(a), Var::of(b));
                    true
                }
                (Tag::Ref, _) if a.address() >= *copy && b.address() < *copy => self.bind(a, b),
                (Tag::Ref, _) => {
                    *copy = usize::MAX;
                    self.bind_checked(a, b)
                }
                (Tag::List, Tag::List) | (Tag::Struct, Tag::Struct) => {
                    let (left, right) = (self.slots(a), self.slots(b));
                    if a.is(Tag::Struct) && self.word(a.address()) != self.word(b.address()) {
                        return false;
                    }
                    !pairs.is_new(a, b) || self.unify_arguments(left, right.start)
                }
                (Tag::Boxed, Tag::Boxed) => self.boxed_cells(a) == self.boxed_cells(b),
                (Tag::Aggregate, Tag::Aggregate) if a.known_ground() && b.known_ground() => {
                    self.compare_canonical(a, b).is_eq()
                }
                (Tag::Aggregate, Tag::Aggregate) => {
                    self.kind(a) == self.kind(b) && self.defer(a, b)
                }
                _ => false,
            };
            if !agrees {
                return false;
            }
            match self.scratch.pairs.pop() {
                Some(next) => (a, b) = next,
                None => return true,
            }
        }
    }

    /// Settles the easy pairs at once, and leaves the others to be popped from left to right.
    #[inline(always)]
    fn unify_arguments(&mut self, left: Range<usize>, right: usize) -> bool {
        let waiting = self.scratch.pairs.len();
        for (left, right) in left.zip(right..) {
            let (a, b) = (self.deref(self.word(left)), self.deref(self.word(right)));
            match self.unify_easy(a, b) {
                Some(true) => {}
                Some(false) => return false,
                None => self.scratch.pairs.push((a, b)),
            }
        }
        if self.scratch.pairs.len() > waiting + 1 {
            self.scratch.pairs[waiting..].reverse();
        }
        true
    }

    /// Unifies dereferenced terms, unless that takes looking inside one of them.
    #[inline(always)]
    fn unify_easy(&mut self, a: Cell, b: Cell) -> Option<bool> {
        Some(if a == b {
            true
        } else if a.is_var() && b.known_ground() {
            self.bind(a, b)
        } else if b.is_var() && a.known_ground() {
            self.bind(b, a)
        } else if a.is_var() && b.is_var() {
            self.alias(Var::of(a), Var::of(b));
            true
        } else if a.is_pointer() && b.is_pointer() {
            return None;
        } else {
            false
        })
    }

    /// Binds an unbound variable to a dereferenced compound term that might contain it.
    #[inline(never)]
    pub fn bind_checked(&mut self, var: Cell, value: Cell) -> bool {
        if self.is_loose(var) {
            return self.bind(var, value);
        }
        match self.without(Var::of(var), value) {
            Some(value) => self.bind(var, value),
            // Axioms F3c and F3s: `X = {a|X}` and `X = clist[a|X]` have solutions.
            None => match self.kind(value) {
                Some(kind @ (Kind::Set | Kind::CList)) => {
                    self.tail(kind, value) == var && self.defer(var, value)
                }
                _ => false,
            },
        }
    }

    fn defer(&mut self, a: Cell, b: Cell) -> bool {
        self.equations.push((a, b));
        self.pending = true;
        true
    }
}
