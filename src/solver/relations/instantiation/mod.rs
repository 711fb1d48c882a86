//! Looking for a refutation or a model, by adding only the instances that a model breaks.
//!
//! The SAT core proposes which atoms hold. `interpretation` makes that into values, and each sentence
//! that is false of the values gets a lemma. A round without one has a model.

mod classes;
mod congruence;
mod cubes;
mod declaring;
mod extremes;
mod grounding;
mod interpretation;
mod mould;
mod quantifiers;
mod round;
mod sizes;

use super::logic::{Logic, Node, Reader, Statements};
use crate::solver::Run;
use crate::solver::alarm::Lease;
use crate::solver::integers::{Arithmetic, Combination, Effort, Halt, Int};
use crate::solver::part::Part;
use crate::term::Var;
use grounding::Grounding;
use interpretation::Interpretation;
use quantifiers::Pool;
use round::Round;
use rustc_hash::{FxHashMap, FxHashSet};
use sizes::Sizes;

/// Instances go before witnesses, and those before sizes. But neither waits more rounds than this.
const PATIENCE: usize = 4;
/// Filling an interval comes last, unless it is short.
const SHORT_INTERVAL: Int = Int::Small(256);
const PATIENCE_OF_INTERVALS: usize = 64;
/// Most proofs end before an interval is asked about the neighbours of their witnesses.
const ROUNDS_BETWEEN_NEIGHBOURS: usize = 8;

/// How a search goes about it. Where new witnesses call for others without end, the later ones help.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    Plain,
    /// The witnesses for witnesses are old terms, or among so many spare ones.
    Small {
        spares: usize,
    },
    /// All the witnesses are constants that the constraints have, which suits puzzles.
    Constant,
    /// It counts every set, since what holds only of finite ones often follows from their sizes.
    Counted,
    /// Each set has its least and most deeply nested elements, and its least and greatest integers.
    Extreme,
    /// The integers that fill a large set are consecutive ones, so that it need not solve for each.
    Consecutive,
}

pub(super) enum Proposal {
    Refuted,
    /// There is no model as small as the search was for.
    NoSmallModel,
    /// Values that satisfy all the constraints, or if not `is_complete` all but some of counting.
    Model {
        is_complete: bool,
    },
}

pub(super) struct Instantiation {
    grounding: Grounding,
    pub unknowns: Vec<(Var, Node)>,
    manner: Manner,
    sizes: Sizes,
    pool: Option<Pool>,
    model: Option<Interpretation>,
    rounds: usize,
    lease: Lease,
}

impl Instantiation {
    /// It gives nothing if the integers' propagation refutes the part.
    pub fn new(
        run: &Run,
        part: &Part,
        manner: Manner,
        effort: &mut Effort,
    ) -> Result<Option<Self>, Halt> {
        let (mut logic, mut arithmetic) = (Logic::new(), Arithmetic::for_least_models(effort));
        let Statements { whole, unknowns } = Reader::read(run, &mut logic, part)?;
        let integers = part.integers(run);
        let given: FxHashMap<_, _> =
            integers.iter().map(|&it| (it, arithmetic.unknown())).collect();
        let Some(combination) = Combination::new(run, arithmetic, &integers, &given, effort)?
        else {
            return Ok(None);
        };
        let numbers =
            unknowns.iter().filter_map(|(var, node)| Some((*node, given.get(var)?.clone())));
        let mut grounding = Grounding::new(logic, combination, numbers.collect());
        unknowns.iter().for_each(|it| grounding.declare(it.1));
        grounding.establish(whole);
        let pool = match manner {
            Manner::Small { spares } => Some(Pool { terms: None, spares, first_generation: 2 }),
            Manner::Constant => Some(Pool {
                terms: Some(grounding.logic.constants()),
                spares: 0,
                first_generation: 1,
            }),
            _ => None,
        };
        if manner == Manner::Extreme {
            extremes::name(&mut grounding);
        }
        grounding.ageing = 1;
        let sizes = Sizes::new(manner);
        let lease = effort.alarm.lease(0);
        Ok(Some(Instantiation {
            grounding,
            unknowns,
            manner,
            sizes,
            pool,
            model: None,
            rounds: 0,
            lease,
        }))
    }

    pub fn logic(&self) -> &Logic {
        &self.grounding.logic
    }

    /// After a model has been rejected: says whether there is more that the search can attend to.
    pub fn tighten(&mut self) -> bool {
        !std::mem::replace(&mut self.sizes.is_strict, true)
    }

    pub fn next(&mut self, effort: &mut Effort) -> Result<Proposal, Halt> {
        loop {
            let grounding = &mut self.grounding;
            grounding.add_axioms(effort)?;
            grounding.logic.check_depth()?;
            self.lease.resize(grounding.logic.bytes());
            let atoms = grounding.equations.len()
                + grounding.memberships.len()
                + grounding.attributions.len();
            effort.spend(1024 + 128 * grounding.terms.len() as u64 + 16 * atoms as u64)?;
            grounding.has_model = grounding.combination.solve(&[], effort)?;
            if !grounding.has_model {
                let is_bounded = self.pool.as_ref().is_some_and(|it| it.terms.is_some())
                    || self.sizes.cubes.last_chosen.is_some();
                return Ok(if is_bounded { Proposal::NoSmallModel } else { Proposal::Refuted });
            }
            let Some(model) = Interpretation::of(grounding) else { continue };
            if let Some(is_complete) = self.examine(&model, effort)? {
                self.model = Some(model);
                return Ok(Proposal::Model { is_complete });
            }
        }
    }

    /// Adds lemmas. If none was needed but for counting, it says whether none was for that either.
    fn examine(
        &mut self,
        model: &Interpretation,
        effort: &mut Effort,
    ) -> Result<Option<bool>, Halt> {
        self.rounds += 1;
        let before = self.grounding.lemmas;
        let round = &mut Round::new(&mut self.grounding, model, effort);
        self.sizes.cubes.check_batches(round)?;
        round.check_denials()?;
        round.check_memberships()?;
        round.check_selections()?;
        round.check_calls()?;
        round.instantiate(self.pool.as_mut())?;
        round.cover(None)?;
        let is_due = |round: &Round, patience: usize| {
            round.grounding.lemmas == before || self.rounds.is_multiple_of(patience)
        };
        if is_due(round, if self.manner == Manner::Counted { 1 } else { PATIENCE }) {
            round.add_witnesses(self.pool.as_mut())?;
        }
        if self.manner == Manner::Plain && self.rounds.is_multiple_of(ROUNDS_BETWEEN_NEIGHBOURS) {
            round.cover_neighbours()?;
        }
        if round.grounding.lemmas == before {
            round.cover(Some(&SHORT_INTERVAL))?;
        }
        let is_quiet = round.grounding.lemmas == before;
        if is_due(round, PATIENCE) {
            self.sizes.check(round, is_quiet)?;
        }
        if is_due(round, PATIENCE_OF_INTERVALS) {
            round.cover(Some(&Int::Sup))?;
        }
        Ok(is_quiet.then_some(round.grounding.lemmas == before))
    }

    /// Those of the unknowns in the last model.
    pub fn values(&self) -> Vec<Node> {
        self.unknowns.iter().filter_map(|it| Some(self.model.as_ref()?.value(it.1))).collect()
    }

    /// The same with ordinary sets, where the model's have kernels of their own. They may be no model.
    pub fn plain_values(&mut self) -> Vec<Node> {
        let (grounding, Some(model)) = (&mut self.grounding, &mut self.model) else {
            return Vec::new();
        };
        let holders = grounding.memberships.iter().map(|it| it.holder).chain(grounding.domains());
        let plain: FxHashSet<_> = holders.map(|it| model.classes.root(it)).collect();
        let (terms, general) = (
            Vec::from_iter(self.unknowns.iter().map(|it| it.1)),
            std::mem::take(&mut model.values),
        );
        model.evaluate(grounding, &terms, &plain);
        let values = terms.iter().map(|&it| model.value(it)).collect();
        model.values = general;
        values
    }
}
