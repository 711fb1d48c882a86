//! Copies of terms: on the heap, or off it so that they survive backtracking.

use super::{Cell, Heap, Sort, Tag};
use rustc_hash::FxHashMap;

/// A term outside the heap. Its pointers count from its own first cell.
///
/// Its variables keep their tail sorts, and nothing else that the store knows of them.
#[derive(Clone, Debug)]
pub(crate) struct Record {
    root: Cell,
    cells: Box<[Cell]>,
}

impl Record {
    pub fn bytes(&self) -> usize {
        size_of::<Record>() + size_of_val(&*self.cells)
    }

    /// Whether a canonical term holds a set, bag or compact list that is not ground.
    pub fn has_open_aggregate(&self) -> bool {
        let is_open = |cell: &Cell| cell.tag() == Tag::Aggregate && !cell.known_ground();
        self.cells.iter().chain([&self.root]).any(is_open)
    }

    pub fn root(&self) -> Cell {
        self.root
    }

    /// The word at one of the record's own addresses.
    #[inline]
    pub fn word(&self, address: usize) -> Cell {
        self.cells[address]
    }

    pub fn words(&self) -> &[Cell] {
        &self.cells
    }
}

/// Copies shorter than this do not look for shared subterms.
const SHORT_COPY: usize = 256;

struct Copier<'h> {
    heap: &'h Heap,
    /// The address that the first cell will have.
    base: usize,
    share_ground: bool,
    keep_sorts: bool,
    cells: Vec<Cell>,
    copies: FxHashMap<Cell, Cell>,
    /// Slots of `cells` that still hold a pointer into the original.
    unfinished: Vec<usize>,
    watched: bool,
}

impl<'h> Copier<'h> {
    fn new(heap: &'h Heap) -> Self {
        Copier {
            heap,
            base: 0,
            share_ground: false,
            keep_sorts: true,
            cells: Vec::new(),
            copies: FxHashMap::default(),
            unfinished: Vec::new(),
            watched: false,
        }
    }

    fn run(&mut self, term: Cell) -> Cell {
        let root = self.copy(self.heap.deref(term));
        while let Some(slot) = self.unfinished.pop() {
            self.cells[slot] = self.copy(self.cells[slot]);
        }
        root
    }

    /// Copies the outermost layer of a dereferenced term.
    fn copy(&mut self, term: Cell) -> Cell {
        if !term.is_pointer() || self.share_ground && term.known_ground() {
            return term;
        }
        let copy = term.at(self.base + self.cells.len());
        if (term.is_var() || self.cells.len() > SHORT_COPY)
            && let earlier = *self.copies.entry(term).or_insert(copy)
            && earlier != copy
        {
            return earlier;
        }
        if let Some(var) = term.as_var() {
            self.watched |= self.heap.is_watched(var);
            self.cells.push(copy.with_sort(if self.keep_sorts {
                self.heap.sort(var)
            } else {
                Sort::ANY
            }));
        } else if term.tag() == Tag::Boxed {
            self.cells.extend_from_slice(self.heap.boxed_cells(term));
        } else {
            let slots = self.heap.slots(term);
            if term.tag() != Tag::List {
                self.cells.push(self.heap.word(term.address()));
            }
            let first = self.cells.len();
            self.cells.extend(slots.map(|slot| self.heap.deref(self.heap.word(slot))));
            let pointers =
                (first..self.cells.len()).rev().filter(|&slot| self.cells[slot].is_pointer());
            self.unfinished.extend(pointers);
        }
        copy
    }
}

impl Heap {
    pub fn record(&self, term: Cell) -> Record {
        self.record_noting_watched(term).0
    }

    /// Also says whether the store constrains any of the term's variables.
    pub fn record_noting_watched(&self, term: Cell) -> (Record, bool) {
        let mut copier = Copier::new(self);
        let root = copier.run(term);
        (Record { root, cells: copier.cells.into() }, copier.watched)
    }

    /// A record whose variables have no sorts; `impose_sorts` restores those that the term shows.
    pub fn record_unsorted(&self, term: Cell) -> Record {
        let mut copier = Copier { keep_sorts: false, ..Copier::new(self) };
        let root = copier.run(term);
        Record { root, cells: copier.cells.into() }
    }

    /// Builds the recorded term, with new variables.
    #[inline]
    pub fn load(&mut self, record: &Record) -> Cell {
        let base = self.height();
        let moved =
            |cell: Cell| if cell.is_pointer() { cell.at(cell.address() + base) } else { cell };
        self.cells.extend(record.cells.iter().map(|&cell| moved(cell)));
        moved(record.root)
    }

    /// A copy with new variables, which have no constraints but the tail sorts that it shows.
    pub fn copy_unconstrained(&mut self, term: Cell) -> Cell {
        let (copy, _) = self.copy_with(term, false);
        self.impose_sorts(copy);
        copy
    }

    /// A copy with new variables of the same sorts, and whether the store constrains the original.
    pub fn copy(&mut self, term: Cell) -> (Cell, bool) {
        self.copy_with(term, true)
    }

    fn copy_with(&mut self, term: Cell, keep_sorts: bool) -> (Cell, bool) {
        let base = self.height();
        let mut copier = Copier { base, share_ground: true, keep_sorts, ..Copier::new(self) };
        let root = copier.run(term);
        let Copier { cells, watched, .. } = copier;
        self.cells.extend(cells);
        (root, watched)
    }
}
