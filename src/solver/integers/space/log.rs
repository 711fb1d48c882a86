//! The implication graph: each change to a domain with its cause, kept while a search learns.

use super::{Atomic, AtomicTest, IntDomains, IntVar, PropagatorId};
use crate::solver::integers::values::IntSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ClauseId(pub u32);

/// Earlier events are smaller.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct EventId(pub u32);

impl EventId {
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) enum Cause {
    #[default]
    Decision,
    /// It is asked why when a conflict needs to know.
    Propagator(PropagatorId),
    Clause(ClauseId),
    /// The reasons between these two positions.
    Listed(u32, u32),
    /// A bound has passed values that were gone already.
    Holes,
    /// A bound has moved to the variable's value.
    Value,
    /// The bounds have met.
    Bounds,
}

#[derive(Clone, Copy)]
pub(crate) struct Event {
    pub atomic: Atomic,
    /// The bound that it replaces, if it is one.
    pub before: i64,
    pub cause: Cause,
    pub level: u32,
}

/// One variable's events, oldest first, each with its value.
#[derive(Default)]
struct Timeline {
    by_test: [Vec<(i64, EventId)>; 4],
    /// The domain before them all.
    initial: IntSet,
    initial_bounds: (i64, i64),
}

#[derive(Default)]
pub(crate) struct Log {
    pub events: Vec<Event>,
    pub reasons: Vec<Atomic>,
    pub level: u32,
    /// Why propagation failed: a cause, and maybe what it implies and what rules that out.
    pub failure: (Cause, Option<(Atomic, Atomic)>),
    timelines: Vec<Timeline>,
}

impl Log {
    #[inline]
    fn record(&mut self, atomic: Atomic, before: i64, cause: Cause) {
        let id = EventId(self.events.len() as u32);
        self.timelines[atomic.var.index()].by_test[atomic.test as usize].push((atomic.value, id));
        self.events.push(Event { atomic, before, cause, level: self.level });
    }

    /// A bound that was `before` is implied to be `atomic`, and lands on `new`.
    pub(super) fn bound(
        &mut self,
        atomic: Atomic,
        before: i64,
        new: i64,
        other: i64,
        cause: Cause,
    ) {
        self.record(atomic, before, cause);
        if new != atomic.value {
            self.record(Atomic { value: new, ..atomic }, atomic.value, Cause::Holes);
        }
        if new == other {
            self.record(atomic.var.is(new), new, Cause::Bounds);
        }
    }

    pub(super) fn fixing(&mut self, var: IntVar, value: i64, min: i64, max: i64, cause: Cause) {
        self.record(var.is(value), value, cause);
        for (atomic, before) in [(var.at_least(value), min), (var.at_most(value), max)] {
            if before != value {
                self.record(atomic, before, Cause::Value);
            }
        }
    }

    pub(super) fn hole(&mut self, atomic: Atomic, cause: Cause) {
        self.record(atomic, atomic.value, cause);
    }

    pub fn truncate(&mut self, events: usize, reasons: usize) {
        for Event { atomic, .. } in self.events.drain(events..) {
            self.timelines[atomic.var.index()].by_test[atomic.test as usize].pop();
        }
        self.reasons.truncate(reasons);
    }

    /// The event that made something true, unless it always was.
    #[inline]
    pub fn when(&self, Atomic { var, test, value }: Atomic) -> Option<EventId> {
        let Timeline { by_test, initial, initial_bounds: (min, max) } =
            &self.timelines[var.index()];
        let events = &by_test[test as usize];
        let first = |passed: usize| events.get(passed).map(|it| it.1);
        match test {
            AtomicTest::AtLeast if value <= *min => None,
            AtomicTest::AtMost if value >= *max => None,
            AtomicTest::AtLeast => first(events.partition_point(|it| it.0 < value)),
            AtomicTest::AtMost => first(events.partition_point(|it| it.0 > value)),
            AtomicTest::Equal => first(0),
            AtomicTest::Unequal => match events.iter().rfind(|it| it.0 == value) {
                Some(hole) => Some(hole.1),
                None if !initial.contains(&value.into()) => None,
                None => self.when(var.at_least(value + 1)).or(self.when(var.at_most(value - 1))),
            },
        }
    }

    /// The bounds as they were just before an event.
    #[inline]
    pub fn bounds_before(&self, var: IntVar, event: EventId) -> (i64, i64) {
        let Timeline { by_test, initial_bounds: (min, max), .. } = &self.timelines[var.index()];
        let bound = |test: AtomicTest| by_test[test as usize].iter().rfind(|it| it.1 < event);
        (
            bound(AtomicTest::AtLeast).map_or(*min, |it| it.0),
            bound(AtomicTest::AtMost).map_or(*max, |it| it.0),
        )
    }

    pub fn initial_bounds(&self, var: IntVar) -> (i64, i64) {
        self.timelines[var.index()].initial_bounds
    }

    /// The values that were taken out one by one before an event.
    pub fn holes_before(&self, var: IntVar, event: EventId) -> impl Iterator<Item = i64> {
        let holes = self.timelines[var.index()].by_test[AtomicTest::Unequal as usize].iter();
        holes.take_while(move |it| it.1 < event).map(|it| it.0)
    }

    /// What was known of a variable just before an event: its bounds, and its holes if wanted.
    pub fn describe(&self, var: IntVar, event: EventId, with_holes: bool, facts: &mut Vec<Atomic>) {
        let (min, max) = self.bounds_before(var, event);
        if min == max && self.when(var.is(min)).is_none_or(|fixing| fixing < event) {
            return facts.push(var.is(min));
        }
        facts.extend([var.at_least(min), var.at_most(max)]);
        if with_holes {
            let holes = self.holes_before(var, event).filter(|hole| (min..=max).contains(hole));
            facts.extend(holes.map(|hole| var.is_not(hole)));
        }
    }

    /// The event that comes next.
    pub fn now(&self) -> EventId {
        EventId(self.events.len() as u32)
    }
}

impl IntDomains {
    /// Every variable must be narrow. Those made since the last call join the log as they are.
    pub fn begin_log(&mut self) {
        let mut log = self.log.take().unwrap_or_default();
        for var in self.variables().skip(log.timelines.len()) {
            let (initial, initial_bounds) = (self.set(var), (self.min(var), self.max(var)));
            log.timelines.push(Timeline { initial, initial_bounds, ..Timeline::default() });
        }
        self.log = Some(log);
    }

    /// Takes the domains as they are for the initial ones. Nothing can be rolled back past this.
    pub fn forget_past(&mut self) {
        self.trail.clear();
        self.log = None;
        self.begin_log();
    }

    /// Gives the next changes their reasons, which must be true. It costs nothing without a log.
    #[inline(always)]
    pub fn because(&mut self, reasons: impl FnOnce(&IntDomains, &mut Vec<Atomic>)) {
        if let Some(log) = &mut self.log {
            let mut all = std::mem::take(&mut log.reasons);
            let from = all.len() as u32;
            reasons(self, &mut all);
            self.cause = Cause::Listed(from, all.len() as u32);
            self.log.iter_mut().for_each(|log| std::mem::swap(&mut log.reasons, &mut all));
        }
    }

    /// For `because`: all that is known of a variable.
    pub fn describe(&self, var: IntVar, facts: &mut Vec<Atomic>) {
        self.log.iter().for_each(|log| log.describe(var, log.now(), true, facts));
    }
}
