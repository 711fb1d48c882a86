//! The models of a circuit, each once.
//!
//! No clause is added to block a model. The decisions that led to it are kept as a path, and the
//! next search assumes that path with its last open decision reversed. So the millionth model costs
//! what the first did, and learnt clauses stay true throughout.

use super::{Propagator, Sat, Wire};
use crate::solver::{Alarm, Stop};
use batsat::{Lit, SolverInterface};

struct Decision {
    literal: Lit,
    /// Whether its opposite is yet to be searched.
    is_open: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Nothing has been found, and the path loses no generality.
    Fresh,
    /// The path leads to the model.
    Found,
    /// A new clause rules the model out, and the path is to be searched again.
    Refuted,
}

pub(crate) struct Models<P> {
    sat: Sat,
    propagator: P,
    path: Vec<Decision>,
    phase: Phase,
}

impl<P: Propagator> Models<P> {
    /// There must be a model in which the wires `without_loss` hold, if there is any.
    pub fn new(mut sat: Sat, propagator: P, without_loss: &[Wire]) -> Self {
        let open = |&wire| Decision { literal: sat.literal(wire), is_open: true };
        let path = without_loss.iter().map(open).collect();
        Models { sat, propagator, path, phase: Phase::Fresh }
    }

    /// The search at the next model.
    pub fn advance(&mut self, alarm: &Alarm) -> Result<Option<&Sat>, Stop> {
        if self.phase == Phase::Found && !self.turn_back() {
            return Ok(None);
        }
        loop {
            alarm.afford(0)?;
            let assumptions: Vec<_> = self.path.iter().map(|decision| decision.literal).collect();
            if self.sat.search(&assumptions, &mut self.propagator, alarm)? {
                break;
            }
            // The decisions after the last that the refutation needed make no difference.
            let solver = &self.sat.solver;
            while self.path.pop_if(|it| !solver.unsat_core_contains_var(it.literal.var())).is_some()
            {
            }
            if self.phase == Phase::Fresh || !self.turn_back() {
                return Ok(None);
            }
        }
        let decisions = self.sat.decisions.iter();
        self.path.extend(decisions.map(|&literal| Decision { literal, is_open: true }));
        self.phase = Phase::Found;
        Ok(Some(&self.sat))
    }

    /// Reverses the last open decision, if there is one.
    fn turn_back(&mut self) -> bool {
        while self.path.pop_if(|decision| !decision.is_open).is_some() {}
        let Some(last) = self.path.last_mut() else { return false };
        *last = Decision { literal: !last.literal, is_open: false };
        true
    }

    pub fn is_last(&self) -> bool {
        !self.path.iter().any(|decision| decision.is_open)
    }

    /// Adds a clause that the present model breaks.
    pub fn refute(&mut self, clause: &[Wire]) {
        self.sat.clause(clause);
        // Nothing has been given out from under the open decisions at the path's end, unless the
        // search has turned back after them.
        while self.path.pop_if(|decision| decision.is_open).is_some() {}
        self.phase = Phase::Refuted;
    }
}
