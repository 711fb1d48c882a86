//! The algebra of ground sets. Each operation costs O(m log n) for sets of sizes m ≤ n.

use crate::term::{Cell, Heap, Tree};

/// Updating a tree element by element beats rebuilding it when it is this many times the larger.
const LOPSIDED: usize = 16;

fn by_size(heap: &Heap, a: Tree, b: Tree) -> (Tree, Tree) {
    if a.len(heap) <= b.len(heap) { (a, b) } else { (b, a) }
}

fn filtered(heap: &mut Heap, tree: Tree, keep: impl Fn(&Heap, Cell) -> bool) -> Tree {
    let mut elements = tree.to_vec(heap);
    elements.retain(|&element| keep(heap, element));
    if elements.len() == tree.len(heap) { tree } else { Tree::from_sorted(heap, &elements) }
}

pub(crate) fn union(heap: &mut Heap, a: Tree, b: Tree) -> Tree {
    let (small, large) = by_size(heap, a, b);
    let mut elements = small.to_vec(heap);
    if elements.len() * LOPSIDED <= large.len(heap) {
        return elements.into_iter().fold(large, |tree, new| tree.insert(heap, new, false));
    }
    large.append_to(heap, &mut elements);
    heap.sort_canonical(&mut elements, false);
    Tree::from_sorted(heap, &elements)
}

pub(super) fn intersection(heap: &mut Heap, a: Tree, b: Tree) -> Tree {
    let (small, large) = by_size(heap, a, b);
    filtered(heap, small, |heap, element| large.contains(heap, element))
}

pub(super) fn difference(heap: &mut Heap, a: Tree, b: Tree) -> Tree {
    if b.len(heap) * LOPSIDED > a.len(heap) {
        return filtered(heap, a, |heap, element| !b.contains(heap, element));
    }
    b.to_vec(heap).into_iter().fold(a, |tree, element| match tree.find(heap, element) {
        Some(position) => tree.remove(heap, position).1,
        None => tree,
    })
}

pub(super) fn is_subset(heap: &Heap, a: Tree, b: Tree) -> bool {
    a.0 == b.0
        || a.len(heap) <= b.len(heap)
            && a.to_vec(heap).into_iter().all(|element| b.contains(heap, element))
}

pub(super) fn overlap(heap: &Heap, a: Tree, b: Tree) -> bool {
    let (small, large) = by_size(heap, a, b);
    small.to_vec(heap).into_iter().any(|element| large.contains(heap, element))
}
