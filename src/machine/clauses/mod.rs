//! The stored clauses of a predicate, with indexes that are built when a call can use them.

mod clause;
mod index;
mod matching;
mod probes;
mod reference;
mod sequence;

pub(crate) use clause::{Clause, Neck, Rank, key};
pub(crate) use reference::Reference;
pub(crate) use sequence::Candidates;

use crate::term::{Cell, Heap};
use index::{Basis, Best, Index};
use sequence::Clauses;
use std::rc::Rc;

/// With no more candidates than this, looking for a better index costs more than it saves.
const FEW: usize = 6;
/// With more than this, weighing a sample of the clauses costs less than one pass over them.
const MANY: usize = 4096;
/// About how many indexes on several arguments one predicate may have.
const MAX_JOINT_INDEXES: usize = 4;
/// How many may look inside its arguments. The oldest makes way for a new one.
const MAX_DEEP_INDEXES: usize = 8;
/// How often the wait for a deep index is doubled, when none is found.
const MAX_DOUBLINGS: u32 = 5;

/// Where a new clause goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Position {
    Front,
    Back,
    Vacancy(Rank),
}

/// The places that a file's clauses had in a predicate, kept for those that replace them.
#[derive(Default)]
pub(crate) struct Vacancies {
    ranks: Vec<Rank>,
    taken: usize,
    /// Where the predicate's ranks ended when the file began to load again.
    end: i64,
}

impl Vacancies {
    /// Notes where the clauses are that `is_leaving` accepts. With none, the last places stand.
    pub fn renew(&mut self, list: &ClauseList, is_leaving: impl Fn(&Clause) -> bool) {
        let mut ranks: Vec<_> = list.iter().filter(|it| is_leaving(it)).map(|it| it.rank).collect();
        ranks.sort_unstable();
        if !ranks.is_empty() {
            self.ranks = ranks;
        }
        (self.taken, self.end) = (0, list.ranks.end);
    }

    /// Clauses beyond the old ones follow the last of those.
    pub fn take(&mut self, list: &ClauseList) -> Position {
        // What the file itself has appended meanwhile, by a directive, comes before its next clause.
        let Some(&last) = self.ranks.last().filter(|_| self.end == list.ranks.end) else {
            return Position::Back;
        };
        self.taken += 1;
        Position::Vacancy(self.ranks.get(self.taken - 1).copied().unwrap_or_else(|| Rank {
            minor: last.minor + (self.taken - self.ranks.len()) as u32,
            ..last
        }))
    }
}

#[derive(Default)]
pub(crate) struct ClauseList {
    all: Clauses,
    indexes: Vec<Index>,
    deep_indexes: Vec<Index>,
    /// How often a call has come back for another clause, since a deep index was last sought.
    retries: usize,
    doublings: u32,
    /// Without the fallback.
    live: usize,
    /// It is behind the others, as long as there are any.
    fallback: Option<Rc<Clause>>,
    /// The major ranks in use.
    ranks: std::ops::Range<i64>,
    /// Whether clauses that took vacancies are still at the back.
    is_unsorted: bool,
}

impl ClauseList {
    pub fn len(&self) -> usize {
        self.live
    }

    /// Whether the clauses are `=>` rules.
    pub fn are_matching(&self) -> bool {
        self.fallback.is_some()
    }

    pub(super) fn fallback(&self) -> Option<Rc<Clause>> {
        self.fallback.clone()
    }

    /// In order, after `sort`, with any fallback.
    pub fn iter(&self) -> impl Iterator<Item = &Rc<Clause>> {
        self.all.iter().filter(|clause| !clause.is_erased())
    }

    pub(super) fn add(&mut self, heap: &mut Heap, mut clause: Clause, position: Position) -> Rank {
        let is_fallback = clause.neck == Neck::Fallback;
        let rank = match position {
            _ if is_fallback => Rank { major: i64::MAX, minor: 0 },
            Position::Front => Rank { major: self.ranks.start - 1, minor: 0 },
            Position::Back => Rank { major: self.ranks.end, minor: 0 },
            Position::Vacancy(rank) => {
                self.is_unsorted = true;
                rank
            }
        };
        clause.rank = rank;
        let clause = Rc::new(clause);
        self.all.push(&clause, position);
        self.indexes_mut().for_each(|index| index.add(heap, &clause, position));
        if is_fallback {
            self.fallback = Some(clause);
        } else {
            self.ranks = self.ranks.start.min(rank.major)..self.ranks.end.max(rank.major + 1);
            self.live += 1;
        }
        rank
    }

    fn indexes_mut(&mut self) -> impl Iterator<Item = &mut Index> {
        self.indexes.iter_mut().chain(&mut self.deep_indexes)
    }

    /// Moves the clauses that took vacancies to their places.
    #[inline]
    pub(super) fn sort(&mut self) {
        if self.is_unsorted {
            self.rebuild();
        }
    }

    /// Sorts the clauses, and drops the erased ones and the indexes.
    #[cold]
    fn rebuild(&mut self) {
        let mut live: Vec<_> = self.iter().cloned().collect();
        live.sort_by_key(|clause| clause.rank);
        self.all = Clauses::Many(Rc::new(live.into_iter().collect()));
        self.indexes.clear();
        self.deep_indexes.clear();
        self.is_unsorted = false;
    }

    pub(super) fn with_rank(&mut self, rank: Rank) -> Option<Rc<Clause>> {
        self.sort();
        let position = match &self.all {
            Clauses::Many(all) => all.binary_search_by_key(&rank, |clause| clause.rank).ok()?,
            _ => 0,
        };
        self.all.get(position).filter(|clause| clause.rank == rank).cloned()
    }

    /// Takes note that a clause has been marked as erased.
    pub(super) fn remove(&mut self, heap: &mut Heap, erased: &Clause) {
        match erased.neck {
            Neck::Fallback => self.fallback = None,
            _ => self.live -= 1,
        }
        self.all.trim();
        self.indexes_mut().for_each(|index| index.trim(heap, erased));
        if self.all.len() > 2 * self.live + FEW {
            self.rebuild();
        }
    }

    /// A snapshot that holds every clause that might match the arguments.
    pub(super) fn candidates(&mut self, heap: &mut Heap, args: &[Cell]) -> Candidates {
        self.sort();
        let mut best = Best { count: self.all.len(), lists: None };
        for index in self.deep_indexes.iter().rev() {
            if best.count > FEW
                && let Some(key) = index.basis.of_call(heap, args)
            {
                index.improve(key, &mut best);
            }
        }
        let known = self.indexes.len();
        for step in 0..=2 * args.len() {
            let basis = match step.checked_sub(args.len()) {
                _ if best.count <= FEW => break,
                None => Basis::Key(step),
                Some(position) if position < args.len() => Basis::Whole(position),
                Some(_) => match self.joint_basis(heap, args) {
                    Some(basis) => basis,
                    None => break,
                },
            };
            if let Some(key) = basis.of_call(heap, args) {
                self.index(heap, basis).improve(key, &mut best);
            }
        }
        // An index has just been paid for in vain. One more costs less than trying every clause.
        if best.count > MANY && self.indexes.len() > known {
            self.seek_deep_index(heap, args);
            return self.candidates(heap, args);
        }
        Candidates::new(best.lists.unwrap_or_else(|| [self.all.clone(), Clauses::None]))
    }

    /// All the bound arguments together, for when no one of them leaves few clauses.
    fn joint_basis(&self, heap: &Heap, args: &[Cell]) -> Option<Basis> {
        let bits = args.iter().zip(0..u16::BITS);
        let bound: u16 = bits.map(|(&arg, bit)| u16::from(!heap.deref(arg).is_var()) << bit).sum();
        let basis = Basis::Keys(bound);
        let is_affordable = self.indexes.len() < 2 * args.len() + MAX_JOINT_INDEXES
            || self.indexes.iter().any(|index| index.basis == basis);
        (bound.count_ones() > 1 && is_affordable).then_some(basis)
    }

    fn index(&mut self, heap: &mut Heap, basis: Basis) -> &Index {
        let known = self.indexes.iter().position(|index| index.basis == basis);
        let position = known.unwrap_or_else(|| {
            let index = Index::new(heap, basis, self.iter());
            self.indexes.push(index);
            self.indexes.len() - 1
        });
        &self.indexes[position]
    }

    /// Takes note that a call has come back for another clause. Seeking an index inside its
    /// arguments costs about as much as trying every clause, so it waits until that much is spent.
    #[inline]
    pub(super) fn retried(&mut self, heap: &mut Heap, args: &[Cell]) {
        self.retries += 1;
        if self.retries >> self.doublings > self.live + FEW * FEW {
            self.retries = 0;
            self.seek_deep_index(heap, args);
        }
    }

    #[cold]
    fn seek_deep_index(&mut self, heap: &mut Heap, args: &[Cell]) {
        if !args.iter().any(|&arg| heap.deref(arg).is_compound()) {
            return;
        }
        let offered = self.candidates(heap, args);
        if offered.len() <= FEW {
            return;
        }
        let Some(index) = self.better_index(heap, args, &offered) else {
            self.doublings = MAX_DOUBLINGS.min(self.doublings + 1);
            return;
        };
        if self.deep_indexes.len() == MAX_DEEP_INDEXES {
            self.deep_indexes.remove(0);
        }
        self.deep_indexes.push(index);
        self.doublings = 0;
    }

    /// A deep index that leaves at most half of what this call is offered.
    fn better_index(&self, heap: &mut Heap, args: &[Cell], offered: &Candidates) -> Option<Index> {
        let mut sample = Vec::from_iter(offered.sample());
        if offered.len() < self.all.len() {
            sample.extend(self.all.sample());
        }
        let (probes, left) = probes::choose(heap, args, &sample);
        if 2 * left > sample.len() {
            return None;
        }
        let index = Index::new(heap, Basis::Deep(probes), self.iter());
        let mut best = Best { count: offered.len() / 2 + 1, lists: None };
        index.improve(index.basis.of_call(heap, args)?, &mut best);
        best.lists.map(|_| index)
    }
}
