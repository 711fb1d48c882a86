//! A stored clause, and the keys of its arguments.

use crate::machine::{ClauseLocation, Module};
use crate::term::{Cell, Functor, Heap, Kind, Record, Tag};
use rustc_hash::FxHasher;
use std::hash::{Hash, Hasher};

/// What indexing knows of a dereferenced term: terms with different keys do not unify.
/// `word` reads the heap or the record that the term is in.
#[inline(always)]
pub(crate) fn key(term: Cell, word: impl Fn(usize) -> Cell) -> Option<Cell> {
    if term.is(Tag::Struct) {
        Some(word(term.address()))
    } else if !term.is_pointer() {
        Some(term)
    } else if term.is(Tag::List) {
        Some(Functor::LIST.header())
    } else {
        (!term.is_var()).then(|| rare_key(term, word))
    }
}

/// Of an aggregate, a float, a big integer or a string.
#[inline(never)]
fn rare_key(term: Cell, word: impl Fn(usize) -> Cell) -> Cell {
    let header = word(term.address());
    if term.is(Tag::Aggregate) {
        return Kind::of_node(header).empty().into();
    }
    let mut hasher = FxHasher::default();
    (0..=header.arity()).for_each(|offset| word(term.address() + offset).hash(&mut hasher));
    Cell::index(hasher.finish() as u32 as usize)
}

/// Orders the clauses of one predicate. Packed, it takes room that a `Clause` has to spare.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default)]
#[repr(Rust, packed(4))]
pub(crate) struct Rank {
    pub major: i64,
    /// Not zero for a clause that was put in between two others.
    pub minor: u32,
}

/// How a clause is chosen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Neck {
    /// `:-`, or a fact.
    Unifying,
    /// `Head => Body`, kept as `Head :- !, Body`.
    Matching,
    /// `Head, Guard => Body`, kept as `Head :- Guard, !, Body`.
    Guarded,
    /// The hidden clause behind a predicate's `=>` rules, which says that none has matched.
    Fallback,
}

pub(crate) struct Clause {
    /// The head of a fact, or `Head :- Body`.
    pub(in crate::machine) source: Record,
    /// What runs, if that is not the source: `Head :- Body` with goals that impose its tail sorts,
    /// and that match the head of a `=>` rule.
    pub(in crate::machine) with_sorts: Option<Box<Record>>,
    pub is_rule: bool,
    pub neck: Neck,
    /// Where the head's arguments start in `source`.
    pub(in crate::machine) args: u32,
    /// The module that the body runs in.
    pub module: Module,
    pub location: Option<ClauseLocation>,
    pub(in crate::machine) rank: Rank,
    /// The program's generation when it was erased.
    pub(in crate::machine) erased: std::cell::Cell<u64>,
}

impl Clause {
    pub(in crate::machine) const NOT_ERASED: u64 = u64::MAX;

    pub fn is_erased(&self) -> bool {
        self.erased.get() != Self::NOT_ERASED
    }

    pub(in crate::machine) fn bytes(&self) -> usize {
        let with_sorts = self.with_sorts.as_ref().map_or(0, |record| record.bytes());
        2 * size_of::<Clause>() + self.source.bytes() + with_sorts
    }

    #[inline]
    pub(in crate::machine) fn arg(&self, position: usize) -> Cell {
        self.source.word(self.args as usize + position)
    }

    #[inline]
    pub(in crate::machine) fn key(&self, position: usize) -> Option<Cell> {
        key(self.arg(position), |address| self.source.word(address))
    }

    /// Whether some argument is a structure or a list with more in it than variables.
    pub(in crate::machine) fn has_inner_key(&self, arity: usize) -> bool {
        (0..arity).map(|position| self.arg(position)).any(|arg| {
            let inner = match arg.tag() {
                Tag::List => &self.source.words()[arg.address()..][..2],
                Tag::Struct => {
                    let arity = self.source.word(arg.address()).arity();
                    &self.source.words()[arg.address() + 1..][..arity]
                }
                _ => &[],
            };
            inner.iter().any(|cell| !cell.is_var())
        })
    }

    /// Whether it is a fact of atoms and small integers.
    #[inline]
    pub(in crate::machine) fn is_plain_fact(&self, arity: usize) -> bool {
        !self.is_rule && (0..arity).all(|position| !self.arg(position).is_pointer())
    }

    /// Whether the keys allow it to match a call with these dereferenced arguments.
    #[inline(always)]
    pub(in crate::machine) fn may_match(&self, heap: &Heap, args: &[Cell]) -> bool {
        args.iter().zip(&self.source.words()[self.args as usize..]).all(|(&arg, &own)| {
            if arg.is_var() || own.is_var() {
                return true;
            }
            if !arg.is_pointer() || !own.is_pointer() {
                return arg == own;
            }
            key(arg, |address| heap.word(address)) == key(own, |address| self.source.word(address))
        })
    }

    /// Shows `action` a copy of the head, and then frees that.
    pub(super) fn with_head<T>(
        &self,
        heap: &mut Heap,
        action: impl FnOnce(&mut Heap, Cell) -> T,
    ) -> T {
        let mark = heap.mark();
        let (head, _) = self.load(heap);
        let result = action(heap, head);
        heap.discard_above(mark);
        result
    }

    /// As `load`, but a `=>` rule comes as the ordinary clause that does its work.
    pub fn load_as_run(&self, heap: &mut Heap) -> (Cell, Cell) {
        match self.with_sorts.as_ref().filter(|_| self.neck != Neck::Unifying) {
            Some(record) => {
                let term = heap.load(record);
                heap.args(term).into()
            }
            None => self.load(heap),
        }
    }

    /// Builds the head and the body, without their tail sorts.
    pub fn load(&self, heap: &mut Heap) -> (Cell, Cell) {
        let term = heap.load(&self.source);
        if self.is_rule { heap.args(term).into() } else { (term, crate::term::atom::TRUE.into()) }
    }
}
