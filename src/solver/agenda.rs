//! Putting goals on the agenda.

use super::{Goal, Run, Stop, Verdict};
use crate::term::Cell;

impl Run<'_> {
    /// Makes a goal the next one.
    pub(super) fn push(&mut self, goal: Goal) {
        let goal = goal.write(self.heap);
        self.push_written(goal);
    }

    pub(super) fn push_written(&mut self, goal: Cell) {
        self.agenda = self.heap.cons(goal, self.agenda);
    }

    /// Makes a goal the last one.
    pub(super) fn append(&mut self, goal: Goal) {
        let last = goal.write(self.heap);
        let goals: Vec<_> = self.heap.items(self.agenda).chain([last]).collect();
        self.agenda = self.heap.list(&goals);
    }

    /// Leaves a goal to be the next, after a pause.
    pub(super) fn pause_at(&mut self, goal: Goal) -> Verdict {
        self.push(goal);
        self.solver.steps = super::STINT;
        Verdict::Holds
    }

    /// For a long computation inside one goal: checks the limits now and then.
    pub(super) fn count_step(&mut self) -> Result<(), Stop> {
        self.solver.steps += 1;
        if self.solver.steps > super::STINT {
            self.solver.steps = 0;
            self.solver.alarm.check()?;
        }
        Ok(())
    }

    pub(super) fn list_of(&mut self, goals: impl IntoIterator<Item = Goal>) -> Cell {
        let goals: Vec<_> = goals.into_iter().map(|goal| goal.write(self.heap)).collect();
        self.heap.list(&goals)
    }

    pub(super) fn conjunction(&mut self, goals: impl IntoIterator<Item = Goal>) -> Goal {
        Goal::All { goals: self.list_of(goals) }
    }

    pub(super) fn disjunction(&mut self, goals: impl IntoIterator<Item = Goal>) -> Verdict {
        let goals = self.list_of(goals);
        self.any(goals)
    }

    #[inline(always)]
    pub(super) fn either(&mut self, first: Goal, other: Goal) -> Verdict {
        Verdict::Either(first.write(self.heap), other.write(self.heap))
    }

    pub(super) fn all(&mut self, goals: Cell) -> Verdict {
        let goals: Vec<_> = self.heap.items(goals).collect();
        self.agenda = self.heap.list_with_tail(&goals, self.agenda);
        Verdict::Holds
    }

    pub(super) fn any(&mut self, goals: Cell) -> Verdict {
        match self.heap.uncons(goals) {
            None => Verdict::Fails,
            Some((only, Cell::NIL)) => {
                self.push_written(only);
                Verdict::Holds
            }
            Some((first, goals)) => Verdict::Either(first, Goal::Any { goals }.write(self.heap)),
        }
    }
}
