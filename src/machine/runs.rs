//! Finding in a conjunction a run of constraints that starts with one of the set algebra. The run is
//! posted as a whole before any of its solutions is listed: see `solver::algebra::holding`.

use super::body::as_tail_sort;
use super::{Machine, Module, PredId};
use crate::term::{Cell, Functor, atom};

pub(super) struct ConstraintRun {
    /// The constraints, between `'$hold'` and `'$release'`. None is a conjunction.
    pub goals: Vec<Cell>,
    /// What follows them.
    pub rest: Cell,
}

#[inline]
fn is_algebra(functor: Functor) -> bool {
    use atom::*;
    matches!(
        (functor.name(), functor.arity()),
        (UN | INTERS | DIFF | NUN | NINTERS | NDIFF, 3)
            | (SUBSET | SSUBSET | DISJ | NSUBSET | NDISJ | SIZE, 2)
            | (NEGATED, 1)
    )
}

fn is_constraint(functor: Functor) -> bool {
    use atom::*;
    is_algebra(functor)
        || matches!(
            (functor.name(), functor.arity()),
            (EQUALS | NEQ | DIF | IN | NIN | TAIL, 2) | (SET, 1)
        )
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
        if is_algebra(self.heap.functor(first)?) { self.gather(sides, module) } else { None }
    }

    #[cold]
    fn gather(&mut self, [first, second]: [Cell; 2], module: Module) -> Option<ConstraintRun> {
        let (mut goals, mut waiting) = (vec![atom::HOLD.into()], vec![second, first]);
        let mut constraints = 0;
        while let Some(goal) = waiting.pop() {
            if let Some([first, second]) = self.heap.matching(goal, atom::COMMA) {
                waiting.extend([second, first]);
            } else if self.heap.functor(goal).is_some_and(|it| self.names_constraint(it, module)) {
                constraints += usize::from(as_tail_sort(&self.heap, goal).is_none());
                goals.push(goal);
            } else {
                waiting.push(goal);
                break;
            }
        }
        (constraints > 1).then(|| {
            goals.push(atom::RELEASE.into());
            let join = |rest, goal| self.heap.structure(atom::COMMA, &[goal, rest]);
            let rest = waiting.into_iter().reduce(join).unwrap_or(atom::TRUE.into());
            ConstraintRun { goals, rest }
        })
    }

    /// A program may have a predicate of its own by the same name.
    fn names_constraint(&self, functor: Functor, module: Module) -> bool {
        let program = &self.program;
        let is_ours = |id: PredId| program.is_library(program[id].module);
        is_constraint(functor) && program.resolve(module, functor).is_none_or(is_ours)
    }
}
