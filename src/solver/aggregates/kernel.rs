//! `kernel(A, K)`: the constraint that the paper mentions, and that its rule for sets needs.

use crate::solver::store::{Link, Role, Suspension};
use crate::solver::{Goal, Rule, Run};
use crate::term::{Cell, Kind, Sort, Var};

impl Run<'_> {
    pub(in crate::solver) fn kernel(&mut self, aggregate: Cell, kernel: Cell) -> bool {
        let written = Goal::Kernel { aggregate, kernel };
        if !self.heap.restrict(kernel, Sort::KERNEL) {
            return self.note(Rule::KernelSort, written);
        }
        if self.heap.is_pending() {
            self.push(written);
            return true;
        }
        let mut end = aggregate;
        while let Some(kind) = self.heap.kind(end) {
            end = self.heap.tail(kind, end);
        }
        let open = end.as_var().filter(|&var| self.heap.sort(var) != Sort::KERNEL);
        match open.map(|var| (var, self.kernel_of(var))) {
            None => self.note(Rule::KernelFound, written) && self.unify(end, kernel),
            Some((_, Some(known))) => {
                self.note(Rule::KernelFound, written) && self.unify(known, kernel)
            }
            Some((var, None))
                if self.heap.occurs(var, kernel) || self.closes_cycle(kernel, var) =>
            {
                self.note(Rule::Cycle, written)
            }
            Some((var, None)) => {
                let suspension =
                    Suspension::new(self.heap, Goal::Kernel { aggregate: end, kernel });
                self.solver.store.add(self.heap, var, Role::Holds, suspension);
                self.solver.store.watchers_mut(var).kernel = Link::to(suspension.0);
                self.watch_all(kernel, Role::Inside, suspension);
                self.note(Rule::KernelStored, written)
            }
        }
    }

    /// Whether a term is, in every solution, an aggregate of a kind that ends in the empty one.
    pub(in crate::solver) fn is_proper(&self, kind: Kind, term: Cell) -> bool {
        let (tail, empty) = (self.heap.tail(kind, self.heap.deref(term)), kind.empty().into());
        tail.as_var().map_or(tail == empty, |var| {
            self.heap.sort(var) == Sort::tail_of(kind) && self.kernel_of(var) == Some(empty)
        })
    }

    /// Makes it so. What that leaves pending must run before the term is looked at again.
    pub(in crate::solver) fn make_proper(&mut self, kind: Kind, term: Cell) -> bool {
        let tail = self.heap.tail(kind, self.heap.deref(term));
        if self.is_proper(kind, tail) {
            return true;
        }
        let Some(var) = tail.as_var() else { return false };
        self.heap.narrow(var, Sort::tail_of(kind));
        // An explanation has no use for three steps about kernels before each union.
        let observer = self.solver.observer.take();
        let holds = self.kernel(tail, kind.empty().into());
        self.solver.observer = observer;
        holds
    }

    /// The kernel that the store gives an unbound variable.
    pub(in crate::solver) fn kernel_of(&self, var: Var) -> Option<Cell> {
        let suspension = Some(self.solver.store.watchers(var).kernel.cell())
            .filter(|&cell| cell != Cell::NIL)
            .map(Suspension)?;
        match suspension.goal(self.heap) {
            Goal::Kernel { kernel, .. } if suspension.is_live(self.heap) => Some(kernel),
            _ => None,
        }
    }
}
