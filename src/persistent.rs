//! The persistent collections that choice points hold.
//!
//! This is the only module that names `im`. Its fork `imbl` can replace it here.

use std::hash::{BuildHasherDefault, Hasher};
use std::rc::Rc;

pub(crate) type Vector<T> = im::Vector<T>;
pub(crate) type HashMap<K, V> = im::HashMap<K, V, rustc_hash::FxBuildHasher>;

/// A key of a `Map`. Keys that are used together should share a page, a few dozen at most.
pub(crate) trait Key: Copy + Ord {
    fn page(&self) -> u32;
}

/// A persistent map, whose clones share all but the pages that have changed.
///
/// `im`'s nodes have room for 32 entries and mostly hold two. Filing whole pages there, in place of
/// single entries, takes a fraction of the memory, and keeps a large map in the processor's cache.
#[derive(Clone)]
pub(crate) struct Map<K, V> {
    pages: im::HashMap<u32, Page<K, V>, BuildHasherDefault<PageNumber>>,
    len: usize,
}

/// In order of keys.
type Page<K, V> = Rc<Vec<(K, V)>>;

impl<K, V> Default for Map<K, V> {
    fn default() -> Self {
        Map { pages: im::HashMap::default(), len: 0 }
    }
}

impl<K: Key, V: Clone> Map<K, V> {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn get(&self, key: &K) -> Option<&V> {
        let page = self.pages.get(&key.page())?;
        Some(&page[page.binary_search_by_key(key, |entry| entry.0).ok()?].1)
    }

    pub fn get_mut(&mut self, key: &K) -> Option<&mut V> {
        let page = self.pages.get_mut(&key.page())?;
        let position = page.binary_search_by_key(key, |entry| entry.0).ok()?;
        Some(&mut Rc::make_mut(page)[position].1)
    }

    /// The key's value, which is `initial` if it had none.
    pub fn entry(&mut self, key: K, initial: V) -> &mut V {
        let new = || Rc::new(Vec::with_capacity(1));
        let page = Rc::make_mut(self.pages.entry(key.page()).or_insert_with(new));
        let position = page.binary_search_by_key(&key, |entry| entry.0).unwrap_or_else(|gap| {
            page.insert(gap, (key, initial));
            self.len += 1;
            gap
        });
        &mut page[position].1
    }

    /// Goes through the pages in order.
    pub fn iter(&self) -> impl Iterator<Item = &(K, V)> {
        let mut pages: Vec<_> = self.pages.iter().map(|(&number, page)| (number, page)).collect();
        pages.sort_unstable_by_key(|page| page.0);
        pages.into_iter().flat_map(|page| page.1.iter())
    }
}

/// The keys must all differ.
impl<K: Key, V: Clone> FromIterator<(K, V)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let mut entries: Vec<_> = entries.into_iter().map(|it| (it.0.page(), it)).collect();
        entries.sort_unstable_by_key(|(page, entry)| (*page, entry.0));
        let page = |run: &[(u32, (K, V))]| {
            (run[0].0, Rc::new(run.iter().map(|(_, entry)| entry.clone()).collect()))
        };
        let pages = entries.chunk_by(|a, b| a.0 == b.0).map(page).collect();
        Map { pages, len: entries.len() }
    }
}

/// Page numbers are their own hashes, since neighbouring numbers fill `im`'s nodes evenly.
#[derive(Default)]
struct PageNumber(u64);

impl Hasher for PageNumber {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| hash.rotate_left(8) ^ u64::from(byte));
    }

    fn write_u32(&mut self, page: u32) {
        self.0 = page.into();
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
