//! The parts of a file that may be left out: the branches of `:- if`, and blocks of unit tests.

use super::context::LoadContext;
use super::diagnostic::Severity;
use super::state::{Load, Reading, Section, SectionState};
use crate::machine::{Machine, Outcome};
use crate::term::{Cell, atom};

/// What becomes of a term that has been read.
pub(super) enum Disposition {
    Keep,
    Drop,
    /// Run this goal in its place, even when only checking.
    Run(Cell),
}

/// Follows the directives that open and close sections. `goal` is the term's, if it is a directive.
pub(super) fn judge(
    machine: &mut Machine,
    cx: &mut LoadContext,
    goal: Option<Cell>,
) -> Disposition {
    let is_skipping = cx.loader.loads.last().is_some_and(Load::is_skipping);
    let otherwise = if is_skipping { Disposition::Drop } else { Disposition::Keep };
    let Some((goal, functor)) = goal.and_then(|goal| Some((goal, machine.heap.functor(goal)?)))
    else {
        return otherwise;
    };
    let (place, loader) = (cx.loader.current_place(), &mut cx.loader);
    let wants_tests = loader.load_tests || loader.checking;
    let Some(load) = loader.loads.last_mut() else { return otherwise };
    let (name, state) =
        (machine.heap.text(functor.name()), load.sections.last().map(|it| it.state));
    match (name, functor.arity(), state) {
        ("if", 1, _) => {
            let state = if is_skipping { SectionState::Done } else { SectionState::Seeking };
            load.sections.push(Section { state, place });
            if !is_skipping {
                return condition(machine, goal);
            }
        }
        ("elif", 1, Some(SectionState::Seeking)) => return condition(machine, goal),
        ("else", 0, Some(SectionState::Seeking)) => enter(load, SectionState::Taking),
        ("elif", 1, Some(SectionState::Taking | SectionState::Done))
        | ("else", 0, Some(SectionState::Taking | SectionState::Done)) => {
            enter(load, SectionState::Done)
        }
        ("endif", 0, Some(SectionState::Taking | SectionState::Seeking | SectionState::Done))
        | ("end_tests", 1, Some(SectionState::SkippedTests)) => _ = load.sections.pop(),
        ("end_tests", 1, Some(SectionState::Tests)) => {
            load.sections.pop();
            load.leave_unit();
        }
        _ if is_skipping => {}
        ("begin_tests", 1 | 2, _) if load.around_unit.is_some() => {
            cx.reporter.report(
                Severity::Error,
                "the block of tests before this has not ended",
                place,
            );
        }
        ("begin_tests", 1 | 2, _) if wants_tests || load.is_only_tests => {
            load.sections.push(Section { state: SectionState::Tests, place });
            let options = machine.heap.arguments(goal).nth(1).unwrap_or(Cell::NIL);
            let args = [machine.heap.arg(goal, 0), options];
            return Disposition::Run(machine.heap.term("$begin_unit", &args));
        }
        ("begin_tests", 1 | 2, _) => {
            load.sections.push(Section { state: SectionState::SkippedTests, place });
            if let Some(reading) = load.readings.last() {
                let start = Reading { offset: load.term.1.start, ..reading.clone() };
                let block = (start, load.module, cx.syntax.braces, cx.syntax.double_quotes);
                loader.files[load.file].skipped_tests.push(block);
            }
        }
        ("elif", 1, _) | ("else" | "endif", 0, _) | ("end_tests", 1, _) => {
            let opening = if name == "end_tests" { "begin_tests" } else { "if" };
            cx.reporter.report(Severity::Error, format!("this `{name}` has no `{opening}`"), place);
        }
        _ => return Disposition::Keep,
    }
    Disposition::Drop
}

fn enter(load: &mut Load, state: SectionState) {
    if let Some(section) = load.sections.last_mut() {
        section.state = state;
    }
}

fn condition(machine: &mut Machine, directive: Cell) -> Disposition {
    let heap = &mut machine.heap;
    let args = [heap.arg(directive, 0), heap.atom("$take_branch").into()];
    let taken = heap.structure(atom::ARROW, &args);
    Disposition::Run(heap.structure(atom::SEMICOLON, &[taken, atom::TRUE.into()]))
}

/// `'$take_branch'`
pub(crate) fn take_branch(_: &mut Machine, cx: &mut LoadContext) -> Outcome {
    Ok(cx.loader.loads.last_mut().map(|load| enter(load, SectionState::Taking)).is_some())
}

/// At the end of a file.
pub(super) fn report_open(cx: &mut LoadContext) {
    let Some(load) = cx.loader.loads.last_mut() else { return };
    load.leave_unit();
    for Section { state, place } in std::mem::take(&mut load.sections) {
        let is_tests = matches!(state, SectionState::Tests | SectionState::SkippedTests);
        let closing = if is_tests { "end_tests" } else { "endif" };
        cx.reporter.report(Severity::Error, format!("this has no `{closing}`"), place);
    }
}
