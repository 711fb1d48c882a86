//! The time limit and cancellation, which every long computation checks now and then.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Why a computation was stopped from outside. Programs cannot catch the first two.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Stop {
    TimeLimit,
    Cancelled,
    /// The machine turns this into a resource error.
    OutOfMemory,
}

#[derive(Clone, Default)]
pub(crate) struct Alarm {
    pub deadline: Option<Instant>,
    /// The most bytes that a search may hold outside the heap.
    pub memory: Option<usize>,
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

    /// `check`, for a search that holds about this many bytes outside the heap.
    pub fn afford(&self, bytes: usize) -> Result<(), Stop> {
        if self.memory.is_some_and(|limit| bytes > limit) {
            return Err(Stop::OutOfMemory);
        }
        self.check()
    }

    /// This alarm, or if it has gone off, one that leaves a moment to tidy up.
    pub fn with_grace(&self) -> Alarm {
        let grace = || Alarm {
            deadline: Some(Instant::now() + Duration::from_secs(1)),
            memory: self.memory,
            ..Alarm::default()
        };
        self.check().map_or_else(|_| grace(), |()| self.clone())
    }
}
