//! Giving the finite variables the values of each model in turn.
//!
//! The state is `NextModel { variables, values, goals, inexact }`, with the fields of a
//! `Relaxation`. Backtracking does not undo the search: it moves on to the next model.

use super::domains::ValueId;
use super::finite::Candidate;
use super::hall::Matching;
use crate::solver::nested::Ending;
use crate::solver::sat::{Models, minimise};
use crate::solver::{Goal, Run, Stop, Verdict};
use crate::term::Cell;
use std::cell::RefCell;
use std::ops::ControlFlow;

/// The choices spent on finding out whether part of a rejected model is to blame.
const EFFORT: usize = 256;
/// Once this many variables are to blame, those not yet cleared are blamed too.
const MAX_CULPRITS: usize = 16;

pub(super) struct Labelling {
    models: Models<Vec<Matching>>,
    domains: Vec<Vec<Candidate>>,
    /// The last model, until the ordinary solver has found a solution under it.
    unconfirmed: Option<Vec<Candidate>>,
}

impl Labelling {
    pub fn new(models: Models<Vec<Matching>>, domains: Vec<Vec<Candidate>>) -> Labelling {
        Labelling { models, domains, unconfirmed: None }
    }
}

pub(in crate::solver) fn next_model(run: &mut Run, state: Cell) -> Result<Verdict, Stop> {
    let [variables, values, goals, inexact] = run.heap.args(state);
    let Some(labelling) = run.solver.store.ongoing::<RefCell<Labelling>>() else {
        return Ok(Verdict::Fails);
    };
    let Labelling { models, domains, unconfirmed } = &mut *labelling.borrow_mut();
    let term = |run: &Run, value: ValueId| run.heap.arg(values, value.index());
    if let Some(rejected) = unconfirmed.take() {
        let bindings = run.heap.items(variables).zip(rejected);
        let bindings: Vec<_> = bindings.map(|(var, it)| (var, term(run, it.0), it.1)).collect();
        let mut fail = |bindings: &[(Cell, Cell, _)]| {
            refutes(run, bindings.iter().map(|it| (it.0, it.1)).unzip(), inexact)
        };
        if fail(&bindings)? {
            let culprits = minimise(&bindings, MAX_CULPRITS, fail)?;
            models.refute(&culprits.iter().map(|culprit| !culprit.2).collect::<Vec<_>>());
        }
    }
    let Some(sat) = models.advance(&run.solver.alarm)? else { return Ok(Verdict::Fails) };
    let taken = domains.iter().filter_map(|domain| domain.iter().find(|it| sat.is_true(it.1)));
    let model = unconfirmed.insert(taken.copied().collect());
    let terms: Vec<_> = model.iter().map(|candidate| term(run, candidate.0)).collect();
    let bind = Goal::Equal { left: variables, right: run.heap.list(&terms) };
    let this = run.conjunction([bind, Goal::All { goals }, Goal::Confirm {}]).write(run.heap);
    if models.is_last() {
        run.push_written(this);
        return Ok(Verdict::Holds);
    }
    Ok(Verdict::Either(this, state))
}

/// Follows the goals that check a model. The theories must have their say first.
pub(in crate::solver) fn confirm(run: &mut Run) -> Result<Verdict, Stop> {
    if !run.settle()? {
        return Ok(Verdict::Fails);
    }
    if let Some(labelling) = run.solver.store.ongoing::<RefCell<Labelling>>() {
        labelling.borrow_mut().unconfirmed = None;
    }
    run.solver.store.maps().ongoing = None;
    Ok(Verdict::Holds)
}

/// Whether giving these variables these values plainly makes the store and the goals fail.
fn refutes(run: &mut Run, sides: (Vec<Cell>, Vec<Cell>), goals: Cell) -> Result<bool, Stop> {
    run.solver.alarm.check()?;
    run.tentatively(|run| {
        let [left, right] = [sides.0, sides.1].map(|terms| run.heap.list(&terms));
        let both = run.conjunction([Goal::Equal { left, right }, Goal::All { goals }]);
        Ok(run.search(both, EFFORT, |_| ControlFlow::Break(()))? == Ending::Exhausted)
    })
}
