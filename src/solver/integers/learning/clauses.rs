//! Clauses, with two watched literals each.

use super::literals::{Literal, LiteralTable};
use crate::solver::integers::space::{Cause, ClauseId, Event, IntDomains, Pruned};

/// The learnt clauses that may be kept at first, and how many more after each clearing.
const FIRST_LIMIT: usize = 4000;
const LIMIT_STEP: usize = 300;
/// A clause over no more levels than this is kept for good.
const CORE_GLUE: u32 = 2;

#[derive(Clone, Copy)]
struct ClauseHead {
    start: u32,
    end: u32,
    /// The number of levels that it was learnt over, if it was learnt.
    glue: Option<u32>,
    /// When it last had a part in a conflict, by the count of clauses.
    last_use: u64,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: ClauseId,
    /// While this is true, the clause need not be looked at.
    blocker: Literal,
}

#[derive(Default)]
pub(super) struct ClauseStore {
    heads: Vec<ClauseHead>,
    /// The first two of each clause are watched, and the first is the one that it has implied.
    literals: Vec<Literal>,
    /// By literal, the clauses that watch its negation.
    watches: Vec<Vec<Watch>>,
    added: u64,
    forgettable: usize,
    clearings: usize,
    implied: Vec<Literal>,
}

impl ClauseStore {
    pub fn add(&mut self, clause: &[Literal], glue: Option<u32>) -> ClauseId {
        self.added += 1;
        self.attach(clause, glue, self.added)
    }

    fn attach(&mut self, clause: &[Literal], glue: Option<u32>, last_use: u64) -> ClauseId {
        let (id, start) = (ClauseId(self.heads.len() as u32), self.literals.len() as u32);
        self.literals.extend(clause);
        self.heads.push(ClauseHead { start, end: self.literals.len() as u32, glue, last_use });
        self.forgettable += usize::from(glue > Some(CORE_GLUE));
        let needed = clause.iter().map(|literal| (literal.index() | 1) + 1).max().unwrap_or(0);
        self.watches.resize_with(self.watches.len().max(needed), Vec::new);
        for (watched, blocker) in [(clause[0], clause[1]), (clause[1], clause[0])] {
            self.watches[(!watched).index()].push(Watch { clause: id, blocker });
        }
        id
    }

    /// The literals that were false when a clause implied its first.
    #[inline]
    pub fn premises(&self, id: ClauseId) -> &[Literal] {
        let ClauseHead { start, end, .. } = self.heads[id.0 as usize];
        &self.literals[start as usize + 1..end as usize]
    }

    pub fn note_use(&mut self, id: ClauseId) {
        self.heads[id.0 as usize].last_use = self.added;
    }

    /// Propagates the clauses that an event bears on.
    #[inline]
    pub fn notice(
        &mut self,
        event: Event,
        table: &mut LiteralTable,
        domains: &mut IntDomains,
    ) -> Pruned {
        self.implied.clear();
        table.implied_by(event, &mut self.implied);
        domains.ticks += 8 + self.implied.len() as u64;
        self.implied.iter().for_each(|&literal| table.assign(literal));
        for position in 0..self.implied.len() {
            let literal = self.implied[position];
            if self.watches.get(literal.index()).is_some_and(|watches| !watches.is_empty()) {
                self.visit(literal, table, domains)?;
            }
        }
        Ok(())
    }

    fn visit(
        &mut self,
        literal: Literal,
        table: &mut LiteralTable,
        domains: &mut IntDomains,
    ) -> Pruned {
        let mut watches = std::mem::take(&mut self.watches[literal.index()]);
        domains.ticks += 2 * watches.len() as u64;
        let (mut kept, mut next, mut result) = (0, 0, Ok(()));
        while next < watches.len() && result.is_ok() {
            let mut watch = watches[next];
            next += 1;
            if !table.is_true(watch.blocker) {
                let ClauseHead { start, end, .. } = self.heads[watch.clause.0 as usize];
                let clause = &mut self.literals[start as usize..end as usize];
                if clause[0] == !literal {
                    clause.swap(0, 1);
                }
                watch.blocker = clause[0];
                if !table.is_true(clause[0]) {
                    if let Some(open) = clause[2..].iter().position(|&it| !table.is_true(!it)) {
                        clause.swap(1, open + 2);
                        self.watches[(!clause[1]).index()].push(watch);
                        continue;
                    }
                    domains.cause = Cause::Clause(watch.clause);
                    result =
                        domains.impose(table.atomic(clause[0])).map(|()| table.assign(clause[0]));
                }
            }
            watches[kept] = watch;
            kept += 1;
        }
        watches.drain(kept..next);
        self.watches[literal.index()] = watches;
        result
    }

    /// If there are many, drops the half of the learnt clauses that has been unused the longest. No
    /// decision may be in force, and all events must have been noticed.
    pub fn forget_some(&mut self, table: &LiteralTable) {
        if self.forgettable < FIRST_LIMIT + LIMIT_STEP * self.clearings {
            return;
        }
        let is_forgettable = |head: &ClauseHead| head.glue > Some(CORE_GLUE);
        let mut uses: Vec<_> =
            self.heads.iter().filter(|it| is_forgettable(it)).map(|it| it.last_use).collect();
        let middle = uses.len() / 2;
        let oldest_kept = *uses.select_nth_unstable(middle).1;
        let (heads, literals) =
            (std::mem::take(&mut self.heads), std::mem::take(&mut self.literals));
        self.watches.iter_mut().for_each(Vec::clear);
        (self.forgettable, self.clearings) = (0, self.clearings + 1);
        for head in heads.iter().filter(|it| !is_forgettable(it) || it.last_use >= oldest_kept) {
            let clause = &literals[head.start as usize..head.end as usize];
            if !clause.iter().any(|&literal| table.is_true(literal)) {
                let open: Vec<_> =
                    clause.iter().copied().filter(|&it| !table.is_true(!it)).collect();
                self.attach(if open.len() < 2 { clause } else { &open }, head.glue, head.last_use);
            }
        }
    }

    pub fn bytes(&self) -> usize {
        64 * self.heads.len() + size_of_val(&self.literals[..])
    }
}
