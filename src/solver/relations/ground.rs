//! The algebra of ground relations. Their trees are in the standard order, and so by first part.

use crate::solver::sets::union;
use crate::solver::{Alarm, Stop};
use crate::term::{Cell, Heap, Tree, atom};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// Looking keys up one by one beats a scan when the relation is this many times the larger.
const LOPSIDED: usize = 16;
/// About what a new pair takes, with its place in a tree.
pub(super) const PAIR_BYTES: usize = 48;

#[inline]
pub(super) fn as_pair(heap: &Heap, term: Cell) -> Option<[Cell; 2]> {
    heap.matching(term, atom::MINUS)
}

pub(super) fn pair(heap: &mut Heap, parts: [Cell; 2]) -> Cell {
    heap.structure(atom::MINUS, &parts)
}

/// Pairs are next to each other in the standard order.
pub(super) fn is_relation(heap: &Heap, tree: Tree) -> bool {
    tree.ends(heap).is_none_or(|ends| ends.iter().all(|&it| as_pair(heap, it).is_some()))
}

pub(super) fn is_function(heap: &Heap, relation: Tree) -> bool {
    let pairs = relation.to_vec(heap);
    pairs.windows(2).all(|it| by_key(heap, it[0], heap.arg(it[1], 0)).is_ne())
}

#[inline(always)]
fn by_key(heap: &Heap, pair: Cell, key: Cell) -> Ordering {
    // A tree's elements are dereferenced, and known to be ground.
    let first = heap.word(pair.address() + 1);
    match (first.as_int(), key.as_int()) {
        (Some(first), Some(key)) => first.cmp(&key),
        _ => heap.compare_canonical(first, key),
    }
}

pub(super) fn with_key(heap: &Heap, relation: Tree, key: Cell, mut visit: impl FnMut(Cell)) {
    relation.select(heap, &|pair| by_key(heap, pair, key), &mut visit);
}

/// The second part of the only pair with a first part, in a tree that may hold other terms too.
pub(super) fn lookup(heap: &Heap, tree: Tree, key: Cell) -> Option<Cell> {
    let (mut found, mut count) = (Cell::NIL, 0);
    if is_relation(heap, tree) {
        with_key(heap, tree, key, |pair| (found, count) = (pair, count + 1));
    }
    (count == 1).then(|| heap.arg(found, 1))
}

/// The pairs whose first parts are, or are not, among some ground keys.
pub(super) fn restricted(heap: &mut Heap, relation: Tree, keys: Tree, keeps: bool) -> Tree {
    if keys.len(heap) * LOPSIDED > relation.len(heap) {
        let mut pairs = relation.to_vec(heap);
        pairs.retain(|&it| keys.contains(heap, heap.arg(it, 0)) == keeps);
        return Tree::from_sorted(heap, &pairs);
    }
    let mut found = Vec::new();
    keys.to_vec(heap)
        .into_iter()
        .for_each(|key| with_key(heap, relation, key, |it| found.push(it)));
    if keeps {
        return Tree::from_sorted(heap, &found);
    }
    found.into_iter().fold(relation, |tree, pair| match tree.find(heap, pair) {
        Some(position) => tree.remove(heap, position).1,
        None => tree,
    })
}

pub(super) fn overridden(heap: &mut Heap, old: Tree, new: Tree) -> Tree {
    if new.len(heap) == 1 {
        let (pair, mut count) = (new.get(heap, 0), 0);
        let key = heap.arg(pair, 0);
        with_key(heap, old, key, |_| count += 1);
        match count {
            0 => return old.insert(heap, pair, false),
            1 => return old.replace(heap, &|heap, it| by_key(heap, it, key), pair),
            _ => {}
        }
    }
    let mut keys: Vec<_> = new.to_vec(heap).into_iter().map(|it| heap.arg(it, 0)).collect();
    heap.sort_canonical(&mut keys, false);
    let keys = Tree::from_sorted(heap, &keys);
    let kept = restricted(heap, old, keys, false);
    union(heap, kept, new)
}

/// A join. The second relation is hashed by its first parts, unless the first is much the smaller.
pub(super) fn composed(
    heap: &mut Heap,
    [first, second]: [Tree; 2],
    alarm: &Alarm,
) -> Result<Tree, Stop> {
    let is_lopsided = first.len(heap) * LOPSIDED <= second.len(heap);
    let onward: Vec<[Cell; 2]> = match is_lopsided {
        true => Vec::new(),
        false => second.to_vec(heap).into_iter().map(|it| heap.args(it)).collect(),
    };
    let starts = onward.iter().enumerate().rev().filter(|it| !it.1[0].is_pointer());
    let starts: FxHashMap<_, _> = starts.map(|(position, it)| (it[0], position as u32)).collect();
    let (pairs, mut joined, mut reached) = (first.to_vec(heap), Vec::new(), Vec::new());
    for (position, &step) in pairs.iter().enumerate() {
        let [from, middle] = heap.args(step);
        if is_lopsided || middle.is_pointer() {
            with_key(heap, second, middle, |it| reached.push(heap.arg(it, 1)));
        } else if let Some(&start) = starts.get(&middle) {
            let same = onward[start as usize..].iter().take_while(|it| it[0] == middle);
            reached.extend(same.map(|it| it[1]));
        }
        if reached.len() > 64 || position % 1024 == 0 {
            alarm.afford((joined.len() + reached.len()) * PAIR_BYTES)?;
        }
        if pairs.get(position + 1).is_none_or(|&next| by_key(heap, next, from).is_ne()) {
            heap.sort_canonical(&mut reached, false);
            joined.extend(reached.drain(..).map(|to| pair(heap, [from, to])));
        }
    }
    Ok(Tree::from_sorted(heap, &joined))
}
