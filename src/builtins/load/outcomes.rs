//! Initialization goals, and reporting how they and directives end.
//!
//! A result is `true`, `false` or `thrown(Ball)`, and a place is `at(File, Offset)`.

use super::location_term;
use crate::builtins::World;
use crate::builtins::diagnostic::{Place, Severity};
use crate::builtins::message::{describe, describe_from};
use crate::machine::{FileId, Formal, Location, Machine, Module, Outcome};
use crate::term::{Cell, Functor, Heap, atom};
use std::num::NonZeroU32;

fn place_of(heap: &Heap, world: &World, term: Cell) -> Option<Place> {
    let mut numbers = heap.arguments(term).map(|number| u32::try_from(number.as_int()?).ok());
    let (file, offset) = (NonZeroU32::new(numbers.next()??)?, numbers.next()??);
    let source = world.loader.sources.get(file.get() as usize - 1)?;
    let is_valid = source.text.is_char_boundary(offset as usize);
    is_valid.then(|| world.loader.place(Location { file: FileId(file), offset }))
}

/// `'$sentence'(Ball, String)`
pub(super) fn sentence(machine: &mut Machine, world: &mut World) -> Outcome {
    let text = describe(machine, world, machine.arg(0));
    let text = machine.heap.string(&text);
    machine.unify(machine.arg(1), text)
}

/// `'$report'(Kind, String, Place)`. Without a place it points at the term being loaded.
pub(super) fn report(machine: &mut Machine, world: &mut World) -> Outcome {
    let [kind, message, at] = machine.args();
    let severity = if kind == atom::ERROR.into() { Severity::Error } else { Severity::Warning };
    let text = machine.heap.as_string(message).ok_or(Formal::Type("string", message))?;
    let place = place_of(&machine.heap, world, at).or_else(|| world.loader.current_place());
    world.report(severity, text, place);
    Ok(true)
}

/// `'$initialization'(Goal)` keeps a goal for the end of the load, and fails outside one.
pub(super) fn initialization(machine: &mut Machine, world: &mut World) -> Outcome {
    let (goal, location) = (machine.heap.record(machine.arg(0)), world.loader.current_location());
    let load = world.loader.loads.last_mut().zip(location);
    Ok(load.map(|(load, location)| load.initializations.push((goal, location))).is_some())
}

/// `'$initializations'(Goals)` gives the kept goals, each as `Goal-Place`.
pub(super) fn initializations(machine: &mut Machine, world: &mut World) -> Outcome {
    let held_back = world.loader.stop_on_error && world.reporter.errors > 0;
    let kept = world
        .loader
        .loads
        .last()
        .filter(|_| !held_back)
        .map_or(&[][..], |load| &load.initializations);
    let heap = &mut machine.heap;
    let goals = kept.iter().map(|(goal, location)| {
        let pair = [heap.load(goal), location_term(heap, *location)];
        heap.structure(atom::MINUS, &pair)
    });
    let goals: Vec<_> = goals.collect();
    let goals = machine.heap.list(&goals);
    machine.unify(machine.arg(0), goals)
}

/// `'$initialized'(Place, Result)`
pub(super) fn initialized(machine: &mut Machine, world: &mut World) -> Outcome {
    let [at, result] = machine.args();
    let place = place_of(&machine.heap, world, at);
    let succeeded = result == atom::TRUE.into();
    world.loader.initialized = Some(succeeded && world.loader.initialized != Some(false));
    if result.is_compound() {
        report_ball(machine, world, machine.heap.arg(result, 0), place);
    } else if !succeeded {
        world.report(Severity::Warning, "the initialization goal failed", place);
    }
    Ok(true)
}

/// `'$directive_failed'(Goal, Result)`
pub(super) fn directive_failed(machine: &mut Machine, world: &mut World) -> Outcome {
    let ([goal, result], place) = (machine.args(), world.loader.current_place());
    if !result.is_compound() {
        world.report(Severity::Warning, "the directive failed", place);
        return Ok(true);
    }
    let ball = machine.heap.arg(result, 0);
    // Ignoring `table` would change the program's answers, or make it loop.
    let is_optional = |functor: &Functor| machine.heap.text(functor.name()) != "table";
    if let Some(functor) = machine.heap.functor(goal).filter(is_optional) {
        let module = world.loader.loads.last().map_or(Module::USER, |load| load.module);
        let indicator = world.culprit(machine, module, functor);
        let unknown = Formal::Existence("procedure", indicator).term(&mut machine.heap);
        if machine
            .heap
            .matching::<2>(ball, atom::ERROR)
            .is_some_and(|[formal, _]| machine.heap.identical(formal, unknown))
        {
            let message = format!(
                "the unknown directive {} is ignored",
                world.show_functor(machine, functor)
            );
            world.report(Severity::Warning, message, place);
            return Ok(true);
        }
    }
    report_ball(machine, world, ball, place);
    Ok(true)
}

/// Points at the clause that raised it, if that is known.
fn report_ball(machine: &mut Machine, world: &mut World, ball: Cell, place: Option<Place>) {
    let place = machine.origin().map(|origin| world.loader.place(origin.location)).or(place);
    let message = describe_from(machine, world, ball, machine.origin());
    world.report(Severity::Error, message, place);
}
