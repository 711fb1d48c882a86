//! The builtins under `lib/satisfy.clp`, which runs a goal one step at a time. They decide, for each
//! step, whether it may run ahead of the postponed constraints.

mod treatment;

use super::constraints::post;
use super::grammar::translate_body;
use super::{Table, World};
use crate::machine::{Definition, Exception, Formal, Host, Machine, Module, Outcome, Unfolded};
use crate::solver::Goal;
use crate::term::{Cell, Functor, Tag, atom};
use treatment::Treatment;

pub(super) const TABLE: Table = &[
    ("$begin_satisfy", 0, |machine, _| {
        machine.solver.begin_satisfy();
        Ok(true)
    }),
    ("$next_step", 3, next_step),
    ("$force", 0, |machine, _| post(machine, Goal::Force {})),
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

/// Ends a trial that needs the values of the postponed constraints' variables.
fn spoilt() -> Exception {
    Formal::Instantiation.into()
}

/// What to do about a goal.
enum Step {
    Succeed,
    Fail,
    /// Take this goal in its place.
    Become(Module, Cell),
    /// Give the solver this goal, to postpone if it branches.
    Lazily(Goal),
    /// Run it as usual: it means the same before the postponed constraints as after them.
    Run,
    /// The same, but it could raise an error.
    RunGuarded,
    /// Solve the postponed constraints, and then run it as usual.
    Force,
    /// A clause of `step/2` in the library, by its name and arguments.
    Library(&'static str, Vec<Cell>),
}

/// `'$next_step'(Goal, Module, Step)`
fn next_step(machine: &mut Machine, world: &mut World) -> Outcome {
    let [mut goal, module, result] = machine.args();
    let mut module = Module(machine.expect_atom(module)?);
    let on_trial = machine.solver.is_on_trial();
    if machine.solver.is_trial_spoilt() {
        return Err(spoilt());
    }
    (module, goal) = module.strip(&machine.heap, goal);
    let step = classify(machine, world, module, goal)?;
    let (name, args) = match step {
        Step::Fail => return Ok(false),
        Step::Force if on_trial => return Err(spoilt()),
        Step::Succeed => ("done", Vec::new()),
        Step::Lazily(goal) => {
            let goal = goal.write(&mut machine.heap);
            let done = machine.heap.term("done", &[module.0.into()]);
            return Ok(machine.unify(result, done)? && post(machine, Goal::Lazily { goal })?);
        }
        Step::Become(inner, goal) => {
            module = inner;
            ("run", vec![goal])
        }
        Step::RunGuarded if machine.solver.is_postponing() && !on_trial => ("guarded", vec![goal]),
        Step::Run | Step::RunGuarded => ("native", vec![goal]),
        Step::Force => ("forced", vec![goal]),
        Step::Library(name, args) => (name, args),
    };
    let step = machine.heap.term(name, &[&args[..], &[module.0.into()]].concat());
    machine.unify(result, step)
}

fn classify(
    machine: &mut Machine,
    world: &mut World,
    module: Module,
    goal: Cell,
) -> Result<Step, Exception> {
    let heap = &machine.heap;
    let Some(functor) = heap.functor(goal) else { return Ok(Step::Force) };
    let (yes, no) = (atom::TRUE.into(), atom::FAIL.into());
    Ok(match (functor.name(), functor.arity()) {
        (atom::TRUE, 0) => Step::Succeed,
        (atom::FAIL | atom::FALSE, 0) => Step::Fail,
        (atom::COMMA, 2) => Step::Library("and", heap.arguments(goal).collect()),
        (atom::SEMICOLON | atom::BAR, 2) => {
            let [left, right] = heap.args(goal);
            match heap.matching(left, atom::ARROW) {
                Some([condition, then]) => conditional(machine, [condition, then, right]),
                None if heap.matching::<2>(left, atom::SOFT_ARROW).is_some() => Step::Force,
                None => Step::Library("or", vec![left, right]),
            }
        }
        (atom::ARROW, 2) => conditional(machine, [heap.arg(goal, 0), heap.arg(goal, 1), no]),
        (atom::NOT, 1) => conditional(machine, [heap.arg(goal, 0), no, yes]),
        (atom::SOFT_ARROW | atom::COLON, 2) => Step::Force,
        _ if !machine.solver.may_go_on(&mut machine.heap)? => Step::Fail,
        _ => predicate(machine, world, module, functor, goal),
    })
}

fn conditional(machine: &Machine, parts: [Cell; 3]) -> Step {
    let name = match (machine.solver.is_on_trial(), machine.solver.is_postponing()) {
        (true, _) => "if_within_trial",
        (false, true) => "if_on_trial",
        (false, false) => "if",
    };
    Step::Library(name, parts.into())
}

fn predicate(
    machine: &mut Machine,
    world: &mut World,
    module: Module,
    functor: Functor,
    goal: Cell,
) -> Step {
    let found = machine.program.resolve(module, functor);
    let Some(id) = found.or_else(|| world.autoload(machine, module, functor)) else {
        return Step::Force;
    };
    let on_trial = machine.solver.is_on_trial();
    let has_clauses =
        matches!(machine.program[id].definition(), Definition::Static | Definition::Dynamic);
    match Treatment::of(machine, id, goal) {
        Treatment::Equation if on_trial => Step::Run,
        Treatment::Equation => {
            let [left, right] = machine.heap.args(goal);
            Step::Lazily(Goal::Equal { left, right })
        }
        Treatment::Membership | Treatment::Inclusion | Treatment::Constraint
            if on_trial && machine.solver.might_change(&machine.heap, goal) =>
        {
            Step::Force
        }
        Treatment::Membership if !on_trial => {
            let [element, aggregate] = machine.heap.args(goal);
            Step::Lazily(Goal::In { element, aggregate })
        }
        Treatment::Inclusion if !on_trial => Step::Lazily(Goal::Algebra { constraint: goal }),
        Treatment::Membership | Treatment::Inclusion | Treatment::Constraint => Step::Run,
        Treatment::Independent => Step::RunGuarded,
        Treatment::Call => call(machine, module, goal).unwrap_or(Step::Force),
        Treatment::Grammar => phrase(machine, module, goal).unwrap_or(Step::Force),
        Treatment::Collector if !on_trial => Step::Library("collect", vec![goal]),
        Treatment::Collector if machine.program[id].module == Module::SYSTEM => {
            Step::Library("findall", machine.heap.arguments(goal).collect())
        }
        Treatment::Collector | Treatment::Clauses if has_clauses => {
            match machine.unfold(id, module, goal) {
                Unfolded::Body(body) => Step::Become(module, body),
                Unfolded::Facts => Step::Run,
                Unfolded::Irregular => Step::Force,
            }
        }
        _ => Step::Force,
    }
}

/// `call/N`
fn call(machine: &mut Machine, caller: Module, call: Cell) -> Option<Step> {
    let heap = &mut machine.heap;
    let context = if caller == Module::SYSTEM { Module::USER } else { caller };
    let (module, closure) = context.strip(heap, heap.arg(call, 0));
    let name = heap.functor(closure)?.name();
    let args: Vec<_> = heap.arguments(closure).chain(heap.arguments(call).skip(1)).collect();
    let goal = (args.len() <= Functor::MAX_ARITY).then(|| heap.structure(name, &args))?;
    Some(Step::Become(module, machine.unfold_body(module, goal)?))
}

/// `phrase/2` and `phrase/3`, unless they might raise an error.
fn phrase(machine: &mut Machine, caller: Module, call: Cell) -> Option<Step> {
    let args: Vec<_> = machine.heap.arguments(call).chain([Cell::NIL]).collect();
    let (module, body) = caller.strip(&machine.heap, args[0]);
    let is_list = |&text: &Cell| text.is_var() || text == Cell::NIL || text.tag() == Tag::List;
    if body.is_var() || !args[1..].iter().all(is_list) {
        return None;
    }
    let goal = translate_body(machine, body, args[1], args[2]).ok()?;
    Some(Step::Become(module, machine.unfold_body(module, goal)?))
}
