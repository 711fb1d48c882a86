//! Which propagators wait for which changes, and which are due.

use super::domains::Undo;
use super::{IntDomains, IntVar, Pruned};
use std::collections::VecDeque;

/// Propagation stalls after this many ticks on long numbers, and as many more for each propagator.
const MOST_TOIL: u64 = 1 << 19;
const MOST_TOIL_EACH: u64 = 1 << 11;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub(crate) struct PropagatorId(u32);

impl PropagatorId {
    pub fn at(index: usize) -> PropagatorId {
        PropagatorId(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A change that a propagator waits for.
#[derive(Clone, Copy)]
pub(crate) enum Trigger {
    Fixed,
    Min,
    Max,
    Bounds,
    Any,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Activation {
    Idle,
    /// In a queue, or running.
    Due,
    Entailed,
    Replaced(PropagatorId),
}

/// Once a narrow variable has a value, `other` loses that plus `offset`. This is the commonest
/// pruning by far, so it goes through no queue.
#[derive(Clone, Copy)]
pub(super) struct Separation {
    other: IntVar,
    offset: i64,
}

#[derive(Default)]
pub(super) struct Watches {
    lists: [Vec<PropagatorId>; 5],
    pub separations: Vec<Separation>,
}

impl Watches {
    pub fn by(&mut self, trigger: Trigger) -> &mut Vec<PropagatorId> {
        &mut self.lists[trigger as usize]
    }
}

#[derive(Default)]
pub(super) struct Queues {
    /// Variables whose separations are due.
    fixed: Vec<IntVar>,
    /// The cheap propagators, which go first, and the costly ones.
    due: [VecDeque<PropagatorId>; 2],
    is_costly: Vec<bool>,
    /// While it is, only fixing a variable wakes anything. So ground constraints are still checked.
    is_stalled: bool,
    /// Once it has been, fixing a variable wakes even those that wait for its other bound.
    has_stalled: bool,
    is_stall_new: bool,
    /// The ticks that this propagation has spent on numbers longer than a word.
    toil: u64,
}

impl Queues {
    #[inline(always)]
    fn wake(&mut self, activations: &mut [Activation], waiting: &[PropagatorId]) {
        for &id in waiting {
            let activation = &mut activations[id.index()];
            if let Activation::Idle = activation {
                *activation = Activation::Due;
                self.due[usize::from(self.is_costly[id.index()])].push_back(id);
            }
        }
    }
}

impl IntDomains {
    pub(super) fn new_propagator(&mut self, is_costly: bool) -> PropagatorId {
        let id = PropagatorId::at(self.activations.len());
        self.activations.push(Activation::Idle);
        self.queues.is_costly.push(is_costly);
        self.trail.push(Undo::Propagator);
        self.schedule(id);
        id
    }

    pub(super) fn forget_propagator(&mut self) {
        self.activations.pop();
        self.queues.is_costly.pop();
    }

    #[inline]
    pub fn watch(&mut self, var: IntVar, trigger: Trigger, id: PropagatorId) {
        if self.fixed(var).is_none() {
            self.watches[var.index()].by(trigger).push(id);
            self.trail.push(Undo::Watch(var, trigger));
        }
    }

    /// From now on, keeps the narrow `other` from being the narrow `var` plus an offset.
    pub fn keep_apart(&mut self, var: IntVar, other: IntVar, offset: i64) {
        self.watches[var.index()].separations.push(Separation { other, offset });
        self.trail.push(Undo::Separation(var));
    }

    /// The number of constraints that wait on a variable.
    pub fn degree(&self, var: IntVar) -> usize {
        let Watches { lists, separations } = &self.watches[var.index()];
        let is_live = |id: &&PropagatorId| self.activations[id.index()] == Activation::Idle;
        let apart = separations.iter().filter(|it| self.fixed(it.other).is_none());
        lists.iter().flatten().filter(is_live).count() + apart.count()
    }

    #[inline]
    pub(super) fn schedule(&mut self, id: PropagatorId) {
        self.queues.wake(&mut self.activations, &[id]);
    }

    #[inline(always)]
    pub(super) fn alert(&mut self, var: IntVar, has_risen: bool, has_fallen: bool, is_fixed: bool) {
        let IntDomains { queues, activations, watches, .. } = self;
        if queues.is_stalled && !is_fixed {
            return;
        }
        self.alerts = self.alerts.wrapping_add(1);
        let Watches { lists: [fixed, min, max, bounds, any], separations } = &watches[var.index()];
        if is_fixed {
            queues.fixed.extend((!separations.is_empty()).then_some(var));
            queues.wake(activations, fixed);
        }
        if has_risen || is_fixed && queues.has_stalled {
            queues.wake(activations, min);
        }
        if has_fallen || is_fixed && queues.has_stalled {
            queues.wake(activations, max);
        }
        queues.wake(activations, bounds);
        queues.wake(activations, any);
    }

    #[inline(always)]
    pub(super) fn alert_hole(&mut self, var: IntVar) {
        if !self.queues.is_stalled {
            self.alerts = self.alerts.wrapping_add(1);
            let waiting = &self.watches[var.index()].lists[Trigger::Any as usize];
            self.queues.wake(&mut self.activations, waiting);
        }
    }

    /// Applies the separations that are due.
    #[inline(always)]
    pub(super) fn separate(&mut self) -> Pruned {
        while let Some(var) = self.queues.fixed.pop() {
            let value = self.min(var);
            self.because(|_, reasons| reasons.push(var.is(value)));
            let separations = std::mem::take(&mut self.watches[var.index()].separations);
            self.ticks += separations.len() as u64;
            let result =
                separations.iter().try_for_each(|it| self.remove(it.other, value + it.offset));
            self.watches[var.index()].separations = separations;
            result?;
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn next_due(&mut self) -> Option<PropagatorId> {
        loop {
            let [cheap, costly] = &mut self.queues.due;
            let id = cheap.pop_front().or_else(|| costly.pop_front())?;
            if let Activation::Due = self.activations[id.index()] {
                self.ticks += 8;
                return Some(id);
            }
        }
    }

    #[inline]
    pub(super) fn end_propagation(&mut self) {
        self.queues.fixed.clear();
        (self.queues.is_stalled, self.queues.toil) = (false, 0);
        for queue in &mut self.queues.due {
            while let Some(id) = queue.pop_back() {
                if let activation @ Activation::Due = &mut self.activations[id.index()] {
                    *activation = Activation::Idle;
                }
            }
        }
    }

    pub(super) fn stall(&mut self) {
        (self.queues.is_stalled, self.queues.is_stall_new) = (true, true);
        self.note_unseen_bounds();
    }

    /// Counts work on numbers of up to this length. Bounds that grow without end make each run dearer,
    /// so the number of runs does not limit that.
    pub fn toil(&mut self, steps: u64, bits: usize) {
        let ticks = steps * (1 + bits as u64 / 512);
        self.ticks += ticks;
        if bits > 64 {
            self.queues.toil += ticks;
            if self.queues.toil > MOST_TOIL + MOST_TOIL_EACH * self.activations.len() as u64 {
                self.stall();
            }
        }
    }

    /// From now on, the bounds may be such that some propagator has not seen them.
    pub(super) fn note_unseen_bounds(&mut self) {
        self.queues.has_stalled = true;
    }

    /// Whether propagation has been cut short since the last call.
    pub fn take_stall(&mut self) -> bool {
        std::mem::take(&mut self.queues.is_stall_new)
    }

    /// Stops a propagator, and any that has replaced it.
    #[inline]
    pub fn retire(&mut self, id: PropagatorId) {
        if let Some(id) = self.successor(id) {
            self.activations[id.index()] = Activation::Entailed;
            self.trail.push(Undo::Retirement(id));
        }
    }

    pub(super) fn replace(&mut self, id: PropagatorId, by: PropagatorId) {
        self.activations[id.index()] = Activation::Replaced(by);
        self.trail.push(Undo::Retirement(id));
    }

    /// The propagator that does this one's work now, unless there is none left to do.
    #[inline]
    pub(super) fn successor(&self, mut id: PropagatorId) -> Option<PropagatorId> {
        loop {
            match self.activations[id.index()] {
                Activation::Replaced(next) => id = next,
                Activation::Entailed => return None,
                Activation::Idle | Activation::Due => return Some(id),
            }
        }
    }
}
