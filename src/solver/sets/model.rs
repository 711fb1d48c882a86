//! Finding a model of a whole problem.
//!
//! The encoding knows nothing of the structure of elements, so the rest of the solver checks each of
//! its models. One in which all elements differ is a solution if it has no membership cycle. One that
//! makes elements equal is tried: they are unified, and what remains is decided in the same way, with
//! fewer elements. A model that fails is ruled out by a clause made of as few facts as fail together.

use super::encoding::Encoding;
use super::operand::membership;
use super::problem::{ElementPair, Problem, SetId};
use super::regions::Regions;
use super::relation::EMPTY;
use crate::solver::component::{Change, Component};
use crate::solver::sat::{Sat, Wire, minimise};
use crate::solver::witness::NewAtoms;
use crate::solver::{Goal, Rigour, Run, Stop};
use crate::term::{Cell, Kind, Var};

/// What a model says, as a goal and as a wire.
#[derive(Clone, Copy)]
pub(super) struct Fact {
    goal: Goal,
    wire: Wire,
}

pub(super) enum Model {
    /// All elements differ. These are the ones in each set.
    Distinct(Vec<Vec<Cell>>),
    /// There is a solution in which these equations hold.
    Merged(Vec<Fact>),
}

pub(super) fn step_to_model(
    run: &mut Run,
    var: Var,
    atoms: &mut NewAtoms,
) -> Result<Option<Goal>, Stop> {
    let component = Component::around(run, Change::Touched(var));
    let mut problem = Problem::of(run, &component, &[])?;
    // A witness must not depend on what was searched before.
    run.solver.sat.forget();
    let has_demands = !problem.demands.is_empty() || !problem.sizes.is_empty();
    let regions = has_demands.then(|| Regions::of(run.solver, &mut problem)).transpose()?;
    let model = match distinct_model(run, &component, &problem)? {
        None => merged_model(run, &component, &problem)?,
        model => model,
    };
    Ok(match (model, problem.set(var.cell())) {
        (Some(Model::Merged(equations)), _) => Some(all_of(run, &equations)),
        (Some(Model::Distinct(mut contents)), Some(set)) => {
            let elements = &mut contents[set.0];
            let count =
                regions.map_or(0, |(regions, numbering)| regions.witnesses_in(&numbering, set));
            elements.extend((0..count).map(|_| atoms.next(run.heap)));
            let right = run.heap.written_aggregate(Kind::Set, elements, EMPTY);
            Some(Goal::Equal { left: var.cell(), right })
        }
        _ => None,
    })
}

/// Most stores have a solution in which all elements differ, and that is far cheaper to find.
pub(super) fn distinct_model(
    run: &mut Run,
    component: &Component,
    problem: &Problem,
) -> Result<Option<Model>, Stop> {
    if problem.elements.is_empty() && problem.counted().next().is_none() {
        let contents = vec![Vec::new(); problem.sets.len()];
        return Ok(problem.is_pointwise().then_some(Model::Distinct(contents)));
    }
    model_merging(run, component, problem, &[])
}

pub(super) fn merged_model(
    run: &mut Run,
    component: &Component,
    problem: &Problem,
) -> Result<Option<Model>, Stop> {
    let pairs = problem.unifiable(run)?;
    if pairs.is_empty() { Ok(None) } else { model_merging(run, component, problem, &pairs) }
}

/// A model in which no elements are equal, except perhaps these pairs.
fn model_merging(
    run: &mut Run,
    component: &Component,
    problem: &Problem,
    pairs: &[ElementPair],
) -> Result<Option<Model>, Stop> {
    let encoding = Encoding::new(problem, pairs, &run.solver.alarm)?;
    let mut sat = encoding.sat(&run.solver.alarm);
    while sat.solve(&[], &run.solver.alarm)? {
        let (equations, facts) = facts(problem, &encoding, &sat);
        let (facts, rigour) =
            if !facts.is_empty() && refutes(run, component, &facts, Rigour::WithoutTheories)? {
                (facts, Rigour::WithoutTheories)
            } else if equations.is_empty() {
                return Ok(Some(Model::Distinct(contents(problem, &encoding, &sat))));
            } else if run.mode.rigour == Rigour::Relaxed
                || !refutes(run, component, &equations, Rigour::AtTheEnd)?
            {
                return Ok(Some(Model::Merged(equations)));
            } else {
                (equations, Rigour::Relaxed)
            };
        let fail = |facts: &[Fact]| {
            Ok::<_, Stop>(!facts.is_empty() && refutes(run, component, facts, rigour)?)
        };
        let conflict = minimise(&facts, usize::MAX, fail)?;
        sat.clause(&conflict.iter().map(|fact| !fact.wire).collect::<Vec<_>>());
    }
    Ok(None)
}

/// The model's equations, and all of its facts that the rest of the solver might object to.
fn facts(problem: &Problem, encoding: &Encoding, sat: &Sat) -> (Vec<Fact>, Vec<Fact>) {
    let (mut equations, mut facts, mut binds_sets) = (Vec::new(), Vec::new(), false);
    for &(pair, wire) in &encoding.equalities {
        let [left, right] = pair.map(|element| problem.term(element));
        if sat.is_true(wire) {
            equations.push(Fact { goal: Goal::Equal { left, right }, wire });
            binds_sets |= pair.iter().any(|element| problem.elements[element.0].is_sensitive);
        } else {
            facts.push(Fact { goal: Goal::Neq { left, right }, wire: !wire });
        }
    }
    if equations.is_empty() {
        facts.clear();
    }
    for id in problem.element_ids() {
        let element = problem.term(id);
        let may_close_cycle = !problem.elements[id.0].is_plain;
        for (set, var) in problem.sets.iter().enumerate() {
            let wire = encoding.member(id, SetId(set));
            let is_in = sat.is_true(wire);
            if binds_sets || is_in && may_close_cycle {
                let goal = membership(element, var.cell(), is_in);
                facts.push(Fact { goal, wire: wire.signed(is_in) });
            }
        }
    }
    facts.extend(&equations);
    (equations, facts)
}

fn all_of(run: &mut Run, facts: &[Fact]) -> Goal {
    run.conjunction(facts.iter().map(|fact| fact.goal))
}

fn refutes(
    run: &mut Run,
    component: &Component,
    facts: &[Fact],
    rigour: Rigour,
) -> Result<bool, Stop> {
    run.tentatively(|run| {
        if rigour != Rigour::WithoutTheories {
            component
                .variables
                .iter()
                .for_each(|&var| run.solver.store.unsettle(Change::Touched(var)));
        }
        let goal = all_of(run, facts);
        run.refutes(goal, rigour)
    })
}

fn contents(problem: &Problem, encoding: &Encoding, sat: &Sat) -> Vec<Vec<Cell>> {
    let members = |set| {
        let is_in = |&element: &_| sat.is_true(encoding.member(element, SetId(set)));
        problem.element_ids().filter(is_in).map(|element| problem.term(element)).collect()
    };
    (0..problem.sets.len()).map(members).collect()
}
