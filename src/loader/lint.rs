//! Warnings that one clause is enough for: singleton variables, and habits from other systems.

use super::context::LoadContext;
use super::diagnostic::{Reporter, Severity, SourceSpan};
use super::files::braces_for;
use super::state::Loader;
use crate::machine::{Formal, Machine, Outcome};
use crate::syntax::{Braces, Read, find_name};
use crate::term::{Cell, Functor, Heap, Kind, atom};
use std::path::Path;

/// Reported for one clause.
const MOST_SINGLETONS: usize = 10;

const SLASH_TAIL: &str = "this set has an element `E/T`; for a set with the tail T, which {log} \
                          writes `{E/T}`, write `{E|T}`";

const INTERVAL: &str = "int/2 is an ordinary term with no elements; for {log}'s interval, use \
                        between/3 or `X in Low..High`, or interval(Low, High, Set) for a set";

const DIVISION: &str = "`/` always gives a float here, so 6/2 is 3.0; if this program was written \
                        for SWI-Prolog, run it with `--dialect swi`";

pub(super) const CURLY_BRACES: &str = "these braces make the term {}/1 and not a set, as in any \
    .pl file; write `set{...}`, name the file .clp, or add `:- set_prolog_flag(braces, set).`";

/// Looks at the term that has just been read.
pub(super) fn lint(machine: &Machine, cx: &mut LoadContext, read: &Read) {
    if cx.loader.checking && !cx.syntax.swi && !machine.evaluator.prefer_integers {
        note_division(machine, cx, read.term);
    }
    if read.term.known_ground() {
        return;
    }
    let Some(place) = cx.loader.current_place() else { return };
    let heap = &machine.heap;
    let once = read.variables.iter().filter(|variable| variable.occurrences == 1);
    let names = once.map(|variable| heap.text(variable.name)).filter(|name| !name.starts_with('_'));
    for name in names.take(if cx.loader.allows_singletons { 0 } else { MOST_SINGLETONS }) {
        let message =
            format!("the variable {name} occurs only once; if that is meant, write _{name}");
        cx.reporter.report(Severity::Warning, message, Some(narrow(&place, name)));
    }
    lint_habits(heap, cx, read.term, &place.source.text[place.span.clone()], || place.clone());
}

/// Once for each Prolog file.
fn note_division(machine: &Machine, cx: &mut LoadContext, term: Cell) {
    let Some(place) = cx.loader.current_place() else { return };
    let name = &place.source.name;
    if braces_for(Path::new(name)) == Some(Braces::Curly)
        && place.source.text[place.span.clone()].contains('/')
        && divides(&machine.heap, term)
        && cx.loader.dividing.insert(name.clone())
    {
        cx.reporter.report(Severity::Note, DIVISION, Some(place));
    }
}

/// Whether the term holds an arithmetic goal with `/` in what it evaluates.
fn divides(heap: &Heap, term: Cell) -> bool {
    use atom::{AT_LEAST, AT_MOST, GREATER, IS, LESS, OTHER_VALUE, SAME_VALUE};
    let (mut waiting, names) =
        (vec![(term, false)], [IS, LESS, GREATER, AT_MOST, AT_LEAST, SAME_VALUE, OTHER_VALUE]);
    while let Some((term, is_evaluated)) = waiting.pop() {
        let Some(functor) = heap.functor(term) else { continue };
        if is_evaluated && functor == Functor::new(atom::SLASH, 2) {
            return true;
        }
        let evaluates = is_evaluated || functor.arity() == 2 && names.contains(&functor.name());
        waiting.extend(heap.arguments(term).map(|argument| (argument, evaluates)));
    }
    false
}

/// Looks in a clause or a query for notation that reads here, but means something else.
pub(crate) fn lint_habits(
    heap: &Heap,
    cx: &mut LoadContext,
    term: Cell,
    text: &str,
    place: impl Fn() -> SourceSpan,
) {
    if text.contains("in int(") && has_interval(heap, term) {
        cx.reporter.report(Severity::Warning, INTERVAL, Some(place()));
    }
    if text.contains('}') {
        lint_braces(heap, cx, term, place());
    }
}

fn has_interval(heap: &Heap, term: Cell) -> bool {
    let is_int = |it: Functor| it.arity() == 2 && heap.text(it.name()) == "int";
    let mut found = false;
    heap.visit(term, |part| {
        let sides = heap.matching::<2>(part, atom::IN).or(heap.matching(part, atom::NIN));
        found |= sides.is_some_and(|[_, aggregate]| heap.functor(aggregate).is_some_and(is_int));
    });
    found
}

fn lint_braces(heap: &Heap, cx: &mut LoadContext, term: Cell, place: SourceSpan) {
    let is_slash = |term| heap.matching::<2>(term, atom::SLASH).is_some();
    let (mut has_slash_tail, mut has_pairs, mut has_curly_tail) = (false, false, false);
    heap.visit(term, |part| {
        if let Some((element, tail)) = heap.link(Kind::Set, part).filter(|it| is_slash(it.0)) {
            let rest = heap.arg(element, 1);
            has_pairs |= tail != atom::CURLY.into();
            has_slash_tail |= rest.is_var() || heap.kind(rest) == Some(Kind::Set);
        } else if let Some([inside]) = heap.matching(part, atom::CURLY) {
            let bar = heap.matching::<2>(inside, atom::BAR);
            has_curly_tail |= bar.is_some_and(|[_, tail]| tail.is_var());
        }
    });
    // Where other elements have slashes too, the last is one more of the same.
    if has_slash_tail && !has_pairs {
        cx.reporter.report(Severity::Warning, SLASH_TAIL, Some(place));
    } else if has_curly_tail && heap.matching::<2>(term, atom::RULE).is_none() {
        cx.loader.warn_of_braces(cx.reporter, CURLY_BRACES, Some(place));
    }
}

/// The first name or variable in a place that is spelt so, or else the whole place.
pub(super) fn narrow(place: &SourceSpan, name: &str) -> SourceSpan {
    let span = find_name(&place.source.text, place.span.start, name);
    SourceSpan { span: span.unwrap_or(place.span.clone()), ..place.clone() }
}

impl Loader {
    /// One mend cures them all, so only the first is reported.
    pub(super) fn warn_of_braces(
        &mut self,
        reporter: &mut Reporter,
        message: &str,
        place: Option<SourceSpan>,
    ) {
        if !std::mem::replace(&mut self.has_warned_of_braces, true) {
            reporter.report(Severity::Warning, message, place);
        }
    }

    /// Warns if a constraint is given `{}/1` for an aggregate.
    #[inline]
    pub fn check_aggregates(&mut self, reporter: &mut Reporter, heap: &Heap, aggregates: &[Cell]) {
        if aggregates.iter().any(|&term| heap.matching::<1>(term, atom::CURLY).is_some()) {
            let message = "a constraint was given the term {}/1, which has no elements; in a .pl \
                file write `set{...}`, name the file .clp, or add `:- set_prolog_flag(braces, set).`";
            self.warn_of_braces(reporter, message, None);
        }
    }
}

/// `style_check(Spec)` accepts the names of checks that are not made here.
pub(crate) fn style_check(machine: &mut Machine, cx: &mut LoadContext) -> Outcome {
    let (spec, heap) = (machine.arg(0), &machine.heap);
    let signed = |(sign, allows)| Some((heap.matching::<1>(spec, sign)?[0], allows));
    let found = [(atom::PLUS, false), (atom::MINUS, true)].into_iter().find_map(signed);
    let (name, allows) = found.ok_or(Formal::Domain("style_name", spec))?;
    match heap.text(machine.expect_atom(name)?) {
        "singleton" => cx.loader.allows_singletons = allows,
        "discontiguous" => cx.loader.allows_scattering = allows,
        _ => {}
    }
    Ok(true)
}
