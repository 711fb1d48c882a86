//! The time limit and cancellation, which every long computation checks now and then.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why a computation was stopped from outside. Programs cannot catch this.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Stop {
    TimeLimit,
    Cancelled,
}

#[derive(Clone, Default)]
pub(crate) struct Alarm {
    pub deadline: Option<Instant>,
    /// Any thread may set this. Whoever starts a query clears it.
    pub cancelled: Arc<AtomicBool>,
}

impl Alarm {
    pub fn check(&self) -> Result<(), Stop> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::TimeLimit)
        } else {
            Ok(())
        }
    }

    /// This alarm, or if it has gone off, one that leaves a moment to tidy up.
    pub fn with_grace(&self) -> Alarm {
        let grace = || Alarm {
            deadline: Some(Instant::now() + Duration::from_secs(1)),
            ..Alarm::default()
        };
        self.check().map_or_else(|_| grace(), |()| self.clone())
    }
}
