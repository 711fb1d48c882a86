//! Telling `=>` rules from other clauses.

use super::Loader;
use super::diagnostic::SourceSpan;
use crate::machine::{Formal, Machine, Module, Neck, PredId, Thrown};
use crate::syntax::Syntax;
use crate::term::{Cell, Functor, Heap, atom};

const ARROW: Functor = Functor::new(atom::MATCHING_NECK, 2);

/// A program with an operator or a predicate `=>` of its own has facts of that, and no rules.
fn are_read(machine: &Machine, syntax: &Syntax, module: Module) -> bool {
    syntax.operators.infix(ARROW.name()).is_none()
        && machine.program.resolve(module, ARROW).is_none()
}

/// Written as `=>(a, b)`, with no operator, a clause in a file is a fact like any other.
#[inline]
pub(super) fn keep_fact(heap: &mut Heap, loader: &Loader, term: Cell) -> Cell {
    let starts_with_name = |place: SourceSpan| {
        let text = place.source.text[place.span].trim_start_matches('\'');
        text.strip_prefix("=>").is_some_and(|rest| rest.trim_start_matches('\'').starts_with('('))
    };
    let is_fact =
        heap.functor(term) == Some(ARROW) && loader.current_place().is_some_and(starts_with_name);
    if is_fact { heap.structure(atom::NECK, &[term, atom::TRUE.into()]) } else { term }
}

/// A clause's head, with any module, its neck, and its body as that is kept.
#[inline]
pub(crate) fn split(
    machine: &mut Machine,
    syntax: &Syntax,
    module: Module,
    term: Cell,
) -> (Cell, Neck, Cell) {
    if let Some([head, body]) = machine.heap.matching(term, atom::NECK) {
        return (head, Neck::Unifying, body);
    }
    if machine.heap.functor(term) != Some(ARROW) || !are_read(machine, syntax, module) {
        return (term, Neck::Unifying, atom::TRUE.into());
    }
    let heap = &mut machine.heap;
    let [head, body] = heap.args(term);
    let body = heap.structure(atom::COMMA, &[atom::CUT.into(), body]);
    match heap.matching(head, atom::COMMA) {
        Some([head, guard]) => (head, Neck::Guarded, heap.structure(atom::COMMA, &[guard, body])),
        None => (head, Neck::Matching, body),
    }
}

/// The other way round. Goals are given the module, if there is one.
pub(crate) fn join(
    heap: &mut Heap,
    (head, neck, body): (Cell, Neck, Cell),
    module: Option<Module>,
) -> Cell {
    let (guard, body) = neck.divide(heap, body);
    let mut within = |goal| module.map_or(goal, |module| module.qualify(heap, goal));
    let (guard, body) = (guard.map(&mut within), within(body));
    let head = guard.map_or(head, |guard| heap.structure(atom::COMMA, &[head, guard]));
    let name = if neck == Neck::Unifying { atom::NECK } else { ARROW.name() };
    heap.structure(name, &[head, body])
}

/// A predicate has either rules or other clauses.
#[inline]
pub(crate) fn check_kind(
    machine: &mut Machine,
    loader: &Loader,
    id: PredId,
    neck: Neck,
) -> Result<(), Thrown> {
    let predicate = &machine.program[id];
    let (has_rules, is_empty) =
        (predicate.clauses().are_matching(), predicate.clauses().len() == 0);
    if has_rules == (neck != Neck::Unifying) || is_empty {
        return Ok(());
    }
    let culprit = loader.culprit(machine, predicate.module, predicate.functor);
    let cause = "a predicate cannot have both `=>` rules and other clauses";
    Err(Formal::Permission("assert", "procedure", culprit).because(cause).into())
}
