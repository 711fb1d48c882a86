//! Finding in a conjunction the runs of constraints, in which the order of writing should not matter.
//!
//! A run that starts with a theory's constraint is posted as a whole before the theory makes any
//! choice: see `solver::holding`. And the disequalities that follow an equation between aggregates go
//! before it. They bind nothing, so the answers are the same, but they prune its unifiers as they come.

use super::body::as_tail_sort;
use super::{Machine, Module, PredId};
use crate::term::{Cell, Functor, Tag, atom};

/// How many goals after an equation, or after the last disequality, are looked at for another.
const LOOK_AHEAD: usize = 16;

pub(super) struct ConstraintRun {
    /// What to call for the constraints. None is a conjunction.
    pub goals: Vec<Cell>,
    /// What follows them.
    pub rest: Cell,
}

/// A goal's part in a run.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RunRole {
    TailSort,
    Disequality,
    /// An equation or a membership.
    Positive,
    Theory,
}

impl Machine {
    /// The run that a conjunction with these sides starts with, if it has two constraints or more.
    #[inline]
    pub(super) fn leading_run(
        &mut self,
        sides: [Cell; 2],
        module: Module,
    ) -> Option<ConstraintRun> {
        let mut first = sides[0];
        while let Some([sort, goal]) = self.heap.matching(first, atom::COMMA)
            && as_tail_sort(&self.heap, sort).is_some()
        {
            first = goal;
        }
        let is_theory = self.is_of_theory(self.heap.functor(first)?);
        if is_theory || self.may_branch(first) {
            self.gather(sides, is_theory, module)
        } else {
            None
        }
    }

    #[inline]
    fn is_of_theory(&self, functor: Functor) -> bool {
        functor == Functor::new(atom::NEGATED, 1)
            || self.solver.makes_choices(functor) == Some(true)
    }

    /// The comparisons, connectives and domains of integers start no run, but end none.
    fn is_of_integers(&self, goal: Cell, functor: Functor) -> bool {
        self.solver.makes_choices(functor).is_some()
            && match self.heap.text(functor.name()) {
                "ins" => self.heap.skip_list(self.heap.arg(goal, 0)).1 == Cell::NIL,
                name => name.starts_with('#'),
            }
    }

    /// Whether this is an equation that may turn out to have many unifiers. `Term = f(...)` is taken to
    /// build a term or take one apart, and `{X|Rest} = Set` has only a few for each element.
    #[inline]
    fn may_branch(&self, goal: Cell) -> bool {
        let is_wide = |side: Cell| {
            side.is_var() || side.is(Tag::Aggregate) && !self.heap.arg(side, 1).is_var()
        };
        self.heap.matching(goal, atom::EQUALS).is_some_and(|[left, right]| {
            is_wide(left) && is_wide(right) || left.is_compound() && right.is_compound()
        })
    }

    #[cold]
    fn gather(
        &mut self,
        [first, second]: [Cell; 2],
        is_theory: bool,
        module: Module,
    ) -> Option<ConstraintRun> {
        let (mut found, mut waiting) = (Vec::new(), vec![second, first]);
        let mut length = 0;
        while (is_theory || found.len() < length + LOOK_AHEAD)
            && let Some(goal) = waiting.pop()
        {
            if let Some([first, second]) = self.heap.matching(goal, atom::COMMA) {
                waiting.extend([second, first]);
            } else if let Some(role) =
                self.role(goal, module).filter(|&it| is_theory || it != RunRole::Theory)
            {
                found.push((goal, role));
                length =
                    if is_theory || role == RunRole::Disequality { found.len() } else { length };
            } else {
                waiting.push(goal);
                break;
            }
        }
        waiting.extend(found.drain(length..).rev().map(|(goal, _)| goal));
        (found.iter().filter(|(_, role)| *role != RunRole::TailSort).count() > 1).then(|| {
            let mut goals = self.with_equations_grouped(&found, module);
            if is_theory {
                goals = [&[atom::HOLD.into()], &goals[..], &[atom::FORCE.into()]].concat();
            }
            let join = |rest, goal| self.heap.structure(atom::COMMA, &[goal, rest]);
            ConstraintRun {
                goals,
                rest: waiting.into_iter().reduce(join).unwrap_or(atom::TRUE.into()),
            }
        })
    }

    /// Makes one goal of an equation that may branch and all up to the last disequality after it.
    fn with_equations_grouped(&mut self, run: &[(Cell, RunRole)], module: Module) -> Vec<Cell> {
        let mut goals = Vec::new();
        for part in run.split_inclusive(|(_, role)| *role == RunRole::Theory) {
            let end = part
                .iter()
                .rposition(|(_, role)| *role == RunRole::Disequality)
                .map_or(0, |it| it + 1);
            let mut part: Vec<_> = part.iter().map(|&(goal, _)| goal).collect();
            if let Some(start) = part[..end].iter().position(|&goal| self.may_branch(goal)) {
                let group = self.heap.list(&part[start..end]);
                part.splice(
                    start..end,
                    [self.heap.term("$pruning_first", &[group, module.0.into()])],
                );
            }
            goals.extend(part);
        }
        goals
    }

    /// A group's goals with the disequalities first, if one of its equations is between aggregates.
    pub fn in_pruning_order(&mut self, list: Cell, module: Module) -> Cell {
        let mut goals: Vec<_> = self.heap.items(list).collect();
        let is_worth_it = self.heap.tentatively(|heap| {
            let mut unify = |&goal: &Cell| {
                heap.matching(goal, atom::EQUALS).is_none_or(|[a, b]| heap.unify(a, b))
            };
            goals.iter().all(&mut unify) && heap.has_equations()
        });
        if !is_worth_it || goals.iter().any(|&goal| self.role(goal, module).is_none()) {
            return list;
        }
        goals.sort_by_key(|&goal| self.role(goal, module) == Some(RunRole::Positive));
        self.heap.list(&goals)
    }

    /// A program may have a predicate of its own by the same name, which is no constraint.
    fn role(&self, goal: Cell, module: Module) -> Option<RunRole> {
        let (functor, program) = (self.heap.functor(goal)?, &self.program);
        let role = match (functor.name(), functor.arity()) {
            (atom::TAIL, 2) => RunRole::TailSort,
            (atom::NEQ | atom::DIF | atom::NIN, 2) => RunRole::Disequality,
            (atom::EQUALS | atom::IN, 2) => RunRole::Positive,
            _ if self.is_of_theory(functor) || self.is_of_integers(goal, functor) => {
                RunRole::Theory
            }
            _ => return None,
        };
        let is_ours = |id: PredId| program.is_library(program[id].module);
        program.resolve(module, functor).is_none_or(is_ours).then_some(role)
    }
}
