//! Linear facts about the propagators that are not linear.
//!
//! Each lemma rules out at least the model in hand, so over finite domains they come to an end.

use super::encoding::SpaceEncoding;
use crate::solver::integers::propagators::{Application, IntPropagator};
use crate::solver::integers::space::{IntVar, Space};
use crate::solver::integers::values::{Int, IntOp, Interval};
use crate::solver::sat::Wire;
use rustc_hash::FxHashMap;

impl SpaceEncoding {
    /// One function has one value on the same arguments, and a remainder is less than its divisor.
    pub(super) fn relate_applications(&mut self, space: &Space) {
        let mut results = FxHashMap::default();
        for id in self.inexact.clone() {
            let &IntPropagator::Application(Application { op, x, y, result }) =
                space.propagator(id)
            else {
                continue;
            };
            let mut arguments = [x, y].map(|var| space.domains.value(var).ok_or(var));
            if matches!(op, IntOp::Times | IntOp::And | IntOp::Or | IntOp::Xor) {
                arguments.sort();
            }
            if let Some(other) = results.insert((op, arguments), result) {
                self.define(&[], result, &self.term(other));
            }
            if matches!(op, IntOp::Mod | IntOp::Rem) {
                let is_positive = self.is_within(y, &Interval::at_least(1));
                let reaches = self.arithmetic.at_most(&self.term(y), &self.term(result));
                self.arithmetic.clause(&[!is_positive, !reaches]);
            }
        }
    }

    pub(super) fn rule_out(&mut self, propagator: &IntPropagator, values: &[Int]) {
        let mut variables = propagator.variables();
        match propagator {
            IntPropagator::Distinct(_) => {
                variables.sort_by_key(|var| &values[var.index()]);
                for pair in
                    variables.windows(2).filter(|it| values[it[0].index()] == values[it[1].index()])
                {
                    let is_equal = self.arithmetic.equal(&self.term(pair[0]), &self.term(pair[1]));
                    self.arithmetic.clause(&[!is_equal]);
                }
            }
            IntPropagator::Application(application) => {
                let arguments = [application.x, application.y].map(|var| &values[var.index()]);
                self.arithmetic.correct(&self.call(application), arguments);
            }
            _ => {
                let others = variables.into_iter().map(|var| !self.has(var, &values[var.index()]));
                let others: Vec<_> = others.collect();
                self.arithmetic.clause(&others);
            }
        }
    }

    fn has(&mut self, var: IntVar, value: &Int) -> Wire {
        self.is_within(var, &Interval::point(value.clone()))
    }
}
