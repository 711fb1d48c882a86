//! Counting work, so that a search that gives up does so at the same point on every machine.

use super::space::Space;
use crate::solver::{Alarm, Stop};

/// The ticks in one unit of the flag `effort`, which is about a microsecond.
const TICKS_PER_UNIT: u64 = 400;
const TICKS_BETWEEN_CHECKS: u64 = 1 << 18;

/// Why a search ended before it had an answer.
#[derive(Clone, Copy)]
pub(crate) enum Halt {
    Spent,
    /// It met a value too large to compute.
    TooLarge,
    Stopped(Stop),
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Halt {
        Halt::Stopped(stop)
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Stop {
        match halt {
            Halt::Spent => Stop::OutOfEffort,
            Halt::TooLarge => Stop::OutOfMemory,
            Halt::Stopped(stop) => stop,
        }
    }
}

pub(crate) struct Effort {
    spent: u64,
    limit: u64,
    next_check: u64,
    pub alarm: Alarm,
}

impl Effort {
    pub fn new(units: u64, alarm: &Alarm) -> Effort {
        let limit = units.saturating_mul(TICKS_PER_UNIT);
        Effort { spent: 0, limit, next_check: TICKS_BETWEEN_CHECKS, alarm: alarm.clone() }
    }

    pub fn unlimited(alarm: &Alarm) -> Effort {
        Effort::new(u64::MAX, alarm)
    }

    pub fn ticks_left(&self) -> u64 {
        self.limit.saturating_sub(self.spent)
    }

    pub fn is_spent(&self) -> bool {
        self.spent > self.limit
    }

    #[inline]
    pub fn spend(&mut self, ticks: u64) -> Result<(), Halt> {
        self.spent += ticks;
        if self.spent > self.next_check {
            self.next_check = self.spent + TICKS_BETWEEN_CHECKS;
            self.alarm.afford(0)?;
        }
        if self.is_spent() { Err(Halt::Spent) } else { Ok(()) }
    }

    /// Pays for a space's work since the last call. A value too large to compute ends the search,
    /// since the failure that it caused proves nothing.
    #[inline]
    pub(super) fn pay_for(&mut self, space: &mut Space) -> Result<(), Halt> {
        if std::mem::take(&mut space.domains.has_overflowed) {
            return Err(Halt::TooLarge);
        }
        self.spend(16 + std::mem::take(&mut space.domains.ticks))
    }

    /// Lets a search use up to this much. Gives nothing if that, or all the effort, was not enough.
    pub fn lend<T>(
        &mut self,
        ticks: u64,
        search: impl FnOnce(&mut Effort) -> Result<T, Halt>,
    ) -> Result<Option<T>, Stop> {
        let whole = self.limit;
        self.limit = whole.min(self.spent.saturating_add(ticks));
        let result = search(self);
        self.limit = whole;
        match result {
            Ok(found) => Ok(Some(found)),
            Err(Halt::Spent) => Ok(None),
            Err(Halt::TooLarge) if whole != u64::MAX => {
                self.spent = self.spent.saturating_add(ticks).min(whole + 1);
                Ok(None)
            }
            Err(halt) => Err(halt.into()),
        }
    }
}
