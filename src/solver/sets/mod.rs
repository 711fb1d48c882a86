//! The theory of set algebra: union, intersection, difference, inclusion, disjointness, known sizes,
//! and their negations.
//!
//! A constraint is first rewritten, as far as its arguments allow, into the paper's four. What
//! remains waits in the store, and is decided by the SAT core. `docs/set-algebra.md` argues that this
//! is exact.

mod decision;
mod domain;
mod encoding;
mod goal;
mod ground;
mod increment;
mod listing;
mod model;
mod negation;
mod operand;
mod posting;
mod presentation;
mod problem;
mod regions;
mod relation;
mod rewriting;
mod size;
mod subsets;

use super::component::Change;
use super::theory::{Malformed, Negation, Posted, Signature, Theory, TheoryId};
use super::witness::NewAtoms;
use super::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Heap, Sort, Var};
use goal::SetGoal;
pub(super) use ground::union;
pub(super) use operand::{AggregateOperand, plain_membership};
pub(super) use relation::{Constraint, Relation};
pub(super) use size::write_out_goal;

pub(super) struct SetAlgebra;

impl Theory for SetAlgebra {
    fn signatures(&self) -> Vec<Signature> {
        relation::signatures()
    }

    fn admit(&self, run: &mut Run, constraint: Posted) -> Result<Verdict, Malformed> {
        run.push(TheoryId::Sets.constraint(constraint));
        Ok(Verdict::Holds)
    }

    fn post(&self, run: &mut Run, constraint: Posted) -> Verdict {
        posting::post(run, constraint)
    }

    fn resume(&self, run: &mut Run, goal: Cell) -> Result<Verdict, Stop> {
        Ok(match SetGoal::read(run.heap, goal) {
            SetGoal::Enumerate { suspension, bound } => listing::enumerate(run, suspension, bound)?,
            SetGoal::Divide { set, candidates, chosen } => {
                listing::divide(run, set, candidates, chosen)?
            }
            SetGoal::Sift { .. } => listing::sift(run, goal),
            SetGoal::Subsets { .. } => subsets::branch(run, goal)?,
            SetGoal::Extend { state, from } => subsets::extend(run, state, from.as_index())?,
            SetGoal::Bind { state } => subsets::bind(run, state),
            SetGoal::WriteOut { suspension } => size::write_out(run, suspension),
            SetGoal::Count { .. } => size::count(run, goal)?,
            SetGoal::Breach { number, term } => {
                negation::find_breach(run, Posted { number: number.as_index(), term })
            }
        })
    }

    fn decide(&self, run: &mut Run, changes: &[Change]) -> Result<bool, Stop> {
        decision::decide(run, changes)
    }

    fn negate(&self, run: &mut Run, constraint: Posted) -> Option<Negation> {
        negation::negate(run, constraint)
    }

    fn step_to_model(
        &self,
        run: &mut Run,
        var: Var,
        atoms: &mut NewAtoms,
    ) -> Result<Option<Goal>, Stop> {
        model::step_to_model(run, var, atoms)
    }

    fn solved_form(&self, heap: &mut Heap, constraint: Posted) -> Option<Goal> {
        let breach =
            SetGoal::Breach { number: Cell::index(constraint.number), term: constraint.term };
        (!Constraint::read(heap, constraint).holds).then(|| breach.goal(heap))
    }

    fn inclusion(&self, heap: &Heap, constraint: Posted) -> Option<[Cell; 2]> {
        let Constraint { relation, holds, .. } = Constraint::read(heap, constraint);
        (relation == Relation::Subset && holds).then(|| heap.args(constraint.term))
    }

    fn key(&self, heap: &mut Heap, constraint: Posted) -> Cell {
        presentation::key(heap, constraint)
    }

    fn present(&self, run: &mut Run, goals: &mut Vec<Goal>, implied: &mut Vec<(Sort, Cell)>) {
        presentation::present(run, goals, implied);
    }
}
