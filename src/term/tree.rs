//! Weight-balanced trees on the heap, which hold the ground elements of a set or a bag in order.
//!
//! A tree is an ordinary ground term, so it is shared, copied, collected and rolled back like any
//! other. A small one is a *leaf*, with its elements side by side, which stands for a perfectly
//! balanced tree of them. The recursion here is only as deep as a balanced tree is.

use super::{Cell, Functor, Heap, Tag, atom};
use std::cmp::Ordering;
use std::ops::Range;

/// Ground terms in the standard order, with access by position.
#[derive(Clone, Copy)]
pub(crate) struct Tree(pub Cell);

const NODE: Functor = Functor::new(atom::TREE, 4);
/// A tree of at most this many elements is a leaf.
const LEAF_SIZE: usize = 24;
/// One side may outweigh the other by this factor.
const IMBALANCE: usize = 3;
/// An inner grandchild this much heavier than the outer one calls for a double rotation.
const DOUBLE_ROTATION: usize = 2;

type Branch = (Tree, Cell, Tree);

enum Shape {
    Node(Branch),
    /// The addresses of its elements.
    Leaf(Range<usize>),
}

impl Tree {
    pub const EMPTY: Tree = Tree(Cell::NIL);

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == Cell::NIL
    }

    #[inline]
    pub fn len(self, heap: &Heap) -> usize {
        match self.shape(heap) {
            Shape::Node(_) => heap.word(self.0.address() + 4).as_index(),
            Shape::Leaf(slots) => slots.len(),
        }
    }

    #[inline(always)]
    fn shape(self, heap: &Heap) -> Shape {
        if self.is_empty() {
            return Shape::Leaf(0..0);
        }
        let (header, first) = (heap.word(self.0.address()), self.0.address() + 1);
        if header != NODE.header() {
            return Shape::Leaf(first..first + header.arity());
        }
        let [left, element, right] = heap.words(first);
        Shape::Node((Tree(left), element, Tree(right)))
    }

    /// A leaf of `size` elements, which `fill` appends to the heap.
    #[inline]
    fn leaf(heap: &mut Heap, size: usize, fill: impl FnOnce(&mut Vec<Cell>)) -> Tree {
        if size == 0 {
            return Tree::EMPTY;
        }
        let leaf = Cell::pointer(Tag::Struct, heap.height()).ground_if(true);
        heap.push(Functor::new(atom::LEAF, size).header());
        fill(&mut heap.cells);
        Tree(leaf)
    }

    /// A leaf of the elements at some addresses, with `middle` between the two stretches.
    #[inline]
    fn spliced(heap: &mut Heap, front: Range<usize>, middle: &[Cell], back: Range<usize>) -> Tree {
        Tree::leaf(heap, front.len() + middle.len() + back.len(), |cells| {
            cells.extend_from_within(front);
            cells.extend_from_slice(middle);
            cells.extend_from_within(back);
        })
    }

    /// Takes apart a tree that is not empty. A leaf parts in the middle.
    fn open(self, heap: &mut Heap) -> Branch {
        match self.shape(heap) {
            Shape::Node(node) => node,
            Shape::Leaf(Range { start, end }) => {
                let middle = start.midpoint(end);
                let [left, right] = [start..middle, middle + 1..end]
                    .map(|half| Tree::spliced(heap, half, &[], 0..0));
                (left, heap.word(middle), right)
            }
        }
    }

    fn node(heap: &mut Heap, left: Tree, element: Cell, right: Tree) -> Tree {
        Tree::sized(heap, (left, element, right), left.len(heap) + 1 + right.len(heap))
    }

    #[inline]
    fn sized(heap: &mut Heap, (left, element, right): Branch, size: usize) -> Tree {
        if size <= LEAF_SIZE
            && let (Shape::Leaf(front), Shape::Leaf(back)) = (left.shape(heap), right.shape(heap))
        {
            return Tree::spliced(heap, front, &[element], back);
        }
        let node = Cell::pointer(Tag::Struct, heap.height()).ground_if(true);
        heap.push_all([NODE.header(), left.0, element, right.0, Cell::index(size)]);
        Tree(node)
    }

    /// A node of `size` elements, `on_one_side` of them in one subtree. Knowing both saves a look at
    /// the subtree that has not changed, which is seldom in the processor's cache.
    #[inline]
    fn balanced(heap: &mut Heap, node: Branch, size: usize, on_one_side: usize) -> Tree {
        let (this, other) = (on_one_side + 1, size - on_one_side);
        let is_even = this.max(other) <= IMBALANCE * this.min(other);
        let node = if is_even { node } else { Tree::rotated(heap, node) };
        Tree::sized(heap, node, size)
    }

    fn rotated(heap: &mut Heap, (left, element, right): Branch) -> Branch {
        let weight = |tree: Tree, heap: &Heap| tree.len(heap) + 1;
        if right.len(heap) > left.len(heap) {
            let (inner, top, outer) = right.open(heap);
            if weight(inner, heap) < DOUBLE_ROTATION * weight(outer, heap) {
                return (Tree::node(heap, left, element, inner), top, outer);
            }
            let (low, middle, high) = inner.open(heap);
            (Tree::node(heap, left, element, low), middle, Tree::node(heap, high, top, outer))
        } else {
            let (outer, top, inner) = left.open(heap);
            if weight(inner, heap) < DOUBLE_ROTATION * weight(outer, heap) {
                return (outer, top, Tree::node(heap, inner, element, right));
            }
            let (low, middle, high) = inner.open(heap);
            (Tree::node(heap, outer, top, low), middle, Tree::node(heap, high, element, right))
        }
    }

    /// The elements must be known to be ground, and in order.
    pub fn from_sorted(heap: &mut Heap, elements: &[Cell]) -> Tree {
        if elements.len() <= LEAF_SIZE {
            return Tree::spliced(heap, 0..0, elements, 0..0);
        }
        let middle = elements.len() / 2;
        let left = Tree::from_sorted(heap, &elements[..middle]);
        let right = Tree::from_sorted(heap, &elements[middle + 1..]);
        Tree::node(heap, left, elements[middle], right)
    }

    pub fn append_to(self, heap: &Heap, elements: &mut Vec<Cell>) {
        match self.shape(heap) {
            Shape::Leaf(slots) => elements.extend(&heap.cells[slots]),
            Shape::Node((left, element, right)) => {
                left.append_to(heap, elements);
                elements.push(element);
                right.append_to(heap, elements);
            }
        }
    }

    pub fn to_vec(self, heap: &Heap) -> Vec<Cell> {
        let mut elements = Vec::with_capacity(self.len(heap));
        self.append_to(heap, &mut elements);
        elements
    }

    /// Adds an element known to be ground; if it is there already, only when `repeats` count.
    pub fn insert(self, heap: &mut Heap, new: Cell, repeats: bool) -> Tree {
        let (left, element, right) = match self.shape(heap) {
            Shape::Leaf(slots) if slots.len() < LEAF_SIZE => {
                let gap = match search(heap, slots.clone(), new) {
                    Ok(_) if !repeats => return self,
                    Ok(position) | Err(position) => slots.start + position,
                };
                return Tree::spliced(heap, slots.start..gap, &[new], gap..slots.end);
            }
            _ => self.open(heap),
        };
        let order = heap.compare_canonical(new, element);
        if order.is_eq() && !repeats {
            return self;
        }
        let side = if order.is_lt() { left } else { right };
        let grown = side.insert(heap, new, repeats);
        if grown.0 == side.0 {
            return self;
        }
        let node = if order.is_lt() { (grown, element, right) } else { (left, element, grown) };
        Tree::balanced(heap, node, self.len(heap) + 1, grown.len(heap))
    }

    /// The element at a position, which must exist.
    pub fn get(mut self, heap: &Heap, mut position: usize) -> Cell {
        loop {
            let (left, element, right) = match self.shape(heap) {
                Shape::Leaf(slots) => return heap.cells[slots][position],
                Shape::Node(node) => node,
            };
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
        let (left, element, right) = match self.shape(heap) {
            Shape::Leaf(Range { start, end }) => {
                let slot = start + position;
                return (heap.word(slot), Tree::spliced(heap, start..slot, &[], slot + 1..end));
            }
            Shape::Node(node) => node,
        };
        let (before, size) = (left.len(heap), self.len(heap) - 1);
        match position.cmp(&before) {
            Ordering::Less => {
                let (removed, left) = left.remove(heap, position);
                (removed, Tree::balanced(heap, (left, element, right), size, before - 1))
            }
            Ordering::Greater => {
                let (removed, right) = right.remove(heap, position - before - 1);
                (removed, Tree::balanced(heap, (left, element, right), size, before))
            }
            // Balance leaves a node no empty side.
            Ordering::Equal => {
                let (next, right) = right.remove(heap, 0);
                (element, Tree::balanced(heap, (left, next, right), size, before))
            }
        }
    }

    /// The number of leading elements that satisfy `is_before`, which must hold of a prefix.
    pub fn partition_point(mut self, heap: &Heap, is_before: impl Fn(Cell) -> bool) -> usize {
        let mut position = 0;
        loop {
            match self.shape(heap) {
                Shape::Leaf(slots) => {
                    return position + heap.cells[slots].partition_point(|&it| is_before(it));
                }
                Shape::Node((left, element, right)) if is_before(element) => {
                    (self, position) = (right, position + left.len(heap) + 1);
                }
                Shape::Node((left, ..)) => self = left,
            }
        }
    }

    /// A position of an element equal to `wanted`, which must be in canonical form.
    pub fn find(mut self, heap: &Heap, wanted: Cell) -> Option<usize> {
        let mut position = 0;
        loop {
            let (left, element, right) = match self.shape(heap) {
                Shape::Leaf(slots) => return Some(position + search(heap, slots, wanted).ok()?),
                Shape::Node(node) => node,
            };
            match heap.compare_canonical(wanted, element) {
                Ordering::Less => self = left,
                Ordering::Equal => return Some(position + left.len(heap)),
                Ordering::Greater => {
                    position += self.len(heap) - right.len(heap);
                    self = right;
                }
            }
        }
    }

    /// Visits in order the elements that `locate` finds equal, which must be next to each other.
    pub fn select(
        mut self,
        heap: &Heap,
        locate: &impl Fn(Cell) -> Ordering,
        visit: &mut impl FnMut(Cell),
    ) {
        loop {
            let (left, element, right) = match self.shape(heap) {
                Shape::Leaf(slots) => {
                    let leaf = &heap.cells[slots];
                    leaf.iter().for_each(|&it| touch(heap, it));
                    let rest = &leaf[leaf.partition_point(|&it| locate(it).is_lt())..];
                    return rest
                        .iter()
                        .copied()
                        .take_while(|&it| locate(it).is_eq())
                        .for_each(visit);
                }
                Shape::Node(node) => node,
            };
            [left.0, right.0].into_iter().for_each(|it| touch(heap, it));
            let order = locate(element);
            if order.is_eq() {
                left.select(heap, locate, visit);
                visit(element);
            }
            self = if order.is_gt() { left } else { right };
        }
    }

    /// The least element and the greatest.
    pub fn ends(self, heap: &Heap) -> Option<[Cell; 2]> {
        let end = |is_last: bool| {
            let mut tree = self;
            loop {
                match tree.shape(heap) {
                    Shape::Node((left, _, right)) => tree = if is_last { right } else { left },
                    Shape::Leaf(slots) => {
                        return heap.word(if is_last { slots.end - 1 } else { slots.start });
                    }
                }
            }
        };
        (!self.is_empty()).then(|| [end(false), end(true)])
    }

    /// Puts `new` in the place of the one element that `locate` finds equal, where it must belong.
    pub fn replace(
        self,
        heap: &mut Heap,
        locate: &impl Fn(&Heap, Cell) -> Ordering,
        new: Cell,
    ) -> Tree {
        let (left, element, right) = match self.shape(heap) {
            Shape::Leaf(Range { start, end }) => {
                let slot =
                    start + heap.cells[start..end].partition_point(|&it| locate(heap, it).is_lt());
                return Tree::spliced(heap, start..slot, &[new], slot + 1..end);
            }
            Shape::Node(node) => node,
        };
        let node = match locate(heap, element) {
            Ordering::Greater => (left.replace(heap, locate, new), element, right),
            Ordering::Equal => (left, new, right),
            Ordering::Less => (left, element, right.replace(heap, locate, new)),
        };
        Tree::sized(heap, node, self.len(heap))
    }

    pub fn contains(self, heap: &Heap, wanted: Cell) -> bool {
        self.find(heap, wanted).is_some()
    }
}

/// Starts loading a term that may be needed soon. In a large tree, waiting for each in turn costs more
/// than all the comparisons.
#[inline(always)]
fn touch(heap: &Heap, term: Cell) {
    std::hint::black_box(heap.cells.get(term.address()).copied());
}

fn search(heap: &Heap, leaf: Range<usize>, wanted: Cell) -> Result<usize, usize> {
    heap.cells[leaf].binary_search_by(|&element| heap.compare_canonical(element, wanted))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_balanced(heap: &Heap, tree: Tree) {
        match tree.shape(heap) {
            Shape::Leaf(slots) => assert!(slots.len() <= LEAF_SIZE),
            Shape::Node((left, _, right)) => {
                let [this, other] = [left, right].map(|side| side.len(heap) + 1);
                assert_eq!(tree.len(heap), this + other - 1);
                assert!(tree.len(heap) > LEAF_SIZE);
                assert!(this.max(other) <= IMBALANCE * this.min(other));
                [left, right].into_iter().for_each(|side| assert_balanced(heap, side));
            }
        }
    }

    #[test]
    fn a_tree_stays_balanced_and_agrees_with_a_sorted_vector() {
        for seed in 0..24 {
            let (mut random, mut heap) = (fastrand::Rng::with_seed(seed), Heap::new());
            let (mut tree, mut model) = (Tree::EMPTY, Vec::new());
            let (repeats, trend) = (random.bool(), random.i64(-2..=2));
            for step in 0..1500 {
                if model.is_empty() || random.i64(0..1500) > step {
                    let number = trend * step + random.i64(0..200);
                    let found = tree.find(&heap, Cell::int(number));
                    assert_eq!(
                        found.map(|at| model[at]),
                        model.contains(&number).then_some(number)
                    );
                    let gap = model.partition_point(|&other| other < number);
                    let is_less = |other: Cell| other.as_int() < Some(number);
                    assert_eq!(tree.partition_point(&heap, is_less), gap);
                    tree = tree.insert(&mut heap, Cell::int(number), repeats);
                    if repeats || found.is_none() {
                        model.insert(gap, number);
                    }
                } else {
                    let position = if trend > 0 { 0 } else { random.usize(..model.len()) };
                    let (expected, removed) =
                        (Cell::int(model.remove(position)), tree.get(&heap, position));
                    let (taken, rest) = tree.remove(&mut heap, position);
                    assert_eq!([taken, removed], [expected; 2]);
                    tree = rest;
                }
                assert_balanced(&heap, tree);
                assert!(tree.to_vec(&heap).into_iter().eq(model.iter().map(|&it| Cell::int(it))));
            }
        }
    }
}
