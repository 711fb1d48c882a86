//! The theory of relations and quantifiers. `docs/relations.md` describes it for users, and
//! `docs/architecture.md` has a map of these files.
//!
//! At each step a constraint is evaluated or rewritten as far as its operands allow, and the rest is
//! stored. A decision states a part of the store in `logic`, and `instantiation` looks for a
//! refutation or a model. A model counts only once it has been evaluated.

mod constraint;
mod decision;
mod formulas;
mod goal;
mod ground;
mod instantiation;
mod logic;
mod posting;
mod presentation;
mod results;

use super::component::{Change, Component};
use super::part::Part;
use super::theory::{
    Conclusion, Inquiry, Malformed, Negation, Posted, Signature, Theory, TheoryId,
};
use super::{Goal, Run, Solver, Stop, Verdict};
use crate::term::{Cell, Heap, Sort, Var};
use constraint::RelationConstraint;
use formulas::Signed;
use goal::FormulaGoal;
use rustc_hash::FxHashSet;

pub(crate) use formulas::substitute;

pub(super) struct Relations;

impl Solver {
    /// The goal that stores a formula in normal form as it is, for a decision that is about to follow.
    pub fn assuming(heap: &mut Heap, formula: Cell) -> Result<Goal, Malformed> {
        check(heap, formula).map(|()| FormulaGoal::Assume { formula }.goal(heap))
    }
}

fn check(heap: &Heap, formula: Cell) -> Result<(), Malformed> {
    match formulas::is_too_deep(heap, formula) {
        true => Err(Malformed::Limit("max_formula_depth")),
        false => Ok(()),
    }
}

impl Theory for Relations {
    fn signatures(&self) -> Vec<Signature> {
        constraint::signatures().chain(formulas::signatures()).collect()
    }

    fn admit(&self, run: &mut Run, posted: Posted) -> Result<Verdict, Malformed> {
        match RelationConstraint::read(run.heap, posted) {
            Some(it) if let Some(verdict) = posting::look_up(run, it) => return Ok(verdict),
            Some(_) => {}
            None => check(run.heap, posted.term)?,
        }
        run.push(TheoryId::Relations.constraint(posted));
        Ok(Verdict::Holds)
    }

    fn post(&self, run: &mut Run, posted: Posted) -> Verdict {
        let verdict = match RelationConstraint::read(run.heap, posted) {
            Some(constraint) => {
                posting::post(run, TheoryId::Relations.constraint(posted), constraint)
            }
            None => formulas::post(run, Signed::of(posted.term)),
        };
        verdict.unwrap_or_else(Verdict::Stopped)
    }

    fn resume(&self, run: &mut Run, goal: Cell) -> Result<Verdict, Stop> {
        match FormulaGoal::read(run.heap, goal) {
            FormulaGoal::Affirm { formula } => formulas::post(run, Signed::of(formula)),
            FormulaGoal::Deny { formula } => formulas::post(run, Signed::of(formula).negated()),
            FormulaGoal::Assume { formula } => Ok(formulas::assume(run, Signed::of(formula))),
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
        let is_ours = |&goal: &Goal| TheoryId::Relations.claim(goal).is_some();
        run.solver.store.undecided(run.heap).next().is_some()
            && Component::around(run, Change::Touched(set)).goals.iter().any(is_ours)
    }

    fn look_ahead(&self, run: &mut Run, part: &Part) -> Result<bool, Stop> {
        decision::look_ahead(run, part)
    }

    fn negate(&self, run: &mut Run, posted: Posted) -> Option<Negation> {
        RelationConstraint::read(run.heap, posted).map(|it| posting::negate(run, it))
    }

    fn present(&self, run: &mut Run, goals: &mut Vec<Goal>, implied: &mut Vec<(Sort, Cell)>) {
        presentation::present(run, goals, implied);
    }
}
