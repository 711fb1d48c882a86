//! The limits and cancellation, which every long computation checks now and then.

use crate::host::{Host, Moment};
use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Why a computation was stopped. Programs cannot catch the first two, but for a limit of their own.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Stop {
    TimeLimit,
    Cancelled,
    /// The machine turns the rest into errors.
    OutOfMemory,
    /// The store is undecided.
    OutOfEffort,
    /// A variable that is to be labelled has infinitely many values.
    Unbounded,
}

#[derive(Clone)]
pub(crate) struct Alarm {
    pub host: Arc<dyn Host>,
    pub deadline: Option<Moment>,
    /// The earliest of those that the program has set on its own goals.
    pub goal_deadline: Option<Moment>,
    /// The most bytes that searches may hold outside the heap.
    pub memory: Option<usize>,
    /// Any thread may set this. Whoever starts a query clears it.
    pub cancelled: Arc<AtomicBool>,
    /// The sum of all the leases.
    leased: Rc<Cell<usize>>,
}

/// Bytes outside the heap, which count towards the memory limit until this is dropped.
pub(crate) struct Lease {
    bytes: usize,
    total: Rc<Cell<usize>>,
}

impl Lease {
    pub fn resize(&mut self, bytes: usize) {
        self.total.set(self.total.get() - std::mem::replace(&mut self.bytes, bytes) + bytes);
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.resize(0);
    }
}

#[cfg(test)]
impl Default for Alarm {
    fn default() -> Alarm {
        Alarm::new(Arc::new(crate::host::SystemHost))
    }
}

impl Alarm {
    pub fn new(host: Arc<dyn Host>) -> Alarm {
        let (cancelled, leased) = Default::default();
        Alarm { host, deadline: None, goal_deadline: None, memory: None, cancelled, leased }
    }

    pub fn check(&self) -> Result<(), Stop> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Stop::Cancelled)
        } else if self.host.is_interrupted() {
            self.cancelled.store(true, Ordering::Relaxed);
            Err(Stop::Cancelled)
        } else if self.is_past(self.deadline) || self.is_past(self.goal_deadline) {
            Err(Stop::TimeLimit)
        } else {
            Ok(())
        }
    }

    pub fn is_past(&self, deadline: Option<Moment>) -> bool {
        deadline.is_some_and(|deadline| self.host.now() >= deadline)
    }

    pub fn lease(&self, bytes: usize) -> Lease {
        let mut lease = Lease { bytes: 0, total: self.leased.clone() };
        lease.resize(bytes);
        lease
    }

    pub fn leased(&self) -> usize {
        self.leased.get()
    }

    /// `check`, for work that holds about this many bytes beside the leases.
    pub fn afford(&self, bytes: usize) -> Result<(), Stop> {
        if self.memory.is_some_and(|limit| bytes.saturating_add(self.leased()) > limit) {
            return Err(Stop::OutOfMemory);
        }
        self.check()
    }

    /// This alarm, or if it has gone off, one that leaves a moment to tidy up.
    pub fn with_grace(&self) -> Alarm {
        let grace = || Alarm {
            deadline: Some(self.host.after(Duration::from_secs(1))),
            cancelled: Arc::default(),
            ..self.clone()
        };
        self.check().map_or_else(|_| grace(), |()| self.clone())
    }
}
