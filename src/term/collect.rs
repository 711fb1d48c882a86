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
    /// `floor` must have been protected, or a later mark, ever since it was made. `marks` are those
    /// made since, oldest first.
    pub fn new<'m>(
        heap: &mut Heap,
        floor: Mark,
        marks: impl Iterator<Item = &'m mut Mark>,
    ) -> Self {
        // An entry is needless if a cut has left its cell newer than the mark before it, or if an
        // earlier entry since that mark restores the same cell.
        let mut overwritten = FxHashSet::default();
        filter_trail(
            &mut heap.trail,
            floor,
            marks,
            |mark| mark,
            |(address, old), protected| {
                let first = address < protected
                    && (old.is_var() || overwritten.insert((protected, address)));
                first.then_some((address, old))
            },
        );
        let live = vec![0; (heap.height() - floor.cells) / 64 + 1];
        let mut collector =
            Collector { floor, live, live_before: Vec::new(), unvisited: Vec::new() };
        for &(address, old) in &heap.trail[floor.trail..] {
            if address < floor.cells {
                collector.mark(heap, heap.word(address));
            }
            // A rewritten aggregate comes back on backtracking, and so do a watched variable's
            // constraints. A plain variable's own slot is no root.
            if !(old.is_var() && old.address() == address) || old.is_watched() {
                collector.mark(heap, old);
            }
        }
        collector
    }

    /// The watched variables that are bound now, but that backtracking may free again.
    pub fn bound_since_floor<'h>(&self, heap: &'h Heap) -> impl Iterator<Item = Var> + 'h {
        let entries = heap.trail[self.floor.trail..].iter();
        entries.filter(|(_, old)| old.is_var() && old.is_watched()).map(|&(_, old)| Var::of(old))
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
        (heap.boundary, heap.tenured) = (free, heap.mark());
        heap.scratch.forget_above(Mark::default());
    }

    fn move_trail<'m>(&self, heap: &mut Heap, marks: impl Iterator<Item = &'m mut Mark>) {
        let mut updated = FxHashSet::default();
        filter_trail(
            &mut heap.trail,
            self.floor,
            marks,
            |cells| self.moved_address(cells),
            |(address, old), _| {
                if address < self.floor.cells && updated.insert(address) {
                    heap.cells[address] = self.moved(heap.cells[address]);
                }
                self.is_live(address).then(|| (self.moved_address(address), self.moved(old)))
            },
        );
    }
}

/// Rewrites or drops each entry above the floor, and keeps the marks in step. `keep` is also given
/// the height of the last mark before the entry.
fn filter_trail<'m>(
    trail: &mut Vec<(usize, Cell)>,
    floor: Mark,
    marks: impl Iterator<Item = &'m mut Mark>,
    new_height: impl Fn(usize) -> usize,
    mut keep: impl FnMut((usize, Cell), usize) -> Option<(usize, Cell)>,
) {
    let mut marks = marks.peekable();
    let (mut free, mut protected) = (floor.trail, floor.cells);
    for index in floor.trail..=trail.len() {
        while let Some(mark) = marks.next_if(|mark| mark.trail <= index) {
            protected = mark.cells;
            *mark = Mark { cells: new_height(mark.cells), trail: free };
        }
        if let Some(entry) = trail.get(index).and_then(|&entry| keep(entry, protected)) {
            trail[free] = entry;
            free += 1;
        }
    }
    trail.truncate(free);
}
