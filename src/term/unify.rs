//! The part of unification that never branches, with the occurs check.
//!
//! What may branch, an equation between aggregates or a binding that wakes a constraint, is left
//! pending for the solver. So `true` from here means "yes, if the solver agrees".

use super::order::PairsMet;
use super::{Cell, Heap, Kind, Tag, Var};

impl Heap {
    #[inline(always)]
    pub fn unify(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.deref(a), self.deref(b));
        if a == b {
            true
        } else if a.is_var() && b.known_ground() {
            self.bind(a, b)
        } else if b.is_var() && a.known_ground() {
            self.bind(b, a)
        } else {
            a.is_pointer() && b.is_pointer() && self.unify_copy(a, b, &mut { usize::MAX })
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
                    if a.tag() == Tag::Struct && self.word(a.address()) != self.word(b.address()) {
                        return false;
                    }
                    if pairs.is_new(a, b) {
                        for offset in (1..left.len()).rev() {
                            let pair =
                                (self.word(left.start + offset), self.word(right.start + offset));
                            if pair.0 != pair.1 {
                                self.scratch.pairs.push(pair);
                            }
                        }
                        (a, b) = (self.word(left.start), self.word(right.start));
                        continue;
                    }
                    true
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

    /// Binds an unbound variable to a dereferenced compound term that might contain it.
    #[inline]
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
