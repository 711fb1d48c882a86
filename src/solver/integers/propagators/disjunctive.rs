//! Edge finding for `serialized/2`, beside the constraints on each pair of tasks.

use super::{Filter, Propagated, Status};
use crate::solver::integers::space::{Atomic, IntDomains, IntVar, Pruned, Trigger};

/// No two tasks overlap. Each is a narrow start and a positive duration, whose sum is narrow too.
pub(crate) struct Disjunctive {
    /// In order of release, as last sorted: with time running forwards, and backwards.
    windows: Box<[Vec<Window>; 2]>,
}

#[derive(Clone, Copy)]
struct Window {
    start: IntVar,
    duration: i64,
    release: i64,
    deadline: i64,
    /// The earliest end of the tasks from this one on that are due by the deadline in hand.
    completion: i64,
}

impl Window {
    fn starts_from(self, time: i64, is_backwards: bool) -> Atomic {
        if is_backwards {
            self.start.at_most(-time - self.duration)
        } else {
            self.start.at_least(time)
        }
    }

    fn ends_by(self, time: i64, is_backwards: bool) -> Atomic {
        self.starts_from(-time, !is_backwards)
    }
}

impl Disjunctive {
    pub fn new(tasks: impl Iterator<Item = (IntVar, i64)>) -> Disjunctive {
        let window =
            |(start, duration)| Window { start, duration, release: 0, deadline: 0, completion: 0 };
        let windows: Vec<_> = tasks.map(window).collect();
        Disjunctive { windows: Box::new([windows.clone(), windows]) }
    }
}

impl Filter for Disjunctive {
    const IS_COSTLY: bool = true;
    const TRIGGER: Trigger = Trigger::Bounds;

    fn each_variable(&self, visit: impl FnMut(IntVar)) {
        self.windows[0].iter().map(|window| window.start).for_each(visit);
    }

    fn propagate(&mut self, domains: &mut IntDomains) -> Propagated {
        for (windows, is_backwards) in self.windows.iter_mut().zip([false, true]) {
            for window in windows.iter_mut() {
                let (from, to) =
                    (domains.min(window.start), domains.max(window.start) + window.duration);
                (window.release, window.deadline) =
                    if is_backwards { (-to, -from) } else { (from, to) };
            }
            windows.sort_unstable_by_key(|window| window.release);
            domains.ticks += 2 * windows.len().pow(2) as u64;
            for position in 0..windows.len() {
                let deadline = windows[position].deadline;
                find_edges(windows, deadline, is_backwards, domains)?;
            }
        }
        Ok(Status::Active)
    }
}

/// Nuijten's sweep: a task that cannot fit in with some that are due by a deadline follows them all.
fn find_edges(
    windows: &mut [Window],
    deadline: i64,
    is_backwards: bool,
    domains: &mut IntDomains,
) -> Pruned {
    let (mut work, mut completion) = (0, i64::MIN);
    for window in windows.iter_mut().rev() {
        if window.deadline <= deadline {
            work += window.duration;
            completion = completion.max(window.release + work);
        }
        window.completion = completion;
    }
    // The tasks from `first` on start no earlier than it, or than `last` from there on.
    let blame = |first: usize, last: usize, end: i64, facts: &mut Vec<Atomic>| {
        for (position, it) in
            windows.iter().enumerate().skip(first).filter(|it| it.1.deadline <= deadline)
        {
            let release = windows[if position >= last { last } else { first }].release;
            facts.extend([it.starts_from(release, is_backwards), it.ends_by(end, is_backwards)]);
        }
    };
    let critical = |first: usize| {
        first + windows[first..].partition_point(|it| it.completion == windows[first].completion)
            - 1
    };
    if completion > deadline {
        domains.because(|_, facts| blame(critical(0), critical(0), completion - 1, facts));
        return domains.fail();
    }
    // The latest end of the tasks from some earlier one on, and that one.
    let mut earlier = (i64::MIN, 0);
    for (position, window) in windows.iter().enumerate() {
        let own = (window.release + work, position);
        if window.deadline <= deadline {
            (earlier, work) = (earlier.max(own), work - window.duration);
            continue;
        }
        let (end, first) = if earlier.0 + window.duration > deadline { earlier } else { own };
        let implied = windows[first].completion;
        if end + window.duration > deadline && implied > window.release {
            let implied = window.starts_from(implied, is_backwards);
            if domains.truth(implied) != Some(true) {
                domains.because(|_, facts| {
                    blame(first, critical(first), end + window.duration - 1, facts);
                    facts.push(window.starts_from(windows[first].release, is_backwards));
                });
                domains.impose(implied)?;
            }
        }
    }
    Ok(())
}
