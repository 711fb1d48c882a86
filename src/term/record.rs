//! Copies of terms: on the heap, or off it so that they survive backtracking.

use super::walk_maps::Met;
use super::{Cell, Heap, Sort, Tag};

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
        let is_open = |cell: &Cell| cell.is(Tag::Aggregate) && !cell.known_ground();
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

/// The buffers that copies reuse.
#[derive(Default)]
pub(super) struct Buffers {
    cells: Vec<Cell>,
    /// Slots of `cells` that still hold a pointer into the original.
    unfinished: Vec<usize>,
}

struct Copier<'h> {
    heap: &'h Heap,
    /// The address that the first cell will have.
    base: usize,
    share_ground: bool,
    keep_sorts: bool,
    buffers: Buffers,
    copies: Met<'h, Cell>,
    watched: bool,
}

impl<'h> Copier<'h> {
    fn new(heap: &'h Heap, keep_sorts: bool) -> Self {
        let (buffers, copies) = (heap.scratch.copying.take(), Met::new(heap, Cell::NIL));
        Copier { heap, base: 0, share_ground: false, keep_sorts, buffers, copies, watched: false }
    }

    fn run(&mut self, term: Cell) -> Cell {
        let root = self.copy(self.heap.deref(term));
        while let Some(slot) = self.buffers.unfinished.pop() {
            self.buffers.cells[slot] = self.copy(self.buffers.cells[slot]);
        }
        root
    }

    /// Copies the outermost layer of a dereferenced term.
    #[inline(always)]
    fn copy(&mut self, term: Cell) -> Cell {
        if !term.is_pointer() || self.share_ground && term.known_ground() {
            return term;
        }
        let term = term.unscanned();
        let (heap, Buffers { cells, unfinished }) = (self.heap, &mut self.buffers);
        let copy = term.at(self.base + cells.len());
        if (term.is_var() || cells.len() > SHORT_COPY)
            && let Some(earlier) = self.copies.get_or_insert(term, copy)
        {
            return earlier;
        }
        if let Some(var) = term.as_var() {
            self.watched |= heap.is_watched(var);
            cells.push(copy.with_sort(if self.keep_sorts { heap.sort(var) } else { Sort::ANY }));
        } else if term.is(Tag::Boxed) {
            cells.extend_from_slice(heap.boxed_cells(term));
        } else {
            if !term.is(Tag::List) {
                cells.push(heap.word(term.address()));
            }
            let first = cells.len();
            cells.extend(heap.slots(term).map(|slot| heap.deref(heap.word(slot))));
            for slot in (first..cells.len()).rev().filter(|&slot| cells[slot].is_pointer()) {
                unfinished.push(slot);
            }
        }
        copy
    }

    fn into_record(mut self, term: Cell) -> (Record, bool) {
        let root = self.run(term);
        let record = Record { root, cells: self.buffers.cells[..].into() };
        self.heap.reuse(self.buffers);
        (record, self.watched)
    }
}

impl Heap {
    /// Large buffers are not worth their memory.
    fn reuse(&self, mut buffers: Buffers) {
        if buffers.cells.capacity() <= 64 * SHORT_COPY {
            buffers.cells.clear();
            self.scratch.copying.set(buffers);
        }
    }

    pub fn record(&self, term: Cell) -> Record {
        self.record_noting_watched(term).0
    }

    /// Also says whether the store constrains any of the term's variables.
    pub fn record_noting_watched(&self, term: Cell) -> (Record, bool) {
        Copier::new(self, true).into_record(term)
    }

    /// A record whose variables have no sorts; `impose_sorts` restores those that the term shows.
    pub fn record_unsorted(&self, term: Cell) -> Record {
        Copier::new(self, false).into_record(term).0
    }

    /// A record of all the cells from `start` on, as they lie. None may point below it.
    pub fn record_since(&self, start: usize, term: Cell) -> Record {
        let moved =
            |cell: Cell| if cell.is_pointer() { cell.at(cell.address() - start) } else { cell };
        Record {
            root: moved(term),
            cells: self.cells[start..].iter().copied().map(moved).collect(),
        }
    }

    /// Builds the recorded term, with new variables.
    #[inline(never)]
    pub fn load(&mut self, record: &Record) -> Cell {
        let base = self.height();
        let moved =
            |cell: Cell| if cell.is_pointer() { cell.at(cell.address() + base) } else { cell };
        self.cells.extend(record.cells.iter().map(|&cell| moved(cell)));
        moved(record.root)
    }

    /// A copy with new variables, which have no constraints but the tail sorts that it shows.
    pub fn copy_unconstrained(&mut self, term: Cell) -> Cell {
        let base = self.height();
        let (copy, _) = self.copy_with(term, false);
        if self.cells[base..].iter().chain([&copy]).any(|cell| cell.is(Tag::Aggregate)) {
            self.impose_sorts(copy);
        }
        copy
    }

    /// A copy with new variables of the same sorts, and whether the store constrains the original.
    pub fn copy(&mut self, term: Cell) -> (Cell, bool) {
        self.copy_with(term, true)
    }

    fn copy_with(&mut self, term: Cell, keep_sorts: bool) -> (Cell, bool) {
        let (root, buffers, watched) = {
            let mut copier = Copier::new(self, keep_sorts);
            (copier.base, copier.share_ground) = (self.height(), true);
            (copier.run(term), copier.buffers, copier.watched)
        };
        self.cells.extend_from_slice(&buffers.cells);
        self.reuse(buffers);
        (root, watched)
    }
}
