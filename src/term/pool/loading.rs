//! From words back to terms on the heap.

use super::{PoolTask, TermPool, is_flat, node_at};
use crate::term::{Cell, Heap, Kind, Tag, Tree, Var};
use rustc_hash::FxHashMap;

/// A load of fewer nodes than this does not look for shared ones.
const SHORT_LOAD: usize = 4096;

impl TermPool {
    /// Builds a term of the current row. A variable that the row does not have yet is a new one.
    #[inline]
    pub fn load(&mut self, heap: &mut Heap, word: Cell) -> Cell {
        if word.is_pointer() { self.load_pointer(heap, word) } else { word }
    }

    #[inline(never)]
    fn load_pointer(&mut self, heap: &mut Heap, root: Cell) -> Cell {
        if root.is(Tag::Struct)
            && let [header, parts @ ..] = self.node(root)
            && is_flat(parts)
        {
            let term = heap.structure(header.functor().name(), parts);
            self.work += parts.len();
            return term;
        }
        self.load_nested(heap, root)
    }

    #[inline(never)]
    fn load_nested(&mut self, heap: &mut Heap, root: Cell) -> Cell {
        let (mut built, mut shared) = (0, FxHashMap::default());
        self.values.clear();
        self.tasks.clear();
        self.tasks.push(PoolTask::Visit(root));
        while let Some(task) = self.tasks.pop() {
            let term = match task {
                PoolTask::Visit(word) if !word.is_pointer() => word,
                PoolTask::Visit(word) if word.is_var() => self.load_variable(heap, word),
                PoolTask::Visit(word) => {
                    let node = node_at(&self.cells, word.address());
                    if let Some(term) = self.homes.term(word).or_else(|| shared.get(&word).copied())
                    {
                        term
                    } else if word.is(Tag::Boxed) {
                        self.work += node.len();
                        heap.cells.extend_from_slice(node);
                        word.at(heap.height() - node.len())
                    } else {
                        self.work += node.len();
                        let from = self.values.len() as u32;
                        self.tasks.push(PoolTask::Build { original: word, from, place: 0 });
                        self.tasks.extend(node[1..].iter().rev().copied().map(PoolTask::Visit));
                        continue;
                    }
                }
                PoolTask::Build { original, from, .. } => {
                    let header = self.cells[original.address()];
                    let parts = &self.values[from as usize..];
                    let term = match original.tag() {
                        Tag::Aggregate => aggregate(heap, Kind::of_node(header), parts),
                        _ => heap.structure(header.functor().name(), parts),
                    };
                    self.values.truncate(from as usize);
                    let term = term.ground_if(original.known_ground());
                    built += 1;
                    shared.extend((built > SHORT_LOAD).then_some((original, term)));
                    term
                }
            };
            self.values.push(term);
        }
        self.values[0]
    }

    fn load_variable(&mut self, heap: &mut Heap, word: Cell) -> Cell {
        let number = word.address();
        if self.variables.len() <= number {
            self.variables.resize(number + 1, Cell::NIL);
        }
        if self.variables[number] == Cell::NIL {
            self.variables[number] = heap.new_var();
            heap.narrow(Var::of(self.variables[number]), word.sort());
        }
        self.variables[number]
    }
}

/// The parts are a node's: the open elements, the ground ones in order, and the tail.
fn aggregate(heap: &mut Heap, kind: Kind, parts: &[Cell]) -> Cell {
    let (elements, tail) = (&parts[..parts.len() - 1], parts[parts.len() - 1]);
    if !kind.is_unordered() {
        return heap.written_aggregate(kind, elements, tail);
    }
    let (open, ground) = elements.split_at(elements.partition_point(|it| !it.known_ground()));
    let tree = Tree::from_sorted(heap, ground);
    let block = heap.block(kind, tree, tail);
    heap.written_aggregate(kind, open, block)
}
