//! Rows of the pool's words, in order of arrival: a predicate's calls, or a table's answers.

use crate::term::{Cell, Tag, hash_words};
use hashbrown::HashTable;

/// Up to this many rows have no index. Most tables hold one answer.
const FEW_ROWS: usize = 8;

/// No term has this word.
const SUPERSEDED: Cell = Cell::pointer(Tag::Header, 0);

pub(super) struct Rows {
    pub width: usize,
    /// The words that identify a row, which come first. The rest are an answer's moded arguments.
    pub key_width: usize,
    count: usize,
    words: Vec<Cell>,
    index: HashTable<u32>,
}

impl Rows {
    pub fn new(width: usize, key_width: usize) -> Rows {
        Rows { width, key_width, count: 0, words: Vec::new(), index: HashTable::new() }
    }

    /// The superseded ones count.
    pub fn len(&self) -> usize {
        self.count
    }

    /// What a row takes, with its share of the index.
    pub fn row_bytes(&self) -> usize {
        (self.width + 1) * size_of::<Cell>()
    }

    /// Nothing, if it has been superseded.
    #[inline]
    pub fn get(&self, position: usize) -> Option<&[Cell]> {
        let row = &self.words[position * self.width..][..self.width];
        (row.last() != Some(&SUPERSEDED)).then_some(row)
    }

    #[inline]
    pub fn find(&self, key: &[Cell]) -> Option<usize> {
        // The commonest widths get code without loops.
        match *key {
            [a] => self.search(&[a]),
            [a, b] => self.search(&[a, b]),
            _ => self.search(key),
        }
    }

    /// The same, with code of its own for an array.
    #[inline(always)]
    pub fn search(&self, key: &(impl AsRef<[Cell]> + ?Sized)) -> Option<usize> {
        let is_it =
            |at: usize| self.words[at * self.width..][..key.as_ref().len()] == *key.as_ref();
        if self.count <= FEW_ROWS {
            return (0..self.count).rev().find(|&at| is_it(at));
        }
        self.index.find(hash_words(key.as_ref()), |&at| is_it(at as usize)).map(|&at| at as usize)
    }

    /// No other row may have its key.
    #[inline]
    pub fn push(&mut self, row: &[Cell]) {
        self.words.extend_from_slice(row);
        self.count += 1;
        if self.count > FEW_ROWS {
            let first = if self.count == FEW_ROWS + 1 { 0 } else { self.count - 1 };
            (first..self.count).for_each(|position| self.enter(position));
        }
    }

    fn enter(&mut self, position: usize) {
        if self.get(position).is_some() {
            let hash =
                |&at: &u32| hash_words(&self.words[at as usize * self.width..][..self.key_width]);
            self.index.insert_unique(hash(&(position as u32)), position as u32, hash);
        }
    }

    /// The new row has the same key.
    pub fn overwrite(&mut self, position: usize, row: &[Cell]) {
        self.words[position * self.width..][..self.width].copy_from_slice(row);
    }

    /// Takes out a row that has moded arguments, and leaves the others in their positions.
    pub fn supersede(&mut self, position: usize) {
        let row = &mut self.words[position * self.width..][..self.width];
        row[self.width - 1] = SUPERSEDED;
        let hash = hash_words(&row[..self.key_width]);
        if let Ok(entry) = self.index.find_entry(hash, |&at| at as usize == position) {
            entry.remove();
        }
    }

    /// Gives the number of rows that it appends.
    pub fn append_to(mut self, words: &mut Vec<Cell>) -> usize {
        self.index = HashTable::new();
        let rows = (0..self.count).filter_map(|position| self.get(position));
        rows.inspect(|row| words.extend_from_slice(row)).count()
    }
}
