//! Maps for walks over terms.

use super::{Cell, Heap};
use rustc_hash::FxBuildHasher;
use std::collections::HashMap;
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
        // The standard table finds a place by the low bits, and tells keys apart by a word's top seven.
        const PLACE: u64 = usize::MAX as u64 >> 7;
        let (region, offsets) = (self.0 & !OFFSETS, self.0 & OFFSETS);
        let place = FxBuildHasher.hash_one(region).wrapping_add((offsets >> 33) + (offsets & 0xff));
        place & PLACE | FxBuildHasher.hash_one(self.0) & !PLACE
    }
}

const INLINE: usize = 12;

/// The pointers that a walk has met, each with a value.
///
/// Most walks are too small to be worth an allocation, and most large ones meet nothing twice. So
/// later entries only set a bit, and are not hashed until one is asked for.
pub(super) struct Met<'h, V> {
    first: [(Cell, V); INLINE],
    count: usize,
    rest: Option<Overflow<'h, V>>,
    heap: &'h Heap,
}

struct Overflow<'h, V> {
    /// Two for each address, as a variable can share one with a list. They go back to `home` clear.
    bits: Vec<u64>,
    home: &'h std::cell::Cell<Vec<u64>>,
    entries: Vec<(Cell, V)>,
    /// The first so many entries.
    hashed: HashMap<Cell, V, Nearby>,
}

impl<'h, V: Copy> Met<'h, V> {
    /// `filler` is never read.
    #[inline]
    pub fn new(heap: &'h Heap, filler: V) -> Self {
        Met { first: [(Cell::NIL, filler); INLINE], count: 0, rest: None, heap }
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
        self.rest.get_or_insert_with(|| Overflow::new(self.heap)).get_or_insert(key, value)
    }
}

impl<'h, V: Copy> Overflow<'h, V> {
    fn new(heap: &'h Heap) -> Self {
        let home = &heap.scratch.met;
        let mut bits = home.take();
        bits.resize(bits.len().max(heap.height() / 32 + 1), 0);
        Overflow { bits, home, entries: Vec::new(), hashed: HashMap::default() }
    }

    #[inline]
    fn get_or_insert(&mut self, key: Cell, value: V) -> Option<V> {
        let bit = 1 << (key.address() % 32 * 2 + usize::from(key.is_var()));
        let word = &mut self.bits[key.address() / 32];
        if *word & bit != 0 {
            self.hashed.extend(self.entries[self.hashed.len()..].iter().copied());
            if let Some(&earlier) = self.hashed.get(&key) {
                return Some(earlier);
            }
        }
        *word |= bit;
        self.entries.push((key, value));
        None
    }
}

impl<V> Drop for Overflow<'_, V> {
    fn drop(&mut self) {
        self.entries.iter().for_each(|entry| self.bits[entry.0.address() / 32] = 0);
        self.home.set(std::mem::take(&mut self.bits));
    }
}
