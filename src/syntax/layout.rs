//! Clauses laid out as a programmer would write them, a goal to a line.

use super::operators::ARGUMENT_PRIORITY;
use super::spelling::{numbered_variable, would_join};
use super::{Syntax, WriteOptions, write_term};
use crate::term::{Atom, Cell, Heap, Var, atom};
use rustc_hash::{FxHashMap, FxHashSet};

const INDENT: usize = 4;
/// Deeper nesting is indented no further, so that the text stays linear in size.
const MAX_INDENT: usize = 120;

/// The connectives that need brackets in a conjunction, loosest first, each as it starts a line.
const BRANCHES: [(Atom, &str); 3] =
    [(atom::SEMICOLON, ";   "), (atom::ARROW, "->  "), (atom::SOFT_ARROW, "*-> ")];

enum LayoutTask {
    /// A goal at an indentation, and the connectives that may go on there without brackets.
    Goal(Cell, usize, &'static [(Atom, &'static str)]),
    /// A new line at an indentation, and its first text.
    Line(usize, &'static str),
    Comma,
}

/// The clause with its full stop and a new line, unless that takes more than `limit` bytes.
pub(crate) fn write_clause(
    heap: &mut Heap,
    syntax: &Syntax,
    clause: Cell,
    limit: usize,
) -> Option<String> {
    let options = WriteOptions { quoted: true, spacing: true, ..WriteOptions::default() };
    write_clause_with(heap, syntax, clause, limit, options)
}

/// The same, with these options for the head and each goal.
pub(crate) fn write_clause_with(
    heap: &mut Heap,
    syntax: &Syntax,
    clause: Cell,
    limit: usize,
    options: WriteOptions,
) -> Option<String> {
    let clause = heap.canonical(clause);
    let options = WriteOptions {
        priority: Some(ARGUMENT_PRIORITY),
        variable_names: variable_names(heap, clause, options.variable_names),
        byte_limit: Some(limit),
        ..options
    };
    let plain = |heap: &mut Heap, term: Cell| {
        let text = write_term(heap, syntax, term, &options);
        let is_operator = term.as_atom().is_some_and(|name| syntax.operators.is_operator(name));
        if is_operator { format!("({text})") } else { text }
    };
    let (mut text, mut tasks) =
        match (heap.matching(clause, atom::NECK), heap.matching(clause, atom::NECK)) {
            (Some([head, body]), _) if body == atom::TRUE.into() => (plain(heap, head), vec![]),
            (Some([head, body]), _) => (
                plain(heap, head) + " :-",
                vec![LayoutTask::Goal(body, INDENT, &[]), LayoutTask::Line(INDENT, "")],
            ),
            (_, Some([directive])) => (":- ".into(), vec![LayoutTask::Goal(directive, 3, &[])]),
            _ => match matching_rule(heap, syntax, clause) {
                Some((front, body)) => (
                    Vec::from_iter(front.into_iter().map(|it| plain(heap, it))).join(", ") + " =>",
                    vec![LayoutTask::Goal(body, INDENT, &[]), LayoutTask::Line(INDENT, "")],
                ),
                None => (plain(heap, clause), vec![]),
            },
        };
    while let Some(task) = tasks.pop().filter(|_| text.len() <= limit) {
        match task {
            LayoutTask::Comma => text.push(','),
            LayoutTask::Line(indent, start) => text += &format!("\n{:indent$}{start}", ""),
            LayoutTask::Goal(goal, indent, open) => match control(heap, goal, indent, open) {
                Some((start, parts)) => {
                    text += start;
                    tasks.extend(parts.into_iter().rev());
                }
                None => text += &plain(heap, goal),
            },
        }
    }
    let end = if text.ends_with(|last| would_join(last, '.')) { " .\n" } else { ".\n" };
    (text.len() <= limit).then(|| text + end)
}

/// The head and the guards, and the body. A program's own operator `=>` makes no rules.
fn matching_rule(heap: &Heap, syntax: &Syntax, clause: Cell) -> Option<(Vec<Cell>, Cell)> {
    let [front, body] = heap.matching(clause, atom::MATCHING_NECK)?;
    syntax.operators.infix(atom::MATCHING_NECK).is_none().then(|| (heap.conjuncts(front), body))
}

/// The first text of a control construct, and what follows it.
fn control(
    heap: &Heap,
    goal: Cell,
    indent: usize,
    open: &'static [(Atom, &'static str)],
) -> Option<(&'static str, Vec<LayoutTask>)> {
    let inner = (indent + INDENT).min(MAX_INDENT);
    let branch = |among: &'static [(Atom, &'static str)]| {
        among.iter().find_map(|&(name, start)| Some((name, start, heap.matching::<2>(goal, name)?)))
    };
    if let Some([first, rest]) = heap.matching(goal, atom::COMMA) {
        let is_nested = heap.matching::<2>(first, atom::COMMA).is_some();
        let (start, mut parts) = match is_nested {
            true => {
                ("(   ", vec![LayoutTask::Goal(first, inner, &[]), LayoutTask::Line(indent, ")")])
            }
            false => ("", vec![LayoutTask::Goal(first, indent, &[])]),
        };
        parts.extend([
            LayoutTask::Comma,
            LayoutTask::Line(indent, ""),
            LayoutTask::Goal(rest, indent, &[]),
        ]);
        Some((start, parts))
    } else if let Some((name, start, [left, right])) = branch(open) {
        let arrows = &BRANCHES[1..];
        let (before, after) =
            if name == atom::SEMICOLON { (arrows, &BRANCHES[..]) } else { (&[][..], arrows) };
        let line = LayoutTask::Line(indent - INDENT, start);
        Some((
            "",
            vec![
                LayoutTask::Goal(left, indent, before),
                line,
                LayoutTask::Goal(right, indent, after),
            ],
        ))
    } else {
        branch(&BRANCHES)?;
        Some((
            "(   ",
            vec![LayoutTask::Goal(goal, inner, &BRANCHES), LayoutTask::Line(indent, ")")],
        ))
    }
}

/// Those given, then `A`, `B` and so on, and `_` for a variable that is written once.
pub(crate) fn variable_names(
    heap: &mut Heap,
    term: Cell,
    mut given: FxHashMap<Var, String>,
) -> FxHashMap<Var, String> {
    let (mut seen, mut again) = (FxHashSet::default(), Vec::new());
    heap.visit(term, |parent| {
        let children = heap.arguments(parent);
        again.extend(children.filter(|&child| !child.known_ground() && !seen.insert(child)));
    });
    let again = heap.list(&again);
    let repeated: FxHashSet<_> = heap.variables(again).into_iter().collect();
    let taken: FxHashSet<_> = given.values().cloned().collect();
    let mut names = (0..).map(numbered_variable).filter(|name| !taken.contains(name));
    for var in heap.variables(term) {
        let name = || repeated.contains(&var).then(|| names.next()).flatten().unwrap_or("_".into());
        given.entry(var).or_insert_with(name);
    }
    given
}
