//! A propagation engine: integer variables, their propagators, and a trail. It knows nothing of terms.

mod atomic;
mod bits;
mod domains;
mod log;
mod narrowing;
mod scheduling;
mod wide;

pub(super) use atomic::{Atomic, AtomicTest};
pub(super) use domains::{IntDomains, IntVar, NARROW, TrailMark};
pub(super) use log::{Cause, ClauseId, Event, EventId, Log};
pub(super) use narrowing::{Pruned, Wipeout};
pub(super) use scheduling::{PropagatorId, Trigger};

use super::propagators::{IntPropagator, Status};
use super::values::{Int, Interval};
use domains::Undo;
use scheduling::Activation;

/// Propagation stalls after this many runs, and as many more for each propagator.
const RUNS: usize = 4096;
const RUNS_EACH: usize = 32;

#[derive(Default)]
pub(super) struct Space {
    pub domains: IntDomains,
    propagators: Vec<IntPropagator>,
    /// About what the propagators hold outside themselves.
    held_bytes: usize,
}

impl Space {
    /// Adds a propagator, which first runs at the next `propagate`.
    pub fn post(&mut self, propagator: IntPropagator) -> PropagatorId {
        let id = self.domains.new_propagator(propagator.is_costly());
        propagator.subscribe(id, &mut self.domains);
        self.held_bytes += propagator.bytes();
        self.propagators.push(propagator);
        id
    }

    pub fn next_propagator(&self) -> PropagatorId {
        PropagatorId::at(self.propagators.len())
    }

    pub fn propagator(&self, id: PropagatorId) -> &IntPropagator {
        &self.propagators[id.index()]
    }

    /// The propagators that the domains may not yet satisfy.
    pub fn open_propagators(&self) -> impl Iterator<Item = PropagatorId> {
        let ids = (0..self.propagators.len()).map(PropagatorId::at);
        ids.filter(|&id| self.domains.successor(id) == Some(id) && self.is_open(id))
    }

    /// Whether the domains may not yet satisfy a propagator, or the one that has replaced it.
    pub fn is_open(&self, id: PropagatorId) -> bool {
        self.domains.successor(id).is_some_and(|id| !self.propagator(id).is_settled(&self.domains))
    }

    /// Runs the propagators until none prunes, or until that is taking too long.
    pub fn propagate(&mut self) -> Pruned {
        let result = self.run_queue();
        self.domains.end_propagation();
        result
    }

    #[inline(always)]
    fn run_queue(&mut self) -> Pruned {
        let mut runs_left = RUNS + RUNS_EACH * self.propagators.len();
        loop {
            self.domains.separate()?;
            let Some(id) = self.domains.next_due() else { return Ok(()) };
            runs_left = runs_left.wrapping_sub(1);
            if runs_left == 0 {
                self.domains.stall();
            }
            let before = self.domains.alerts;
            self.domains.cause = Cause::Propagator(id);
            let status = self.propagators[id.index()].propagate(&mut self.domains);
            self.domains.activations[id.index()] = Activation::Idle;
            match status? {
                Status::Active if self.domains.alerts != before => self.domains.schedule(id),
                Status::Active | Status::Stable => {}
                Status::Entailed => self.domains.retire(id),
                Status::Simplifiable => {
                    let simpler = self.propagators[id.index()].simplified(&self.domains);
                    let simpler = self.post(simpler);
                    self.domains.replace(id, simpler);
                }
            }
        }
    }

    /// Whether one propagator holds for these values of the variables, which are in their domains.
    pub fn accepts(&mut self, id: PropagatorId, values: &[Int]) -> bool {
        let mark = self.domains.mark();
        let mut variables = self.propagator(id).variables().into_iter();
        let is_accepted = variables
            .try_for_each(|var| {
                self.domains.confine(var, &Interval::point(values[var.index()].clone()))
            })
            .and_then(|()| self.propagators[id.index()].propagate(&mut self.domains))
            .is_ok();
        self.roll_back(mark);
        is_accepted
    }

    /// Undoes all since a mark, and forgets what was due.
    pub fn roll_back(&mut self, mark: TrailMark) {
        self.domains.end_propagation();
        while let Some(undo) = self.domains.undo_above(mark) {
            if let Undo::Propagator = undo {
                self.held_bytes -= self.propagators.pop().map_or(0, |it| it.bytes());
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.domains.bytes() + size_of_val(&self.propagators[..]) + self.held_bytes
    }
}
