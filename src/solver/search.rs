//! Searches that the solver runs for itself, with choice points of their own.

use super::{Goal, Run, Step, Stop, Store};
use crate::term::{Cell, Heap};
use std::ops::ControlFlow;

/// How a search ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// At a solution, whose bindings and constraints are kept.
    Accepted,
    Exhausted,
    /// It made more choices than it was allowed.
    GaveUp,
}

impl Run<'_> {
    /// Shows each solution of a goal to `visit`, until that breaks. Nothing may be pending.
    pub(super) fn search(
        &mut self,
        goal: Goal,
        mut max_choices: usize,
        mut visit: impl FnMut(&mut Heap) -> ControlFlow<()>,
    ) -> Result<Ending, Stop> {
        let (trial, before) = (self.heap.begin_trial(), self.solver.snapshot());
        let observer = self.solver.observer.take();
        let searching = std::mem::replace(&mut self.solver.searching, true);
        let mut agenda = self.list_of([goal]);
        let mut choices = Vec::new();
        let ending = loop {
            match self.solver.run(self.heap, agenda) {
                Err(stop) => break Err(stop),
                Ok(Step::Paused(rest)) => match self.solver.alarm.check() {
                    Ok(()) => agenda = rest,
                    Err(stop) => break Err(stop),
                },
                Ok(Step::Choice { .. }) if max_choices == 0 => break Ok(Ending::GaveUp),
                Ok(Step::Choice { first, other }) => {
                    let mark = self.heap.mark();
                    self.heap.protect(mark);
                    choices.push((mark, self.solver.snapshot(), other));
                    (agenda, max_choices) = (first, max_choices - 1);
                }
                Ok(Step::Solved) if visit(self.heap).is_break() => break Ok(Ending::Accepted),
                Ok(Step::Solved | Step::Failed) => {
                    let Some((mark, store, other)) = choices.pop() else {
                        break Ok(Ending::Exhausted);
                    };
                    self.heap.roll_back(mark);
                    self.heap.protect(mark);
                    self.heap.discard_above(mark);
                    self.solver.restore(store);
                    agenda = other;
                }
            }
        };
        (self.solver.observer, self.solver.searching) = (observer, searching);
        if ending == Ok(Ending::Accepted) {
            self.heap.keep_trial(trial);
        } else {
            self.heap.end_trial(trial);
            self.solver.restore(before);
        }
        ending
    }

    /// Keeps the first solution of a goal, or else changes nothing.
    pub(super) fn attempt(&mut self, goal: Goal) -> Result<bool, Stop> {
        Ok(self.search(goal, usize::MAX, |_| ControlFlow::Break(()))? == Ending::Accepted)
    }

    /// Runs `action`, and then undoes all that it built, bound and stored.
    pub(super) fn tentatively<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let (trial, store, agenda) = (self.heap.begin_trial(), self.solver.snapshot(), self.agenda);
        let result = action(self);
        self.heap.end_trial(trial);
        self.solver.restore(store);
        self.agenda = agenda;
        result
    }

    /// Runs `action` tentatively on a copy of a term, whose variables have no constraints but sorts.
    pub(super) fn in_isolation<T>(
        &mut self,
        term: Cell,
        action: impl FnOnce(&mut Self, Cell) -> T,
    ) -> T {
        let sieving = std::mem::replace(&mut self.solver.sieving, true);
        let result = self.tentatively(|run| {
            run.solver.restore(Store::default());
            let (copy, _) = run.heap.copy(term);
            action(run, copy)
        });
        self.solver.sieving = sieving;
        result
    }
}
