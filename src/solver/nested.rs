//! Searches that the solver runs for itself, with choice points of their own.

use super::{Goal, Progress, Run, Stop, Store};
use crate::term::Cell;
use std::ops::ControlFlow;

/// On whose behalf goals are solved. The default is the program's.
#[derive(Clone, Copy, Default)]
pub(super) struct Mode {
    /// They are those of a search of the solver's own, which puts nothing off.
    pub is_nested: bool,
    /// They are about a copy, whose variables have no constraints but sorts.
    pub is_isolated: bool,
    /// Integer variables count as any others, and constraints on their values as true.
    pub is_without_domains: bool,
    /// A goal that could take long waits, and the run pauses.
    pub is_hurried: bool,
    pub rigour: Rigour,
}

/// How far the theories take part. A theory lowers it to try out the facts of a model.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) enum Rigour {
    #[default]
    EachStep,
    /// They make no choices, and decide nothing until all the goals are solved.
    AtTheEnd,
    /// The same, but a decision starts no search like this one, so only failure means anything.
    Relaxed,
    /// They only rewrite and store, and the caller decides.
    Undeciding,
    WithoutTheories,
}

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
        mut visit: impl FnMut(&mut Run) -> ControlFlow<()>,
    ) -> Result<Ending, Stop> {
        let (trial, before) = (self.heap.begin_trial(), self.solver.snapshot());
        let observer = self.solver.observer.take();
        let mode = Mode { is_nested: true, is_hurried: false, ..self.mode };
        let mut agenda = self.list_of([goal]);
        let mut choices = Vec::new();
        let ending = loop {
            let mut run = Run { solver: self.solver, heap: self.heap, agenda, mode };
            match run.advance() {
                Err(stop) => break Err(stop),
                Ok(Progress::Paused(rest)) => match self.solver.alarm.check() {
                    Ok(()) => agenda = rest,
                    Err(stop) => break Err(stop),
                },
                Ok(Progress::Choice { .. }) if max_choices == 0 => break Ok(Ending::GaveUp),
                Ok(Progress::Choice { first, other }) => {
                    let mark = self.heap.mark();
                    self.heap.protect(mark);
                    choices.push((mark, self.solver.snapshot(), other));
                    (agenda, max_choices) = (first, max_choices - 1);
                }
                Ok(Progress::Solved) if visit(&mut run).is_break() => break Ok(Ending::Accepted),
                Ok(Progress::Solved | Progress::Failed) => {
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
        self.solver.observer = observer;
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

    /// Whether a goal has no solution, with the theories taking this much part. It changes nothing.
    pub(super) fn refutes(&mut self, goal: Goal, rigour: Rigour) -> Result<bool, Stop> {
        self.tentatively(|run| {
            run.mode.rigour = rigour;
            Ok(!run.attempt(goal)?)
        })
    }

    /// Runs `action`, and then undoes all that it built, bound and stored, and any change of mode.
    pub(super) fn tentatively<T>(&mut self, action: impl FnOnce(&mut Run) -> T) -> T {
        let (trial, store) = (self.heap.begin_trial(), self.solver.snapshot());
        let result = action(&mut Run {
            solver: self.solver,
            heap: self.heap,
            agenda: self.agenda,
            mode: self.mode,
        });
        self.heap.end_trial(trial);
        self.solver.restore(store);
        result
    }

    /// Runs `action` tentatively on a copy of a term, whose variables have no constraints but sorts.
    pub(super) fn in_isolation<T>(
        &mut self,
        term: Cell,
        action: impl FnOnce(&mut Run, Cell) -> T,
    ) -> T {
        self.tentatively(|run| {
            run.mode.is_isolated = true;
            run.solver.restore(Store::default());
            let (copy, _) = run.heap.copy(term);
            action(run, copy)
        })
    }
}
