//! Canonical form, groundness and the occurs check: one walk does all three.
//!
//! The walk rewrites aggregates in place and marks the pointers to terms that it finds ground, so
//! that later walks skip them. Both changes keep a term's meaning, and both are trailed.

use super::aggregate::ChainNode;
use super::record::Buffers;
use super::{Cell, Heap, Kind, Mark, Tag, Tree, Var};

/// Walks shorter than this keep no record of shared subterms.
const SHORT_WALK: usize = 32;

/// Buffers that walks, unification and copying reuse.
#[derive(Default)]
pub(super) struct Scratch {
    frames: Vec<Frame>,
    /// A bit for each compound term that this walk found not to be ground, and a list of them.
    seen: Vec<u64>,
    seen_addresses: Vec<usize>,
    /// A large term whose walk a rollback is about to waste.
    pub costly: Option<(Cell, Costly)>,
    /// The variables and the open compound terms that the last walk met.
    pub open: usize,
    pub pairs: Vec<(Cell, Cell)>,
    pub met: std::cell::Cell<Vec<u64>>,
    pub copying: std::cell::Cell<Buffers>,
}

#[derive(Clone, Copy)]
pub(super) enum Costly {
    Canonical,
    Scan,
}

/// Where a walk goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    All,
    /// Not through scanned pointers. Only the ground parts then come out in canonical form.
    Unscanned,
}

impl Scratch {
    pub fn forget_above(&mut self, mark: Mark) {
        self.costly = self.costly.filter(|(term, _)| term.address() < mark.height());
    }

    fn has_seen(&self, address: usize) -> bool {
        self.seen.get(address / 64).is_some_and(|word| word >> (address % 64) & 1 != 0)
    }

    fn see(&mut self, address: usize) {
        if self.seen.len() <= address / 64 {
            self.seen.resize(address / 64 + 1, 0);
        }
        self.seen[address / 64] |= 1 << (address % 64);
        self.seen_addresses.push(address);
    }

    fn reset(&mut self) {
        self.frames.clear();
        for address in self.seen_addresses.drain(..) {
            self.seen[address / 64] = 0;
        }
    }
}

/// A compound term whose children are being walked.
#[derive(Clone, Copy)]
struct Frame {
    term: Cell,
    slot: u32,
    end: u32,
    ground: bool,
}

impl Heap {
    /// Puts a term in canonical form, which lasts until one of its variables is bound.
    #[inline]
    pub fn canonical(&mut self, term: Cell) -> Cell {
        self.walk(term, Reach::All, |_| false).unwrap_or(term)
    }

    /// The term in canonical form and known to be ground, if it is ground.
    #[inline]
    pub fn ground(&mut self, term: Cell) -> Option<Cell> {
        self.walk(term, Reach::All, |_| true)
    }

    pub fn is_ground(&mut self, term: Cell) -> bool {
        self.ground(term).is_some()
    }

    #[inline]
    pub fn occurs(&mut self, var: Var, term: Cell) -> bool {
        self.walk(term, Reach::All, |found| found == var).is_none()
    }

    /// Some variable of the term, unless it is ground.
    pub fn some_variable(&mut self, term: Cell) -> Option<Var> {
        let mut first = None;
        self.walk(term, Reach::All, |var| first.replace(var).is_none());
        first
    }

    /// After a rollback, repeats a costly walk that it undid, ahead of any new choice point.
    ///
    /// Otherwise a loop that tests a large term and fails, as `\+ X in Set` does, would sort or scan
    /// it afresh in each round.
    #[inline(always)]
    pub fn redo_costly_walk(&mut self) {
        if self.scratch.costly.is_some() {
            self.redo_walk();
        }
    }

    #[cold]
    fn redo_walk(&mut self) {
        match self.scratch.costly.filter(|(term, _)| term.address() < self.height()) {
            Some((term, Costly::Canonical)) => _ = self.canonical(term),
            Some((term, Costly::Scan)) => _ = self.scan(term),
            None => {}
        }
        self.scratch.costly = None;
    }

    /// Gives nothing if it meets a variable that `stop` accepts.
    #[inline]
    pub(super) fn walk(
        &mut self,
        term: Cell,
        reach: Reach,
        mut stop: impl FnMut(Var) -> bool,
    ) -> Option<Cell> {
        let term = self.deref(term);
        if term.known_ground() {
            return Some(term);
        }
        if let Some(var) = term.as_var() {
            return (!stop(var)).then_some(term);
        }
        let result = self.walk_compound(term, reach, stop);
        self.scratch.reset();
        result
    }

    fn walk_compound(
        &mut self,
        root: Cell,
        reach: Reach,
        mut stop: impl FnMut(Var) -> bool,
    ) -> Option<Cell> {
        let (mut steps, mut gained, mut open) = (0, 0, 0);
        let mut frame = self.enter(root);
        loop {
            if frame.slot == frame.end {
                if frame.term.is(Tag::Aggregate) && (frame.ground || reach == Reach::All) {
                    gained += self.normalise(frame.term);
                }
                let done = frame.term.ground_if(frame.ground);
                steps += 1;
                gained += usize::from(frame.ground);
                open += usize::from(!frame.ground);
                if !frame.ground && steps > SHORT_WALK {
                    self.scratch.see(done.address());
                }
                let parent = self.scratch.frames.pop();
                let is_old = |frame: Frame| frame.term.address() < self.boundary;
                if gained > SHORT_WALK && is_old(frame) && !parent.is_some_and(is_old) {
                    (self.scratch.costly, gained) = (Some((frame.term, Costly::Canonical)), 0);
                }
                let Some(parent) = parent else {
                    self.scratch.open = open;
                    return Some(done);
                };
                frame = parent;
                if done.known_ground() {
                    self.assign(frame.slot as usize - 1, done);
                } else {
                    frame.ground = false;
                }
                continue;
            }
            let child = self.deref(self.word(frame.slot as usize));
            frame.slot += 1;
            if reach == Reach::Unscanned && child.is_scanned() {
                frame.ground = false;
            } else if frame.slot == frame.end && self.continues_chain(frame.term, child) {
                // A set's or bag's chain is normalised once, as a whole.
                frame = Frame { term: frame.term, ground: frame.ground, ..self.enter(child) };
            } else if let Some(var) = child.as_var() {
                if stop(var) {
                    return None;
                }
                (frame.ground, open) = (false, open + 1);
            } else if child.known_ground() {
            } else if self.scratch.has_seen(child.address()) {
                frame.ground = false;
            } else {
                self.scratch.frames.push(frame);
                frame = self.enter(child);
            }
        }
    }

    #[inline]
    fn enter(&self, term: Cell) -> Frame {
        let slots = self.slots(term);
        Frame { term, slot: slots.start as u32, end: slots.end as u32, ground: true }
    }

    #[inline]
    fn continues_chain(&self, term: Cell, tail: Cell) -> bool {
        term.is(Tag::Aggregate)
            && self
                .kind(term)
                .is_some_and(|kind| kind.is_unordered() && self.kind(tail) == Some(kind))
    }

    /// Rewrites an aggregate whose elements are canonical. Gives the number of ground ones it sorted.
    fn normalise(&mut self, term: Cell) -> usize {
        match self.kind(term) {
            Some(kind) if kind.is_unordered() => self.sort_chain(kind, term),
            _ => {
                let [element, tail] = self.args(term);
                if let Some((next, _)) = self.link(Kind::CList, tail)
                    && self.compare_canonical(element, next).is_eq()
                {
                    self.overwrite(term, tail);
                }
                0
            }
        }
    }

    fn sort_chain(&mut self, kind: Kind, term: Cell) -> usize {
        let repeats = kind == Kind::Bag;
        let (mut open, mut loose) = (Vec::new(), Vec::new());
        let (mut tree, mut tail, mut in_order) = (Tree::EMPTY, term, true);
        while let Some(node) = self.node(kind, tail) {
            in_order &= tree.is_empty();
            match node {
                ChainNode::Link(element, rest) => {
                    if element.known_ground() { &mut loose } else { &mut open }.push(element);
                    tail = rest;
                }
                ChainNode::Block(mut other, rest) => {
                    if other.len(self) > tree.len(self) {
                        std::mem::swap(&mut tree, &mut other);
                    }
                    other.append_to(self, &mut loose);
                    tail = rest;
                }
            }
        }
        let ascending = |a: &Cell, b: &Cell| {
            let order = self.compare_canonical(*a, *b);
            order.is_lt() || repeats && order.is_eq()
        };
        if in_order && loose.is_empty() && open.is_sorted_by(ascending) {
            return 0;
        }
        let sorted = loose.len();
        self.sort_canonical(&mut open, repeats);
        if loose.len() * 8 < tree.len(self) {
            tree = loose.into_iter().fold(tree, |tree, new| tree.insert(self, new, repeats));
        } else {
            tree.append_to(self, &mut loose);
            self.sort_canonical(&mut loose, repeats);
            tree = Tree::from_sorted(self, &loose);
        }
        let block = self.block(kind, tree, tail);
        let normal = self.written_aggregate(kind, &open, block);
        self.overwrite(term, normal);
        sorted
    }

    /// Sorts canonical terms, dropping equal ones unless `repeats` count.
    pub fn sort_canonical(&self, terms: &mut Vec<Cell>, repeats: bool) {
        terms.sort_by(|&a, &b| self.compare_canonical(a, b));
        if !repeats {
            terms.dedup_by(|a, b| self.compare_canonical(*a, *b).is_eq());
        }
    }

    /// Whether a term in canonical form is among those that `sort_canonical` has sorted.
    pub fn is_among(&self, term: Cell, sorted: &[Cell]) -> bool {
        sorted.binary_search_by(|&other| self.compare_canonical(other, term)).is_ok()
    }

    /// Aggregate nodes hold no variable's slot, so they can be overwritten.
    fn overwrite(&mut self, node: Cell, with: Cell) {
        for offset in 0..3 {
            self.assign(node.address() + offset, self.word(with.address() + offset));
        }
    }
}
