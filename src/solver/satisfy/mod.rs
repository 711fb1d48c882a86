//! The solver's half of `satisfy/1`: putting off the goals that branch, and solving them together.
//!
//! A SAT solver is given a *relaxation* of the goals: a formula over their finite variables that
//! every solution satisfies. Each of its models is then handed to the ordinary solver, with the goals
//! themselves. So a weak encoding costs time, never an answer. `docs/search.md` has the argument.

mod budget;
mod circuit;
mod clauses;
mod cliques;
mod domains;
mod encoding;
mod hall;
mod models;
mod postponement;
mod problem;

pub(super) use postponement::Speculation;

use super::search::Ending;
use super::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, atom};
use budget::{Abandoned, Budget};
use domains::Value;
use models::Models;
use std::cell::RefCell;
use std::ops::ControlFlow;
use std::rc::Rc;

/// The choices spent on finding out whether part of a rejected model is to blame.
const EFFORT: usize = 256;
/// Once this many variables are to blame, those not yet cleared are blamed too.
const MAX_CULPRITS: usize = 16;

/// What a version of the store knows of `satisfy/1`.
#[derive(Clone, Default)]
pub(super) enum Stage {
    #[default]
    Idle,
    Postponing {
        /// A list that is not empty, newest first.
        goals: Cell,
        /// Whether every variable of every constraint in the store is being watched.
        watches_all: bool,
    },
    /// Backtracking does not undo the search: it moves on to the next model.
    Searching(Rc<RefCell<Models>>),
}

impl Run<'_> {
    /// Solves the postponed goals, with a SAT solver if there is room for one.
    pub(super) fn force(&mut self) -> Result<Verdict, Stop> {
        let goals = self.take_postponed();
        let all = self.heap.list(&goals);
        if goals.len() < 2 && goals.iter().all(|&goal| self.as_domain(goal).is_some()) {
            return Ok(self.all(all));
        }
        let budget = Budget::new(self.solver.alarm.clone());
        let problem = match self.relax(&goals, budget) {
            Ok(problem) => problem,
            Err(Abandoned::TooLarge) => return Ok(self.all(all)),
            Err(Abandoned::Stopped(stop)) => return Err(stop),
        };
        let goals = self.heap.list(&problem.goals);
        let Some(models) = problem.models else { return Ok(self.all(goals)) };
        self.solver.store.maps().stage = Stage::Searching(Rc::new(RefCell::new(models)));
        let next = Goal::NextModel {
            variables: self.heap.list(&problem.variables),
            values: self.heap.structure(atom::LIST, &problem.values),
            goals,
            inexact: self.heap.list(&problem.inexact),
        };
        self.push(next);
        Ok(Verdict::Holds)
    }

    fn models(&self) -> Option<Rc<RefCell<Models>>> {
        match self.solver.store.stage() {
            Stage::Searching(models) => Some(models.clone()),
            _ => None,
        }
    }

    pub(super) fn next_model(&mut self, state: Cell) -> Result<Verdict, Stop> {
        let [variables, values, goals, inexact] = self.heap.args(state);
        let Some(models) = self.models() else { return Ok(Verdict::Fails) };
        let mut models = models.borrow_mut();
        let variables: Vec<_> = self.heap.items(variables).collect();
        if let Some(rejected) = models.unconfirmed() {
            let terms = self.terms_of(rejected, values);
            if let Some(culprits) = self.culprits(&variables, &terms, inexact)? {
                models.forbid(&culprits);
            }
        }
        let Some(model) = models.advance(&self.solver.alarm)? else { return Ok(Verdict::Fails) };
        let terms = self.terms_of(model, values);
        let bind = Goal::Equal { left: self.heap.arg(state, 0), right: self.heap.list(&terms) };
        let this = self.conjunction([bind, Goal::All { goals }, Goal::Confirm {}]).write(self.heap);
        if models.is_last() {
            self.push_written(this);
            return Ok(Verdict::Holds);
        }
        Ok(Verdict::Either(this, state))
    }

    /// The ordinary solver has found a solution under the current model.
    pub(super) fn confirm(&mut self) -> Verdict {
        if let Some(models) = self.models() {
            models.borrow_mut().confirm();
        }
        self.solver.store.maps().stage = Stage::Idle;
        Verdict::Holds
    }

    fn terms_of(&self, model: &[Value], values: Cell) -> Vec<Cell> {
        model.iter().map(|value| self.heap.arg(values, value.index())).collect()
    }

    /// The positions of a few variables whose values alone make the store and the goals fail.
    fn culprits(
        &mut self,
        variables: &[Cell],
        values: &[Cell],
        goals: Cell,
    ) -> Result<Option<Vec<usize>>, Stop> {
        let mut fails = |culprits: &[usize], suspects: usize| {
            self.solver.alarm.check()?;
            self.tentatively(|run| {
                let [left, right] = [variables, values].map(|terms| {
                    let blamed = culprits.iter().map(|&position| terms[position]);
                    let terms: Vec<_> = blamed.chain(terms[..suspects].iter().copied()).collect();
                    run.heap.list(&terms)
                });
                let both = run.conjunction([Goal::Equal { left, right }, Goal::All { goals }]);
                Ok(run.search(both, EFFORT, |_| ControlFlow::Break(()))? == Ending::Exhausted)
            })
        };
        // The culprits and the first `suspects` variables are always known to fail together.
        let (mut culprits, mut suspects) = (Vec::new(), variables.len());
        if !fails(&culprits, suspects)? {
            return Ok(None);
        }
        while suspects > 0 && culprits.len() < MAX_CULPRITS {
            if fails(&culprits, 0)? {
                return Ok(Some(culprits));
            }
            let mut too_few = 0;
            while too_few + 1 < suspects {
                let middle = too_few.midpoint(suspects);
                *(if fails(&culprits, middle)? { &mut suspects } else { &mut too_few }) = middle;
            }
            suspects -= 1;
            culprits.push(suspects);
        }
        culprits.extend(0..suspects);
        Ok(Some(culprits))
    }
}
