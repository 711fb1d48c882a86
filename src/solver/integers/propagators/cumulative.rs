//! `cumulative/2`, by time-tabling.

use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{Atomic, IntDomains, IntVar, Trigger};

/// All are narrow. Another propagator keeps the end a positive duration after the start.
#[derive(Clone, Copy)]
pub(crate) struct Task {
    pub start: IntVar,
    pub end: IntVar,
    pub demand: IntVar,
}

/// The tasks that run at any one time demand no more than the limit, and nor does each alone.
pub(crate) struct Cumulative {
    tasks: Box<[Task]>,
    limit: i64,
    room: Box<Timetable>,
}

/// A time in which some amount is certainly in use. It does not include `to`.
#[derive(Clone, Copy)]
struct Usage {
    from: i64,
    to: i64,
    amount: i64,
}

impl Usage {
    fn covers(self, other: Usage) -> bool {
        self.from <= other.from && other.to <= self.to
    }
}

#[derive(Default)]
struct Timetable {
    /// Each task's compulsory part, which may be empty.
    parts: Vec<Usage>,
    /// Their sum, in order of time.
    profile: Vec<Usage>,
    changes: Vec<(i64, i64)>,
}

impl Cumulative {
    pub fn new(tasks: Vec<Task>, limit: i64) -> Cumulative {
        Cumulative { tasks: tasks.into(), limit, room: Box::default() }
    }

    /// Why the compulsory parts take more than `spare` throughout a time.
    fn blame(&self, time: Usage, mut spare: i64, facts: &mut Vec<Atomic>) {
        for (task, part) in self.tasks.iter().zip(&self.room.parts) {
            if spare >= 0 && part.amount > 0 && part.covers(time) {
                spare -= part.amount;
                facts.extend([task.start.at_most(time.from), task.end.at_least(time.to)]);
                facts.push(task.demand.at_least(part.amount));
            }
        }
    }

    /// Gives a time at which it is above the limit, if there is one.
    fn build_profile(&mut self, domains: &IntDomains) -> Option<Usage> {
        let Timetable { parts, profile, changes } = &mut *self.room;
        parts.clear();
        parts.extend(self.tasks.iter().map(|task| Usage {
            from: domains.max(task.start),
            to: domains.min(task.end),
            amount: domains.min(task.demand),
        }));
        changes.clear();
        for part in parts.iter().filter(|part| part.from < part.to && part.amount > 0) {
            changes.extend([(part.from, part.amount), (part.to, -part.amount)]);
        }
        changes.sort_unstable();
        profile.clear();
        let mut amount = 0;
        for pair in changes.windows(2) {
            let (from, to) = (pair[0].0, pair[1].0);
            amount += pair[0].1;
            if amount > self.limit {
                return Some(Usage { from, to: from + 1, amount });
            }
            profile.extend((from < to && amount > 0).then_some(Usage { from, to, amount }));
        }
        None
    }
}

impl Filter for Cumulative {
    const IS_COSTLY: bool = true;
    const TRIGGER: Trigger = Trigger::Bounds;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.tasks.iter().flat_map(|task| [task.start, task.end, task.demand]).for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        if let Some(overload) = self.build_profile(domains) {
            domains.because(|_, facts| self.blame(overload, self.limit, facts));
            return domains.fail();
        }
        let profile = &self.room.profile;
        domains.ticks += 16 * self.tasks.len() as u64;
        for (&Task { start, end, demand }, part) in self.tasks.iter().zip(&self.room.parts) {
            let spare = self.limit - part.amount;
            let is_full = |usage: &&Usage| usage.amount > spare && !part.covers(**usage);
            let overlapping = |from: i64, to: i64| {
                let first = profile.partition_point(|usage| usage.to <= from);
                profile[first..].iter().take_while(move |usage| usage.from < to)
            };
            let (earliest, latest) = (domains.min(start), domains.max(end));
            let mut shift = |time: Usage, reaches: Atomic, implied: Atomic| {
                domains.because(|_, facts| {
                    self.blame(time, spare, facts);
                    facts.extend([reaches, demand.at_least(part.amount)]);
                });
                domains.impose(implied)
            };
            if let Some(&usage) = overlapping(earliest, part.to).filter(is_full).last() {
                let from = usage.to.min(part.to) - 1;
                shift(Usage { from, ..usage }, end.at_least(from + 1), start.at_least(usage.to))?;
            }
            if let Some(&usage) = overlapping(part.from, latest).find(is_full) {
                let to = usage.from.max(part.from) + 1;
                shift(Usage { to, ..usage }, start.at_most(to - 1), end.at_most(usage.from))?;
            }
        }
        Ok(Status::Active)
    }
}
