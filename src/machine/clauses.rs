//! The stored clauses of a predicate, with indexes that are built when a call can use them.

use super::{Location, Module};
use crate::persistent::Vector;
use crate::term::{Cell, Functor, Heap, Kind, Record, Tag};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// With no more candidates than this, looking for a better index costs more than it saves.
const FEW: usize = 6;
/// About how many indexes on several arguments one predicate may have.
const MAX_JOINT_INDEXES: usize = 4;

/// What indexing knows of a dereferenced term: terms with different keys do not unify.
/// `word` reads the heap or the record that the term is in.
#[inline(always)]
pub(super) fn key(term: Cell, word: impl Fn(usize) -> Cell) -> Option<Cell> {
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

pub(crate) struct Clause {
    /// The head of a fact, or `Head :- Body`.
    pub(super) source: Record,
    /// `Head :- Body` with goals that impose its tail sorts, if it has any.
    pub(super) with_sorts: Option<Box<Record>>,
    pub is_rule: bool,
    /// Where the head's arguments start in `source`.
    pub(super) args: u32,
    /// The module that the body runs in.
    pub module: Module,
    pub location: Option<Location>,
    /// Orders the clauses of one predicate.
    pub(super) rank: i64,
    /// The program's generation when it was erased.
    pub(super) erased: std::cell::Cell<u64>,
}

impl Clause {
    pub(super) const NOT_ERASED: u64 = u64::MAX;

    pub fn is_erased(&self) -> bool {
        self.erased.get() != Self::NOT_ERASED
    }

    pub(super) fn bytes(&self) -> usize {
        let with_sorts = self.with_sorts.as_ref().map_or(0, |record| record.bytes());
        2 * size_of::<Clause>() + self.source.bytes() + with_sorts
    }

    #[inline]
    pub(super) fn arg(&self, position: usize) -> Cell {
        self.source.word(self.args as usize + position)
    }

    #[inline]
    pub(super) fn key(&self, position: usize) -> Option<Cell> {
        key(self.arg(position), |address| self.source.word(address))
    }

    /// Whether it is a fact of atoms and small integers.
    #[inline]
    pub(super) fn is_plain_fact(&self, arity: usize) -> bool {
        !self.is_rule && (0..arity).all(|position| !self.arg(position).is_pointer())
    }

    /// Whether the keys allow it to match a call with these dereferenced arguments.
    #[inline(always)]
    pub(super) fn may_match(&self, heap: &Heap, args: &[Cell]) -> bool {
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

    /// Builds the head and the body, without their tail sorts.
    pub fn load(&self, heap: &mut Heap) -> (Cell, Cell) {
        let term = heap.load(&self.source);
        if self.is_rule { heap.args(term).into() } else { (term, crate::term::atom::TRUE.into()) }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Front,
    Back,
}

/// Clauses in order. Erased ones leave at once from the ends, and in time from the middle.
///
/// A clone is a snapshot. Most keys of an index have one clause, and need no vector.
#[derive(Clone, Default)]
enum Clauses {
    #[default]
    None,
    One(Rc<Clause>),
    Many(Rc<Vector<Rc<Clause>>>),
}

impl Clauses {
    #[inline]
    fn len(&self) -> usize {
        match self {
            Clauses::None => 0,
            Clauses::One(_) => 1,
            Clauses::Many(all) => all.len(),
        }
    }

    #[inline(always)]
    fn get(&self, position: usize) -> Option<&Rc<Clause>> {
        match self {
            Clauses::None => None,
            Clauses::One(only) => (position == 0).then_some(only),
            Clauses::Many(all) => all.get(position),
        }
    }

    fn push(&mut self, clause: &Rc<Clause>, end: End) {
        match (&mut *self, end) {
            (Clauses::None, _) => *self = Clauses::One(clause.clone()),
            (Clauses::One(only), _) => {
                *self = Clauses::Many(Rc::new(Vector::unit(only.clone())));
                self.push(clause, end);
            }
            (Clauses::Many(all), End::Front) => Rc::make_mut(all).push_front(clause.clone()),
            (Clauses::Many(all), End::Back) => Rc::make_mut(all).push_back(clause.clone()),
        }
    }

    fn trim(&mut self) {
        if let Clauses::Many(all) = self {
            while all.front().is_some_and(|clause| clause.is_erased()) {
                Rc::make_mut(all).pop_front();
            }
            while all.back().is_some_and(|clause| clause.is_erased()) {
                Rc::make_mut(all).pop_back();
            }
        }
        if self.get(0).is_none_or(|clause| clause.is_erased()) {
            *self = Clauses::None;
        }
    }
}

/// What an index files clauses under.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Basis {
    /// An argument's key.
    Key(usize),
    /// The hash of an argument that is ground.
    Whole(usize),
    /// The keys of several arguments together, given by a bit for each.
    Keys(u16),
}

fn joint_key(positions: u16, key: impl Fn(usize) -> Option<Cell>) -> Option<Cell> {
    let mut hasher = FxHasher::default();
    for position in (0..u16::BITS as usize).filter(|position| positions >> position & 1 != 0) {
        key(position)?.hash(&mut hasher);
    }
    Some(Cell::index(hasher.finish() as u32 as usize))
}

impl Basis {
    fn of_clause(self, heap: &mut Heap, clause: &Clause) -> Option<Cell> {
        match self {
            Basis::Key(position) => clause.key(position),
            Basis::Whole(position) if clause.arg(position).known_ground() => {
                let mark = heap.mark();
                let (head, _) = clause.load(heap);
                let hash = heap.hash(heap.arg(head, position));
                heap.discard_above(mark);
                Some(Cell::index(hash as usize))
            }
            Basis::Whole(_) => None,
            Basis::Keys(positions) => joint_key(positions, |position| clause.key(position)),
        }
    }

    fn of_call(self, heap: &mut Heap, args: &[Cell]) -> Option<Cell> {
        match self {
            Basis::Key(position) => key(heap.deref(args[position]), |address| heap.word(address)),
            Basis::Whole(position) => {
                let arg = heap.ground(args[position]).filter(|arg| arg.is_compound())?;
                Some(Cell::index(heap.hash(arg) as usize))
            }
            Basis::Keys(positions) => joint_key(positions, |position| {
                key(heap.deref(args[position]), |address| heap.word(address))
            }),
        }
    }
}

struct Index {
    basis: Basis,
    keyed: FxHashMap<Cell, Clauses>,
    /// The clauses that match any key.
    open: Clauses,
}

impl Index {
    fn add(&mut self, heap: &mut Heap, clause: &Rc<Clause>, end: End) {
        match self.basis.of_clause(heap, clause) {
            Some(key) => self.keyed.entry(key).or_default().push(clause, end),
            None => self.open.push(clause, end),
        }
    }

    fn trim(&mut self, heap: &mut Heap, erased: &Clause) {
        let Some(key) = self.basis.of_clause(heap, erased) else { return self.open.trim() };
        if let Some(clauses) = self.keyed.get_mut(&key) {
            clauses.trim();
            if clauses.len() == 0 {
                self.keyed.remove(&key);
            }
        }
    }
}

#[derive(Default)]
pub(crate) struct ClauseList {
    all: Clauses,
    indexes: Vec<Index>,
    live: usize,
    /// The ranks in use.
    ranks: std::ops::Range<i64>,
}

impl ClauseList {
    pub fn len(&self) -> usize {
        self.live
    }

    pub fn iter(&self) -> impl Iterator<Item = &Rc<Clause>> {
        (0..).map_while(|position| self.all.get(position)).filter(|clause| !clause.is_erased())
    }

    pub(super) fn add(&mut self, heap: &mut Heap, mut clause: Clause, end: End) {
        clause.rank = if end == End::Front { self.ranks.start - 1 } else { self.ranks.end };
        self.ranks = self.ranks.start.min(clause.rank)..self.ranks.end.max(clause.rank + 1);
        let clause = Rc::new(clause);
        self.all.push(&clause, end);
        self.indexes.iter_mut().for_each(|index| index.add(heap, &clause, end));
        self.live += 1;
    }

    pub(super) fn with_rank(&self, rank: i64) -> Option<Rc<Clause>> {
        let position = match &self.all {
            Clauses::Many(all) => all.binary_search_by_key(&rank, |clause| clause.rank).ok()?,
            _ => 0,
        };
        self.all.get(position).filter(|clause| clause.rank == rank).cloned()
    }

    /// Takes note that a clause has been marked as erased.
    pub(super) fn remove(&mut self, heap: &mut Heap, erased: &Clause) {
        self.live -= 1;
        self.all.trim();
        self.indexes.iter_mut().for_each(|index| index.trim(heap, erased));
        if self.all.len() > 2 * self.live + FEW {
            self.all = Clauses::Many(Rc::new(self.iter().cloned().collect()));
            self.indexes.clear();
        }
    }

    /// A snapshot that holds every clause that might match the arguments.
    pub(super) fn candidates(&mut self, heap: &mut Heap, args: &[Cell]) -> Candidates {
        let (mut best, mut fewest) = (None, self.all.len());
        let single = (0..args.len()).map(Basis::Key).chain((0..args.len()).map(Basis::Whole));
        for basis in single.map(Some).chain([None]) {
            if fewest <= FEW {
                break;
            }
            let Some(basis) = basis.or_else(|| self.joint_basis(heap, args)) else { break };
            let Some(key) = basis.of_call(heap, args) else { continue };
            let position = self.index(heap, basis);
            let index = &self.indexes[position];
            let keyed = index.keyed.get(&key);
            let count = keyed.map_or(0, Clauses::len) + index.open.len();
            if count < fewest {
                (best, fewest) =
                    (Some([keyed.cloned().unwrap_or_default(), index.open.clone()]), count);
            }
        }
        Candidates {
            lists: best.unwrap_or_else(|| [self.all.clone(), Clauses::None]),
            next: [0, 0],
        }
    }

    /// All the bound arguments together, for when no one of them leaves few clauses.
    fn joint_basis(&self, heap: &Heap, args: &[Cell]) -> Option<Basis> {
        let bits = args.iter().zip(0..u16::BITS);
        let bound: u16 = bits.map(|(&arg, bit)| u16::from(!heap.deref(arg).is_var()) << bit).sum();
        let basis = Basis::Keys(bound);
        let is_affordable = self.indexes.len() < 2 * args.len() + MAX_JOINT_INDEXES
            || self.indexes.iter().any(|index| index.basis == basis);
        (bound.count_ones() > 1 && is_affordable).then_some(basis)
    }

    fn index(&mut self, heap: &mut Heap, basis: Basis) -> usize {
        self.indexes.iter().position(|index| index.basis == basis).unwrap_or_else(|| {
            let mut index = Index { basis, keyed: FxHashMap::default(), open: Clauses::None };
            self.iter().for_each(|clause| index.add(heap, clause, End::Back));
            self.indexes.push(index);
            self.indexes.len() - 1
        })
    }
}

/// Two persistent lists of clauses, to be merged by rank.
pub(super) struct Candidates {
    lists: [Clauses; 2],
    next: [usize; 2],
}

impl Candidates {
    #[inline]
    pub fn find(&mut self, wanted: impl Fn(&Clause) -> bool) -> Option<Rc<Clause>> {
        loop {
            let (side, clause) = match [0, 1].map(|side| self.lists[side].get(self.next[side])) {
                [Some(keyed), Some(open)] if open.rank < keyed.rank => (1, open),
                [Some(keyed), _] => (0, keyed),
                [None, open] => (1, open?),
            };
            self.next[side] += 1;
            if wanted(clause) {
                return Some(clause.clone());
            }
        }
    }
}
