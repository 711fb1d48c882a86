//! Taking terms apart.

use super::cell::Boxed;
use super::walk_maps::Met;
use super::{Atom, Cell, Functor, Heap, Kind, Number, Tag, Var, atom};
use std::ops::Range;

/// The outermost layer of a term.
pub(crate) enum CellView {
    Var(Var),
    Number(Number),
    Atom(Atom),
    String(String),
    /// An ordinary compound term, or a list cell as `'.'/2`. `Heap::arg` gives its arguments.
    Compound(Functor),
    /// A set, bag or compact list that is not empty. `Heap::elements` gives its elements.
    Aggregate(Kind),
}

impl Heap {
    pub fn view(&self, term: Cell) -> CellView {
        let term = self.deref(term);
        if let Some(var) = term.as_var() {
            CellView::Var(var)
        } else if let Some(atom) = term.as_atom() {
            CellView::Atom(atom)
        } else if let Some(number) = self.as_number(term) {
            CellView::Number(number)
        } else if let Some(text) = self.as_string(term) {
            CellView::String(text)
        } else {
            match self.kind(term) {
                Some(Kind::List) => CellView::Compound(Functor::LIST),
                Some(kind) => CellView::Aggregate(kind),
                None => CellView::Compound(self.word(term.address()).functor()),
            }
        }
    }

    /// The functor of an atom, an ordinary compound term or a list cell.
    #[inline]
    pub fn functor(&self, term: Cell) -> Option<Functor> {
        let term = self.deref(term);
        if term.is(Tag::Struct) {
            Some(self.word(term.address()).functor())
        } else if term.is(Tag::List) {
            Some(Functor::LIST)
        } else {
            term.as_atom().map(|name| Functor::new(name, 0))
        }
    }

    /// The dereferenced argument, counted from 0, of an ordinary compound term or a list cell.
    #[inline]
    pub fn arg(&self, term: Cell, index: usize) -> Cell {
        let term = self.deref(term);
        self.deref(self.word(term.address() + usize::from(!term.is(Tag::List)) + index))
    }

    /// The first `N` dereferenced arguments.
    #[inline(always)]
    pub fn args<const N: usize>(&self, term: Cell) -> [Cell; N] {
        let term = self.deref(term);
        if N == 0 {
            return [term; N];
        }
        let mut args = self.words(term.address() + usize::from(!term.is(Tag::List)));
        for arg in &mut args {
            *arg = self.deref(*arg);
        }
        args
    }

    /// All the dereferenced arguments of an ordinary compound term or a list cell.
    pub fn arguments(&self, term: Cell) -> impl DoubleEndedIterator<Item = Cell> + '_ {
        self.slots(self.deref(term)).map(|address| self.deref(self.word(address)))
    }

    /// The dereferenced arguments, if the term is `name/N`.
    #[inline(always)]
    pub fn matching<const N: usize>(&self, term: Cell, name: Atom) -> Option<[Cell; N]> {
        (self.functor(term)? == Functor::new(name, N)).then(|| self.args(term))
    }

    /// The name and arguments that `=../2` shows for a compound term. An aggregate is its
    /// constructor applied to its first element in canonical order and the rest.
    pub fn decompose(&mut self, term: Cell) -> Option<(Atom, Vec<Cell>)> {
        let term = self.deref(term);
        if term.is(Tag::Aggregate) {
            let (first, rest) = self.split_first(term);
            return Some((self.kind(term)?.constructor(), vec![first, rest]));
        }
        let functor = self.functor(term).filter(|_| term.is_compound())?;
        Some((functor.name(), self.arguments(term).collect()))
    }

    /// The dereferenced head and tail of a list cell.
    #[inline(always)]
    pub fn uncons(&self, term: Cell) -> Option<(Cell, Cell)> {
        let term = self.deref(term);
        if !term.is(Tag::List) {
            return None;
        }
        let [head, tail] = self.words(term.address());
        Some((self.deref(head), self.deref(tail)))
    }

    /// The dereferenced items of a list, as far as it goes.
    pub fn items(&self, mut list: Cell) -> impl Iterator<Item = Cell> + '_ {
        std::iter::from_fn(move || {
            let (head, tail) = self.uncons(list)?;
            list = tail;
            Some(head)
        })
    }

    /// The goals of a conjunction that nests to the right.
    pub fn conjuncts(&self, mut rest: Cell) -> Vec<Cell> {
        let mut goals = Vec::new();
        while let Some([first, second]) = self.matching(rest, atom::COMMA) {
            goals.push(first);
            rest = second;
        }
        goals.push(rest);
        goals
    }

    /// The number of list cells, and what follows them: `[]` for a proper list.
    pub fn skip_list(&self, list: Cell) -> (usize, Cell) {
        let (mut length, mut rest) = (0, self.deref(list));
        while rest.is(Tag::List) {
            rest = self.deref(self.word(rest.address() + 1));
            length += 1;
        }
        (length, rest)
    }

    /// The addresses of the cells directly under a dereferenced compound term, however it is stored.
    #[inline]
    pub fn slots(&self, term: Cell) -> Range<usize> {
        let address = term.address();
        if term.is(Tag::List) {
            address..address + 2
        } else if term.is_compound() {
            address + 1..address + 1 + self.word(address).arity()
        } else {
            0..0
        }
    }

    /// Visits each unbound variable and each compound term not known to be ground, once, from left
    /// to right.
    pub fn visit(&self, term: Cell, mut visitor: impl FnMut(Cell)) {
        let mut seen = Met::new(self, ());
        // The slots that are left of the current term, and of those around it.
        let (mut slots, mut waiting) = (0..0, Vec::new());
        let mut next = self.deref(term);
        loop {
            if !next.known_ground() && seen.get_or_insert(next.unscanned(), ()).is_none() {
                visitor(next);
                if next.is_compound() {
                    let outer = std::mem::replace(&mut slots, self.slots(next));
                    waiting.extend(Some(outer).filter(|outer| !outer.is_empty()));
                }
            }
            if slots.is_empty() {
                let Some(outer) = waiting.pop() else { return };
                slots = outer;
            }
            next = self.deref(self.word(slots.start));
            slots.start += 1;
        }
    }

    /// The term's variables, in order of first occurrence.
    pub fn variables(&self, term: Cell) -> Vec<Var> {
        let term = self.deref(term);
        let mut variables = Vec::from_iter(term.as_var());
        if term.is_compound() && !term.known_ground() {
            self.visit(term, |cell| variables.extend(cell.as_var()));
        }
        variables
    }

    pub fn is_string(&self, term: Cell) -> bool {
        self.boxed_kind(self.deref(term)) == Some(Boxed::String)
    }
}
