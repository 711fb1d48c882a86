//! `labeling/2`
//!
//! The search runs inside the space, and binds nothing until it rests: at a solution, or when it has
//! fixed a variable that the core must hear of. One choice point then stands for all its alternatives.

use super::decision::refutes;
use super::effort::Effort;
use super::goal::{IntGoal, constraint, resumed};
use super::interface::Interface;
use super::learning::{Learner, Solutions};
use super::network::Network;
use super::problem::IntProblem;
use super::space::{Space, TrailMark};
use super::tree_search::{Branching, Rest, Selection, Strategy, TreeSearch, ValueOrder};
use super::values::Int;
use crate::solver::{Goal, Run, Solver, Stop, Verdict, counting};
use crate::term::{Cell, Heap, Var, atom};
use rustc_hash::FxHashSet;
use std::any::Any;
use std::cell::RefCell;
use std::ops::ControlFlow;
use std::rc::Rc;

/// The effort spent on refuting the store first, if propagation was cut short.
const STALL_EFFORT: u64 = 20_000;

struct Descent {
    search: TreeSearch,
    start: TrailMark,
}

impl Solver {
    /// Takes a list of integers and their variables, the list of the three options for selection,
    /// order and branching, and a list of more such variables, which are to be low.
    pub fn labelling(
        heap: &mut Heap,
        [variables, strategy, costs]: [Cell; 3],
        learns: bool,
    ) -> Goal {
        IntGoal::Label { variables, strategy, costs, learns: Cell::int(learns.into()) }.goal(heap)
    }
}

fn read_strategy(heap: &Heap, options: Cell) -> Strategy {
    let mut strategy = Strategy::default();
    for option in heap.items(options) {
        let Some(functor) = heap.functor(option) else { continue };
        for seed in heap.arguments(option).filter_map(|seed| Int::read(heap, seed)) {
            strategy.seed = seed.saturated().cast_unsigned();
        }
        match heap.text(functor.name()) {
            "random_variable" => strategy.selection = Selection::Random,
            "random_value" => strategy.order = ValueOrder::Random,
            "ff" => strategy.selection = Selection::FirstFail,
            "ffc" => strategy.selection = Selection::MostConstrained,
            "min" => strategy.selection = Selection::LeastMin,
            "max" => strategy.selection = Selection::GreatestMax,
            "down" => strategy.order = ValueOrder::Down,
            "enum" => strategy.branching = Branching::Enumerate,
            "bisect" => strategy.branching = Branching::Bisect,
            _ => {}
        }
    }
    strategy
}

pub(super) fn label(run: &mut Run, goal: Cell) -> Result<Verdict, Stop> {
    let [list, strategy, all_costs, learns] = run.heap.args(goal);
    let Some(network) = run.solver.store.network().cloned() else { return Ok(Verdict::Holds) };
    let mut labelled = run.heap.variables(list);
    let is_finite = |var: &Var| {
        network
            .var(var.cell())
            .is_some_and(|it| network.open().space.domains.bounds(it).is_finite())
    };
    let unbounded: Vec<_> = labelled.iter().copied().filter(|var| !is_finite(var)).collect();
    if !unbounded.is_empty() {
        // A size may have bounds that only its sets show. It is tried again only if some are found.
        run.push(resumed(goal));
        let agenda = run.agenda;
        let may_hold = counting::make_finite(run, &unbounded)?;
        return if may_hold && run.agenda == agenda {
            Err(Stop::Unbounded)
        } else {
            Ok(may_hold.into())
        };
    }
    let has_stalled = network.open().space.domains.take_stall();
    if has_stalled && refutes(run, STALL_EFFORT)? {
        return Ok(Verdict::Fails);
    }
    let cost = run.heap.items(all_costs).find(|cost| cost.is_var());
    labelled.extend(cost.and_then(Cell::as_var).filter(|cost| !labelled.contains(cost)));
    let learner = if learns == Cell::int(1)
        && let Some(problem) = separate_problem(run, &network, &labelled)
    {
        let Some(space) = problem.space(run.heap, true, &run.solver.alarm)? else {
            return Ok(Verdict::Fails);
        };
        learner(run, &network, space, &labelled, cost)
    } else {
        None
    };
    let Some(cost) = cost else {
        return match learner {
            Some(learner) => enumerate(run, learner, &labelled),
            None => descend(run, [list, strategy, Cell::NIL]),
        };
    };
    let (best, hint) = match learner {
        Some(mut learner) => {
            let position = labelled.iter().position(|var| var.cell() == cost).unwrap_or_default();
            let best = learner.minimise(position, &mut Effort::unlimited(&run.solver.alarm))?;
            (
                best.map(Int::from),
                best.map(|_| labelled.into_iter().zip(learner.values()).collect()),
            )
        }
        None => (least_cost(run, &network, [list, strategy, cost])?, None),
    };
    let Some(best) = best else { return Ok(Verdict::Fails) };
    let best = best.write(run.heap);
    let worse = run.heap.structure(atom::INT_GREATER, &[cost, best]);
    network.open().hint = hint.unwrap_or_default();
    let first = run.conjunction([Goal::Equal { left: cost, right: best }, resumed(goal)]);
    let other = run.conjunction([constraint(worse), resumed(goal)]);
    Ok(run.either(first, other))
}

/// Branch and bound: each solution lowers the ceiling for the rest of the search.
fn least_cost(
    run: &mut Run,
    network: &Network,
    [variables, strategy, cost]: [Cell; 3],
) -> Result<Option<Int>, Stop> {
    let (goal, mut best) = (IntGoal::Descend { variables, strategy, cost }.goal(run.heap), None);
    let ending = run.search(goal, usize::MAX, |Run { heap, .. }| {
        best = Int::read(heap, heap.deref(cost));
        network.live.borrow_mut().ceiling = best.as_ref().map_or(Int::Sup, |best| best.plus(-1));
        ControlFlow::Continue(())
    });
    network.open().ceiling = Int::Sup;
    ending.map(|_| best)
}

/// Begins a search from the present state.
pub(super) fn descend(
    run: &mut Run,
    state @ [list, strategy, cost]: [Cell; 3],
) -> Result<Verdict, Stop> {
    // Otherwise the other theories would decide at the first choice, and see the values of one branch.
    if !run.settle()? {
        return Ok(Verdict::Fails);
    }
    let Some(network) = &mut run.solver.store.maps().integers else { return Ok(Verdict::Holds) };
    let variables = run.heap.items(list).filter_map(|item| network.var(item)).collect();
    let mut search =
        TreeSearch::new(variables, read_strategy(run.heap, strategy), network.var(cost));
    let live = network.open();
    search.stops.extend(live.shared.iter().filter(|&&var| !live.space.domains.is_fixed(var)));
    drop(live);
    network.search = Some(Rc::new(RefCell::new(Descent { search, start: network.mark })));
    go_on(run, state)
}

fn ongoing<T: Any>(network: &Network) -> Option<Rc<RefCell<T>>> {
    network.search.clone()?.downcast().ok()
}

pub(super) fn go_on(
    run: &mut Run,
    [variables, strategy, cost]: [Cell; 3],
) -> Result<Verdict, Stop> {
    let Some(network) = &mut run.solver.store.maps().integers else { return Ok(Verdict::Fails) };
    let Some(descent) = ongoing::<Descent>(network) else { return Ok(Verdict::Fails) };
    let (search, mut live) = (&mut descent.borrow_mut().search, network.open());
    let ceiling = live.ceiling.clone();
    if Int::read(run.heap, cost).is_some_and(|cost| cost > ceiling) {
        return Ok(Verdict::Fails);
    }
    let rest = search.next(&mut live.space, &ceiling, &mut Effort::unlimited(&run.solver.alarm))?;
    live.count_memory();
    let mark = live.space.domains.mark();
    drop(live);
    network.mark = mark;
    let mut first = IntGoal::Export {}.goal(run.heap);
    match rest {
        Rest::Exhausted => return Ok(Verdict::Fails),
        Rest::Solution => {}
        Rest::Stop => {
            let further = IntGoal::Descend { variables, strategy, cost }.goal(run.heap);
            first = run.conjunction([first, further]);
        }
    }
    if search.is_last() {
        run.push(first);
        return Ok(Verdict::Holds);
    }
    let other = IntGoal::Ascend { variables, strategy, cost }.goal(run.heap);
    Ok(run.either(first, other))
}

/// Binds what the search has fixed.
pub(super) fn export(run: &mut Run) -> Verdict {
    let Some(network) = run.solver.store.network() else { return Verdict::Fails };
    ongoing::<Descent>(network)
        .is_some_and(|it| network.open().export(run.heap, it.borrow().start))
        .into()
}

/// The problem whose first variables are the labelled ones, unless it has no constraints to learn
/// from, or the core has a say in it.
fn separate_problem(run: &mut Run, network: &Network, labelled: &[Var]) -> Option<IntProblem> {
    let mut taken = FxHashSet::default();
    let problem = IntProblem::around(run.heap, network, labelled, &mut taken);
    let is_separate = !problem.constraints.is_empty()
        && !Interface::of(run).variables.iter().any(|var| taken.contains(var));
    is_separate.then_some(problem)
}

/// There is none for a space with a wide variable.
fn learner(
    run: &Run,
    network: &Network,
    space: Space,
    labelled: &[Var],
    cost: Option<Cell>,
) -> Option<Learner> {
    let preferred = space.domains.variables().zip(labelled).filter(|it| Some(it.1.cell()) != cost);
    let preferred = preferred.map(|it| it.0).collect();
    let mut learner = Learner::new(space, preferred, &Effort::unlimited(&run.solver.alarm));
    let hint = std::mem::take(&mut network.open().hint);
    if let Some(learner) = &mut learner {
        learner.suggest(labelled.iter().map_while(|var| hint.get(var).copied()));
    }
    learner
}

fn enumerate(run: &mut Run, learner: Learner, labelled: &[Var]) -> Result<Verdict, Stop> {
    let solutions: Rc<dyn Any> = Rc::new(RefCell::new(Solutions::new(learner, labelled.len())));
    run.solver
        .store
        .maps()
        .integers
        .iter_mut()
        .for_each(|network| network.search = Some(solutions.clone()));
    let variables = run.heap.list(&labelled.iter().map(|var| var.cell()).collect::<Vec<_>>());
    next_learnt(run, variables)
}

pub(super) fn next_learnt(run: &mut Run, variables: Cell) -> Result<Verdict, Stop> {
    let Some(solutions) = run.solver.store.network().and_then(ongoing::<Solutions>) else {
        return Ok(Verdict::Fails);
    };
    let mut solutions = solutions.borrow_mut();
    let Some(values) = solutions.advance(&mut Effort::unlimited(&run.solver.alarm))? else {
        return Ok(Verdict::Fails);
    };
    let values: Vec<_> = values.map(|value| run.heap.integer(value)).collect();
    let (right, other) = (run.heap.list(&values), IntGoal::Learn { variables }.goal(run.heap));
    Ok(run.either(Goal::Equal { left: variables, right }, other))
}
