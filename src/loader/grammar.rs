//! Translating grammar rules to clauses.

use crate::machine::{Machine, Thrown};
use crate::term::{Cell, Functor, Heap, Kind, atom};

/// The clause for `head --> body`.
pub(crate) fn translate_rule(
    machine: &mut Machine,
    head: Cell,
    body: Cell,
) -> Result<Cell, Thrown> {
    let (mut start, end) = (machine.heap.new_var(), machine.heap.new_var());
    let (head, body) = if let Some([head, pushback]) = machine.heap.matching(head, atom::COMMA) {
        let middle = machine.heap.new_var();
        let body = translate_body(machine, body, start, middle)?;
        let push = push_back(machine, pushback, middle, end)?;
        (head, machine.heap.structure(atom::COMMA, &[body, push]))
    } else if let Some([first, rest]) = machine.heap.matching(body, atom::COMMA)
        && is_terminals(machine, first)
    {
        // Leading terminals go in the head, where indexing sees them.
        let middle = machine.heap.new_var();
        start = terminals(machine, first, middle)?;
        (head, translate_body(machine, rest, middle, end)?)
    } else if is_terminals(machine, body) {
        start = terminals(machine, body, end)?;
        (head, atom::TRUE.into())
    } else {
        (head, translate_body(machine, body, start, end)?)
    };
    let head = match machine.heap.matching(head, atom::COLON) {
        Some([module, head]) => {
            let head = non_terminal(machine, head, start, end)?;
            machine.heap.structure(atom::COLON, &[module, head])
        }
        None => non_terminal(machine, head, start, end)?,
    };
    Ok(machine.heap.structure(atom::NECK, &[head, body]))
}

/// The goal that makes `end` of a pushback and `rest`. An open one waits for the call.
fn push_back(machine: &mut Machine, pushback: Cell, rest: Cell, end: Cell) -> Result<Cell, Thrown> {
    if machine.heap.skip_list(pushback).1.is_var() {
        return Ok(machine.heap.structure(atom::PHRASE, &[pushback, end, rest]));
    }
    let list = terminals(machine, pushback, rest)?;
    Ok(machine.heap.structure(atom::EQUALS, &[end, list]))
}

fn is_terminals(machine: &Machine, body: Cell) -> bool {
    body == Cell::NIL || machine.heap.uncons(body).is_some() || machine.heap.is_string(body)
}

/// A list or a string's codes, in front of `rest`.
fn terminals(machine: &mut Machine, body: Cell, rest: Cell) -> Result<Cell, Thrown> {
    let items = match machine.heap.as_string(body) {
        Some(text) => text.chars().map(|char| Cell::int(char as i64)).collect(),
        None => machine.expect_list(body)?,
    };
    Ok(machine.heap.list_with_tail(&items, rest))
}

fn non_terminal(machine: &mut Machine, term: Cell, start: Cell, end: Cell) -> Result<Cell, Thrown> {
    let functor =
        machine.heap.functor(term).filter(|functor| functor.arity() + 2 <= Functor::MAX_ARITY);
    let functor = functor.ok_or_else(|| Thrown::expected("callable", term))?;
    let args: Vec<_> = machine.heap.arguments(term).chain([start, end]).collect();
    Ok(machine.heap.structure(functor.name(), &args))
}

/// Works from the outside in: each part of the body is translated into a new variable, its hole.
pub(crate) fn translate_body(
    machine: &mut Machine,
    body: Cell,
    start: Cell,
    end: Cell,
) -> Result<Cell, Thrown> {
    let (height, whole) = (machine.heap.height(), machine.heap.new_var());
    let mut parts = vec![(whole, body, start, end)];
    while let Some((hole, body, start, end)) = parts.pop() {
        // Shared parts are translated once for each use, so a small body can have a huge goal.
        machine.reserve((machine.heap.height() - height) * size_of::<Cell>())?;
        let heap = &mut machine.heap;
        let body = heap.deref(body);
        let mut part = |heap: &mut Heap, body, start, end| {
            let hole = heap.new_var();
            parts.push((hole, body, start, end));
            hole
        };
        let then_nothing = |heap: &mut Heap, goal| {
            let nothing = heap.structure(atom::EQUALS, &[start, end]);
            heap.structure(atom::COMMA, &[goal, nothing])
        };
        let goal = match heap.functor(body).map(|functor| (functor.name(), functor.arity())) {
            Some((name @ (atom::COMMA | atom::ARROW | atom::SOFT_ARROW), 2)) => {
                let ([first, second], middle) = (heap.args(body), heap.new_var());
                let args = [part(heap, first, start, middle), part(heap, second, middle, end)];
                heap.structure(name, &args)
            }
            Some((atom::SEMICOLON | atom::BAR, 2)) => {
                let args = heap.args::<2>(body).map(|arm| part(heap, arm, start, end));
                heap.structure(atom::SEMICOLON, &args)
            }
            Some((atom::COLON, 2)) => {
                let [module, inner] = heap.args(body);
                let inner = part(heap, inner, start, end);
                heap.structure(atom::COLON, &[module, inner])
            }
            Some((atom::NOT, 1)) => {
                let ([inner], anywhere) = (heap.args(body), heap.new_var());
                let inner = part(heap, inner, start, anywhere);
                let negation = heap.structure(atom::NOT, &[inner]);
                then_nothing(heap, negation)
            }
            Some((atom::CUT, 0)) => then_nothing(heap, body),
            Some((atom::CURLY, 0)) => then_nothing(heap, atom::TRUE.into()),
            Some((atom::CURLY, 1)) => then_nothing(heap, heap.arg(body, 0)),
            // Braces that reach here as data, not as the text of a rule, were read as a set.
            None if heap.kind(body) == Some(Kind::Set) => {
                let goals = heap.stored_elements(Kind::Set, body).0;
                let nothing = heap.structure(atom::EQUALS, &[start, end]);
                goals
                    .into_iter()
                    .rfold(nothing, |rest, goal| heap.structure(atom::COMMA, &[goal, rest]))
            }
            None if body.is_var() => heap.structure(atom::PHRASE, &[body, start, end]),
            _ if is_terminals(machine, body) => {
                let list = terminals(machine, body, end)?;
                machine.heap.structure(atom::EQUALS, &[start, list])
            }
            _ => non_terminal(machine, body, start, end)?,
        };
        machine.heap.bind(hole, goal);
    }
    Ok(machine.heap.deref(whole))
}
