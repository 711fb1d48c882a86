//! Reading a file's terms, and adding its clauses until one needs Prolog.

use super::context::LoadContext;
use super::diagnostic::{Severity, SourceSpan};
use super::sections::{self, Disposition};
use super::{clauses, lint, modules};
use crate::machine::{Machine, Module, Outcome};
use crate::syntax::{Dialect, read_term};
use crate::term::{Cell, Heap, atom};

/// Clauses added before the machine gets to check its limits.
const BATCH: usize = 1024;

/// `'$next_term'(Module, Term)` adds clauses until it meets a term that needs Prolog, and gives
/// that. It gives `'$setlog'(Term)` for one of that dialect, `end_of_file` at the end, and `[]` now
/// and then.
pub(crate) fn next_term(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    resume_operators(cx);
    let expands = clauses::has_expansion(machine, cx.loader);
    let mut term = Cell::NIL;
    for _ in 0..BATCH {
        let mark = machine.heap.mark();
        let Some(next) = read_next(machine, cx) else { continue };
        let is_directive = directive(&machine.heap, next).is_some();
        let is_translated = machine.heap.matching::<1>(next, atom::SETLOG).is_some();
        if is_directive || is_translated || expands || next == atom::END_OF_FILE.into() {
            term = next;
            break;
        }
        clauses::add_or_report(machine, cx, next)?;
        machine.heap.discard_above(mark);
        if clauses::is_expansion(machine, cx.loader) {
            break;
        }
    }
    machine.spend(BATCH);
    let module = cx.loader.loads.last().map_or(Module::USER, |load| load.module);
    if let Some(goal) = directive(&machine.heap, term) {
        cx.loader.load_named_by(machine, goal);
        let goal = machine.with_sorts(goal, module);
        term = machine.heap.structure(atom::NECK, &[goal]);
    }
    Ok(machine.heap.unify(machine.arg(0), module.0.into())
        && machine.heap.unify(machine.arg(1), term))
}

/// A block of tests that is loaded late sees the operators of its module.
fn resume_operators(cx: &mut LoadContext) {
    if let Some(load) = cx.loader.loads.last().filter(|load| load.outer_operators.is_none())
        && let Some(own) = cx.loader.files[load.file].operators.clone()
    {
        modules::enter_operators(cx, own);
    }
}

fn directive(heap: &Heap, term: Cell) -> Option<Cell> {
    heap.matching(term, atom::NECK).or(heap.matching(term, atom::QUERY)).map(|[goal]| goal)
}

/// Gives nothing for a term that is left out, after a syntax error, and at a text's end.
fn read_next(machine: &mut Machine, cx: &mut LoadContext) -> Option<Cell> {
    let end = Some(atom::END_OF_FILE.into());
    let Some(load) = cx.loader.loads.last_mut() else { return end };
    let Some(reading) = load.readings.last_mut() else {
        sections::report_open(cx);
        return end;
    };
    let source = cx.loader.sources[reading.source.0.get() as usize - 1].clone();
    let syntax = cx.syntax.in_dialect(&mut machine.heap, source.dialect);
    match read_term(&mut machine.heap, &syntax, &source.text, &mut reading.offset) {
        Ok(Some(read)) if read.term != atom::END_OF_FILE.into() => {
            load.term = (reading.source, read.span.clone());
            match sections::judge(machine, cx, directive(&machine.heap, read.term)) {
                Disposition::Keep if source.dialect == Dialect::Setlog => {
                    Some(machine.heap.structure(atom::SETLOG, &[read.term]))
                }
                Disposition::Keep => {
                    lint::lint(machine, cx, &read);
                    Some(read.term)
                }
                Disposition::Run(goal) => {
                    let goal = machine.heap.term("$always", &[goal]);
                    Some(machine.heap.structure(atom::NECK, &[goal]))
                }
                Disposition::Drop => None,
            }
        }
        Ok(_) => {
            load.readings.pop();
            None
        }
        Err(_) if load.is_skipping() => None,
        Err(error) => {
            let message = format!("syntax error: {}", error.message);
            cx.reporter.report(
                Severity::Error,
                message,
                Some(SourceSpan { source, span: error.span }),
            );
            None
        }
    }
}

/// `'$end_load'`
pub(crate) fn end_load(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    if let Some(load) = cx.loader.loads.pop() {
        (cx.syntax.braces, cx.syntax.double_quotes) = load.outer;
        if let Some(outer) = load.outer_operators {
            let own = std::mem::replace(&mut cx.syntax.operators, outer);
            cx.loader.files[load.file].operators = Some(own);
        }
        cx.loader.files[load.file].vacancies.keys().for_each(|&id| machine.sort_clauses(id));
    }
    if cx.loader.loads.is_empty() {
        (cx.loader.allows_singletons, cx.loader.allows_scattering) = (false, false);
    }
    machine.compile_loaded();
    Ok(true)
}
