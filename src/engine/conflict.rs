//! Why a query fails: dropping its goals one at a time, for as long as the rest still fail.
//!
//! Only a trial that runs to its end with no answer counts as failing. Trials print nothing, and one
//! that comes to any other side effect, or takes too long, is stopped and decides nothing.

use super::explain::{conjuncts, write_goal};
use super::query::Prepared;
use super::{Engine, Error, Query, Step};
use crate::builtins::natives::Guard;
use crate::catalogue::Effect;
use crate::host::Moment;
use crate::machine::{Ended, Module};
use crate::solver::Satisfiability;
use crate::term::Cell;
use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

/// The time that a trial may take, beyond twice what the query took.
const PATIENCE: Duration = Duration::from_millis(500);
/// The time for all of them, in those allowances.
const ALLOWANCES: u32 = 10;
const REASONS: usize = 4;

/// Goals of a query that fail together, from [`Answers::conflict`](crate::Answers::conflict).
#[derive(Clone, Debug)]
pub struct Conflict {
    goals: Vec<String>,
    is_minimal: bool,
    reasons: Vec<Step>,
}

impl Conflict {
    /// The goals, in the query's order and variable names.
    pub fn goals(&self) -> &[String] {
        &self.goals
    }

    /// Whether it is certain that they do not fail without any one of them. It is not if finding out
    /// would repeat a side effect or take too long.
    pub fn is_minimal(&self) -> bool {
        self.is_minimal
    }

    /// The last few steps at which the solver failed them. There are none if they fail without it.
    pub fn reasons(&self) -> &[Step] {
        &self.reasons
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TrialResult {
    Fails,
    /// It has an answer, or throws.
    DoesNotFail,
    Unknown,
}

struct ConflictSearch<'a> {
    engine: &'a mut Engine,
    query: &'a Query,
    /// The greatest that the query had.
    effect: Effect,
    allowance: Duration,
    end: Moment,
}

/// The query is over, and took `elapsed` to fail.
pub(super) fn find(
    engine: &mut Engine,
    query: &Query,
    effect: Effect,
    elapsed: Duration,
) -> Result<Conflict, Error> {
    let allowance = PATIENCE + 2 * elapsed;
    let end = engine.machine.host().after(ALLOWANCES * allowance);
    let sink = std::mem::replace(&mut engine.world.reporter.sink, Box::new(|_| {}));
    let conflict = ConflictSearch { engine, query, effect, allowance, end }.run();
    engine.world.reporter.sink = sink;
    conflict
}

impl ConflictSearch<'_> {
    fn run(&mut self) -> Result<Conflict, Error> {
        let texts = self.texts()?;
        let mut kept: Vec<_> = (0..texts.len()).collect();
        if self.effect > Effect::Prints {
            // One at a time, two goals with effects would each keep the other from being dropped.
            let mut harmless = Vec::new();
            for &goal in &kept {
                harmless
                    .extend((self.trial(&[goal], None)? != TrialResult::Unknown).then_some(goal));
            }
            if self.trial(&harmless, None)? == TrialResult::Fails {
                kept = harmless;
            }
        }
        // A goal can make another fail, as in `X = 1, var(X)`, or succeed; so one pass is not enough.
        let is_minimal = loop {
            let (before, mut is_certain) = (kept.len(), true);
            for position in (0..before).rev() {
                let fewer = [&kept[..position], &kept[position + 1..]].concat();
                match self.trial(&fewer, None)? {
                    TrialResult::Fails => kept = fewer,
                    TrialResult::DoesNotFail => {}
                    TrialResult::Unknown => is_certain = false,
                }
            }
            if kept.len() == before {
                break is_certain;
            }
        };
        let reasons = Rc::default();
        self.end = self.engine.machine.host().after(self.allowance);
        let is_known = self.trial(&kept, Some(Rc::clone(&reasons)))? == TrialResult::Fails;
        Ok(Conflict {
            goals: kept.iter().map(|&goal| texts[goal].clone()).collect(),
            is_minimal,
            reasons: if is_known { reasons.take() } else { Vec::new() },
        })
    }

    fn texts(&mut self) -> Result<Vec<String>, Error> {
        let prepared = self.engine.prepare(self.query)?;
        let (heap, world) = (&mut self.engine.machine.heap, &self.engine.world);
        let syntax = &world.syntax.in_dialect(heap, world.loader.dialect);
        let mut names = prepared.variables.names(heap);
        for var in heap.variables(prepared.goal) {
            names.entry(var).or_insert("_".into());
        }
        let goals = conjuncts(heap, syntax.dialect, prepared.goal).into_iter();
        Ok(goals.map(|goal| write_goal(heap, syntax, goal, names.clone())).collect())
    }

    /// Runs the goals at these positions, and keeps the last steps that fail if asked to.
    fn trial(
        &mut self,
        positions: &[usize],
        reasons: Option<Rc<RefCell<Vec<Step>>>>,
    ) -> Result<TrialResult, Error> {
        if positions.is_empty() {
            return Ok(TrialResult::DoesNotFail);
        }
        if self.engine.machine.host().now() > self.end {
            return Ok(TrialResult::Unknown);
        }
        self.engine.end();
        let prepared = self.engine.prepare(self.query)?;
        let all =
            conjuncts(&self.engine.machine.heap, self.engine.world.loader.dialect, prepared.goal);
        let mut goals: Vec<_> = positions.iter().filter_map(|&at| all.get(at).copied()).collect();
        // The user's predicates may no longer mean what they did when the query began.
        if self.effect == Effect::Program && !goals.iter().all(|&goal| self.is_fixed(goal)) {
            return Ok(TrialResult::Unknown);
        }
        let engine = &mut *self.engine;
        if let Some(reasons) = reasons {
            goals = engine.observe(&prepared.variables, goals, move |step| {
                keep_if_failing(&mut reasons.borrow_mut(), step);
            });
        }
        let goal = engine.conjunction(&Prepared { after: Vec::new(), ..prepared }, &goals);
        let (limit, allowed) =
            (engine.machine.solver.alarm.deadline, engine.machine.host().after(self.allowance));
        engine.machine.solver.alarm.deadline = Some(limit.map_or(allowed, |it| it.min(allowed)));
        engine.world.set_guard(Some(Guard::Forbid));
        engine.machine.open_query(goal);
        let verdict = match engine.machine.next_verdict(&mut engine.world) {
            Ok(Satisfiability::Unsatisfiable) => TrialResult::Fails,
            Ok(Satisfiability::Satisfiable) | Err(Ended::Uncaught(_)) => TrialResult::DoesNotFail,
            Ok(Satisfiability::Undecided) | Err(Ended::Halted(_) | Ended::Stopped(_)) => {
                TrialResult::Unknown
            }
        };
        // What a cleanup goal of a mere trial throws is of no interest.
        _ = engine.end_with(Ok(()));
        engine.machine.solver.alarm.deadline = limit;
        engine.machine.solver.alarm.check().map_err(|stop| engine.error(Ended::Stopped(stop)))?;
        Ok(verdict)
    }

    /// Whether the goal is one of the system's or the library's, and calls no other.
    fn is_fixed(&self, goal: Cell) -> bool {
        let (heap, program) = (&self.engine.machine.heap, &self.engine.machine.program);
        let id = heap.functor(goal).and_then(|functor| program.resolve(Module::USER, functor));
        id.is_some_and(|id| program.is_library(program[id].module) && program[id].meta().is_empty())
    }
}

fn keep_if_failing(reasons: &mut Vec<Step>, step: Step) {
    if step.fails() && !reasons.contains(&step) {
        reasons.push(step);
        reasons.drain(..reasons.len().saturating_sub(REASONS));
    }
}
