//! One index of a predicate's stored clauses.

use super::probes::{Probe, deep_key};
use super::sequence::Clauses;
use super::{Clause, Position, key};
use crate::term::{Cell, Heap};
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// What an index files clauses under.
#[derive(PartialEq, Eq)]
pub(super) enum Basis {
    /// An argument's key.
    Key(usize),
    /// The hash of an argument that is ground.
    Whole(usize),
    /// The keys of several arguments together, given by a bit for each.
    Keys(u16),
    /// What is found at several places inside the arguments.
    Deep(Vec<Probe>),
}

fn joint_key(positions: u16, key: impl Fn(usize) -> Option<Cell>) -> Option<Cell> {
    let mut hasher = FxHasher::default();
    for position in (0..u16::BITS as usize).filter(|position| positions >> position & 1 != 0) {
        key(position)?.hash(&mut hasher);
    }
    Some(Cell::index(hasher.finish() as u32 as usize))
}

impl Basis {
    fn of_clause(&self, heap: &mut Heap, clause: &Clause) -> Option<Cell> {
        match *self {
            Basis::Key(position) => clause.key(position),
            Basis::Whole(position) if clause.arg(position).known_ground() => {
                let hash = clause.with_head(heap, |heap, head| heap.hash(heap.arg(head, position)));
                Some(Cell::index(hash as usize))
            }
            Basis::Whole(_) => None,
            Basis::Keys(positions) => joint_key(positions, |position| clause.key(position)),
            Basis::Deep(ref probes) => clause.with_head(heap, |heap, head| {
                deep_key(heap, probes, |heap, position| heap.arg(head, position))
            }),
        }
    }

    pub fn of_call(&self, heap: &mut Heap, args: &[Cell]) -> Option<Cell> {
        match *self {
            Basis::Key(position) => key(heap.deref(args[position]), |address| heap.word(address)),
            Basis::Whole(position) => {
                let arg = heap.ground(args[position]).filter(|arg| arg.is_compound())?;
                Some(Cell::index(heap.hash(arg) as usize))
            }
            Basis::Keys(positions) => joint_key(positions, |position| {
                key(heap.deref(args[position]), |address| heap.word(address))
            }),
            Basis::Deep(ref probes) => deep_key(heap, probes, |_, position| args[position]),
        }
    }
}

/// The fewest candidates that an index has offered for a call. With none, all clauses are.
pub(super) struct Best {
    pub count: usize,
    pub lists: Option<[Clauses; 2]>,
}

pub(super) struct Index {
    pub basis: Basis,
    keyed: FxHashMap<Cell, Clauses>,
    /// The clauses that match any key.
    open: Clauses,
}

impl Index {
    pub fn new<'c>(
        heap: &mut Heap,
        basis: Basis,
        clauses: impl Iterator<Item = &'c Rc<Clause>>,
    ) -> Index {
        let mut index = Index { basis, keyed: FxHashMap::default(), open: Clauses::None };
        clauses.for_each(|clause| index.add(heap, clause, Position::Back));
        index
    }

    /// Takes the place of `best` if it has fewer clauses for this key.
    #[inline]
    pub fn improve(&self, key: Cell, best: &mut Best) {
        let keyed = self.keyed.get(&key);
        let count = keyed.map_or(0, Clauses::len) + self.open.len();
        if count < best.count {
            let lists = [keyed.cloned().unwrap_or_default(), self.open.clone()];
            *best = Best { count, lists: Some(lists) };
        }
    }

    pub fn add(&mut self, heap: &mut Heap, clause: &Rc<Clause>, position: Position) {
        match self.basis.of_clause(heap, clause) {
            Some(key) => self.keyed.entry(key).or_default().push(clause, position),
            None => self.open.push(clause, position),
        }
    }

    pub fn trim(&mut self, heap: &mut Heap, erased: &Clause) {
        let Some(key) = self.basis.of_clause(heap, erased) else { return self.open.trim() };
        if let Some(clauses) = self.keyed.get_mut(&key) {
            clauses.trim();
            if clauses.len() == 0 {
                self.keyed.remove(&key);
            }
        }
    }
}
