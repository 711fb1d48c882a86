//! Persistent sequences of clauses.

use super::{Clause, Position};
use crate::persistent::Vector;
use std::rc::Rc;

/// Enough clauses to choose an index by.
const SAMPLE: usize = 1021;

/// Clauses in order. Erased ones leave at once from the ends, and in time from the middle.
///
/// A clone is a snapshot. Most keys of an index have one clause, and need no vector.
#[derive(Clone, Default)]
pub(super) enum Clauses {
    #[default]
    None,
    One(Rc<Clause>),
    Many(Rc<Vector<Rc<Clause>>>),
}

impl Clauses {
    #[inline]
    pub fn len(&self) -> usize {
        match self {
            Clauses::None => 0,
            Clauses::One(_) => 1,
            Clauses::Many(all) => all.len(),
        }
    }

    #[inline(always)]
    pub fn get(&self, position: usize) -> Option<&Rc<Clause>> {
        match self {
            Clauses::None => None,
            Clauses::One(only) => (position == 0).then_some(only),
            Clauses::Many(all) => all.get(position),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = &Rc<Clause>> {
        let (only, all) = match self {
            Clauses::None => (None, None),
            Clauses::One(only) => (Some(only), None),
            Clauses::Many(all) => (None, Some(all.iter())),
        };
        only.into_iter().chain(all.into_iter().flatten())
    }

    /// At most `SAMPLE` live clauses, evenly spread.
    pub fn sample(&self) -> impl Iterator<Item = &Rc<Clause>> {
        let positions = (0..self.len()).step_by(self.len() / SAMPLE + 1);
        positions.filter_map(|position| self.get(position)).filter(|clause| !clause.is_erased())
    }

    pub fn push(&mut self, clause: &Rc<Clause>, position: Position) {
        match (&mut *self, position) {
            (Clauses::None, _) => *self = Clauses::One(clause.clone()),
            (Clauses::One(only), _) => {
                *self = Clauses::Many(Rc::new(Vector::unit(only.clone())));
                self.push(clause, position);
            }
            (Clauses::Many(all), Position::Front) => Rc::make_mut(all).push_front(clause.clone()),
            (Clauses::Many(all), _) => Rc::make_mut(all).push_back(clause.clone()),
        }
    }

    pub fn trim(&mut self) {
        if let Clauses::Many(all) = self {
            while all.front().is_some_and(|clause| clause.is_erased()) {
                Rc::make_mut(all).pop_front();
            }
            while all.back().is_some_and(|clause| clause.is_erased()) {
                Rc::make_mut(all).pop_back();
            }
        }
        if self.get(0).is_none_or(|clause| clause.is_erased()) {
            *self = Clauses::None;
        }
    }
}

/// Two persistent lists of clauses, to be merged by rank.
pub(crate) struct Candidates {
    lists: [Clauses; 2],
    next: [usize; 2],
}

impl Candidates {
    pub(super) fn new(lists: [Clauses; 2]) -> Candidates {
        Candidates { lists, next: [0, 0] }
    }

    pub(super) fn len(&self) -> usize {
        self.lists.iter().map(Clauses::len).sum()
    }

    pub(super) fn sample(&self) -> impl Iterator<Item = &Rc<Clause>> {
        self.lists.iter().flat_map(Clauses::sample)
    }

    #[inline]
    pub fn find(&mut self, wanted: impl Fn(&Clause) -> bool) -> Option<Rc<Clause>> {
        loop {
            let (side, clause) = match [0, 1].map(|side| self.lists[side].get(self.next[side])) {
                [Some(keyed), Some(open)] if open.rank < keyed.rank => (1, open),
                [Some(keyed), _] => (0, keyed),
                [None, open] => (1, open?),
            };
            self.next[side] += 1;
            if wanted(clause) {
                return Some(clause.clone());
            }
        }
    }
}
