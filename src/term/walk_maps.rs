//! Maps for walks over terms.

use super::Cell;
use rustc_hash::FxBuildHasher;
use std::collections::hash_map::{Entry, HashMap};
use std::hash::{BuildHasher, BuildHasherDefault, Hasher};

/// Hashes a pointer, or two addresses in one word, so that neighbours on the heap are neighbours in
/// a table. A walk over a large term then finds the table in the processor's cache.
pub(crate) type Nearby = BuildHasherDefault<NearbyHasher>;

#[derive(Default)]
pub(crate) struct NearbyHasher(u64);

impl Hasher for NearbyHasher {
    fn write(&mut self, bytes: &[u8]) {
        self.write_u64(FxBuildHasher.hash_one(bytes));
    }

    fn write_u64(&mut self, word: u64) {
        self.0 ^= word;
    }

    fn finish(&self) -> u64 {
        const OFFSETS: u64 = 0xff << 32 | 0xff;
        // The standard table finds a place by the low bits, and tells keys apart by the top seven.
        const PLACE: u64 = u64::MAX >> 7;
        let (region, offsets) = (self.0 & !OFFSETS, self.0 & OFFSETS);
        let place = FxBuildHasher.hash_one(region).wrapping_add((offsets >> 33) + (offsets & 0xff));
        place & PLACE | FxBuildHasher.hash_one(self.0) & !PLACE
    }
}

const INLINE: usize = 12;

/// Most walks are too small to be worth an allocation.
pub(super) struct SmallMap<V> {
    first: [(Cell, V); INLINE],
    count: usize,
    rest: HashMap<Cell, V, Nearby>,
}

impl<V: Copy> SmallMap<V> {
    /// `filler` is never read.
    #[inline]
    pub fn new(filler: V) -> Self {
        SmallMap { first: [(Cell::NIL, filler); INLINE], count: 0, rest: HashMap::default() }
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
