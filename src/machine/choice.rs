//! Choice points: making them, going back to them, and cutting them.

use super::Machine;
use super::code::Address;
use super::database::Search;
use crate::solver::Store;
use crate::term::Mark;

/// All that is needed to take up an alternative.
pub(super) struct Choice {
    pub alternative: Address,
    pub continuation: Address,
    pub frame: usize,
    /// The end of the frames that this or an older choice point needs.
    pub protected: usize,
    /// Where this one's registers start in `Machine::saved`.
    pub saved: usize,
    pub mark: Mark,
    /// A persistent snapshot. Putting it back is all that undoes the constraints.
    pub store: Store,
    /// For a call to stored clauses, a persistent snapshot of those left to try.
    pub search: Option<Box<Search>>,
}

/// A choice point that is not made until the clause's head and first tests have passed.
///
/// Until then the clause leaves the argument registers, the frames and the store alone, so failing
/// only has to undo bindings, and a cut has nothing to do.
#[derive(Clone, Copy)]
pub(super) struct Shallow {
    pub alternative: Address,
    pub arity: u16,
    pub mark: Mark,
}

impl Machine {
    /// Nothing may be pending on the heap: backtracking would forget it.
    #[inline(always)]
    pub(super) fn push_choice(&mut self, alternative: Address, arity: usize) {
        debug_assert!(!self.heap.is_pending());
        self.push_choice_at(self.heap.mark(), alternative, arity);
    }

    #[inline(always)]
    fn push_choice_at(&mut self, mark: Mark, alternative: Address, arity: usize) {
        self.protected = self.protected.max(self.frame);
        self.choices.push(Choice {
            alternative,
            continuation: self.continuation,
            frame: self.frame,
            protected: self.protected,
            saved: self.saved.len(),
            mark,
            store: self.solver.snapshot(),
            search: None,
        });
        for &register in self.registers.first(arity) {
            self.saved.push(register);
        }
        self.heap.protect(mark);
    }

    /// Makes the choice point that was put off, if one was.
    #[inline(always)]
    pub(super) fn neck(&mut self) {
        if let Some(Shallow { alternative, arity, mark }) = self.shallow.take() {
            self.push_choice_at(mark, alternative, arity.into());
        }
    }

    /// Goes back to the newest choice point, removes it, and gives its alternative.
    #[inline(always)]
    pub(super) fn backtrack(&mut self) -> Address {
        let alternative = match self.shallow.take() {
            Some(shallow) => {
                self.heap.roll_back(shallow.mark);
                shallow.alternative
            }
            None => self.restore_choice(),
        };
        self.protect_newest();
        self.heap.redo_costly_walk();
        alternative
    }

    #[inline(always)]
    fn restore_choice(&mut self) -> Address {
        let Some(choice) = self.choices.pop() else { return Address::EXHAUSTED };
        self.heap.roll_back(choice.mark);
        let saved = &self.saved[choice.saved..];
        for (register, &cell) in self.registers.first_mut(saved.len()).iter_mut().zip(saved) {
            *register = cell;
        }
        self.saved.truncate(choice.saved);
        (self.frame, self.continuation) = (choice.frame, choice.continuation);
        self.barrier = self.choices.len();
        self.solver.restore(choice.store);
        if choice.search.is_some() {
            self.search = choice.search;
        }
        choice.alternative
    }

    #[inline(always)]
    pub(super) fn protect_newest(&mut self) {
        if let Some(newest) = self.choices.last() {
            self.protected = newest.protected;
            self.heap.protect(newest.mark);
        }
    }

    /// Keeps only the oldest `height` choice points. None of the others may hold a cleanup goal.
    #[inline(always)]
    pub(super) fn cut(&mut self, height: usize) {
        debug_assert!(!self.has_cleanup_above(height));
        if let Some(oldest_cut) = self.choices.get(height) {
            self.saved.truncate(oldest_cut.saved);
            self.choices.truncate(height);
        }
        self.protect_newest();
    }

    /// Disables one choice point, and keeps those above it.
    pub(super) fn soft_cut(&mut self, position: usize) {
        if position + 1 == self.choices.len() {
            self.cut(position);
        } else if let Some(choice) = self.choices.get_mut(position) {
            choice.alternative = Address::FAIL;
        }
    }
}
