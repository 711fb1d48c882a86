//! From a failure to a nogood, by the first unique implication point.

use super::clauses::ClauseStore;
use super::literals::LiteralTable;
use super::log;
use crate::solver::integers::space::{Atomic, AtomicTest, Cause, Event, EventId, Log, Space};

/// How far back the reasons are followed, to find that a fact adds nothing to a nogood.
const MAX_DEPTH: u32 = 24;

/// Facts that cannot all hold. The first is the newest, and the second the next.
pub(super) struct Nogood {
    pub facts: Vec<Atomic>,
    /// The level at which all but the first hold.
    pub level: usize,
    /// The number of levels that they come from.
    pub glue: u32,
    pub ticks: u64,
}

#[derive(Clone, Copy, Default)]
struct EventNote {
    /// As much of the event as the nogood needs.
    needed: Option<Atomic>,
    /// Whether the nogood's facts imply it, once that is known.
    is_implied: Option<bool>,
}

#[derive(Default)]
pub(super) struct Analysis {
    notes: Vec<EventNote>,
    noted: Vec<EventId>,
    facts: Vec<Atomic>,
    /// By level, whether the nogood has a fact from it.
    has_level: Vec<bool>,
    ticks: u64,
}

impl Analysis {
    /// Gives nothing if the failure depends on no decision.
    pub fn run(
        &mut self,
        space: &Space,
        clauses: &mut ClauseStore,
        literals: &mut LiteralTable,
    ) -> Option<Nogood> {
        let log = log(&space.domains);
        self.noted.drain(..).for_each(|id| self.notes[id.index()] = EventNote::default());
        self.notes.resize(self.notes.len().max(log.events.len()), EventNote::default());
        self.facts.clear();
        let (cause, clash) = log.failure;
        self.explain(space, clauses, literals, (log.now(), cause), clash.map(|it| it.0));
        self.facts.extend(clash.map(|it| it.1));
        let level_of = |id: EventId| log.events[id.index()].level;
        let newest = self.facts.iter().filter_map(|&fact| log.when(fact)).max()?;
        let level = Some(level_of(newest)).filter(|&level| level > 0)?;

        let (mut open, mut older, mut next) = (0, Vec::new(), newest.index() + 1);
        let last = loop {
            self.ticks += 12 * self.facts.len() as u64;
            while let Some(fact) = self.facts.pop() {
                let Some(id) = log.when(fact).filter(|&id| level_of(id) > 0) else { continue };
                debug_assert!(id.index() < next);
                let needed = &mut self.notes[id.index()].needed;
                match needed.replace(fact) {
                    Some(other) if other == fact => {}
                    Some(other) => {
                        let [a, b] =
                            [fact, other].map(|it| as_part_of(it, &log.events[id.index()]));
                        *needed = Some(if implies(a, b) { a } else { b });
                    }
                    None => {
                        self.noted.push(id);
                        literals.bump(fact);
                        if level_of(id) == level { open += 1 } else { older.push(id) }
                    }
                }
            }
            next = self.notes[..next]
                .iter()
                .rposition(|note| note.needed.is_some())
                .expect("an open fact");
            open -= 1;
            if open == 0 {
                break EventId(next as u32);
            }
            let (event, needed) = (&log.events[next], self.notes[next].needed.take());
            if let Cause::Clause(id) = event.cause {
                clauses.note_use(id);
            }
            let source = (EventId(next as u32), event.cause);
            self.explain(space, clauses, literals, source, needed.map(|it| as_part_of(it, event)));
        };

        self.has_level.clear();
        self.has_level.resize(level as usize + 1, false);
        older.iter().for_each(|&id| self.has_level[level_of(id) as usize] = true);
        older.retain(|&id| {
            let needed =
                self.notes[id.index()].needed.map(|it| as_part_of(it, &log.events[id.index()]));
            !needed.is_some_and(|it| self.is_implied(space, clauses, literals, id, it, MAX_DEPTH))
        });
        older.push(last);
        let mut facts: Vec<_> =
            older.iter().filter_map(|&id| Some((id, self.notes[id.index()].needed?))).collect();
        // Of two bounds on one side of a variable, the newer says all.
        facts
            .sort_unstable_by_key(|&(id, fact)| (fact.var, fact.test as u8, std::cmp::Reverse(id)));
        facts.dedup_by(|weaker, stronger| implies(stronger.1, weaker.1));
        facts.sort_unstable_by_key(|&(id, _)| std::cmp::Reverse(id));
        Some(Nogood {
            level: facts.get(1).map_or(0, |it| level_of(it.0) as usize),
            glue: facts.chunk_by(|a, b| level_of(a.0) == level_of(b.0)).count() as u32,
            facts: facts.into_iter().map(|it| it.1).collect(),
            ticks: std::mem::take(&mut self.ticks),
        })
    }

    /// Whether the rest of the nogood implies this much of an event.
    fn is_implied(
        &mut self,
        space: &Space,
        clauses: &ClauseStore,
        literals: &LiteralTable,
        id: EventId,
        part: Atomic,
        depth: u32,
    ) -> bool {
        let (log, start) = (log(&space.domains), self.facts.len());
        let cause = log.events[id.index()].cause;
        if depth == 0 || matches!(cause, Cause::Decision) {
            return false;
        }
        self.explain(space, clauses, literals, (id, cause), Some(part));
        self.ticks += 8 * (self.facts.len() - start) as u64;
        let holds = (start..self.facts.len()).all(|position| {
            let fact = self.facts[position];
            let Some(id) = log.when(fact) else { return true };
            let (event, note) = (&log.events[id.index()], self.notes[id.index()]);
            let covers = |needed| needed == fact || implies(needed, as_part_of(fact, event));
            event.level == 0
                || note.needed.is_some_and(covers)
                || self.has_level[event.level as usize]
                    && note.is_implied.unwrap_or_else(|| {
                        let holds =
                            self.is_implied(space, clauses, literals, id, event.atomic, depth - 1);
                        self.notes[id.index()].is_implied = Some(holds);
                        self.noted.push(id);
                        holds
                    })
        });
        self.facts.truncate(start);
        holds
    }

    /// Adds the facts from which a cause drew something at an event, or else failed.
    #[inline]
    fn explain(
        &mut self,
        space: &Space,
        clauses: &ClauseStore,
        literals: &LiteralTable,
        (id, cause): (EventId, Cause),
        implied: Option<Atomic>,
    ) {
        let (log, facts) = (log(&space.domains), &mut self.facts);
        match cause {
            Cause::Decision => {}
            Cause::Propagator(it) => space.propagator(it).explain(log, id, implied, facts),
            Cause::Clause(it) => {
                facts.extend(clauses.premises(it).iter().map(|&it| literals.atomic(!it)))
            }
            Cause::Listed(from, to) => facts.extend(&log.reasons[from as usize..to as usize]),
            Cause::Holes => {
                implied.into_iter().for_each(|bound| passed_holes(log, id, bound, facts))
            }
            Cause::Value => {
                let Atomic { var, value, .. } = log.events[id.index()].atomic;
                facts.push(var.is(value));
            }
            Cause::Bounds => {
                let Atomic { var, value, .. } = log.events[id.index()].atomic;
                facts.extend([var.at_least(value), var.at_most(value)]);
            }
        }
    }
}

fn passed_holes(log: &Log, id: EventId, bound: Atomic, facts: &mut Vec<Atomic>) {
    let before = Atomic { value: log.events[id.index()].before, ..bound };
    let passed =
        log.holes_before(bound.var, id).filter(|&it| before.admits(it) && !bound.admits(it));
    facts.extend(passed.map(|hole| bound.var.is_not(hole)).chain([before]));
}

/// A fact, or if it is a hole that a bound has passed, the weakest such bound.
#[inline]
fn as_part_of(fact: Atomic, event: &Event) -> Atomic {
    match (fact.test, event.atomic.test) {
        (AtomicTest::Unequal, AtomicTest::AtLeast) => fact.var.at_least(fact.value + 1),
        (AtomicTest::Unequal, AtomicTest::AtMost) => fact.var.at_most(fact.value - 1),
        _ => fact,
    }
}

/// Of two bounds on one side of a variable.
#[inline]
fn implies(a: Atomic, b: Atomic) -> bool {
    let is_bound = matches!(a.test, AtomicTest::AtLeast | AtomicTest::AtMost);
    is_bound && a.var == b.var && a.test == b.test && b.admits(a.value)
}
