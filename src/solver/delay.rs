//! The program's own goals that wait for a binding.
//!
//! They are no constraints: no rule or theory reads them, and the solver never calls one. A binding only
//! makes them *due*, and the machine calls them once the agenda is done. A trial's bindings are undone
//! together with what they made due, so it runs none.

use super::store::{Link, Suspension};
use super::{Run, Solver, Store};
use crate::term::{Cell, Heap, Var};

#[derive(Clone, Copy, Default)]
pub(super) struct Delays {
    /// The suspensions that have woken, newest first.
    pub due: Option<Cell>,
    /// No fewer than are waiting.
    pub waiting: usize,
    /// Whether the library is trying bindings that it will undo.
    pub is_muted: bool,
}

impl Delays {
    pub fn is_idle(&self) -> bool {
        self.due.is_none() && !self.is_muted
    }
}

impl Store {
    fn delays(&self) -> Delays {
        self.0.as_ref().map(|maps| maps.delays).unwrap_or_default()
    }

    pub(super) fn delayed<'h>(
        &self,
        heap: &'h Heap,
        var: Var,
    ) -> impl Iterator<Item = Suspension> + use<'h> {
        Suspension::all(heap, self.watchers(var).delayed.cell())
    }
}

impl Solver {
    /// Has a goal called when the first of a term's variables is bound.
    pub fn delay(&mut self, heap: &mut Heap, term: Cell, goal: Cell) {
        let goal = heap.capture(goal);
        let suspension = Suspension::of_term(heap, goal);
        for var in heap.variables(term) {
            let list = &mut self.store.watchers_mut(var).delayed;
            *list = Link::to(suspension.onto(heap, list.cell()));
            heap.watch(var);
        }
        self.store.maps().delays.waiting += 1;
    }

    /// Whether a goal may yet be called for some binding.
    pub fn has_delayed(&self) -> bool {
        let Delays { due, waiting, is_muted } = self.store.delays();
        !is_muted && (waiting > 0 || due.is_some())
    }

    /// Until backtracking, no binding wakes a delayed goal.
    pub fn mute(&mut self) {
        if self.has_delayed() {
            self.store.maps().delays.is_muted = true;
        }
    }

    /// Whether there are goals to call now. A run of constraints is posted whole first.
    #[inline]
    pub fn has_due(&self) -> bool {
        self.store.0.as_ref().is_some_and(|maps| {
            maps.delays.due.is_some() && maps.held.is_none() && !maps.delays.is_muted
        })
    }

    /// In the order of the bindings, and for each binding the oldest first.
    pub fn take_due(&mut self, heap: &Heap) -> Vec<Cell> {
        let due = self.store.maps().delays.due.take().unwrap_or(Cell::NIL);
        let mut goals: Vec<_> = heap.items(due).map(|it| Suspension(it).term(heap)).collect();
        goals.reverse();
        goals
    }
}

impl Run<'_> {
    /// The list is that of a variable that has been bound.
    #[cold]
    pub(super) fn make_due(&mut self, list: Cell) {
        let woken: Vec<_> = Suspension::all(self.heap, list).collect();
        for suspension in woken.into_iter().rev() {
            suspension.retire(self.heap);
            let delays = &mut self.solver.store.maps().delays;
            delays.due = Some(self.heap.cons(suspension.0, delays.due.unwrap_or(Cell::NIL)));
            delays.waiting -= 1;
        }
    }

    /// The goals that a term's variables reach, through constraints too. Oldest first.
    pub(super) fn delayed_on(&self, term: Cell) -> Vec<Cell> {
        let (store, mut found) = (&self.solver.store, Vec::new());
        if store.delays().waiting > 0 {
            self.reached_through(term, |var| {
                let known = found.len();
                found.extend(store.delayed(self.heap, var));
                found[known..].to_vec()
            });
        }
        found.sort_unstable_by_key(|suspension| suspension.0.address());
        found.dedup();
        found.into_iter().map(|suspension| suspension.term(self.heap)).collect()
    }
}
