//! A learner's best solution, and all of them one by one.
//!
//! As in `sat::Models`, no clause blocks a solution. The search goes on under a path of assumptions
//! about the labelled variables, whose last open one is reversed.

use super::Learner;
use crate::solver::integers::effort::{Effort, Halt};
use crate::solver::integers::space::Atomic;

impl Learner {
    /// The least value that the variable at a position has in a solution, which `values` then gives.
    pub fn minimise(&mut self, position: usize, effort: &mut Effort) -> Result<Option<i64>, Halt> {
        let cost = self.space.domains.variables().nth(position);
        let (Some(cost), true) = (cost, self.solve(&[], effort)?) else { return Ok(None) };
        // While solutions improve no more than they must, ask for ever more.
        let mut step = 1;
        loop {
            let best = self.value(cost);
            self.require(vec![cost.at_most(best - 1)]);
            if self.is_refuted {
                return Ok(Some(best));
            }
            let ceiling = (best - step).max(self.space.domains.min(cost));
            if self.solve(&[cost.at_most(ceiling)], effort)? {
                step = if self.value(cost) == ceiling { 2 * step } else { 1 };
            } else {
                self.require(vec![cost.at_least(ceiling + 1)]);
                step = 1;
            }
        }
    }

    /// Has the search try these values first.
    pub fn suggest(&mut self, values: impl Iterator<Item = i64>) {
        self.guide = values.collect();
    }
}

pub(crate) struct Solutions {
    learner: Learner,
    /// So many of the first variables are.
    labelled: usize,
    path: Vec<Atomic>,
    /// For each step of the path, whether its opposite is yet to be searched.
    is_open: Vec<bool>,
    has_begun: bool,
}

impl Solutions {
    pub fn new(learner: Learner, labelled: usize) -> Solutions {
        Solutions { learner, labelled, path: Vec::new(), is_open: Vec::new(), has_begun: false }
    }

    /// Values for the labelled variables that they have not had yet.
    pub fn advance(
        &mut self,
        effort: &mut Effort,
    ) -> Result<Option<impl Iterator<Item = i64> + use<'_>>, Halt> {
        Ok(self.find(effort)?.then(|| self.learner.values().take(self.labelled)))
    }

    fn find(&mut self, effort: &mut Effort) -> Result<bool, Halt> {
        if !std::mem::replace(&mut self.has_begun, true) {
            return self.learner.solve(&[], effort);
        }
        self.extend_path();
        while let Some(last) = self.is_open.iter().rposition(|&is_open| is_open) {
            self.path.truncate(last + 1);
            self.is_open.truncate(last + 1);
            (self.path[last], self.is_open[last]) = (!self.path[last], false);
            self.learner.backtrack(last);
            if self.learner.solve(&self.path, effort)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Makes the path lead to the last solution.
    fn extend_path(&mut self) {
        let learner = &mut self.learner;
        learner.backtrack(self.path.len());
        for var in learner.space.domains.variables().take(self.labelled) {
            if learner.space.domains.fixed(var).is_none() {
                let step = var.is(learner.value(var));
                self.path.push(step);
                self.is_open.push(true);
                learner.decide(step);
                let propagated = learner.propagate();
                debug_assert!(propagated.is_ok());
            }
        }
    }
}
