//! A bound on the size of an encoding, and on the time between two checks of the alarm.

use crate::solver::{Alarm, Stop};

/// About what a step of encoding leaves behind, in the circuit and in the SAT solver.
const STEP_BYTES: usize = 256;
const MAX_BYTES: usize = 1 << 30;
const STEPS_BETWEEN_CHECKS: usize = 1 << 14;

pub(super) enum Abandoned {
    TooLarge,
    Stopped(Stop),
}

pub(super) type Limited<T> = Result<T, Abandoned>;

pub(super) struct Budget {
    steps: usize,
    alarm: Alarm,
}

impl Budget {
    pub fn new(alarm: Alarm) -> Budget {
        let bytes = alarm.memory.unwrap_or(MAX_BYTES).min(MAX_BYTES);
        Budget { steps: bytes / STEP_BYTES, alarm }
    }

    pub fn spend(&mut self, steps: usize) -> Limited<()> {
        let left = self.steps.checked_sub(steps).ok_or(Abandoned::TooLarge)?;
        if left / STEPS_BETWEEN_CHECKS != self.steps / STEPS_BETWEEN_CHECKS {
            self.alarm.check().map_err(Abandoned::Stopped)?;
        }
        self.steps = left;
        Ok(())
    }
}
