//! Where on the heap some of the pool's ground terms are, so that they cross either way in one step.
//!
//! A parser's calls and answers are all parts of its input, and would otherwise each cost its length.

use super::TermPool;
use crate::term::{Cell, Collector, Heap};
use rustc_hash::FxHashMap;

/// Fewer nodes than this are quicker to go through again than to note.
const WORTH_NOTING: usize = 8;

/// A stack. Whoever adds to it must `truncate` before the heap is rolled back past those terms.
#[derive(Default)]
pub(crate) struct Homes {
    /// Each term with its word.
    entries: Vec<(Cell, Cell)>,
    words: FxHashMap<Cell, Cell>,
    /// The first term of each word.
    terms: FxHashMap<Cell, Cell>,
}

impl TermPool {
    /// Notes the ground terms that the current row has taken from the heap.
    #[inline]
    pub fn note_homes(&mut self) {
        if self.met.len() >= WORTH_NOTING {
            let ground = self.met.iter().filter(|(term, _)| term.known_ground());
            ground.for_each(|&entry| self.homes.push(entry));
        }
    }
}

impl Homes {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn bytes(&self) -> usize {
        4 * size_of_val(&self.entries[..])
    }

    #[inline]
    pub(super) fn word(&self, term: Cell) -> Option<Cell> {
        self.words.get(&term).copied()
    }

    #[inline]
    pub(super) fn term(&self, word: Cell) -> Option<Cell> {
        self.terms.get(&word).copied()
    }

    fn push(&mut self, (term, word): (Cell, Cell)) {
        if self.words.insert(term, word).is_none() {
            self.entries.push((term, word));
            self.terms.entry(word).or_insert(term);
        }
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        while self.entries.len() > length
            && let Some((term, word)) = self.entries.pop()
        {
            self.words.remove(&term);
            if self.term(word) == Some(term) {
                self.terms.remove(&word);
            }
        }
    }

    pub fn mark(&self, heap: &Heap, collector: &mut Collector) {
        self.entries.iter().for_each(|&(term, _)| collector.mark(heap, term));
    }

    pub fn relocate(&mut self, collector: &Collector) {
        let kept = self.entries.iter().take_while(|it| collector.moved(it.0) == it.0).count();
        let moving = self.entries[kept..].to_vec();
        self.truncate(kept);
        moving.into_iter().for_each(|(term, word)| self.push((collector.moved(term), word)));
    }
}
