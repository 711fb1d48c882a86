//! Initialization goals, and reporting how they and directives end.
//!
//! A result is `true`, `false` or `thrown(Ball)`, and a place is as in `sources`.

use super::context::LoadContext;
use super::diagnostic::{Severity, SourceSpan};
use super::message::{describe, describe_from};
use super::state::{location_term, show_functor};
use crate::machine::{Formal, Machine, Module, Outcome};
use crate::term::{Cell, atom};

/// `'$sentence'(Ball, String)`
pub(crate) fn sentence(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let text = describe(machine, cx, machine.arg(0));
    let text = machine.heap.string(&text);
    machine.unify(machine.arg(1), text)
}

/// `'$report'(Kind, String, Place)`. Without a place it points at the term being loaded.
pub(crate) fn report(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let [kind, message, at] = machine.args();
    let severity = if kind == atom::ERROR.into() { Severity::Error } else { Severity::Warning };
    let text = machine.heap.as_string(message).ok_or(Formal::Type("string", message))?;
    let place = cx.loader.place_of(&machine.heap, at).or_else(|| cx.loader.current_place());
    cx.reporter.report(severity, text, place);
    Ok(true)
}

/// `'$initialization'(Goal)` keeps a goal for the end of the load, and fails outside one.
pub(crate) fn initialization(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let (goal, location) = (machine.heap.record(machine.arg(0)), cx.loader.current_location());
    let load = cx.loader.loads.last_mut().zip(location);
    Ok(load.map(|(load, location)| load.initializations.push((goal, location))).is_some())
}

/// `'$initializations'(Goals)` gives the kept goals, each as `Goal-Place`.
pub(crate) fn initializations(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let held_back = cx.loader.stop_on_error && cx.reporter.errors > 0;
    let kept =
        cx.loader.loads.last().filter(|_| !held_back).map_or(&[][..], |load| &load.initializations);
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
pub(crate) fn initialized(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let [at, result] = machine.args();
    let place = cx.loader.place_of(&machine.heap, at);
    let succeeded = result == atom::TRUE.into();
    cx.loader.initialized = Some(succeeded && cx.loader.initialized != Some(false));
    if result.is_compound() {
        report_ball(machine, cx, machine.heap.arg(result, 0), place);
    } else if !succeeded {
        cx.reporter.report(Severity::Warning, "the initialization goal failed", place);
    }
    Ok(true)
}

/// `'$directive_failed'(Goal, Result)`
pub(crate) fn directive_failed(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let ([goal, result], place) = (machine.args(), cx.loader.current_place());
    if !result.is_compound() {
        cx.reporter.report(Severity::Warning, "the directive failed", place);
        return Ok(true);
    }
    let ball = machine.heap.arg(result, 0);
    if let Some(functor) = machine.heap.functor(goal) {
        let module = cx.loader.loads.last().map_or(Module::USER, |load| load.module);
        let indicator = cx.loader.culprit(machine, module, functor);
        let unknown = Formal::Existence("procedure", indicator).term(&mut machine.heap);
        if machine
            .heap
            .matching::<2>(ball, atom::ERROR)
            .is_some_and(|[formal, _]| machine.heap.identical(formal, unknown))
        {
            let message =
                format!("the unknown directive {} is ignored", show_functor(machine, functor));
            cx.reporter.report(Severity::Warning, message, place);
            return Ok(true);
        }
    }
    report_ball(machine, cx, ball, place);
    Ok(true)
}

/// Points at the clause that raised it, if that is known.
fn report_ball(machine: &mut Machine, cx: &mut LoadContext, ball: Cell, place: Option<SourceSpan>) {
    let place = machine.origin().map(|origin| cx.loader.place(origin.location)).or(place);
    let message = describe_from(machine, cx, ball, machine.origin());
    cx.reporter.report(Severity::Error, message, place);
}
