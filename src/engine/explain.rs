//! Showing the solver's steps.

use super::answer::{Variables, write_briefly};
use super::convert::Names;
use super::{Answers, Engine, Error, Query};
use crate::builtins::natives::Guard;
use crate::catalogue::Effect;
use crate::solver::Reason;
use crate::syntax::{Dialect, Syntax, WriteOptions};
use crate::term::{Cell, Heap, atom};
use std::fmt;

/// One rule of the solver, applied to one constraint. It prints as `constraint: meaning [rule]`.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Step {
    rule: Reason,
    constraint: String,
}

impl Step {
    /// The constraint as it then stood, in the query's variable names. A very long one is cut short.
    pub fn constraint(&self) -> &str {
        &self.constraint
    }

    /// The rule's name, with its number in the paper if it has one there.
    pub fn rule(&self) -> &str {
        self.rule.name
    }

    /// What the rule says, in words that may change.
    pub fn meaning(&self) -> &str {
        self.rule.meaning
    }

    /// Whether the rule ends this branch of the search.
    pub fn fails(&self) -> bool {
        self.rule.fails
    }
}

impl fmt::Display for Step {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let verdict = if self.fails() { " fails" } else { "" };
        write!(formatter, "{}{verdict}: {} [{}]", self.constraint, self.meaning(), self.rule())
    }
}

impl Engine {
    /// As [`query`](Engine::query), but tells `observer` of each step that the solver takes. If there
    /// is no answer, [`Answers::conflict`] can then say why.
    ///
    /// ```
    /// let mut engine = tetralog::Engine::new();
    /// let mut answers = engine.explain("A in B, a in C, B in A", |step| println!("{step}"))?;
    /// assert!(answers.next().is_none());
    /// let conflict = answers.conflict()?.unwrap();
    /// assert_eq!(conflict.goals(), ["A in B", "B in A"]);
    /// assert_eq!(conflict.reasons()[0].rule(), "acyclicity");
    /// # Ok::<(), tetralog::Error>(())
    /// ```
    pub fn explain(
        &mut self,
        query: impl Into<Query>,
        observer: impl FnMut(Step) + 'static,
    ) -> Result<Answers<'_>, Error> {
        let query = query.into();
        self.begin();
        let prepared = self.prepare(&query)?;
        let goals = conjuncts(&self.machine.heap, self.world.loader.dialect, prepared.goal);
        let goals = self.observe(&prepared.variables, goals, observer);
        let goal = self.conjunction(&prepared, &goals);
        self.machine.open_query(goal);
        self.world.set_guard(Some(Guard::Watch(Effect::None)));
        Ok(Answers::new(self, query, prepared.variables))
    }

    /// Observes the next query, and gives its goals with their equations left to the solver.
    pub(super) fn observe(
        &mut self,
        variables: &Variables,
        goals: Vec<Cell>,
        mut observer: impl FnMut(Step) + 'static,
    ) -> Vec<Cell> {
        let (variables, syntax) = (variables.clone(), self.world.syntax.clone());
        let (mut unused, mut others) = (variables.unused_names(), Names::default());
        self.machine.solver.observer = Some(Box::new(move |heap, rule, constraint| {
            let mut names = variables.names(heap);
            for var in heap.variables(constraint) {
                names.entry(var).or_insert_with(|| {
                    others.entry(var).or_insert_with(|| unused.next().unwrap_or_default()).clone()
                });
            }
            observer(Step { rule, constraint: write_goal(heap, &syntax, constraint, names) });
        }));
        if self.world.loader.dialect != Dialect::Tetralog {
            return goals;
        }
        let heap = &mut self.machine.heap;
        let in_solver = |goal| {
            heap.matching::<2>(goal, atom::EQUALS).map_or(goal, |it| heap.term("$equate", &it))
        };
        goals.into_iter().map(in_solver).collect()
    }
}

/// Writes an equation as answers do, with spaces.
pub(super) fn write_goal(heap: &mut Heap, syntax: &Syntax, goal: Cell, names: Names) -> String {
    let mut options = WriteOptions {
        quoted: true,
        latent_ops: true,
        variable_names: names,
        priority: Some(999),
        ..WriteOptions::default()
    };
    let Some(sides) = heap.matching::<2>(goal, atom::EQUALS) else {
        return write_briefly(heap, syntax, goal, &options);
    };
    options.priority = Some(699);
    sides.map(|side| write_briefly(heap, syntax, side, &options)).join(" = ")
}

pub(super) fn conjuncts(heap: &Heap, dialect: Dialect, goal: Cell) -> Vec<Cell> {
    let (mut waiting, mut goals) = (vec![goal], Vec::new());
    while let Some(goal) = waiting.pop() {
        let ampersand = heap.matching(goal, atom::AMPERSAND).filter(|_| dialect == Dialect::Setlog);
        match heap.matching(goal, atom::COMMA).or(ampersand) {
            Some([first, second]) => waiting.extend([second, first]),
            None => goals.push(goal),
        }
    }
    goals
}
