//! The solver's half of `satisfy/1`: putting off the goals that branch, and solving them together.
//!
//! The SAT core is given a *relaxation* of the goals: a formula over their finite variables that
//! every solution satisfies. Each of its models is then handed to the ordinary solver, with the goals
//! themselves. So a weak encoding costs time, never an answer. `docs/search.md` has the argument.

mod budget;
mod cliques;
mod domains;
mod encoding;
mod finite;
mod hall;
mod labelling;
mod postponement;
mod relaxation;

pub(super) use labelling::{confirm, next_model};
pub(super) use postponement::{Speculation, is_at_stake, lazily, note_pending};

pub(super) use relaxation::as_domain;

use super::theory::THEORIES;
use super::{Goal, Run, Stop, Verdict};
use crate::term::atom;
use budget::{Abandoned, Budget};
use relaxation::relax;
use std::cell::RefCell;
use std::rc::Rc;

/// Solves the postponed goals, with the SAT core if there is room for it. The choices that the
/// theories held back come after them.
pub(super) fn force(run: &mut Run) -> Result<Verdict, Stop> {
    let mut goals = postponement::take_postponed(run);
    THEORIES.iter().for_each(|(_, theory)| theory.take_postponed(run, &mut goals));
    run.release();
    let all = run.heap.list(&goals);
    if goals.len() < 2 && goals.iter().all(|&goal| as_domain(run, goal).is_some()) {
        return Ok(run.all(all));
    }
    let relaxation = match relax(run, &goals, Budget::new(run.solver.alarm.clone())) {
        Ok(relaxation) => relaxation,
        Err(Abandoned::TooLarge) => return Ok(run.all(all)),
        Err(Abandoned::Stopped(stop)) => return Err(stop),
    };
    let goals = run.heap.list(&relaxation.goals);
    let Some(labelling) = relaxation.labelling else { return Ok(run.all(goals)) };
    run.solver.store.maps().ongoing = Some(Rc::new(RefCell::new(labelling)));
    let next = Goal::NextModel {
        variables: run.heap.list(&relaxation.variables),
        values: run.heap.structure(atom::LIST, &relaxation.values),
        goals,
        inexact: run.heap.list(&relaxation.inexact),
    };
    run.push(next);
    Ok(Verdict::Holds)
}
