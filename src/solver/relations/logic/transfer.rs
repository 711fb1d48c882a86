//! From terms on the heap to nodes, and from values back. Neither recurses.

use super::sentences::Logic;
use super::terms::{CLIST_CELL, Node, Symbol};
use crate::solver::integers::Int;
use crate::solver::witness::NewAtoms;
use crate::term::{Cell, Heap, Kind};
use rustc_hash::FxHashMap;

/// The node of each term that has been read.
#[derive(Default)]
pub(super) struct Imports {
    pub nodes: FxHashMap<Cell, Node>,
    /// The floats and strings, by hash. Equal ones need not be one cell.
    boxed: FxHashMap<u32, Vec<Cell>>,
}

impl Imports {
    /// A variable that has no node yet becomes an unknown.
    pub fn node(&mut self, logic: &mut Logic, heap: &Heap, term: Cell) -> Node {
        let (mut tasks, mut done) = (vec![(heap.deref(term), None)], Vec::new());
        while let Some((term, arity)) = tasks.pop() {
            let kind = heap.kind(term).filter(|it| *it != Kind::List);
            let node = match (self.nodes.get(&term), arity) {
                (Some(&known), None) => known,
                (_, None) if term.is_compound() => {
                    let parts = match kind.map(|kind| heap.stored_elements(kind, term)) {
                        Some((elements, tail)) => [elements, vec![tail]].concat(),
                        None => heap.arguments(term).collect(),
                    };
                    tasks.push((term, Some(parts.len())));
                    tasks.extend(parts.into_iter().rev().map(|it| (heap.deref(it), None)));
                    continue;
                }
                (_, None) => self.leaf(logic, heap, term),
                (_, Some(arity)) => {
                    let parts = done.split_off(done.len() - arity);
                    match kind {
                        Some(kind) => {
                            logic.aggregate(kind, parts[..arity - 1].to_vec(), parts[arity - 1])
                        }
                        None => logic.construct(heap.principal_functor(term), &parts),
                    }
                }
            };
            self.nodes.insert(term, node);
            done.push(node);
        }
        done[0]
    }

    fn leaf(&mut self, logic: &mut Logic, heap: &Heap, term: Cell) -> Node {
        if term.is_var() {
            return logic.unknown(0);
        }
        if let Some(value) = Int::read(heap, term) {
            return logic.int(value);
        }
        let alike = self.boxed.entry(heap.hash(term)).or_default();
        let first = alike.iter().copied().find(|&it| heap.compare_canonical(it, term).is_eq());
        alike.extend(first.is_none().then_some(term));
        logic.leaf(Symbol::Constant(first.unwrap_or(term)))
    }
}

impl Logic {
    /// Writes values on the heap, unless one has a tail of the wrong sort.
    pub fn export(
        &self,
        heap: &mut Heap,
        values: &[Node],
        atoms: &mut NewAtoms,
    ) -> Option<Vec<Cell>> {
        let mut cells = FxHashMap::<Node, Cell>::default();
        let mut waiting: Vec<_> = values.iter().rev().map(|&it| (it, false)).collect();
        while let Some((value, is_ready)) = waiting.pop() {
            if cells.contains_key(&value) {
                continue;
            }
            let arguments = self.arguments(value);
            if !is_ready {
                waiting.push((value, true));
                waiting.extend(arguments.iter().rev().map(|&it| (it, false)));
                continue;
            }
            let parts: Vec<_> = arguments.iter().map(|it| cells[it]).collect();
            let cell = match self.symbol(value) {
                Symbol::Int(value) => value.write(heap),
                &Symbol::Constant(cell) => cell,
                &Symbol::Collect(kind) => heap.aggregate(kind, &parts[1..], parts[0])?,
                Symbol::Construct(CLIST_CELL) => {
                    heap.aggregate(Kind::CList, &parts[..1], parts[1])?
                }
                Symbol::Construct(functor) => heap.structure(functor.name(), &parts),
                _ => atoms.next(heap),
            };
            cells.insert(value, cell);
        }
        Some(values.iter().map(|it| cells[it]).collect())
    }
}
