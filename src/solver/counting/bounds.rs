//! The bounds that a part of the store puts on its integers, as far as its encoding shows them.

use super::constraint::CountConstraint;
use super::decision::is_known_size;
use super::formulation::Formulation;
use super::goal::CountGoal;
use super::rewriting::integer_goal;
use super::tactic::Tactic;
use crate::solver::component::{Change, Component};
use crate::solver::integers::{Affine, Arithmetic, Combination, Effort, Halt, Int, Interval};
use crate::solver::part::{Mentions, Part};
use crate::solver::theory::TheoryId;
use crate::solver::{Goal, Rigour, Run, Stop, Verdict};
use crate::term::{Cell, Var};
use rustc_hash::FxHashSet;

/// Bounds that nothing has asked for get this fraction of the effort.
const UNASKED: u64 = 256;
/// A term that can be this far above a value that it has counts as unbounded.
const FAR: i64 = 1 << 60;

/// Has the unknown sizes around a set or a bag narrowed by the known ones, after all other goals.
pub(crate) fn plan_narrowing(run: &mut Run, aggregate: Var, is_known: bool) {
    let has_known_sizes = &mut run.solver.store.maps().has_known_sizes;
    *has_known_sizes |= is_known;
    if *has_known_sizes
        && run.may_list()
        && !run.mode.is_nested
        && run.solver.store.undecided(run.heap).next().is_some()
    {
        let narrow = CountGoal::Narrow { aggregate: aggregate.cell() }.goal(run.heap);
        run.append(narrow);
    }
}

pub(super) fn narrow_sizes(run: &mut Run, aggregate: Cell) -> Result<Verdict, Stop> {
    let Some(var) = aggregate.as_var() else { return Ok(Verdict::Holds) };
    let later: Vec<_> = run.heap.items(run.agenda).map(|goal| Goal::read(run.heap, goal)).collect();
    // A listing may give the sizes their values.
    if later.iter().any(|&goal| TheoryId::Sets.own(goal).is_some()) {
        plan_narrowing(run, var, false);
        return Ok(Verdict::Holds);
    }
    let Component { variables, goals, .. } = Component::around(run, Change::Touched(var));
    let mut later = later.into_iter().filter_map(|goal| TheoryId::Counting.own(goal));
    let is_repeated = later.any(|goal| match CountGoal::read(run.heap, goal) {
        CountGoal::Narrow { aggregate } => variables.iter().any(|var| var.cell() == aggregate),
        _ => false,
    });
    if is_repeated || !goals.iter().any(|&goal| is_known_size(run.heap, goal)) {
        return Ok(Verdict::Holds);
    }
    let counts = goals.iter().filter_map(|&goal| CountConstraint::of(run.heap, goal));
    let counts = counts.filter(|it| it.holds && it.count.is_natural());
    let unknown: Vec<_> = counts.filter_map(|it| it.integers().next()?.as_var()).collect();
    Ok(narrow(run, &unknown, run.solver.effort / UNASKED, |_| true)?.into())
}

/// For labelling: `narrow`, but only to finite domains.
pub(crate) fn make_finite(run: &mut Run, wanted: &[Var]) -> Result<bool, Stop> {
    narrow(run, wanted, run.solver.effort, Interval::is_finite)
}

/// Puts on the agenda the narrower domains that it finds for some integer variables. Says no if it finds
/// that there is no solution.
fn narrow(
    run: &mut Run,
    wanted: &[Var],
    units: u64,
    is_useful: fn(&Interval) -> bool,
) -> Result<bool, Stop> {
    if wanted.is_empty()
        || run.mode.rigour != Rigour::EachStep
        || run.solver.store.undecided(run.heap).next().is_none()
    {
        return Ok(true);
    }
    let list = run.heap.list(&wanted.iter().map(|var| var.cell()).collect::<Vec<_>>());
    let part = Mentions::of(run).part(run, list, &mut FxHashSet::default());
    let (mut effort, mut found) = (Effort::new(units, &run.solver.alarm), Vec::new());
    match run.tentatively(|run| search(run, &part, wanted, &mut found, &mut effort)) {
        Ok(false) => return Ok(false),
        Err(Halt::Stopped(stop)) => return Err(stop),
        _ => {}
    }
    for (var, range) in found.into_iter().filter(|(_, range)| is_useful(range)) {
        integer_goal(run, var.cell(), range).into_iter().for_each(|goal| run.push(goal));
    }
    Ok(true)
}

fn search(
    run: &mut Run,
    part: &Part,
    wanted: &[Var],
    found: &mut Vec<(Var, Interval)>,
    effort: &mut Effort,
) -> Result<bool, Halt> {
    let variables = part.integers(run);
    let mut formulation = Formulation::of(run, part, Some(0), effort)?;
    let system = std::mem::take(&mut formulation.system);
    for group in &system.groups() {
        formulation.encode(&system, group, Tactic::Plain, effort)?;
    }
    let terms: Vec<_> = wanted.iter().map(|var| formulation.integer(var.cell())).collect();
    let Formulation { run, arithmetic, integers, .. } = formulation;
    let Some(mut combination) = Combination::new(run, arithmetic, &variables, &integers, effort)?
    else {
        return Ok(false);
    };
    let arithmetic = combination.arithmetic();
    if !arithmetic.solve(&[], effort)? {
        return Ok(false);
    }
    let values: Vec<_> = terms.iter().map(|term| arithmetic.value(term)).collect();
    for ((&var, term), value) in wanted.iter().zip(terms).zip(values) {
        let least = -&greatest(arithmetic, &term.times(&Int::from(-1)), -&value, effort)?;
        found.push((var, Interval::new(least, greatest(arithmetic, &term, value, effort)?)));
    }
    Ok(true)
}

/// The greatest value of a term that can have the value `reached`, by doubling steps and then halving.
fn greatest(
    arithmetic: &mut Arithmetic,
    term: &Affine,
    mut reached: Int,
    effort: &mut Effort,
) -> Result<Int, Halt> {
    let mut reach = |least: &Int| {
        let is_there = arithmetic.at_most(&least.into(), term);
        Ok::<_, Halt>(arithmetic.solve(&[is_there], effort)?.then(|| arithmetic.value(term)))
    };
    let (mut beyond, mut step) = (reached.plus(FAR), Int::ONE);
    if reach(&beyond)?.is_some() {
        return Ok(Int::Sup);
    }
    while reached.plus(1) < beyond {
        let next = (&reached + &step).min((&reached + &beyond).div_floor(&Int::from(2)));
        match reach(&next)? {
            Some(value) => (reached, step) = (value, &step * &Int::from(16)),
            None => beyond = next,
        }
    }
    Ok(reached)
}
