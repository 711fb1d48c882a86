//! Undoing: the trail, and the marks that the heap can be rolled back to.

use super::canonical::Scratch;
use super::{Cell, Heap};

/// A state of the heap that it can be rolled back to.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub(super) cells: usize,
    pub(super) trail: usize,
}

impl Mark {
    pub fn height(self) -> usize {
        self.cells
    }

    /// Of two marks on one line of computation.
    pub fn is_before(self, other: Mark) -> bool {
        self.cells < other.cells || self.trail < other.trail
    }

    /// The cells and trail entries that it holds.
    pub fn size(self) -> usize {
        self.cells + self.trail
    }
}

impl Heap {
    /// Overwrites a cell until the next rollback.
    #[inline(always)]
    pub fn assign(&mut self, address: usize, value: Cell) {
        let old = std::mem::replace(&mut self.cells[address], value);
        if address < self.boundary {
            self.trail.push((address, old));
        }
    }

    /// Overwrites a cell for good, with an atom or a small integer.
    pub fn assign_permanently(&mut self, address: usize, value: Cell) {
        debug_assert!(!value.is_pointer());
        self.cells[address] = value;
    }

    #[inline(always)]
    pub fn mark(&self) -> Mark {
        Mark { cells: self.cells.len(), trail: self.trail.len() }
    }

    /// Declares the newest mark that may be rolled back to.
    #[inline(always)]
    pub fn protect(&mut self, mark: Mark) {
        self.boundary = mark.cells.max(self.tenured.cells);
    }

    pub fn tenured(&self) -> Mark {
        self.tenured
    }

    #[inline(always)]
    pub fn roll_back(&mut self, mark: Mark) {
        while self.trail.len() > mark.trail
            && let Some((address, old)) = self.trail.pop()
        {
            self.cells[address] = old;
        }
        self.cells.truncate(mark.cells);
        if mark.cells <= self.tenured.cells {
            self.tenured = mark;
        }
        if self.pending {
            self.woken.clear();
            self.equations.clear();
            self.pending = false;
        }
    }

    /// Frees what was built since the mark. Nothing older may have been changed since.
    pub fn discard_above(&mut self, mark: Mark) {
        self.cells.truncate(mark.cells);
        self.scratch.forget_above(mark);
    }

    /// Gives memory back, if much more is held than is used.
    pub fn shrink(&mut self, spare: usize) {
        if self.cells.capacity() > 4 * self.cells.len() + 2 * spare {
            self.cells.shrink_to(self.cells.len() + spare);
            self.trail.shrink_to_fit();
            self.scratch = Scratch::default();
        }
    }

    /// Runs `action`, then undoes all that it built and bound. Nothing may be pending.
    pub fn tentatively<T>(&mut self, action: impl FnOnce(&mut Heap) -> T) -> T {
        let trial = self.begin_trial();
        let result = action(self);
        self.end_trial(trial);
        result
    }

    /// The first half of `tentatively`.
    pub fn begin_trial(&mut self) -> Trial {
        let trial = Trial { mark: self.mark(), boundary: self.boundary };
        self.protect(trial.mark);
        trial
    }

    /// Ends a trial, and keeps what it did.
    pub fn keep_trial(&mut self, trial: Trial) {
        self.boundary = trial.boundary;
    }

    pub fn end_trial(&mut self, trial: Trial) {
        self.roll_back(trial.mark);
        self.boundary = trial.boundary;
        self.scratch.forget_above(trial.mark);
    }
}

/// A tentative computation under way.
#[must_use]
pub(crate) struct Trial {
    mark: Mark,
    boundary: usize,
}
