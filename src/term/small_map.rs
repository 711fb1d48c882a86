//! A map for walks over terms, most of which are too small to be worth an allocation.

use super::Cell;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

const INLINE: usize = 12;

pub(super) struct SmallMap<V> {
    first: [(Cell, V); INLINE],
    count: usize,
    rest: FxHashMap<Cell, V>,
}

impl<V: Copy> SmallMap<V> {
    /// `filler` is never read.
    #[inline]
    pub fn new(filler: V) -> Self {
        SmallMap { first: [(Cell::NIL, filler); INLINE], count: 0, rest: FxHashMap::default() }
    }

    /// Gives the key's value if it has one, and otherwise stores this one.
    #[inline]
    pub fn get_or_insert(&mut self, key: Cell, value: V) -> Option<V> {
        if let Some(entry) = self.first[..self.count].iter().find(|entry| entry.0 == key) {
            return Some(entry.1);
        }
        if let Some(free) = self.first.get_mut(self.count) {
            (*free, self.count) = ((key, value), self.count + 1);
            return None;
        }
        match self.rest.entry(key) {
            Entry::Occupied(entry) => Some(*entry.get()),
            Entry::Vacant(entry) => {
                entry.insert(value);
                None
            }
        }
    }
}
