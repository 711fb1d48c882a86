//! The arguments of the constraints, and what the store says of them.

use super::ground;
use crate::solver::store::Suspension;
use crate::solver::{Goal, Run};
use crate::term::{Cell, Heap, Kind, Tree, Var};

/// A set or a bag in canonical form, whose tail is the empty one or a variable.
pub(crate) struct AggregateOperand {
    pub term: Cell,
    /// The elements that are not ground, in order.
    pub open: Vec<Cell>,
    pub ground: Tree,
    pub tail: Cell,
}

impl AggregateOperand {
    pub fn of(heap: &mut Heap, kind: Kind, term: Cell) -> AggregateOperand {
        let term = heap.canonical(term);
        let parts = heap.parts(kind, term);
        AggregateOperand { term, open: parts.open, ground: parts.ground, tail: parts.tail }
    }

    pub fn is_closed(&self) -> bool {
        !self.tail.is_var()
    }

    pub fn is_ground(&self) -> bool {
        self.is_closed() && self.open.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.is_ground() && self.ground.is_empty()
    }

    pub fn len(&self, heap: &Heap) -> usize {
        self.open.len() + self.ground.len(heap)
    }

    /// The ground ones first.
    pub fn elements(&self, heap: &Heap) -> Vec<Cell> {
        [&self.ground.to_vec(heap)[..], &self.open].concat()
    }

    pub fn only_element(&self, heap: &Heap) -> Option<Cell> {
        (self.is_closed() && self.len(heap) == 1).then(|| self.elements(heap)[0])
    }

    /// Whether a term in canonical form is written among the elements.
    pub fn lists(&self, heap: &Heap, element: Cell) -> bool {
        if element.known_ground() {
            return self.ground.contains(heap, element);
        }
        heap.is_among(element, &self.open)
    }

    /// Whether all that is written here, the tail too, is written in the other.
    pub fn is_within(&self, heap: &Heap, other: &AggregateOperand) -> bool {
        (self.is_closed() || self.tail == other.tail)
            && self.open.iter().all(|&element| other.lists(heap, element))
            && ground::is_subset(heap, self.ground, other.ground)
    }

    pub fn overlaps(&self, heap: &Heap, other: &AggregateOperand) -> bool {
        self.open.iter().any(|&element| other.lists(heap, element))
            || ground::overlap(heap, self.ground, other.ground)
    }
}

pub(super) fn membership(element: Cell, aggregate: Cell, is_in: bool) -> Goal {
    if is_in { Goal::In { element, aggregate } } else { Goal::Nin { element, aggregate } }
}

/// Whether all that the store says of a variable, apart from `except`, is that it is a set.
pub(super) fn is_bare(run: &Run, var: Var, except: Option<Suspension>) -> bool {
    let kernel = Suspension(run.solver.store.watchers(var).kernel.cell());
    let mut suspensions = run.solver.store.suspensions_of(run.heap, var);
    suspensions.all(|suspension| suspension == kernel || Some(suspension) == except)
}

/// Whether an element is among those written in a set, if no binding could change that.
pub(in crate::solver) fn plain_membership(
    run: &mut Run,
    element: Cell,
    set: &AggregateOperand,
) -> Option<bool> {
    let element = run.heap.canonical(element);
    if set.lists(run.heap, element) {
        return Some(true);
    }
    let possible = !element.known_ground() && !run.candidates(element, set.ground).is_empty()
        || set.open.iter().any(|&other| run.may_unify(element, other));
    (!possible).then_some(false)
}
