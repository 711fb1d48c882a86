//! Terms outside the heap, each stored once, so that one word identifies a term.
//!
//! Terms go in by *rows*, whose variables are numbered together. Two rows get the same words if they
//! differ only in the names of their variables and by the laws of the aggregates.
//!
//! A word is an atom, a small integer, a variable's number and sort, or a pointer to a *node*: a header
//! and as many words as that says. The node of a set or a bag has its open elements in order of their
//! words, then the ground ones in the standard order, and then the tail.

mod covering;
mod homes;
mod interning;
mod loading;
mod numbering;

use super::{Cell, Var};
use hashbrown::HashTable;
pub(crate) use homes::Homes;
use rustc_hash::{FxHashMap, FxHasher};
use std::hash::{Hash, Hasher};

const MOST_FLAT: usize = 8;

#[derive(Default)]
pub(crate) struct TermPool {
    /// The nodes, each after those that it points to.
    cells: Vec<Cell>,
    index: HashTable<u32>,
    pub homes: Homes,

    /// The current row's variables on the heap, by number. Those yet to be loaded are `[]`.
    variables: Vec<Cell>,
    /// The numbers of those that are too far along to be searched for.
    numbers: FxHashMap<Var, usize>,
    /// The compound terms that the current row has taken from the heap, each with its word.
    met: Vec<(Cell, Cell)>,
    /// Whether the order in which the row's variables were met depends on their ages.
    is_ambiguous: bool,
    has_open_tail: bool,
    /// The words gone through since `take_work`.
    work: usize,
    tasks: Vec<PoolTask>,
    values: Vec<Cell>,
}

/// A set or a bag has more elements than a node can hold.
pub(crate) struct TooWide;

/// A step of a walk that builds from the inside out.
#[derive(Clone, Copy)]
enum PoolTask {
    Visit(Cell),
    /// Makes a compound term of the values from a position on.
    Build {
        original: Cell,
        from: u32,
        place: u32,
    },
}

#[inline]
pub(crate) fn hash_words(words: &[Cell]) -> u64 {
    let mut hasher = FxHasher::default();
    words.iter().for_each(|word| word.hash(&mut hasher));
    hasher.finish()
}

/// Whether these are the arguments of a small term of constants, such as `at(3,4)`, which needs no walk.
#[inline]
fn is_flat(parts: &[Cell]) -> bool {
    parts.len() <= MOST_FLAT && !parts.iter().any(|part| part.is_pointer())
}

fn node_at(cells: &[Cell], address: usize) -> &[Cell] {
    &cells[address..=address + cells[address].arity()]
}

impl TermPool {
    /// Starts a row, to intern or to load.
    #[inline]
    pub fn begin_row(&mut self) {
        self.variables.clear();
        self.met.clear();
        if !self.numbers.is_empty() {
            self.numbers = FxHashMap::default();
        }
    }

    /// Those of the current row, by number.
    pub fn variables(&self) -> &[Cell] {
        &self.variables
    }

    /// The header and the words that a pointer stands for.
    pub fn node(&self, pointer: Cell) -> &[Cell] {
        node_at(&self.cells, pointer.address())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + self.index.allocation_size() + self.homes.bytes()
    }

    #[inline]
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }
}

/// The address of the node with these words, which is added if it is new.
fn add_node(cells: &mut Vec<Cell>, index: &mut HashTable<u32>, node: &[Cell]) -> usize {
    let is_it = |&at: &u32| cells.get(at as usize..at as usize + node.len()) == Some(node);
    let rehash = |&at: &u32| hash_words(node_at(cells, at as usize));
    let end = cells.len();
    let address =
        *index.entry(hash_words(node), is_it, rehash).or_insert(end as u32).get() as usize;
    if address == end {
        cells.extend_from_slice(node);
    }
    address
}
