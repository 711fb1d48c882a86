//! The limits that a program sets on its own goals. `lib/std_time.clp` brackets each goal with these.

use super::{Fault, Machine, Outcome, Thrown};
use crate::host::Moment;
use crate::term::Cell;
use std::time::Duration;

/// The calls between setting a limit and lifting it that are not the goal's own.
const OVERHEAD: u64 = 2;

pub(super) struct GoalLimit {
    /// The number of choice points when the goal began.
    height: usize,
    /// It goes off only once.
    deadline: Option<Moment>,
    /// The count of inferences that must not be passed.
    last_inference: u64,
}

impl Machine {
    /// `'$limit_time'(Seconds)`, for a positive float.
    pub(super) fn limit_time(&mut self) -> Outcome {
        let seconds = self.heap.as_float(self.arg(0)).unwrap_or_default();
        let time = Duration::try_from_secs_f64(seconds).ok();
        let deadline = time.map(|time| self.host().after(time));
        self.limits.push(GoalLimit {
            height: self.choices.len(),
            deadline,
            last_inference: u64::MAX,
        });
        self.set_alarm();
        Ok(true)
    }

    /// `'$limit_inferences'(Count, Height)` gives the height, which it takes when the goal is redone.
    pub(super) fn limit_inferences(&mut self) -> Outcome {
        let [count, given] = self.args();
        self.expect_natural(count)?;
        let count = self.expect_integer(count)?.cast_unsigned();
        let height = given.as_int().map_or(self.choices.len(), |height| height as usize);
        let last_inference = self.inferences().saturating_add(count).saturating_add(OVERHEAD);
        self.limits.push(GoalLimit { height, deadline: None, last_inference });
        self.check_inferences()?;
        self.unify(given, Cell::index(height))
    }

    /// `'$lift_limit'(Done)` also says whether the goal has left no alternative.
    pub(super) fn lift_limit(&mut self) -> Outcome {
        let height = self.limits.pop().map_or(0, |limit| limit.height);
        self.set_alarm();
        // The one at that height is the bracket's own.
        let is_done = self.has_no_alternative_above(height);
        self.unify(self.arg(0), Cell::boolean(is_done))
    }

    /// Drops the limits of the goals that an exception has left.
    pub(super) fn lift_limits_above(&mut self, height: usize) {
        while self.limits.pop_if(|limit| limit.height > height).is_some() {}
        self.set_alarm();
    }

    pub(super) fn has_limit_above(&self, height: usize) -> bool {
        self.limits.last().is_some_and(|limit| limit.height >= height)
    }

    fn set_alarm(&mut self) {
        self.solver.alarm.goal_deadline = self.limits.iter().filter_map(|it| it.deadline).min();
    }

    /// Whether the alarm has gone off for a goal's limit, and not for that of the whole query.
    pub(super) fn take_expired_limit(&mut self) -> bool {
        let (alarm, goal_deadline) = (&self.solver.alarm, self.solver.alarm.goal_deadline);
        if alarm.is_past(alarm.deadline) || !alarm.is_past(goal_deadline) {
            return false;
        }
        if let Some(limit) = self.limits.iter_mut().find(|limit| limit.deadline == goal_deadline) {
            limit.deadline = None;
        }
        self.set_alarm();
        self.solver.end_trial();
        true
    }

    /// Also sees to it that the next check comes no later than a limit is reached.
    pub(super) fn check_inferences(&mut self) -> Result<(), Thrown> {
        let nearest = self.limits.iter().min_by_key(|limit| limit.last_inference);
        let Some(&GoalLimit { height, last_inference, .. }) = nearest else { return Ok(()) };
        let Some(left) = last_inference.checked_sub(self.inferences()) else {
            self.solver.end_trial();
            return Err(Fault::Exceeded(height).into());
        };
        self.refuel(self.fuel.min(left.try_into().unwrap_or(i64::MAX)));
        Ok(())
    }
}
