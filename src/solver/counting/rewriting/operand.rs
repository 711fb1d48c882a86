//! The sets and bags that the rules look at.

use crate::term::{Cell, Heap, Kind, Tree, Var};

/// A set or a bag in canonical form.
pub(super) struct CountOperand {
    pub term: Cell,
    pub open: Vec<Cell>,
    pub ground: Tree,
    pub tail: Option<Var>,
}

impl CountOperand {
    pub fn of(heap: &mut Heap, kind: Kind, term: Cell) -> CountOperand {
        let term = heap.canonical(term);
        let parts = heap.parts(kind, term);
        CountOperand { term, open: parts.open, ground: parts.ground, tail: parts.tail.as_var() }
    }

    pub fn is_ground(&self) -> bool {
        self.tail.is_none() && self.open.is_empty()
    }

    pub fn len(&self, heap: &Heap) -> usize {
        self.open.len() + self.ground.len(heap)
    }

    pub fn is_empty(&self, heap: &Heap) -> bool {
        self.tail.is_none() && self.len(heap) == 0
    }

    /// The ground ones first, in order.
    pub fn elements(&self, heap: &Heap) -> Vec<Cell> {
        [&self.ground.to_vec(heap)[..], &self.open].concat()
    }
}

pub(super) fn empty(kind: Kind) -> Cell {
    kind.empty().into()
}

pub(crate) fn closed(heap: &mut Heap, kind: Kind, elements: &[Cell]) -> Cell {
    let aggregate = heap.written_aggregate(kind, elements, empty(kind));
    heap.canonical(aggregate)
}
