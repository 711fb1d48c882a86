//! The three verdicts: the searches take turns, and a model is evaluated before it is believed.

use super::constraint::RelationConstraint;
use super::formulas::{Signed, free_variables, in_empty_store, truth};
use super::goal::RelationRule;
use super::instantiation::{Instantiation, Manner, Proposal};
use super::logic::Node;
use crate::solver::integers::{Effort, Halt};
use crate::solver::nested::Ending;
use crate::solver::part::{Mentions, Part};
use crate::solver::theory::{Conclusion, GLANCE, Inquiry, TheoryId};
use crate::solver::witness::NewAtoms;
use crate::solver::{Goal, Run, Stop, counting};
use crate::term::{Cell, Record, Var};
use rustc_hash::FxHashSet;
use std::ops::ControlFlow;

/// About a millisecond. Each round of turns has four times as much as the last.
const FIRST_TURN: u64 = 1 << 19;
/// While no term is more remote, a search is only long, and the other manners would do no better.
const ENDLESS: u32 = 3;

/// The values of the variables that were asked for, as a list.
struct Checked(Record);

pub(super) fn look_ahead(run: &mut Run, part: &Part) -> Result<bool, Stop> {
    let effort = &mut Effort::new(run.solver.effort / GLANCE, &run.solver.alarm);
    Ok(!matches!(decide(run, part, Cell::NIL, effort)?, Some(None)))
}

pub(super) fn conclude(
    run: &mut Run,
    inquiry: Inquiry,
    taken: &mut FxHashSet<Var>,
) -> Result<Conclusion, Stop> {
    let undecided = run.solver.store.undecided(run.heap).map(|it| it.goal(run.heap));
    let seeds: Vec<_> =
        undecided.filter_map(|it| Some((it, TheoryId::Relations.claim(it)?.term))).collect();
    if seeds.is_empty() {
        return Ok(Conclusion::Solvable(None));
    }
    let wanted: FxHashSet<_> = match inquiry {
        Inquiry::Model(term) => run.heap.variables(term).into_iter().collect(),
        _ => FxHashSet::default(),
    };
    let (mentions, mut models, mut is_undecided) = (Mentions::of(run), Vec::new(), false);
    let mut effort = Effort::new(run.solver.effort, &run.solver.alarm);
    for (goal, term) in seeds {
        let part = mentions.part(run, term, taken);
        if part.variables.is_empty() {
            continue;
        }
        let asked = part.variables.iter().filter(|it| wanted.contains(it));
        let left = run.heap.list(&asked.map(|it| it.cell()).collect::<Vec<_>>());
        match decide(run, &part, left, &mut effort)? {
            Some(Some(Checked(values))) => {
                run.note(RelationRule::Model, goal);
                models.extend(
                    (left != Cell::NIL)
                        .then(|| Goal::Equal { left, right: run.heap.load(&values) }),
                );
            }
            Some(None) => {
                run.note(RelationRule::NoModel, goal);
                return Ok(Conclusion::Unsolvable);
            }
            None => is_undecided = true,
        }
    }
    if is_undecided {
        return Err(Stop::OutOfEffort);
    }
    Ok(Conclusion::Solvable((!models.is_empty()).then(|| run.conjunction(models))))
}

/// It gives nothing if the effort or the memory is not enough.
fn decide(
    run: &mut Run,
    part: &Part,
    asked: Cell,
    effort: &mut Effort,
) -> Result<Option<Option<Checked>>, Stop> {
    let observer = run.solver.observer.take();
    let verdict = Decider { run, part, asked, seems_endless: false }.take_turns(effort);
    run.solver.observer = observer;
    match verdict {
        Err(Stop::OutOfMemory) => Ok(None),
        verdict => verdict,
    }
}

struct Decider<'d, 'r> {
    run: &'d mut Run<'r>,
    part: &'d Part,
    /// A list of variables.
    asked: Cell,
    seems_endless: bool,
}

enum TurnEnd {
    Decided(Option<Checked>),
    NoSmallModel,
    /// Its model is none, and it has no lemma that says why.
    Stuck,
}

impl Decider<'_, '_> {
    fn take_turns(&mut self, effort: &mut Effort) -> Result<Option<Option<Checked>>, Stop> {
        let mut manners = vec![
            Manner::Plain,
            Manner::Consecutive,
            Manner::Small { spares: 1 },
            Manner::Constant,
            Manner::Counted,
            Manner::Extreme,
        ];
        let mut share = FIRST_TURN;
        while !effort.is_spent() && !manners.is_empty() {
            let mut lasting = Vec::new();
            for mut manner in manners {
                let is_waiting = manner != Manner::Plain
                    && (!matches!(manner, Manner::Constant | Manner::Consecutive)
                        || share == FIRST_TURN)
                    && !self.seems_endless
                    && share < 64 * FIRST_TURN;
                let ticks = if matches!(manner, Manner::Plain | Manner::Small { .. }) {
                    share
                } else {
                    share / 2
                };
                let turn = |effort: &mut Effort| self.deepen(&mut manner, effort);
                match if is_waiting { None } else { effort.lend(ticks, turn)? } {
                    Some(TurnEnd::Decided(verdict)) => return Ok(Some(verdict)),
                    Some(_) => self.seems_endless |= manner == Manner::Plain,
                    None => lasting.push(manner),
                }
            }
            // Counting knows nothing of the relations, but refutes more of the rest.
            let is_due = share == FIRST_TURN && self.counts();
            if is_due && !counting::may_hold_briefly(self.run, self.part)? {
                return Ok(Some(None));
            }
            (manners, share) = (lasting, share.saturating_mul(4));
        }
        Ok(None)
    }

    fn deepen(&mut self, manner: &mut Manner, effort: &mut Effort) -> Result<TurnEnd, Halt> {
        loop {
            match (self.search(*manner, effort)?, &mut *manner) {
                (TurnEnd::NoSmallModel, Manner::Small { spares }) => *spares += 1 + *spares / 4,
                (ending, _) => return Ok(ending),
            }
        }
    }

    fn counts(&self) -> bool {
        let is_count = |&goal: &Goal| {
            TheoryId::Counting.claim(goal).is_some() || counting::is_known_size(self.run.heap, goal)
        };
        self.part.goals.iter().any(is_count)
    }

    fn search(&mut self, manner: Manner, effort: &mut Effort) -> Result<TurnEnd, Halt> {
        let Some(mut search) = Instantiation::new(self.run, self.part, manner, effort)? else {
            return Ok(TurnEnd::Decided(None));
        };
        for attempt in 1_usize.. {
            let proposal = search.next(effort);
            self.seems_endless |= search.logic().greatest_remoteness() >= ENDLESS;
            let is_complete = match proposal? {
                Proposal::Refuted => return Ok(TurnEnd::Decided(None)),
                Proposal::NoSmallModel => return Ok(TurnEnd::NoSmallModel),
                Proposal::Model { is_complete } => is_complete,
            };
            let is_worth_trying = is_complete || attempt.is_power_of_two() && self.counts();
            if !is_worth_trying {
                continue;
            }
            let plain = (self.asked != Cell::NIL).then(|| search.plain_values());
            for values in plain.into_iter().chain([search.values()]) {
                effort.spend(1024 * self.part.goals.len() as u64)?;
                if let Some(checked) = self.check(&search, &values, is_complete)? {
                    return Ok(TurnEnd::Decided(Some(checked)));
                }
            }
            if is_complete && !search.tighten() {
                break;
            }
        }
        Ok(TurnEnd::Stuck)
    }

    /// Gives the variables the values, and posts every constraint again. Of a model that is not complete
    /// only the relations and the formulas get theirs, and the other theories must find the rest.
    fn check(
        &mut self,
        search: &Instantiation,
        values: &[Node],
        is_complete: bool,
    ) -> Result<Option<Checked>, Stop> {
        let (run, asked) = (&mut *self.run, self.asked);
        let (mut goals, mut formulas, mut own) = (Vec::new(), Vec::new(), FxHashSet::default());
        for &goal in &self.part.goals {
            let posted = TheoryId::Relations.claim(goal);
            own.extend(posted.iter().flat_map(|it| free_variables(run.heap, it.term)));
            match posted.filter(|&it| RelationConstraint::read(run.heap, it).is_none()) {
                Some(posted) => formulas.push(Signed::of(posted.term)),
                None => goals.push(goal),
            }
        }
        let given =
            search.unknowns.iter().zip(values).filter(|it| is_complete || own.contains(&it.0.0));
        let (variables, values): (Vec<_>, Vec<_>) =
            given.map(|(it, &value)| (it.0.cell(), value)).unzip();
        let effort = run.solver.effort;
        let verdict = run.tentatively(|run| {
            let integers = Vec::from_iter(self.part.integers(run).into_iter().map(Var::cell));
            let integers = run.heap.list(&integers);
            let arithmetic = run.goals_on(integers).into_iter();
            goals.extend(arithmetic.filter(|&it| TheoryId::Integers.claim(it).is_some()));
            let mentioned = self.part.goals.iter().map(|it| it.write(run.heap)).collect();
            let atoms = &mut NewAtoms::avoiding(run.heap, mentioned);
            let Some(values) = search.logic().export(run.heap, &values, atoms) else {
                return Ok(None);
            };
            let [left, right] = [variables, values].map(|it| run.heap.list(&it));
            run.solver.effort /= if is_complete { 1 } else { GLANCE };
            in_empty_store(run, |run| {
                evaluated(run, Goal::Equal { left, right }, &formulas, goals, asked)
            })
        });
        run.solver.effort = effort;
        match verdict {
            Err(Stop::OutOfEffort) => Ok(None),
            verdict => verdict,
        }
    }
}

fn evaluated(
    run: &mut Run,
    bindings: Goal,
    formulas: &[Signed],
    mut goals: Vec<Goal>,
    asked: Cell,
) -> Result<Option<Checked>, Stop> {
    if !run.attempt(bindings)? {
        return Ok(None);
    }
    for &formula in formulas {
        if truth(run, formula)? != Some(true) {
            return Ok(None);
        }
    }
    goals.push(match asked {
        Cell::NIL => Goal::Satisfiable { to_the_end: Cell::int(0) },
        term => Goal::Witness { term },
    });
    let all = run.conjunction(goals);
    let choices = usize::try_from(run.solver.effort / 256).unwrap_or(usize::MAX);
    let ending = run.search(all, choices, |_| ControlFlow::Break(()))?;
    Ok((ending == Ending::Accepted).then(|| Checked(run.heap.record(asked))))
}
