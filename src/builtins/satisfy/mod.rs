//! The builtins under `lib/satisfy.clp`, which runs a goal one step at a time. They decide, for each
//! step, whether it may run ahead of the postponed constraints.

mod treatment;

use super::constraints::post;
use super::{Table, World, theories};
use crate::catalogue::Treatment;
use crate::loader::grammar::translate_body;
use crate::machine::{Definition, Formal, Machine, Module, Outcome, Thrown, Unfolded};
use crate::solver::{Goal, Solver};
use crate::term::{Cell, Functor, Tag, atom};
use treatment::treatment;

pub(super) const TABLE: Table = &[
    ("$begin_satisfy", 0, |machine, _| {
        machine.solver.begin_satisfy();
        Ok(true)
    }),
    ("$next_step", 3, next_step),
    ("$begin_trial", 0, |machine, _| {
        machine.solver.begin_trial(&mut machine.heap);
        Ok(true)
    }),
    ("$end_trial", 0, |machine, _| Ok(machine.solver.end_trial())),
    ("$must_be_settled", 1, |machine, _| {
        let is_settled = !machine.solver.might_change(&machine.heap, machine.arg(0));
        if is_settled { Ok(true) } else { Err(spoilt()) }
    }),
];

/// The most steps taken before the machine gets to check its limits.
const STINT: usize = 256;

/// Ends a trial that needs the values of the postponed constraints' variables.
fn spoilt() -> Thrown {
    Formal::Instantiation.into()
}

/// What to do about a goal.
enum NextStep {
    Succeed,
    Fail,
    /// Take this goal in its place.
    Become(Module, Cell),
    Both(Cell, Cell),
    /// Give the solver this goal.
    Post(Goal),
    /// Run it as usual: it means the same before the postponed constraints as after them.
    Run,
    /// The same, but it could raise an error.
    RunGuarded,
    /// Solve the postponed constraints, and then run it as usual.
    Force,
    /// A clause of `step/2` in the library, by its name and arguments.
    Library(&'static str, Vec<Cell>),
}

/// `'$next_step'(Goal, Module, Step)` takes the steps that need neither a choice point nor the
/// solver, and gives what is left to do.
fn next_step(machine: &mut Machine, world: &mut World) -> Outcome {
    let [mut goal, module, result] = machine.args();
    let mut module = Module(machine.expect_atom(module)?);
    let on_trial = machine.solver.is_on_trial();
    if machine.solver.is_trial_spoilt() {
        return Err(spoilt());
    }
    let (mut later, mut constraint, mut taken) = (Vec::new(), None, 0);
    let first = loop {
        (module, goal) = module.strip(&machine.heap, goal);
        taken += 1;
        if taken > STINT || machine.heap.is_pending() {
            later.push((module, goal));
            break None;
        }
        let (name, mut args) = match classify(machine, world, module, goal)? {
            NextStep::Fail => return Ok(false),
            NextStep::Force if on_trial => return Err(spoilt()),
            NextStep::Succeed => {
                let Some(next) = later.pop() else { break None };
                (module, goal) = next;
                continue;
            }
            NextStep::Both(first, second) => {
                later.push((module, second));
                goal = first;
                continue;
            }
            NextStep::Become(inner, body) => {
                (module, goal) = (inner, body);
                continue;
            }
            NextStep::Post(goal) => {
                constraint = Some(goal);
                break None;
            }
            NextStep::RunGuarded if machine.solver.is_postponing() && !on_trial => {
                ("guarded", vec![goal])
            }
            NextStep::Run | NextStep::RunGuarded => ("native", vec![goal]),
            NextStep::Force => ("forced", vec![goal]),
            NextStep::Library(name, args) => (name, args),
        };
        args.push(module.0.into());
        break Some(machine.heap.term(name, &args));
    };
    machine.spend(taken);
    let heap = &mut machine.heap;
    let later = later.into_iter().fold(None, |rest, (module, goal)| {
        let goal = heap.structure(atom::COLON, &[module.0.into(), goal]);
        Some(rest.map_or(goal, |rest| heap.structure(atom::COMMA, &[goal, rest])))
    });
    let first = first.unwrap_or(atom::TRUE.into());
    let step = later.map_or(first, |later| heap.structure(atom::COMMA, &[first, later]));
    Ok(machine.unify(result, step)? && constraint.map_or(Ok(true), |goal| post(machine, goal))?)
}

fn lazily(machine: &mut Machine, goal: Goal) -> NextStep {
    NextStep::Post(Goal::Lazily { goal: goal.write(&mut machine.heap) })
}

fn unify(machine: &mut Machine, a: Cell, b: Cell) -> NextStep {
    if machine.heap.unify(a, b) { NextStep::Succeed } else { NextStep::Fail }
}

fn classify(
    machine: &mut Machine,
    world: &mut World,
    module: Module,
    goal: Cell,
) -> Result<NextStep, Thrown> {
    let heap = &machine.heap;
    let Some(functor) = heap.functor(goal) else { return Ok(NextStep::Force) };
    // Any binding may wake a delayed goal, which may see and do anything.
    if machine.solver.has_delayed() {
        return Ok(NextStep::Force);
    }
    let (yes, no) = (atom::TRUE.into(), atom::FAIL.into());
    Ok(match (functor.name(), functor.arity()) {
        (atom::TRUE, 0) => NextStep::Succeed,
        (atom::FAIL | atom::FALSE, 0) => NextStep::Fail,
        (atom::COMMA, 2) => NextStep::Both(heap.arg(goal, 0), heap.arg(goal, 1)),
        (atom::SEMICOLON | atom::BAR, 2) => {
            let [left, right] = heap.args(goal);
            match heap.matching(left, atom::ARROW) {
                Some([condition, then]) => conditional(machine, module, [condition, then, right]),
                None if heap.matching::<2>(left, atom::SOFT_ARROW).is_some() => NextStep::Force,
                None => NextStep::Library("or", vec![left, right]),
            }
        }
        (atom::ARROW, 2) => {
            conditional(machine, module, [heap.arg(goal, 0), heap.arg(goal, 1), no])
        }
        (atom::NOT, 1) => conditional(machine, module, [heap.arg(goal, 0), no, yes]),
        (atom::SOFT_ARROW | atom::COLON, 2) => NextStep::Force,
        (atom::EQUALS, 2) if heap.arguments(goal).any(Cell::is_var) => {
            let [left, right] = heap.args(goal);
            unify(machine, left, right)
        }
        _ if !machine.solver.may_go_on(&mut machine.heap)? => NextStep::Fail,
        _ => predicate(machine, world, module, functor, goal),
    })
}

fn conditional(machine: &Machine, module: Module, parts: [Cell; 3]) -> NextStep {
    if let Some(holds) = machine.plain_truth(module.strip(&machine.heap, parts[0]).1) {
        return NextStep::Become(module, parts[if holds { 1 } else { 2 }]);
    }
    let name = match (machine.solver.is_on_trial(), machine.solver.is_postponing()) {
        (true, _) => "if_within_trial",
        (false, true) => "if_on_trial",
        (false, false) => "if",
    };
    NextStep::Library(name, parts.into())
}

fn predicate(
    machine: &mut Machine,
    world: &mut World,
    module: Module,
    functor: Functor,
    goal: Cell,
) -> NextStep {
    let Some(id) = world.loader.visible(machine, module, functor) else {
        return NextStep::Force;
    };
    let on_trial = machine.solver.is_on_trial();
    let has_clauses =
        matches!(machine.program[id].definition(), Definition::Static | Definition::Dynamic);
    match treatment(machine, &world.catalogue, id, goal) {
        Treatment::Equation if on_trial => NextStep::Run,
        Treatment::Equation => {
            let [left, right] = machine.heap.args(goal);
            lazily(machine, Goal::Equal { left, right })
        }
        Treatment::Membership | Treatment::Theory | Treatment::Constraint
            if on_trial && machine.solver.might_change(&machine.heap, goal) =>
        {
            NextStep::Force
        }
        Treatment::Membership if !on_trial => {
            let args @ [element, aggregate] = machine.heap.args(goal);
            match theories::domain_goal(machine, world, true, args) {
                Some(_) => NextStep::RunGuarded,
                None => lazily(machine, Goal::In { element, aggregate }),
            }
        }
        Treatment::Theory if !on_trial => {
            let is_own = machine.solver.makes_choices(functor).is_some();
            let term = if is_own { goal } else { machine.heap.arg(goal, 0) };
            if machine.heap.functor(term).and_then(|it| machine.solver.makes_choices(it))
                == Some(false)
            {
                let is_early = machine.solver.may_post_early(&mut machine.heap, term);
                return if is_early { NextStep::RunGuarded } else { NextStep::Force };
            }
            let constraint = theories::goal_of(machine, world, term);
            constraint.map_or(NextStep::Force, |constraint| lazily(machine, constraint))
        }
        Treatment::Labelling if !on_trial => {
            let args = machine.heap.args(goal);
            let labelling = Solver::labelling(&mut machine.heap, args, true);
            lazily(machine, labelling)
        }
        Treatment::Constraint if !on_trial => NextStep::RunGuarded,
        Treatment::Membership | Treatment::Theory | Treatment::Constraint => NextStep::Run,
        Treatment::Disequality if !on_trial => {
            let [left, right] = machine.heap.args(goal);
            NextStep::Post(Goal::Neq { left, right })
        }
        Treatment::Disequality if !machine.solver.might_change(&machine.heap, goal) => {
            NextStep::Run
        }
        Treatment::Independent => at_once(machine, functor, goal).unwrap_or(NextStep::RunGuarded),
        Treatment::Call => call(machine, module, goal).unwrap_or(NextStep::Force),
        Treatment::Grammar => phrase(machine, module, goal).unwrap_or(NextStep::Force),
        Treatment::Collector if !on_trial => NextStep::Library("collect", vec![goal]),
        Treatment::Collector if machine.program[id].module == Module::SYSTEM => {
            NextStep::Library("findall", machine.heap.arguments(goal).collect())
        }
        Treatment::Collector | Treatment::Clauses if has_clauses => {
            match machine.unfold(id, module, goal) {
                Unfolded::Body(body) => NextStep::Become(module, body),
                Unfolded::Facts => NextStep::Run,
                Unfolded::Irregular => NextStep::Force,
            }
        }
        _ => NextStep::Force,
    }
}

/// The builtins that models are mostly built with, where they raise no error.
fn at_once(machine: &mut Machine, functor: Functor, goal: Cell) -> Option<NextStep> {
    let (target, value) = if let Some([target, expression]) = machine.heap.matching(goal, atom::IS)
    {
        (target, machine.evaluate(expression).ok()?)
    } else if machine.heap.text(functor.name()) == "arg" {
        let [position, term, target] = machine.heap.args(goal);
        let index = usize::try_from(position.as_int()?).ok()?.checked_sub(1)?;
        (
            target,
            (index < machine.heap.functor(term)?.arity()).then(|| machine.heap.arg(term, index))?,
        )
    } else {
        return machine
            .plain_truth(goal)
            .map(|holds| if holds { NextStep::Succeed } else { NextStep::Fail });
    };
    Some(unify(machine, target, value))
}

/// `call/N`
fn call(machine: &mut Machine, caller: Module, call: Cell) -> Option<NextStep> {
    let heap = &mut machine.heap;
    let context = if caller == Module::SYSTEM { Module::USER } else { caller };
    let (module, closure) = context.strip(heap, heap.arg(call, 0));
    let name = heap.functor(closure)?.name();
    let args: Vec<_> = heap.arguments(closure).chain(heap.arguments(call).skip(1)).collect();
    let goal = (args.len() <= Functor::MAX_ARITY).then(|| heap.structure(name, &args))?;
    Some(NextStep::Become(module, machine.unfold_body(module, goal)?))
}

/// `phrase/2` and `phrase/3`, unless they might raise an error.
fn phrase(machine: &mut Machine, caller: Module, call: Cell) -> Option<NextStep> {
    let args: Vec<_> = machine.heap.arguments(call).chain([Cell::NIL]).collect();
    let (module, body) = caller.strip(&machine.heap, args[0]);
    let is_list = |&text: &Cell| text.is_var() || text == Cell::NIL || text.is(Tag::List);
    if body.is_var() || !args[1..].iter().all(is_list) {
        return None;
    }
    let goal = translate_body(machine, body, args[1], args[2]).ok()?;
    Some(NextStep::Become(module, machine.unfold_body(module, goal)?))
}
