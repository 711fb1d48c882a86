//! The theory of counting: sizes, intervals, the least, greatest and sum of a set, and the algebra of
//! bags. `docs/counting.md` describes it for users, and argues that its decision is exact.
//!
//! At each step a constraint is evaluated or rewritten as far as its operands allow, and the rest is
//! stored. A decision reads a part of the store as a `System`, and solves that in linear arithmetic.
//! The set algebra finds the components that a step has changed, and calls `step` on those with a known size.

mod blocks;
mod bounds;
mod census;
mod constraint;
mod decision;
mod encoding;
mod equality;
mod formulation;
mod goal;
mod model;
mod occupants;
mod posting;
mod presentation;
mod reading;
mod regions;
mod relaxation;
mod rewriting;
mod row;
mod search;
mod seats;
mod spans;
mod system;
mod tactic;
mod writing_out;

pub(super) use bounds::{make_finite, plan_narrowing};
pub(super) use constraint::{Count, CountConstraint, Parameter};
pub(super) use decision::{has_bag_size, is_known_size, may_hold_briefly, step};

use super::part::Part;
use super::theory::{
    Conclusion, Inquiry, Malformed, Negation, Posted, Signature, Theory, TheoryId,
};
use super::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Sort, Var};
use goal::CountGoal;
use rustc_hash::FxHashSet;

pub(super) struct Counting;

impl Theory for Counting {
    fn signatures(&self) -> Vec<Signature> {
        constraint::signatures()
    }

    fn admit(&self, run: &mut Run, constraint: Posted) -> Result<Verdict, Malformed> {
        posting::check(run.heap, constraint)?;
        run.push(TheoryId::Counting.constraint(constraint));
        Ok(Verdict::Holds)
    }

    fn post(&self, run: &mut Run, constraint: Posted) -> Verdict {
        posting::post(run, constraint).unwrap_or_else(Verdict::Stopped)
    }

    fn resume(&self, run: &mut Run, goal: Cell) -> Result<Verdict, Stop> {
        match CountGoal::read(run.heap, goal) {
            CountGoal::Expand { suspension } => writing_out::expand(run, suspension),
            CountGoal::Close { aggregate } => writing_out::close(run, aggregate),
            CountGoal::Narrow { aggregate } => bounds::narrow_sizes(run, aggregate),
        }
    }

    fn conclude(
        &self,
        run: &mut Run,
        inquiry: Inquiry,
        taken: &mut FxHashSet<Var>,
    ) -> Result<Conclusion, Stop> {
        decision::conclude(run, inquiry, taken)
    }

    fn may_object(&self, run: &mut Run, set: Var) -> bool {
        decision::may_object(run, set)
    }

    fn look_ahead(&self, run: &mut Run, part: &Part) -> Result<bool, Stop> {
        may_hold_briefly(run, part)
    }

    fn negate(&self, run: &mut Run, constraint: Posted) -> Option<Negation> {
        posting::negate(run, constraint)
    }

    fn present(&self, run: &mut Run, goals: &mut Vec<Goal>, implied: &mut Vec<(Sort, Cell)>) {
        presentation::present(run, goals, implied);
    }
}
