//! The theory of integers: CLP(FD) without bounds. `docs/integers.md` describes it for users, and
//! `docs/architecture.md` has a map of these files.
//!
//! At each step the constraints only propagate, in a `Space` that `network` ties to the store. They
//! are decided when the engine asks, by `decision`.

mod arrivals;
mod combination;
mod compaction;
mod decision;
mod effort;
mod goal;
mod interface;
mod labelling;
mod learning;
mod linear;
mod network;
mod portfolio;
mod posting;
mod postponement;
mod presentation;
mod problem;
mod propagators;
mod reification;
mod space;
mod translation;
mod tree_search;
mod values;
mod waking;

pub(super) use arrivals::meet;
pub(super) use combination::Combination;
pub(super) use effort::{Effort, Halt};
pub(super) use goal::constraint;
pub(super) use linear::{Affine, Arithmetic, Cone, ConeSide, IntCall};
pub(super) use network::Network;
pub(super) use presentation::domain_goal;
pub(super) use problem::constraints_on;
pub(super) use reification::{awaited, goals as literal_goals};
pub(super) use translation::{Comparator, read_domain};
pub(super) use values::{Int, IntOp, IntSet, Interval};
pub(super) use waking::wake;

use super::theory::{Conclusion, Inquiry, Malformed, Negation, Posted, Signature, Theory};
use super::{Goal, Run, Stop, Verdict};
use crate::term::{Cell, Sort, Var};
use goal::IntGoal;
use rustc_hash::FxHashSet;

/// Those that are builtins, and those that `lib/clpfd.clp` posts. Domains come through `in` and `nin`.
const OPERATORS: &str = r"#= #\= #< #=< #> #>= #<==> #==> #<== #\/ #/\ #\ ins";
const GLOBALS: &[(&str, usize)] = &[
    ("all_different", 1),
    ("all_distinct", 1),
    ("sum", 3),
    ("scalar_product", 4),
    ("element", 3),
    ("tuples_in", 2),
    ("global_cardinality", 2),
    ("circuit", 1),
    ("cumulative", 2),
    ("serialized", 2),
];

pub(super) struct Integers;

impl Theory for Integers {
    fn signatures(&self) -> Vec<Signature> {
        let operators = OPERATORS.split(' ').map(|name| (name, 2)).chain([(r"#\", 1)]);
        let all = operators.map(|it| (it, true)).chain(GLOBALS.iter().map(|&it| (it, false)));
        all.map(|((name, arity), is_builtin)| Signature { name, arity, is_builtin }).collect()
    }

    fn makes_choices(&self) -> bool {
        false
    }

    fn admit(&self, run: &mut Run, constraint: Posted) -> Result<Verdict, Malformed> {
        posting::post(run, constraint.term)
    }

    fn post(&self, run: &mut Run, constraint: Posted) -> Verdict {
        self.admit(run, constraint).unwrap_or(Verdict::Fails)
    }

    fn resume(&self, run: &mut Run, goal: Cell) -> Result<Verdict, Stop> {
        match IntGoal::read(run.heap, goal) {
            IntGoal::Label { .. }
            | IntGoal::Descend { .. }
            | IntGoal::Ascend { .. }
            | IntGoal::Learn { .. }
                if run.mode.is_hurried =>
            {
                Ok(run.pause_at(goal::resumed(goal)))
            }
            IntGoal::Stored { term, .. } => Ok(posting::post(run, term).unwrap_or(Verdict::Fails)),
            IntGoal::Overflow {} => Err(Stop::OutOfMemory),
            IntGoal::Rebuild {} => Ok(compaction::rebuild(run)),
            IntGoal::Rebuilt {} => Ok(compaction::finish(run)),
            IntGoal::Label { .. } => labelling::label(run, goal),
            IntGoal::Descend { variables, strategy, cost } => {
                labelling::descend(run, [variables, strategy, cost])
            }
            IntGoal::Ascend { variables, strategy, cost } => {
                labelling::go_on(run, [variables, strategy, cost])
            }
            IntGoal::Export {} => Ok(labelling::export(run)),
            IntGoal::Learn { variables } => labelling::next_learnt(run, variables),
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

    fn negate(&self, run: &mut Run, constraint: Posted) -> Option<Negation> {
        presentation::opposite(run.heap, constraint.term)
            .map(|opposite| Negation { opposite, sorts: Vec::new() })
    }

    fn take_postponed(&self, run: &mut Run, goals: &mut Vec<Cell>) {
        postponement::take(run, goals);
    }

    fn spell_out(&self, run: &mut Run, term: Cell, goals: &mut Vec<Goal>) {
        presentation::spell_out(run, term, goals);
    }

    fn present(&self, run: &mut Run, goals: &mut Vec<Goal>, _: &mut Vec<(Sort, Cell)>) {
        presentation::present(run, goals);
    }
}
