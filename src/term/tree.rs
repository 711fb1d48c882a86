//! Weight-balanced trees on the heap, which hold the ground elements of a set or a bag in order.
//!
//! A tree is an ordinary ground term, so it is shared, copied, collected and rolled back like any
//! other. The recursion here is only as deep as a balanced tree is.

use super::{Cell, Functor, Heap, Tag, atom};
use std::cmp::Ordering;

/// Ground terms in the standard order, with access by position.
#[derive(Clone, Copy)]
pub(crate) struct Tree(pub Cell);

const NODE: Functor = Functor::new(atom::TREE, 4);
/// One side may outweigh the other by this factor.
const IMBALANCE: usize = 3;
/// An inner grandchild this much heavier than the outer one calls for a double rotation.
const DOUBLE_ROTATION: usize = 2;

impl Tree {
    pub const EMPTY: Tree = Tree(Cell::NIL);

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == Cell::NIL
    }

    #[inline]
    pub fn len(self, heap: &Heap) -> usize {
        if self.is_empty() { 0 } else { heap.word(self.0.address() + 4).as_index() }
    }

    #[inline]
    fn open(self, heap: &Heap) -> (Tree, Cell, Tree) {
        let node = &heap.cells[self.0.address()..][..4];
        (Tree(node[1]), node[2], Tree(node[3]))
    }

    #[inline]
    fn node(heap: &mut Heap, left: Tree, element: Cell, right: Tree) -> Tree {
        let size = Cell::index(left.len(heap) + 1 + right.len(heap));
        let node = Cell::pointer(Tag::Struct, heap.height()).ground_if(true);
        heap.cells.extend_from_slice(&[NODE.header(), left.0, element, right.0, size]);
        Tree(node)
    }

    fn balanced(heap: &mut Heap, left: Tree, element: Cell, right: Tree) -> Tree {
        let weight = |tree: Tree| tree.len(heap) + 1;
        let (left, element, right) = if weight(right) > IMBALANCE * weight(left) {
            let (inner, top, outer) = right.open(heap);
            if weight(inner) < DOUBLE_ROTATION * weight(outer) {
                (Tree::node(heap, left, element, inner), top, outer)
            } else {
                let (low, middle, high) = inner.open(heap);
                (Tree::node(heap, left, element, low), middle, Tree::node(heap, high, top, outer))
            }
        } else if weight(left) > IMBALANCE * weight(right) {
            let (outer, top, inner) = left.open(heap);
            if weight(inner) < DOUBLE_ROTATION * weight(outer) {
                (outer, top, Tree::node(heap, inner, element, right))
            } else {
                let (low, middle, high) = inner.open(heap);
                (Tree::node(heap, outer, top, low), middle, Tree::node(heap, high, element, right))
            }
        } else {
            (left, element, right)
        };
        Tree::node(heap, left, element, right)
    }

    /// The elements must be known to be ground, and in order.
    pub fn from_sorted(heap: &mut Heap, elements: &[Cell]) -> Tree {
        if elements.is_empty() {
            return Tree::EMPTY;
        }
        let middle = elements.len() / 2;
        let left = Tree::from_sorted(heap, &elements[..middle]);
        let right = Tree::from_sorted(heap, &elements[middle + 1..]);
        Tree::node(heap, left, elements[middle], right)
    }

    pub fn append_to(self, heap: &Heap, elements: &mut Vec<Cell>) {
        if !self.is_empty() {
            let (left, element, right) = self.open(heap);
            left.append_to(heap, elements);
            elements.push(element);
            right.append_to(heap, elements);
        }
    }

    pub fn to_vec(self, heap: &Heap) -> Vec<Cell> {
        let mut elements = Vec::with_capacity(self.len(heap));
        self.append_to(heap, &mut elements);
        elements
    }

    /// Adds an element known to be ground; if it is there already, only when `repeats` count.
    pub fn insert(self, heap: &mut Heap, new: Cell, repeats: bool) -> Tree {
        if self.is_empty() {
            return Tree::node(heap, self, new, self);
        }
        let (left, element, right) = self.open(heap);
        let (new_left, new_right) = match heap.compare_canonical(new, element) {
            Ordering::Equal if !repeats => return self,
            Ordering::Less => (left.insert(heap, new, repeats), right),
            _ => (left, right.insert(heap, new, repeats)),
        };
        if new_left.0 == left.0 && new_right.0 == right.0 {
            return self;
        }
        Tree::balanced(heap, new_left, element, new_right)
    }

    /// The element at a position, which must exist.
    pub fn get(mut self, heap: &Heap, mut position: usize) -> Cell {
        loop {
            let (left, element, right) = self.open(heap);
            let before = left.len(heap);
            match position.cmp(&before) {
                Ordering::Less => self = left,
                Ordering::Equal => return element,
                Ordering::Greater => (self, position) = (right, position - before - 1),
            }
        }
    }

    /// Takes out the element at a position, which must exist.
    pub fn remove(self, heap: &mut Heap, position: usize) -> (Cell, Tree) {
        let (left, element, right) = self.open(heap);
        let before = left.len(heap);
        match position.cmp(&before) {
            Ordering::Less => {
                let (removed, left) = left.remove(heap, position);
                (removed, Tree::balanced(heap, left, element, right))
            }
            Ordering::Greater => {
                let (removed, right) = right.remove(heap, position - before - 1);
                (removed, Tree::balanced(heap, left, element, right))
            }
            Ordering::Equal if left.is_empty() => (element, right),
            Ordering::Equal if right.is_empty() => (element, left),
            Ordering::Equal => {
                let (next, right) = right.remove(heap, 0);
                (element, Tree::balanced(heap, left, next, right))
            }
        }
    }

    /// The number of leading elements that satisfy `is_before`, which must hold of a prefix.
    pub fn partition_point(mut self, heap: &Heap, is_before: impl Fn(Cell) -> bool) -> usize {
        let mut position = 0;
        while !self.is_empty() {
            let (left, element, right) = self.open(heap);
            if is_before(element) {
                position += left.len(heap) + 1;
                self = right;
            } else {
                self = left;
            }
        }
        position
    }

    /// A position of an element equal to `wanted`, which must be in canonical form.
    pub fn find(mut self, heap: &Heap, wanted: Cell) -> Option<usize> {
        let mut position = 0;
        while !self.is_empty() {
            let (left, element, right) = self.open(heap);
            match heap.compare_canonical(wanted, element) {
                Ordering::Less => self = left,
                Ordering::Equal => return Some(position + left.len(heap)),
                Ordering::Greater => {
                    position += self.len(heap) - right.len(heap);
                    self = right;
                }
            }
        }
        None
    }

    pub fn contains(self, heap: &Heap, wanted: Cell) -> bool {
        self.find(heap, wanted).is_some()
    }
}
