//! Deciding a component.
//!
//! The propositions know nothing of the structure of elements, so the rest of the solver checks each
//! of their models. One in which all elements differ is a solution if it has no membership cycle.
//! One that makes elements equal is tried: they are unified, and what remains is decided in the same
//! way. A model that fails is ruled out by a clause made of as few of its facts as fail together.

use super::component::Component;
use super::encoding::{Encoding, Strangers, signed};
use super::problem::{Pair, Problem, SetId};
use super::propositions::Lit;
use super::relation::EMPTY;
use super::rewriting::membership;
use crate::solver::witness::NewAtoms;
use crate::solver::{Goal, Rule, Run, Step, Stop};
use crate::term::{Cell, Kind, Var};

/// Whose goals the solver is working on, and so how much it does about the algebra.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(in crate::solver) enum Level {
    #[default]
    Program,
    /// The equalities of a model. Nothing is enumerated, and nothing is decided until all are
    /// solved, which leaves fewer elements than before. That is why the recursion ends.
    Equalities,
    /// The same, but taking further equalities on trust, so only failure means anything.
    Glance,
    WithoutAlgebra,
}

/// What a model says, as a goal and as a literal.
#[derive(Clone, Copy)]
struct Fact {
    goal: Goal,
    literal: Lit,
}

enum Model {
    /// All elements differ. These are the ones in each set.
    Distinct(Vec<Vec<Cell>>),
    /// There is a solution in which these equations hold.
    Merged(Vec<Fact>),
}

impl Run<'_> {
    /// Lets a step stand if the entangled variables that it touched still have a solution.
    #[cold]
    pub(in crate::solver) fn settle(&mut self, step: Step) -> Result<Step, Stop> {
        match (self.solver.level, &step) {
            (Level::Program, _) | (Level::Equalities | Level::Glance, Step::Solved) => {}
            _ => return Ok(step),
        }
        let seeds = std::mem::take(&mut self.solver.store.maps().unsettled);
        let Some(component) = self.component(seeds) else { return Ok(step) };
        let mut problem = Problem::of(self, &component)?;
        Strangers::meeting(&mut problem, &self.solver.alarm)?;
        let holds = self.model(&component, &problem)?.is_some();
        let newest = component.goals.iter().rfind(|goal| matches!(goal, Goal::Algebra { .. }));
        if let Some(&goal) = newest {
            self.note(if holds { Rule::AlgebraModel } else { Rule::AlgebraNoModel }, goal);
        }
        Ok(if holds { step } else { Step::Failed })
    }

    /// For a witness: a goal that takes an entangled variable nearer to its value in some solution.
    /// Gives nothing if its most general value will do.
    pub(in crate::solver) fn step_to_model(
        &mut self,
        var: Var,
        atoms: &mut NewAtoms,
    ) -> Result<Option<Goal>, Stop> {
        let is_entangled = self.solver.store.watchers(var).entangled;
        let Some(component) = is_entangled.then(|| self.component(vec![var])).flatten() else {
            return Ok(None);
        };
        let mut problem = Problem::of(self, &component)?;
        let strangers = Strangers::meeting(&mut problem, &self.solver.alarm)?;
        Ok(match (self.model(&component, &problem)?, problem.set(var.cell())) {
            (Some(Model::Merged(equations)), _) => Some(self.all_of(&equations)),
            (Some(Model::Distinct(mut contents)), Some(set)) => {
                let elements = &mut contents[set.0];
                elements.extend((0..strangers.count_in(set)).map(|_| atoms.next(self.heap)));
                let right = self.heap.written_aggregate(Kind::Set, elements, EMPTY);
                Some(Goal::Equal { left: var.cell(), right })
            }
            _ => None,
        })
    }

    /// Most stores have a solution in which all elements differ, and that is far cheaper to find.
    fn model(&mut self, component: &Component, problem: &Problem) -> Result<Option<Model>, Stop> {
        if problem.elements.is_empty() && problem.sizes.is_empty() {
            let contents = vec![Vec::new(); problem.sets.len()];
            let holds = problem.demands.iter().all(|demand| demand.is_met);
            return Ok(holds.then_some(Model::Distinct(contents)));
        }
        if let Some(model) = self.model_merging(component, problem, &[])? {
            return Ok(Some(model));
        }
        let pairs = problem.unifiable(self)?;
        if pairs.is_empty() { Ok(None) } else { self.model_merging(component, problem, &pairs) }
    }

    /// A model in which no elements are equal, except perhaps these pairs.
    fn model_merging(
        &mut self,
        component: &Component,
        problem: &Problem,
        pairs: &[Pair],
    ) -> Result<Option<Model>, Stop> {
        let mut encoding = Encoding::new(problem, pairs, &self.solver.alarm)?;
        while encoding.sat.solve(&[])? {
            let (equations, facts) = self.facts(problem, &encoding);
            let conflict =
                if !facts.is_empty() && self.refutes(component, &facts, Level::WithoutAlgebra)? {
                    self.core(component, &facts, Level::WithoutAlgebra)?
                } else if equations.is_empty() {
                    return Ok(Some(Model::Distinct(contents(problem, &encoding))));
                } else if self.solver.level == Level::Glance
                    || !self.refutes(component, &equations, Level::Equalities)?
                {
                    return Ok(Some(Model::Merged(equations)));
                } else {
                    self.core(component, &equations, Level::Glance)?
                };
            encoding.sat.clause(conflict.iter().map(|fact| !fact.literal));
        }
        Ok(None)
    }

    /// The model's equations, and all of its facts that the rest of the solver might object to.
    fn facts(&self, problem: &Problem, encoding: &Encoding) -> (Vec<Fact>, Vec<Fact>) {
        let (mut equations, mut facts, mut binds_sets) = (Vec::new(), Vec::new(), false);
        for &(pair, literal) in &encoding.equalities {
            let [left, right] = pair.map(|element| problem.term(element));
            if encoding.sat.is_true(literal) {
                equations.push(Fact { goal: Goal::Equal { left, right }, literal });
                binds_sets |= pair.iter().any(|element| problem.elements[element.0].is_sensitive);
            } else {
                facts.push(Fact { goal: Goal::Neq { left, right }, literal: !literal });
            }
        }
        if equations.is_empty() {
            facts.clear();
        }
        let has_inside = |&var: &Var| problem.set(var.cell()).is_some() || self.has_members(var);
        for id in problem.element_ids() {
            let element = problem.term(id);
            let may_close_cycle = self.heap.variables(element).iter().any(has_inside);
            for (set, var) in problem.sets.iter().enumerate() {
                let literal = encoding.member(id, SetId(set));
                let is_in = encoding.sat.is_true(literal);
                if binds_sets || is_in && may_close_cycle {
                    let goal = membership(element, var.cell(), is_in);
                    facts.push(Fact { goal, literal: signed(literal, is_in) });
                }
            }
        }
        facts.extend(&equations);
        (equations, facts)
    }

    fn all_of(&mut self, facts: &[Fact]) -> Goal {
        self.conjunction(facts.iter().map(|fact| fact.goal))
    }

    fn refutes(
        &mut self,
        component: &Component,
        facts: &[Fact],
        level: Level,
    ) -> Result<bool, Stop> {
        let outer = std::mem::replace(&mut self.solver.level, level);
        let holds = self.tentatively(|run| {
            if level != Level::WithoutAlgebra {
                run.solver.store.unsettle(&component.variables);
            }
            let goal = run.all_of(facts);
            run.attempt(goal)
        });
        self.solver.level = outer;
        holds.map(|holds| !holds)
    }

    /// Of facts that have no solution, some that still have none. Each round finds by bisection the
    /// shortest prefix that fails with those found so far, whose last fact is therefore needed.
    fn core(
        &mut self,
        component: &Component,
        mut facts: &[Fact],
        level: Level,
    ) -> Result<Vec<Fact>, Stop> {
        let mut core = Vec::new();
        while !facts.is_empty() && (core.is_empty() || !self.refutes(component, &core, level)?) {
            let (mut passes, mut fails) = (0, facts.len());
            while passes + 1 < fails {
                let middle = passes.midpoint(fails);
                let tried = [&facts[..middle], &core].concat();
                match self.refutes(component, &tried, level)? {
                    true => fails = middle,
                    false => passes = middle,
                }
            }
            core.insert(0, facts[fails - 1]);
            facts = &facts[..fails - 1];
        }
        Ok(core)
    }
}

fn contents(problem: &Problem, encoding: &Encoding) -> Vec<Vec<Cell>> {
    let members = |set| {
        let is_in = |&element: &_| encoding.sat.is_true(encoding.member(element, SetId(set)));
        problem.element_ids().filter(is_in).map(|element| problem.term(element)).collect()
    };
    (0..problem.sets.len()).map(members).collect()
}
