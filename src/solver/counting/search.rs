//! Deciding one part of the store.
//!
//! Every solution of the part is a model of its encoding. A model is a solution if its totals are
//! exact, its memberships form no cycle, and it makes no commitment. One that makes some is tried: they
//! are posted, and what is left, with fewer free variables, is decided in the same way.

use super::census::Refinement;
use super::encoding::GroupEncoding;
use super::formulation::Formulation;
use super::model;
use super::seats;
use super::system::{Commitment, System};
use super::tactic::Tactic;
use crate::solver::integers::{Combination, Effort, Halt};
use crate::solver::nested::Ending;
use crate::solver::part::{Mentions, Part};
use crate::solver::sat::{Wire, minimise};
use crate::solver::{Rigour, Run, Stop};
use crate::term::{Cell, Record};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::ControlFlow;

/// Trials within trials go no deeper, since each takes native stack.
const MAX_DEPTH: usize = 64;
/// What a choice of the core counts for, and what setting up a decision does.
const CHOICE_TICKS: u64 = 1 << 10;
const SETUP_TICKS: u64 = 1 << 13;
/// About ten milliseconds.
const FIRST_TURN: u64 = 1 << 22;
/// After so many refinements the regions in use are doubled, so that cuts cannot go on for ever.
const REFINEMENTS_PER_WIDENING: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    Verdict,
    /// The same, but without the integers' domains and constraints, and without sums.
    WithoutNetwork,
    /// A ground instance of this term.
    Values(Cell),
}

/// There is a solution.
pub(super) struct Solvable {
    pub values: Option<Record>,
}

pub(super) fn solve(
    run: &mut Run,
    part: &Part,
    aim: Aim,
    effort: &mut Effort,
) -> Result<Option<Solvable>, Halt> {
    let observer = run.solver.observer.take();
    let outcome = deepen(run, part, aim, 0, effort);
    run.solver.observer = observer;
    outcome
}

/// The tactics take turns, with more effort in each round. And a sum is exact only over named elements,
/// so it gets ever more spare names.
fn deepen(
    run: &mut Run,
    part: &Part,
    aim: Aim,
    depth: usize,
    effort: &mut Effort,
) -> Result<Option<Solvable>, Halt> {
    let mut turn = Turn { aim, depth, number: 0, spares: 0 };
    loop {
        effort.spend(SETUP_TICKS)?;
        match run.tentatively(|run| turn.take(run, part, effort))? {
            Some(Attempt::Solved(outcome)) => return Ok(Some(outcome)),
            Some(Attempt::Refuted) => return Ok(None),
            Some(Attempt::TooFewSpares) => turn.spares += 1 + turn.spares / 3,
            None => turn.number += 1,
        }
    }
}

enum Attempt {
    Solved(Solvable),
    Refuted,
    TooFewSpares,
}

#[derive(Clone, Copy)]
struct Turn {
    aim: Aim,
    /// How many trials it is within.
    depth: usize,
    number: usize,
    spares: usize,
}

impl Turn {
    /// It gives nothing if its share of the effort was not enough.
    fn take(
        self,
        run: &mut Run,
        part: &Part,
        effort: &mut Effort,
    ) -> Result<Option<Attempt>, Halt> {
        let has_network = self.aim != Aim::WithoutNetwork;
        let variables = if has_network { part.integers(run) } else { Vec::new() };
        let whole = run.heap.list(&part.variables.iter().map(|var| var.cell()).collect::<Vec<_>>());
        let mut formulation =
            Formulation::of(run, part, has_network.then_some(self.spares), effort)?;
        let system = &std::mem::take(&mut formulation.system);
        let mut groups = system.groups();
        let tactics = Tactic::all_for(system, &groups);
        let (round, tactic) = (self.number / tactics.len(), tactics[self.number % tactics.len()]);
        let share = if tactics.len() == 1 { u64::MAX } else { FIRST_TURN << (2 * round).min(40) };
        Ok(effort.lend(share, |effort| {
            if tactic == Tactic::Seated {
                groups.iter_mut().try_for_each(|group| seats::plan(group, effort))?;
            }
            let groups =
                groups.iter().map(|group| formulation.encode(system, group, tactic, effort));
            let groups = groups.collect::<Result<Vec<_>, _>>()?;
            let Formulation { run, mut arithmetic, commitments, integers, equalities, .. } =
                formulation;
            let is_general =
                arithmetic.all(&commitments.iter().map(|it| !it.wire).collect::<Vec<_>>());
            let Some(combination) =
                Combination::new(run, arithmetic, &variables, &integers, effort)?
            else {
                return Ok(Attempt::Refuted);
            };
            let (turn, bindings) = (self, equalities.bindings);
            CountSearch {
                run,
                whole,
                turn,
                system,
                groups,
                combination,
                commitments,
                bindings,
                is_general,
            }
            .run(effort)
        })?)
    }
}

struct CountSearch<'s, 'r> {
    run: &'s mut Run<'r>,
    /// A list of the part's variables.
    whole: Cell,
    turn: Turn,
    system: &'s System,
    groups: Vec<GroupEncoding<'s>>,
    combination: Combination,
    commitments: Vec<Commitment>,
    bindings: Vec<([Cell; 2], Wire)>,
    /// That there is no commitment.
    is_general: Wire,
}

impl CountSearch<'_, '_> {
    fn run(mut self, effort: &mut Effort) -> Result<Attempt, Halt> {
        let unnamed: Vec<_> =
            self.groups.iter().flat_map(|it| it.is_unnamed.iter().copied()).collect();
        let mut refinement = Refinement::Regions;
        for round in 1_usize.. {
            let exact = self
                .groups
                .iter()
                .map(|it| it.census.is_exact)
                .chain(unnamed.iter().map(|&it| !it));
            let exact: Vec<_> = exact.filter(|&wire| wire != Wire::TRUE).collect();
            if refinement == Refinement::Regions
                && let Some(outcome) = self.exact_model(&exact, effort)?
            {
                return Ok(Attempt::Solved(outcome));
            }
            if exact.is_empty() || !self.combination.solve(&[], effort)? {
                break;
            }
            let arithmetic = self.combination.arithmetic();
            let needs_spares = unnamed.iter().any(|&wire| arithmetic.is_true(wire));
            let points: Vec<_> = self.groups.iter().map(|it| it.census.point(arithmetic)).collect();
            refinement = Refinement::Nothing;
            for (group, point) in self.groups.iter_mut().zip(points) {
                refinement = refinement.max(group.census.refine(point, arithmetic, effort)?);
            }
            if refinement == Refinement::Nothing || round.is_multiple_of(REFINEMENTS_PER_WIDENING) {
                if needs_spares {
                    return Ok(Attempt::TooFewSpares);
                }
                for group in &mut self.groups {
                    refinement = refinement.max(group.census.widen(arithmetic, effort)?);
                }
            }
        }
        Ok(Attempt::Refuted)
    }

    fn exact_model(
        &mut self,
        exact: &[Wire],
        effort: &mut Effort,
    ) -> Result<Option<Solvable>, Halt> {
        let stages = [Some(self.is_general), (self.is_general != Wire::TRUE).then_some(Wire::TRUE)];
        for stage in stages.into_iter().flatten() {
            while self.combination.solve(&[exact, &[stage]].concat(), effort)? {
                match self.examine(effort)? {
                    Ok(outcome) => return Ok(Some(outcome)),
                    Err(lemmas) => {
                        lemmas.iter().for_each(|it| self.combination.arithmetic().clause(it))
                    }
                }
            }
        }
        Ok(None)
    }

    /// A solution that the model leads to, or else clauses that rule the model out.
    fn examine(&mut self, effort: &mut Effort) -> Result<Result<Solvable, Vec<Vec<Wire>>>, Halt> {
        let lemmas = self.transitivity();
        if !lemmas.is_empty() {
            return Ok(Err(lemmas));
        }
        let arithmetic = self.combination.arithmetic();
        let is_true = |it: &&Commitment| arithmetic.is_true(it.wire);
        let edges: Vec<_> =
            self.groups.iter().flat_map(|it| &it.edges).filter(is_true).copied().collect();
        let made: Vec<_> = self.commitments.iter().filter(is_true).copied().collect();
        let against = |facts: Vec<Commitment>| Err(vec![facts.iter().map(|it| !it.wire).collect()]);
        if self.has_cycle(&edges, effort)? {
            return Ok(against(minimise(&edges, usize::MAX, |it| self.has_cycle(it, effort))?));
        }
        if made.is_empty() {
            let values = match self.turn.aim {
                Aim::Values(term) => Some(model::values(
                    self.run,
                    term,
                    self.system,
                    &self.groups,
                    &mut self.combination,
                )?),
                _ => None,
            };
            return Ok(Ok(Solvable { values }));
        }
        if let Some(outcome) = self.try_out(&made, effort)? {
            return Ok(Ok(outcome));
        }
        // With fewer commitments the search would meet this model again, so only the core is asked.
        let mut fail = |facts: &[Commitment]| self.core_refutes(facts, effort);
        Ok(against(if fail(&made)? { minimise(&made, usize::MAX, fail)? } else { made }))
    }

    /// Two terms that a free variable is equal to are equal.
    fn transitivity(&mut self) -> Vec<Vec<Wire>> {
        let arithmetic = self.combination.arithmetic();
        let mut partners = FxHashMap::<Cell, Vec<(Cell, Wire)>>::default();
        let mut wires = FxHashMap::default();
        for &([a, b], wire) in &self.bindings {
            wires.extend([([a, b], wire), ([b, a], wire)]);
            if arithmetic.is_true(wire) {
                partners.entry(a).or_default().push((b, wire));
                partners.entry(b).or_default().push((a, wire));
            }
        }
        let mut lemmas = Vec::new();
        for partners in partners.values() {
            for (position, &(a, first)) in partners.iter().enumerate() {
                for &(b, second) in &partners[..position] {
                    let is_ground = a.known_ground() && b.known_ground();
                    let differ = is_ground && self.run.heap.compare_canonical(a, b).is_ne();
                    let equal = wires.get(&[a, b]).copied().or(differ.then_some(Wire::FALSE));
                    let broken = equal.filter(|&equal| !arithmetic.is_true(equal));
                    lemmas.extend(broken.map(|equal| vec![!first, !second, equal]));
                }
            }
        }
        lemmas
    }

    fn has_cycle(&mut self, edges: &[Commitment], effort: &mut Effort) -> Result<bool, Halt> {
        Ok(!edges.is_empty() && self.core_refutes(edges, effort)?)
    }

    fn core_refutes(&mut self, facts: &[Commitment], effort: &mut Effort) -> Result<bool, Halt> {
        effort.spend(CHOICE_TICKS * facts.len() as u64)?;
        let goal = self.run.conjunction(facts.iter().map(|it| it.goal));
        Ok(self.run.refutes(goal, Rigour::WithoutTheories)?)
    }

    fn try_out(
        &mut self,
        made: &[Commitment],
        effort: &mut Effort,
    ) -> Result<Option<Solvable>, Halt> {
        let (whole, aim, depth) = (self.whole, self.turn.aim, self.turn.depth + 1);
        if depth > MAX_DEPTH {
            return Err(Halt::Stopped(Stop::OutOfMemory));
        }
        self.run.tentatively(|run| {
            run.mode.rigour = Rigour::Undeciding;
            let (goal, mut outcome) = (run.conjunction(made.iter().map(|it| it.goal)), Ok(None));
            let choices = usize::try_from(effort.ticks_left() / CHOICE_TICKS).unwrap_or(usize::MAX);
            let ending = run.search(goal, choices, |run| {
                let part = Mentions::of(run).part(run, whole, &mut FxHashSet::default());
                outcome = deepen(run, &part, aim, depth, effort);
                if matches!(outcome, Ok(None)) {
                    ControlFlow::Continue(())
                } else {
                    ControlFlow::Break(())
                }
            })?;
            if ending == Ending::GaveUp { Err(Halt::Spent) } else { outcome }
        })
    }
}
