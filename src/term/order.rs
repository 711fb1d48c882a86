//! The standard order of terms, modulo the laws of the aggregates.
//!
//! Variables come first, then floats, integers, atoms, strings and compound terms. Two sets or two
//! bags compare element by element in canonical order, then by their tails.
//!
//! A heap that follows SWI-Prolog has numbers by value, then strings, `[]` and the other atoms. In
//! both orders, terms compare equal only if they are identical.

use super::aggregate::ChainNode;
use super::cell::Boxed;
use super::walk_maps::Nearby;
use super::{Cell, Functor, Heap, Kind, Number, Tag, atom};
use std::cmp::Ordering;
use std::collections::HashSet;

/// Remembers the pairs that a long walk over two terms has met, so that sharing costs it nothing.
#[derive(Default)]
pub(crate) struct PairsMet {
    steps: usize,
    met: Option<HashSet<u64, Nearby>>,
}

impl PairsMet {
    const LONG_WALK: usize = 2048;

    #[inline]
    pub fn is_new(&mut self, a: Cell, b: Cell) -> bool {
        self.steps += 1;
        self.steps < Self::LONG_WALK
            || self
                .met
                .get_or_insert_default()
                .insert((a.address() as u64) << 32 | b.address() as u64)
    }
}

enum CompareTask {
    /// The remaining arguments of two terms: where each side's begin, and how many there are.
    Args(usize, usize, usize),
    Elements(Kind, Cursor, Cursor),
}

/// A place in a set or a bag: a node of its chain and, in a block, a position.
struct Cursor(Cell, usize);

impl Cursor {
    /// The next element, or else the tail.
    fn advance(&mut self, heap: &Heap, kind: Kind) -> Result<Cell, Cell> {
        match heap.node(kind, self.0).ok_or(self.0)? {
            ChainNode::Link(element, tail) => {
                self.0 = tail;
                Ok(element)
            }
            ChainNode::Block(tree, tail) if self.1 == tree.len(heap) => Err(tail),
            ChainNode::Block(tree, _) => {
                self.1 += 1;
                Ok(tree.get(heap, self.1 - 1))
            }
        }
    }
}

impl Heap {
    #[inline(always)]
    pub fn compare(&mut self, a: Cell, b: Cell) -> Ordering {
        match (a.as_int(), b.as_int()) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => self.compare_any(a, b),
        }
    }

    #[inline(never)]
    fn compare_any(&mut self, a: Cell, b: Cell) -> Ordering {
        if let Some((a, b)) = self.deciding_pair(a, b) {
            return self.compare_outermost(a, b);
        }
        let is_open =
            |a: Cell, b: Cell| a.is(Tag::Aggregate) && !(a.known_ground() && b.known_ground());
        self.order(a, b, is_open).unwrap_or_else(|| {
            let (a, b) = (self.canonical(a), self.canonical(b));
            self.compare_canonical(a, b)
        })
    }

    /// Whether two terms are equal whatever their variables become: `==/2`.
    #[inline(always)]
    pub fn identical(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.deref(a), self.deref(b));
        a == b || has_parts(a) && has_parts(b) && self.parts_identical(a, b)
    }

    #[inline(never)]
    fn parts_identical(&mut self, a: Cell, b: Cell) -> bool {
        self.deciding_pair(a, b).map_or_else(|| self.compare_any(a, b).is_eq(), |(a, b)| a == b)
    }

    /// Compares terms that are in canonical form.
    #[inline]
    pub fn compare_canonical(&self, a: Cell, b: Cell) -> Ordering {
        match self.deciding_pair(a, b) {
            Some((a, b)) => self.compare_outermost(a, b),
            None => self.order(a, b, |_, _| false).unwrap_or(Ordering::Equal),
        }
    }

    /// Most comparisons are settled by the terms' outermost layers, or by those of one pair of
    /// arguments. Gives that pair, whose words are equal only if the terms are.
    #[inline(always)]
    fn deciding_pair(&self, a: Cell, b: Cell) -> Option<(Cell, Cell)> {
        let (a, b) = (self.deref(a), self.deref(b));
        if !has_parts(a) || !has_parts(b) {
            return Some((a, b));
        }
        if !a.is(Tag::Struct) || !b.is(Tag::Struct) {
            return None;
        }
        let header = self.word(a.address());
        if header != self.word(b.address()) {
            return Some((a, b));
        }
        for offset in 1..=header.arity() {
            let [a, b] = [a, b].map(|term| self.deref(self.word(term.address() + offset)));
            if !a.same(b) {
                return (!has_parts(a) || !has_parts(b)).then_some((a, b));
            }
        }
        Some((Cell::NIL, Cell::NIL))
    }

    /// Compares a term with a ground one as far as the term is known. The ground terms that it
    /// might unify with all compare equal, and are next to each other in the standard order.
    pub fn compare_prefix(&self, pattern: Cell, ground: Cell) -> Ordering {
        let unknown = |a: Cell, _| a.is_var() || a.is(Tag::Aggregate) && !a.known_ground();
        self.order(pattern, ground, unknown).unwrap_or(Ordering::Equal)
    }

    /// Gives up at the first pair of different subterms that `give_up` accepts.
    fn order(&self, a: Cell, b: Cell, give_up: impl Fn(Cell, Cell) -> bool) -> Option<Ordering> {
        let (mut a, mut b) = (a, b);
        let mut current = CompareTask::Args(0, 0, 0);
        let mut waiting = Vec::new();
        let mut pairs = PairsMet::default();
        loop {
            (a, b) = (self.deref(a), self.deref(b));
            if !a.same(b) {
                if give_up(a, b) {
                    return None;
                }
                let is_plain_pair = match (a.tag(), b.tag()) {
                    (Tag::Struct, Tag::Struct) => self.word(a.address()) == self.word(b.address()),
                    tags => tags == (Tag::List, Tag::List),
                };
                if !is_plain_pair
                    && let order = self.compare_outermost(a, b)
                    && order.is_ne()
                {
                    return Some(order);
                }
                if a.is_compound() && pairs.is_new(a, b) {
                    let task = match self.kind(a) {
                        Some(kind) if kind.is_unordered() => {
                            CompareTask::Elements(kind, Cursor(a, 0), Cursor(b, 0))
                        }
                        _ => {
                            let slots = self.slots(a);
                            let right = b.address() + slots.start - a.address();
                            CompareTask::Args(slots.start, right, slots.len())
                        }
                    };
                    match std::mem::replace(&mut current, task) {
                        CompareTask::Args(_, _, 0) => {}
                        unfinished => waiting.push(unfinished),
                    }
                }
            }
            if let CompareTask::Args(_, _, 0) = current {
                let Some(next) = waiting.pop() else { return Some(Ordering::Equal) };
                current = next;
            }
            (a, b) = match &mut current {
                CompareTask::Args(left, right, count) => {
                    (*left, *right, *count) = (*left + 1, *right + 1, *count - 1);
                    (self.word(*left - 1), self.word(*right - 1))
                }
                CompareTask::Elements(kind, left, right) => {
                    match (left.advance(self, *kind), right.advance(self, *kind)) {
                        (Ok(a), Ok(b)) => (a, b),
                        (Err(_), Ok(_)) => return Some(Ordering::Less),
                        (Ok(_), Err(_)) => return Some(Ordering::Greater),
                        (Err(a), Err(b)) => {
                            current = CompareTask::Args(0, 0, 0);
                            (a, b)
                        }
                    }
                }
            };
        }
    }

    #[inline(always)]
    fn compare_outermost(&self, a: Cell, b: Cell) -> Ordering {
        match (a.as_int(), b.as_int()) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => self.compare_names(a, b),
        }
    }

    fn compare_names(&self, a: Cell, b: Cell) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        if let (Some(a), Some(b)) = (a.as_atom(), b.as_atom()) {
            if self.follows_swi() && (a == atom::NIL || b == atom::NIL) {
                return (b == atom::NIL).cmp(&(a == atom::NIL));
            }
            return self.text(a).cmp(self.text(b)).then(a.0.cmp(&b.0));
        }
        if a.is_compound() && b.is_compound() {
            let (a, b) = (self.principal_functor(a), self.principal_functor(b));
            if a == b {
                return Ordering::Equal;
            }
            let by_name = || self.compare_outermost(a.name().into(), b.name().into());
            return a.arity().cmp(&b.arity()).then_with(by_name);
        }
        self.rank(a).cmp(&self.rank(b)).then_with(|| match (self.as_number(a), self.as_number(b)) {
            (Some(Number::Float(a)), Some(Number::Float(b))) => a.total_cmp(&b),
            (Some(a), Some(b)) => a.compare(&b).then_with(|| is_float(&b).cmp(&is_float(&a))),
            _ if a.is_var() => a.address().cmp(&b.address()),
            _ => self.as_string(a).cmp(&self.as_string(b)),
        })
    }

    /// The functor of a dereferenced compound term, an aggregate's being its constructor.
    #[inline]
    pub fn principal_functor(&self, term: Cell) -> Functor {
        match self.kind(term) {
            Some(kind) => Functor::new(kind.constructor(), 2),
            None => self.word(term.address()).functor(),
        }
    }

    fn rank(&self, term: Cell) -> u8 {
        match (term.tag(), self.boxed_kind(term)) {
            (Tag::Ref, _) => 0,
            (_, Some(Boxed::Float)) if !self.follows_swi() => 1,
            (Tag::Int, _) | (_, Some(Boxed::Float | Boxed::Big)) => 2,
            (_, Some(Boxed::String)) if self.follows_swi() => 3,
            (Tag::Atom, _) => 4,
            (_, Some(Boxed::String)) => 5,
            _ => 6,
        }
    }
}

/// Whether a dereferenced term is more than its own word.
#[inline(always)]
fn has_parts(term: Cell) -> bool {
    term.is_pointer() && !term.is_var()
}

fn is_float(number: &Number) -> bool {
    matches!(number, Number::Float(_))
}
