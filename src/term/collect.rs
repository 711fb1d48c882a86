//! The heap's half of garbage collection: marking cells, and sliding the marked ones down.
//!
//! Sliding keeps cells in order of age, which marks, the trail and the order of variables rely on.
//! Cells below the floor stay where they are, and count as live.

use super::{Cell, Heap, Mark, Tag, Var};
use rustc_hash::FxHashSet;

/// One collection: `mark` every root, `plan`, pass every root through `moved`, then `finish`.
pub(crate) struct Collector {
    floor: Mark,
    /// A bit for each cell above the floor.
    live: Vec<u64>,
    /// The number of live cells before each word of `live`.
    live_before: Vec<u32>,
    unvisited: Vec<Cell>,
}

impl Collector {
    /// `floor` must have been protected, or a later mark, ever since it was made.
    pub fn new(heap: &Heap, floor: Mark) -> Self {
        let live = vec![0; (heap.height() - floor.cells) / 64 + 1];
        let mut collector =
            Collector { floor, live, live_before: Vec::new(), unvisited: Vec::new() };
        for &(address, old) in &heap.trail[floor.trail..] {
            if address < floor.cells {
                collector.mark(heap, heap.word(address));
            }
            // A rewritten aggregate comes back on backtracking. A variable's own slot is no root.
            if !(old.is_var() && old.address() == address) {
                collector.mark(heap, old);
            }
        }
        collector
    }

    #[inline]
    fn is_live(&self, address: usize) -> bool {
        let Some(offset) = address.checked_sub(self.floor.cells) else { return true };
        self.live[offset / 64] >> (offset % 64) & 1 != 0
    }

    pub fn reaches(&self, var: Var) -> bool {
        self.is_live(var.address())
    }

    #[inline]
    pub fn mark(&mut self, heap: &Heap, root: Cell) {
        if root.is_pointer() {
            self.mark_noting(heap, root, |_| {});
        }
    }

    /// Reports each watched variable that it marks.
    pub fn mark_noting(&mut self, heap: &Heap, root: Cell, mut note: impl FnMut(Var)) {
        let mut next = Some(root);
        while let Some(cell) = next.take().or_else(|| self.unvisited.pop()) {
            let start = cell.address();
            if !cell.is_pointer() || start < self.floor.cells {
                continue;
            }
            let size = match cell.tag() {
                Tag::Ref => 1,
                Tag::List => 2,
                _ if self.is_live(start) => continue,
                _ => 1 + heap.word(start).arity(),
            };
            for address in (start..start + size).rev() {
                let offset = address - self.floor.cells;
                let (word, bit) = (&mut self.live[offset / 64], 1 << (offset % 64));
                if *word & bit != 0 {
                    continue;
                }
                *word |= bit;
                let child = heap.word(address);
                if child.is_var() && child.address() == address {
                    if child.is_watched() {
                        note(Var::of(child));
                    }
                } else if child.is_pointer() {
                    self.unvisited.extend(next.replace(child));
                }
            }
        }
    }

    /// Ends marking.
    pub fn plan(&mut self) {
        let mut total = 0;
        let counts = self.live.iter().map(|word| {
            total += word.count_ones();
            total - word.count_ones()
        });
        self.live_before = counts.collect();
    }

    #[inline]
    fn moved_address(&self, address: usize) -> usize {
        let Some(offset) = address.checked_sub(self.floor.cells) else { return address };
        let below = self.live[offset / 64] & ((1 << (offset % 64)) - 1);
        self.floor.cells + (self.live_before[offset / 64] + below.count_ones()) as usize
    }

    #[inline]
    pub fn moved(&self, cell: Cell) -> Cell {
        if cell.is_pointer() { cell.at(self.moved_address(cell.address())) } else { cell }
    }

    /// Moves the cells, the trail, and the marks made since the floor, given oldest first.
    pub fn finish<'m>(self, heap: &mut Heap, marks: impl Iterator<Item = &'m mut Mark>) {
        self.move_trail(heap, marks);
        let mut free = self.floor.cells;
        for (index, &word) in self.live.iter().enumerate() {
            let mut bits = word;
            while bits != 0 {
                let address = self.floor.cells + index * 64 + bits.trailing_zeros() as usize;
                heap.cells[free] = self.moved(heap.cells[address]);
                free += 1;
                bits &= bits - 1;
            }
        }
        heap.cells.truncate(free);
        heap.boundary = self.moved_address(heap.boundary);
        heap.scratch.forget_above(Mark::default());
    }

    /// Keeps an entry only if its cell is live, is older than the mark that it would be rolled
    /// back to, and has no earlier entry since that mark.
    fn move_trail<'m>(&self, heap: &mut Heap, marks: impl Iterator<Item = &'m mut Mark>) {
        let mut marks = marks.peekable();
        let (mut free, mut protected) = (self.floor.trail, self.floor.cells);
        let (mut overwritten, mut updated) = (FxHashSet::default(), FxHashSet::default());
        for index in self.floor.trail..=heap.trail.len() {
            while let Some(mark) = marks.next_if(|mark| mark.trail <= index) {
                protected = mark.cells;
                *mark = Mark { cells: self.moved_address(mark.cells), trail: free };
            }
            let Some(&(address, old)) = heap.trail.get(index) else { break };
            if address < self.floor.cells && updated.insert(address) {
                heap.cells[address] = self.moved(heap.cells[address]);
            }
            let needed = address < protected
                && self.is_live(address)
                && (old.is_var() || overwritten.insert((protected, address)));
            if needed {
                heap.trail[free] = (self.moved_address(address), self.moved(old));
                free += 1;
            }
        }
        heap.trail.truncate(free);
    }
}
